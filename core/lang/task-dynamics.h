/* What the tasks `ode` and `bvp` ask of a text and of its options. */
#pragma once

#include "core/lang/problem.h"
#include "core/lang/syntax.h"
#include "core/lang/wishes.h"

/* Refuses the statements that such a text cannot have, and makes the task `ode`. */
bool pv_choose_dynamics(PvProblem *problem, const PvScript *script, PvReport *report);

/* The rows of the two tasks. */
bool pv_dynamics_settle(PvProblem *problem, const PvWishes *wishes, PvReport *report);
char *pv_dynamics_object(const PvProblem *problem, PvMethod method);
