/* What the ranges of two terms prove about their comparison. */
#pragma once

#include "core/expr/evaluator.h"
#include "core/expr/formula.h"

typedef struct {
    PvComparison comparison;
    bool is_settled; /* the terms are two rationals or the same node, so that no range is needed: */
    bool is_true;
} PvRelation;

/* What is proved about one comparison, or one quantified formula, in each lane. */
typedef struct {
    PvVerdict verdict;
    PvMask continuous; /* both terms are, on the whole box */
    PvMask at_most;    /* left <= right throughout; only for = and != */
    PvMask at_least;
} PvAtom;

PvRelation pv_relation_from_formula(const PvGraph *graph, const PvFormula *comparison);

static inline bool
pv_relation_is_equation(PvRelation relation)
{
    return !relation.is_settled &&
           (relation.comparison == PV_EQUAL || relation.comparison == PV_NOT_EQUAL);
}

/* A comparison is false where a term is undefined. */
PvAtom pv_relation_decide(PvRelation relation, const PvKernels *kernels, PvTermLanes terms,
                          guint count);
