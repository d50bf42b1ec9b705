#include "tests/support/chance.h"
#include "tests/support/oracle.h"
#include "tests/support/problems.h"

#define CAMEL "x, y in [-3, 3]; minimize (4 - 2.1x^2 + x^4/3) x^2 + x y + (4y^2 - 4) y^2"
#define TEXTBOOK "x in [0, 2]; minimize (1 - x^2) cos(5x)"
#define CHALLENGE                                                                              \
    "x, y in [-1, 1]; minimize exp(sin(50x)) + sin(60exp(y)) + sin(70sin(x)) + sin(sin(80y)) " \
    "- sin(10(x + y)) + (x^2 + y^2)/4"

/* The numbers are the binary64 nearest to the optimum and to one optimiser. The statuses are a
 * pattern with a letter for each candidate, u or p. */
typedef struct {
    const char *text;
    double optimum;
    const char *statuses;
    double point[4];
} Known;

static guint
count_holding(const PvRoots *candidates, const double *point)
{
    guint count = 0;
    for (guint i = 0; i < pv_roots_get_length(candidates); i++) {
        bool holds = true;
        for (guint axis = 0; axis < pv_roots_get_dimension(candidates); axis++)
            holds &= pv_interval_contains(pv_roots_get(candidates, i).box[axis], point[axis]);
        count += holds;
    }
    return count;
}

static void
check_value(const PvResult *result, double optimum)
{
    g_assert_cmpfloat(result->optimum->value.lo, <=, optimum);
    g_assert_cmpfloat(result->optimum->value.hi, >=, optimum);
}

static void
check_known(const Known *cases, guint count)
{
    for (guint i = 0; i < count; i++) {
        g_test_message("%s", cases[i].text);
        g_autoptr(PvResult) result = problem_solve(cases[i].text);
        g_assert_cmpint(result->outcome, ==, PV_OUTCOME_COMPLETE);
        g_assert_cmpint(result->optimum->ending, ==, PV_ENDING_TOLERANCE);
        check_value(result, cases[i].optimum);
        g_assert_cmpfloat(pv_interval_width(result->optimum->value), <=,
                          result->problem->options.tol * MAX(1, fabs(cases[i].optimum)));

        g_autoptr(GString) statuses = g_string_new(NULL);
        for (guint j = 0; j < pv_roots_get_length(result->roots); j++)
            g_string_append_c(statuses,
                              pv_root_status_get_name(pv_roots_get(result->roots, j).status)[0]);
        g_autofree char *pattern = g_strdup_printf("^%s$", cases[i].statuses);
        if (!g_regex_match_simple(pattern, statuses->str, 0, 0))
            g_assert_cmpstr(statuses->str, ==, cases[i].statuses);
        g_assert_cmpuint(count_holding(result->roots, cases[i].point), >=, 1);
    }
}

static void
test_textbook(void)
{
    static const Known cases[] = {
        {TEXTBOOK, -0.73979554760002934823, "u", {1.3686401602372854054}},
        {TEXTBOOK "; with method = gradient",
         -0.73979554760002934823,
         "u",
         {1.3686401602372854054}},
        {TEXTBOOK "; with method = basic, tol = 1e-3",
         -0.73979554760002934823,
         "p+",
         {1.3686401602372854054}},
        {"x in [0, 2]; maximize (1 - x^2) cos(5x)",
         2.6595945780939112426,
         "u",
         {1.9397174738116478411}},
        {"x in [0, 1]; minimize (1 - x^2) cos(5x)",
         -0.64694627812141112493,
         "u",
         {0.5643469013361787302}},
        {CAMEL, -1.0316284534898773504, "uu", {0.089842013100318062422, -0.71265640302073963340}},
        {CAMEL "; with method = gradient",
         -1.0316284534898773504,
         "uu",
         {-0.089842013100318062422, 0.71265640302073963340}},
        {CHALLENGE,
         -3.3068686474752372801,
         "u",
         {-0.024403079694375171904, 0.21061242715535577059}},
    };
    check_known(cases, G_N_ELEMENTS(cases));
}

/* Where the gradient need not vanish, or does not exist. */
static void
test_edges(void)
{
    static const Known cases[] = {
        {"x in [-1, 1]; minimize x", -1, "u", {-1}},
        {"x in [0.1, 1]; minimize x; with method = gradient", 0.1, "u", {0.1}},
        {"x in [-1, 1]; maximize x^2", 1, "uu", {1}},
        {"x, y in [0, pi]; minimize cos(x) + (y - 1)^2", -1, ".", {G_PI, 1}},
        {"x in {[-3, -2], [1, 4]}; minimize x^2", 1, "u", {1}},
        {"x in [-1, 1]; minimize sqrt(x)", 0, ".", {0}},
        {"x in [-1, 1]; minimize x + sqrt(x - 0.25)", 0.25, ".", {0.25}},
        {"minimize |x - 1| + |y + 2| + x y/100", -0.02, ".", {1, -2}},
        {"x in [-1, 2]; minimize x - floor(x) + (x - 1)^2/8", 0, ".", {1}},
        {"integer n; minimize (n - 2.4)^2 + (x - n)^2", 0.16, "u", {2, 2}},
        {"integer m, n; maximize m + 2n; 2m + 5n <= 23; m >= 0; m <= 4", 10, ".", {4, 3}},
        {"x in [-inf, inf]; minimize x^2 - 2x", -1, "u", {1}},
        {"x, y in [-inf, inf]; minimize (1 - x)^2 + 100(y - x^2)^2", 0, "u", {1, 1}},
        {"x in [0, 1]; minimize x ln(x)", -1 / G_E, "u", {1 / G_E}},
        {"x, y in [0, 1]; maximize -x log2(x) - y log2(y); x + y = 1", 1, "u", {0.5, 0.5}},
        {"minimize (x - 1)^4", 0, ".", {1}},
    };
    check_known(cases, G_N_ELEMENTS(cases));
}

static void
test_constraints(void)
{
    static const Known cases[] = {
        {"minimize x + y; x^2 + y^2 = 1", -G_SQRT2, "u", {-G_SQRT2 / 2, -G_SQRT2 / 2}},
        {"minimize x + y; x^2 + y^2 <= 1", -G_SQRT2, "u", {-G_SQRT2 / 2, -G_SQRT2 / 2}},
        {"minimize x + y; x^2 + y^2 = 1; with method = gradient, tol = 1e-3",
         -G_SQRT2,
         ".+",
         {-G_SQRT2 / 2, -G_SQRT2 / 2}},
        {"maximize x y; x + y = 2", 1, "u", {1, 1}},
        {"x, y in [0, 10]; maximize 3x + 2y; x + y <= 4; x + 3y <= 7; x <= 3", 11, "u", {3, 1}},
        {"minimize x^2 + y^2; x >= 2 or y <= -1", 1, ".", {0, -1}},
        {"minimize x; x^2 = 2", -G_SQRT2, "u", {-G_SQRT2}},
        {"minimize x + y + z; x^2 + y^2 + z^2 = 3; x = y", -3, "u", {-1, -1, -1}},
        {"minimize x; x^2 = 0", 0, ".", {0}},
        {"minimize x; forall t in [0, 1]: x >= t^2; with tol = 1e-3", 1, ".", {1}},
    };
    check_known(cases, G_N_ELEMENTS(cases));
}

static void
test_infeasible(void)
{
    static const char *const texts[] = {
        "minimize x; x^2 + y^2 <= 1; x + y >= 2",
        "minimize x; x^2 + y^2 = 1; x y = 0.51",
        "x in [-2, -1]; maximize ln(x)",
        "integer n; minimize n; 2n = 1",
    };
    for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(PvResult) result = problem_solve(texts[i]);
        g_assert_cmpint(result->optimum->ending, ==, PV_ENDING_INFEASIBLE);
        g_assert_true(pv_interval_is_empty(result->optimum->value));
        g_assert_cmpuint(pv_roots_get_length(result->roots), ==, 0);
    }
}

/* x^2 = -1e-12 has no solution, and points that meet it within `relax` must not count unasked. */
static void
test_relax(void)
{
    g_autoptr(PvResult) exact = problem_solve("minimize x; x^2 = -1e-12");
    g_assert_cmpint(exact->optimum->ending, ==, PV_ENDING_INFEASIBLE);
    g_autoptr(PvResult) relaxed = problem_solve("minimize x; x^2 = 0; with relax = 1e-8");
    g_assert_cmpint(relaxed->optimum->ending, ==, PV_ENDING_TOLERANCE);
    check_value(relaxed, -1e-4);
}

/* Infima that are infinite or are not attained, and optimisers that are not isolated. */
static void
test_degenerate(void)
{
    static const struct {
        const char *text;
        double optimum;
    } cases[] = {
        {"x in [-inf, inf]; minimize x", -INFINITY},
        {"x, y in [-inf, inf]; maximize x y", INFINITY},
        {"minimize 1/x", -INFINITY},
        {"minimize tan(x) + y", -INFINITY},
        {"maximize sin(x)/x", 1},
        {"x in [-0.25, 0.25]; maximize x^2 ln|x|", 0},
        {"x in [0, inf]; minimize exp(-x)", 0},
        {"minimize x; x > 1", 1},
        {"minimize (x^2 + y^2 - 1)^2", 0},
        {"minimize x + y; x + y >= 1", 1},
        {"x, y in [0, 1]; minimize 7", 7},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s", cases[i].text);
        g_autoptr(PvResult) result = problem_solve(cases[i].text);
        g_assert_cmpint(result->outcome, ==, PV_OUTCOME_COMPLETE);
        check_value(result, cases[i].optimum);
        if (isfinite(cases[i].optimum))
            g_assert_cmpint(result->optimum->ending, ==, PV_ENDING_TOLERANCE);
        g_assert_cmpuint(pv_roots_count(result->roots, PV_ROOT_UNIQUE), ==, 0);
    }

    g_autoptr(PvResult) circle = problem_solve("minimize (x^2 + y^2 - 25)^2");
    g_assert_cmpuint(count_holding(circle->roots, (const double[]){-3, 4}), ==, 1);
}

static void
test_threads(void)
{
    g_autoptr(PvProblem) problem = problem_parse(CHALLENGE "; x^2 + y^2 >= 0.1");
    g_autoptr(PvResult) one = pv_job_run(problem, &(PvJobSettings){.threads = 1});
    g_autoptr(PvResult) three = pv_job_run(problem, &(PvJobSettings){.threads = 3});
    g_assert_true(pv_interval_equal(one->optimum->value, three->optimum->value));
    g_assert_cmpuint(one->stats.boxes, ==, three->stats.boxes);
    g_assert_cmpmem(pv_roots_get_boxes(one->roots), 2 * sizeof(PvInterval),
                    pv_roots_get_boxes(three->roots), 2 * sizeof(PvInterval));
}

static void
test_stopping(void)
{
    g_autoptr(PvProblem) problem = problem_parse(CAMEL "; with method = basic");
    g_autoptr(PvResult) result = pv_job_run(problem, &(PvJobSettings){.timeout = 0.01});
    g_assert_cmpint(result->outcome, ==, PV_OUTCOME_TIMEOUT);
    check_value(result, -1.0316284534898773504);
    const double point[] = {0.089842013100318062422, -0.71265640302073963340};
    g_assert_cmpuint(count_holding(result->roots, point), >=, 1);
}

/* Returns whether the point is feasible, by MPFR. Then its value is no less than the lower bound,
 * and is more than the upper bound unless it lies in a box that is kept or was cut off by slopes.
 */
static bool
check_point(const PvResult *result, Oracle *oracle, const double *point)
{
    const PvProblem *problem = result->problem;
    for (guint axis = 0; axis < 2; axis++)
        oracle_set(oracle, pv_problem_get_variable(problem, axis)->node, point[axis]);
    if (!oracle_run(oracle) || !oracle_decide(oracle, pv_problem_get_layer(problem, 0)->formula))
        return false;
    mpfr_srcptr value = oracle_get(oracle, problem->terms[0].node);
    if (mpfr_nan_p(value))
        return false;
    g_assert_false(pv_interval_is_empty(result->optimum->value));
    g_assert_true(oracle_is_within(value, (PvInterval){result->optimum->value.lo, INFINITY}));
    if (mpfr_cmp_d(value, result->optimum->value.lo) <= 0)
        g_assert_cmpuint(count_holding(result->roots, point), >=, 1);
    return true;
}

/* Where it is a point, the witness is feasible and as good as the upper bound. */
static void
check_witness(const PvResult *result, Oracle *oracle)
{
    const PvInterval *witness = result->optimum->witness;
    g_assert_true((witness != NULL) == isfinite(result->optimum->value.hi) ||
                  pv_interval_is_empty(result->optimum->value));
    if (witness == NULL || witness[0].lo < witness[0].hi || witness[1].lo < witness[1].hi)
        return;
    if (check_point(result, oracle, (const double[]){witness[0].lo, witness[1].lo}))
        g_assert_true(oracle_is_within(oracle_get(oracle, result->problem->terms[0].node),
                                       result->optimum->value));
}

static void
test_random(void)
{
    static const char *const methods[] = {"auto", "auto", "gradient", "basic"};
    g_autoptr(GRand) chance = chance_new();
    guint tried = 0;
    for (guint round = 0; round < chance_rounds(60); round++) {
        g_autoptr(GString) text = g_string_new("x in [-2, 3]; y in [-1, 2]; minimize ");
        chance_expression(chance, 3, text);
        if (round % 3 == 0)
            chance_relation(chance, 2, g_string_append(text, "; "));
        g_string_append_printf(text, "; with eps = 0.06, method = %s", methods[round % 4]);
        g_test_message("%s", text->str);
        g_autoptr(PvProblem) problem = pv_problem_parse(text->str, -1, NULL, NULL);
        if (problem == NULL)
            continue;
        g_autoptr(PvResult) result = pv_job_run(problem, &(PvJobSettings){.threads = 1});
        g_autoptr(Oracle) oracle = oracle_new(problem->graph);
        check_witness(result, oracle);
        for (guint i = 0; i < 30; i++)
            tried += check_point(result, oracle,
                                 (const double[]){chance_member(chance, (PvInterval){-2, 3}),
                                                  chance_member(chance, (PvInterval){-1, 2})});
    }
    g_assert_cmpuint(tried, >, 500);
}

/* A sum of squares that vanishes at a planted point, which is therefore a minimiser. */
static void
test_planted(void)
{
    g_autoptr(GRand) chance = chance_new();
    for (guint round = 0; round < chance_rounds(30); round++) {
        const int a = g_rand_int_range(chance, -8, 9);
        const int b = g_rand_int_range(chance, -8, 9);
        const int k = g_rand_int_range(chance, 1, 9);
        g_autofree char *text =
            g_strdup_printf("x, y in [-2, 2]; let u = x - (%d)/4; let v = y - (%d)/4;"
                            "minimize 1 + sin(%d u + v)^2 + (u v - v)^2 + (exp(u) - 1)^2/%d; %s",
                            a, b, k, k,
                            round % 2 == 0   ? ""
                            : round % 4 == 1 ? "u + v^2 <= 0"
                                             : "u = v^3 + v");
        g_test_message("%s", text);
        g_autoptr(PvResult) result = problem_solve(text);
        g_assert_cmpint(result->optimum->ending, ==, PV_ENDING_TOLERANCE);
        check_value(result, 1);
        g_assert_cmpuint(count_holding(result->roots, (const double[]){a / 4.0, b / 4.0}), ==, 1);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/optimiser/textbook", test_textbook);
    g_test_add_func("/optimiser/edges", test_edges);
    g_test_add_func("/optimiser/constraints", test_constraints);
    g_test_add_func("/optimiser/infeasible", test_infeasible);
    g_test_add_func("/optimiser/relax", test_relax);
    g_test_add_func("/optimiser/degenerate", test_degenerate);
    g_test_add_func("/optimiser/threads", test_threads);
    g_test_add_func("/optimiser/stopping", test_stopping);
    g_test_add_func("/optimiser/random", test_random);
    g_test_add_func("/optimiser/planted", test_planted);
    return g_test_run();
}
