#include "core/solve/picard.h"

#include "core/result/narration.h"
#include "core/result/range.h"
#include "core/result/tube-polynomial.h"
#include "tests/support/chance.h"
#include "tests/support/problems.h"

#define RICCATI "y' = t^2 + y^2; y(0) = 0"

typedef double (*Solution)(double t, double a);

static PvResult *
solve(const char *text)
{
    g_autofree char *whole = g_strconcat(text, "; with method = picard", NULL);
    return problem_solve(whole);
}

static const PvTube *
get_tube(const PvResult *result)
{
    return pv_tubes_get(pv_result_get_tubes(result), 0);
}

/* `wanted` comes from libm, or has twenty digits. */
static void
check_holds(PvInterval x, double wanted, double width)
{
    interval_check_near(x, wanted);
    g_assert_cmpfloat(pv_interval_width(x), <=, width * MAX(1, fabs(wanted)));
}

static void
check_told(const PvResult *result, guint step, const char *words)
{
    g_autofree char *sentence = pv_result_dup_step_sentence(result, step);
    if (strstr(sentence, words) == NULL)
        g_error("'%s' is not in '%s'", words, sentence);
}

static void
test_riccati(void)
{
    g_autoptr(PvResult) result = solve("t in [0, 3]; " RICCATI);
    const PvTube *tube = get_tube(result);
    check_holds(pv_tube_enclose(tube, 0, pv_point(0.5)), 0.041791146154681863221, 1e-9);
    check_holds(pv_tube_enclose(tube, 0, pv_point(1)), 0.35023184431675577785, 1e-9);
    check_holds(pv_tube_enclose(tube, 0, pv_point(1.5)), 1.5174475438800018517, 1e-8);
    check_holds(pv_tube_enclose(tube, 0, pv_point(2)), 317.7224606757503084, 1e-5);
    g_assert_cmpint(tube->ends[1].halt, ==, PV_HALT_GROWTH);
    g_assert_cmpfloat(tube->ends[1].time.hi, <, 2.003147359426884708);
}

/* With b = 1/2, Y2 = [1/3, 1/3 + b^4/3] t^3 + [0, 2b^2/15] t^5 + t^7/63. */
static void
test_moore_steps(void)
{
    g_autoptr(PvResult) result = solve("t in [0, 0.9]; " RICCATI "; y(t) in [0, 0.5]; with steps");
    g_assert_cmpint(pv_result_get_picard_proof(result)->ruling, ==, PV_RULING_HOLDS);
    g_assert_cmpuint(get_tube(result)->pieces->len, ==, 1);
    check_holds(get_tube(result)->ends[1].box[0], 0.25090668231147868063, 1e-4);
    check_told(result, 1, "Y0 = [0, 0.5]");
    check_told(result, 2, "Y1 = [0, 0.25] t + 0.3333… t³");
    check_told(result, 2, "a solution exists");
    check_told(result, 3, "L = 1. With the length h, L h ≤ 0.901 < 1");
    check_told(result, 4, "It lies within Y1");

    g_autoptr(PvTable) table = pv_result_get_reporter(result)->dup_table(result, 4);
    g_assert_cmpstr(pv_table_get_row(table, 2)->cells[2], ==,
                    "[0.3333, 0.3542] t³ + [0, 0.03334] t⁵ + 0.01587… t⁷");
    g_assert_true(pv_table_get_row(table, 2)->is_marked);
}

static void
test_given_tubes(void)
{
    static const struct {
        const char *text;
        PvRuling ruling;
    } cases[] = {
        {"t in [0, 0.9]; " RICCATI "; y(t) in [0, 0.2]", PV_RULING_REFUTED},
        {"t in [0, 0.9]; " RICCATI "; y(t) in [0, 0.2509]", PV_RULING_REFUTED},
        {"t in [0, 0.9]; " RICCATI "; y(t) in [0, 0.251]", PV_RULING_HOLDS},
        {"t in [-0.9, 0.9]; " RICCATI "; y(t) in [0, 0.5]", PV_RULING_REFUTED},
        {"t in [0, 1]; y' = y; y(0) = 1; y(t) in [t, 3]", PV_RULING_HOLDS},
        {"t in [0, 1]; y' = y; y(0) = 1; y(t) in [1, 1 + t]", PV_RULING_REFUTED},
        {"t in [0, 6]; y'' = -y; y(0) = 0; y'(0) = 1; y(t) in [-1.1, 1.1]", PV_RULING_HOLDS},
        {"t in [0, 1]; y' = 0; y(0) in [0, 2]; y(t) in [0, 1]", PV_RULING_OPEN},
        {"t in [0, 1]; y' = sqrt(|y|); y(0) = 0; y(t) in [0, 0]", PV_RULING_HOLDS},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PvResult) result = solve(cases[i].text);
        g_assert_cmpint(pv_result_get_picard_proof(result)->ruling, ==, cases[i].ruling);
    }
}

static void
test_refutation(void)
{
    g_autoptr(PvResult) result = solve("t in [0, 0.9]; " RICCATI "; y(t) in [0, 0.2]; with steps");
    check_told(result, 2, "the test fails");
    check_told(result, 2, "which misses the given [0, 0.2001]. The intersection is empty");
    check_holds(get_tube(result)->ends[1].box[0], 0.25090668231147868063, 1e-9);
}

/* 0 and t^2/4 both solve it, though only one of them lies in the tube [0, 0]. */
static void
test_many_solutions(void)
{
    static const char *const texts[] = {
        "t in [0, 2]; y' = sqrt(|y|); y(0) = 0",
        "t in [0, 2]; y' = sqrt(|y|); y(0) = 0; y(t) in [0, 0]",
    };
    for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(PvResult) result = solve(texts[i]);
        const PvTube *tube = get_tube(result);
        g_assert_cmpint(tube->ends[1].halt, ==, PV_HALT_NOT_UNIQUE);
        g_assert_cmpfloat(tube->ends[1].time.hi, ==, 0);
        g_assert_cmpfloat(pv_result_get_picard_proof(result)->existence.hi, ==, 2);
        check_holds(pv_tube_enclose(tube, 0, pv_point(2)), 0, 1.1);
        check_holds(pv_tube_enclose(tube, 0, pv_point(2)), 1, 1.1);
    }
}

static void
test_halts(void)
{
    static const struct {
        const char *text;
        PvHalt halt;
        double limit;
    } cases[] = {
        {"t in [0, 3]; y' = -sqrt(y); y(0) = 1", PV_HALT_DOMAIN, 2},
        {"t in [0, 3]; y' = -sqrt(|y|); y(0) = 1", PV_HALT_NOT_UNIQUE, 2},
        {"t in [0, 3]; y' = floor(t); y(0) = 1", PV_HALT_DOMAIN, 1},
        {"t in [0, 3]; y' = 1/(t - 1); y(0) = 1", PV_HALT_DOMAIN, 1},
        {"t in [0, 3]; y' = ln(y); y(0) = 0", PV_HALT_DOMAIN, 0},
        {"t in [0, 3]; y(t) = 1 + integral(s in 0..t: y(s)^2)", PV_HALT_GROWTH, 1},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat(cases[i].text, "; with steps", NULL);
        g_autoptr(PvResult) result = solve(text);
        const PvTubeEnd *end = &get_tube(result)->ends[1];
        g_assert_cmpint(end->halt, ==, cases[i].halt);
        g_assert_cmpfloat(end->time.hi, <=, cases[i].limit);
        g_assert_cmpfloat(end->time.lo, >=, cases[i].limit - 0.01);
        check_told(result, pv_steps_get_count(result->steps), "Beyond that");
    }
}

/* One tube grows without bound, and the other creeps up to a pole. */
static void
test_too_wide(void)
{
    static const char *const texts[] = {
        "t in [0, 50]; x' = y z; y' = -x z; z' = -x y / 2; x(0) = 0; y(0) = 1; z(0) = 1",
        "t in [0, 2]; y' = cos(y/0.3)/y^2; y(0) in [0.6, 0.7]; with order = 4",
    };
    for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(PvResult) result = solve(texts[i]);
        g_assert_cmpint(get_tube(result)->ends[1].halt, ==, PV_HALT_WIDE);
        g_assert_cmpuint(result->stats.boxes, <, 1000);
    }
}

static double
get_decay(double t, double a)
{
    return exp(-a * t);
}

static double
get_logistic(double t, double a)
{
    return 1 / (1 + (1 / a - 1) * exp(0.1 - t));
}

static double
get_wave(double t, double a)
{
    return sin(a * t) / a;
}

static double
get_logarithm(double t, double a)
{
    return log(exp(a) + sin(t) + 2 * t);
}

static double
get_kinked(double t, double a)
{
    return (a * a + (t - a) * fabs(t - a)) / 2;
}

static double
get_growth(double t, double a)
{
    return a * exp(t);
}

static double
get_fading_memory(double t, double a)
{
    return a * (1 + t);
}

static const struct {
    const char *text;
    Solution solution;
} closed_forms[] = {
    {"t in [-1, 2]; y' = -a y; y(0) = 1", get_decay},
    {"t in [-1, 2]; y' = y*(1 - y); y(0.1) = a", get_logistic},
    {"t in [0, 2]; y'' = -a^2 y; y(0) = 0; y'(0) = 1", get_wave},
    {"t in [0, 2]; y' = (cos(t) + 2) exp(-y); y(0) = a", get_logarithm},
    {"t in [0, 2]; y' = |t - a|; y(0) = 0", get_kinked},
    {"t in [0, 2]; y(t) = t - integral(s in 0..t: a^2 (t - s) y(s))", get_wave},
    {"t in [0, 2]; y(t) = a + integral(s in 0..t: y(s))", get_growth},
    {"t in [0, 2]; y(t) = a + integral(s in 0..t: exp(s - t) y(s))", get_fading_memory},
};

static void
test_closed_forms(void)
{
    g_autoptr(GRand) chance = chance_new();
    for (guint round = 0; round < chance_rounds(4 * G_N_ELEMENTS(closed_forms)); round++) {
        const guint which = round % G_N_ELEMENTS(closed_forms);
        const int lo = g_rand_int_range(chance, 20, 50);
        const bool is_wide = g_rand_boolean(chance);
        const int order = g_rand_int_range(chance, 2, 13);
        g_autofree char *value = is_wide ? g_strdup_printf("a in [%d/64, %d/64]", lo, lo + 1)
                                         : g_strdup_printf("let a = %d/64", lo);
        g_autofree char *text =
            g_strdup_printf("%s; %s; with order = %d", value, closed_forms[which].text, order);
        g_test_message("%s", text);
        g_autoptr(PvResult) result = solve(text);
        const PvTube *tube = get_tube(result);
        g_assert_cmpint(tube->ends[0].halt, ==, PV_HALT_NONE);
        g_assert_cmpint(tube->ends[1].halt, ==, PV_HALT_NONE);
        const double width = is_wide ? 0.5 : fmax(1e-7, 2 * pow(0.1, order - 1));
        for (guint i = 0; i < 20; i++) {
            const double t = chance_member(chance, pv_tube_get_span(tube));
            const double a = chance_member(chance, (PvInterval){lo, lo + is_wide}) / 64;
            check_holds(pv_tube_enclose(tube, 0, pv_point(t)), closed_forms[which].solution(t, a),
                        width);
        }
    }
}

static void
test_long_memory(void)
{
    g_autoptr(PvResult) result =
        problem_solve("t in [0, 15]; y(t) = t - integral(s in 0..t: (t - s) y(s))");
    g_assert_cmpint(result->method, ==, PV_METHOD_PICARD);
    check_holds(get_tube(result)->ends[1].box[0], sin(15), 1e-7);
}

static void
test_stop(void)
{
    g_autoptr(PvProblem) problem = problem_parse("t in [0, 9]; y' = y; y(0) = 1");
    PvBudget budget = {.limit = G_MAXSIZE};
    g_autoptr(PvPicard) picard = pv_picard_new(problem->graph, problem->dynamics,
                                               (PvPicardSettings){12, 1e-9}, &budget, NULL);
    while (pv_picard_get_stats(picard).boxes < 2)
        g_assert_true(pv_picard_advance(picard));
    pv_budget_stop(&budget, PV_OUTCOME_CANCELLED);
    g_assert_false(pv_picard_advance(picard));

    PvTubes *tubes = pv_picard_dup_tubes(picard);
    const PvTubeEnd *end = &pv_tubes_get(tubes, 0)->ends[1];
    g_assert_cmpint(end->halt, ==, PV_HALT_STOPPED);
    check_holds(end->box[0], exp(end->time.lo), 1e-9);
    pv_answer_unref(&tubes->base);
}

static void
test_taylor_band(void)
{
    g_autoptr(PvResult) result = problem_solve(
        "x in [-1, 3]; range x^2 sqrt(x + 1); with method = taylor, order = 6, pieces = 4");
    const GPtrArray *bands = pv_result_get_range(result)->bands;
    g_assert_cmpuint(bands->len, ==, 3); /* the root is not smooth at -1 */
    g_autoptr(GRand) chance = chance_new();
    for (guint round = 0; round < chance_rounds(60); round++) {
        const PvTubePiece *band = g_ptr_array_index(bands, round % bands->len);
        const double x = chance_member(chance, band->time);
        check_holds(pv_tube_piece_enclose(band, 0, pv_point(x)), x * x * sqrt(x + 1), 0.01);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/picard/riccati", test_riccati);
    g_test_add_func("/picard/moore-steps", test_moore_steps);
    g_test_add_func("/picard/given-tubes", test_given_tubes);
    g_test_add_func("/picard/refutation", test_refutation);
    g_test_add_func("/picard/many-solutions", test_many_solutions);
    g_test_add_func("/picard/halts", test_halts);
    g_test_add_func("/picard/too-wide", test_too_wide);
    g_test_add_func("/picard/closed-forms", test_closed_forms);
    g_test_add_func("/picard/long-memory", test_long_memory);
    g_test_add_func("/picard/stop", test_stop);
    g_test_add_func("/picard/taylor-band", test_taylor_band);
    return g_test_run();
}
