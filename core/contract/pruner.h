/* How the searches for roots and optima shrink boxes around the solutions of a formula: by a
 * network where the formula has one, and else by the general contractor.
 *
 * Shaving is constructive disjunction: a side is cut into slices, each slice is propagated, and the
 * box becomes the hull of what is left of them, on every side.
 */
#pragma once

#include "core/contract/contractor.h"
#include "core/contract/propagator.h"

/* It never changes, and has one of the two. */
typedef struct {
    PvNetwork *network;
    PvContraction *contraction;
    guint dimension;
} PvPruning;

/* As for pv_contraction_new(). */
PvPruning pv_pruning_make(const PvGraph *graph, const PvFormula *formula, const GArray *inputs,
                          PvAllowance *allowance);
void pv_pruning_clear(PvPruning *pruning);
gsize pv_pruning_get_pruner_size(const PvPruning *pruning);

/* One thread's workspace. */
typedef struct {
    PvPropagator *propagator;
    PvContractor *contractor;
} PvPruner;

/* Borrows its arguments. */
void pv_pruner_init(PvPruner *pruner, const PvPruning *pruning, const PvKernels *kernels,
                    const atomic_bool *stop);
void pv_pruner_clear(PvPruner *pruner);

/* Both narrow at most PV_LANES boxes, and return those that may still hold a solution. `axes` holds
 * the guint of each side to shave by. */
PvMask pv_pruner_propagate(PvPruner *pruner, PvBoxes *boxes);
PvMask pv_pruner_shave(PvPruner *pruner, PvBoxes *boxes, const GArray *axes);

guint64 pv_pruner_count_evaluations(const PvPruner *pruner);
