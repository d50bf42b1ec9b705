#include "core/contract/compare.h"

static bool
order_satisfies(int order, PvComparison comparison)
{
    switch (comparison) {
    case PV_LESS:
        return order < 0;
    case PV_LESS_EQUAL:
        return order <= 0;
    case PV_EQUAL:
        return order == 0;
    default:
        return order != 0;
    }
}

PvRelation
pv_relation_from_formula(const PvGraph *graph, const PvFormula *comparison)
{
    mpq_srcptr left = pv_graph_get(graph, comparison->left)->rational;
    mpq_srcptr right = pv_graph_get(graph, comparison->right)->rational;
    const bool are_rational = left != NULL && right != NULL;
    return (PvRelation){
        .comparison = comparison->comparison,
        .is_settled = are_rational || comparison->left == comparison->right,
        .is_true = order_satisfies(are_rational ? mpq_cmp(left, right) : 0, comparison->comparison),
    };
}

static PvVerdict
is_less(const PvKernels *kernels, const PvLanes *a, const PvLanes *b, guint count)
{
    return (PvVerdict){kernels->less(a->hi, b->lo, count), ~kernels->less(a->lo, b->hi, count)};
}

/* About the points at which both terms are defined. */
static PvAtom
compare_ranges(PvRelation relation, const PvKernels *kernels, PvTermLanes terms, guint count)
{
    if (relation.is_settled)
        return (PvAtom){.verdict = pv_verdict_certain(relation.is_true)};
    if (relation.comparison == PV_LESS)
        return (PvAtom){.verdict = is_less(kernels, terms.left, terms.right, count)};

    const PvVerdict at_most = pv_verdict_not(is_less(kernels, terms.right, terms.left, count));
    if (relation.comparison == PV_LESS_EQUAL)
        return (PvAtom){.verdict = at_most};

    const PvVerdict at_least = pv_verdict_not(is_less(kernels, terms.left, terms.right, count));
    const PvVerdict equal = pv_verdict_and(at_most, at_least);
    return (PvAtom){
        .verdict = relation.comparison == PV_EQUAL ? equal : pv_verdict_not(equal),
        .at_most = at_most.holds,
        .at_least = at_least.holds,
    };
}

PvAtom
pv_relation_decide(PvRelation relation, const PvKernels *kernels, PvTermLanes terms, guint count)
{
    const PvMask defined = ~(terms.left->partial | terms.right->partial);
    const PvAtom atom = compare_ranges(relation, kernels, terms, count);
    return (PvAtom){
        .verdict = {atom.verdict.holds & defined,
                    atom.verdict.fails | terms.left->empty | terms.right->empty},
        .continuous = defined & ~(terms.left->jumps | terms.right->jumps),
        .at_most = atom.at_most & defined,
        .at_least = atom.at_least & defined,
    };
}
