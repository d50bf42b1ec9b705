/* Shrinks boxes around the points at which a formula is true, or around those at which it is false:
 * what is cut away is then outside the set, or inside it. */
#pragma once

#include "core/contract/tester.h"

/* A formula compiled for this. It never changes, and borrows the graph and the formula. */
typedef struct PvContraction PvContraction;

/* `inputs` holds the PvNode of each side of the boxes. */
PvContraction *pv_contraction_new(const PvGraph *graph, const PvFormula *formula,
                                  const GArray *inputs, PvAllowance *allowance);
void pv_contraction_free(PvContraction *contraction);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvContraction, pv_contraction_free)

/* The bytes that a contractor of it takes. */
gsize pv_contraction_get_contractor_size(const PvContraction *contraction);

/* One thread's workspace. It borrows its arguments; `stop` may be NULL. */
typedef struct PvContractor PvContractor;

PvContractor *pv_contractor_new(const PvContraction *contraction, const PvKernels *kernels,
                                const atomic_bool *stop);
void pv_contractor_free(PvContractor *contractor);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvContractor, pv_contractor_free)

typedef struct {
    bool is_true;     /* which points to keep */
    bool shaves;      /* 3B: after propagating, refute slices at the ends of each side */
    double tolerance; /* propagation has reached its fixed point when no side loses this share */
} PvContractorGoal;

/* Narrows the `alive` boxes, at most PV_LANES. Returns those that may still have a point to keep;
 * the bounds of the others mean nothing. */
PvMask pv_contractor_narrow(PvContractor *contractor, PvContractorGoal goal, PvBoxes *boxes,
                            PvMask alive);

/* The same for the true points, by constructive disjunction on the sides `axes`; see pruner.h. */
PvMask pv_contractor_shave(PvContractor *contractor, PvBoxes *boxes, const GArray *axes,
                           PvMask alive);

/* Passes over the formula, on one box each. */
guint64 pv_contractor_count_evaluations(const PvContractor *contractor);
