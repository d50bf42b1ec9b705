/* What the picture of a differential equation shows, and over which values. */
#pragma once

#include "core/result/tube.h"

/* Tubes that are drawn as one: all those of an initial value problem, or that of one solution of a
 * boundary value problem. It borrows them. */
typedef struct {
    const PvTube *const *tubes;
    guint count;
    PvInterval span; /* the time that all of them cover; maybe empty */
} PvBundle;

PvBundle pv_bundle_make(const GPtrArray *tubes, guint first, guint count);

guint pv_result_count_bundles(const PvResult *result);
PvBundle pv_result_get_bundle(const PvResult *result, guint index);

/* Over the part of `time` in its span. */
PvInterval pv_bundle_enclose(const PvBundle *bundle, guint state, PvInterval time);

/* No solution in it is further than this from the middle of its tube, at any time. */
double pv_bundle_bound_error(const PvBundle *bundle, guint state);

/* The earlier (0) or later end of the tube that reaches least far that way. */
const PvTubeEnd *pv_bundle_get_end(const PvBundle *bundle, guint end);

/* Of states or iterates: first <= i < end. */
typedef struct {
    guint first;
    guint end;
} PvIndices;

/* Whether both axes are states. */
static inline bool
pv_problem_shows_phase(const PvProblem *problem)
{
    return problem->dynamics != NULL && problem->options.axes[0] != 0;
}

/* Those along axis 0 or 1; none along time. */
PvIndices pv_problem_get_shown_states(const PvProblem *problem, guint axis);

/* About when the start values hold. */
double pv_problem_get_origin(const PvProblem *problem);

/* Of Picard's iterates: how many, from the first on, test a tube that the problem gives; and those
 * that a step shows. None by other methods. */
guint pv_result_count_trial_iterates(const PvResult *result);
PvIndices pv_result_get_step_iterates(const PvResult *result, const PvStep *step);

/* All that is proved, but for the end of a blow-up, which would flatten the rest. */
PvView pv_result_get_flow_view(const PvResult *result);

/* That of one bundle alone. */
PvView pv_result_get_bundle_view(const PvResult *result, guint index);

/* Closes in on a stretch of Picard's iteration, and holds still over other steps. */
PvView pv_result_get_flow_step_view(const PvResult *result, const PvStep *step);
