#include "ui/figure/shapes.h"

#include "ui/figure/contour.h"
#include "ui/figure/outlines.h"

/* As many as the pixels of the largest figure. */
#define MOST_CELLS 1e8

static const char *const shade_names[PV_N_SHADES] = {
    [PV_SHADE_OUTSIDE] = "outside",
    [PV_SHADE_INSIDE] = "inside",
    [PV_SHADE_CROSSED] = "crossed",
    [PV_SHADE_UNDECIDED] = "undecided",
};

/* Each region takes in those of the later shades, which are then painted over it. No two fills
 * merely abut, so no renderer can leave a seam between them. */
typedef struct {
    PvRaster *raster;
    GArray *regions[PV_N_SHADES]; /* PvCorner; NULL for a shade that does not show */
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
        if (palette.fill[shade].alpha > 0 && memchr(raster->shades, (int)shade, cells) != NULL)
            shapes->regions[shade] = pv_contour_trace(raster, shade);
    }
    return shapes;
}

static void
stroke_outlines(PvPen *pen, const GArray *outlines, const PvPalette *palette, PvShade shade,
                double width)
{
    for (guint strength = 1; strength <= PV_OUTLINE_STEPS; strength++) {
        for (guint i = 0; i < outlines->len; i++) {
            const PvOutline *box = &g_array_index(outlines, PvOutline, i);
            if (box->shade == shade && box->strength == strength)
                pv_pen_add_rectangle(pen, box->left, box->top, box->right - box->left,
                                     box->bottom - box->top);
        }
        pv_pen_stroke(pen, (PvStroke){.color = pv_outline_get_color(palette, shade, strength),
                                      .width = width});
    }
}

static void
draw_layer(const PvFigure *figure, guint layer, PvPen *pen, cairo_rectangle_t plot,
           const Shapes *shapes, GCancellable *cancellable)
{
    const PvPalette palette = pv_figure_get_palette(figure, layer);
    const char *name = pv_problem_get_layer(figure->result->problem, layer)->name;
    g_autofree char *number = g_strdup_printf("layer %u", layer + 1);
    const double line_width = pv_outlines_get_line_width(figure);
    g_autoptr(GArray) outlines =
        pv_outlines_collect(figure, layer, plot.width, plot.height, line_width, cancellable);

    pv_pen_begin_group(pen, name != NULL ? name : number);
    for (PvShade shade = 0; shade < PV_N_SHADES; shade++) {
        if (shapes->regions[shade] == NULL)
            continue;
        pv_pen_begin_group(pen, shade_names[shade]);
        pv_contour_add_to_path(shapes->raster, shapes->regions[shade], pen, plot.width,
                               plot.height);
        pv_pen_fill(pen, palette.fill[shade]);
        stroke_outlines(pen, outlines, &palette, shade, line_width);
        pv_pen_end_group(pen);
    }
    pv_pen_end_group(pen);
}

void
pv_figure_draw_shapes(const PvFigure *figure, PvPen *pen, double dpi, GCancellable *cancellable)
{
    const cairo_rectangle_t plot = pv_figure_get_plot(figure);
    const guint layers = figure->result->pavings->len;
    const double resolution =
        fmin(dpi / PV_POINTS_PER_INCH, sqrt(MOST_CELLS / (plot.width * plot.height)));

    pv_pen_begin_group(pen, "set");
    pv_pen_translate(pen, plot.x, plot.y);
    for (guint layer = 0; layer < layers; layer++) {
        if (!pv_figure_shows_layer(figure, layer))
            continue;

        g_autoptr(Shapes) shapes = shapes_new(figure, layer, plot.width * resolution,
                                              plot.height * resolution, cancellable);
        if (shapes == NULL)
            break;
        draw_layer(figure, layer, pen, plot, shapes, cancellable);
    }
    pv_pen_end_group(pen);
}
