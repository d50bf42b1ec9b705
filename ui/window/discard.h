/* Letting go of large things on another thread: freeing a gigabyte would stall the main loop.
 *
 * Each takes over one reference, or NULL, and suits g_clear_pointer().
 */
#pragma once

#include "core/run/job.h"

void pv_discard_problem(PvProblem *problem);
void pv_discard_result(PvResult *result);

/* The job is cancelled before this returns. */
void pv_discard_job(PvJob *job);
