#include "core/run/view.h"
#include "tests/support/problems.h"

#define ENDLESS "x, y in [-10, 10]; with eps = 1e-12; x^2 + y^2 <= 16"

/* Strict evaluation is slow enough that few boxes pile up before the job is stopped. */
#define ENDLESS_AND_SLOW ENDLESS " + 0 sin(x y); with strict"

static void
check_same_for_any_threads(const char *text)
{
    g_autoptr(PvProblem) problem = problem_parse(text);
    g_autoptr(PvResult) alone = pv_job_run(problem, &(PvJobSettings){.threads = 1});
    g_autofree char *wanted = result_dup_checksum(alone);

    for (guint threads = 2; threads <= 7; threads += 5) {
        g_autoptr(PvResult) result = pv_job_run(problem, &(PvJobSettings){.threads = threads});
        g_autofree char *got = result_dup_checksum(result);
        g_assert_cmpstr(got, ==, wanted);
        g_assert_cmpuint(result->stats.threads, ==, threads);
        g_assert_cmpuint(result->stats.boxes, ==, alone->stats.boxes);
        g_assert_true(pv_interval_equal(pv_paving_get_volume(pv_result_get_paving(result, 0)),
                                        pv_paving_get_volume(pv_result_get_paving(alone, 0))));
    }
}

static void
test_same_for_any_threads(void)
{
    check_same_for_any_threads("x, y in [-5.1, 5.3]; with eps = 0.04; sin(x^2 + y^2) <= cos(x y)");
    check_same_for_any_threads("x, y in [-2, 2]; with eps = 0.001; (x^2+y^2-1)^3 = x^2 y^3");
    check_same_for_any_threads("x, y in [-inf, inf]; with eps = 0.01, method = hc4; x^2 + x y + "
                               "y^2 < 4 and |x| + |y| < 3");
    check_same_for_any_threads(
        "with eps = 0.05; exists t in [0, 9]: (x - t cos t)^2 + (y - t sin t)^2 < 1");
}

static void
check_partial_disc(const PvResult *result, PvOutcome outcome)
{
    g_assert_cmpint(result->outcome, ==, outcome);
    result_check_volume(result, 16 * G_PI, 400);
    g_assert_cmpfloat_with_epsilon(result_check_bookkeeping(result), 400, 1e-6);
}

/* Each is read while the solver goes on, and again after it has ended. */
static void
test_snapshots_sharpen(void)
{
    g_autoptr(PvProblem) problem = problem_parse(ENDLESS_AND_SLOW);
    g_autoptr(PvJob) job = pv_job_start(problem, &(PvJobSettings){.threads = 2});
    g_autoptr(GPtrArray) seen = g_ptr_array_new_with_free_func((GDestroyNotify)pv_result_unref);
    PvInterval volume = PV_ENTIRE;

    while (seen->len < 3) {
        g_assert_false(pv_job_wait(job, 0.0002));
        g_autoptr(PvResult) result = pv_job_dup_result(job);
        if (result == NULL || g_ptr_array_find(seen, result, NULL))
            continue;
        check_partial_disc(result, PV_OUTCOME_RUNNING);
        g_assert_true(
            pv_interval_is_subset(pv_paving_get_volume(pv_result_get_paving(result, 0)), volume));
        volume = pv_paving_get_volume(pv_result_get_paving(result, 0));
        g_ptr_array_add(seen, g_steal_pointer(&result));
    }

    pv_job_cancel(job);
    g_assert_true(pv_job_wait(job, INFINITY));
    g_autoptr(PvResult) last = pv_job_dup_result(job);
    check_partial_disc(last, PV_OUTCOME_CANCELLED);
    g_assert_cmpfloat(pv_job_get_progress(job), ==, 1);
    for (guint i = 0; i < seen->len; i++)
        check_partial_disc(g_ptr_array_index(seen, i), PV_OUTCOME_RUNNING);
}

static void
test_cancel_at_any_moment(void)
{
    g_autoptr(PvProblem) problem = problem_parse(ENDLESS);
    for (guint round = 0; round < 40; round++) {
        g_autoptr(PvJob) job = pv_job_start(problem, &(PvJobSettings){.threads = 1 + round % 3});
        if (round > 3)
            pv_job_wait(job, round * 2e-5);
        pv_job_cancel(job);
        pv_job_wait(job, INFINITY);
        g_autoptr(PvResult) result = pv_job_dup_result(job);
        check_partial_disc(result, PV_OUTCOME_CANCELLED);
    }
}

/* The only box is a last one, so that nothing is left waiting. */
static void
test_interrupted_test_is_not_complete(void)
{
    g_autoptr(PvProblem) problem =
        problem_parse("x in [1, 2]; with eps = 9, strict; sum(k in 1..20000: sin(x/k)) > -1");
    g_autoptr(PvResult) result = pv_job_run(problem, &(PvJobSettings){.timeout = 0.05});
    const bool is_decided =
        pv_paving_get_count(pv_result_get_paving(result, 0), PV_CLASS_INSIDE) == 1;
    g_assert_true(result->outcome == PV_OUTCOME_TIMEOUT || is_decided);
}

static void
test_timeout(void)
{
    g_autoptr(PvProblem) problem = problem_parse(ENDLESS_AND_SLOW);
    g_autoptr(PvResult) result = pv_job_run(problem, &(PvJobSettings){.timeout = 0.05});
    check_partial_disc(result, PV_OUTCOME_TIMEOUT);
}

static void
test_memory_budget(void)
{
    g_autoptr(PvResult) result = problem_solve(ENDLESS "; with memory = 1 MB");
    check_partial_disc(result, PV_OUTCOME_MEMORY);
    g_assert_cmpfloat((double)result->stats.bytes, <,
                      1.25 * (double)result->problem->options.memory);
    result_check_volume(result, 16 * G_PI, 0.1);
}

static void
test_compiling_obeys_the_budget(void)
{
    g_autoptr(GString) text =
        g_string_new("with memory = 5 MB; let q = sum(k in 1..500: sin(k x + y))");
    for (guint i = 0; i < 500; i++)
        g_string_append_printf(text, "; q < [%u, 999]", i);
    g_autoptr(PvResult) result = problem_solve(text->str);
    g_assert_cmpint(result->outcome, ==, PV_OUTCOME_MEMORY);
    g_assert_cmpuint(result->stats.bytes, <, 2 * result->problem->options.memory);
    g_assert_cmpuint(result_count(result, PV_CLASS_UNDECIDED), ==, 1);
}

static void
test_refines_to_the_pixel_in_view(void)
{
    const PvView view = {{2.999, 3.001}, {-0.0005, 0.0005}};
    g_autoptr(PvProblem) problem = problem_parse("x, y in [-5, 5]; 9 <= x^2 + y^2 <= 16");
    g_autoptr(PvResult) result =
        pv_job_run(problem, &(PvJobSettings){.view = view, .pixels_x = 200, .pixels_y = 100});
    g_assert_true(pv_problem_follows_view(problem));
    result_check_volume(result, 7 * G_PI, 1.2);
    g_assert_cmpuint(result->stats.boxes, <, 30000);

    guint in_view = 0;
    g_autoptr(PvCursor) cursor = pv_cursor_new(pv_result_get_paving(result, 0));
    while (pv_cursor_next(cursor)) {
        const PvInterval *box = pv_cursor_get_box(cursor);
        if (pv_interval_is_empty(pv_interval_intersect(box[0], view.x)) ||
            pv_interval_is_empty(pv_interval_intersect(box[1], view.y))) {
            pv_cursor_skip(cursor);
        } else if (pv_cursor_is_leaf(cursor) && pv_cursor_get_class(cursor) > PV_CLASS_OUTSIDE) {
            g_assert_cmpfloat(MAX(box[0].hi - box[0].lo, box[1].hi - box[1].lo), <=, 1e-5);
            in_view++;
        }
    }
    g_assert_cmpuint(in_view, >=, 100);
}

static void
test_plane_follows_the_view(void)
{
    g_autoptr(PvProblem) problem = problem_parse("y in [0, 1]; x > 100");
    const PvJobSettings settings = {.view = {{-5, 5}, {96, 104}}, .pixels_x = 100, .pixels_y = 100};
    g_autoptr(PvResult) result = pv_job_run(problem, &settings);
    g_assert_true(pv_interval_equal(result->domain[0], (PvInterval){0, 1}));
    g_assert_true(pv_interval_equal(result->domain[1], (PvInterval){96, 104}));
    result_check_volume(result, 4, 0.1);

    g_autoptr(PvResult) headless = pv_job_run(problem, &(PvJobSettings){0});
    g_assert_true(pv_interval_equal(headless->domain[1], (PvInterval){-10, 10}));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/job/same-for-any-threads", test_same_for_any_threads);
    g_test_add_func("/job/snapshots-sharpen", test_snapshots_sharpen);
    g_test_add_func("/job/cancel-at-any-moment", test_cancel_at_any_moment);
    g_test_add_func("/job/interrupted-test-is-not-complete", test_interrupted_test_is_not_complete);
    g_test_add_func("/job/timeout", test_timeout);
    g_test_add_func("/job/memory-budget", test_memory_budget);
    g_test_add_func("/job/compiling-obeys-the-budget", test_compiling_obeys_the_budget);
    g_test_add_func("/job/refines-to-the-pixel-in-view", test_refines_to_the_pixel_in_view);
    g_test_add_func("/job/plane-follows-the-view", test_plane_follows_the_view);
    return g_test_run();
}
