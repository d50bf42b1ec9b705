#include "ui/figure/terraces.h"

#include "ui/figure/contour.h"
#include "ui/figure/light.h"

/* Of brightness. Neighbours then differ by about 1%. */
#define MOST_STEPS 85

/* Only one level in so many takes in all that is brighter, and with it most of the outline. Those
 * between end just under the next such one. */
#define FLIGHT 7

/* A level is a byte, so beyond this many layers the colours repeat. */
#define MOST_LAYERS 30

/* In cells: enough to make the stairs along a slanting edge a straight line again. */
#define TOLERANCE 0.8

/* A material is the inside or the shell of a layer. The shells come last, and cover the insides. */
typedef struct {
    guint layers;
    guint steps; /* for each material */
    int left;    /* of the raster in the relief */
    int top;
    PvRaster raster; /* its cells hold levels: 0, or 1 + material * steps + step */
    bool is_used[G_MAXUINT8 + 1];
} Terraces;

static void
assign_levels(Terraces *terraces, const PvRelief *relief, const guint8 *tones)
{
    for (int y = 0; y < terraces->raster.y.count; y++) {
        const gsize start = (gsize)(y + terraces->top) * relief->width + terraces->left;
        guint8 *row = pv_raster_get_row(&terraces->raster, y);

        for (int x = 0; x < terraces->raster.x.count; x++) {
            if (relief->owners[start + x] == 0)
                continue;

            const PvStone *stone = pv_relief_get_stone(relief, relief->owners[start + x]);
            const guint material = stone->is_shell * terraces->layers + stone->layer % MOST_LAYERS;
            row[x] = (guint8)(1 + (material * PV_N_TONES + tones[start + x]) * terraces->steps /
                                      PV_N_TONES);
            terraces->is_used[row[x]] = true;
        }
    }
}

/* A corner, moved a quarter of a cell towards each neighbour, which halves the depth of stairs. */
static PvSpot
get_blunted(const PvCorner *loop, guint count, guint index)
{
    const PvCorner corner = loop[index % count];
    const PvCorner before = loop[(index + count - 1) % count];
    const PvCorner after = loop[(index + 1) % count];

    return (PvSpot){corner.x + copysign(0.25, before.x + after.x - 2 * corner.x),
                    corner.y + copysign(0.25, before.y + after.y - 2 * corner.y)};
}

/* The corner between two others that is furthest from the line through them, if that is beyond the
 * tolerance; else `last`. The index `count` stands for 0. */
static guint
find_furthest(const PvCorner *loop, guint count, guint first, guint last)
{
    const PvSpot start = get_blunted(loop, count, first);
    const PvSpot end = get_blunted(loop, count, last);
    const double x = end.x - start.x;
    const double y = end.y - start.y;
    const double squared = fmax(x * x + y * y, 1);
    double most = TOLERANCE * TOLERANCE;
    guint furthest = last;

    for (guint i = first + 1; i < last; i++) {
        const PvSpot corner = get_blunted(loop, count, i);
        const double across = corner.x - start.x;
        const double down = corner.y - start.y;
        const double along = CLAMP((across * x + down * y) / squared, 0, 1);
        const double distance =
            (across - along * x) * (across - along * x) + (down - along * y) * (down - along * y);

        if (distance > most) {
            most = distance;
            furthest = i;
        }
    }
    return furthest;
}

/* Douglas and Peucker's simplification. */
static void
trace_loop(const Terraces *terraces, const PvCorner *loop, guint count, double scale, PvPen *pen)
{
    g_autoptr(GArray) ends = g_array_new(false, false, sizeof(guint));

    g_array_append_val(ends, count);
    for (guint first = 0; ends->len > 0;) {
        const guint last = g_array_index(ends, guint, ends->len - 1);
        const guint furthest = find_furthest(loop, count, first, last);

        if (furthest < last) {
            g_array_append_val(ends, furthest);
            continue;
        }

        const PvSpot corner = get_blunted(loop, count, first);
        pv_pen_line_to(pen, (terraces->left + corner.x) / scale,
                       (terraces->top + corner.y) / scale);
        g_array_set_size(ends, ends->len - 1);
        first = last;
    }
    pv_pen_close(pen);
}

static void
trace_level(const Terraces *terraces, const PvRaster *raster, guint level, double scale, PvPen *pen)
{
    g_autoptr(GArray) corners = pv_contour_trace(raster, (PvShade)level);
    const PvCorner *all = &g_array_index(corners, PvCorner, 0);

    for (guint first = 0, end = 1; end <= corners->len; end++) {
        if (!all[end - 1].is_last)
            continue;
        trace_loop(terraces, all + first, end - first, scale, pen);
        first = end;
    }
}

static void
copy_levels_up_to(const PvRaster *from, PvRaster *to, guint8 highest)
{
    const guint8 *restrict levels = from->shades;
    guint8 *restrict copies = to->shades;
    const gsize count = (gsize)from->x.count * from->y.count;

    for (gsize i = 0; i < count; i++)
        copies[i] = levels[i] <= highest ? levels[i] : 0;
}

static void
draw_material(const Terraces *terraces, guint material, const PvFigure *part, double scale,
              PvPen *pen, GCancellable *cancellable)
{
    const bool is_shell = material >= terraces->layers;
    const PvColor color = pv_light_get_color(part, material % terraces->layers, is_shell);
    const guint darkest = 1 + material * terraces->steps;
    const guint end = darkest + terraces->steps;
    g_autofree guint8 *room = g_malloc_n(terraces->raster.x.count, terraces->raster.y.count);
    PvRaster flight = {terraces->raster.x, terraces->raster.y, room};
    guint landing = 0; /* the level at which the next flight starts */

    for (guint level = darkest; level < end && !g_cancellable_is_cancelled(cancellable); level++) {
        if (!terraces->is_used[level])
            continue;

        const double tone = (level - darkest + 0.5) * PV_N_TONES / terraces->steps - 0.5;
        const PvColor lit = pv_light_apply(color, tone);

        trace_level(terraces, level < landing ? &flight : &terraces->raster, level, scale, pen);
        /* The rim gives back all that simplifying may have taken from the shell. */
        if (landing == 0 && is_shell)
            pv_pen_fill_and_stroke(pen, lit, (PvStroke){lit, 2 * TOLERANCE / scale, true, 0});
        else
            pv_pen_fill(pen, lit);
        if (level >= landing) {
            landing = level + FLIGHT;
            copy_levels_up_to(&terraces->raster, &flight, (guint8)MIN(landing + 1, end - 1));
        }
    }
}

void
pv_relief_draw_terraces(const PvRelief *relief, const guint8 *tones, const PvFigure *part,
                        double scale, PvPen *pen, GCancellable *cancellable)
{
    Terraces terraces = {
        .layers = CLAMP(pv_figure_count_layers(part), 1, MOST_LAYERS),
        .left = relief->columns.first,
        .top = relief->rows.first,
        .raster.x.count = relief->columns.end - relief->columns.first,
        .raster.y.count = relief->rows.end - relief->rows.first,
    };

    terraces.steps = MIN(G_MAXUINT8 / (2 * terraces.layers), MOST_STEPS);

    g_autofree guint8 *levels = g_malloc0_n(terraces.raster.x.count, terraces.raster.y.count);
    if (levels == NULL)
        return;
    terraces.raster.shades = levels;
    assign_levels(&terraces, relief, tones);

    for (guint material = 0; material < 2 * terraces.layers; material++) {
        const guint layer = material % terraces.layers;
        const char *name = pv_problem_get_layer(part->result->problem, layer)->name;
        g_autofree char *group = g_strjoin(" ", material == layer ? "inside" : "shell", name, NULL);

        pv_pen_begin_group(pen, group);
        draw_material(&terraces, material, part, scale, pen, cancellable);
        pv_pen_end_group(pen);
    }
}
