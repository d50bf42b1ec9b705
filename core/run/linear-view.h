/* What the picture of a linear system shows, and over which values. Its unknowns have no domains,
 * so the view comes from the Result. */
#pragma once

#include "core/result/linear.h"

typedef enum {
    PV_LINEAR_LINE,    /* one unknown across, and a bar for each method */
    PV_LINEAR_PLANE,   /* two unknowns, or a projection on two */
    PV_LINEAR_SOLID,   /* three unknowns */
    PV_LINEAR_PROFILE, /* the unknowns across, numbered from 1, and their values up */
} PvLinearPicture;

/* The steps of a solid are shown in the plane. */
PvLinearPicture pv_problem_get_linear_picture(const PvProblem *problem);

/* Whether its two axes are of unknowns that should be about equally large. */
bool pv_problem_has_even_unknowns(const PvProblem *problem);

/* The set, and the enclosures as far as they do not dwarf it. */
PvView pv_result_get_linear_view(const PvResult *result);

/* The same for one unknown, as an axis of a solid. */
PvInterval pv_result_get_linear_extent(const PvResult *result, guint unknown);

/* With room for all steps of the method, as far as they do not dwarf it, and always for this one.
 */
PvView pv_result_get_linear_step_view(const PvResult *result, guint step);
