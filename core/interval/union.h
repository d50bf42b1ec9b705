/* Short unions of intervals, which keep the gap that a pole or a jump leaves in a range. They
 * go by value and allocate nothing. PvLongUnion is the number type of any length. */
#pragma once

#include "core/interval/lanes.h"

/* With more pieces than this, the smallest gaps are filled. */
#define PV_UNION_MAX 4

typedef struct {
    guint count;
    PvInterval pieces[PV_UNION_MAX + 1]; /* ascending and apart; the last is room to work in */
    PvDecoration decoration;
} PvUnion;

PvUnion pv_union_from_value(PvValue value);
PvInterval pv_union_get_hull(const PvUnion *x);
void pv_union_add(PvUnion *x, PvInterval piece);
PvUnion pv_union_intersect(const PvUnion *x, const PvUnion *y);

/* Whether the operation can leave a gap in the image of an interval. */
bool pv_op_leaves_gaps(PvOp op);

/* Encloses op(x, y) in a piece for each branch, in any order, and returns how many there are. Too
 * many for `room`, which is at least 2, become one. It weakens `decoration` to that of the result.
 * The arguments are not empty. */
guint pv_op_enclose_branches(const PvKernels *kernels, PvOp op, PvInterval x, PvInterval y,
                             PvInterval *pieces, guint room, PvDecoration *decoration);

/* Encloses op(x, y) branch by branch. For a function of one argument `y` is ignored. */
PvUnion pv_union_apply(const PvKernels *kernels, PvOp op, const PvUnion *x, const PvUnion *y);
