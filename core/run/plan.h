/* From a problem and the picture it is solved for, to the domain and the box widths of each axis.
 */
#pragma once

#include "core/run/job.h"
#include "core/search/grid.h"

typedef struct PvPlan PvPlan;

/* Borrows the problem. With an unbounded domain or more than two variables, it first paves roughly
 * to find where the set lies and how fine a paving is affordable, as far as the budget lets it. */
PvPlan *pv_plan_new(PvProblem *problem, const PvJobSettings *settings, PvBudget *budget);
void pv_plan_free(PvPlan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvPlan, pv_plan_free)

/* One for each variable. An `eps` of 0 is one pixel. */
PvAxis *pv_plan_dup_axes(const PvPlan *plan, double eps);

/* Fills in what a paver's Result lacks. */
void pv_plan_describe(const PvPlan *plan, double eps, PvResult *result);
