#include "core/expr/series-arithmetic.h"

#include <float.h>

#include "core/interval/decimal.h"

static void
binary64_init(gpointer x, guint bits G_GNUC_UNUSED)
{
    *(PvInterval *)x = PV_EMPTY;
}

static void
binary64_clear(gpointer x G_GNUC_UNUSED)
{
}

static void
binary64_set_interval(gpointer out, PvInterval x)
{
    *(PvInterval *)out = x;
}

static void
binary64_set_rational(gpointer out, mpq_srcptr x)
{
    *(PvInterval *)out = pv_interval_from_rational(x);
}

static PvDecoration
binary64_apply(PvOp op, gpointer out, gconstpointer x, gconstpointer y)
{
    const PvValue value = pv_operation_apply(op, (PvValue){*(const PvInterval *)x, PV_CONTINUOUS},
                                             (PvValue){*(const PvInterval *)y, PV_CONTINUOUS});
    *(PvInterval *)out = value.range;
    return value.decoration;
}

static void
binary64_scale(gpointer x, guint numerator, guint denominator)
{
    PvInterval *side = x;
    *side = pv_interval_div(pv_interval_mul(*side, pv_point(numerator)), pv_point(denominator));
}

static bool
binary64_is_zero(gconstpointer x)
{
    return pv_interval_is_zero(*(const PvInterval *)x);
}

static bool
binary64_has_zero(gconstpointer x)
{
    return pv_interval_contains(*(const PvInterval *)x, 0);
}

static double
binary64_estimate_cost(PvOp op, guint bits G_GNUC_UNUSED)
{
    return op <= PV_OP_DIV ? 10 : pv_precise_estimate_cost(op, DBL_MANT_DIG);
}

const PvArithmetic pv_binary64_arithmetic = {
    .size = sizeof(PvInterval),
    .init = binary64_init,
    .clear = binary64_clear,
    .set_bits = binary64_init,
    .set_interval = binary64_set_interval,
    .set_rational = binary64_set_rational,
    .apply = binary64_apply,
    .scale = binary64_scale,
    .is_zero = binary64_is_zero,
    .has_zero = binary64_has_zero,
    .estimate_cost = binary64_estimate_cost,
};

static void
precise_init(gpointer x, guint bits)
{
    mpfi_init2(x, bits);
}

static void
precise_clear(gpointer x)
{
    mpfi_clear(x);
}

static void
precise_set_bits(gpointer x, guint bits)
{
    mpfi_set_prec(x, bits);
}

static void
precise_set_interval(gpointer out, PvInterval x)
{
    pv_precise_set_interval(out, x);
}

static void
precise_set_rational(gpointer out, mpq_srcptr x)
{
    mpfi_set_q(out, x);
}

static PvDecoration
precise_apply(PvOp op, gpointer out, gconstpointer x, gconstpointer y)
{
    return pv_precise_apply(op, out, x, y);
}

static void
precise_scale(gpointer x, guint numerator, guint denominator)
{
    mpfi_ptr side = x;
    if (numerator != 1) {
        mpfr_mul_ui(&side->left, &side->left, numerator, MPFR_RNDD);
        mpfr_mul_ui(&side->right, &side->right, numerator, MPFR_RNDU);
    }
    if (denominator != 1) {
        mpfr_div_ui(&side->left, &side->left, denominator, MPFR_RNDD);
        mpfr_div_ui(&side->right, &side->right, denominator, MPFR_RNDU);
    }
}

static bool
precise_is_zero(gconstpointer x)
{
    return pv_precise_is_zero(x);
}

static bool
precise_has_zero(gconstpointer x)
{
    return pv_precise_has_zero(x);
}

const PvArithmetic pv_precise_arithmetic = {
    .size = sizeof(mpfi_t),
    .init = precise_init,
    .clear = precise_clear,
    .set_bits = precise_set_bits,
    .set_interval = precise_set_interval,
    .set_rational = precise_set_rational,
    .apply = precise_apply,
    .scale = precise_scale,
    .is_zero = precise_is_zero,
    .has_zero = precise_has_zero,
    .estimate_cost = pv_precise_estimate_cost,
};
