#include "core/solve/reckoner-truth.h"

#include "core/contract/tester.h"

static PvTruth
truth_of(bool holds)
{
    return holds ? PV_TRUTH_TRUE : PV_TRUTH_FALSE;
}

/* `order` is the sign of left - right. */
static bool
holds_at(PvComparison comparison, int order)
{
    return comparison == PV_LESS         ? order < 0
           : comparison == PV_LESS_EQUAL ? order <= 0
                                         : (order == 0) == (comparison == PV_EQUAL);
}

/* Where both are defined. */
static PvTruth
compare_unions(PvComparison comparison, const PvPreciseUnion *x, const PvPreciseUnion *y)
{
    const int least = pv_arithmetic_compare(x->arithmetic, pv_precise_union_get_lo(x),
                                            pv_precise_union_get_hi(y));
    const int most = pv_arithmetic_compare(x->arithmetic, pv_precise_union_get_hi(x),
                                           pv_precise_union_get_lo(y));
    const bool is_possible[] = {least<0, pv_precise_union_meets(x, y), most> 0};
    bool may_hold = false;
    bool may_fail = false;
    for (int order = -1; order <= 1; order++) {
        may_hold |= is_possible[order + 1] && holds_at(comparison, order);
        may_fail |= is_possible[order + 1] && !holds_at(comparison, order);
    }
    return may_hold && may_fail ? PV_TRUTH_UNKNOWN : truth_of(may_hold);
}

static bool
is_undefined(PvOperand side)
{
    return side.value->count == 0 ||
           (side.node->is_constant && pv_interval_is_empty(side.node->value.range));
}

static bool
is_defined(PvOperand side)
{
    return side.value->decoration != PV_PARTIAL ||
           (side.node->is_constant && side.node->value.decoration != PV_PARTIAL);
}

PvRelationRuling
pv_rule_on_comparison(PvComparison comparison, PvOperand left, PvOperand right)
{
    if (is_undefined(left) || is_undefined(right))
        return (PvRelationRuling){PV_TRUTH_FALSE, PV_BASIS_UNDEFINED};

    PvRelationRuling ruling = {compare_unions(comparison, left.value, right.value),
                               PV_BASIS_INTERVALS};
    if (ruling.truth == PV_TRUTH_UNKNOWN && left.node->rational != NULL &&
        right.node->rational != NULL)
        ruling = (PvRelationRuling){
            truth_of(holds_at(comparison, mpq_cmp(left.node->rational, right.node->rational))),
            PV_BASIS_FRACTIONS};
    else if (ruling.truth == PV_TRUTH_UNKNOWN && left.node == right.node)
        ruling = (PvRelationRuling){truth_of(holds_at(comparison, 0)), PV_BASIS_IDENTITY};

    if (ruling.truth == PV_TRUTH_TRUE && !(is_defined(left) && is_defined(right)))
        ruling.truth = PV_TRUTH_UNKNOWN;
    return ruling;
}

PvRelationRuling
pv_rule_on_logic(PvWorkKind kind, PvRelationRuling first, PvRelationRuling second)
{
    const PvTruth decisive = truth_of(kind == PV_WORK_OR);
    PvTruth truth = PV_TRUTH_UNKNOWN;
    if (kind == PV_WORK_NOT)
        truth = first.truth == PV_TRUTH_UNKNOWN ? truth : truth_of(first.truth == PV_TRUTH_FALSE);
    else if (first.truth == decisive || second.truth == decisive)
        truth = decisive;
    else if (first.truth == second.truth)
        truth = first.truth;
    return (PvRelationRuling){truth, PV_BASIS_LOGIC};
}

/* The tester decides on boxes, so it gets a point in a variable that the formula lacks. */
static PvTruth
search(const PvGraph *graph, const PvFormula *formula, const PvKernels *kernels, PvBudget *budget)
{
    const PvProofs proofs = PV_PROOF_NATURAL | PV_PROOF_MEAN_VALUE | PV_PROOF_BRANCHES;
    g_autoptr(PvGraph) extension = pv_graph_new_extension(graph);
    g_autoptr(GArray) inputs = g_array_new(false, false, sizeof(PvNode));
    const PvNode idle = pv_graph_add_variable(extension);
    g_array_append_val(inputs, idle);

    PvAllowance allowance = {(gssize)budget->limit, &budget->stop};
    g_autoptr(PvTest) test = pv_test_new(extension, formula, inputs, proofs, &allowance);
    g_autoptr(PvTester) tester = pv_tester_new(test, kernels, &budget->stop);
    g_auto(PvBoxes) boxes = {0};
    pv_boxes_init(&boxes, 1, PV_LANES);
    const PvVerdict verdict =
        pv_tester_decide(tester, (PvBatch){&boxes, 0, 1}, pv_test_get_proofs(test), 1);
    return (verdict.holds | verdict.fails) & 1 ? truth_of(verdict.holds & 1) : PV_TRUTH_UNKNOWN;
}

/* The same search with `forall` in place of each `exists` around a comparison. */
static PvTruth
search_all(const PvGraph *graph, const PvFormula *formula, const PvKernels *kernels,
           PvBudget *budget)
{
    guint count = 0;
    for (const PvFormula *at = formula; at->bound != NULL; at = pv_formula_get_part(at, 0))
        count++;

    g_autofree PvFormula *twins = g_new(PvFormula, count);
    g_autoptr(GPtrArray) lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    for (guint i = 0; i < count; i++) {
        twins[i] = *formula;
        twins[i].kind = PV_FORMULA_FORALL;
        twins[i].parts = g_ptr_array_new();
        formula = pv_formula_get_part(formula, 0);
        g_ptr_array_add(twins[i].parts, i + 1 < count ? &twins[i + 1] : (gpointer)formula);
        g_ptr_array_add(lists, twins[i].parts);
    }
    return count > 0 ? search(graph, twins, kernels, budget) : PV_TRUTH_TRUE;
}

PvRelationRuling
pv_rule_by_search(const PvGraph *graph, const PvWork *work, const PvKernels *kernels,
                  PvBudget *budget)
{
    static const PvBasis bases[] = {[PV_TRUTH_UNKNOWN] = PV_BASIS_SOME_VALUES,
                                    [PV_TRUTH_TRUE] = PV_BASIS_ALL_VALUES,
                                    [PV_TRUTH_FALSE] = PV_BASIS_ONLY_SOME};
    const PvTruth truth = search(graph, work->formula, kernels, budget);
    if (work->kind == PV_WORK_QUANTIFIER)
        return (PvRelationRuling){truth, PV_BASIS_QUANTIFIER};
    return (PvRelationRuling){truth, truth == PV_TRUTH_TRUE
                                         ? bases[search_all(graph, work->formula, kernels, budget)]
                                         : PV_BASIS_ALL_VALUES};
}
