/* Set inversion: paves a problem's domain into inside, outside and undecided boxes.
 *
 * It works in passes, each some levels of bisection deeper than the last, and has a true Result
 * after every one. The finished paving depends neither on the threads nor on where passes ended.
 */
#pragma once

#include "core/result/result.h"
#include "core/search/grid.h"

typedef struct {
    /* One per variable. Where a variable has a domain in the text, `domain` is its hull. */
    const PvAxis *axes;
    guint threads;
    PvIsa isa;
} PvPaverSettings;

typedef struct PvPaver PvPaver;

/* Borrows the problem and the budget. */
PvPaver *pv_paver_new(PvProblem *problem, const PvPaverSettings *settings, PvBudget *budget);
void pv_paver_free(PvPaver *paver);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvPaver, pv_paver_free)

/* Runs the next pass. Until a Result is no longer PV_OUTCOME_RUNNING there is another. The caller
 * fills in its `view` and `seconds`. */
PvResult *pv_paver_refine(PvPaver *paver);
