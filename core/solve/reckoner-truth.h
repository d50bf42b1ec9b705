/* Decides the relations of a calculation. */
#pragma once

#include "core/expr/worksheet.h"
#include "core/interval/lanes.h"
#include "core/result/calculation.h"

typedef struct {
    PvTruth truth;
    PvBasis basis;
} PvRelationRuling;

/* One side of a comparison, or an argument of an operation. */
typedef struct {
    const PvNodeInfo *node;
    const PvPreciseUnion *value;
} PvOperand;

/* True or false only if it is so for all values of the uncertain constants. */
PvRelationRuling pv_rule_on_comparison(PvComparison comparison, PvOperand left, PvOperand right);

/* `kind` is `and`, `or` or `not`, which ignores `second`. */
PvRelationRuling pv_rule_on_logic(PvWorkKind kind, PvRelationRuling first, PvRelationRuling second);

/* Decides the formula of an entry that has one as a paving would, in binary64. */
PvRelationRuling pv_rule_by_search(const PvGraph *graph, const PvWork *work,
                                   const PvKernels *kernels, PvBudget *budget);
