/* Global optimisation by branch and bound, best box first.
 *
 * It works in rounds, whose boxes all start from the same threshold, so that the answer does not
 * depend on the threads. It has a true answer after every turn.
 */
#pragma once

#include "core/expr/formula.h"
#include "core/interval/lanes.h"
#include "core/result/result.h"

typedef struct {
    const PvGraph *graph;
    const GPtrArray *variables; /* PvVariable */
    PvNode objective;
    bool is_maximum;
    const PvFormula *constraints; /* a conjunction of no parts for none */

    PvMethod method; /* auto, basic or gradient */
    double tol;
    double eps;   /* 0 to cut as far as binary64 can */
    double relax; /* 0 for equations that hold exactly */
    /* The value alone is wanted: candidates are not narrowed or proved, nor discarded boxes kept.
     */
    bool is_value_only;

    const PvKernels *kernels;
    guint threads;
    PvBudget *budget;
    PvSteps *steps; /* or NULL */
} PvQuest;

typedef struct PvOptimiser PvOptimiser;

/* Copies the quest, and borrows what it points to. */
PvOptimiser *pv_optimiser_new(const PvQuest *quest);
void pv_optimiser_free(PvOptimiser *optimiser);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvOptimiser, pv_optimiser_free)

/* Works for a short turn, and returns whether there is another. */
bool pv_optimiser_advance(PvOptimiser *optimiser);

/* As PvOptimum has it. */
PvInterval pv_optimiser_get_value(const PvOptimiser *optimiser);

/* But for the time. */
PvStats pv_optimiser_get_stats(const PvOptimiser *optimiser);

/* These take time in proportion to the boxes.
 *
 * The candidates hold every optimiser, and those that touch are merged. A unique one holds exactly
 * one local optimiser, which is feasible, and no other point of it can be a global one. The others
 * are PV_ROOT_POSSIBLE. */
PvOptimum *pv_optimiser_dup_optimum(const PvOptimiser *optimiser);
PvRoots *pv_optimiser_dup_candidates(const PvOptimiser *optimiser);
