/* Moore's interval Picard iteration, for differential equations and those of Volterra.
 *
 * It goes from the origin to each end of the domain in stretches, each as long as the inclusion
 * test, the contraction test and the accuracy allow. Where only uniqueness fails it ends the tube
 * there, but goes on to enclose all the solutions that there are.
 */
#pragma once

#include "core/expr/dynamics.h"
#include "core/result/picard.h"

typedef struct {
    guint degree; /* from 1 to PV_MOST_DEGREE */
    /* What all stretches together may lose to degree reduction, times max(1, size of the state).
     * A low degree is allowed more. */
    double tol;
} PvPicardSettings;

/* One thread's. It borrows its arguments; `steps` may be NULL. */
typedef struct PvPicard PvPicard;

PvPicard *pv_picard_new(const PvGraph *graph, const PvDynamics *dynamics, PvPicardSettings settings,
                        PvBudget *budget, PvSteps *steps);
void pv_picard_free(PvPicard *picard);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvPicard, pv_picard_free)

/* Tries one stretch. Returns whether there is more to do. */
bool pv_picard_advance(PvPicard *picard);

/* One tube, with a PvPicardProof for details. */
PvTubes *pv_picard_dup_tubes(const PvPicard *picard);

PvStats pv_picard_get_stats(const PvPicard *picard);
