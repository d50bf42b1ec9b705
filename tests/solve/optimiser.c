#include "core/expr/derivative.h"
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
        g_assert_cmpuint(roots_count_holding(result->roots, cases[i].point), >=, 1);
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
        {"x in [0, 1]; minimize x^x", 0.69220062755534635, "u", {1 / G_E}},
        {"x in [-1, 1]; minimize abs(x)^(2 x)", 0.47914170878801532, "u", {1 / G_E}},
        {"x, y in [0, 1]; maximize -x log2(x) - y log2(y); x + y = 1", 1, "u", {0.5, 0.5}},
        {"minimize (x - 1)^4", 0, ".", {1}},
        {"x in {0.1, [1, 2]}; minimize x", 0.1, ".", {0.1}},
        {"x in {[-2, -1], 0.1}; maximize y; y^3 = 10x", 1, ".", {0.1, 1}},
        {"integer n in [1, 1e9]; minimize x^4 - 4x + x^2 - 2x + 1/n; with tol = 1e-6",
         -3.999999999,
         ".+",
         {1e9, 1}},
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
        {"minimize x^2 + y^2; x = 1 or y = 1", 1, "uu", {0, 1}},
        {"integer n in [0, 1]; minimize x^2 + n; (x = 1 and n = 0) or (x = 1 and n = 1)",
         1,
         "u",
         {0, 1}},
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

    static const Known inside_conditions[] = {
        {"integer n; minimize n; sin(n) = 0.5; with relax = 0.1", -10, ".", {-10}},
        {"minimize x; exists t in [0, 1]: x = t; with relax = 0.25, tol = 1e-3",
         -0.25,
         ".",
         {-0.25}},
        {"integer n; minimize n^2; not n/8 = 0; with relax = 0.5", 1, "..", {1}},
    };
    check_known(inside_conditions, G_N_ELEMENTS(inside_conditions));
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
    g_assert_cmpuint(roots_count_holding(circle->roots, (const double[]){-3, 4}), ==, 1);
}

/* Too many unknowns for a Hessian. The first descent comes to the minimiser. */
static void
test_many_unknowns(void)
{
    g_autoptr(PvResult) result = problem_solve(
        "Variables x[200] in [-1, 2]; Minimize sum(i=1:200, (1 + i/50) * (x(i) - i/170)^2);");
    check_value(result, 0);
    g_assert_cmpint(result->optimum->ending, ==, PV_ENDING_TOLERANCE);
    g_assert_cmpfloat(g_array_index(result->optimum->history, PvMilestone, 0).value.hi, <, 1e-12);
}

static void
test_false_claims(void)
{
    /* The origin is least on x = 0 and ties with the optimum in binary64, but y = 0 leads down. */
    g_autoptr(PvResult) cross = problem_solve("minimize 1 + 1e-20 (x + y^2); x = 0 or y = 0");
    for (guint i = 0; i < pv_roots_get_length(cross->roots); i++) {
        const PvRoot root = pv_roots_get(cross->roots, i);
        g_assert_true(root.status != PV_ROOT_UNIQUE || root.box[0].lo == -10);
    }

    g_autoptr(PvResult) endless = problem_solve("x in [-inf, inf]; minimize x; with tol = 10");
    g_assert_cmpint(endless->optimum->ending, ==, PV_ENDING_RESOLUTION);

    /* The only solution is a hair beside the domain's point. */
    g_autoptr(PvResult) beside = problem_solve("x in {0.1, [1, 2]}; minimize x; x = 0.1 + 1e-30");
    g_assert_null(beside->optimum->witness);
}

static void
check_same(const PvResult *a, const PvResult *b)
{
    g_assert_true(pv_interval_equal(a->optimum->value, b->optimum->value));
    g_assert_cmpuint(a->stats.boxes, ==, b->stats.boxes);
    const guint size = pv_roots_get_dimension(a->roots) * (guint)sizeof(PvInterval);
    g_assert_cmpmem(pv_roots_get_boxes(a->roots), (int)(size * pv_roots_get_length(a->roots)),
                    pv_roots_get_boxes(b->roots), (int)(size * pv_roots_get_length(b->roots)));
}

static void
test_threads(void)
{
    g_autoptr(PvProblem) problem = problem_parse(CHALLENGE "; x^2 + y^2 >= 0.1");
    g_autoptr(PvResult) one = pv_job_run(problem, &(PvJobSettings){.threads = 1});
    g_autoptr(PvResult) three = pv_job_run(problem, &(PvJobSettings){.threads = 3});
    check_same(one, three);
}

static void
test_stopping(void)
{
    g_autoptr(PvProblem) problem = problem_parse(CAMEL "; with method = basic");
    g_autoptr(PvResult) result = pv_job_run(problem, &(PvJobSettings){.timeout = 0.01});
    g_assert_cmpint(result->outcome, ==, PV_OUTCOME_TIMEOUT);
    check_value(result, -1.0316284534898773504);
    const double point[] = {0.089842013100318062422, -0.71265640302073963340};
    g_assert_cmpuint(roots_count_holding(result->roots, point), >=, 1);
}

/* The oracle rounds too, and cannot tell cosh(1e-300) from cosh(0). */
static bool
is_tiny(double x)
{
    return x != 0 && fabs(x) < 1e-3;
}

/* Returns whether the point is feasible, by MPFR. Then its value is no less than the lower bound,
 * and if it is that bound, the point lies in a candidate. */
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
    if (mpfr_cmp_d(value, result->optimum->value.lo) <= 0 && !is_tiny(point[0]) &&
        !is_tiny(point[1]))
        g_assert_cmpuint(roots_count_holding(result->roots, point), >=, 1);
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
        g_assert_cmpuint(roots_count_holding(result->roots, (const double[]){a / 4.0, b / 4.0}), ==,
                         1);
    }
}

/* A domain that holds k/20: inside, at an end, alone, or beside a gap. Returns a term that is 0
 * there and at least 0 on the domain, and has a slope if it can. */
static char *
plant_domain(GRand *chance, char name, int k, GString *text)
{
    static const struct {
        const char *domain; /* @ is the number */
        int slope;
    } kinds[] = {
        {"[@ - 1.3, @ + 0.9]", 0},
        {"[@ - 1, @ + 1]", 0},
        {"[@, @ + 2]", 1},
        {"[@ - 2, @]", -1},
        {"{[@ - 2, @ - 1], [@, @ + 1]}", 0},
        {"{@, [@ + 0.5, @ + 1]}", 1},
        {"{@ - 1, @}", -1},
    };
    const int kind = g_rand_int_range(chance, 0, G_N_ELEMENTS(kinds));
    const bool is_integer = k % 20 == 0 && g_rand_boolean(chance);
    g_autofree char *number = g_strdup_printf("(%d/20)", k);
    g_string_append_printf(text, "%s%c in %s; ", is_integer ? "integer " : "", name,
                           kinds[kind].domain);
    g_string_replace(text, "@", number, 0);
    return g_strdup_printf("(%d) (%c - %s)", kinds[kind].slope, name, number);
}

/* With any g and h, the optimum is 0 and (a, b) attains it, if they are defined there. Constraints
 * and ends of the domain bind with multipliers that are not 0. */
static char *
plant_problem(GRand *chance, const int *twentieths)
{
    static const char *const bowls[] = {"p^2",     "|p|",     "max(p, 0)",      "p^2 + d",
                                        "|p| + d", "sqrt(d)", "exp(p) - p - 1", "d + sign(p)^2",
                                        "d"};
    static const char *const rests[] = {")",
                                        ") ; q <= 0",
                                        "- q); q <= 0",
                                        "- q); q = 0",
                                        "+ 3q); q >= 0; p <= 0",
                                        "- q); not q > 0",
                                        "+ q^2); q = 0 or p = 0",
                                        "- q); q <= 0 or q < -1",
                                        "- q); forall t in [1, 2]: t q <= 0",
                                        "+ |q|); q != 1",
                                        "+ q^2); q = 0; with relax = 0.01"};
    static const char *const methods[] = {"auto", "auto", "auto", "gradient", "basic"};
    GString *text = g_string_new(NULL);
    g_autofree char *x = plant_domain(chance, 'x', twentieths[0], text);
    g_autofree char *y = plant_domain(chance, 'y', twentieths[1], text);
    chance_expression(chance, 2, g_string_append(text, "let g(x, y) = "));
    chance_expression(chance, 2, g_string_append(text, "; let h(x, y) = "));
    g_string_append_printf(text,
                           "; let a = %d/20; let b = %d/20; let d = (x - a)^2 + (y - b)^2;"
                           "let p = g(x, y) - g(a, b); let q = h(x, y) - h(a, b);"
                           "%s(%s + %s + %s + 0 p q ",
                           twentieths[0], twentieths[1],
                           g_rand_boolean(chance) ? "minimize " : "maximize -", x, y,
                           bowls[g_rand_int_range(chance, 0, G_N_ELEMENTS(bowls))]);
    g_string_append(text, rests[g_rand_int_range(chance, 0, G_N_ELEMENTS(rests))]);
    g_string_append_printf(text, "; with eps = 0.05, method = %s, steps = %s",
                           methods[g_rand_int_range(chance, 0, G_N_ELEMENTS(methods))],
                           g_rand_int_range(chance, 0, 8) == 0 ? "on" : "off");
    return g_string_free(text, false);
}

static bool
is_defined_at(const PvProblem *problem, const int *twentieths)
{
    g_autoptr(PvGraph) graph = pv_graph_new_extension(problem->graph);
    g_autoptr(GArray) at = g_array_new(false, false, sizeof(PvBinding));
    for (guint axis = 0; axis < 2; axis++) {
        const PvNode value =
            pv_graph_apply(graph, PV_OP_DIV, pv_graph_integer(graph, twentieths[axis]),
                           pv_graph_integer(graph, 20));
        g_array_append_val(at, ((PvBinding){pv_problem_get_variable(problem, axis)->node, value}));
    }
    const PvNode value = pv_graph_substitute(graph, problem->terms[0].node, at);
    return pv_graph_get(graph, value)->value.decoration > PV_PARTIAL;
}

static void
test_planted_anywhere(void)
{
    static const int grains[] = {20, 5, 2};
    g_autoptr(GRand) chance = chance_new();
    guint tried = 0;
    for (guint round = 0; round < chance_rounds(100); round++) {
        int twentieths[2];
        for (guint axis = 0; axis < 2; axis++)
            twentieths[axis] = grains[g_rand_int_range(chance, 0, G_N_ELEMENTS(grains))] *
                               g_rand_int_range(chance, -2, 4);
        g_autofree char *text = plant_problem(chance, twentieths);
        g_test_message("%s", text);
        g_autoptr(PvProblem) problem = pv_problem_parse(text, -1, NULL, NULL);
        if (problem == NULL || !is_defined_at(problem, twentieths))
            continue;
        tried++;
        g_autoptr(PvResult) result = pv_job_run(problem, &(PvJobSettings){.threads = 1});
        check_value(result, 0);
        const double point[4] = {twentieths[0] / 20.0, twentieths[1] / 20.0};
        g_assert_cmpuint(roots_count_holding(result->roots, point), >=, 1);
        if (round % 8 == 0) {
            g_autoptr(PvResult) again = pv_job_run(problem, &(PvJobSettings){.threads = 3});
            check_same(result, again);
        }
    }
    g_assert_cmpuint(tried, >, 30);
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
    g_test_add_func("/optimiser/false-claims", test_false_claims);
    g_test_add_func("/optimiser/threads", test_threads);
    g_test_add_func("/optimiser/stopping", test_stopping);
    g_test_add_func("/optimiser/random", test_random);
    g_test_add_func("/optimiser/planted", test_planted);
    g_test_add_func("/optimiser/planted-anywhere", test_planted_anywhere);
    g_test_add_func("/optimiser/many-unknowns", test_many_unknowns);
    return g_test_run();
}
