/* Heavy work at a lower priority than the window, so that frames come on time while it fills every
 * core. Threads that the work starts inherit that priority. */
#pragma once

#include <gio/gio.h>

#include "core/run/job.h"

/* As g_task_run_in_thread(). There are few such threads, so it is for tasks that end soon. */
void pv_task_run_in_background(GTask *task, GTaskThreadFunc function);

/* The same on a thread of its own, for a task that may not. */
void pv_task_run_aside(GTask *task, GTaskThreadFunc function);

/* As pv_job_start(). */
void pv_job_start_in_background(PvProblem *problem, const PvJobSettings *settings,
                                GCancellable *cancellable, GAsyncReadyCallback callback,
                                gpointer data);

/* NULL if it was cancelled. */
PvJob *pv_job_start_finish(GAsyncResult *outcome);
