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
    [PV_OP_HYPOT] = mpfr_hypot, [PV_OP_POW_ODD] = odd_power, [PV_OP_POW_ANY] = mpfr_pow,
    [PV_OP_MOD] = modulo,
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

#define ORACLE_BITS 256
#define LARGEST_EXPONENT 5000

struct Oracle {
    const PvGraph *graph;
    mpfr_t *values;
};

Oracle *
oracle_new(const PvGraph *graph)
{
    Oracle *oracle = g_new(Oracle, 1);
    *oracle = (Oracle){graph, g_new(mpfr_t, pv_graph_get_size(graph))};
    for (PvNode node = 0; node < pv_graph_get_size(graph); node++)
        mpfr_init2(oracle->values[node], ORACLE_BITS);
    return oracle;
}

void
oracle_free(Oracle *oracle)
{
    for (PvNode node = 0; node < pv_graph_get_size(oracle->graph); node++)
        mpfr_clear(oracle->values[node]);
    g_free(oracle->values);
    g_free(oracle);
}

void
oracle_set(Oracle *oracle, PvNode variable, double value)
{
    mpfr_set_d(oracle->values[variable], value, MPFR_RNDN);
}

bool
oracle_run(Oracle *oracle)
{
    mpfr_clear_flags();
    for (PvNode node = 0; node < pv_graph_get_size(oracle->graph); node++) {
        const PvNodeInfo *info = pv_graph_get(oracle->graph, node);
        mpfr_ptr value = oracle->values[node];
        if (info->kind == PV_NODE_RATIONAL)
            mpfr_set_q(value, info->rational, MPFR_RNDN);
        if (info->kind == PV_NODE_OPERATION)
            oracle_apply(info->op, value, oracle->values[info->arguments[0]],
                         oracle->values[info->arguments[info->arguments[1] != PV_NO_NODE]]);
        if (mpfr_overflow_p() || mpfr_underflow_p() ||
            (mpfr_regular_p(value) && mpfr_get_exp(value) > LARGEST_EXPONENT))
            return false;
    }
    return true;
}

mpfr_srcptr
oracle_get(const Oracle *oracle, PvNode node)
{
    return oracle->values[node];
}

bool
oracle_decide(const Oracle *oracle, const PvFormula *formula)
{
    static int (*const predicates[])(mpfr_srcptr, mpfr_srcptr) = {
        [PV_LESS] = mpfr_less_p,
        [PV_LESS_EQUAL] = mpfr_lessequal_p,
        [PV_EQUAL] = mpfr_equal_p,
        [PV_NOT_EQUAL] = mpfr_lessgreater_p,
    };

    g_assert_null(formula->bound);
    if (formula->kind == PV_FORMULA_COMPARE)
        return predicates[formula->comparison](oracle->values[formula->left],
                                               oracle->values[formula->right]);

    guint holding = 0;
    for (guint i = 0; i < formula->parts->len; i++)
        holding += oracle_decide(oracle, pv_formula_get_part(formula, i));
    if (formula->kind == PV_FORMULA_AND)
        return holding == formula->parts->len;
    return (holding > 0) == (formula->kind == PV_FORMULA_OR);
}
