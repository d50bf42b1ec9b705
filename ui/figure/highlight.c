/* Marking a picked box: pv_figure_draw_pick(). */

#include "ui/figure/cage.h"
#include "ui/figure/layout.h"
#include "ui/figure/strip.h"
#include "ui/figure/walk.h"

/* In ems. */
#define LEAST_SIZE 0.65
#define LINE_WIDTH 0.115
#define HALO_WIDTH 0.28

#define NEAR_CORNER 7

/* Where a side lies along a length, grown to the least size; empty beyond the range. Where the side
 * goes on beyond the range, so does this. */
static PvInterval
locate(PvInterval side, PvInterval range, double length, double least)
{
    const PvMapping mapping = pv_mapping_make(range, length);
    const double lo = pv_mapping_apply(&mapping, side.lo) - (side.lo < range.lo ? least : 0);
    const double hi = pv_mapping_apply(&mapping, side.hi) + (side.hi > range.hi ? least : 0);
    const double growth = fdim(least, hi - lo) / 2;

    if (pv_interval_is_empty(pv_interval_intersect(side, range)))
        return PV_EMPTY;
    return (PvInterval){lo - growth, hi + growth};
}

static PvInterval
get_side(const PvFigure *part, const PvPick *pick, guint axis)
{
    if (pv_figure_shows_optimum(part))
        return pick->box[part->result->problem->options.axes[axis]];

    const PvWalk walk = {.scene = pv_figure_get_scene(part, pick->layer, NULL), .box = pick->box};
    return pv_walk_get_side(&walk, axis);
}

static void
trace_rectangle(const PvFigure *part, const PvPick *pick, PvPen *pen)
{
    const double least = LEAST_SIZE * pv_figure_get_em(part);
    const cairo_rectangle_t plot = part->plot;
    const PvInterval x = locate(get_side(part, pick, 0), part->view.x, plot.width, least);
    const PvInterval y = pv_figure_is_band(part)
                             ? (PvInterval){0.1 * plot.height, 0.9 * plot.height}
                             : locate(get_side(part, pick, 1), part->view.y, plot.height, least);

    if (!pv_interval_is_empty(x) && !pv_interval_is_empty(y))
        pv_pen_add_rectangle(pen, x.lo, plot.height - y.hi, x.hi - x.lo, y.hi - y.lo);
}

static void
trace_brick(const PvFigure *part, const PvPick *pick, PvPen *pen)
{
    const PvSpace space = pv_space_make(part, 1);
    PvBrick brick;

    if (!pv_space_place(&space, pick->box, &brick))
        return;

    const double growth =
        fdim(LEAST_SIZE * pv_figure_get_em(part), pv_brick_get_longest(&brick)) / 2;
    for (guint axis = 0; axis < 3; axis++) {
        brick.lo.at[axis] -= growth;
        brick.hi.at[axis] += growth;
    }
    for (guint axis = 0; axis < 3; axis++)
        pv_cage_trace_face(part, &space, &brick, NEAR_CORNER, axis, pen);
}

void
pv_figure_draw_pick(const PvFigure *figure, const PvPick *pick, cairo_t *cr)
{
    if (pick->result == NULL || !pv_figure_shows_boxes(figure) ||
        pick->panel >= pv_figure_count_panels(figure))
        return;

    const double em = pv_figure_get_em(figure);
    const PvInks inks = pv_figure_get_inks(figure);
    /* The halo sets it off from every colour of the picture. */
    const PvStroke strokes[] = {{inks.paper, HALO_WIDTH * em, true, 0},
                                {inks.text, LINE_WIDTH * em, true, 0}};
    g_autoptr(PvPen) pen = pv_pen_new_for_cairo(cr);
    PvFigure part = pv_figure_get_part(figure, pick->panel);

    /* The box has the sides of its own problem, even once the figure shows another. */
    part.result = pick->result;
    if (pv_figure_is_band(&part))
        part.plot = pv_figure_shows_optimum(&part) ? pv_figure_get_strip(&part)
                                                   : pv_strip_get_row(&part, pick->layer);

    pv_part_begin_group(&part, pen, "pick");
    for (gsize i = 0; i < G_N_ELEMENTS(strokes); i++) {
        (pv_figure_get_show(&part) == PV_SHOW_SOLID ? trace_brick : trace_rectangle)(&part, pick,
                                                                                     pen);
        pv_pen_stroke(pen, strokes[i]);
    }
    pv_pen_end_group(pen);
}
