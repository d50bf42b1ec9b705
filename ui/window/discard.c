#include "ui/window/discard.h"

typedef struct {
    PvProblem *problem;
    PvResult *result;
    PvJob *job;
} Litter;

static void
sweep(gpointer data, G_GNUC_UNUSED gpointer unused)
{
    g_autofree Litter *litter = data;

    g_clear_pointer(&litter->job, pv_job_free);
    g_clear_pointer(&litter->result, pv_result_unref);
    g_clear_pointer(&litter->problem, pv_problem_unref);
}

static void
discard(Litter litter)
{
    static GThreadPool *sweeper;

    if (g_once_init_enter(&sweeper))
        g_once_init_leave(&sweeper, g_thread_pool_new(sweep, NULL, 1, TRUE, NULL));
    g_thread_pool_push(sweeper, g_memdup2(&litter, sizeof litter), NULL);
}

void
pv_discard_problem(PvProblem *problem)
{
    discard((Litter){.problem = problem});
}

void
pv_discard_result(PvResult *result)
{
    discard((Litter){.result = result});
}

void
pv_discard_job(PvJob *job)
{
    if (job != NULL)
        pv_job_cancel(job);
    discard((Litter){.job = job});
}
