/* From a problem and the picture it is solved for, to the domain and the box widths of each axis.
 */
#pragma once

#include "core/run/job.h"
#include "core/search/grid.h"

/* The settings with the picture filled in, where they leave it to the problem's options. */
PvJobSettings pv_resolve_picture(const PvProblem *problem, const PvJobSettings *settings);

/* One for each variable. `settings` has its picture. */
PvAxis *pv_resolve_axes(const PvProblem *problem, const PvJobSettings *settings);
