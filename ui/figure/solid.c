#include "ui/figure/solid.h"

#include "ui/figure/cage.h"
#include "ui/figure/edges.h"
#include "ui/figure/image.h"
#include "ui/figure/light.h"
#include "ui/figure/terraces.h"

/* Below this scale single pixels can be seen. Few boxes have long edges, on which that shows, and
 * leave the time to blend each pixel from 2 by 2 cells. */
#define SMOOTH_BELOW_SCALE 2
#define FEW_BOXES 30000

/* Cells of a vector file for each dot, and in all. */
#define CELLS_PER_DOT 1.4
#define MOST_CELLS 12e6

typedef guint32 Ramp[PV_N_TONES];

typedef struct {
    PvStripes stripes;
    const PvRelief *relief;
    const guint8 *tones;
    const Ramp *ramps; /* for each layer, of its inside and its shell */
    int samples;       /* cells along the side of a pixel: 1 or 2 */
    guint32 *pixels;
} Picture;

void
pv_solid_draw(const PvFigure *part, PvPen *pen, double scale, GCancellable *cancellable)
{
    const cairo_rectangle_t plot = part->plot;
    const double cells = fmin(CELLS_PER_DOT * scale, sqrt(MOST_CELLS / (plot.width * plot.height)));
    g_autoptr(PvRelief) relief = pv_relief_new(part, cells, (int)ceil(plot.width * cells),
                                               (int)ceil(plot.height * cells), cancellable);
    g_autofree guint8 *tones = pv_relief_dup_tones(relief, part, cells, cancellable);

    pv_cage_draw_walls(part, pen);
    pv_relief_draw_terraces(relief, tones, part, cells, pen, cancellable);
    pv_relief_draw_edges(relief, part, cells, pen, cancellable);
}

static Ramp *
dup_ramps(const PvFigure *part)
{
    const guint count = 2 * pv_figure_count_layers(part);
    Ramp *ramps = g_new(Ramp, count);

    for (guint i = 0; i < count; i++) {
        const PvColor color = pv_light_get_color(part, i / 2, i % 2);
        for (guint tone = 0; tone < PV_N_TONES; tone++)
            ramps[i][tone] = pv_color_pack(pv_light_apply(color, tone));
    }
    return ramps;
}

static inline guint32
get_color(const Picture *picture, gsize cell, guint32 background)
{
    const guint32 owner = picture->relief->owners[cell];
    if (owner == 0)
        return background;

    const PvStone *stone = pv_relief_get_stone(picture->relief, owner);
    return picture->ramps[2 * stone->layer + stone->is_shell][picture->tones[cell]];
}

/* Of each channel. */
static inline guint32
average(guint32 a, guint32 b)
{
    return (a | b) - ((a ^ b) >> 1 & 0x7f7f7f7f);
}

static inline guint32
blend_cells(const Picture *picture, int x, int y, guint32 background)
{
    const gsize upper = 2 * ((gsize)y * picture->relief->width + x);
    const gsize lower = upper + picture->relief->width;

    return average(
        average(get_color(picture, upper, background), get_color(picture, upper + 1, background)),
        average(get_color(picture, lower, background), get_color(picture, lower + 1, background)));
}

/* A cell on the outline is only touched, and lets some of the background through. */
static inline guint32
soften_cell(const Picture *picture, int x, int y, guint32 background)
{
    const PvRelief *relief = picture->relief;
    const gsize cell = (gsize)y * relief->width + x;
    const guint32 *owner = relief->owners + cell;
    const guint32 color = get_color(picture, cell, background);

    if (*owner == 0 || x == 0 || y == 0 || x + 1 == relief->width || y + 1 == relief->height)
        return color;

    const int open = !owner[-1] + !owner[1] + !owner[-relief->width] + !owner[relief->width];
    const guint32 half = average(color, background);
    return open == 0 ? color : open == 1 ? average(color, half) : half;
}

static void
fill_stripe(const PvStripes *stripes, guint stripe G_GNUC_UNUSED, PvCells rows)
{
    const Picture *picture = (const Picture *)stripes;
    const PvRelief *relief = picture->relief;
    const int samples = picture->samples;

    /* A row of pixels goes with its last row of cells, but for the very last. */
    rows.end += rows.end == relief->rows.end ? samples - 1 : 0;
    for (int y = rows.first / samples; y < rows.end / samples; y++) {
        guint32 *row = picture->pixels + (gsize)y * (relief->width / samples);
        for (int x = relief->columns.first / samples; x * samples < relief->columns.end; x++)
            row[x] = picture->samples == 2 ? blend_cells(picture, x, y, row[x])
                                           : soften_cell(picture, x, y, row[x]);
    }
}

void
pv_solid_render(const PvFigure *part, PvPen *pen, double scale, cairo_surface_t *image,
                GCancellable *cancellable)
{
    const int width = cairo_image_surface_get_width(image);
    const int height = cairo_image_surface_get_height(image);
    const int samples =
        scale < SMOOTH_BELOW_SCALE && pv_relief_count_boxes(part) < FEW_BOXES ? 2 : 1;
    const double cells = samples * scale;
    g_autoptr(PvRelief) relief =
        pv_relief_new(part, cells, samples * width, samples * height, cancellable);
    g_autofree guint8 *tones = pv_relief_dup_tones(relief, part, cells, cancellable);
    g_autofree Ramp *ramps = dup_ramps(part);

    pv_cage_draw_walls(part, pen);
    cairo_surface_flush(image);

    const Picture picture = {
        .stripes = pv_relief_get_stripes(relief, fill_stripe),
        .relief = relief,
        .tones = tones,
        .ramps = (const Ramp *)ramps,
        .samples = samples,
        .pixels = (guint32 *)cairo_image_surface_get_data(image),
    };
    pv_stripes_run(&picture.stripes);
    cairo_surface_mark_dirty(image);
    pv_relief_draw_edges(relief, part, cells, pen, cancellable);
}
