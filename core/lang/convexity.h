/* What `convex` asks of a problem. */
#pragma once

#include "core/lang/problem.h"
#include "core/lang/wishes.h"

#define PV_MAX_CONVEX_VARIABLES 100

/* Checks that the domain is a box with an interior. With one or two variables the problem becomes
 * a paving too, of the points where f is twice differentiable with a positive semidefinite Hessian.
 */
bool pv_convexity_settle(PvProblem *problem, const PvWishes *wishes, PvReport *report);
