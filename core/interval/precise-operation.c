#include "core/interval/precise-enclose.h"

typedef struct {
    PvUnaryMpfr function;
    PvInterval domain;
    bool is_open; /* at an end of the domain, MPFR then gives the infinite limit */
    bool is_falling;
} Monotone;

static const Monotone monotones[PV_N_OPS] = {
    [PV_OP_SQRT] = {mpfr_sqrt, .domain = {0, INFINITY}},
    [PV_OP_CBRT] = {mpfr_cbrt, .domain = {-INFINITY, INFINITY}},
    [PV_OP_EXP] = {mpfr_exp, .domain = {-INFINITY, INFINITY}},
    [PV_OP_LN] = {mpfr_log, .domain = {0, INFINITY}, .is_open = true},
    [PV_OP_LOG2] = {mpfr_log2, .domain = {0, INFINITY}, .is_open = true},
    [PV_OP_LOG10] = {mpfr_log10, .domain = {0, INFINITY}, .is_open = true},
    [PV_OP_ASIN] = {mpfr_asin, .domain = {-1, 1}},
    [PV_OP_ACOS] = {mpfr_acos, .domain = {-1, 1}, .is_falling = true},
    [PV_OP_ATAN] = {mpfr_atan, .domain = {-INFINITY, INFINITY}},
    [PV_OP_SINH] = {mpfr_sinh, .domain = {-INFINITY, INFINITY}},
    [PV_OP_TANH] = {mpfr_tanh, .domain = {-INFINITY, INFINITY}},
    [PV_OP_ASINH] = {mpfr_asinh, .domain = {-INFINITY, INFINITY}},
    [PV_OP_ACOSH] = {mpfr_acosh, .domain = {1, INFINITY}},
    [PV_OP_ATANH] = {mpfr_atanh, .domain = {-1, 1}, .is_open = true},
    [PV_OP_ERF] = {mpfr_erf, .domain = {-INFINITY, INFINITY}},
};

void
pv_precise_span(PvUnaryMpfr function, mpfi_ptr out, mpfr_srcptr least, mpfr_srcptr most)
{
    const bool is_exact = function(&out->left, least, MPFR_RNDD) == 0;
    if (!mpfr_equal_p(least, most)) {
        function(&out->right, most, MPFR_RNDU);
        return;
    }
    mpfr_set(&out->right, &out->left, MPFR_RNDU);
    if (!is_exact)
        mpfr_nextabove(&out->right);
}

static PvDecoration
apply_monotone(const Monotone *monotone, mpfi_ptr out, mpfi_srcptr x)
{
    MPFR_DECL_INIT(first, 2);
    MPFR_DECL_INIT(last, 2);
    mpfr_set_d(first, monotone->domain.lo, MPFR_RNDN);
    mpfr_set_d(last, monotone->domain.hi, MPFR_RNDN);
    int (*const is_before)(mpfr_srcptr, mpfr_srcptr) =
        monotone->is_open ? mpfr_lessequal_p : mpfr_less_p;
    if (is_before(&x->right, first) || is_before(last, &x->left))
        return pv_precise_partial(out, PV_EMPTY);

    const bool starts_outside = is_before(&x->left, first);
    const bool ends_outside = !mpfr_inf_p(last) && is_before(last, &x->right);
    mpfr_srcptr lo = starts_outside ? first : &x->left;
    mpfr_srcptr hi = ends_outside ? last : &x->right;
    pv_precise_span(monotone->function, out, monotone->is_falling ? hi : lo,
                    monotone->is_falling ? lo : hi);
    return pv_precise_continuous_if(!starts_outside && !ends_outside);
}

static int
take_sign(mpfr_ptr out, mpfr_srcptr x, mpfr_rnd_t direction)
{
    const int order = mpfr_sgn(x);
    return mpfr_set_si(out, (order > 0) - (order < 0), direction);
}

static PvDecoration
apply_staircase(PvUnaryMpfr function, mpfi_ptr out, mpfi_srcptr x)
{
    pv_precise_span(function, out, &x->left, &x->right);
    return pv_precise_is_point(out) || pv_precise_is_point(x) ? PV_CONTINUOUS : PV_DEFINED;
}

static void
apply_rising(PvBinaryMpfr function, mpfi_ptr out, mpfi_srcptr x, mpfi_srcptr y)
{
    function(&out->left, &x->left, &y->left, MPFR_RNDD);
    function(&out->right, &x->right, &y->right, MPFR_RNDU);
}

/* cosh and hypot rise with the sizes of their arguments. */
static void
apply_even(PvOp op, mpfi_ptr out, mpfi_srcptr x, mpfi_srcptr y)
{
    mpfi_t a;
    mpfi_t b;
    pv_precise_init_as(a, mpfi_abs, x);
    pv_precise_init_as(b, mpfi_abs, y);
    if (op == PV_OP_COSH)
        pv_precise_span(mpfr_cosh, out, &a->left, &a->right);
    else
        apply_rising(mpfr_hypot, out, a, b);
    mpfi_clear(a);
    mpfi_clear(b);
}

/* Those that are continuous everywhere. */
static void
apply_total(PvOp op, mpfi_ptr out, mpfi_srcptr x, mpfi_srcptr y)
{
    switch (op) {
    case PV_OP_NEG:
        mpfi_neg(out, x);
        break;
    case PV_OP_ADD:
        mpfi_add(out, x, y);
        break;
    case PV_OP_SUB:
        mpfi_sub(out, x, y);
        break;
    case PV_OP_MUL:
        mpfi_mul(out, x, y);
        break;
    case PV_OP_SQR:
        mpfi_sqr(out, x);
        break;
    case PV_OP_ABS:
        mpfi_abs(out, x);
        break;
    case PV_OP_MIN:
    case PV_OP_MAX:
        apply_rising(op == PV_OP_MIN ? mpfr_min : mpfr_max, out, x, y);
        break;
    case PV_OP_COSH:
    case PV_OP_HYPOT:
        apply_even(op, out, x, y);
        break;
    default:
        g_assert_not_reached();
    }
}

PvDecoration
pv_precise_apply(PvOp op, mpfi_ptr out, mpfi_srcptr x, mpfi_srcptr y)
{
    if (pv_operation_get(op)->arity == 1)
        y = x;
    if (pv_precise_is_empty(x) || pv_precise_is_empty(y))
        return pv_precise_partial(out, PV_EMPTY);
    if (monotones[op].function != NULL)
        return apply_monotone(&monotones[op], out, x);

    switch (op) {
    case PV_OP_DIV:
        return pv_precise_divide(out, x, y);
    case PV_OP_MOD:
        return pv_precise_mod(out, x, y);
    case PV_OP_POWN:
    case PV_OP_POW:
    case PV_OP_POW_ODD:
    case PV_OP_POW_ANY:
        return pv_precise_power(op, out, x, y);
    case PV_OP_SIN:
    case PV_OP_COS:
    case PV_OP_TAN:
    case PV_OP_COT:
        return pv_precise_circular(op, out, x);
    case PV_OP_ATAN2:
        return pv_precise_atan2(out, x, y);
    case PV_OP_SIGN:
        return apply_staircase(take_sign, out, x);
    case PV_OP_FLOOR:
        return apply_staircase(mpfr_rint_floor, out, x);
    case PV_OP_CEIL:
        return apply_staircase(mpfr_rint_ceil, out, x);
    default:
        apply_total(op, out, x, y);
        return PV_CONTINUOUS;
    }
}

/* Whole numbers, so that sums of them are exact in any order. */
double
pv_precise_estimate_cost(PvOp op, guint bits)
{
    const double words = bits / 64.0;
    const double product = floor(80 + 5 * words * sqrt(words));
    switch (op) {
    case PV_OP_NEG:
    case PV_OP_ADD:
    case PV_OP_SUB:
    case PV_OP_ABS:
    case PV_OP_SIGN:
    case PV_OP_FLOOR:
    case PV_OP_CEIL:
    case PV_OP_MIN:
    case PV_OP_MAX:
        return floor(60 + 2 * words);
    case PV_OP_MUL:
    case PV_OP_SQR:
        return product;
    case PV_OP_DIV:
    case PV_OP_SQRT:
        return 2 * product;
    case PV_OP_POWN:
    case PV_OP_MOD:
    case PV_OP_HYPOT:
        return 6 * product;
    default:
        return 120 * product;
    }
}
