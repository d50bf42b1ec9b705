/* Set inversion: paves a problem's domain into inside, outside and undecided boxes.
 *
 * It works in passes, each some levels of bisection deeper than the last, and has a true Result
 * after every one. The finished paving depends neither on the threads nor on where passes ended.
 */
#pragma once

#include "core/result/result.h"
#include "core/solve/rules.h"

typedef struct PvPaver PvPaver;

/* Borrows the problem and the budget. */
PvPaver *pv_paver_new(PvProblem *problem, const PvPaverSettings *settings, PvBudget *budget);
void pv_paver_free(PvPaver *paver);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvPaver, pv_paver_free)

/* Before the first pass: its Results are to have steps. Until their record is full, it works on one
 * thread and finishes each level of bisection before the next. The paving is the same. */
void pv_paver_record_steps(PvPaver *paver);

/* Runs the next pass, unless the paver has ended. Returns whether there is another. */
bool pv_paver_refine(PvPaver *paver);

/* The same for a pass of one level, so that where the passes end does not depend on the clock. */
bool pv_paver_step(PvPaver *paver);

/* After a pass. It has the outcome, the stats, the method, the domain, the pavings and the steps;
 * the rest is the caller's to fill in. */
PvResult *pv_paver_dup_result(const PvPaver *paver);
