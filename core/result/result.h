/* A Result: what a solver has proved so far. It never changes, and threads may share it.
 *
 * Every Result is true by itself, finished or not: work still to do counts as undecided.
 */
#pragma once

#include "core/lang/problem.h"
#include "core/result/paving.h"
#include "core/search/budget.h"

typedef struct {
    guint64 boxes;       /* tested */
    guint64 evaluations; /* of the constraints, on a box */
    double seconds;
    guint threads;
    gsize bytes; /* that the solver holds */
} PvStats;

typedef struct {
    PvProblem *problem;
    PvOutcome outcome;
    PvStats stats;
    PvInterval *domain; /* the hull of what was paved, one interval per variable */
    PvView view;        /* the rectangle of the first two variables that it was made for */
    GPtrArray *pavings; /* PvPaving, one per layer of the problem */

    gint references;
} PvResult;

/* An empty one, for a solver to fill. */
PvResult *pv_result_new(PvProblem *problem);

PvResult *pv_result_ref(PvResult *result);
void pv_result_unref(PvResult *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvResult, pv_result_unref)

static inline const PvPaving *
pv_result_get_paving(const PvResult *result, guint layer)
{
    return g_ptr_array_index(result->pavings, layer);
}
