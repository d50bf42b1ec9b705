/* What the picture of a range shows, and over which values. */
#pragma once

#include "core/result/range.h"

typedef enum {
    PV_RANGE_GRAPH, /* one variable across, and the values up */
    PV_RANGE_MAP,   /* two variables */
    PV_RANGE_BARS,  /* the values across, and nothing up */
    PV_RANGE_IMAGE, /* the values of two terms */
} PvRangePicture;

PvRangePicture pv_problem_get_range_picture(const PvProblem *problem);

/* Whether it is a range whose picture has values, not variables, along its first axis. */
bool pv_problem_shows_values(const PvProblem *problem);

/* Whether it shows values, of terms that are too large for a quick look. */
bool pv_problem_defies_guess(const PvProblem *problem);

/* The home view, by a quick look at the terms, where `domain` is that of the variables. */
PvView pv_problem_guess_range_view(const PvProblem *problem, PvView domain);

/* The values of a term that are worth showing, with a margin: its range, and its enclosures as far
 * as they do not dwarf that. An unbounded end gives way to that of `guess`. */
PvInterval pv_result_frame_values(const PvResult *result, guint term, PvInterval guess);

/* `home`, fitted to what is proved. */
PvView pv_result_get_range_view(const PvResult *result, PvView home);
