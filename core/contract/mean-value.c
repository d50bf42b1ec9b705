/* The mean-value form: f(X) lies in f(m) + f'(X) (X - m), for a point m of the box X, where f is
 * continuous on X and its derivatives are defined there. Its excess width shrinks with the square
 * of the box's, and the natural form's only in proportion. */
#include "core/contract/test-private.h"
#include "core/expr/derivative.h"

/* Comparisons beyond this many nodes in all keep to the natural form. */
#define MOST_NODES 50000

/* `midpoints` maps each input to the variable for its midpoint. */
static PvNode
build_form(PvGraph *graph, PvNode function, GHashTable *midpoints)
{
    g_autoptr(GArray) gradient = pv_graph_differentiate(graph, function);
    g_autoptr(GArray) bindings = g_array_copy(gradient);
    for (guint i = 0; i < bindings->len; i++) {
        PvBinding *binding = &g_array_index(bindings, PvBinding, i);
        binding->value = GPOINTER_TO_UINT(
            g_hash_table_lookup(midpoints, pv_graph_get(graph, binding->variable)));
    }

    PvNode form = pv_graph_substitute(graph, function, bindings);
    for (guint i = 0; i < bindings->len; i++) {
        const PvBinding *binding = &g_array_index(bindings, PvBinding, i);
        const PvNode offset = pv_graph_apply(graph, PV_OP_SUB, binding->variable, binding->value);
        form = pv_graph_apply(
            graph, PV_OP_ADD, form,
            pv_graph_apply(graph, PV_OP_MUL, g_array_index(gradient, PvBinding, i).value, offset));
    }
    return form;
}

/* Beside the natural form, it is worth having only where a variable repeats. */
static GArray *
dup_chosen_clauses(PvTest *test)
{
    GArray *chosen = g_array_new(false, false, sizeof(guint));
    gsize looked_at = 0;
    for (guint i = 0; i < test->clauses->len && looked_at < MOST_NODES; i++) {
        const PvClause *clause = pv_test_get_clause(test, i);
        if (!pv_clause_is_comparison(clause) || clause->relation.is_settled)
            continue;
        const PvNode difference = pv_test_get_difference(test, clause);
        g_autoptr(GArray) nodes = pv_graph_list_below(test->graph, &difference, 1);
        looked_at += nodes->len;
        if (nodes->len < MOST_NODES && (!(test->proofs & PV_PROOF_NATURAL) ||
                                        pv_graph_repeats_variable(test->graph, difference)))
            g_array_append_val(chosen, i);
    }
    return chosen;
}

void
pv_test_compile_mean_values(PvTest *test)
{
    g_autoptr(GArray) chosen = dup_chosen_clauses(test);
    if (chosen->len == 0)
        return;

    g_autoptr(GArray) inputs = g_array_copy(test->inputs);
    g_autoptr(GHashTable) midpoints = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < test->inputs->len; i++) {
        const PvNode midpoint = pv_graph_add_variable(test->graph);
        g_hash_table_insert(
            midpoints, (gpointer)pv_graph_get(test->graph, g_array_index(test->inputs, PvNode, i)),
            GUINT_TO_POINTER(midpoint));
        g_array_append_val(inputs, midpoint);
    }

    /* The difference comes along for its natural width. */
    g_autoptr(GArray) terms = g_array_new(false, false, sizeof(PvTerms));
    for (guint i = 0; i < chosen->len; i++) {
        PvClause *clause = &g_array_index(test->clauses, PvClause, g_array_index(chosen, guint, i));
        const PvNode difference = pv_test_get_difference(test, clause);
        const PvTerms pair = {build_form(test->graph, difference, midpoints), difference};
        clause->mean_stage = terms->len;
        g_array_append_val(terms, pair);
    }
    test->mean_tape = pv_tape_new(test->graph, inputs, terms, PV_REUSE_REGISTERS);
}

void
pv_tester_set_midpoints(PvTester *tester, PvEvaluator *evaluator, PvBatch batch, guint first_input)
{
    for (guint axis = 0; axis < batch.boxes->dimension; axis++) {
        double *midpoints = tester->midpoints + (gsize)axis * PV_LANES;
        tester->kernels->middle(midpoints, pv_boxes_lo(batch.boxes, axis) + batch.first,
                                pv_boxes_hi(batch.boxes, axis) + batch.first, batch.count);
        pv_evaluator_set_points(evaluator, first_input + axis, midpoints);
    }
}

static void
start(PvTester *tester, PvBatch batch)
{
    tester->evaluations += batch.count;
    pv_evaluator_start(tester->mean_evaluator, batch);
    pv_tester_set_midpoints(tester, tester->mean_evaluator, batch, batch.boxes->dimension);
}

void
pv_tester_use_mean_values(PvTester *tester, PvBatch batch, bool keeps_natural)
{
    double *zeros = tester->midpoints + (gsize)batch.boxes->dimension * PV_LANES;
    const PvLanes zero = {.lo = zeros, .hi = zeros};
    start(tester, batch);

    for (guint i = 0; i < tester->test->clauses->len; i++) {
        const PvClause *clause = pv_test_get_clause(tester->test, i);
        if (clause->mean_stage == PV_NO_STAGE)
            continue;
        PvAtom *atom = &tester->atoms[i];
        const PvLanes *form = pv_evaluator_run(tester->mean_evaluator, clause->mean_stage).left;
        const PvAtom found = pv_relation_decide(clause->relation, tester->kernels,
                                                (PvTermLanes){form, &zero}, batch.count);
        const PvMask applies = atom->continuous & ~form->partial;
        const PvMask kept = keeps_natural ? G_MAXUINT64 : ~applies;
        const PvVerdict natural = atom->verdict;

        atom->verdict.holds = (atom->verdict.holds & kept) | (found.verdict.holds & applies);
        atom->verdict.fails = (atom->verdict.fails & kept) | (found.verdict.fails & applies);
        atom->at_most |= found.at_most & applies;
        atom->at_least |= found.at_least & applies;
        if (G_UNLIKELY(tester->evidence != NULL))
            pv_tester_keep(
                tester, i, PV_FORM_MEAN_VALUE, (PvTermLanes){form, &zero},
                pv_mask_first(batch.count) &
                    (~kept | (pv_verdict_get_open(natural) & ~pv_verdict_get_open(atom->verdict))));
    }
}

double
pv_tester_compare_forms(PvTester *tester, PvBatch batch)
{
    pv_tester_use_natural_forms(tester, batch);
    const PvMask open =
        pv_mask_first(batch.count) & pv_verdict_get_open(pv_tester_combine(tester, 0));
    double total = 0;
    guint count = 0;
    start(tester, batch);

    for (guint i = 0; i < tester->test->clauses->len; i++) {
        const PvClause *clause = pv_test_get_clause(tester->test, i);
        if (clause->mean_stage == PV_NO_STAGE)
            continue;
        const PvTermLanes terms = pv_evaluator_run(tester->mean_evaluator, clause->mean_stage);
        const PvMask applies = tester->atoms[i].continuous & ~terms.left->partial;
        for (PvMask rest = open & pv_verdict_get_open(tester->atoms[i].verdict); rest != 0;
             count++) {
            const guint lane = pv_mask_take(&rest);
            const double share = (terms.left->hi[lane] - terms.left->lo[lane]) /
                                 (terms.right->hi[lane] - terms.right->lo[lane]);
            total += (applies & pv_mask_of(lane)) != 0 && share < 1 ? share : 1;
        }
    }
    return count > 0 ? total / count : NAN;
}
