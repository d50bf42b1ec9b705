/* Quick rough pavings, by which the real one is planned. They go level by level on one thread, so
 * that what they find does not depend on the clock. */
#pragma once

#include "core/solve/paver.h"

/* Sets `hull`, one interval per variable, to a box around the sets of all layers. */
void pv_scout_hull(PvProblem *problem, const PvPaverSettings *settings, PvBudget *budget,
                   PvInterval *hull);

/* The power of 2, at least 1, by which the `fine` widths must grow for a paving to stay within
 * about so many undecided boxes in focus; fewer, where a box takes many evaluations. */
double pv_scout_coarsening(PvProblem *problem, const PvPaverSettings *settings, PvBudget *budget,
                           double boxes);
