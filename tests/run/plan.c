#include "core/result/report.h"
#include "tests/support/problems.h"

static void
test_finds_a_far_set(void)
{
    g_autoptr(PvResult) result =
        problem_solve("x, y in [-inf, inf]; with eps = 0.02; (x - 1000)^2 + (y + 50)^2 <= 1");
    result_check_volume(result, G_PI, 0.2);
    g_assert_true(pv_interval_is_subset((PvInterval){999, 1001}, result->view.x));
    g_assert_true(pv_interval_is_subset(result->view.x, (PvInterval){998, 1002}));
}

static void
test_unbounded_set_ends(void)
{
    g_autoptr(PvResult) result = problem_solve("x, y in [-inf, inf]; with eps = 0.1; y > x^2");
    g_assert_cmpint(result->outcome, ==, PV_OUTCOME_COMPLETE);
    g_assert_cmpfloat(pv_paving_get_volume(pv_result_get_paving(result, 0)).hi, ==, INFINITY);
    g_assert_cmpuint(result_find_classes(result, (double[]){3, 13}), ==, 1U << PV_CLASS_INSIDE);
    g_assert_cmpuint(result_find_classes(result, (double[]){1e6, 1e9}), ==, 1U << PV_CLASS_OUTSIDE);
}

/* The areas of the boxes in the slice, by class. */
static void
measure_slice(const PvResult *result, double *areas)
{
    g_autoptr(PvCursor) cursor = pv_cursor_new(pv_result_get_paving(result, 0));
    while (pv_cursor_next(cursor)) {
        const PvInterval *box = pv_cursor_get_box(cursor);
        if (!pv_interval_is_subset(result->section[1], box[1]))
            pv_cursor_skip(cursor);
        else if (pv_cursor_is_leaf(cursor))
            areas[pv_cursor_get_class(cursor)] += (box[0].hi - box[0].lo) * (box[2].hi - box[2].lo);
    }
}

static void
test_slice_is_covered_once_and_sharply(void)
{
    static const struct {
        const char *y;
        double area;
    } cases[] = {{"0", G_PI}, {"0.6", 0.64 * G_PI}, {"2", 0}, {"-2", 0}};

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strdup_printf(
            "x, y, z in [-2, 2]; x^2 + y^2 + z^2 <= 1; with axes = (z, x), slice = (y = %s)",
            cases[i].y);
        g_autoptr(PvResult) result = problem_solve(text);
        double areas[PV_N_CLASSES] = {0};
        measure_slice(result, areas);
        g_assert_cmpfloat(
            areas[PV_CLASS_INSIDE] + areas[PV_CLASS_OUTSIDE] + areas[PV_CLASS_UNDECIDED], ==, 16);
        g_assert_cmpfloat(areas[PV_CLASS_INSIDE], <=, cases[i].area);
        g_assert_cmpfloat(areas[PV_CLASS_INSIDE] + areas[PV_CLASS_UNDECIDED], >=, cases[i].area);
        g_assert_cmpfloat(areas[PV_CLASS_UNDECIDED], <, 0.02);
        result_check_volume(result, 4 * G_PI / 3, 0.8);
    }
}

static void
test_small_sets_get_small_boxes(void)
{
    g_autoptr(PvResult) ball = problem_solve("x^2 + y^2 + z^2 <= 1");
    result_check_volume(ball, 4 * G_PI / 3, 0.4);
    for (guint i = 0; i < 3; i++)
        g_assert_true(pv_interval_equal(ball->extent[i], (PvInterval){-1.5, 1.5}));

    /* The formula for 5 variables alone would give boxes 1.25 wide. */
    g_autoptr(PvResult) speck = problem_solve("(a - 1)^2 + b^2 + c^2 + d^2 + f^2 <= 0.09");
    g_assert_true(pv_interval_is_subset(pv_paving_get_hull(pv_result_get_paving(speck, 0))[0],
                                        (PvInterval){0.6, 1.4}));
    g_assert_cmpuint(result_count(speck, PV_CLASS_UNDECIDED), <, 400000);
}

static void
test_compare(void)
{
    g_autoptr(PvResult) both =
        problem_solve("x^2 + y^2 <= 9; with eps = 0.1, compare = (hc4, 0.5)");
    g_autoptr(PvResult) alone = problem_solve("x^2 + y^2 <= 9; with eps = 0.5, method = hc4");
    g_autofree char *got = result_dup_checksum(both->rival);
    g_autofree char *wanted = result_dup_checksum(alone);
    g_assert_cmpint(both->outcome, ==, PV_OUTCOME_COMPLETE);
    g_assert_cmpstr(got, ==, wanted);

    g_autofree char *text = pv_result_to_text(both);
    g_autofree char *json = pv_result_to_json(both);
    g_assert_true(
        g_pattern_match_simple("== auto, eps = 0.1 ==*Tested*== hc4, eps = 0.5 ==*Tested*", text));
    g_assert_true(
        g_pattern_match_simple("*\"method\": \"auto\"*\"compared\": {*\"method\": \"hc4\"*", json));

    g_autoptr(PvResult) stopped =
        problem_solve("x^2 + y^2 <= 9; with eps = 1, compare = 1e-9, memory = 1 MB");
    g_assert_cmpint(stopped->outcome, ==, PV_OUTCOME_MEMORY);
}

static void
test_end_of_resolution(void)
{
    static const struct {
        const char *text;
        bool is_at_resolution;
    } cases[] = {
        {"x^2 <= 2; with eps = 1e-20", true},
        {"x^2 <= 2; with eps = 1e-12", false},
        {"x^2 <= 0; with eps = 1e-20", false},
        {"x^2 <= 2; with view = ([1.414213562373094, 1.414213562373096], [0, 1])", true},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PvResult) result = problem_solve(cases[i].text);
        g_autofree char *text = pv_result_to_text(result);
        g_assert_true((strstr(text, "binary64") != NULL) == cases[i].is_at_resolution);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/plan/finds-a-far-set", test_finds_a_far_set);
    g_test_add_func("/plan/unbounded-set-ends", test_unbounded_set_ends);
    g_test_add_func("/plan/slice-is-covered-once-and-sharply",
                    test_slice_is_covered_once_and_sharply);
    g_test_add_func("/plan/small-sets-get-small-boxes", test_small_sets_get_small_boxes);
    g_test_add_func("/plan/compare", test_compare);
    g_test_add_func("/plan/end-of-resolution", test_end_of_resolution);
    return g_test_run();
}
