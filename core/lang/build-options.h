/* From `with` statements and overrides to PvOptions. */
#pragma once

#include "core/lang/builder.h"
#include "core/lang/options.h"

/* The most pixels along a side of an exported figure, and in all. */
#define PV_MAX_FIGURE_SIDE 16384
#define PV_MAX_FIGURE_PIXELS 100000000

/* `overrides` is as for pv_problem_parse(). */
bool pv_build_options(PvBuilder *builder, const char *const *overrides, PvOptions *options);
