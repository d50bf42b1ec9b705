#include "ui/figure/shapes.h"

#include "ui/figure/contour.h"
#include "ui/figure/outlines.h"

/* A corner takes about 6 bytes, so at print resolution these keep a file under a megabyte. */
#define MOST_CORNERS 140000.0
#define MOST_CELLS 16e6
#define PRINT_DPI 300.0

/* Each region takes in those of the later shades, which are then painted over it. No two fills
 * merely abut, so no renderer can leave a seam between them. */
typedef struct {
    PvRaster *raster;
    GArray *regions[PV_N_SHADES]; /* PvCorner; NULL for a shade that does not show */
    guint corners;
} Shapes;

static void
shapes_free(Shapes *shapes)
{
    pv_raster_free(shapes->raster);
    for (PvShade shade = 0; shade < PV_N_SHADES; shade++)
        g_clear_pointer(&shapes->regions[shade], g_array_unref);
    g_free(shapes);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Shapes, shapes_free)

/* NULL once cancelled. */
static Shapes *
shapes_new(const PvFigure *figure, guint layer, double columns, double rows,
           GCancellable *cancellable)
{
    const PvPalette palette = pv_figure_get_palette(figure, layer);
    const PvScene scene = pv_figure_get_scene(figure, layer, cancellable);
    PvRaster *raster =
        pv_raster_new(&scene, (int)ceil(columns), (int)ceil(rows), PV_SPACING_FITTED);
    if (raster == NULL)
        return NULL;

    const gsize cells = (gsize)raster->x.count * raster->y.count;
    Shapes *shapes = g_new0(Shapes, 1);

    shapes->raster = raster;
    for (PvShade shade = 0; shade < PV_N_SHADES; shade++) {
        if (palette.fill[shade].alpha > 0 && memchr(raster->shades, (int)shade, cells) != NULL) {
            shapes->regions[shade] = pv_contour_trace(raster, shade);
            shapes->corners += shapes->regions[shade]->len;
        }
    }
    return shapes;
}

/* The finest shapes that have at most `allowance` corners. NULL once cancelled. */
static Shapes *
shapes_new_within(const PvFigure *figure, guint layer, cairo_rectangle_t plot, double resolution,
                  double allowance, GCancellable *cancellable)
{
    resolution = fmin(resolution, sqrt(MOST_CELLS / (plot.width * plot.height)));

    while (true) {
        g_autoptr(Shapes) shapes = shapes_new(figure, layer, plot.width * resolution,
                                              plot.height * resolution, cancellable);
        if (shapes == NULL || shapes->corners <= allowance)
            return g_steal_pointer(&shapes);

        /* The corners along a curve go with the resolution. */
        resolution *= fmax(0.95 * allowance / shapes->corners, 0.6);
    }
}

static void
fill_region(cairo_t *cr, cairo_rectangle_t plot, const PvRaster *raster, const GArray *corners)
{
    bool is_first = true;

    for (guint i = 0; i < corners->len; i++) {
        const PvCorner corner = g_array_index(corners, PvCorner, i);
        const double x = plot.width * pv_ruler_get_position(&raster->x, corner.x);
        const double y = plot.height * (1 - pv_ruler_get_position(&raster->y, corner.y));

        if (is_first)
            cairo_move_to(cr, x, y);
        else
            cairo_line_to(cr, x, y);
        if (corner.is_last)
            cairo_close_path(cr);
        is_first = corner.is_last;
    }
    cairo_fill(cr);
}

static void
stroke_outlines(cairo_t *cr, const GArray *outlines, const PvPalette *palette, PvShade shade)
{
    for (guint strength = 1; strength <= PV_OUTLINE_STEPS; strength++) {
        for (guint i = 0; i < outlines->len; i++) {
            const PvOutline *box = &g_array_index(outlines, PvOutline, i);
            if (box->shade == shade && box->strength == strength)
                cairo_rectangle(cr, box->left, box->top, box->right - box->left,
                                box->bottom - box->top);
        }
        if (cairo_has_current_point(cr)) {
            pv_set_source_color(cr, pv_outline_get_color(palette, shade, strength));
            cairo_stroke(cr);
        }
    }
}

static void
draw_layer(const PvFigure *figure, guint layer, cairo_t *cr, cairo_rectangle_t plot,
           const Shapes *shapes, GCancellable *cancellable)
{
    const PvPalette palette = pv_figure_get_palette(figure, layer);
    const double line_width = pv_outlines_get_line_width(figure);
    g_autoptr(GArray) outlines =
        pv_outlines_collect(figure, layer, plot.width, plot.height, line_width, cancellable);

    cairo_set_line_width(cr, line_width);
    for (PvShade shade = 0; shade < PV_N_SHADES; shade++) {
        if (shapes->regions[shade] == NULL)
            continue;
        pv_set_source_color(cr, palette.fill[shade]);
        fill_region(cr, plot, shapes->raster, shapes->regions[shade]);
        stroke_outlines(cr, outlines, &palette, shade);
    }
}

void
pv_figure_draw_shapes(const PvFigure *figure, cairo_t *cr, double dpi, GCancellable *cancellable)
{
    const cairo_rectangle_t plot = pv_figure_get_plot(figure);
    const guint layers = figure->result->pavings->len;
    const double fineness = fmax(dpi / PRINT_DPI, 1);
    const double resolution = fineness * PRINT_DPI / PV_POINTS_PER_INCH;
    const double total = MOST_CORNERS * fineness * fineness;
    double allowance = total;

    cairo_save(cr);
    cairo_translate(cr, plot.x, plot.y);
    for (guint layer = 0; layer < layers; layer++) {
        /* A layer may take what is left, but for half a fair share for each of the later ones. */
        const double reserved = total / (2 * layers) * (layers - 1 - layer);
        g_autoptr(Shapes) shapes = shapes_new_within(figure, layer, plot, resolution,
                                                     fmax(allowance - reserved, 100), cancellable);
        if (shapes == NULL)
            break;
        allowance -= shapes->corners;
        draw_layer(figure, layer, cr, plot, shapes, cancellable);
    }
    cairo_restore(cr);
}
