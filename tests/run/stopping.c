/* Every task, by each of its methods, obeys a cancel, the timeout and the memory budget.
 *
 * With `-m perf --verbose` the jobs run longer first, and the processor time from each cancel to
 * its Result is told. */
#include <time.h>

#include "core/lang/task.h"
#include "core/result/range.h"
#include "core/result/report.h"
#include "core/run/solving.h"
#include "tests/support/problems.h"

#define SCANT_BYTES 8000

#define WAVES "sum(k in 1..40: sin(k x y + k) / k)"
#define MANY "Variables x[400] in [-2, 2]; "
#define DOMINANT "1/(1 + (i - j)^2) +- 0.001"

typedef struct {
    PvTask task;
    const char *text;    /* it takes far longer than the test waits */
    const char *methods; /* NULL for all of its task */
    bool grows;          /* its memory follows its work */
} Heavy;

static const Heavy heavy[] = {
    {PV_TASK_PAVE, "x^2 + y^2 <= 16; with eps = 1e-12", NULL, true},
    {PV_TASK_PAVE, "forall t in [0, 9]: t sin(x y + t) < 5; with eps = 1e-12, strict", "auto",
     false},
    {PV_TASK_SOLVE, "solve sin(1e6 x) = 0", NULL, true},
    {PV_TASK_SOLVE, "solve sin(30 x) = 0; with precision = 100000 bits", "auto", true},
    {PV_TASK_MINIMIZE, "minimize sin(x y z)^2 - x y + y x + sin(x + y z); with tol = 1e-15", NULL,
     true},
    {PV_TASK_RANGE, "range " WAVES " - cos(x y)^2 - sin(x y)^2; with strict", "auto", false},
    {PV_TASK_RANGE, "range sum(k in 1..9: (x + k y)^9); with pieces = 1000000",
     "natural horner mean-value successive centered slope taylor", true},
    {PV_TASK_RANGE, "range (" WAVES ", x y); with strict", "auto", false},
    {PV_TASK_CALCULATE, "range sum(k in 1..200: sin(k)); with precision = 100000 bits", NULL,
     false},
    {PV_TASK_INTEGRATE, "integrate sin(x^2); with pieces = 1000000, strict", NULL, true},
    {PV_TASK_LINEAR,
     "linear matrix(i in 1..200, j in 1..200: " DOMINANT ") x = vector(i in 1..200: 1)",
     "auto gauss gauss-seidel krawczyk inflation", true},
    {PV_TASK_LINEAR,
     "linear matrix(i in 1..28, j in 1..28: 1/(1 + 9 (i - j)^2) +- 0.001) x = "
     "vector(i in 1..28: 1)",
     "hull", false},
    {PV_TASK_EIGEN, "eigen matrix(i in 1..24, j in 1..24: " DOMINANT ")", "hertz", false},
    {PV_TASK_EIGEN, "eigen matrix(i in 1..200, j in 1..200: " DOMINANT ")", "auto", true},
    {PV_TASK_EIGEN, "eigen matrix(i in 1..500, j in 1..500: [0, 1])", "weyl", true},
    {PV_TASK_CONVEX, "convex " WAVES "; with strict, eps = 1e-9", NULL, false},
    {PV_TASK_BVP, "t in [0, 9]; y'' = -99 sin(y); y(0) = 0; y(9) = 0; y'(0) in [-99, 99]", NULL,
     false},
    {PV_TASK_SOLVE, MANY "Constraints for i=1:400; sin(x(i)) + sum(k=1:9, x(k))^2 = 0.5; end end",
     "auto", true},
    {PV_TASK_MINIMIZE, MANY "Minimize sum(i=1:399, sin(5*x(i)*x(i+1)));", "auto", true},
    {PV_TASK_ODE, "t in [0, 1e7]; y'' = -sin(y); y(0) = 1; y'(0) = 0; with strict", NULL, true},
};

static void
expect(const PvResult *result, PvOutcome outcome)
{
    if (result->outcome != outcome)
        g_test_fail_printf("%s ended with outcome %d, not %d",
                           pv_method_get_name(result->problem->options.method), result->outcome,
                           outcome);
}

static void
check_cancel(PvProblem *problem)
{
    g_autoptr(PvJob) job = pv_job_start(problem, &(PvJobSettings){.threads = 2});
    pv_job_wait(job, g_test_perf() ? 0.4 : 0.002);
    const clock_t cancelled = clock();
    pv_job_cancel(job);
    pv_job_wait(job, INFINITY);
    g_autoptr(PvResult) result = pv_job_dup_result(job);
    if (g_test_perf())
        g_test_message("%s: %.0f ms, outcome %d", pv_method_get_name(problem->options.method),
                       1e3 * (double)(clock() - cancelled) / CLOCKS_PER_SEC, result->outcome);
    else
        expect(result, PV_OUTCOME_CANCELLED);
}

/* With less than the option allows, which is sooner spent. */
static void
check_memory(PvProblem *problem)
{
    PvBudget budget = {.limit = SCANT_BYTES};
    const PvJobSettings settings = {.threads = 1};
    PvSolving *solving = pv_solving_new(problem, &settings, &budget);
    while (solving->advance(solving))
        continue;
    g_autoptr(PvResult) result = solving->dup_result(solving);
    solving->free(solving);
    expect(result, PV_OUTCOME_MEMORY);
}

/* What stands in for a solver that is slow to stop. */
static void
check_blank(PvProblem *problem)
{
    g_autoptr(PvResult) blank =
        pv_solving_dup_blank(problem, &(PvJobSettings){0}, PV_OUTCOME_TIMEOUT);
    expect(blank, PV_OUTCOME_TIMEOUT);
    g_autofree char *text = pv_result_to_text(blank);
    g_assert_cmpstr(text, !=, "");
    if (problem->is_paved)
        g_assert_cmpuint(pv_paving_get_count(pv_result_get_paving(blank, 0), PV_CLASS_UNDECIDED),
                         ==, 1);
    if (blank->roots != NULL)
        g_assert_cmpuint(pv_roots_count(blank->roots, PV_ROOT_POSSIBLE), ==, 1);
    if (blank->optimum != NULL)
        g_assert_true(pv_interval_equal(blank->optimum->value, PV_ENTIRE));
    if (problem->task == PV_TASK_RANGE)
        g_assert_true(
            pv_interval_equal(pv_parts_get_hull(pv_result_get_range_value(blank, 0)), PV_ENTIRE));
}

static void
check_method(const Heavy *row, PvMethod method)
{
    g_autofree char *choice = g_strconcat("method=", pv_method_get_name(method), NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(PvProblem) problem =
        pv_problem_parse(row->text, -1, (const char *[]){choice, NULL}, &error);
    g_assert_no_error(error);

    check_cancel(problem);
    check_blank(problem);
    g_autoptr(PvResult) late = pv_job_run(problem, &(PvJobSettings){.threads = 2, .timeout = 1e-3});
    expect(late, PV_OUTCOME_TIMEOUT);
    if (row->grows && !g_test_perf())
        check_memory(problem);
}

static bool
is_for(const Heavy *row, PvMethod method)
{
    g_auto(GStrv) names = g_strsplit(row->methods != NULL ? row->methods : "", " ", -1);
    return row->methods == NULL ||
           g_strv_contains((const char *const *)names, pv_method_get_name(method));
}

static void
test_task(gconstpointer data)
{
    const PvTask task = GPOINTER_TO_UINT(data);
    guint count;
    const PvMethod *methods = pv_task_get_methods(task, &count);
    for (guint i = 0; i < count; i++) {
        guint tried = 0;
        for (const Heavy *row = heavy; row < heavy + G_N_ELEMENTS(heavy); row++) {
            if (row->task == task && is_for(row, methods[i])) {
                check_method(row, methods[i]);
                tried++;
            }
        }
        if (tried == 0)
            g_test_fail_printf("No problem is for %s", pv_method_get_name(methods[i]));
    }
}

/* One call of MPFR that takes seconds. It is the last test, since the call goes on. */
static void
test_uninterruptible(void)
{
    g_autoptr(PvProblem) problem =
        pv_problem_parse("range erf(0.7); with precision = 100000 bits", -1, NULL, NULL);
    g_autoptr(PvResult) result = pv_job_run(problem, &(PvJobSettings){.timeout = 0.01});
    expect(result, PV_OUTCOME_TIMEOUT);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (PvTask task = 0; task < PV_N_TASKS; task++) {
        g_autofree char *path =
            g_strdup_printf("/stopping/%s", task == PV_TASK_CALCULATE ? "calculate"
                                            : task == PV_TASK_CONVEX  ? "convex"
                                                                      : pv_task_get_name(task));
        g_test_add_data_func(path, GUINT_TO_POINTER(task), test_task);
    }
    g_test_add_func("/stopping/uninterruptible", test_uninterruptible);
    return g_test_run();
}
