/* Reads a text with primes or integrals as a differential or integral equation. */
#pragma once

#include "core/lang/builder.h"
#include "core/lang/problem.h"
#include "core/lang/wishes.h"

/* Refuses the statements that such a text cannot have, and makes the task `ode`. */
bool pv_choose_dynamics(PvProblem *problem, const PvScript *script, PvReport *report);

/* Builds the relations, once the domains are built. It sets the problem's `dynamics`, makes its
 * task `bvp` if it is one, and leaves the time and the states as the builder's variables. */
bool pv_build_dynamics(PvProblem *problem, PvBuilder *builder);

/* The rows of the two tasks. */
bool pv_dynamics_settle(PvProblem *problem, const PvWishes *wishes, PvReport *report);
char *pv_dynamics_object(const PvProblem *problem, PvMethod method);
