#include "core/expr/precise-evaluator.h"

PvPreciseEvaluator *
pv_precise_evaluator_new(const PvGraph *graph, const GArray *inputs, const GArray *outputs,
                         guint order, const atomic_bool *stop)
{
    PvPreciseEvaluator *evaluator = g_new(PvPreciseEvaluator, 1);
    evaluator->plan = pv_series_plan_new(graph, inputs, outputs, order);
    evaluator->series = pv_series_new(evaluator->plan, &pv_precise_arithmetic, stop);
    return evaluator;
}

void
pv_precise_evaluator_free(PvPreciseEvaluator *evaluator)
{
    if (evaluator == NULL)
        return;
    pv_series_free(evaluator->series);
    pv_series_plan_free(evaluator->plan);
    g_free(evaluator);
}

guint
pv_precise_evaluator_expand(PvPreciseEvaluator *evaluator, mpfi_srcptr box, guint bits, guint along,
                            guint order)
{
    pv_series_set_bits(evaluator->series, bits);
    for (guint i = 0; i < evaluator->plan->inputs->len; i++)
        mpfi_set(pv_series_get_input(evaluator->series, i, 0), &box[i]);
    return pv_series_expand(evaluator->series, along, order);
}

bool
pv_precise_evaluator_run(PvPreciseEvaluator *evaluator, mpfi_srcptr box, guint bits)
{
    return pv_precise_evaluator_expand(evaluator, box, bits, 0, 0) > 0;
}

double
pv_precise_enclose_constant(mpfi_ptr out, const PvGraph *graph, PvNode node,
                            const atomic_bool *stop)
{
    const PvNodeInfo *info = pv_graph_get(graph, node);
    const guint bits = (guint)mpfi_get_prec(out);
    g_assert(info->is_constant);
    if (info->kind == PV_NODE_RATIONAL) {
        mpfi_set_q(out, info->rational);
        return pv_precise_estimate_cost(PV_OP_DIV, bits);
    }

    g_autoptr(GArray) inputs = g_array_new(false, false, sizeof(PvNode));
    g_autoptr(GArray) outputs = g_array_new(false, false, sizeof(PvNode));
    g_array_append_val(outputs, node);
    g_autoptr(PvPreciseEvaluator) evaluator =
        pv_precise_evaluator_new(graph, inputs, outputs, 0, stop);
    pv_precise_evaluator_run(evaluator, out, bits);
    pv_precise_set_interval(out, info->value.range);
    pv_precise_intersect(out, pv_precise_evaluator_get(evaluator, 0, 0));
    return pv_series_get_work(evaluator->series);
}
