#include "core/solve/range-setup.h"

#define PROOFS (PV_PROOF_NATURAL | PV_PROOF_MEAN_VALUE | PV_PROOF_BRANCHES)

PvRangeSetup *
pv_range_setup_new(const PvProblem *problem, const PvKernels *kernels, PvBudget *budget,
                   bool has_relations)
{
    PvRangeSetup *setup = g_new(PvRangeSetup, 1);
    *setup = (PvRangeSetup){.problem = problem,
                            .variables = g_ptr_array_new(),
                            .inputs = g_array_new(false, false, sizeof(PvNode)),
                            .kernels = kernels,
                            .budget = budget};
    g_ptr_array_extend(setup->variables, problem->variables, NULL, NULL);
    g_ptr_array_extend(setup->variables, problem->uncertain, NULL, NULL);
    for (guint axis = 0; axis < setup->variables->len; axis++)
        g_array_append_val(setup->inputs, pv_range_setup_get_variable(setup, axis)->node);

    const PvFormula *relations = pv_problem_get_layer(problem, 0)->formula;
    if (has_relations && !pv_budget_is_stopped(budget) &&
        (relations->kind != PV_FORMULA_AND || relations->parts->len > 0)) {
        PvAllowance allowance = {(gssize)MIN(budget->limit / 4, G_MAXSSIZE), &budget->stop};
        setup->test = pv_test_new(problem->graph, relations, setup->inputs, PROOFS, &allowance);
        setup->tester = pv_tester_new(setup->test, kernels, &budget->stop);
    }
    return setup;
}

void
pv_range_setup_free(PvRangeSetup *setup)
{
    g_clear_pointer(&setup->tester, pv_tester_free);
    g_clear_pointer(&setup->test, pv_test_free);
    g_ptr_array_unref(setup->variables);
    g_array_unref(setup->inputs);
    g_free(setup);
}

PvVerdict
pv_range_setup_decide(PvRangeSetup *setup, PvBatch batch)
{
    if (setup->tester == NULL)
        return pv_budget_is_stopped(setup->budget) ? (PvVerdict){0} : pv_verdict_certain(true);
    return pv_tester_decide(setup->tester, batch, pv_test_get_proofs(setup->test),
                            pv_mask_first(batch.count));
}

PvTape *
pv_tape_new_for_nodes(const PvGraph *graph, const GArray *inputs, const GArray *nodes)
{
    g_autoptr(GArray) terms = g_array_new(false, false, sizeof(PvTerms));
    for (guint i = 0; i < nodes->len; i++) {
        const PvNode node = g_array_index(nodes, PvNode, i);
        g_array_append_val(terms, ((PvTerms){node, node}));
    }
    return pv_tape_new(graph, inputs, terms, PV_REUSE_REGISTERS);
}

PvInterval
pv_variable_get_certain_part(const PvVariable *variable, PvInterval side)
{
    const PvPiece *piece = pv_variable_find_piece(variable, side);
    if (!pv_interval_is_empty(piece->inner))
        return pv_interval_intersect(side, piece->inner);
    return piece->is_inhabited && pv_interval_is_subset(piece->outer, side) ? piece->outer
                                                                            : PV_EMPTY;
}

GArray *
pv_intervals_dup_union(const GArray *intervals, guint limit)
{
    g_auto(PvLongUnion) whole;
    pv_long_union_init(&whole, limit);
    pv_long_union_set_pieces(&whole, (const PvInterval *)intervals->data, intervals->len);
    return g_array_ref(whole.pieces);
}
