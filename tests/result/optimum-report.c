/* What is told of an optimum: findings, JSON, steps, their replay, and the landscape. */
#include "core/result/landscape.h"
#include "core/result/narration.h"
#include "core/result/optimum-replay.h"
#include "core/result/optimum-words.h"
#include "core/result/report.h"
#include "tests/support/problems.h"

#define CAMEL "x in [-2, 2]; y in [-1.5, 1.5]; minimize 4x^2 - 2.1x^4 + x^6/3 + x y - 4y^2 + 4y^4\n"

static void
assert_says(const char *text, const char *words)
{
    if (strstr(text, words) == NULL)
        g_error("'%s' is not in: %.2000s", words, text);
}

static void
test_findings(void)
{
    static const char *const cases[][3] = {
        {"x in [1, 3]; minimize x^2", "The minimum is exactly 1.", "Any minimiser has x = 1."},
        {"x in [1, 3]; maximize x^2", "The maximum is exactly 9.", "\"sense\": \"maximum\""},
        {"x in [0, 3]; maximize sin x + x/10", "The maximum is in [1.162083", "supremum"},
        {"x in [-2, 2]; minimize (x^2 - 1)^2", "one of 2 boxes", "\"ending\": \"tolerance\""},
        {"minimize x; x^2 < -1", "The problem is infeasible.", "\"optimum\": null"},
        {"x in [-2, -1]; minimize sqrt(x)", "The objective has no value.", "\"witness\": null"},
        {"x in [0, 1]; minimize ln x", "there may be no lower bound", "unbounded below"},
        {"x in [0, 1]; maximize -ln x", "The supremum is at least", "unbounded above"},
        {"minimize x; x^2 = 2; with relax = 0.001", "only to within 0.001", "\"relax\": 0.001"},
        {"x in [0, 3]; minimize x^2 - 2x; with method = basic, eps = 0.5", "reached eps",
         "\"ending\": \"eps\""},
        {"x in [-2, 2]; minimize max(|x|, 1)", "A candidate stays wide.", "\"possible\""},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PvResult) result = problem_solve(cases[i][0]);
        g_autofree char *text = pv_result_to_text(result);
        g_autofree char *json = pv_result_to_json(result);
        g_autofree char *both = g_strconcat(text, json, NULL);
        assert_says(both, cases[i][1]);
        assert_says(both, cases[i][2]);
    }
}

static char *
dup_story(const char *text, guint *actions)
{
    g_autoptr(PvResult) result = problem_solve(text);
    GString *story = g_string_new(NULL);
    for (guint number = 1; number <= pv_steps_get_count(result->steps); number++) {
        g_autofree char *sentence = pv_result_dup_step_sentence(result, number);
        g_assert_true(g_str_has_suffix(sentence, "."));
        g_assert_null(strstr(sentence, "null"));
        g_assert_null(strstr(sentence, "nan"));
        g_string_append_printf(story, "%s\n", sentence);
        *actions |= 1U << pv_steps_get(result->steps, number)->action;
    }
    return g_string_free(story, false);
}

static void
test_sentences(void)
{
    static const char *const cases[][2] = {
        {"x in [0, 4]; minimize x^2; with method = basic, steps",
         "On X = [2, 4], f lies in [4, 16]. The lower bound is above the threshold"},
        {"x in [0, 4]; maximize -x^2; with method = basic, steps",
         "On X = [2, 4], f lies in [-16, -4]. The upper bound is below the threshold"},
        {"x in [1, 2]; minimize x^2; with method = gradient, steps",
         "So f falls as x shrinks: each point has a better one beside it. Only the edge"},
        {"x in [1, 2]; maximize x^2; with method = gradient, steps", "So f rises as x grows"},
        {"x in [1, 3]; maximize x^2; with method = basic, steps",
         "At the point p = 2, f is at least 4. That is the best so far, so the threshold t rises"},
        {CAMEL "with steps", "Taylor's theorem bounds f"},
        {CAMEL "with method = gradient, steps", "Such points lie in K(X)"},
        {"x, y, z in [-2, 2]; minimize x + 2y + 3z; x^2 + y^2 + z^2 = 2; with steps",
         "feasible point that is proved to lie next to p"},
        {"minimize x; x^2 = 2 or x^2 = 3; with steps", "one case of 'or'"},
    };
    static const PvAction usual[] = {PV_ACTION_CUT_OFF, PV_ACTION_DESCEND, PV_ACTION_NEWTON,
                                     PV_ACTION_RELAX,   PV_ACTION_ISOLATE, PV_ACTION_STOP};
    guint actions = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *story = dup_story(cases[i][0], &actions);
        assert_says(story, cases[i][1]);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(usual); i++)
        g_assert_true(actions >> usual[i] & 1);
}

static double
camel(double x, double y)
{
    return 4 * x * x - 2.1 * pow(x, 4) + pow(x, 6) / 3 + x * y - 4 * y * y + 4 * pow(y, 4);
}

/* After any step the boxes tile the domain, and each holds the values that are shown for it. */
static void
test_replay(void)
{
    g_autoptr(PvResult) result = problem_solve(CAMEL "with steps");
    for (guint step = 0; step <= pv_steps_get_count(result->steps); step += 13) {
        g_autoptr(PvOptimum) optimum = pv_result_dup_optimum_at(result, step);
        guint verdicts = 0;
        double area = 0;
        for (guint i = 0; i < optimum->notes->len; i++) {
            const PvInterval *box = pv_optimum_get_box(optimum, i);
            const PvInterval values = pv_optimum_get_values(optimum, result->problem, i, PV_ENTIRE);
            const double value = camel(pv_interval_middle(box[0]), pv_interval_middle(box[1]));
            g_assert_true(values.lo - 1e-12 <= value && value <= values.hi + 1e-12);
            area += pv_interval_width(box[0]) * pv_interval_width(box[1]);
            verdicts |= 1U << pv_optimum_get_note(optimum, i)->verdict;
        }
        g_assert_cmpfloat_with_epsilon(area, 12, 1e-9);
        g_assert_cmphex(verdicts, ==, pv_result_find_verdicts_at(result, step));
        g_assert_true(pv_interval_contains(optimum->value, -1.0316284534898774));
    }
}

static void
test_bounds_close(void)
{
    static const char *const texts[] = {"x in [0, 4]; maximize x(3 - x); with method = basic, "
                                        "tol = 0.01, steps",
                                        "x in [0, 4]; maximize x(3 - x); with method = basic, "
                                        "tol = 0.01"};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(PvResult) result = problem_solve(texts[i]);
        g_autoptr(PvTable) table = pv_optimum_dup_table(result, 10);
        g_autoptr(PvTrend) trend = pv_optimum_dup_trend(result, 10);
        PvInterval last = PV_ENTIRE;
        guint marked = 0;

        g_assert_cmpuint(table->rows->len, >, 3);
        for (guint j = 0; j < table->rows->len; j++) {
            const PvTableRow *row = pv_table_get_row(table, j);
            last = (PvInterval){g_ascii_strtod(row->cells[1], NULL),
                                g_ascii_strtod(row->cells[2], NULL)};
            g_assert_true(pv_interval_contains(last, 2.25));
            g_assert_true(!row->is_marked || row->step <= 10);
            marked += row->is_marked;
        }
        g_assert_cmpfloat(pv_interval_width(last), <, 0.03);
        g_assert_cmpuint(marked, ==, result->steps != NULL);

        const GArray *upper = g_array_index(trend->lines, PvTrendLine, 0).points;
        g_assert_cmpuint(upper->len, >, 3);
        for (guint j = 1; j < upper->len; j++)
            g_assert_cmpfloat(g_array_index(upper, PvTrendPoint, j).y, <=,
                              g_array_index(upper, PvTrendPoint, j - 1).y);
    }
}

/* With its sign: that of the holes is taken off. */
static double
measure(const GArray *outline)
{
    const PvLandmark *marks = (const PvLandmark *)outline->data;
    double area = 0;
    for (guint i = 0, first = 0; i < outline->len; i++) {
        const PvLandmark next = marks[marks[i].is_last ? first : i + 1];
        area += (marks[i].x * next.y - next.x * marks[i].y) / 2;
        first = marks[i].is_last ? i + 1 : first;
    }
    return fabs(area);
}

static void
test_landscape(void)
{
    g_autoptr(PvProblem) problem = problem_parse("minimize x^2 + y^2 + sqrt(x + 1.5) z");
    const PvInterval through[] = {{7, 7}, {7, 7}, {0, 0}};
    const PvSurvey survey = {problem, problem->terms[0].node, through, {{-2, 2}, {-2, 2}}, 80, 70};
    g_autoptr(PvLandscape) landscape = pv_landscape_new(&survey, NULL);
    g_autoptr(GArray) defined = pv_landscape_dup_outline(landscape, -INFINITY);
    g_autoptr(GArray) high = pv_landscape_dup_outline(landscape, 1);
    g_autoptr(GArray) levels = pv_landscape_dup_levels(landscape, 3);

    g_assert_cmpfloat_with_epsilon(16 * measure(defined), 14, 0.21);
    g_assert_cmpfloat_with_epsilon(16 * (measure(defined) - measure(high)), G_PI, 0.01);
    for (guint i = 0; i < high->len; i++) {
        const PvLandmark mark = g_array_index(high, PvLandmark, i);
        g_assert_cmpint(mark.is_level, ==, fabs(4 * hypot(mark.x - 0.5, mark.y - 0.5) - 1) < 0.01);
    }
    g_assert_cmpuint(levels->len, ==, 3);
    for (guint i = 0; i < levels->len; i++)
        g_assert_cmpfloat(g_array_index(levels, double, i), ==, 1 << i);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/optimum-report/findings", test_findings);
    g_test_add_func("/optimum-report/sentences", test_sentences);
    g_test_add_func("/optimum-report/replay", test_replay);
    g_test_add_func("/optimum-report/bounds-close", test_bounds_close);
    g_test_add_func("/optimum-report/landscape", test_landscape);
    return g_test_run();
}
