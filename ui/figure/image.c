#include "ui/figure/image.h"

#include "ui/figure/outlines.h"
#include "ui/figure/paint.h"

/* Below this scale single pixels can be seen, and each is blended from 2 by 2 cells. */
#define SMOOTH_BELOW_SCALE 2
#define N_BLENDS (PV_N_SHADES * PV_N_SHADES * PV_N_SHADES * PV_N_SHADES)

typedef struct {
    guint32 *pixels; /* ARGB32 rows have no padding */
    int width;
    int height;
    int samples; /* cells along the side of a pixel: 1 or 2 */
    const PvRaster *raster;
    PvPalette palette;
} Picture;

static PvShade
get_stronger(PvShade a, PvShade b)
{
    return pv_shade_get_coat(a) > pv_shade_get_coat(b) ? a : b;
}

/* The colour of a pixel whose four cells have the digits of `code` as shades. The strongest shade
 * among them gets over half of it however few they are, so that nothing thin fades away. */
static PvColor
blend(const PvPalette *palette, guint code)
{
    static const double shares[] = {0, 0.55, 0.75, 0.9, 1};
    guint counts[PV_N_SHADES] = {0};
    PvShade strongest = PV_SHADE_NONE;

    for (int i = 0; i < 4; i++, code /= PV_N_SHADES) {
        counts[code % PV_N_SHADES]++;
        strongest = get_stronger(strongest, code % PV_N_SHADES);
    }

    PvColor rest = {0};
    guint mixed = 0;
    for (PvShade shade = PV_SHADE_NONE; shade < PV_N_SHADES; shade++) {
        if (shade == strongest || counts[shade] == 0)
            continue;
        mixed += counts[shade];
        rest = pv_color_mix(rest, palette->fill[shade], (double)counts[shade] / mixed);
    }
    return pv_color_mix(rest, palette->fill[strongest], shares[counts[strongest]]);
}

/* The first (0) or last (1) row of cells in a row of pixels. */
static const guint8 *
get_cells(const Picture *picture, int y, int last)
{
    const int row = (picture->height - 1 - y) * picture->samples + last * (picture->samples - 1);
    return pv_raster_get_row(picture->raster, MIN(row, picture->raster->y.count - 1));
}

static void
fill_pixels(const Picture *picture)
{
    const int width = picture->width;
    guint32 colors[N_BLENDS];
    guint32 plain[PV_N_SHADES];

    for (guint code = 0; code < N_BLENDS; code++)
        colors[code] = pv_color_pack(blend(&picture->palette, code));
    for (PvShade shade = 0; shade < PV_N_SHADES; shade++)
        plain[shade] = pv_color_pack(picture->palette.fill[shade]);

    for (int y = 0; y < picture->height; y++) {
        const guint8 *lower = get_cells(picture, y, 0);
        const guint8 *upper = get_cells(picture, y, 1);
        guint32 *row = picture->pixels + (gsize)y * width;

        if (picture->samples == 1) {
            for (int x = 0; x < width; x++)
                row[x] = plain[lower[x]];
            continue;
        }
        for (int x = 0; x < width; x++, lower += 2, upper += 2) {
            const int left = lower[0] * PV_N_SHADES + upper[0];
            const int right = lower[1] * PV_N_SHADES + upper[1];
            row[x] = colors[left * PV_N_SHADES * PV_N_SHADES + right];
        }
    }
}

static PvShade
get_pixel_shade(const Picture *picture, int x, int y)
{
    const guint8 *lower = get_cells(picture, y, 0) + x * picture->samples;
    const guint8 *upper = get_cells(picture, y, 1) + x * picture->samples;
    const int last = picture->samples - 1;

    return get_stronger(get_stronger(lower[0], lower[last]), get_stronger(upper[0], upper[last]));
}

/* Each pixel takes the line colour of its own shade, so a line never hides what it runs over. */
static void
draw_line(const Picture *picture, PvCells columns, PvCells rows, const guint32 colors[PV_N_SHADES])
{
    for (int y = MAX(rows.first, 0); y < MIN(rows.end, picture->height); y++)
        for (int x = MAX(columns.first, 0); x < MIN(columns.end, picture->width); x++)
            picture->pixels[(gsize)y * picture->width + x] = colors[get_pixel_shade(picture, x, y)];
}

/* The pixels across a line at `position`. */
static PvCells
get_line_cells(double position, int thickness)
{
    const int first = (int)floor(position - (thickness - 1) / 2.0);
    return (PvCells){first, first + thickness};
}

static void
draw_outline(const Picture *picture, const PvOutline *outline, int thickness,
             const guint32 colors[PV_N_SHADES])
{
    const PvCells left = get_line_cells(outline->left, thickness);
    const PvCells right = get_line_cells(outline->right, thickness);
    const PvCells top = get_line_cells(outline->top, thickness);
    const PvCells bottom = get_line_cells(outline->bottom, thickness);
    const PvCells across = {left.first, right.end};
    const PvCells down = {top.first, bottom.end};
    /* Nearer than this to the border, it is the view that ends and not the box. */
    const double margin = 0.25;

    if (outline->left > margin)
        draw_line(picture, left, down, colors);
    if (outline->right < picture->width - margin)
        draw_line(picture, right, down, colors);
    if (outline->top > margin)
        draw_line(picture, across, top, colors);
    if (outline->bottom < picture->height - margin)
        draw_line(picture, across, bottom, colors);
}

static void
draw_outlines(const Picture *picture, const GArray *outlines, int thickness)
{
    /* The stronger of two neighbours comes last, and has their common edge. */
    for (guint strength = 1; strength <= PV_OUTLINE_STEPS; strength++) {
        guint32 colors[PV_N_SHADES];

        for (PvShade shade = 0; shade < PV_N_SHADES; shade++)
            colors[shade] = pv_color_pack(pv_outline_get_color(&picture->palette, shade, strength));
        for (guint i = 0; i < outlines->len; i++) {
            const PvOutline *outline = &g_array_index(outlines, PvOutline, i);
            if (outline->strength == strength)
                draw_outline(picture, outline, thickness, colors);
        }
    }
}

static void
render_layer(const PvFigure *figure, guint layer, double scale, cairo_surface_t *image,
             GCancellable *cancellable)
{
    if (cairo_surface_status(image) != CAIRO_STATUS_SUCCESS)
        return;

    const int width = cairo_image_surface_get_width(image);
    const int height = cairo_image_surface_get_height(image);
    const int samples = scale < SMOOTH_BELOW_SCALE ? 2 : 1;
    const PvScene scene = pv_figure_get_scene(figure, layer, cancellable);
    g_autoptr(PvRaster) raster =
        pv_raster_new(&scene, width * samples, height * samples, PV_SPACING_EVEN);
    if (raster == NULL)
        return;

    const int thickness = (int)fmax(1, round(pv_outlines_get_line_width(figure) * scale));
    g_autoptr(GArray) outlines =
        pv_outlines_collect(figure, layer, width, height, thickness, cancellable);

    cairo_surface_flush(image);
    const Picture picture = {
        .pixels = (guint32 *)cairo_image_surface_get_data(image),
        .width = width,
        .height = height,
        .samples = samples,
        .raster = raster,
        .palette = pv_figure_get_palette(figure, layer),
    };
    fill_pixels(&picture);
    draw_outlines(&picture, outlines, thickness);
    cairo_surface_mark_dirty(image);
}

static void
overlay_layer(const PvFigure *figure, guint layer, double scale, cairo_surface_t *image,
              GCancellable *cancellable)
{
    cairo_surface_t *overlay =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, cairo_image_surface_get_width(image),
                                   cairo_image_surface_get_height(image));
    cairo_t *cr = cairo_create(image);

    render_layer(figure, layer, scale, overlay, cancellable);
    cairo_set_source_surface(cr, overlay, 0, 0);
    cairo_paint(cr);
    cairo_destroy(cr);
    cairo_surface_destroy(overlay);
}

void
pv_image_render_plane(const PvFigure *figure, double scale, cairo_surface_t *image,
                      GCancellable *cancellable)
{
    bool is_blank = true;

    for (guint layer = 0; layer < pv_figure_count_layers(figure); layer++) {
        if (!pv_figure_shows_layer(figure, layer) || g_cancellable_is_cancelled(cancellable))
            continue;
        (is_blank ? render_layer : overlay_layer)(figure, layer, scale, image, cancellable);
        is_blank = false;
    }
}
