#include "core/run/job.h"

/* POSIX locks, since ThreadSanitizer cannot see through GLib's. */
#include <pthread.h>
#include <sys/resource.h>
#include <time.h>

#include "core/interval/rounding.h"
#include "core/run/solving.h"

#define LONGEST_WAIT_SECONDS 1e9

/* A paced task's snapshots come no more often than this, and take at most this share of its time.
 */
#define FIRST_SNAPSHOT_SECONDS 0.03
#define SNAPSHOT_SECONDS 0.1
#define SNAPSHOT_SHARE 0.05

/* How long a solver that was told to stop is waited for. */
#define PATIENCE_SECONDS 0.2

/* The address space of the libraries, and of a thread's stack and heap, however little is used. */
#define PROGRAM_BYTES ((gsize)128 << 20)
#define THREAD_BYTES ((gsize)72 << 20)
#define WATCHING_THREADS 2

struct PvJob {
    PvProblem *problem;
    PvJobSettings settings;
    PvBudget budget;
    gint64 started;
    gint references;        /* the caller's, and one for each of its threads */
    atomic_bool is_watched; /* a thread sees to it that the stop is answered */
    atomic_bool is_closing; /* the solver is making its last Result */
    atomic_bool is_dropped; /* nobody will ask for a Result */

    pthread_mutex_t lock;
    pthread_cond_t finished;
    PvResult *newest;
};

static void
release(PvJob *job)
{
    if (!g_atomic_int_dec_and_test(&job->references))
        return;
    pv_result_unref(job->newest);
    pv_problem_unref(job->problem);
    pthread_cond_destroy(&job->finished);
    pthread_mutex_destroy(&job->lock);
    g_free(job);
}

static double
get_seconds(const PvJob *job)
{
    return (double)(g_get_monotonic_time() - job->started) / G_USEC_PER_SEC;
}

static bool
is_last(const PvResult *result)
{
    return result != NULL && result->outcome != PV_OUTCOME_RUNNING;
}

static void
publish(PvJob *job, PvResult *result)
{
    if (is_last(result))
        pv_budget_advance(&job->budget, 1);

    pthread_mutex_lock(&job->lock);
    PvResult *older = NULL;
    if (!is_last(job->newest)) {
        older = job->newest;
        job->newest = pv_result_ref(result);
    }
    if (is_last(result))
        pthread_cond_broadcast(&job->finished);
    pthread_mutex_unlock(&job->lock);
    pv_result_unref(older);
}

static void
run_turns(PvJob *job, PvSolving *solving)
{
    double due = solving->is_paced ? FIRST_SNAPSHOT_SECONDS : 0;
    for (bool goes_on = true; goes_on;) {
        goes_on = solving->advance(solving);
        atomic_store(&job->is_closing, !goes_on);
        const double before = get_seconds(job);
        if (goes_on && before < due)
            continue;

        g_autoptr(PvResult) result = solving->dup_result(solving);
        const double now = get_seconds(job);
        if (result->rival == NULL)
            result->stats.seconds = now;
        publish(job, result);
        if (solving->is_paced)
            due = now + MAX(SNAPSHOT_SECONDS, (now - before) / SNAPSHOT_SHARE);
    }
}

static gpointer
solve(gpointer data)
{
    PvJob *job = data;
    PvSolving *solving = pv_solving_new(job->problem, &job->settings, &job->budget);
    run_turns(job, solving);
    solving->free(solving);
    release(job);
    pv_rounding_leave_thread();
    return NULL;
}

/* A solver that the machine has hardly let run is not to blame, and is waited for. */
static bool
wait_patiently(PvJob *job)
{
    const clock_t since = clock();
    while (!pv_job_wait(job, PATIENCE_SECONDS))
        if ((double)(clock() - since) / CLOCKS_PER_SEC >= PATIENCE_SECONDS / 2)
            return atomic_load(&job->is_closing);
    return true;
}

/* Some work cannot be interrupted, such as a call of LAPACK or MPFR. Every snapshot is true, so the
 * newest can stand for the last Result, while the solver goes on to its next look at the flag. */
static void
answer_for_solver(PvJob *job)
{
    const PvOutcome reason = atomic_load(&job->budget.reason);
    g_autoptr(PvResult) newest = pv_job_dup_result(job);
    g_autoptr(PvResult) result = newest != NULL
                                     ? pv_result_dup_restyled(newest, job->problem)
                                     : pv_solving_dup_blank(job->problem, &job->settings, reason);
    result->outcome = reason;
    if (result->rival == NULL)
        result->stats.seconds = get_seconds(job);
    else if (result->rival->outcome == PV_OUTCOME_RUNNING)
        result->rival->outcome = reason;
    publish(job, result);
}

static gpointer
watch_stop(gpointer data)
{
    PvJob *job = data;
    if (!wait_patiently(job) && !atomic_load(&job->is_dropped))
        answer_for_solver(job);
    release(job);
    pv_rounding_leave_thread();
    return NULL;
}

static void
spawn(PvJob *job, const char *name, GThreadFunc function)
{
    g_atomic_int_inc(&job->references);
    g_thread_unref(g_thread_new(name, function, job));
}

static void
stop(PvJob *job, PvOutcome reason)
{
    pv_budget_stop(&job->budget, reason);
    if (!pv_job_wait(job, 0) && !atomic_exchange(&job->is_watched, true))
        spawn(job, "pavior-stop", watch_stop);
}

static gpointer
watch_clock(gpointer data)
{
    PvJob *job = data;
    if (!pv_job_wait(job, job->settings.timeout - get_seconds(job)))
        stop(job, PV_OUTCOME_TIMEOUT);
    release(job);
    return NULL;
}

/* Under a cap on the process, as by `ulimit -v`, the budget is a third of what is left to allocate:
 * a growing array takes up to twice its size in addresses, and not all is booked. */
static gsize
limit_memory(gsize bytes, guint threads)
{
    const gsize taken = PROGRAM_BYTES + THREAD_BYTES * (threads + WATCHING_THREADS);
    static const int kinds[] = {RLIMIT_AS, RLIMIT_DATA};
    for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++) {
        struct rlimit cap;
        if (getrlimit(kinds[i], &cap) == 0 && cap.rlim_cur != RLIM_INFINITY)
            bytes = MIN(bytes, (cap.rlim_cur - MIN(taken, cap.rlim_cur / 4 * 3)) / 3);
    }
    return bytes;
}

PvJob *
pv_job_start(PvProblem *problem, const PvJobSettings *settings)
{
    PvJob *job = g_new(PvJob, 1);
    *job = (PvJob){
        .problem = pv_problem_ref(problem),
        .settings = *settings,
        .started = g_get_monotonic_time(),
        .references = 1,
        .lock = PTHREAD_MUTEX_INITIALIZER,
    };
    if (job->settings.threads == 0)
        job->settings.threads = g_get_num_processors();
    job->budget.limit = limit_memory(problem->options.memory, job->settings.threads);

    pthread_condattr_t steady;
    pthread_condattr_init(&steady);
    pthread_condattr_setclock(&steady, CLOCK_MONOTONIC);
    pthread_cond_init(&job->finished, &steady);
    pthread_condattr_destroy(&steady);

    if (settings->timeout > 0)
        spawn(job, "pavior-clock", watch_clock);
    spawn(job, "pavior-job", solve);
    return job;
}

void
pv_job_free(PvJob *job)
{
    if (job == NULL)
        return;
    atomic_store(&job->is_dropped, true);
    pv_budget_stop(&job->budget, PV_OUTCOME_CANCELLED);
    release(job);
}

void
pv_job_cancel(PvJob *job)
{
    stop(job, PV_OUTCOME_CANCELLED);
}

PvResult *
pv_job_dup_result(PvJob *job)
{
    pthread_mutex_lock(&job->lock);
    PvResult *result = job->newest != NULL ? pv_result_ref(job->newest) : NULL;
    pthread_mutex_unlock(&job->lock);
    return result;
}

double
pv_job_get_progress(PvJob *job)
{
    if (job->settings.timeout > 0)
        pv_budget_advance(&job->budget, get_seconds(job) / job->settings.timeout);
    return atomic_load(&job->budget.progress);
}

bool
pv_job_wait(PvJob *job, double seconds)
{
    const gint64 until =
        g_get_monotonic_time() + (gint64)(CLAMP(seconds, 0, LONGEST_WAIT_SECONDS) * G_USEC_PER_SEC);
    const struct timespec deadline = {until / G_USEC_PER_SEC, until % G_USEC_PER_SEC * 1000};

    pthread_mutex_lock(&job->lock);
    while (!is_last(job->newest) &&
           pthread_cond_timedwait(&job->finished, &job->lock, &deadline) == 0)
        continue;
    const bool is_done = is_last(job->newest);
    pthread_mutex_unlock(&job->lock);
    return is_done;
}

PvResult *
pv_job_run(PvProblem *problem, const PvJobSettings *settings)
{
    g_autoptr(PvJob) job = pv_job_start(problem, settings);
    pv_job_wait(job, INFINITY);
    return pv_job_dup_result(job);
}
