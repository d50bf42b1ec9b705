/* Intervals of any precision, as sets of real numbers like those of interval.h.
 *
 * They are MPFI's. The empty one has NaN for its bounds, which MPFI's own arithmetic passes on.
 * A result is rounded outward to the precision of the interval that takes it.
 *
 * MPFR's exponent range belongs to a thread, and numbers pass between threads; so it is left as it
 * is, about 10^±323,000,000. Beyond it, bounds round outward as they do in binary64. A thread that
 * has used these ends with pv_rounding_leave_thread().
 */
#pragma once

#include <glib.h>
#include <mpfi.h>

#include "core/interval/operation.h"

/* Sets `out` to op(x, y), with the meaning that pv_operation_apply() gives it, and returns what is
 * proved about `op` there. A function of one argument ignores `y`. Only a negation, sum, difference
 * or product may overwrite an argument. */
PvDecoration pv_precise_apply(PvOp op, mpfi_ptr out, mpfi_srcptr x, mpfi_srcptr y);

/* Roughly the nanoseconds that it takes: a measure of work that is the same on every machine. */
double pv_precise_estimate_cost(PvOp op, guint bits);

void pv_precise_set_interval(mpfi_ptr out, PvInterval x);

/* Rounded outward. */
PvInterval pv_precise_get_interval(mpfi_srcptr x);

static inline bool
pv_precise_is_empty(mpfi_srcptr x)
{
    return mpfr_nan_p(&x->left);
}

static inline bool
pv_precise_is_point(mpfi_srcptr x)
{
    return mpfr_equal_p(&x->left, &x->right);
}

static inline bool
pv_precise_is_zero(mpfi_srcptr x)
{
    return mpfr_zero_p(&x->left) && mpfr_zero_p(&x->right);
}

static inline bool
pv_precise_has_zero(mpfi_srcptr x)
{
    return !pv_precise_is_empty(x) && mpfr_sgn(&x->left) <= 0 && mpfr_sgn(&x->right) >= 0;
}

/* These two narrow or widen `x`. */
void pv_precise_intersect(mpfi_ptr x, mpfi_srcptr with);
void pv_precise_hull(mpfi_ptr x, mpfi_srcptr with);

/* Roughly log2 of the width, and of the largest size of a member; -inf for 0. `x` is not empty. */
double pv_precise_log_width(mpfi_srcptr x);
double pv_precise_log_size(mpfi_srcptr x);

/* Sets `point` to a member of the bounded `x`, whose precision it has: to one that has far fewer
 * bits than its neighbours, as 0 or 1.5 has, if there is one. */
void pv_precise_pick_short(mpfr_ptr point, mpfi_srcptr x);

/* A box is `count` intervals in a row. A new one is empty. */
mpfi_ptr pv_precise_box_new(gsize count, guint bits);
mpfi_ptr pv_precise_box_dup(mpfi_srcptr box, gsize count, guint bits);
void pv_precise_box_free(mpfi_ptr box, gsize count);

/* Keeps the box, rounded outward. */
void pv_precise_box_set_bits(mpfi_ptr box, gsize count, guint bits);

bool pv_precise_box_meets(mpfi_srcptr box, mpfi_srcptr other, gsize count);
bool pv_precise_box_is_subset(mpfi_srcptr box, mpfi_srcptr of, gsize count);

/* Roughly the bytes that it takes. */
gsize pv_precise_box_get_size(gsize count, guint bits);
