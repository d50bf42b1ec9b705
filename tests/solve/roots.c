#include <float.h>

#include "core/interval/box.h"
#include "core/solve/cluster.h"
#include "tests/support/chance.h"
#include "tests/support/problems.h"

#define MOST_PLANTED 5

static double
get_widest(const PvRoots *roots)
{
    double widest = 0;
    for (guint i = 0; i < pv_roots_get_length(roots) * pv_roots_get_dimension(roots); i++)
        widest = MAX(widest, pv_interval_width(pv_roots_get_boxes(roots)[i]));
    return widest;
}

/* The statuses are a pattern, and the point is the binary64 nearest to one of the roots. */
typedef struct {
    const char *text;
    const char *statuses;
    double point[3];
    double width;
} Known;

static void
check_known(const Known *cases, guint count)
{
    for (guint i = 0; i < count; i++) {
        g_test_message("%s", cases[i].text);
        g_autoptr(PvResult) result = problem_solve(cases[i].text);
        g_autofree char *statuses = roots_dup_statuses(result->roots);
        g_autofree char *pattern = g_strdup_printf("^%s$", cases[i].statuses);
        g_assert_cmpint(result->outcome, ==, PV_OUTCOME_COMPLETE);
        if (!g_regex_match_simple(pattern, statuses, 0, 0))
            g_assert_cmpstr(statuses, ==, cases[i].statuses);
        g_assert_cmpuint(roots_count_holding(result->roots, cases[i].point), ==, *statuses != '\0');
        g_assert_cmpfloat(get_widest(result->roots), <=, MAX(cases[i].width, 1e-13));
    }
}

#define CASE(text, statuses, ...)        \
    {                                    \
        text, statuses, {__VA_ARGS__}, 0 \
    }

static void
test_simple(void)
{
    static const Known cases[] = {
        CASE("x in [1, 2]; solve x^2 = 2", "u", G_SQRT2),
        CASE("x in [0.1, 1]; solve x^2 + sin(1/x^3) = 0", "u{318}", 0.65351684593772072255),
        CASE("solve x^2 + y^2 = 1; x^2 = y", "uu", 0.78615137775742328607, 0.6180339887498948482),
        CASE("x, y in [-inf, inf]; solve x^2 + y^2 = 1; x^2 = y", "uu", -0.78615137775742328607,
             0.6180339887498948482),
        CASE("solve x y z = 1; x + y + z = 3.5; x^2 + y^2 + z^2 = 5.25", "u{6}", 0.5, 1, 2),
        CASE("solve x^2 + 1 = x", "", 0),
        CASE("x in [1, inf]; solve 1/x = 0", "", 0),
        CASE("solve x^3 - x = 0; with eps = 0.25", "uuu", -1),
    };
    check_known(cases, G_N_ELEMENTS(cases));
}

static void
test_edges(void)
{
    static const Known cases[] = {
        CASE("x in [0, 2pi]; solve sin x = 0", "uuu", 2 * G_PI),
        CASE("x in [0, 3]; solve sin(pi x) = 0", "uuuu", 3),
        CASE("x in [0.1, 1]; solve 10x = 1", "u", 0.1),
        CASE("x in [0.1 + 1e-30, 1]; solve 10x = 1", "", 0),
        CASE("x in [0.1, 0.1]; solve 10x = 1", "u", 0.1),
        CASE("x in [0.1, 0.1]; solve 10x = 1 + 1e-30", "p?", 0.1),
        CASE("x in [0, sqrt(2)]; solve x^2 = 2", "[pu]", G_SQRT2),
        CASE("x in [0, 3.14159265358979323846]; solve cos(x/2) = 0", "p?", G_PI),
        CASE("x in [1.6, 2]; y in [1, 1.4]; solve x^2 + y^2 = 5; x y = 2", "u", 2, 1),
        CASE("x in {[-2, -1], [1.5, 3]}; solve x^2 = 2", "u", -G_SQRT2),
        CASE("x in {[-2, -1], [1, 3]}; solve x^3 = x", "uu", 1),
        /* The first cut of this domain is at 0. */
        CASE("x in [-15, 17]; solve sin(x) + x^2 sin(x) = 0", "u{10}", 0),
    };
    check_known(cases, G_N_ELEMENTS(cases));
}

static void
test_conditions(void)
{
    static const Known cases[] = {
        CASE("solve x^2 = 2; x > 0", "u", G_SQRT2),
        CASE("solve x^3 = x; x > 0", "u", 1),
        CASE("solve x^3 = x; x >= 0", "uu", 0),
        CASE("solve 9x^2 = 1; 3x != 1", "u", -1.0 / 3),
        CASE("solve x^2 = 2; x^2 < 2", "p*", G_SQRT2),
        CASE("solve x^2 = 2; exists t in [0, 1]: t < x", "u", G_SQRT2),
        CASE("solve x^2 = 2 or x^2 = 3 or x = 1 or 2x = 2", "u{5}", 1),
        CASE("solve x^2 = 2 or x^4 = 4", "ee", G_SQRT2),
        CASE("solve x^2 in {[1, 1], [2, 2]}", "uuuu", G_SQRT2),
        CASE("solve x^2 = 4; x^3 = 8", "u", 2),
        CASE("solve x^2 = 2; x^4 = 4", "uu", G_SQRT2),
        CASE("solve x^3 = 2x; (x^2 - 2)(x - 1)/3 = 0; x > 0", "u", G_SQRT2),
        CASE("solve x^2 = 2; x^4 = 4 + 1e-700", "", 0),
        CASE("solve x^2 = 2; x^4 = 4 + 0/(x^2 - 2)", "p*", G_SQRT2),
        CASE("solve x^2 = pi; x^4 = pi^2", "pp", 1.7724538509055160273),
        CASE("solve x^2 = 2; x^3 = 3", "", 0),
        CASE("integer x, y; solve x^2 + y^2 = 25", "u{12}", -3, 4),
        CASE("integer n in [1, 5]; solve x^2 = n", "u{10}", 2, G_SQRT2),
    };
    check_known(cases, G_N_ELEMENTS(cases));
}

static void
test_broken_functions(void)
{
    static const Known cases[] = {
        CASE("x in [0, 10]; solve tan x = 0", "uuuu", G_PI),
        CASE("solve cos(x)/sin(x) = 0", "u{6}", G_PI_2),
        CASE("solve x + sign(x) = 0", "[eu]", 0),
        CASE("solve x + sign(x) = 0.5", "p?", 0),
        CASE("solve x + 0/x = 0", "p?", 0),
        CASE("solve cbrt(x - e) = 0", "[eu]", G_E),
        CASE("solve sqrt(x) = x", "[eu]u", 0),
        CASE("solve |x - 1| = x/2", "uu", 2),
        {"solve floor(x) = 1", "e", {1.5}, 1},
    };
    check_known(cases, G_N_ELEMENTS(cases));
}

static void
test_flat(void)
{
    static const Known cases[] = {
        {"solve sin x = x", "u", {0}, 1e-6},
        CASE("solve (x^2 - 2)^2 = 0", "uu", G_SQRT2),
        CASE("solve 9x^2 - 6x + 1 = 0", "u", 1.0 / 3),
        {"solve (9x^2 - 6x + 1) exp(x) = 0", "e", {1.0 / 3}, 1e-6},
        CASE("solve 1e-320 x = 1e-321", "u", 0.1),
        {"solve cos x = 1", "[eu]{3}", {2 * G_PI}, 1e-6},
        {"solve x^2 + y^2 = 2; x + y = 2", "e", {1, 1}, 1e-5},
        {"x in [0, 1e5]; solve exp(x) = x^10", "uu", {35.771520639572972}, 0},
    };
    check_known(cases, G_N_ELEMENTS(cases));
}

/* Multiplied out, so that rounding hides f near 1. */
static void
test_cancellation(void)
{
    static const char *const texts[] = {
        "solve x^7 - 7x^6 + 21x^5 - 35x^4 + 35x^3 - 21x^2 + 7x - 1 = 0",
        "solve exp(x - 1) = 1 + (x - 1) + (x - 1)^2/2 + (x - 1)^3/6 + (x - 1)^4/24",
    };
    for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
        check_known(&(Known){texts[i], "[eu]", {1}, 0}, 1);
        g_autoptr(PvResult) result = problem_solve(texts[i]);
        g_assert_cmpuint(result->stats.boxes, <, 2000);
    }
}

static void
test_infinity(void)
{
    static const Known cases[] = {
        CASE("x in [-inf, inf]; solve x^2 - x = 1", "uu", 1.6180339887498948482),
        CASE("x in [-inf, inf]; solve x^3 + x^2 - 2x = 0", "uuu", -2),
        CASE("x in [0, inf]; solve exp(x) = x^10", "uu", 35.771520639572972),
        /* These have a root beyond binary64, which must not be ruled out. */
        {"x in [1, inf]; solve x^2 - 1e400 x = 0", "[pe]", {DBL_MAX}, INFINITY},
        {"x in [-inf, -1]; solve x^3 + 1e400 x^2 = 0", "[pe]", {-DBL_MAX}, INFINITY},
        {"x in [1e308, inf]; solve x^2 - 3e400 x + 2e800 = 0", "[pe]", {DBL_MAX}, INFINITY},
        {"x in [1e17, inf]; solve x/(x + 1) = 1", "p", {DBL_MAX}, INFINITY},
        {"x in [1e300, inf]; solve atan(x) = pi/2", "p", {DBL_MAX}, INFINITY},
    };
    check_known(cases, G_N_ELEMENTS(cases));
}

static void
test_continuum_is_marked(void)
{
    static const char *const texts[] = {"solve x - x = 0", "solve max(x, 0) = 0",
                                        "solve (x + 1)^2 = x^2 + 2x + 1"};
    for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(PvResult) result = problem_solve(texts[i]);
        g_assert_cmpuint(pv_roots_get_length(result->roots), ==, 1);
        g_assert_cmpint(pv_roots_get(result->roots, 0).doubt, ==, PV_DOUBT_CONTINUUM);
    }
}

static void
test_continuum(void)
{
    static const Known cases[] = {
        {"solve x = x + 0x", "e", {3}, 20},
        {"x in [1e17, 1e18]; solve x/(x + 1) = 1 - 1/(x + 1)", "[pe]", {5e17}, 1e18},
        {"solve x + y = 1; 2x + 2y = 2", "[pe]", {0.25, 0.75}, 20},
        {"solve (x^2 + y^2 - 1)((x - 5)^2 + y^2 - 1) = 0", "ee", {6, 0}, 2.1},
    };
    check_known(cases, G_N_ELEMENTS(cases));
}

/* Factors in u, each with a root at a multiple of 1/8; some are squared. Returns the count. */
static guint
plant(GRand *chance, const char *u, GString *text, double *roots, bool *is_simple)
{
    static const char *const shapes[][2] = {{"(", ")"},          {"sinh(", ")"}, {"atan(", ")"},
                                            {"(exp(", ") - 1)"}, {"cbrt(", ")"}, {"(", ")^2"}};
    const guint count = (guint)g_rand_int_range(chance, 1, MOST_PLANTED + 1);
    int eighths = g_rand_int_range(chance, -24, -8);
    for (guint i = 0; i < count; i++, eighths += g_rand_int_range(chance, 1, 9)) {
        const guint shape = (guint)g_rand_int_range(chance, 0, G_N_ELEMENTS(shapes));
        g_string_append_printf(text, "%s%s - (%d)/8%s * ", shapes[shape][0], u, eighths,
                               shapes[shape][1]);
        roots[i] = eighths / 8.0;
        is_simple[i] = shape < 4;
    }
    g_string_append_printf(text, "(2 + sin(%d x)) = 0\n", g_rand_int_range(chance, 1, 9));
    return count;
}

/* Each planted root is in one entry, and no other entry claims a root. */
static void
test_planted(void)
{
    g_autoptr(GRand) chance = chance_new();
    for (guint round = 0; round < chance_rounds(120); round++) {
        const bool is_system = round % 3 == 0;
        g_autoptr(GString) text = g_string_new("x in [-3, 3]; solve\n");
        double us[MOST_PLANTED];
        double vs[MOST_PLANTED] = {0};
        bool is_simple[2][MOST_PLANTED] = {{false}, {true}};
        const guint u_count = plant(chance, is_system ? "x + y" : "x", text, us, is_simple[0]);
        const guint v_count = is_system ? plant(chance, "x - y", text, vs, is_simple[1]) : 1;
        g_test_message("%s", text->str);
        g_autoptr(PvResult) result = problem_solve(text->str);

        guint simple = 0;
        for (guint i = 0; i < u_count * v_count; i++) {
            const double u = us[i / v_count];
            const double v = vs[i % v_count];
            const double point[] = {is_system ? (u + v) / 2 : u, (u - v) / 2};
            g_assert_cmpuint(roots_count_holding(result->roots, point), ==, 1);
            simple += is_simple[0][i / v_count] && is_simple[1][i % v_count];
        }
        g_assert_cmpuint(pv_roots_get_length(result->roots), ==, (gsize)u_count * v_count);
        g_assert_cmpuint(pv_roots_count(result->roots, PV_ROOT_UNIQUE), >=, simple);
        g_assert_cmpfloat(get_widest(result->roots), <, 1e-5);
    }
}

static void
assert_same(const PvRoots *a, const PvRoots *b)
{
    g_autofree char *first = roots_dup_statuses(a);
    g_autofree char *second = roots_dup_statuses(b);
    g_assert_cmpstr(first, ==, second);
    for (guint i = 0; i < pv_roots_get_length(a) * pv_roots_get_dimension(a); i++)
        g_assert_true(pv_interval_equal(pv_roots_get_boxes(a)[i], pv_roots_get_boxes(b)[i]));
}

static void
test_threads_and_steps_change_nothing(void)
{
    static const char *const texts[] = {
        "x in [0, 8]; solve sin(exp(x)) = 0",
        "x, y, z in [-3, 3]; solve sin(x y) = z/4; cos(y + z) = x/3; x^2 + y^2 + z^2 = 6",
    };
    for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(PvProblem) problem = problem_parse(texts[i]);
        g_autoptr(PvResult) one = pv_job_run(problem, &(PvJobSettings){.threads = 1});
        g_autoptr(PvResult) five = pv_job_run(problem, &(PvJobSettings){.threads = 5});
        g_autofree char *text = g_strconcat(texts[i], "; with steps", NULL);
        g_autoptr(PvResult) recorded = problem_solve(text);
        g_assert_cmpuint(pv_roots_count(one->roots, PV_ROOT_UNIQUE), >, 3);
        assert_same(one->roots, five->roots);
        assert_same(one->roots, recorded->roots);
    }
}

/* Every step takes a box that an earlier one left, and in the end none is waiting. */
static void
test_steps_are_complete(void)
{
    g_autoptr(PvResult) result =
        problem_solve("solve x^2 + x y = 1; x^2 - y = y^2; with steps, start = (1, 1)");
    guint proved = 0;
    for (guint number = 1; number <= pv_steps_get_count(result->steps); number++) {
        const PvStep *step = pv_steps_get(result->steps, number);
        proved += step->cause == PV_CAUSE_CONVERGED;
        for (guint i = 0; i < step->part_count; i++)
            if (step->parts[i].fate == PV_FATE_WAITING)
                g_assert_cmpuint(pv_steps_find_taker(result->steps, number, i), >, number);
    }
    g_assert_cmpuint(proved, >, pv_roots_get_length(result->roots));
}

static void
test_guess(void)
{
    static const Known cases[] = {
        CASE("solve x^2 = 2; with start = -0.01", "u", -G_SQRT2),
        CASE("solve atan x = 0; with start = 9", "u", 0),
        CASE("solve x^2 + y^2 = 1; x^2 = y; with start = (-1, 1)", "u", -0.78615137775742328607,
             0.6180339887498948482),
        CASE("solve x^2 = 2; x > 0; with start = -1", "", 0),
        CASE("x in [2, 3]; solve x^2 = 2; with start = 2", "", 0),
        CASE("solve x^2 + 1e-9 = 0; with start = 1", "", 0),
        CASE("solve 1/x = 0; with start = 1", "", 0),
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PvResult) result = problem_solve(cases[i].text);
        g_autofree char *statuses = roots_dup_statuses(result->guess);
        g_assert_cmpstr(statuses, ==, cases[i].statuses);
        g_assert_cmpuint(roots_count_holding(result->guess, cases[i].point), ==, *statuses != '\0');
        g_assert_cmpfloat(get_widest(result->guess), <, 1e-14);
    }
}

static void
test_stopping_loses_nothing(void)
{
    g_autoptr(PvProblem) problem =
        problem_parse("x in [0, 1e6]; solve sin(pi x) = 0; with memory = 2 MB");
    for (guint is_cancelled = 0; is_cancelled < 2; is_cancelled++) {
        g_autoptr(PvJob) job = pv_job_start(problem, &(PvJobSettings){.threads = 2});
        if (is_cancelled)
            pv_job_cancel(job);
        pv_job_wait(job, INFINITY);
        g_autoptr(PvResult) result = pv_job_dup_result(job);
        g_assert_true(result->outcome == PV_OUTCOME_MEMORY || is_cancelled);
        for (guint root = 0; root < 1000000; root += 1 + root / 8)
            g_assert_cmpuint(roots_count_holding(result->roots, &(double){root}), >=, 1);
    }
}

static void
test_clusters(void)
{
    enum {
        COUNT = 300,
    };
    g_autoptr(GRand) chance = chance_new();
    for (guint round = 0; round < chance_rounds(10); round++) {
        PvInterval boxes[COUNT][2];
        guint wanted[COUNT];
        for (guint i = 0; i < COUNT; i++) {
            for (guint axis = 0; axis < 2; axis++) {
                const double lo = g_rand_int_range(chance, 0, 60);
                boxes[i][axis] = (PvInterval){lo, lo + g_rand_int_range(chance, 0, 4)};
            }
            wanted[i] = i;
            for (guint j = 0; j < i; j++) {
                const guint kept = MIN(wanted[i], wanted[j]);
                const guint lost = MAX(wanted[i], wanted[j]);
                for (guint k = 0; k <= i && pv_box_meets(boxes[i], boxes[j], 2); k++)
                    wanted[k] = wanted[k] == lost ? kept : wanted[k];
            }
        }
        g_autofree guint *leaders = pv_cluster_boxes(boxes[0], COUNT, 2);
        g_assert_cmpmem(leaders, sizeof wanted, wanted, sizeof wanted);
    }
}

/* x'' = 2x^3 on a grid, with a right side that plants the solution k/order. */
static void
test_banded(void)
{
    const guint order = 240;
    g_autoptr(GString) text = g_string_new("solve\n");
    g_autofree double *planted = g_new(double, order);
    for (guint k = 1; k <= order; k++) {
        planted[k - 1] = k / 256.0;
        g_string_append_printf(text, "x%u in [-2, 2]\n", k);
    }
    for (guint k = 1; k <= order; k++) {
        g_autofree char *before = g_strdup_printf(k > 1 ? "x%u" : "%u", k - 1);
        g_autofree char *after = g_strdup_printf(k < order ? "x%u" : "%u/256", k + 1);
        g_string_append_printf(text, "%s - 2x%u + %s = (x%u^3 - (%u/256)^3)/30000\n", before, k,
                               after, k, k);
    }
    g_autoptr(PvResult) result = problem_solve(text->str);
    g_autofree char *statuses = roots_dup_statuses(result->roots);
    g_assert_cmpstr(statuses, ==, "u");
    g_assert_cmpuint(roots_count_holding(result->roots, planted), ==, 1);
}

/* The first and last unknown meet, and one row has them all. The memory has no room for an
 * inverse. */
static void
test_sparse(void)
{
    const guint order = 300;
    g_autoptr(GString) text = g_string_new("solve\n");
    g_autoptr(GString) sum = g_string_new("0");
    g_autofree double *planted = g_new(double, order);
    for (guint k = 1; k <= order; k++) {
        const guint next = k % (order - 1) + 1;
        planted[k - 1] = k / 512.0;
        g_string_append_printf(text, "x%u in [-1, 1]\n", k);
        g_string_append_printf(sum, " + x%u - %u/512", k, k);
        if (k < order)
            g_string_append_printf(text, "x%u - x%u^2/4 = %u/512 - (%u/512)^2/4\n", k, next, k,
                                   next);
    }
    g_string_append_printf(text, "%s = 0; with memory = 14 MB", sum->str);
    g_autoptr(PvResult) result = problem_solve(text->str);
    g_autofree char *statuses = roots_dup_statuses(result->roots);
    g_assert_cmpstr(statuses, ==, "u");
    g_assert_cmpuint(roots_count_holding(result->roots, planted), ==, 1);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/roots/simple", test_simple);
    g_test_add_func("/roots/edges", test_edges);
    g_test_add_func("/roots/conditions", test_conditions);
    g_test_add_func("/roots/broken-functions", test_broken_functions);
    g_test_add_func("/roots/flat", test_flat);
    g_test_add_func("/roots/continuum", test_continuum);
    g_test_add_func("/roots/continuum-is-marked", test_continuum_is_marked);
    g_test_add_func("/roots/cancellation", test_cancellation);
    g_test_add_func("/roots/infinity", test_infinity);
    g_test_add_func("/roots/planted", test_planted);
    g_test_add_func("/roots/threads-and-steps-change-nothing",
                    test_threads_and_steps_change_nothing);
    g_test_add_func("/roots/steps-are-complete", test_steps_are_complete);
    g_test_add_func("/roots/guess", test_guess);
    g_test_add_func("/roots/stopping-loses-nothing", test_stopping_loses_nothing);
    g_test_add_func("/roots/clusters", test_clusters);
    g_test_add_func("/roots/banded", test_banded);
    g_test_add_func("/roots/sparse", test_sparse);
    return g_test_run();
}
