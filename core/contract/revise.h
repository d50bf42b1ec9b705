/* HC4-revise: narrows boxes by one comparison, with a forward and a backward pass over its tape. */
#pragma once

#include "core/contract/compare.h"
#include "core/interval/calculator.h"

/* A comparison compiled for this. It never changes. */
typedef struct {
    PvRelation relation;
    PvTape *tape;
    GArray *axes; /* guint: the side of the boxes for each input of the tape */
} PvRevision;

/* `axes` maps the PvNodeInfo of each variable to its side of the boxes. */
PvRevision *pv_revision_new(const PvGraph *graph, const PvFormula *comparison, GHashTable *axes);
void pv_revision_free(PvRevision *revision);

/* One thread's registers, for any revision with at most so many. */
typedef struct {
    PvCalculator calculator;
    const atomic_bool *stop;
    PvLanes *registers;
    bool *is_constant;
    double *storage;
} PvReviser;

void pv_reviser_init(PvReviser *reviser, guint register_count, const PvKernels *kernels,
                     const atomic_bool *stop);
void pv_reviser_clear(PvReviser *reviser);

/* Narrows the `alive` boxes, at most PV_LANES, and keeps every point at which the comparison is
 * `is_true`. Returns those that may still have such a point. */
PvMask pv_reviser_narrow(PvReviser *reviser, const PvRevision *revision, bool is_true,
                         PvBoxes *boxes, PvMask alive);
