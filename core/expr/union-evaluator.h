/* Runs a tape in union arithmetic. It owns its registers and belongs to one thread. */
#pragma once

#include "core/expr/evaluator.h"
#include "core/interval/long-union.h"

typedef struct PvUnionEvaluator PvUnionEvaluator;

typedef struct {
    const PvLongUnion *left;
    const PvLongUnion *right;
} PvTermUnions;

/* Borrows its arguments. No value has more than `limit` pieces; `stop` may be NULL. */
PvUnionEvaluator *pv_union_evaluator_new(const PvTape *tape, const PvKernels *kernels, guint limit,
                                         const atomic_bool *stop);
void pv_union_evaluator_free(PvUnionEvaluator *evaluator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvUnionEvaluator, pv_union_evaluator_free)

/* Rewinds the tape. Returns its inputs, for the caller to set. */
PvLongUnion *pv_union_evaluator_start(PvUnionEvaluator *evaluator);

/* Runs on to a stage, which is not before the last one asked for. The unions are valid until the
 * next call. Once interrupted, it gives the whole line as PV_PARTIAL. */
PvTermUnions pv_union_evaluator_run(PvUnionEvaluator *evaluator, guint stage);
