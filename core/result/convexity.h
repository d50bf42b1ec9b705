/* What `convex` proves about a function and its Hessian over the domain. */
#pragma once

#include "core/result/spectrum.h"

/* Whether a Hessian is positive definite, and semidefinite, at every point. */
typedef struct {
    PvReply definite;
    PvReply semidefinite;
    /* NULL, or a point of the domain where it is not definite; nor semidefinite, if that is "no".
     * The function is twice differentiable around it. */
    double *witness;
} PvBending;

typedef struct {
    /* Each `outer` holds that eigenvalue at every point, and each number of `inner` is taken. */
    PvSpectrum spectrum;
    PvBending upward;   /* of f */
    PvBending downward; /* of -f */
    bool is_smooth;     /* f is proved twice differentiable on the whole domain */
    double *hole;       /* NULL, or a point of the domain where f has no value */
} PvConvexity;

/* It knows nothing yet. */
PvConvexity *pv_convexity_new(guint order);
PvConvexity *pv_convexity_dup(const PvConvexity *convexity);

static inline const PvConvexity *
pv_result_get_convexity(const PvResult *result)
{
    return (const PvConvexity *)result->answer;
}

/* Whether its picture is a bar for each eigenvalue. */
static inline bool
pv_problem_shows_spectrum(const PvProblem *problem)
{
    return problem->task == PV_TASK_EIGEN ||
           (problem->task == PV_TASK_CONVEX && !problem->is_paved);
}

/* What the boxes of a class are called in a legend: "convex", "not convex". It is static. */
const char *pv_convexity_name_class(const PvProblem *problem, PvClass class);

/* For a box by itself: "Convex on this box". */
const char *pv_convexity_get_heading(const PvProblem *problem, PvClass class);

/* What is proved about such a box, in a sentence. */
const char *pv_convexity_explain_class(const PvProblem *problem, PvClass class);

/* Without and with a paving. */
extern const PvReporter pv_convexity_reporters[2];
