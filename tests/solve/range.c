/* `range` with variables, from the text to the report. */
#include "core/result/range.h"
#include "core/result/report.h"
#include "tests/support/chance.h"
#include "tests/support/oracle.h"
#include "tests/support/problems.h"

#define ALL_FORMS "overlay = (horner, mean-value, successive, centered, slope, taylor)"
#define QUINTIC "x in [2, 3]; range 1 - x + x^2 - x^3 + x^4 - x^5"
#define PARABOLA "x in [0, 1/2]; range x (1 - x)"
#define HLADIK "x in [1, 7]; range x^2/4 - x + 1/2"

static void
check_near(double got, double wanted, double slack)
{
    if (isinf(wanted))
        g_assert_cmpfloat(got, ==, wanted);
    else
        g_assert_cmpfloat(fabs(got - wanted), <=, slack * fmax(1, fabs(wanted)));
}

static void
check_parts(const GArray *parts, const PvInterval *wanted, guint count, double slack)
{
    g_assert_cmpuint(parts->len, ==, count);
    for (guint i = 0; i < count; i++) {
        check_near(g_array_index(parts, PvInterval, i).lo, wanted[i].lo, slack);
        check_near(g_array_index(parts, PvInterval, i).hi, wanted[i].hi, slack);
    }
}

static bool
parts_hold(const GArray *parts, PvInterval x)
{
    for (guint i = 0; i < parts->len; i++)
        if (pv_interval_is_subset(x, g_array_index(parts, PvInterval, i)))
            return true;
    return false;
}

static void
test_textbook_values(void)
{
    const struct {
        const char *text;
        const char *options;
        PvInterval value;
        guint fallbacks;
    } cases[] = {
        {QUINTIC, "natural", {-252, 49}, 0},
        {QUINTIC, "horner", {-182, -21}, 0},
        {"x in [2, 3]; range (1 - x^6)/(1 + x)", "natural", {-728.0 / 3, -63.0 / 4}, 0},
        {"x in [2, 3]; range (1 - x)(1 + x^2 + x^4)", "natural", {-182, -21}, 0},
        {PARABOLA, "natural", {0, 0.5}, 0},
        {PARABOLA, "mean-value", {-1.0 / 16, 7.0 / 16}, 0},
        {PARABOLA, "taylor, order = 1", {-1.0 / 16, 7.0 / 16}, 0},
        {PARABOLA, "taylor", {0, 5.0 / 16}, 0},
        {PARABOLA, "centered", {0, 5.0 / 16}, 0},
        {HLADIK, "natural", {-25.0 / 4, 47.0 / 4}, 0},
        {HLADIK, "mean-value", {-7, 8}, 0},
        {HLADIK, "slope", {-19.0 / 4, 23.0 / 4}, 0},
        /* 4 + [1, 3] [-1, 1] + [1, 3] [-1, 1], and then with the first factor at its centre. */
        {"x, y in [1, 3]; range x y", "mean-value", {-2, 10}, 0},
        {"x, y in [1, 3]; range x y", "successive", {-1, 9}, 0},
        {"x, y in [1, 3]; range x y", "slope", {-1, 9}, 0},
        {"x, y in [1, 3]; range x y - x", "horner", {0, 6}, 0},
        {"x, y in [-1, 1]; range x^2 y + y^2", "taylor, order = 3", {-1, 2}, 0},
        /* 2/3 + (h - 2h/3)/[2, 4] */
        {"x in [1, 3]; range x/(x + 1)", "centered", {0.5, 5.0 / 6}, 0},
        /* The slopes of x^3 from 1 are [3/4, 13]; those of the root from 2 end at 1/sqrt(2). */
        {"x in [-1, 3]; range x^3 - 13x", "slope", {-12 - 24.5, -12 + 24.5}, 0},
        {"x in [0, 4]; range sqrt(x)", "slope", {0, 2 * G_SQRT2}, 0},
        {"x in [0, 4]; range sqrt(x)", "mean-value", {0, 2}, 1},
        {"x in [-1, 2]; range |x|", "taylor", {0, 2}, 1},
        {"x in [0, 1.5]; range x - floor(x)", "slope", {-1, 1.5}, 1},
        {"x in [1, inf]; range 1/x", "centered, pieces = 4", {0, 1}, 1},
        {"x in [0, 2]; range [1, 2] x", "mean-value", {-1, 4}, 0},
        {"x in [-1, 1]; range (x - x) sqrt(x - 1) + x^0", "horner", {1, 1}, 0},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text =
            g_strconcat(cases[i].text, "; with method = ", cases[i].options, NULL);
        g_test_message("%s", text);
        g_autoptr(PvResult) result = problem_solve(text);
        check_parts(pv_result_get_range_value(result, 0), &cases[i].value, 1, 1e-14);
        g_assert_cmpuint(pv_range_get_form(pv_result_get_range(result), 0)->fallbacks, ==,
                         cases[i].fallbacks);
    }
}

static void
test_horner_keeps_the_domain(void)
{
    g_autoptr(PvResult) result =
        problem_solve("x in [-2, -1]; range x + (x - x) ln(x); with method = horner");
    g_assert_cmpuint(pv_result_get_range_value(result, 0)->len, ==, 0);
}

static void
test_orders(void)
{
    g_autoptr(PvResult) result =
        problem_solve(PARABOLA "; with method = mean-value, pieces = 4, overlay = (natural)");
    const GArray *excesses = pv_result_get_range(result)->excesses;
    check_parts(pv_result_get_range_value(result, 0), &(PvInterval){-1.0 / 256, 67.0 / 256}, 1, 0);
    g_assert_cmpuint(excesses->len, ==, 9);
    for (guint i = 0; i < excesses->len; i++) {
        const PvExcess *row = &g_array_index(excesses, PvExcess, i);
        const double p = 1U << i;
        g_assert_cmpuint(row->per_side, ==, 1U << i);
        check_near(row->excess[PV_METHOD_NATURAL], 1 / (4 * p), 1e-11);
        check_near(row->excess[PV_METHOD_MEAN_VALUE], 4 / (16 * p * p), 1e-11);
    }
    g_autoptr(PvTable) table = pv_result_get_reporter(result)->dup_table(result, 0);
    g_assert_true(pv_table_get_row(table, 2)->is_marked);
    g_assert_cmpstrv(pv_table_get_row(table, 9)->cells,
                     ((const char *[]){"order", "2.0", "1.0", NULL}));
}

static void
test_true_ranges(void)
{
    const struct {
        const char *text;
        guint count;
        PvInterval parts[4];
    } cases[] = {
        {QUINTIC, 1, {{-182, -21}}},
        {PARABOLA, 1, {{0, 0.25}}},
        {HLADIK, 1, {{-0.5, 5.75}}},
        {"x in [-1, 2]; range 1/x", 2, {{-INFINITY, -1}, {0.5, INFINITY}}},
        {"x in [1, 2]; range tan x", 2, {{-INFINITY, tan(2)}, {tan(1), INFINITY}}},
        {"x in [0, 3]; range floor x", 4, {{0, 0}, {1, 1}, {2, 2}, {3, 3}}},
        {"x in [-1, 2]; range sign(x) + x", 3, {{-2, -1}, {0, 0}, {1, 3}}},
        {"x in {[-2, -1], [3, 4]}; range x^2", 2, {{1, 4}, {9, 16}}},
        {"integer n; n in [1, 3]; x in [0, 1]; range n^2 + x", 3, {{1, 2}, {4, 5}, {9, 10}}},
        {"x in [-3, 3]; range x; x^2 >= 4", 2, {{-3, -2}, {2, 3}}},
        {"x in [-1, 4]; range sqrt(x)", 1, {{0, 2}}},
        {"x in [0, 1]; range [1, 2] x - x^2", 1, {{0, 1}}},
        {"x in [-inf, inf]; range 1/(1 + x^2)", 1, {{0, 1}}},
        {"x in [-inf, inf]; range x^4 - x^2", 1, {{-0.25, INFINITY}}},
        {"x in [-2, -1]; range ln x", 0, {{0, 0}}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s", cases[i].text);
        g_autoptr(PvResult) result = problem_solve(cases[i].text);
        const PvTrueRange *truth = &pv_result_get_range(result)->truths[0];
        g_assert_cmpint(truth->fit, <=, PV_FIT_UNBOUNDED);
        check_parts(truth->outer, cases[i].parts, cases[i].count, 1e-9);
        for (guint j = 0; j < cases[i].count; j++) {
            const PvInterval part = cases[i].parts[j];
            const double slack = fmin(1e-6, pv_interval_width(part));
            g_assert_true(parts_hold(truth->outer, part));
            g_assert_true(parts_hold(truth->inner, (PvInterval){fmax(part.lo + slack, -1e9),
                                                                fmin(part.hi - slack, 1e9)}));
        }
    }
}

/* A bound that is only approached is no value. */
static void
test_inner_is_taken(void)
{
    const struct {
        const char *text;
        double missed;
    } cases[] = {
        {"x in [0, 2]; range x - floor(x)", 1},
        {"x in [0, 1]; range x; x > 0", 0},
        {"x in [-1, 1]; range x^2/x", 0},
        {"x in [0, inf]; range exp(-x)", 0},
        {"x in [0.1, 1]; range x", 0x1.9999999999999p-4},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PvResult) result = problem_solve(cases[i].text);
        const GArray *inner = pv_result_get_range(result)->truths[0].inner;
        g_assert_true(parts_hold(inner, pv_point(0.5)));
        g_assert_false(parts_hold(inner, pv_point(cases[i].missed)));
    }
}

static bool
parts_hold_value(const GArray *parts, mpfr_srcptr value)
{
    for (guint i = 0; i < parts->len; i++)
        if (oracle_is_within(value, g_array_index(parts, PvInterval, i)))
            return true;
    return false;
}

static void
check_piece(const PvResult *result, guint piece, Oracle *oracle, GRand *chance)
{
    const PvProblem *problem = result->problem;
    const PvRange *range = pv_result_get_range(result);
    for (guint axis = 0, count = problem->variables->len; axis < count; axis++)
        oracle_set(oracle, pv_problem_get_variable(problem, axis)->node,
                   chance_member(chance, g_array_index(range->pieces.sides, PvInterval,
                                                       piece * count + axis)));
    mpfr_srcptr value = oracle_get(oracle, problem->terms[0].node);
    if (!oracle_run(oracle) || mpfr_nan_p(value))
        return;
    for (guint i = 0; i < pv_range_count_forms(range); i++)
        g_assert_true(oracle_is_within(
            value, g_array_index(pv_range_get_form(range, i)->values, PvInterval, piece)));
    g_assert_true(parts_hold_value(range->truths[0].outer, value));
}

/* Every form is another proof, so an inner part that left one of them would be a lie. */
static void
test_no_value_escapes(void)
{
    g_autoptr(GRand) chance = chance_new();
    for (guint round = 0; round < chance_rounds(24); round++) {
        g_autoptr(GString) text = g_string_new(NULL);
        const int x = g_rand_int_range(chance, -12, 12);
        g_string_printf(text, "x in [%d/4, %d/4]; ", x, x + g_rand_int_range(chance, 1, 9));
        g_string_append(text, round % 2 == 0 ? "let y = 3/4; range " : "y in [1/2, 3/2]; range ");
        chance_expression(chance, 3, text);
        g_string_append_printf(
            text, " + x; with method = natural, pieces = 3, order = %u, " ALL_FORMS, 1 + round % 3);
        g_test_message("%s", text->str);
        g_autoptr(PvResult) result = problem_solve(text->str);
        g_autoptr(Oracle) oracle = oracle_new(result->problem->graph);
        const PvRange *range = pv_result_get_range(result);
        for (guint i = 0; i < 45; i++)
            check_piece(result, i % range->pieces.count, oracle, chance);
        for (guint i = 0; i < range->truths[0].inner->len; i++)
            for (guint form = 0; form < pv_range_count_forms(range); form++)
                g_assert_true(parts_hold(pv_range_get_form(range, form)->total[0],
                                         g_array_index(range->truths[0].inner, PvInterval, i)));
    }
}

/* The root finder, which loses no root, must find where a member of the inner range is taken. */
static void
test_inner_has_roots(void)
{
    g_autoptr(GRand) chance = chance_new();
    for (guint round = 0; round < chance_rounds(12); round++) {
        g_autoptr(GString) term = g_string_new(NULL);
        chance_expression(chance, 2, term);
        g_autofree char *text =
            g_strdup_printf("x in [-2, 3]; let y = 3/4; range x/7 + floor(x) + %s", term->str);
        g_test_message("%s", text);
        g_autoptr(PvResult) result = problem_solve(text);
        const GArray *inner = pv_result_get_range(result)->truths[0].inner;
        for (guint i = 0; i < MIN(inner->len, 3); i++) {
            const PvInterval part = g_array_index(inner, PvInterval, i);
            const double sixteenths = i % 2 == 0 ? ceil(16 * part.lo) : floor(16 * part.hi);
            if (!pv_interval_contains(part, sixteenths / 16) || fabs(sixteenths) > 1e6)
                continue;
            g_autofree char *equation =
                g_strdup_printf("x in [-2, 3]; let y = 3/4; solve x/7 + floor(x) + %s = %d/16",
                                term->str, (int)sixteenths);
            /* Endlessly many roots would never all be found, and a stop loses none. */
            g_autoptr(PvProblem) problem = problem_parse(equation);
            g_autoptr(PvResult) roots =
                pv_job_run(problem, &(PvJobSettings){.threads = 1, .timeout = 0.5});
            g_assert_cmpuint(pv_roots_get_length(roots->roots), >, 0);
        }
    }
}

/* Half a ring, and a square that is folded onto its half. */
static void
test_images(void)
{
    g_autoptr(PvResult) ring = problem_solve("r in [1, 2]; t in [0, pi]; range (r cos t, r sin t)");
    const PvRangeImage *image = &pv_result_get_range(ring)->image;
    g_assert_true(pv_interval_contains(image->area, 1.5 * G_PI));
    g_assert_cmpfloat(pv_interval_width(image->area), <, 0.5);
    for (guint i = 0; i < image->patches->len; i++) {
        const PvImagePatch patch = g_array_index(image->patches, PvImagePatch, i);
        const PvInterval square =
            pv_interval_add(pv_interval_sqr(patch.box.x), pv_interval_sqr(patch.box.y));
        g_assert_true(!patch.is_inner || pv_interval_is_subset(square, (PvInterval){1, 4}));
    }

    g_autoptr(PvResult) fold = problem_solve("x, y in [-1, 1]; range (x^2, y)");
    image = &pv_result_get_range(fold)->image;
    g_assert_true(pv_interval_contains(image->area, 2));
    g_assert_cmpfloat(image->area.lo, >, 1.8);
}

static void
test_report(void)
{
    g_autoptr(PvResult) result =
        problem_solve("x in [-1, 1]; range 1/x; with method = slope, pieces = 3");
    g_autofree char *text = pv_result_to_text(result);
    g_autofree char *json = pv_result_to_json(result);
    g_assert_nonnull(strstr(text, "The slope form falls back to the natural form on 1 piece."));
    g_assert_nonnull(strstr(text, "The true range is within [-inf, -1] ∪ [1, inf]."));
    g_assert_nonnull(strstr(json, "\"value\": [[\"-inf\", \"inf\"]]"));
    g_assert_nonnull(strstr(json, "\"ending\": \"unbounded\""));
}

static void
test_stop(void)
{
    g_autoptr(PvProblem) problem =
        problem_parse("x in [0, 4]; range sin x; with method = taylor, pieces = 1000000");
    g_autoptr(PvJob) job = pv_job_start(problem, &(PvJobSettings){.threads = 1});
    pv_job_cancel(job);
    pv_job_wait(job, INFINITY);
    g_autoptr(PvResult) result = pv_job_dup_result(job);
    g_assert_cmpint(result->outcome, ==, PV_OUTCOME_CANCELLED);
    g_assert_true(parts_hold(pv_result_get_range_value(result, 0), (PvInterval){-0.756, 1}));
}

/* On [-1, 2], (2 - (x - x^2)) / 4 runs from 7/16 to 1, and the pair's term from -3 to 3. */
static void
test_independent_summands(void)
{
    enum {
        COUNT = 60
    };
    g_autoptr(GString) text = g_string_new("idle, u, v");
    for (guint i = 0; i < COUNT; i++)
        g_string_append_printf(text, ", x%u", i);
    g_string_append(text, " in [-1, 2]; range u v - 1 - (u - u)");
    for (guint i = 0; i < COUNT; i++)
        g_string_append_printf(text, " + (2 - (x%u - x%u^2))/4", i, i);

    g_autoptr(PvResult) result = problem_solve(text->str);
    const PvTrueRange *truth = &pv_result_get_range(result)->truths[0];
    const PvInterval wanted = {COUNT * 7.0 / 16 - 3, COUNT + 3};
    g_assert_cmpint(truth->fit, ==, PV_FIT_TOLERANCE);
    g_assert_true(parts_hold(truth->outer, wanted));
    g_assert_true(pv_interval_is_subset(pv_parts_get_hull(truth->inner), wanted));
    check_parts(truth->outer, &wanted, 1, 1e-9);
    g_assert_cmpuint(result->stats.boxes, <, 100 * (guint64)COUNT);
}

/* The lowest bounds lie where binary64 cannot tell the waves apart. */
static void
test_far_out(void)
{
    g_autoptr(PvResult) result = problem_solve("x in [1, inf]; range sin(x) + 1/x");
    const PvInterval least = pv_result_get_range(result)->truths[0].least;
    g_assert_true(pv_interval_contains(least, -1));
    g_assert_cmpfloat(pv_interval_width(least), <=, 1e-9);
    g_assert_cmpuint(result->stats.boxes, <, 10000);
}

/* On [0, 1], x - x^3 rises to 2 / sqrt(27), so the supremum is 60000 / sqrt(3) - 34641. */
static void
test_summands_that_cancel(void)
{
    g_autoptr(GString) text = g_string_new("with tol = 1e-6; range -34641");
    for (guint i = 0; i < 9; i++)
        g_string_append_printf(text, " + 1e4 (x%u - x%u^3)", i, i);
    g_string_append(text, "; x0, x1, x2, x3, x4, x5, x6, x7, x8 in [0, 1]");

    g_autoptr(PvResult) result = problem_solve(text->str);
    const PvTrueRange *truth = &pv_result_get_range(result)->truths[0];
    g_assert_cmpint(truth->fit, ==, PV_FIT_TOLERANCE);
    g_assert_true(pv_interval_contains(truth->greatest, 0.01615137754587055));
    g_assert_cmpfloat(pv_interval_width(truth->greatest), <=, 1e-6);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/range/textbook-values", test_textbook_values);
    g_test_add_func("/range/horner-keeps-the-domain", test_horner_keeps_the_domain);
    g_test_add_func("/range/orders", test_orders);
    g_test_add_func("/range/true-ranges", test_true_ranges);
    g_test_add_func("/range/inner-is-taken", test_inner_is_taken);
    g_test_add_func("/range/no-value-escapes", test_no_value_escapes);
    g_test_add_func("/range/inner-has-roots", test_inner_has_roots);
    g_test_add_func("/range/independent-summands", test_independent_summands);
    g_test_add_func("/range/far-out", test_far_out);
    g_test_add_func("/range/summands-that-cancel", test_summands_that_cancel);
    g_test_add_func("/range/images", test_images);
    g_test_add_func("/range/report", test_report);
    g_test_add_func("/range/stop", test_stop);
    return g_test_run();
}
