#include "ui/figure/edges.h"

#include "ui/figure/light.h"
#include "ui/figure/outlines.h"

/* In cells. A hidden edge that starts at a visible corner seems to show for about this long. */
#define LONGEST_STUB 3

typedef struct {
    const PvRelief *relief;
    PvPen *pen;
    double scale;
    guint32 owner;
} Tracer;

/* A box that shows, and how its edges are drawn. */
typedef struct {
    guint32 owner;
    guint style;
} Outlined;

static bool
shows_near(const Tracer *tracer, PvSpot spot)
{
    const PvRelief *relief = tracer->relief;

    for (int y = MAX((int)spot.y - 1, 0); y < MIN((int)spot.y + 2, relief->height); y++)
        for (int x = MAX((int)spot.x - 1, 0); x < MIN((int)spot.x + 2, relief->width); x++)
            if (relief->owners[(gsize)y * relief->width + x] == tracer->owner)
                return true;
    return false;
}

static PvSpot
interpolate(PvSpot from, PvSpot to, double share)
{
    return (PvSpot){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

/* The stretches of an edge beside which its own box shows. */
static void
trace_edge(const Tracer *tracer, PvSpot from, PvSpot to)
{
    const int steps = (int)ceil(fmax(fabs(to.x - from.x), fabs(to.y - from.y)));

    for (int first = 0, at = 0; steps > 0 && at <= steps + 1; at++) {
        if (at <= steps && shows_near(tracer, interpolate(from, to, (double)at / steps)))
            continue;
        if (at - first > MIN(LONGEST_STUB, steps)) {
            /* Where it is hidden, it has been followed a cell too far. */
            const PvSpot start = interpolate(from, to, first > 0 ? (first + 1.0) / steps : 0);
            const PvSpot end = interpolate(from, to, at <= steps ? (at - 2.0) / steps : 1);

            pv_pen_move_to(tracer->pen, start.x / tracer->scale, start.y / tracer->scale);
            pv_pen_line_to(tracer->pen, end.x / tracer->scale, end.y / tracer->scale);
        }
        first = at + 1;
    }
}

/* All but the three edges at the far corner. */
static void
trace_stone(const Tracer *tracer)
{
    const PvSpace *space = &tracer->relief->space;
    const PvBrick *brick = &pv_relief_get_stone(tracer->relief, tracer->owner)->brick;
    PvSpot corners[8];

    for (guint i = 0; i < 8; i++)
        corners[i] = pv_space_project(space, pv_brick_get_corner(brick, space, i));
    for (guint i = 1; i < 8; i++)
        for (guint bit = 1; bit < 8; bit *= 2)
            if ((i & bit) == 0)
                trace_edge(tracer, corners[i], corners[i | bit]);
}

/* A slab is outlined by the size of its broad faces. */
static double
get_middle_side(const PvBrick *brick)
{
    const double x = brick->hi.at[0] - brick->lo.at[0];
    const double y = brick->hi.at[1] - brick->lo.at[1];

    return CLAMP(brick->hi.at[2] - brick->lo.at[2], MIN(x, y), MAX(x, y));
}

static int
compare_styles(gconstpointer a, gconstpointer b)
{
    return (int)((const Outlined *)a)->style - (int)((const Outlined *)b)->style;
}

/* Outlined, with like styles together. */
static GArray *
list_outlined(const PvRelief *relief, double line_width)
{
    GArray *list = g_array_new(false, false, sizeof(Outlined));
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);

    for (gsize i = (gsize)relief->width * relief->rows.first;
         i < (gsize)relief->width * relief->rows.end; i++) {
        const guint32 owner = relief->owners[i];
        if (owner == 0 || (i > 0 && owner == relief->owners[i - 1]))
            continue;

        const PvStone *stone = pv_relief_get_stone(relief, owner);
        const guint strength = pv_outline_get_strength(get_middle_side(&stone->brick) / line_width);
        const guint style = (2 * stone->layer + stone->is_shell) * PV_OUTLINE_STEPS + strength - 1;
        if (strength > 0 && g_hash_table_add(seen, (gpointer)stone))
            g_array_append_val(list, ((Outlined){owner, style}));
    }
    g_array_sort(list, compare_styles);
    return list;
}

void
pv_relief_draw_edges(const PvRelief *relief, const PvFigure *part, double scale, PvPen *pen,
                     GCancellable *cancellable)
{
    if (!part->result->problem->options.outlines)
        return;

    const double width = pv_outlines_get_line_width(part);
    g_autoptr(GArray) list = list_outlined(relief, width * scale);
    const Outlined *all = &g_array_index(list, Outlined, 0);

    pv_pen_begin_group(pen, "outlines");
    for (guint i = 0; i < list->len && !g_cancellable_is_cancelled(cancellable); i++) {
        const PvStone *stone = pv_relief_get_stone(relief, all[i].owner);

        trace_stone(&(Tracer){relief, pen, scale, all[i].owner});
        if (i + 1 < list->len && all[i + 1].style == all[i].style)
            continue;

        PvColor color = pv_light_apply(pv_light_get_color(part, stone->layer, stone->is_shell), 0);
        color.alpha = 0.9 * (all[i].style % PV_OUTLINE_STEPS + 1) / PV_OUTLINE_STEPS;
        pv_pen_stroke(pen, (PvStroke){.color = color, .width = width});
    }
    pv_pen_end_group(pen);
}
