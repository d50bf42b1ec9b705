#include "core/contract/pruner.h"

#define TOLERANCE 0.1

PvPruning
pv_pruning_make(const PvGraph *graph, const PvFormula *formula, const GArray *inputs,
                PvAllowance *allowance)
{
    /* In one variable the general contractor costs little, and knows more about poles. */
    PvNetwork *network = inputs->len > 1 ? pv_network_new(graph, formula, inputs) : NULL;
    return (PvPruning){
        network, network == NULL ? pv_contraction_new(graph, formula, inputs, allowance) : NULL,
        inputs->len};
}

void
pv_pruning_clear(PvPruning *pruning)
{
    pv_network_free(pruning->network);
    pv_contraction_free(pruning->contraction);
}

gsize
pv_pruning_get_pruner_size(const PvPruning *pruning)
{
    return 2 * sizeof(PvInterval) * PV_LANES * pruning->dimension +
           (pruning->network != NULL ? pv_network_get_circuit_size(pruning->network)
                                     : pv_contraction_get_contractor_size(pruning->contraction));
}

void
pv_pruner_init(PvPruner *pruner, const PvPruning *pruning, const PvKernels *kernels,
               const atomic_bool *stop)
{
    *pruner = (PvPruner){0};
    if (pruning->network != NULL)
        pruner->propagator = pv_propagator_new(pruning->network, kernels, stop);
    else
        pruner->contractor = pv_contractor_new(pruning->contraction, kernels, stop);
}

void
pv_pruner_clear(PvPruner *pruner)
{
    pv_propagator_free(pruner->propagator);
    pv_contractor_free(pruner->contractor);
}

PvMask
pv_pruner_propagate(PvPruner *pruner, PvBoxes *boxes)
{
    const PvMask all = pv_mask_first(boxes->count);
    return pruner->propagator != NULL
               ? pv_propagator_narrow(pruner->propagator, boxes, all)
               : pv_contractor_narrow(pruner->contractor,
                                      (PvContractorGoal){true, false, TOLERANCE}, boxes, all);
}

PvMask
pv_pruner_shave(PvPruner *pruner, PvBoxes *boxes, const GArray *axes)
{
    const PvMask all = pv_mask_first(boxes->count);
    return pruner->propagator != NULL ? pv_propagator_shave(pruner->propagator, boxes, axes, all)
                                      : pv_contractor_shave(pruner->contractor, boxes, axes, all);
}

guint64
pv_pruner_count_evaluations(const PvPruner *pruner)
{
    return pruner->propagator != NULL ? pv_propagator_count_evaluations(pruner->propagator)
                                      : pv_contractor_count_evaluations(pruner->contractor);
}
