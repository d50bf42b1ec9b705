/* Finds all solutions of a boundary value problem whose sought start values lie in their ranges.
 *
 * Boxes are examined in batches on all threads, and their outcomes taken in the order of the queue,
 * so the answer does not depend on the number of threads.
 */
#pragma once

#include "core/result/tube.h"

typedef struct PvBoundaryValue PvBoundaryValue;

/* Steps in shots that halted, since the last new solution. */
#define PV_USUAL_MOST_WASTE 400000

/* Borrows its arguments. 0 threads are one per core. After `most_waste` it gives up every box whose
 * shots halt, as PV_DOUBT_ESCAPE. */
PvBoundaryValue *pv_boundary_value_new(const PvProblem *problem, guint threads, guint most_waste,
                                       PvBudget *budget);
void pv_boundary_value_free(PvBoundaryValue *self);

/* Returns whether there is more to do. */
bool pv_boundary_value_advance(PvBoundaryValue *self);

/* Boxes of the sought values that hold all solutions, sorted. For each it adds a tube to `tubes`,
 * which may have no pieces. That of a box where a solution only `exists` is of one solution. */
PvRoots *pv_boundary_value_dup_roots(const PvBoundaryValue *self, PvTubes *tubes);

PvStats pv_boundary_value_get_stats(const PvBoundaryValue *self);
