/* Reads a text with primes or integrals as a differential or integral equation. */
#pragma once

#include "core/lang/builder.h"
#include "core/lang/problem.h"

/* Builds the relations, once the domains are built. It sets the problem's `dynamics`, makes its
 * task `bvp` if it is one, and leaves the time and the states as the builder's variables. */
bool pv_build_dynamics(PvProblem *problem, PvBuilder *builder);
