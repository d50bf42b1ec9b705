#include "core/expr/closed-form.h"

#include "tests/support/chance.h"
#include "tests/support/problems.h"

/* With x at the lower end of its domain. */
static PvVerdict
decide(const char *text)
{
    g_autoptr(PvProblem) problem = problem_parse(text);
    g_autoptr(PvExactPoint) point = pv_exact_point_new(problem->graph);
    const PvVariable *x = pv_problem_get_variable(problem, 0);
    pv_exact_point_set_constant(point, x->node, g_array_index(x->pieces, PvPiece, 0).ends[0]);
    return pv_exact_point_decide(point, pv_problem_get_layer(problem, 0)->formula);
}

static void
test_verdicts(void)
{
    static const struct {
        const char *text;
        bool holds;
        bool fails;
    } cases[] = {
        {"x in [0.1, 1]; 10x = 1 and not x < 0.1", true, false},
        {"x in [0.1, 1]; 10x = 1 + 1e-40", false, true},
        {"x in [2pi, 7]; sin x = 0 and x/pi = 2 and x - pi = pi", true, false},
        {"x in [pi/2, 7]; tan x = 0 or cos x != 0", false, false},
        {"x in [0, 1]; x + 0/x = 0", false, true},
        {"x in [-8, 1]; x^(1/3) = -2 and x^2 = 64", true, false},
        {"x in [-8, 1]; x^(1/2) = 0 or x^x > 0", false, true},
        {"x in [1, 2]; exp(x) = e", false, false},
        {"x in [1, 2]; ln(x) sin(x) = 0", true, false},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s", cases[i].text);
        const PvVerdict verdict = decide(cases[i].text);
        g_assert_cmpint(verdict.holds != 0, ==, cases[i].holds);
        g_assert_cmpint(verdict.fails != 0, ==, cases[i].fails);
    }
}

/* A half-integer is claimed just where the C library comes that close to it. */
static void
test_angles(void)
{
    static const char *const names[] = {"sin", "cos", "tan", "cot"};
    for (int parts = -25; parts <= 25; parts++) {
        const double angle = parts * G_PI / 12;
        const double values[] = {sin(angle), cos(angle), tan(angle), cos(angle) / sin(angle)};
        for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
            const int twice = (int)round(CLAMP(2 * values[i], -9, 9));
            g_autofree char *text =
                g_strdup_printf("x in [%d pi/12, 9]; 2 %s(x) = %d", parts, names[i], twice);
            g_assert_cmpint(decide(text).holds != 0, ==, fabs(2 * values[i] - twice) < 1e-9);
        }
    }
}

static void
test_simplest(void)
{
    g_autoptr(GRand) chance = chance_new();
    for (guint round = 0; round < chance_rounds(200); round++) {
        const int above = g_rand_int_range(chance, -999, 999);
        const int below = g_rand_int_range(chance, 1, 999);
        const bool times_pi = g_rand_boolean(chance);
        g_autofree char *text = g_strdup_printf("%d x = %d%s", below, above, times_pi ? " pi" : "");
        g_autoptr(PvProblem) problem = problem_parse(text);
        g_autoptr(PvExactPoint) point = pv_exact_point_new(problem->graph);
        const double value = above * (times_pi ? G_PI : 1) / below;
        pv_exact_point_set_simplest(point, pv_problem_get_variable(problem, 0)->node,
                                    (PvInterval){value - 1e-9, value + 2e-9}, times_pi);
        g_assert_true(
            pv_exact_point_decide(point, pv_problem_get_layer(problem, 0)->formula).holds);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/closed-form/verdicts", test_verdicts);
    g_test_add_func("/closed-form/angles", test_angles);
    g_test_add_func("/closed-form/simplest", test_simplest);
    return g_test_run();
}
