#include "core/contract/test-private.h"

static void
clause_clear(PvClause *clause)
{
    g_clear_pointer(&clause->quantifier, pv_quantifier_free);
}

static void
quotient_clear(PvQuotient *quotient)
{
    pv_tape_free(quotient->tape);
}

static void
add_clauses(PvTest *test, const PvFormula *formula, GArray *terms)
{
    PvClause clause = {.formula = formula, .stage = terms->len, .mean_stage = PV_NO_STAGE};
    const guint index = test->clauses->len;
    g_array_set_size(test->clauses, index + 1);

    if (formula->kind == PV_FORMULA_COMPARE) {
        clause.relation = pv_relation_from_formula(test->graph, formula);
        test->has_equation |= pv_relation_is_equation(clause.relation);
        g_array_append_val(terms, ((PvTerms){formula->left, formula->right}));
    } else if (formula->bound != NULL) {
        test->has_quantifier = true;
    } else {
        for (guint i = 0; i < formula->parts->len; i++)
            add_clauses(test, pv_formula_get_part(formula, i), terms);
    }
    clause.end = test->clauses->len;
    g_array_index(test->clauses, PvClause, index) = clause;
}

static bool
may_leave_gaps(const PvTest *test)
{
    const PvTape *tape = test->tape;
    for (guint i = 0; i < tape->instructions->len; i++) {
        const PvInstruction *step = &g_array_index(tape->instructions, PvInstruction, i);
        const guint constant = step->y - tape->input_count;
        const bool is_harmless =
            constant < tape->pinned &&
            (step->op == PV_OP_DIV ||
             (step->op == PV_OP_POWN &&
              g_array_index(tape->constants, PvValue, constant).range.lo >= 0));
        if (!step->is_load && pv_op_leaves_gaps(step->op) && !is_harmless)
            return true;
    }
    return false;
}

PvTest *
pv_test_new(const PvGraph *graph, const PvFormula *formula, const GArray *inputs, PvProofs proofs,
            PvAllowance *allowance)
{
    PvTest *test = g_new(PvTest, 1);
    *test = (PvTest){
        .graph = pv_graph_new_extension(graph),
        .inputs = g_array_copy((GArray *)inputs),
        .clauses = g_array_new(false, true, sizeof(PvClause)),
        .proofs = proofs,
        .quotients = g_array_new(false, false, sizeof(PvQuotient)),
    };
    g_array_set_clear_func(test->clauses, (GDestroyNotify)clause_clear);
    g_array_set_clear_func(test->quotients, (GDestroyNotify)quotient_clear);

    g_autoptr(GArray) terms = g_array_new(false, false, sizeof(PvTerms));
    add_clauses(test, formula, terms);
    test->tape = pv_tape_new(graph, inputs, terms, PV_REUSE_REGISTERS);

    if (proofs & PV_PROOF_MEAN_VALUE && !pv_allowance_is_spent(allowance))
        pv_test_compile_mean_values(test);
    if (test->mean_tape == NULL)
        test->proofs &= ~PV_PROOF_MEAN_VALUE;
    else if (proofs & PV_PROOF_NATURAL)
        pv_test_compile_slopes(test);
    if (test->proofs & PV_PROOF_BRANCHES)
        pv_test_find_quotients(test);
    if (test->quotients->len == 0 && !may_leave_gaps(test))
        test->proofs &= ~PV_PROOF_BRANCHES;

    allowance->bytes -= (gssize)(pv_tape_get_size(test->tape) + pv_tape_get_size(test->mean_tape));
    for (guint i = 0; i < test->clauses->len && !pv_allowance_is_spent(allowance); i++) {
        PvClause *clause = &g_array_index(test->clauses, PvClause, i);
        if (clause->formula->bound != NULL)
            clause->quantifier = pv_quantifier_new(graph, inputs, clause->formula,
                                                   proofs & ~PV_PROOF_BRANCHES, allowance);
    }
    return test;
}

bool
pv_test_has_limits(const PvTest *test)
{
    return test->quotients->len > 0;
}

void
pv_test_free(PvTest *test)
{
    if (test == NULL)
        return;
    g_array_unref(test->clauses);
    g_array_unref(test->quotients);
    g_array_unref(test->inputs);
    pv_tape_free(test->tape);
    pv_tape_free(test->mean_tape);
    pv_tape_free(test->slope_tape);
    pv_graph_free(test->graph);
    g_free(test);
}

PvNode
pv_test_get_difference(PvTest *test, const PvClause *clause)
{
    const PvFormula *formula = clause->formula;
    mpq_srcptr right = pv_graph_get(test->graph, formula->right)->rational;
    if (right != NULL && mpq_sgn(right) == 0)
        return formula->left;
    return pv_graph_apply(test->graph, PV_OP_SUB, formula->left, formula->right);
}

PvProofs
pv_test_get_proofs(const PvTest *test)
{
    return test->proofs;
}

bool
pv_test_has_equation(const PvTest *test)
{
    return test->has_equation;
}

double
pv_test_estimate_cost(const PvTest *test, PvProofs proof)
{
    const PvTape *tape = proof == PV_PROOF_MEAN_VALUE ? test->mean_tape : test->tape;
    return tape != NULL ? pv_tape_estimate_cost(tape) : 0;
}

gsize
pv_test_get_tester_size(const PvTest *test)
{
    const gsize sides = (gsize)test->inputs->len * PV_LANES * sizeof(PvInterval);
    gsize size = pv_evaluator_get_size(test->tape) + sides * test->has_equation;
    if (test->mean_tape != NULL)
        size += pv_evaluator_get_size(test->mean_tape) + sides / 2;
    if (test->slope_tape != NULL)
        size += pv_evaluator_get_size(test->slope_tape);
    for (guint i = 0; i < test->clauses->len; i++) {
        const PvQuantifier *quantifier = pv_test_get_clause(test, i)->quantifier;
        size +=
            sizeof(PvAtom) + (quantifier != NULL ? pv_quantifier_get_seeker_size(quantifier) : 0);
    }
    return size;
}
