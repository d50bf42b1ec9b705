/* Operations on rationals whose results are rational again. */
#pragma once

#include <gmp.h>

#include "core/interval/operation.h"

/* Beyond this many bits a result is left to interval arithmetic, so that 9^9^9 and long sums of
 * fractions take little time and memory. */
#define PV_EXACT_MAX_BITS 8192

bool pv_exact_fits(mpq_srcptr x);

/* Sets `result` to op(x, y), and returns false where that is undefined, irrational or too long.
 * `y` is NULL for a function of one argument. Every power is PV_OP_POW here, with the language's
 * rule for negative bases. */
bool pv_exact_apply(PvOp op, mpq_srcptr x, mpq_srcptr y, mpq_ptr result);
