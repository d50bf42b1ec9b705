#include "tests/support/chance.h"
#include "tests/support/oracle.h"
#include "tests/support/problems.h"

#define SQUARE "x, y in [-5, 5]; with eps = 0.02; "
#define OUTSIDE (1U << PV_CLASS_OUTSIDE)

static void
test_crossed_boxes_meet_the_circle(void)
{
    g_autoptr(PvResult) result = problem_solve(SQUARE "x^2 - 2x + y^2 = 8");
    g_assert_cmpuint(result_count(result, PV_CLASS_CROSSED), >, 1000);
    g_assert_cmpuint(result_count(result, PV_CLASS_UNDECIDED), <, 10);

    g_autoptr(PvCursor) cursor = pv_cursor_new(pv_result_get_paving(result, 0));
    while (pv_cursor_next(cursor)) {
        const PvInterval *box = pv_cursor_get_box(cursor);
        const PvInterval range = pv_interval_add(
            pv_interval_sqr(pv_interval_sub(box[0], pv_point(1))), pv_interval_sqr(box[1]));
        if (pv_cursor_is_leaf(cursor) && pv_cursor_get_class(cursor) != PV_CLASS_UNDECIDED)
            g_assert_true(pv_interval_contains(range, 9) ==
                          (pv_cursor_get_class(cursor) == PV_CLASS_CROSSED));
    }
}

static void
test_no_false_line(void)
{
    static const struct {
        const char *relation;
        double beside[2]; /* on the line that one interval for the range would draw */
        double on[2];
    } cases[] = {
        {"y = tan(x)", {G_PI / 2, 1}, {0, 0}},
        {"y = cot(x)", {0, 1}, {G_PI / 4, 1}},
        {"y = 1/(x - 1)", {1, 2}, {2, 1}},
        {"y = x^-3", {0, 2}, {1, 1}},
        {"y = floor(x)", {1, 0.5}, {1, 1}},
        {"y = sign(x)", {0, 0.5}, {0, 0}},
        {"y = mod(x, 2)", {2, 1}, {2, 0}},
        {"y = 1/(1 + exp(1/x))", {0, 0.5}, {-0.01, 1}},
        {"atan2(y, x) = 1", {-3, 0}, {0.001, 0.001}},
        {"y = |x - 1|/(x - 1)", {1, 0}, {0, -1}},
        {"y = sin(x)/x", {0, 2}, {0.001, 1}},
        {"y = (x^2 - 1)/(x - 1)", {1, 0}, {1.001, 2.001}},
        {"y = (1 - cos(x))/x^2", {0, 1}, {0.001, 0.5}},
        {"y = x ln|x|", {0, 1}, {-1 / G_E, 1 / G_E}},
        {"y = 1 - 3x^2 log2(x)", {0, 2}, {0.25, 1.375}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat(SQUARE, cases[i].relation, NULL);
        g_autoptr(PvResult) result = problem_solve(text);
        if (result_find_classes(result, cases[i].beside) != OUTSIDE ||
            result_find_classes(result, cases[i].on) == OUTSIDE)
            g_test_fail_printf("%s", cases[i].relation);
    }
}

/* The quotient's derivatives give its values only from the zero on, and across no jump. */
static void
test_quotients_keep_their_curve(void)
{
    static const struct {
        const char *relation;
        double on[2];
    } cases[] = {
        {"y = sin(x)/x", {3, 0.04704}},
        {"y = (exp(x) - 1 - x)/x^2", {2, 1.09726}},
        {"y = (x^2 + floor(x/2))/x^2", {3, 1.11111}},
        {"y = (x + floor(x))/x", {2.5, 1.8}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat(SQUARE, cases[i].relation, NULL);
        g_autoptr(PvResult) result = problem_solve(text);
        if (result_find_classes(result, cases[i].on) & OUTSIDE)
            g_test_fail_printf("%s", cases[i].relation);
    }
}

static void
test_a_change_of_sign_is_not_enough(void)
{
    static const char *const texts[] = {
        SQUARE "with method = natural; 1/(x - 0.3) = 0",
        SQUARE "with method = natural; floor(x) = 0.5",
        SQUARE "with method = natural; x = 0.3 + 0 sqrt(|x - 0.3| - 0.001)",
        SQUARE "x = 0.3; x = 0.3000001",
        SQUARE "x = 0.3; |x - 0.3| > 0.001",
        SQUARE "x = 0.3 or x != 0.3",
        "integer n in [0, 99]; with eps = 9; n = 2.5",
        "x in [0.1, 1]; x = 0.09999999999999999999",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(PvResult) result = problem_solve(texts[i]);
        if (result_count(result, PV_CLASS_CROSSED) > 0)
            g_test_fail_printf("%s", texts[i]);
    }
}

static void
test_part_of_a_curve(void)
{
    g_autoptr(PvResult) result =
        problem_solve(SQUARE "y = x^2 - 1.01 and x > 0.3 or not (x != -2.2)");
    g_assert_cmpuint(result_find_classes(result, (double[]){1, -0.01}), ==, 1U << PV_CLASS_CROSSED);
    g_assert_cmpuint(result_find_classes(result, (double[]){-2.2, 1}), ==, 1U << PV_CLASS_CROSSED);
    g_assert_cmpuint(result_find_classes(result, (double[]){-1, -0.01}), ==, OUTSIDE);
}

/* f(x, y) = f(a, b) has the solution (a, b), if f is defined there. */
static void
test_planted_points_are_kept(void)
{
    g_autoptr(GRand) chance = chance_new();
    guint kept = 0;
    for (guint round = chance_rounds(300); round > 0; round--) {
        const int eighths[] = {g_rand_int_range(chance, -24, 25),
                               g_rand_int_range(chance, -24, 25)};
        g_autoptr(GString) function = g_string_new(NULL);
        chance_expression(chance, 3, function);
        g_autofree char *text = g_strdup_printf(
            "x, y in [-3, 3.1]; with eps = 0.3, method = %s; let f(x, y) = %s; f(x, y) = f(%d/8, "
            "%d/8)",
            pv_method_get_name(round % 8 < PV_METHOD_3B ? round % 8 : PV_METHOD_AUTO),
            function->str, eighths[0], eighths[1]);
        g_autoptr(PvResult) result = problem_solve(text);
        const PvFormula *equation =
            pv_formula_get_part(pv_problem_get_layer(result->problem, 0)->formula, 0);
        const double point[] = {eighths[0] / 8.0, eighths[1] / 8.0};
        g_autoptr(Oracle) oracle = oracle_new(result->problem->graph);
        for (guint axis = 0; axis < 2; axis++)
            oracle_set(oracle, pv_problem_get_variable(result->problem, axis)->node, point[axis]);
        if (!oracle_run(oracle) || mpfr_nan_p(oracle_get(oracle, equation->left)) ||
            pv_graph_get(result->problem->graph, equation->right)->value.decoration == PV_PARTIAL)
            continue;
        if (result_find_classes(result, point) & OUTSIDE)
            g_test_fail_printf("%s", text);
        kept++;
    }
    g_assert_cmpuint(kept, >, 100);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/curves/crossed-boxes-meet-the-circle", test_crossed_boxes_meet_the_circle);
    g_test_add_func("/curves/no-false-line", test_no_false_line);
    g_test_add_func("/curves/a-change-of-sign-is-not-enough", test_a_change_of_sign_is_not_enough);
    g_test_add_func("/curves/quotients-keep-their-curve", test_quotients_keep_their_curve);
    g_test_add_func("/curves/part-of-a-curve", test_part_of_a_curve);
    g_test_add_func("/curves/planted-points-are-kept", test_planted_points_are_kept);
    return g_test_run();
}
