#include "core/contract/pruner.h"

#define SLICES 4U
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
    *pruner = (PvPruner){.stop = stop};
    if (pruning->network != NULL) {
        pruner->propagator = pv_propagator_new(pruning->network, kernels, stop);
        return;
    }
    pruner->contractor = pv_contractor_new(pruning->contraction, kernels, stop);
    pv_boxes_init(&pruner->slices, pruning->dimension, PV_LANES);
}

void
pv_pruner_clear(PvPruner *pruner)
{
    pv_propagator_free(pruner->propagator);
    pv_contractor_free(pruner->contractor);
    pv_boxes_clear(&pruner->slices);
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

/* The slices cover a bounded side whatever the rounding, since neighbours share their end. */
static void
add_slices(PvBoxes *slices, const PvBoxes *boxes, guint lane, guint sliced)
{
    const guint first = slices->count;
    slices->count += SLICES;
    for (guint axis = 0; axis < boxes->dimension; axis++)
        for (guint place = first; place < slices->count; place++)
            pv_boxes_set_side(slices, place, axis, pv_boxes_get_side(boxes, lane, axis));

    const PvInterval side = pv_boxes_get_side(boxes, lane, sliced);
    double cut = side.lo;
    for (guint i = 1; i < SLICES; i++) {
        const double share = (double)i / SLICES;
        cut = CLAMP((1 - share) * side.lo + share * side.hi, cut, side.hi);
        pv_boxes_hi(slices, sliced)[first + i - 1] = pv_boxes_lo(slices, sliced)[first + i] = cut;
    }
}

static void
take_hull(PvBoxes *boxes, guint lane, const PvBoxes *slices, PvMask chosen)
{
    for (guint axis = 0; axis < boxes->dimension; axis++) {
        PvInterval hull = PV_EMPTY;
        for (PvMask rest = chosen; rest != 0;)
            hull = pv_interval_hull(hull, pv_boxes_get_side(slices, pv_mask_take(&rest), axis));
        pv_boxes_set_side(boxes, lane, axis, hull);
    }
}

static PvMask
shave_side(PvPruner *pruner, PvBoxes *boxes, guint axis, PvMask alive)
{
    PvBoxes *slices = &pruner->slices;
    for (PvMask waiting = alive; waiting != 0;) {
        PvMask loaded = 0;
        for (slices->count = 0; waiting != 0 && slices->count < PV_LANES;) {
            const guint lane = pv_mask_take(&waiting);
            if (!pv_interval_is_bounded(pv_boxes_get_side(boxes, lane, axis)))
                continue;
            add_slices(slices, boxes, lane, axis);
            loaded |= pv_mask_of(lane);
        }

        const PvMask left = pv_pruner_propagate(pruner, slices);
        for (guint first = 0; loaded != 0; first += SLICES) {
            const guint lane = pv_mask_take(&loaded);
            const PvMask own = left & pv_mask_first(SLICES) << first;
            if (own != 0)
                take_hull(boxes, lane, slices, own);
            else
                alive &= ~pv_mask_of(lane);
        }
    }
    return alive;
}

PvMask
pv_pruner_shave(PvPruner *pruner, PvBoxes *boxes, const GArray *axes)
{
    PvMask alive = pv_mask_first(boxes->count);
    if (pruner->propagator != NULL)
        return pv_propagator_shave(pruner->propagator, boxes, axes, alive);
    for (guint i = 0; i < axes->len && !pv_is_stopped(pruner->stop); i++)
        alive = shave_side(pruner, boxes, g_array_index(axes, guint, i), alive);
    return alive;
}

guint64
pv_pruner_count_evaluations(const PvPruner *pruner)
{
    return pruner->propagator != NULL ? pv_propagator_count_evaluations(pruner->propagator)
                                      : pv_contractor_count_evaluations(pruner->contractor);
}
