/* Runs a tape over up to PV_LANES boxes at a time. It owns its registers, allocates nothing while
 * it runs, and belongs to one thread. */
#pragma once

#include <stdatomic.h>

#include "core/expr/tape.h"
#include "core/interval/boxes.h"
#include "core/interval/stop.h"

typedef struct PvEvaluator PvEvaluator;

typedef struct {
    const PvLanes *left;
    const PvLanes *right;
} PvTermLanes;

/* Borrows its arguments. `stop` is NULL, or a flag that interrupts a long tape. */
PvEvaluator *pv_evaluator_new(const PvTape *tape, const PvKernels *kernels,
                              const atomic_bool *stop);
void pv_evaluator_free(PvEvaluator *evaluator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvEvaluator, pv_evaluator_free)

/* The bytes that an evaluator of this tape takes. */
gsize pv_evaluator_get_size(const PvTape *tape);

/* Rewinds the tape. The sides of the batch are the first inputs, and stay unchanged while they are
 * used. */
void pv_evaluator_start(PvEvaluator *evaluator, PvBatch batch);

/* After that, gives any input a point in each lane. */
void pv_evaluator_set_points(PvEvaluator *evaluator, guint input, double *points);

/* Runs on to a stage, which is not before the last one asked for. The lanes are valid until the
 * next call. Once interrupted, it gives the whole line as PV_PARTIAL, which proves nothing. */
PvTermLanes pv_evaluator_run(PvEvaluator *evaluator, guint stage);
