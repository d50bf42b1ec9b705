/* The Results of `bvp`. Their roots are boxes of the sought start values, and root i has tube i. */
#pragma once

#include "core/expr/dynamics.h"
#include "core/result/reporter.h"
#include "core/result/tube.h"

/* The `details` of their tubes. */
typedef struct {
    PvAnswer base;
    double bounds[]; /* for each tube, of each state */
} PvTubeErrors;

PvTubeErrors *pv_tube_errors_new(gsize count);

/* A state of that solution is nowhere further than this from the middle of its tube. Infinite where
 * the tube does not cover the domain. */
double pv_result_get_tube_error(const PvResult *result, guint index, guint state);

/* What one side of a root is the value of: "y'(0)". */
char *pv_problem_dup_sought_name(const PvProblem *problem, guint side);

/* As pv_doubt_get_explanation(), in terms of solutions and their starts. */
const char *pv_boundary_doubt_get_explanation(PvDoubt doubt);

extern const PvReporter pv_bvp_reporter;
