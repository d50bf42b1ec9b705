#include "ui/window/background.h"

#include <sys/resource.h>
#include <unistd.h>

#include "ui/window/discard.h"

/* A rendering, one that is being cancelled, and the start of a job. */
#define THREADS 3

/* Enough to give way to frames, and not so much as to starve beside other programs. */
#define NICENESS 8

typedef struct {
    GTask *task;
    GTaskThreadFunc function;
} Chore;

/* Only Linux has a niceness for each thread. If it cannot be set, frames are merely less even. */
static void
give_way(void)
{
#ifdef __linux__
    setpriority(PRIO_PROCESS, gettid(), getpriority(PRIO_PROCESS, getpid()) + NICENESS);
#endif
}

static void
run(gpointer data, G_GNUC_UNUSED gpointer unused)
{
    g_autofree Chore *chore = data;
    g_autoptr(GTask) task = chore->task;

    give_way();
    chore->function(task, g_task_get_source_object(task), g_task_get_task_data(task),
                    g_task_get_cancellable(task));
}

void
pv_task_run_in_background(GTask *task, GTaskThreadFunc function)
{
    /* Its threads are its own: a niceness cannot be taken back, so GLib must not lend them on. */
    static GThreadPool *pool;
    const Chore chore = {g_object_ref(task), function};

    if (g_once_init_enter(&pool))
        g_once_init_leave(&pool, g_thread_pool_new(run, NULL, THREADS, TRUE, NULL));
    g_thread_pool_push(pool, g_memdup2(&chore, sizeof chore), NULL);
}

static gpointer
run_alone(gpointer chore)
{
    run(chore, NULL);
    return NULL;
}

void
pv_task_run_aside(GTask *task, GTaskThreadFunc function)
{
    const Chore chore = {g_object_ref(task), function};

    g_thread_unref(g_thread_new("aside", run_alone, g_memdup2(&chore, sizeof chore)));
}

typedef struct {
    PvProblem *problem;
    PvJobSettings settings;
} Order;

static void
start_job(GTask *task, G_GNUC_UNUSED gpointer source, gpointer data,
          G_GNUC_UNUSED GCancellable *cancellable)
{
    const Order *order = data;
    g_autoptr(PvProblem) problem = order->problem;

    g_task_return_pointer(task, pv_job_start(problem, &order->settings),
                          (GDestroyNotify)pv_discard_job);
}

void
pv_job_start_in_background(PvProblem *problem, const PvJobSettings *settings,
                           GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data)
{
    g_autoptr(GTask) task = g_task_new(NULL, cancellable, callback, data);
    const Order order = {pv_problem_ref(problem), *settings};

    g_task_set_task_data(task, g_memdup2(&order, sizeof order), g_free);
    pv_task_run_in_background(task, start_job);
}

PvJob *
pv_job_start_finish(GAsyncResult *outcome)
{
    return g_task_propagate_pointer(G_TASK(outcome), NULL);
}
