#include "core/expr/evaluator.h"

struct PvEvaluator {
    const PvTape *tape;
    const PvKernels *kernels;
    const atomic_bool *stop;
    PvLanes *registers; /* the tape's, and one more that says nothing */
    double *storage;
    guint position;
    guint count;
};

static gsize
count_stored(const PvTape *tape)
{
    return tape->register_count + 1 - tape->input_count;
}

gsize
pv_evaluator_get_size(const PvTape *tape)
{
    return count_stored(tape) * 2 * PV_LANES * sizeof(double);
}

PvEvaluator *
pv_evaluator_new(const PvTape *tape, const PvKernels *kernels, const atomic_bool *stop)
{
    PvEvaluator *evaluator = g_new0(PvEvaluator, 1);
    evaluator->tape = tape;
    evaluator->kernels = kernels;
    evaluator->stop = stop;
    evaluator->registers = g_new0(PvLanes, tape->register_count + 1);
    evaluator->storage = pv_bounds_new(count_stored(tape) * 2 * PV_LANES);

    PvLanes *stored = evaluator->registers + tape->input_count;
    for (gsize i = 0; i < count_stored(tape); i++) {
        stored[i].lo = evaluator->storage + 2 * i * PV_LANES;
        stored[i].hi = stored[i].lo + PV_LANES;
    }
    for (guint i = 0; i < tape->pinned; i++)
        pv_lanes_fill(&stored[i], g_array_index(tape->constants, PvValue, i));
    pv_lanes_fill(&evaluator->registers[tape->register_count], (PvValue){PV_ENTIRE, PV_PARTIAL});
    return evaluator;
}

void
pv_evaluator_free(PvEvaluator *evaluator)
{
    if (evaluator == NULL)
        return;
    g_aligned_free(evaluator->storage);
    g_free(evaluator->registers);
    g_free(evaluator);
}

void
pv_evaluator_start(PvEvaluator *evaluator, PvBatch batch)
{
    for (guint axis = 0; axis < batch.boxes->dimension; axis++) {
        evaluator->registers[axis].lo = pv_boxes_lo(batch.boxes, axis) + batch.first;
        evaluator->registers[axis].hi = pv_boxes_hi(batch.boxes, axis) + batch.first;
    }
    evaluator->position = 0;
    evaluator->count = batch.count;
}

void
pv_evaluator_set_points(PvEvaluator *evaluator, guint input, double *points)
{
    evaluator->registers[input].lo = evaluator->registers[input].hi = points;
}

PvTermLanes
pv_evaluator_run(PvEvaluator *evaluator, guint stage)
{
    const PvTape *tape = evaluator->tape;
    const PvStage goal = g_array_index(tape->stages, PvStage, stage);
    PvLanes *registers = evaluator->registers;

    for (; evaluator->position < goal.end; evaluator->position++) {
        if (G_UNLIKELY(pv_is_stopped(evaluator->stop)))
            return (PvTermLanes){&registers[tape->register_count],
                                 &registers[tape->register_count]};

        const PvInstruction step =
            g_array_index(tape->instructions, PvInstruction, evaluator->position);
        if (G_UNLIKELY(step.is_load))
            pv_lanes_fill(&registers[step.out], g_array_index(tape->constants, PvValue, step.x));
        else
            pv_lanes_apply(evaluator->kernels, step.op, &registers[step.out], &registers[step.x],
                           &registers[step.y], evaluator->count);
    }
    return (PvTermLanes){&registers[goal.left], &registers[goal.right]};
}
