#include "tests/support/oracle.h"

#include "core/interval/rounding.h"

static int
sign(mpfr_ptr out, mpfr_srcptr x, mpfr_rnd_t rounding)
{
    const int order = mpfr_sgn(x);
    return mpfr_set_si(out, (order > 0) - (order < 0), rounding);
}

static int
odd_power(mpfr_ptr out, mpfr_srcptr x, mpfr_srcptr y, mpfr_rnd_t rounding)
{
    mpfr_abs(out, x, rounding);
    mpfr_pow(out, out, y, rounding);
    return mpfr_copysign(out, out, x, rounding);
}

static int
modulo(mpfr_ptr out, mpfr_srcptr x, mpfr_srcptr y, mpfr_rnd_t rounding)
{
    mpfr_fmod(out, x, y, rounding);
    if (mpfr_nan_p(out) || mpfr_zero_p(out) || mpfr_signbit(out) == mpfr_signbit(y))
        return 0;
    return mpfr_add(out, out, y, rounding);
}

static const PvUnaryMpfr unary[PV_N_OPS] = {
    [PV_OP_NEG] = mpfr_neg,        [PV_OP_SQR] = mpfr_sqr,     [PV_OP_SQRT] = mpfr_sqrt,
    [PV_OP_CBRT] = mpfr_cbrt,      [PV_OP_EXP] = mpfr_exp,     [PV_OP_LN] = mpfr_log,
    [PV_OP_LOG2] = mpfr_log2,      [PV_OP_LOG10] = mpfr_log10, [PV_OP_SIN] = mpfr_sin,
    [PV_OP_COS] = mpfr_cos,        [PV_OP_TAN] = mpfr_tan,     [PV_OP_COT] = mpfr_cot,
    [PV_OP_ASIN] = mpfr_asin,      [PV_OP_ACOS] = mpfr_acos,   [PV_OP_ATAN] = mpfr_atan,
    [PV_OP_SINH] = mpfr_sinh,      [PV_OP_COSH] = mpfr_cosh,   [PV_OP_TANH] = mpfr_tanh,
    [PV_OP_ASINH] = mpfr_asinh,    [PV_OP_ACOSH] = mpfr_acosh, [PV_OP_ATANH] = mpfr_atanh,
    [PV_OP_ERF] = mpfr_erf,        [PV_OP_ABS] = mpfr_abs,     [PV_OP_FLOOR] = mpfr_rint_floor,
    [PV_OP_CEIL] = mpfr_rint_ceil, [PV_OP_SIGN] = sign,
};

static const PvBinaryMpfr binary[PV_N_OPS] = {
    [PV_OP_ADD] = mpfr_add,     [PV_OP_SUB] = mpfr_sub,      [PV_OP_MUL] = mpfr_mul,
    [PV_OP_DIV] = mpfr_div,     [PV_OP_POWN] = mpfr_pow,     [PV_OP_POW] = mpfr_pow,
    [PV_OP_ATAN2] = mpfr_atan2, [PV_OP_MIN] = mpfr_min,      [PV_OP_MAX] = mpfr_max,
    [PV_OP_HYPOT] = mpfr_hypot, [PV_OP_POW_ODD] = odd_power, [PV_OP_MOD] = modulo,
};

/* Where MPFR has a value by convention, but the function has none. */
static bool
is_left_out(PvOp op, mpfr_srcptr x, mpfr_srcptr y)
{
    if (op == PV_OP_ATAN2)
        return mpfr_zero_p(x) && mpfr_zero_p(y);
    if (op == PV_OP_POW && mpfr_sgn(x) < 0)
        return true;
    return (op == PV_OP_POW || op == PV_OP_POW_ODD) && mpfr_zero_p(x) && mpfr_sgn(y) <= 0;
}

void
oracle_apply(PvOp op, mpfr_ptr out, mpfr_srcptr x, mpfr_srcptr y)
{
    if (mpfr_nan_p(x) || mpfr_nan_p(y) || is_left_out(op, x, y)) {
        mpfr_set_nan(out);
        return;
    }

    mpfr_clear_divby0();
    if (unary[op] != NULL)
        unary[op](out, x, MPFR_RNDN);
    else
        binary[op](out, x, y, MPFR_RNDN);
    if (mpfr_divby0_p())
        mpfr_set_nan(out);
    if (op == PV_OP_ATAN2 && mpfr_zero_p(x))
        mpfr_abs(out, out, MPFR_RNDN); /* real numbers have one zero */
}

bool
oracle_is_within(mpfr_srcptr value, PvInterval x)
{
    return mpfr_cmp_d(value, x.lo) >= 0 && mpfr_cmp_d(value, x.hi) <= 0;
}
