/* Propagation and shaving on a network. Slices of many boxes stream through the lanes: as soon as
 * one is refuted or stops shrinking, the next takes its lane. What becomes of a box depends on it
 * alone. It belongs to one thread. */
#pragma once

#include <stdatomic.h>

#include "core/contract/network.h"
#include "core/interval/boxes.h"

typedef struct PvPropagator PvPropagator;

/* Borrows its arguments. */
PvPropagator *pv_propagator_new(const PvNetwork *network, const PvKernels *kernels,
                                const atomic_bool *stop);
void pv_propagator_free(PvPropagator *propagator);

/* Both narrow the `alive` boxes, at most PV_LANES, and return those that may still hold a solution.
 * The second shaves by the sides `axes`, one after the other; see pruner.h. */
PvMask pv_propagator_narrow(PvPropagator *propagator, PvBoxes *boxes, PvMask alive);
PvMask pv_propagator_shave(PvPropagator *propagator, PvBoxes *boxes, const GArray *axes,
                           PvMask alive);

/* Rounds, on one box each. */
guint64 pv_propagator_count_evaluations(const PvPropagator *propagator);
