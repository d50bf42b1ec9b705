/* A Job solves a Problem on threads of its own, and publishes ever finer Results.
 *
 * Only pv_job_wait() blocks. Any thread may call any of these.
 */
#pragma once

#include "core/interval/isa.h"
#include "core/result/result.h"

typedef struct {
    guint threads;  /* 0 for one per core */
    double timeout; /* in seconds; 0 for none */
    PvIsa isa;

    /* The picture that the result is for. Without `eps`, boxes in the view are split down to a
     * pixel, and the rest of the domain more coarsely. A variable of its axes that has no
     * domain takes its side of the view. With 0 pixels, the picture is the exported figure that
     * the problem's options describe. */
    PvView view;
    guint pixels_x;
    guint pixels_y;
} PvJobSettings;

typedef struct PvJob PvJob;

PvJob *pv_job_start(PvProblem *problem, const PvJobSettings *settings);

/* Cancels the job and lets go of it. Its threads end by themselves. */
void pv_job_free(PvJob *job);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvJob, pv_job_free)

/* Asks it to stop. A last Result, with the rest as undecided, follows within milliseconds. Where
 * the solver cannot be interrupted, it is the newest snapshot, or a blank one, after 0.2 s. */
void pv_job_cancel(PvJob *job);

/* The newest Result, or NULL before the first. The last one is not PV_OUTCOME_RUNNING. It is
 * cheap enough to ask on every frame. */
PvResult *pv_job_dup_result(PvJob *job);

/* An estimate from 0 to 1 that never falls. */
double pv_job_get_progress(PvJob *job);

/* Waits at most `seconds` (which may be INFINITY) for the last Result; true once it is there. */
bool pv_job_wait(PvJob *job, double seconds);

/* Starts a job, waits for it and returns its last Result. */
PvResult *pv_job_run(PvProblem *problem, const PvJobSettings *settings);
