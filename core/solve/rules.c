#include "core/solve/rules.h"

/* Splitting, packing and storing a box, in additions. */
#define COST_OF_A_BOX 14
#define COST_OF_SHARED_SLOPES 8

/* At the size of a pixel, splitting further cannot sharpen the picture, so a tighter form is worth
 * having at almost any price. */
#define SHARE_THAT_SHARPENS 0.8

PvProofs
pv_method_get_proofs(PvMethod method)
{
    if (method == PV_METHOD_AUTO)
        return PV_PROOF_NATURAL | PV_PROOF_MEAN_VALUE | PV_PROOF_BRANCHES;
    return method == PV_METHOD_MEAN_VALUE ? PV_PROOF_MEAN_VALUE : PV_PROOF_NATURAL;
}

/* The band of undecided boxes is as thick as the enclosure is wide. So a form that is narrower by
 * some factor saves that factor in boxes, and pays if each box costs less than that much more. */
static void
weigh_mean_value_form(PvLayerRules *layer, bool ends_at_pixels)
{
    const double plain = COST_OF_A_BOX + pv_test_estimate_cost(layer->test, PV_PROOF_NATURAL);
    layer->paying_share = plain / (plain + pv_test_estimate_cost(layer->test, PV_PROOF_MEAN_VALUE));
    layer->paying_share_if_shared =
        MIN(plain / (plain + COST_OF_SHARED_SLOPES), SHARE_THAT_SHARPENS);
    if (ends_at_pixels || pv_test_has_equation(layer->test))
        layer->paying_share = layer->paying_share_if_shared = SHARE_THAT_SHARPENS;
}

static bool
is_rough(const PvVariable *variable)
{
    for (guint i = 0; i < variable->pieces->len; i++) {
        const PvPiece *piece = &g_array_index(variable->pieces, PvPiece, i);
        if (!pv_interval_equal(piece->inner, piece->outer))
            return true;
    }
    return false;
}

PvRules *
pv_rules_new(const PvProblem *problem, const PvPaverSettings *settings, PvBudget *budget)
{
    const PvMethod method = settings->method;
    PvRules *rules = g_new(PvRules, 1);
    *rules = (PvRules){
        .problem = problem,
        .method = method,
        .kernels = pv_kernels_get(settings->isa, problem->options.strict),
        .grid = pv_grid_new(settings->axes, problem->variables->len, settings->isa),
        .layer_count = problem->layers->len,
        .layers = g_new0(PvLayerRules, problem->layers->len),
        .rough_axes = g_array_new(false, false, sizeof(guint)),
    };

    const gssize room =
        (gssize)MIN(budget->limit, G_MAXSSIZE) - (gssize)atomic_load(&budget->bytes);
    PvAllowance allowance = {room, &budget->stop};
    g_autoptr(GArray) inputs = pv_problem_dup_inputs(problem);
    for (guint i = 0; i < rules->layer_count && !pv_budget_is_stopped(budget); i++) {
        const PvFormula *formula = pv_problem_get_layer(problem, i)->formula;
        PvLayerRules *layer = &rules->layers[i];
        layer->test =
            pv_test_new(problem->graph, formula, inputs, pv_method_get_proofs(method), &allowance);
        if (method == PV_METHOD_AUTO && pv_test_get_proofs(layer->test) & PV_PROOF_MEAN_VALUE)
            weigh_mean_value_form(layer, settings->ends_at_pixels);
        if (method == PV_METHOD_HC4 || method == PV_METHOD_3B)
            layer->contraction = pv_contraction_new(problem->graph, formula, inputs, &allowance);
    }
    pv_budget_spend(budget, (gsize)(room - allowance.bytes));

    for (guint axis = 0; axis < inputs->len; axis++)
        if (is_rough(pv_problem_get_variable(problem, axis)))
            g_array_append_val(rules->rough_axes, axis);
    return rules;
}

void
pv_rules_free(PvRules *rules)
{
    for (guint i = 0; i < rules->layer_count; i++) {
        pv_test_free(rules->layers[i].test);
        pv_contraction_free(rules->layers[i].contraction);
    }
    g_free(rules->layers);
    g_array_unref(rules->rough_axes);
    pv_grid_free(rules->grid);
    g_free(rules);
}
