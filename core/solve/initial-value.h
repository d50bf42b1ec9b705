/* The solver of `ode` by the methods taylor and auto: a flow from the origin to either end.
 *
 * `auto` also splits a wide start box, where its curvature costs width or ends the proof. And since
 * the solutions of one scalar equation never cross, it bounds their final values by the outer two.
 */
#pragma once

#include "core/result/tube.h"

/* It borrows its arguments. `steps` may be NULL; they are those of the whole start box. */
typedef struct PvInitialValue PvInitialValue;

PvInitialValue *pv_initial_value_new(const PvProblem *problem, PvBudget *budget, PvSteps *steps);
void pv_initial_value_free(PvInitialValue *self);

/* A few steps. Returns whether there are more. */
bool pv_initial_value_advance(PvInitialValue *self);

/* All of them end at the same times. */
PvTubes *pv_initial_value_dup_tubes(const PvInitialValue *self);

PvStats pv_initial_value_get_stats(const PvInitialValue *self);
