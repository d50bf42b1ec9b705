/* Formulas on lanes, written as nested calls.
 *
 * Each result takes one of the calculator's registers, until pv_calculator_start() takes them all
 * back. The lanes are plain sets here: of their masks, only `empty` counts.
 */
#pragma once

#include "core/interval/lanes.h"

#define PV_CALCULATOR_REGISTERS 96

typedef struct {
    const PvKernels *kernels;
    guint count;
    guint used;
    double *storage;
} PvCalculator;

void pv_calculator_init(PvCalculator *calculator, const PvKernels *kernels);
void pv_calculator_clear(PvCalculator *calculator);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvCalculator, pv_calculator_clear)

/* For the first `count` lanes. */
void pv_calculator_start(PvCalculator *calculator, guint count);

/* A register for the caller to fill. */
PvLanes pv_calc_take(PvCalculator *calculator);

PvLanes pv_calc_constant(PvCalculator *calculator, PvInterval value);
PvLanes pv_calc_unary(PvCalculator *calculator, PvOp op, PvLanes x);
PvLanes pv_calc_binary(PvCalculator *calculator, PvOp op, PvLanes x, PvLanes y);
PvLanes pv_calc_meet(PvCalculator *calculator, PvLanes x, PvLanes y);
PvLanes pv_calc_join(PvCalculator *calculator, PvLanes x, PvLanes y);

/* The part of x in `range`. */
PvLanes pv_calc_clip(PvCalculator *calculator, PvLanes x, PvInterval range);

/* The hull of the whole numbers in x. */
PvLanes pv_calc_whole(PvCalculator *calculator, PvLanes x);

/* [x.lo, inf] and [-inf, x.hi]. */
PvLanes pv_calc_from(PvCalculator *calculator, PvLanes x);
PvLanes pv_calc_up_to(PvCalculator *calculator, PvLanes x);

/* The lanes in which x meets `range`. */
PvMask pv_calc_meets(PvCalculator *calculator, PvLanes x, PvInterval range);

/* x in the chosen lanes, and empty in the others. */
static inline PvLanes
pv_calc_where(PvMask chosen, PvLanes x)
{
    x.empty |= ~chosen;
    return x;
}
