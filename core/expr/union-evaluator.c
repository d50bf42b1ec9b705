#include "core/expr/union-evaluator.h"

struct PvUnionEvaluator {
    const PvTape *tape;
    const PvKernels *kernels;
    const atomic_bool *stop;
    PvLongUnion *registers;
    guint position;
};

static void
load(PvLongUnion *out, PvValue value)
{
    pv_long_union_set_interval(out, value.range);
    out->decoration = value.decoration;
}

PvUnionEvaluator *
pv_union_evaluator_new(const PvTape *tape, const PvKernels *kernels, guint limit,
                       const atomic_bool *stop)
{
    PvUnionEvaluator *evaluator = g_new(PvUnionEvaluator, 1);
    *evaluator = (PvUnionEvaluator){
        .tape = tape,
        .kernels = kernels,
        .stop = stop,
        .registers = pv_long_unions_new(tape->register_count, limit),
    };
    for (guint i = 0; i < tape->pinned; i++)
        load(&evaluator->registers[tape->input_count + i],
             g_array_index(tape->constants, PvValue, i));
    return evaluator;
}

void
pv_union_evaluator_free(PvUnionEvaluator *evaluator)
{
    if (evaluator == NULL)
        return;
    pv_long_unions_free(evaluator->registers, evaluator->tape->register_count);
    g_free(evaluator);
}

PvLongUnion *
pv_union_evaluator_start(PvUnionEvaluator *evaluator)
{
    evaluator->position = 0;
    return evaluator->registers;
}

PvTermUnions
pv_union_evaluator_run(PvUnionEvaluator *evaluator, guint stage)
{
    const PvTape *tape = evaluator->tape;
    const PvStage terms = g_array_index(tape->stages, PvStage, stage);
    PvLongUnion *registers = evaluator->registers;
    for (; evaluator->position < terms.end; evaluator->position++) {
        const PvInstruction *step =
            &g_array_index(tape->instructions, PvInstruction, evaluator->position);
        if (pv_is_stopped(evaluator->stop))
            load(&registers[step->out], (PvValue){PV_ENTIRE, PV_PARTIAL});
        else if (step->is_load)
            load(&registers[step->out], g_array_index(tape->constants, PvValue, step->x));
        else
            pv_long_union_apply(&registers[step->out], evaluator->kernels, step->op,
                                &registers[step->x], &registers[step->y]);
    }
    return (PvTermUnions){&registers[terms.left], &registers[terms.right]};
}
