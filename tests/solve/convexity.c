#include "core/result/convexity.h"

#include "core/result/report.h"
#include "core/run/solving.h"
#include "tests/support/problems.h"

#define HLADIK "x in [2, 3]; y in [1, 2]; z in [0, 1]; convex x^3 + 2x^2 y - x y z + 3y z^2 + 8y^2"

static void
test_reference(void)
{
    g_autoptr(PvResult) split = problem_solve(HLADIK);
    g_autoptr(PvResult) weyl = problem_solve(HLADIK "; with method = weyl");
    g_autoptr(PvResult) hertz = problem_solve(HLADIK "; with method = hertz");
    const PvEigenvalueSet smallest = pv_result_get_spectrum(split)->sets[2];
    g_assert_cmpint(pv_result_get_convexity(split)->upward.definite, ==, PV_REPLY_YES);
    g_assert_cmpint(pv_result_get_convexity(weyl)->upward.definite, ==, PV_REPLY_YES);
    g_assert_cmpfloat(smallest.outer.lo, <=, 3.497546092376424);
    g_assert_cmpfloat(smallest.outer.lo, >, 2.5);
    g_assert_cmpfloat_with_epsilon(smallest.inner.lo, 3.497546092376424, 1e-11);
    g_assert_cmpfloat_with_epsilon(pv_result_get_spectrum(weyl)->sets[2].outer.lo,
                                   7.5 - 7.121773446692268, 1e-11);
    g_assert_cmpfloat_with_epsilon(pv_result_get_spectrum(hertz)->sets[2].outer.lo,
                                   0.6128192196676528, 1e-11);
    g_assert_cmpfloat_with_epsilon(pv_result_get_spectrum(hertz)->sets[0].outer.hi,
                                   34.4940324762669, 1e-11);
}

/* The replies: positive definite and semidefinite, then negative definite and semidefinite. */
static void
test_verdicts(void)
{
    static const char *const rows[][2] = {
        {"convex x^4", "nynn"},
        {"convex x^3", "nnnn"},
        {"convex 2x - y + z", "nyny"},
        {"convex (x + y)^2", "nynn"},
        {"convex x y", "nnnn"},
        {"x in [1, inf]; convex ln x", "nn?y"},
        {"x in [1, 2]; convex |x| + x^2", "yynn"},
        {"convex x^2 - |x|", "??nn"},
        {"convex x^2 + floor(x)", "??nn"},
        {"convex 1/x^2", "??nn"},
        {"convex -ln x", "??nn"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autofree char *text = g_strconcat(rows[i][0], i == 2 ? "" : "; with eps = 1", NULL);
        g_autoptr(PvResult) result = problem_solve(text);
        const PvConvexity *found = pv_result_get_convexity(result);
        const char replies[] = {"?yn"[found->upward.definite], "?yn"[found->upward.semidefinite],
                                "?yn"[found->downward.definite],
                                "?yn"[found->downward.semidefinite], '\0'};
        g_test_message("%s", text);
        g_assert_cmpstr(replies, ==, rows[i][1]);
    }
}

/* The Hessian of the first is semidefinite where 36 x y >= 9 and x > 0. */
static void
test_paving(void)
{
    g_autoptr(PvResult) cubic =
        problem_solve("x, y in [0, 1]; convex x^3 + y^3 - 3x y; with eps = 0.01");
    g_autoptr(PvResult) kinked = problem_solve("x in [-1, 2]; convex x^2 - |x|; with eps = 0.01");
    const double *witness = pv_result_get_convexity(cubic)->upward.witness;
    result_check_volume(cubic, 0.75 - log(4) / 4, 0.03);
    g_assert_cmpfloat(4 * witness[0] * witness[1], <, 1);
    g_assert_cmpuint(result_find_classes(kinked, (double[]){0}) & 1U << PV_CLASS_INSIDE, ==, 0);
}

static void
test_stop_blames_no_kink(void)
{
    g_autoptr(PvProblem) problem = problem_parse("convex x^2");
    g_autoptr(PvResult) blank =
        pv_solving_dup_blank(problem, &(PvJobSettings){0}, PV_OUTCOME_TIMEOUT);
    g_autofree char *text = pv_result_to_text(blank);
    g_assert_nonnull(strstr(text, "neither proved nor refuted"));
    g_assert_null(strstr(text, "kinks"));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/convexity/reference", test_reference);
    g_test_add_func("/convexity/verdicts", test_verdicts);
    g_test_add_func("/convexity/paving", test_paving);
    g_test_add_func("/convexity/stop-blames-no-kink", test_stop_blames_no_kink);
    return g_test_run();
}
