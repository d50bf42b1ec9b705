/* Initial value problems, from the text to the tube. */
#include "core/result/narration.h"
#include "core/result/report.h"
#include "core/result/tube-words.h"
#include "tests/support/chance.h"
#include "tests/support/problems.h"

#define RICCATI "y' = t^2 + y^2; y(0) = 0; "
#define LORENZ                                               \
    "x' = 10(y - x); y' = x (28 - z) - y; z' = x y - 8z/3; " \
    "x(0) = 15; y(0) = 15; z(0) = 36; "

static const PvTubeEnd *
get_end(const PvResult *result, guint end)
{
    return &pv_tubes_get(pv_result_get_tubes(result), 0)->ends[end];
}

static void
check_holds(PvInterval x, const char *decimal, double width)
{
    PvDecimal wanted;
    g_strlcpy(wanted.text, decimal, sizeof wanted.text);
    g_assert_true(pv_interval_is_subset(pv_tube_read_time(wanted), x));
    g_assert_cmpfloat(pv_interval_width(x), <=, width);
}

static void
test_final_values(void)
{
    static const struct {
        const char *text;
        guint state;
        const char *value;
        double width;
    } cases[] = {
        {RICCATI "t in [0, 0.5]", 0, "0.041791146154681863221", 1e-15},
        {RICCATI "t in [0, 0.9]", 0, "0.25090668231147868063", 1e-14},
        {RICCATI "t in [0, 12^(1/4)/2]", 0, "0.27869420191132411733", 1e-14},
        {RICCATI "t in [0, 1]", 0, "0.35023184431675577785", 1e-14},
        {RICCATI "t in [0, 1.5]", 0, "1.5174475438800018517", 1e-14},
        {RICCATI "t in [0, 2]", 0, "317.7224606757503084", 1e-9},
        {RICCATI "t in [0, 1]; with order = 3", 0, "0.35023184431675577785", 1e-6},
        {RICCATI "t in [0, 1]; with tol = 1e-4, method = taylor", 0, "0.35023184431675577785",
         1e-3},
        {LORENZ "t in [0, 5]", 2, "16.537131545426117396", 1e-9},
        {"t in [0, 100]; y'' = -y; y(0) in [0.999, 1.001]; y'(0) = 0", 1, "0.50636564110975879366",
         0.001013},
        /* An oblong orbit, on which a frame that changes its first edge wraps: cos(500). */
        {"t in [0, 100]; y'' = -25y; y(0) = 1; y'(0) = 0", 0, "-0.88384927343147796217", 1e-9},
        {"t in [0, 1]; y' = -y; y(1) = 1", 0, "2.7182818284590452354", 1e-14},
        /* Right-hand sides that are not smooth in the time. */
        {"t in [0, 1]; y' = sqrt(1 - t^2); y(0) = 0", 0, "0.78539816339744830962", 1e-14},
        {"t in [0, 3.5]; y' = floor(t); y(0) = 0", 0, "4.5", 1e-11},
        /* From a pole: Bessel's J0(1), and sin(2)/2. */
        {"t in [0, 1]; y'' + y'/t + y = 0; y(0) = 1; y'(0) = 0", 0, "0.76519768655796655145",
         1e-13},
        {"t in [0, 2]; y'' + 2y'/t + y = 0; y(0) = 1; y'(0) = 0", 0, "0.45464871341284084770",
         1e-13},
        /* Not smooth at the pole: t^2 / 5, and 4 t^2.5 / 25. */
        {"t in [0, 1]; y' = |t| - 3y/t; y(0) = 0", 0, "0.2", 1e-12},
        {"t in [0, 1]; y'' + y'/t = sqrt(t); y(0) = 0; y'(0) = 0", 0, "0.16", 1e-12},
        /* Tied starts keep to the decaying solution: e^-5 times [1, 2]. */
        {"t in [0, 5]; a in [1, 2]; y'' = y; y(0) = a; y'(0) = -a", 0, "0.013475893998170934",
         0.00674},
        /* A tie that says less than the box is none: 1 / e times [0, 1]. */
        {"t in [0, 1]; a in [-1, 1]; y' = -y; y(0) = a^4; with method = taylor", 0,
         "0.36787944117144232160", 0.36788},
        /* The outer solutions: 1 / (1 + 9 / e) and 1 / (1 + 1 / 9e). */
        {"t in [0, 1]; y' = y (1 - y); y(0) in [0.1, 0.9]", 0, "0.231969316685", 0.72877},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s", cases[i].text);
        g_autoptr(PvResult) result = problem_solve(cases[i].text);
        g_assert_cmpint(result->outcome, ==, PV_OUTCOME_COMPLETE);
        g_auto(PvFrontier) frontier =
            pv_result_find_frontier(result, pv_result_runs_towards(result, 1), 17);
        check_holds(frontier.box[cases[i].state], cases[i].value, cases[i].width);
    }
}

static void
test_lorenz_stays_narrow(void)
{
    g_autoptr(PvResult) result = problem_solve(LORENZ "t in [0, 10]");
    for (guint i = 0; i < 3; i++)
        g_assert_cmpfloat(pv_interval_width(get_end(result, 1)->box[i]), <, 1e-6);
    g_assert_cmpuint(result->stats.boxes, <, 1000);
}

static void
test_halts(void)
{
    static const struct {
        const char *text;
        PvHalt halt;
        PvInterval time;
    } cases[] = {
        {RICCATI "t in [0, 3]", PV_HALT_GROWTH, {2.003147359, 2.0031473594268847}},
        {"t in [0, 2]; y' = exp(y); y(0) = 0", PV_HALT_GROWTH, {0.999999, 1}},
        {"t in [0, 1]; y' = sqrt(y); y(0) = 0", PV_HALT_NOT_UNIQUE, {0, 0}},
        {"t in [0, 1]; y' = y^(2/3); y(0) = 0", PV_HALT_NOT_UNIQUE, {0, 0}},
        {"t in [0, 2]; y' = -sign(y); y(0) = 1", PV_HALT_NOT_UNIQUE, {0.999999, 1}},
        {"t in [0, 1]; y' = -1/y; y(0) = 1", PV_HALT_DOMAIN, {0.499999, 0.5}},
        {"t in [0, 2]; y' = ln(1 - t); y(0) = 0", PV_HALT_DOMAIN, {0.999999, 1}},
        {"t in [0, 1]; y' = 0/y; y(0) = 0", PV_HALT_DOMAIN, {0, 0}},
        {"t in [0, 1]; y'' - y'/t = 0; y(0) = 0; y'(0) = 0", PV_HALT_DOMAIN, {0, 0}},
        {"t in [0, 2]; y' = y^2; y(0) in [0.9, 1.1]", PV_HALT_WIDE, {0.9, 1 / 1.1}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s", cases[i].text);
        g_autoptr(PvResult) result = problem_solve(cases[i].text);
        g_assert_cmpint(result->outcome, ==, PV_OUTCOME_HALTED);
        g_assert_cmpint(get_end(result, 1)->halt, ==, cases[i].halt);
        g_assert_true(pv_interval_is_subset(get_end(result, 1)->time, cases[i].time));
        g_autofree char *json = pv_result_to_json(result);
        g_autofree char *text = pv_result_to_text(result);
        g_assert_nonnull(strstr(json, "\"complete\": false"));
        g_assert_null(strstr(text, "nan"));
    }
}

static void
test_origin_at_a_hair(void)
{
    static const char *const texts[] = {"t in [1, 2]; y' = 1; y(1 + 1e-30) = 0",
                                        "t in [0, 1]; y' = 1; y(1 - 1e-30) = 0"};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(pv_problem_parse(texts[i], -1, NULL, &error));
        g_assert_nonnull(strstr(error->message, "not proved to lie inside the domain"));
    }
}

static void
test_wrapping(void)
{
#define BOX "t in [0, 2pi]; y'' = -y; y(0) in [0.9, 1.1]; y'(0) in [-0.1, 0.1]"
    g_autoptr(PvResult) turned = problem_solve(BOX);
    g_autoptr(PvResult) wrapped = problem_solve(BOX "; with lohner = off");
    g_assert_cmpfloat(pv_interval_width(get_end(turned, 1)->box[0]), <, 0.2 + 1e-12);
    g_assert_cmpfloat(pv_interval_width(get_end(wrapped, 1)->box[0]), >, 5);

    /* After an eighth of a turn the square stands on a corner, and has kept its area. */
    const PvTube *tube = pv_tubes_get(pv_result_get_tubes(turned), 0);
    g_autoptr(GArray) outline = pv_tube_piece_dup_outline(
        pv_tube_get_piece(tube, pv_tube_find_piece(tube, G_PI_4)), 0, 1, G_PI_4);
    double area = 0;
    for (guint i = 0; i < outline->len; i++) {
        const PvPhasePoint a = g_array_index(outline, PvPhasePoint, i);
        const PvPhasePoint b = g_array_index(outline, PvPhasePoint, (i + 1) % outline->len);
        area += (a.x * b.y - a.y * b.x) / 2;
    }
    g_assert_cmpfloat_with_epsilon(area, 0.04, 1e-12);
}

/* Solutions with y(0) = a, for a in [0.25, 0.75] and t in [-0.25, 0.5]. */
static const struct {
    const char *equation;
    const char *solution;
} closed_forms[] = {
    {"y' = y^2", "a/(1 - a t)"},
    {"y' = -y^3", "a/sqrt(1 + 2a^2 t)"},
    {"y' = 3y (1 - y)", "1/(1 + (1/a - 1) exp(-3t))"},
    {"y' = exp(-y)", "ln(t + exp(a))"},
    {"y' = y ln(y)", "a^exp(t)"},
    {"y' = sqrt(y)", "(sqrt(a) + t/2)^2"},
    {"y' = y^1.5", "(a^-0.5 - t/2)^-2"},
    {"y' = cbrt(y)/3", "(a^(2/3) + 2t/9)^1.5"},
    {"y' = sin(y)", "2atan(tan(a/2) exp(t))"},
    {"y' = -tan(y)", "asin(sin(a) exp(-t))"},
    {"y' = tanh(y)", "asinh(sinh(a) exp(t))"},
    {"y' = 1/cosh(y)", "asinh(sinh(a) + t)"},
    {"y' = hypot(1, y)", "sinh(asinh(a) + t)"},
    {"y' = y cos(9t)", "a exp(sin(9t)/9)"},
    {"y' = erf(t)", "a + t erf(t) + (exp(-t^2) - 1)/sqrt(pi)"},
    {"y' = atan2(t, 1)", "a + t atan(t) - ln(1 + t^2)/2"},
    {"y' = y |t - 0.1|", "a exp(((t - 0.1) |t - 0.1| + 0.01)/2)"},
    {"y' = max(y, 0.75)", "min(a + 0.75t, 0.75) exp(max(t - 1 + a/0.75, 0))"},
    {"y'' = -4y; y'(0) = 1", "a cos(2t) + sin(2t)/2"},
    {"y'' + 2y'/t + y^5 = 0; y'(0) = 0", "a/sqrt(1 + a^4 t^2/3)"},
};

static PvInterval
evaluate(const char *solution, guint start, int time)
{
    g_autofree char *text = g_strdup_printf(
        "x in [0, 1]; let a = %u/2^20; let t = %d/2^20; range %s", start, time, solution);
    g_autoptr(PvProblem) problem = problem_parse(text);
    return pv_graph_get(problem->graph, problem->terms[0].node)->value.range;
}

/* A low order and a loose tolerance leave the remainders something to do. */
static void
test_closed_forms(void)
{
    static const char *const options[] = {"method = auto", "method = taylor, order = 2, tol = 1e-3",
                                          "lohner = off, order = 6", "order = 4, tol = 0.01"};
    const int unit = 1 << 20;
    g_autoptr(GRand) chance = chance_new();
    for (guint round = 0; round < chance_rounds(3 * G_N_ELEMENTS(closed_forms)); round++) {
        const gsize form = round % G_N_ELEMENTS(closed_forms);
        const guint lo = (guint)g_rand_int_range(chance, unit / 4, unit * 5 / 8);
        const guint width = g_rand_boolean(chance) ? 0 : 1U << g_rand_int_range(chance, 8, 18);
        g_autofree char *text =
            g_strdup_printf("t in [-0.25, 0.5]; %s; y(0) in [%u/2^20, %u/2^20]; with %s",
                            closed_forms[form].equation, lo, lo + width,
                            options[g_rand_int_range(chance, 0, G_N_ELEMENTS(options))]);
        g_test_message("%s", text);
        g_autoptr(PvResult) result = problem_solve(text);
        g_assert_cmpint(result->outcome, ==, PV_OUTCOME_COMPLETE);
        for (guint trial = 0; trial < 8; trial++) {
            const guint start =
                lo + (trial < 6 ? trial % 2 * width
                                : (guint)g_rand_int_range(chance, 0, (gint32)width + 1));
            const int time = trial < 2 ? unit / 2 : g_rand_int_range(chance, -unit / 4, unit / 2);
            const PvInterval truth = evaluate(closed_forms[form].solution, start, time);
            const PvInterval found =
                pv_tubes_enclose(pv_result_get_tubes(result), 0, pv_point((double)time / unit));
            g_assert_cmpfloat(pv_interval_width(truth), <, 1e-13);
            g_assert_false(pv_interval_is_empty(pv_interval_intersect(truth, found)));
            g_assert_cmpfloat(pv_interval_width(found), <, 0.05 + 8.0 * width / unit);
        }
    }
}

/* A chain of decays has u_k = t^k e^-t / k!. */
static void
test_large_system(void)
{
    g_autoptr(GString) text = g_string_new("t in [0, 8]; u0' = -u0; u0(0) = 1");
    for (guint k = 1; k < 12; k++)
        g_string_append_printf(text, "; u%u' = u%u - u%u; u%u(0) = 0", k, k - 1, k, k);
    g_autoptr(PvResult) result = problem_solve(text->str);
    const PvTubes *tubes = pv_result_get_tubes(result);
    for (guint k = 0; k < 12; k++) {
        g_autofree char *solution = g_strdup_printf("t^%u exp(-t)/%.0f", k, round(tgamma(k + 1)));
        const PvInterval found = pv_tubes_enclose(tubes, k, pv_point(7));
        g_assert_false(
            pv_interval_is_empty(pv_interval_intersect(found, evaluate(solution, 0, 7 << 20))));
        g_assert_cmpfloat(pv_interval_width(found), <, 1e-11);
    }
    g_assert_cmpuint(pv_tube_get_piece(pv_tubes_get(tubes, 0), 2)->term_count, ==, 1);
}

static void
test_reports(void)
{
    g_autoptr(PvResult) result = problem_solve("t in [-0.3, 0.9]; y' = y; y(0.1) = 1; with steps");
    g_autofree char *json = pv_result_to_json(result);
    g_assert_nonnull(strstr(json, "\"reached\": \"0.9\""));
    g_assert_nonnull(strstr(json, "\"reached\": \"-0.3\""));
    g_autofree char *text = pv_result_to_text(result);
    g_assert_nonnull(strstr(text, "There is exactly one solution for t in [-0.3, 0.9]."));
    g_assert_nonnull(strstr(text, "y(0.9) is in [2.22554092849246"));

    guint advances = 0;
    for (guint number = 1; number <= pv_steps_get_count(result->steps); number++) {
        g_autofree char *sentence = pv_result_dup_step_sentence(result, number);
        g_assert_true(g_str_has_suffix(sentence, "."));
        advances += pv_steps_get(result->steps, number)->action == PV_ACTION_ADVANCE;
    }
    g_assert_cmpuint(advances, ==, pv_tubes_get(pv_result_get_tubes(result), 0)->pieces->len);
}

static void
test_memory_budget(void)
{
    g_autoptr(PvResult) result =
        problem_solve("t in [0, 1e6]; y'' = -y; y(0) = 0; y'(0) = 1; with memory = 1 MB");
    g_assert_cmpint(result->outcome, ==, PV_OUTCOME_MEMORY);
    const PvTubeEnd *end = get_end(result, 1);
    g_assert_cmpint(end->halt, ==, PV_HALT_STOPPED);
    g_assert_cmpfloat(end->time.lo, >, 100);
    g_assert_true(pv_interval_contains(end->box[0], sin(end->time.lo)));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ode/final-values", test_final_values);
    g_test_add_func("/ode/lorenz-stays-narrow", test_lorenz_stays_narrow);
    g_test_add_func("/ode/halts", test_halts);
    g_test_add_func("/ode/wrapping", test_wrapping);
    g_test_add_func("/ode/closed-forms", test_closed_forms);
    g_test_add_func("/ode/large-system", test_large_system);
    g_test_add_func("/ode/reports", test_reports);
    g_test_add_func("/ode/memory-budget", test_memory_budget);
    g_test_add_func("/ode/origin-at-a-hair", test_origin_at_a_hair);
    return g_test_run();
}
