/* The operations of the language on the unions of arithmetic.h.
 *
 * In decimal arithmetic, the binary numbers that hold the bounds would make 0.1 + 0.2 a digit too
 * wide on each side. So where a result can be a decimal, it is found from exact fractions.
 */
#pragma once

#include <stdatomic.h>

#include "core/interval/arithmetic.h"

/* Encloses op(x, y) branch by branch, with the weakest decoration met. A function of one argument
 * ignores `y`. Once `stop`, which may be NULL, is set, the result may be the whole line. */
PvPreciseUnion *pv_precise_union_apply(PvOp op, const PvPreciseUnion *x, const PvPreciseUnion *y,
                                       const atomic_bool *stop);

/* The same for a power with an exact exponent, by the language's rule for negative bases. */
PvPreciseUnion *pv_precise_union_raise(const PvPreciseUnion *x, mpq_srcptr exponent,
                                       const atomic_bool *stop);
