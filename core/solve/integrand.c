#include "core/solve/integrand.h"

#include "core/expr/series.h"
#include "core/interval/rough.h"

struct PvIntegrand {
    const GPtrArray *parameters;
    PvSeriesPlan *plan;
    PvArithmetic arithmetic; /* of both series; `apply` changes with the work at hand */
    bool is_rough;
    PvSeries *tight;
    PvSeries *quick; /* NULL with the option `strict` */
    bool was_defined;
    guint64 evaluations;
};

/* The functions come from the lane kernels: a few ulps wider, and many times faster than MPFR. */
static PvDecoration
apply_quickly(PvOp op, gpointer out, gconstpointer first, gconstpointer second)
{
    const PvInterval x = *(const PvInterval *)first;
    const PvInterval y = *(const PvInterval *)second;

    if (op <= PV_OP_DIV || op == PV_OP_SQR || op == PV_OP_SQRT)
        return pv_binary64_arithmetic.apply(op, out, first, second);

    double bounds[6][PV_LANES_PADDING] __attribute__((aligned(64))) = {{0}};
    PvLanes lanes[3] = {{.lo = bounds[0], .hi = bounds[1]},
                        {.lo = bounds[2], .hi = bounds[3]},
                        {.lo = bounds[4], .hi = bounds[5]}};
    pv_lanes_set(&lanes[0], 0, (PvValue){x, PV_CONTINUOUS});
    pv_lanes_set(&lanes[1], 0, (PvValue){y, PV_CONTINUOUS});
    pv_lanes_apply(pv_kernels_get(PV_ISA_BASELINE, false), op, &lanes[2], &lanes[0], &lanes[1], 1);
    const PvValue value = pv_lanes_get(&lanes[2], 0);
    *(PvInterval *)out = value.range;
    return value.decoration;
}

/* For the recurrences, which are nearly all sums of products. */
static PvDecoration
apply_roughly(PvOp op, gpointer out, gconstpointer first, gconstpointer second)
{
    if (op != PV_OP_ADD && op != PV_OP_MUL)
        return pv_binary64_arithmetic.apply(op, out, first, second);
    const PvInterval x = *(const PvInterval *)first;
    const PvInterval y = *(const PvInterval *)second;
    *(PvInterval *)out = op == PV_OP_ADD ? pv_interval_add(x, y) : pv_interval_mul_roughly(x, y);
    return PV_CONTINUOUS;
}

static void
scale_quickly(gpointer x, guint numerator, guint denominator)
{
    PvInterval *side = x;
    if (numerator != 1)
        *side = pv_interval_mul(*side, pv_point(numerator));
    if (denominator != 1)
        *side = pv_interval_div(*side, pv_point(denominator));
}

PvIntegrand *
pv_integrand_new(const PvProblem *problem, const PvGraph *graph, PvNode node, guint order,
                 const atomic_bool *stop)
{
    const GPtrArray *parameters = problem->uncertain;
    g_autoptr(GArray) inputs = g_array_new(false, false, sizeof(PvNode));
    g_autoptr(GArray) outputs = g_array_new(false, false, sizeof(PvNode));
    g_array_append_val(outputs, node);
    g_array_append_val(inputs, pv_problem_get_variable(problem, 0)->node);
    for (guint i = 0; i < parameters->len; i++)
        g_array_append_val(inputs, ((const PvVariable *)g_ptr_array_index(parameters, i))->node);

    PvIntegrand *integrand = g_new0(PvIntegrand, 1);
    integrand->parameters = parameters;
    integrand->plan = pv_series_plan_new(graph, inputs, outputs, order);
    integrand->tight = pv_series_new(integrand->plan, &integrand->arithmetic, stop);
    integrand->arithmetic = pv_binary64_arithmetic;

    integrand->arithmetic.scale = scale_quickly;
    if (!problem->options.strict)
        integrand->quick = pv_series_new(integrand->plan, &integrand->arithmetic, stop);
    return integrand;
}

void
pv_integrand_free(PvIntegrand *integrand)
{
    if (integrand == NULL)
        return;
    pv_series_free(integrand->quick);
    pv_series_free(integrand->tight);
    pv_series_plan_free(integrand->plan);
    g_free(integrand);
}

void
pv_integrand_make_rough(PvIntegrand *integrand)
{
    integrand->is_rough = true;
}

static void
set_inputs(const PvIntegrand *integrand, PvSeries *series, guint k, PvInterval x)
{
    *(PvInterval *)pv_series_get_input(series, 0, k) = x;
    for (guint i = 0; i < integrand->parameters->len; i++)
        *(PvInterval *)pv_series_get_input(series, i + 1, k) =
            k == 0 ? pv_variable_get_hull(g_ptr_array_index(integrand->parameters, i))
                   : pv_point(0);
}

guint
pv_integrand_expand(PvIntegrand *integrand, PvInterval x, double scale, guint order,
                    PvInterval *coefficients)
{
    /* At a point the last bits count, and so they do where the edge of a domain is in doubt. */
    PvSeries *series = integrand->quick;
    guint count = 0;
    if (series != NULL && x.lo < x.hi) {
        integrand->arithmetic.apply = apply_quickly;
        set_inputs(integrand, series, 0, x);
        count = pv_series_begin(series, order);
    }
    integrand->arithmetic.apply = pv_binary64_arithmetic.apply;
    if (count == 0) {
        series = integrand->tight;
        set_inputs(integrand, series, 0, x);
        count = pv_series_begin(series, order);
    }
    coefficients[0] = *(const PvInterval *)pv_series_get(series, 0, 0);
    if (integrand->is_rough)
        integrand->arithmetic.apply = apply_roughly;
    for (guint k = 1; k < count; k++) {
        set_inputs(integrand, series, k, pv_point(k == 1 ? scale : 0));
        pv_series_extend(series);
        coefficients[k] = *(const PvInterval *)pv_series_get(series, 0, k);
    }
    integrand->was_defined = pv_series_get_decoration(series, 0) != PV_PARTIAL;
    integrand->evaluations++;
    return count;
}

bool
pv_integrand_was_defined(const PvIntegrand *integrand)
{
    return integrand->was_defined;
}

PvInterval
pv_integrand_enclose(PvIntegrand *integrand, PvInterval x)
{
    PvInterval range;
    pv_integrand_expand(integrand, x, 0, 0, &range);
    return range;
}

guint64
pv_integrand_count_evaluations(const PvIntegrand *integrand)
{
    return integrand->evaluations;
}

bool
pv_limit_set_exactly(const PvLimit *limit, PvExactPoint *point, PvNode variable)
{
    if (limit->kind == PV_LIMIT_TYPED)
        pv_exact_point_set_constant(point, variable, limit->node);
    else if (limit->kind != PV_LIMIT_VAGUE)
        pv_exact_point_set_simplest(point, variable, limit->at, limit->kind == PV_LIMIT_TURN);
    return limit->kind != PV_LIMIT_VAGUE &&
           (limit->kind != PV_LIMIT_TURN ||
            pv_interval_is_subset(pv_exact_point_enclose(point, variable), limit->at));
}
