#include "core/solve/domain.h"

#include "core/expr/cases.h"
#include "core/interval/boxes.h"

void
pv_domain_get_hull(const GPtrArray *variables, PvInterval *box)
{
    for (guint axis = 0; axis < variables->len; axis++)
        box[axis] = pv_variable_get_hull(g_ptr_array_index(variables, axis));
}

/* The last piece that starts at or below `value`, or the first. */
static const PvPiece *
find_last_piece(const PvVariable *variable, double value)
{
    const PvPiece *piece = pv_variable_find_piece(variable, pv_point(value));
    const bool is_first = piece == &g_array_index(variable->pieces, PvPiece, 0);
    return piece->outer.lo > value && !is_first ? piece - 1 : piece;
}

bool
pv_domain_clip(const GPtrArray *variables, PvInterval *box)
{
    for (guint axis = 0; axis < variables->len; axis++) {
        const PvVariable *variable = g_ptr_array_index(variables, axis);
        PvInterval side = box[axis];
        if (variable->is_integer)
            side = (PvInterval){ceil(side.lo) + 0.0, floor(side.hi) + 0.0};
        const PvInterval reach = {pv_variable_find_piece(variable, side)->outer.lo,
                                  find_last_piece(variable, side.hi)->outer.hi};
        box[axis] = pv_interval_intersect(side, reach);
        if (pv_interval_is_empty(box[axis]))
            return false;
    }
    return true;
}

bool
pv_variable_contains(const PvVariable *variable, PvInterval side)
{
    const PvPiece *piece = pv_variable_find_piece(variable, side);
    if (!variable->is_integer && !pv_variable_is_unknown(variable))
        return pv_interval_equal(side, piece->outer);
    return pv_interval_is_subset(side, piece->inner);
}

bool
pv_domain_contains(const GPtrArray *variables, const PvInterval *box)
{
    for (guint axis = 0; axis < variables->len; axis++)
        if (!pv_variable_contains(g_ptr_array_index(variables, axis), box[axis]))
            return false;
    return true;
}

PvInterval
pv_variable_get_face(const PvVariable *variable, PvInterval side, bool is_upper)
{
    const PvInterval inner = pv_variable_find_piece(variable, side)->inner;
    if (pv_interval_is_empty(inner) || isinf(is_upper ? side.hi : side.lo))
        return side;
    return pv_interval_intersect(side, is_upper ? (PvInterval){inner.hi, INFINITY}
                                                : (PvInterval){-INFINITY, inner.lo});
}

static bool
are_smaller(PvPair halves, PvInterval side)
{
    return halves.first.hi < side.hi && halves.second.lo > side.lo;
}

bool
pv_variable_cut_at_gap(const PvVariable *variable, PvInterval side, PvPair *halves)
{
    const PvPiece *first = pv_variable_find_piece(variable, side);
    const PvPiece *last = find_last_piece(variable, side.hi);
    if (first < last) {
        const PvPiece *lower = first + (last - first - 1) / 2;
        *halves = (PvPair){{side.lo, lower[0].outer.hi}, {lower[1].outer.lo, side.hi}};
        return true;
    }
    *halves = pv_side_bisect(side, true);
    return variable->is_integer && side.lo < side.hi && are_smaller(*halves, side);
}

bool
pv_side_cut(PvInterval side, double share, PvPair *halves)
{
    const double cut = (1 - share) * side.lo + share * side.hi;
    *halves = side.lo < cut && cut < side.hi ? (PvPair){{side.lo, cut}, {cut, side.hi}}
                                             : pv_side_bisect(side, false);
    return are_smaller(*halves, side);
}
