/* Starts a flow at the origin of its dynamics. Start values that depend on parameters are tied to
 * them by the mean value theorem, so that y(0) = a, y'(0) = -a is a line and no square. */
#pragma once

#include "core/solve/flow.h"

/* One thread's workspace. It borrows its arguments. */
typedef struct PvLauncher PvLauncher;

PvLauncher *pv_launcher_new(const PvGraph *graph, const PvDynamics *dynamics);
void pv_launcher_free(PvLauncher *self);

/* `box` is a part of that of pv_dynamics_get_start(). Its states are narrowed to what its
 * parameters allow. */
void pv_launcher_start(PvLauncher *self, PvFlow *flow, PvInterval *box);
