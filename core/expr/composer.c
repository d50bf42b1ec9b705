#include "core/expr/composer.h"

#include <float.h>

#include "core/interval/decimal.h"

/* The Taylor series of one operation on two variables. */
typedef struct {
    PvSeriesPlan *plan;
    PvSeries *series;
} Expansion;

struct PvComposer {
    PvPolynomialSpace space;
    bool is_rough;
    PvGraph *graph;
    GArray *arguments;              /* PvNode: two variables */
    Expansion expansions[PV_N_OPS]; /* all zeros until they are needed */
};

PvComposer *
pv_composer_new(guint degree)
{
    PvComposer *composer = g_new0(PvComposer, 1);
    composer->space.degree = degree;
    composer->graph = pv_graph_new();
    composer->arguments = g_array_new(false, false, sizeof(PvNode));
    for (guint i = 0; i < 2; i++)
        g_array_append_vals(composer->arguments, &(PvNode){pv_graph_add_variable(composer->graph)},
                            1);
    return composer;
}

void
pv_composer_free(PvComposer *composer)
{
    if (composer == NULL)
        return;
    for (guint op = 0; op < PV_N_OPS; op++) {
        pv_series_free(composer->expansions[op].series);
        pv_series_plan_free(composer->expansions[op].plan);
    }
    g_array_unref(composer->arguments);
    pv_graph_free(composer->graph);
    g_free(composer);
}

void
pv_composer_set_domain(PvComposer *composer, PvInterval domain)
{
    composer->space.domain = domain;
}

bool
pv_composer_take_roughness(PvComposer *composer)
{
    const bool is_rough = composer->is_rough;
    composer->is_rough = false;
    return is_rough;
}

/* Where the two do not meet there is no such function, and any sheath holds them all. */
static PvSheath
make_sheath(PvComposer *composer, const PvPolynomial *p, PvInterval own, PvInterval bound)
{
    const PvInterval both = pv_interval_intersect(own, bound);
    return (PvSheath){*p, pv_interval_is_empty(both) ? own : both, composer};
}

PvSheath
pv_sheath_make(PvComposer *composer, const PvPolynomial *p, PvInterval bound)
{
    return make_sheath(composer, p, pv_polynomial_evaluate(p, composer->space.domain), bound);
}

static PvSheath
make_constant(PvInterval value)
{
    return (PvSheath){pv_polynomial_constant(value), value, NULL};
}

static PvSeries *
get_series(PvComposer *composer, PvOp op)
{
    Expansion *expansion = &composer->expansions[op];
    if (expansion->series != NULL)
        return expansion->series;
    const PvNode *arguments = &g_array_index(composer->arguments, PvNode, 0);
    const PvNode node =
        pv_graph_apply(composer->graph, op, arguments[0],
                       pv_operation_get(op)->arity == 2 ? arguments[1] : PV_NO_NODE);
    g_autoptr(GArray) outputs =
        g_array_append_vals(g_array_new(false, false, sizeof(PvNode)), &node, 1);
    expansion->plan =
        pv_series_plan_new(composer->graph, composer->arguments, outputs, composer->space.degree);
    expansion->series = pv_series_new(expansion->plan, &pv_binary64_arithmetic, NULL);
    return expansion->series;
}

/* Fills in the Taylor coefficients of op(x, y) at all points of `at`, up to `order` or as far as
 * they exist, and returns their count. */
static guint
expand(PvSeries *series, const PvPolynomial *const arguments[2], PvInterval at, guint order,
       PvInterval *coefficients)
{
    PvPolynomial moved[2];
    for (guint i = 0; i < 2; i++) {
        moved[i] = at.lo < at.hi ? pv_polynomial_translate(arguments[i], at) : *arguments[i];
        *(PvInterval *)pv_series_get_input(series, i, 0) = pv_polynomial_evaluate(arguments[i], at);
    }
    const guint count = pv_series_begin(series, order);
    for (guint k = 0; k < count; k++) {
        for (guint i = 0; k > 0 && i < 2; i++)
            *(PvInterval *)pv_series_get_input(series, i, k) = moved[i].coefficients[k];
        if (k > 0)
            pv_series_extend(series);
        coefficients[k] = *(const PvInterval *)pv_series_get(series, 0, k);
    }
    return count;
}

/* At one point the arguments are the values of two real polynomials, and Taylor's theorem holds
 * for the operation on those. The order is the one with the narrowest remainder. */
static PvPolynomial
compose(PvComposer *composer, PvOp op, const PvPolynomial *x, const PvPolynomial *y,
        PvInterval range)
{
    const PvPolynomialSpace space = composer->space;
    const PvPolynomial *const arguments[2] = {x, y};
    PvSeries *series = get_series(composer, op);
    PvInterval remainders[PV_MOST_DEGREE + 1];
    const guint count = expand(series, arguments, space.domain, space.degree, remainders);

    guint order = 0;
    double least = pv_interval_width(range);
    double power = 1;
    for (guint k = 1; k < count; k++) {
        power *= pv_interval_abs(space.domain).hi;
        const double width = pv_interval_width(remainders[k]) * power;
        if (width <= least && isfinite(width)) {
            order = k;
            least = width;
        }
    }
    composer->is_rough |= order < space.degree && least > DBL_EPSILON * pv_interval_abs(range).hi;

    PvInterval coefficients[PV_MOST_DEGREE + 1];
    if (order == 0 || expand(series, arguments, pv_point(0), order - 1, coefficients) < order)
        return pv_polynomial_constant(range);
    coefficients[order] = remainders[order];
    return pv_polynomial_make(coefficients, order + 1, space);
}

static PvPolynomial
multiply_out(const PvPolynomial *base, guint exponent, PvPolynomialSpace space)
{
    if (exponent < 2)
        return exponent == 1 ? *base : pv_polynomial_constant(pv_point(1));
    const PvPolynomial half = multiply_out(base, exponent / 2, space);
    const PvPolynomial even = pv_polynomial_sqr(&half, space);
    return exponent % 2 == 0 ? even : pv_polynomial_mul(&even, base, space);
}

static PvPolynomial
take_whole_power(PvComposer *composer, const PvSheath *base, double exponent)
{
    if (exponent >= 0)
        return multiply_out(&base->polynomial, (guint)exponent, composer->space);
    const PvPolynomial one = pv_polynomial_constant(pv_point(1));
    const PvPolynomial inverse = compose(composer, PV_OP_DIV, &one, &base->polynomial,
                                         pv_interval_div(pv_point(1), base->range));
    return multiply_out(&inverse, (guint)-exponent, composer->space);
}

static PvPolynomial
apply_to_polynomials(PvComposer *composer, PvOp op, const PvSheath *x, const PvSheath *y,
                     PvInterval range)
{
    const PvPolynomial *a = &x->polynomial;
    const PvPolynomial *b = &y->polynomial;
    if (op == PV_OP_NEG || (op == PV_OP_ABS && x->range.hi <= 0))
        return pv_polynomial_scale(a, pv_point(-1));
    if (op == PV_OP_ABS && x->range.lo >= 0)
        return *a;
    if (op == PV_OP_DIV && b->degree == 0)
        return pv_polynomial_scale(a, pv_interval_div(pv_point(1), y->range));
    switch (op) {
    case PV_OP_ADD:
        return pv_polynomial_add(a, b);
    case PV_OP_SUB:
        return pv_polynomial_sub(a, b);
    case PV_OP_MUL:
        return pv_polynomial_mul(a, b, composer->space);
    case PV_OP_SQR:
        return pv_polynomial_sqr(a, composer->space);
    case PV_OP_POWN:
        return take_whole_power(composer, x, y->range.lo);
    default:
        return compose(composer, op, a, b, range);
    }
}

static bool
is_zero(gconstpointer x)
{
    return pv_interval_is_zero(((const PvSheath *)x)->range);
}

PvDecoration
pv_sheath_apply(PvOp op, PvSheath *out, const PvSheath *x, const PvSheath *y)
{
    y = pv_operation_get(op)->arity == 1 ? x : y;
    if (op == PV_OP_ADD && (is_zero(x) || is_zero(y))) { /* as most sums of a series are */
        *out = is_zero(x) ? *y : *x;
        return PV_CONTINUOUS;
    }
    const PvValue value = pv_operation_apply(op, (PvValue){x->range, PV_CONTINUOUS},
                                             (PvValue){y->range, PV_CONTINUOUS});
    const bool is_known = value.decoration != PV_PARTIAL && !pv_interval_is_empty(value.range);
    if (!is_known || x->polynomial.degree + y->polynomial.degree == 0) {
        *out = make_constant(is_known ? value.range : PV_ENTIRE);
        return is_known ? value.decoration : PV_PARTIAL;
    }
    PvComposer *composer = x->polynomial.degree > 0 ? x->composer : y->composer;
    const PvPolynomial p = apply_to_polynomials(composer, op, x, y, value.range);
    *out = make_sheath(composer, &p, pv_polynomial_bound(&p, composer->space.domain), value.range);
    return value.decoration;
}

static void
set_interval(gpointer out, PvInterval x)
{
    *(PvSheath *)out = make_constant(x);
}

static void
init(gpointer x, G_GNUC_UNUSED guint bits)
{
    set_interval(x, pv_point(0));
}

static void
clear(G_GNUC_UNUSED gpointer x)
{
}

static void
set_rational(gpointer out, mpq_srcptr x)
{
    set_interval(out, pv_interval_from_rational(x));
}

static PvDecoration
apply(PvOp op, gpointer out, gconstpointer x, gconstpointer y)
{
    return pv_sheath_apply(op, out, x, y);
}

static void
scale(gpointer x, guint numerator, guint denominator)
{
    PvSheath *sheath = x;
    const PvInterval factor = pv_interval_div(pv_point(numerator), pv_point(denominator));
    sheath->polynomial = pv_polynomial_scale(&sheath->polynomial, factor);
    sheath->range = pv_interval_mul(sheath->range, factor);
}

static bool
has_zero(gconstpointer x)
{
    return pv_interval_contains(((const PvSheath *)x)->range, 0);
}

static double
estimate_cost(PvOp op, guint bits)
{
    return PV_MOST_DEGREE * pv_binary64_arithmetic.estimate_cost(op, bits);
}

const PvArithmetic pv_sheath_arithmetic = {
    .size = sizeof(PvSheath),
    .init = init,
    .clear = clear,
    .set_bits = init,
    .set_interval = set_interval,
    .set_rational = set_rational,
    .apply = apply,
    .scale = scale,
    .is_zero = is_zero,
    .has_zero = has_zero,
    .estimate_cost = estimate_cost,
};
