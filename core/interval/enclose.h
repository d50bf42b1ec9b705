/* The tightest enclosures of the functions, as the rows of operation.c name them.
 *
 * Arguments are never empty; a function of one argument ignores the second.
 */
#pragma once

#include "core/interval/interval.h"

typedef PvValue PvEnclosure(PvInterval x, PvInterval y);

/* enclose-arithmetic.c */
PvEnclosure pv_enclose_neg, pv_enclose_add, pv_enclose_sub, pv_enclose_mul, pv_enclose_div,
    pv_enclose_sqr, pv_enclose_sqrt, pv_enclose_abs, pv_enclose_min, pv_enclose_max;

/* enclose-steps.c */
PvEnclosure pv_enclose_sign, pv_enclose_floor, pv_enclose_ceil, pv_enclose_mod;

/* enclose-powers.c */
PvEnclosure pv_enclose_pown, pv_enclose_pow, pv_enclose_pow_odd, pv_enclose_pow_any,
    pv_enclose_hypot;

/* enclose-monotone.c */
PvEnclosure pv_enclose_cbrt, pv_enclose_exp, pv_enclose_ln, pv_enclose_log2, pv_enclose_log10,
    pv_enclose_asin, pv_enclose_acos, pv_enclose_atan, pv_enclose_sinh, pv_enclose_cosh,
    pv_enclose_tanh, pv_enclose_asinh, pv_enclose_acosh, pv_enclose_atanh, pv_enclose_erf;

/* enclose-angles.c */
PvEnclosure pv_enclose_sin, pv_enclose_cos, pv_enclose_tan, pv_enclose_cot, pv_enclose_atan2;

#define PV_UNUSED __attribute__((unused))

static inline PvValue
pv_continuous(PvInterval range)
{
    return (PvValue){range, PV_CONTINUOUS};
}

/* The value of a function that is continuous wherever it is defined. */
static inline PvValue
pv_continuous_if(bool is_defined, PvInterval range)
{
    return (PvValue){range, is_defined ? PV_CONTINUOUS : PV_PARTIAL};
}
