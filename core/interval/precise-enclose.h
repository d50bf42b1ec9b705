/* The families of operations behind pv_precise_apply(). Arguments are not empty, and are not `out`.
 *
 * MPFI does the sums and products. The rest stands on MPFR's correctly rounded values at the ends,
 * since MPFI has no answer for an argument that leaves a function's domain.
 */
#pragma once

#include "core/interval/precise.h"
#include "core/interval/rounding.h"

static inline PvDecoration
pv_precise_continuous_if(bool is_defined)
{
    return is_defined ? PV_CONTINUOUS : PV_PARTIAL;
}

/* Sets `out` to `range`, for an operation that is not defined throughout. */
static inline PvDecoration
pv_precise_partial(mpfi_ptr out, PvInterval range)
{
    pv_precise_set_interval(out, range);
    return PV_PARTIAL;
}

/* Initialises `copy` with the precision of `x`, and sets it to function(x). */
static inline void
pv_precise_init_as(mpfi_ptr copy, int (*function)(mpfi_ptr, mpfi_srcptr), mpfi_srcptr x)
{
    mpfi_init2(copy, mpfi_get_prec(x));
    function(copy, x);
}

/* [function(least), function(most)] */
void pv_precise_span(PvUnaryMpfr function, mpfi_ptr out, mpfr_srcptr least, mpfr_srcptr most);

typedef void (*PvPrecisePart)(mpfi_ptr out, mpfi_srcptr x, mpfi_srcptr y);

/* Widens `out` by the negatives of part(-x, y). */
void pv_precise_add_mirrored(PvPrecisePart part, mpfi_ptr out, mpfi_srcptr x, mpfi_srcptr y);

PvDecoration pv_precise_divide(mpfi_ptr out, mpfi_srcptr x, mpfi_srcptr y);
PvDecoration pv_precise_mod(mpfi_ptr out, mpfi_srcptr x, mpfi_srcptr y);

/* `op` is one of the four powers. */
PvDecoration pv_precise_power(PvOp op, mpfi_ptr out, mpfi_srcptr x, mpfi_srcptr y);

/* `op` is sin, cos, tan or cot. */
PvDecoration pv_precise_circular(PvOp op, mpfi_ptr out, mpfi_srcptr x);
PvDecoration pv_precise_atan2(mpfi_ptr out, mpfi_srcptr up, mpfi_srcptr right);
