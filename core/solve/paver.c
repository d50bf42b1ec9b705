#include "core/solve/paver.h"

#include "core/solve/pave-worker.h"

/* A pass is planned to take this many times the tests of all before it, so that retracing them
 * costs little; and at least this long, since nobody could see more snapshots. */
#define PASS_GROWTH 8
#define SHORTEST_PASS_SECONDS 0.01

/* The plan is a guess, which this keeps from going far wrong. */
#define MOST_LEVELS_A_PASS 12

/* Before the cost of a test is known. */
#define FIRST_PASS_BOXES 256

struct PvPaver {
    PvProblem *problem;
    PvPaveTask task;
    GPtrArray *workers; /* PvPaveWorker */
    PvSearch *search;
    PvTally *totals; /* for each layer */
    PvSteps *steps;  /* or NULL */

    PvOutcome outcome;
    gint64 microseconds; /* spent so far */
    guint64 waiting;
    double growth; /* of the waiting boxes, from one level to the next */
};

static const GArray *
get_pieces(const PvProblem *problem, guint axis)
{
    return pv_problem_get_variable(problem, axis)->pieces;
}

/* A root for each way to choose one piece of every domain. */
static PvTree *
plant_tree(const PvProblem *problem, const PvAxis *axes)
{
    const guint dimension = problem->variables->len;
    guint root_count = 1;
    for (guint axis = 0; axis < dimension; axis++)
        root_count *= get_pieces(problem, axis)->len;

    PvTree *tree = pv_tree_new(dimension, root_count, problem->layers->len);
    for (guint axis = 0, period = 1; axis < dimension; axis++) {
        const GArray *pieces = get_pieces(problem, axis);
        tree->is_integer[axis] = axes[axis].is_integer;
        for (gsize root = 0; root < root_count; root++)
            tree->roots[root * dimension + axis] =
                pieces->len == 1
                    ? axes[axis].domain
                    : g_array_index(pieces, PvPiece, root / period % pieces->len).outer;
        period *= pieces->len;
    }
    return tree;
}

PvPaver *
pv_paver_new(PvProblem *problem, const PvPaverSettings *settings, PvBudget *budget)
{
    const gint64 started = g_get_monotonic_time();
    const guint dimension = problem->variables->len;
    PvPaver *paver = g_new0(PvPaver, 1);
    paver->problem = problem;
    paver->task = (PvPaveTask){
        .rules = pv_rules_new(problem, settings, budget),
        .tree = plant_tree(problem, settings->axes),
        .budget = budget,
    };

    paver->totals = g_new(PvTally, problem->layers->len);
    for (guint layer = 0; layer < problem->layers->len; layer++)
        pv_tally_init(&paver->totals[layer], dimension);
    paver->workers = g_ptr_array_new_with_free_func((GDestroyNotify)pv_pave_worker_free);
    do
        g_ptr_array_add(paver->workers, pv_pave_worker_new(&paver->task));
    while (paver->workers->len < settings->threads && !pv_budget_is_stopped(budget));
    paver->search = pv_search_new((PvWorker *const *)paver->workers->pdata, paver->workers->len);

    paver->waiting = (guint64)paver->task.tree->root_count * problem->layers->len;
    paver->growth = 2;
    paver->microseconds = g_get_monotonic_time() - started;
    return paver;
}

void
pv_paver_free(PvPaver *paver)
{
    if (paver == NULL)
        return;
    pv_search_free(paver->search);
    g_ptr_array_unref(paver->workers);
    for (guint layer = 0; layer < paver->task.rules->layer_count; layer++)
        pv_tally_clear(&paver->totals[layer]);
    g_free(paver->totals);
    pv_steps_unref(paver->steps);
    pv_tree_unref(paver->task.tree);
    pv_rules_free(paver->task.rules);
    g_free(paver);
}

/* The first worker writes `steps` alone; for NULL, all work. */
static void
regroup(PvPaver *paver, PvSteps *steps)
{
    pv_search_free(paver->search);
    pv_pave_worker_set_steps(g_ptr_array_index(paver->workers, 0), steps);
    paver->search = pv_search_new((PvWorker *const *)paver->workers->pdata,
                                  steps != NULL ? 1 : paver->workers->len);
}

void
pv_paver_record_steps(PvPaver *paver)
{
    g_assert(paver->task.pass == 0 && paver->steps == NULL);
    paver->steps = pv_steps_new(paver->task.tree->dimension);
    regroup(paver, paver->steps);
}

static bool
is_recording(const PvPaver *paver)
{
    return ((const PvPaveWorker *)g_ptr_array_index(paver->workers, 0))->journal != NULL;
}

/* The tests in the next `levels` levels, if the waiting boxes go on growing as they did. */
static double
predict_tests(const PvPaver *paver, guint levels)
{
    return 2 * (double)paver->waiting * (pow(paver->growth, levels) - 1) / (paver->growth - 1);
}

static void
plan_pass(PvPaver *paver, guint most_levels)
{
    PvPaveTask *task = &paver->task;
    const double tested = (double)atomic_load(&task->tested);
    const double seconds = (double)(paver->microseconds + 1) / G_USEC_PER_SEC;
    const double aim = task->pass == 0 ? FIRST_PASS_BOXES
                                       : tested * MAX(PASS_GROWTH, SHORTEST_PASS_SECONDS / seconds);
    const guint last_depth =
        pv_axes_estimate_depth(task->rules->grid->axes, task->rules->grid->dimension);
    const guint remaining = MAX(last_depth + 1, task->until_depth + 1) - task->until_depth;

    guint levels = 1;
    while (levels < most_levels && predict_tests(paver, levels + 1) <= aim)
        levels++;
    /* A short last pass would be mostly retracing. */
    if (most_levels > 1 && levels < remaining && remaining <= levels + 2)
        levels = remaining;

    task->pass++;
    task->from_depth = task->until_depth;
    task->until_depth += levels;
    task->expected = tested + predict_tests(paver, remaining);
}

static PvOutcome
collect_pass(PvPaver *paver)
{
    PvPaveTask *task = &paver->task;
    guint64 waiting = 0;
    bool was_interrupted = false;
    for (guint i = 0; i < paver->workers->len; i++) {
        PvPaveWorker *worker = g_ptr_array_index(paver->workers, i);
        atomic_fetch_add(&task->tested, worker->unreported);
        waiting += worker->waiting;
        was_interrupted |= worker->was_interrupted;
        worker->unreported = worker->waiting = 0;
    }

    for (guint layer = 0; layer < task->rules->layer_count; layer++) {
        if (!was_interrupted)
            pv_tally_forget_waiting(&paver->totals[layer]);
        for (guint i = 0; i < paver->workers->len; i++)
            pv_tally_take(&paver->totals[layer],
                          &((PvPaveWorker *)g_ptr_array_index(paver->workers, i))->tallies[layer]);
    }

    const double growth =
        pow((double)waiting / (double)paver->waiting, 1.0 / (task->until_depth - task->from_depth));
    paver->growth = CLAMP(growth, 1.1, 2);
    paver->waiting = waiting;
    if (waiting == 0 && !was_interrupted)
        return PV_OUTCOME_COMPLETE;
    return atomic_load(&task->budget->reason);
}

PvResult *
pv_paver_dup_result(const PvPaver *paver)
{
    const PvPaveTask *task = &paver->task;
    const guint64 tested = atomic_load(&task->tested);
    guint64 evaluations = 0;
    for (guint i = 0; i < paver->workers->len; i++) {
        const PvPaveWorker *worker = g_ptr_array_index(paver->workers, i);
        if (worker->classifier != NULL)
            evaluations += pv_classifier_count_evaluations(worker->classifier);
    }

    PvResult *result = pv_result_new(paver->problem);
    result->outcome = paver->outcome;
    result->method = task->rules->method;
    result->steps = paver->steps != NULL ? pv_steps_dup_snapshot(paver->steps) : NULL;
    result->stats = (PvStats){
        .boxes = tested,
        .evaluations = evaluations,
        .seconds = (double)paver->microseconds / G_USEC_PER_SEC,
        .threads = pv_search_get_threads(paver->search),
        .bytes = atomic_load(&task->budget->bytes),
    };
    for (guint axis = 0; axis < task->rules->grid->dimension; axis++)
        result->domain[axis] = task->rules->grid->axes[axis].domain;
    for (guint layer = 0; layer < task->rules->layer_count; layer++)
        g_ptr_array_add(result->pavings, pv_tally_dup_paving(&paver->totals[layer], task->tree,
                                                             layer, task->until_depth));
    return result;
}

static bool
run_pass(PvPaver *paver, guint most_levels)
{
    if (paver->outcome != PV_OUTCOME_RUNNING)
        return false;

    const gint64 started = g_get_monotonic_time();
    plan_pass(paver, most_levels);
    pv_pave_worker_push_roots(g_ptr_array_index(paver->workers, 0));
    pv_search_run(paver->search);
    paver->outcome = collect_pass(paver);
    if (is_recording(paver) && !pv_steps_is_open(paver->steps))
        regroup(paver, NULL);
    paver->microseconds += g_get_monotonic_time() - started;
    return paver->outcome == PV_OUTCOME_RUNNING;
}

bool
pv_paver_refine(PvPaver *paver)
{
    if (!is_recording(paver))
        return run_pass(paver, MOST_LEVELS_A_PASS);

    const gint64 until = paver->microseconds + (gint64)(SHORTEST_PASS_SECONDS * G_USEC_PER_SEC);
    bool goes_on = run_pass(paver, 1);
    while (goes_on && is_recording(paver) && paver->microseconds < until)
        goes_on = run_pass(paver, 1);
    return goes_on;
}

bool
pv_paver_step(PvPaver *paver)
{
    return run_pass(paver, 1);
}
