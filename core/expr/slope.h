/* Slope arithmetic (Krawczyk and Neumaier): intervals S such that for every x of a box,
 * f(x) - f(c) = s (x - c) for some s in S.
 *
 * They are about half as wide as the derivatives' ranges. The slopes of a whole power are exact up
 * to rounding, as are those of a function on an interval where it bends one way; any other
 * operation goes by its derivatives. A workspace belongs to one thread.
 */
#pragma once

#include "core/expr/evaluator.h"

typedef struct PvSlopeArithmetic PvSlopeArithmetic;

/* `inputs` holds PvNode, and has every variable of `node`. It borrows the graph, the kernels and
 * `stop`, which may be NULL. */
PvSlopeArithmetic *pv_slope_arithmetic_new(const PvGraph *graph, const GArray *inputs, PvNode node,
                                           const PvKernels *kernels, const atomic_bool *stop);
void pv_slope_arithmetic_free(PvSlopeArithmetic *arithmetic);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvSlopeArithmetic, pv_slope_arithmetic_free)

/* Sets a slope for each input, which serves every c of `centre`, a part of `box`; and `value` to
 * hold f(c). False where f is not proved continuous on the box, or once it is stopped. */
bool pv_slope_arithmetic_run(PvSlopeArithmetic *arithmetic, const PvInterval *box,
                             const PvInterval *centre, PvInterval *value, PvInterval *slopes);
