/* Short unions of intervals, which keep the gap that a pole or a jump leaves in a range. */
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

/* Encloses op(x, y) branch by branch. For a function of one argument `y` is ignored. */
PvUnion pv_union_apply(const PvKernels *kernels, PvOp op, const PvUnion *x, const PvUnion *y);
