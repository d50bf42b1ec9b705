/* From `with` statements and overrides to PvOptions. */
#pragma once

#include "core/lang/builder.h"
#include "core/lang/problem.h"
#include "core/lang/wishes.h"

/* The most pixels along a side of an exported figure, and in all. */
#define PV_MAX_FIGURE_SIDE 16384
#define PV_MAX_FIGURE_PIXELS 100000000

/* Sets the options of `problem` and of its layers, of which it has at least one. What depends on
 * the task or the variables is left in `wishes`. */
bool pv_build_options(PvBuilder *builder, PvProblem *problem, PvWishes *wishes);
