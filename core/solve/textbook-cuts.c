#include "core/solve/textbook-cuts.h"

#include <float.h>

#include "core/interval/box.h"

/* A whole variable with more values than this waits its turn like a real one. */
#define FEW_VALUES 1024

/* As a share of the side: too little to see, and no short binary fraction. */
#define ASIDE 0.0107

#define CROWD_SIZE 2048
/* In widths of a box. */
#define CROWD_REACH 256
/* A box far from the last takes this many off the count, so scattered clusters make no crowd. */
#define CROWD_RELIEF 16
/* After so many doublings the crowd is on its way to infinity, and must get there sooner. */
#define CROWD_DOUBLINGS 40

PvCut
pv_cut_at_gap(const PvEquations *equations, const PvInterval *box)
{
    for (guint axis = 0; axis < equations->variables->len; axis++) {
        const PvVariable *variable = g_ptr_array_index(equations->variables, axis);
        const PvPiece *first = pv_variable_find_piece(variable, pv_point(box[axis].lo));
        const PvPiece *last = pv_variable_find_piece(variable, pv_point(box[axis].hi));
        if (first == last)
            continue;
        const PvPiece *before = first + (last - first - 1) / 2;
        return (PvCut){axis,
                       {{box[axis].lo, before[0].outer.hi}, {before[1].outer.lo, box[axis].hi}}};
    }
    return (PvCut){.axis = PV_NO_AXIS};
}

double
pv_side_get_centre(PvInterval side)
{
    if (pv_interval_is_bounded(side))
        return pv_interval_middle(side);
    return CLAMP(pv_side_bisect(side, false).first.hi, -DBL_MAX, DBL_MAX);
}

static bool
is_proper(PvPair halves, PvInterval side)
{
    return halves.first.hi < side.hi && halves.second.lo > side.lo;
}

/* Of unbounded sides the one nearest to 0 is cut, so that they take turns. */
static bool
is_wider(PvInterval side, PvInterval than)
{
    if (isinf(pv_interval_width(side)) && isinf(pv_interval_width(than)))
        return pv_interval_abs(side).lo < pv_interval_abs(than).lo;
    return pv_interval_width(side) > pv_interval_width(than);
}

PvCut
pv_cut_widest(const PvEquations *equations, const PvInterval *box, double eps)
{
    PvCut best = {.axis = PV_NO_AXIS};
    for (guint axis = 0, column = 0; axis < equations->variables->len; axis++) {
        const PvVariable *variable = g_ptr_array_index(equations->variables, axis);
        const bool is_unknown =
            column < equations->unknowns->len && pv_equations_get_axis(equations, column) == axis;
        const double width = pv_interval_width(box[axis]);
        const PvCut cut = {axis, pv_side_bisect(box[axis], variable->is_integer)};
        column += is_unknown;
        if (!(variable->is_integer || (is_unknown && width > eps)) ||
            !is_proper(cut.halves, box[axis]))
            continue;
        if (variable->is_integer && width < FEW_VALUES)
            return cut;
        if (best.axis == PV_NO_AXIS || is_wider(box[axis], box[best.axis]))
            best = cut;
    }
    return best;
}

PvCut
pv_cut_move_aside(PvCut cut)
{
    const PvInterval side = {cut.halves.first.lo, cut.halves.second.hi};
    const double middle = cut.halves.first.hi;
    const double at = middle - ASIDE * (pv_interval_is_bounded(side) ? pv_interval_width(side)
                                                                     : MAX(fabs(middle), 1));
    const PvPair halves = {{side.lo, at}, {at, side.hi}};
    return is_proper(halves, side) ? (PvCut){cut.axis, halves} : cut;
}

double
pv_boxes_measure_distance(const PvInterval *a, const PvInterval *b, guint dimension)
{
    double distance = -INFINITY;
    for (guint axis = 0; axis < dimension; axis++)
        distance = MAX(distance, MAX(a[axis].lo - b[axis].hi, b[axis].lo - a[axis].hi));
    return distance;
}

void
pv_crowd_init(PvCrowd *crowd, guint dimension)
{
    *crowd = (PvCrowd){.dimension = dimension, .last = g_new0(PvInterval, dimension)};
}

void
pv_crowd_clear(PvCrowd *crowd)
{
    g_free(crowd->last);
}

void
pv_crowd_add(PvCrowd *crowd, const PvInterval *box, double eps)
{
    const double width = MAX(MAX(crowd->width, eps), pv_box_width(box, crowd->dimension));
    if (pv_boxes_measure_distance(box, crowd->last, crowd->dimension) <= CROWD_REACH * width)
        crowd->size++;
    else
        crowd->size -= MIN(crowd->size, CROWD_RELIEF);
    memcpy(crowd->last, box, crowd->dimension * sizeof *box);

    if (crowd->size == CROWD_SIZE) {
        crowd->size = 0;
        crowd->width = width * (++crowd->widenings <= CROWD_DOUBLINGS ? 2 : 0x1p+64);
    }
}

bool
pv_crowd_covers(const PvCrowd *crowd, const PvInterval *box)
{
    return crowd->width > 0 && pv_box_width(box, crowd->dimension) <= crowd->width &&
           pv_boxes_measure_distance(box, crowd->last, crowd->dimension) <= 4 * crowd->width;
}
