#include "core/run/explain.h"

#include "tests/support/problems.h"

/* Of the leaf that holds the point: the summary, and a line for each reason. */
static char *
dup_explanation(const char *text, const double *point)
{
    g_autoptr(PvResult) result = problem_solve(text);
    g_autoptr(PvCursor) cursor = pv_cursor_new(pv_result_get_paving(result, 0));
    for (bool is_found = false; !is_found;) {
        g_assert_true(pv_cursor_next(cursor));
        bool holds = true;
        for (guint i = 0; i < result->problem->variables->len; i++)
            holds &= pv_interval_contains(pv_cursor_get_box(cursor)[i], point[i]);
        if (!holds)
            pv_cursor_skip(cursor);
        is_found = holds && pv_cursor_is_leaf(cursor);
    }

    g_autoptr(PvExplanation) explanation =
        pv_result_explain(result, 0, pv_cursor_get_box(cursor), pv_cursor_get_class(cursor), NULL);
    GString *all = g_string_new(NULL);
    g_string_printf(all, "%s | %s", explanation->bounds, explanation->summary);
    for (guint i = 0; i < explanation->reasons->len; i++) {
        const PvReason *reason = g_ptr_array_index(explanation->reasons, i);
        g_string_append_printf(all, " | %u%c %s: %s", reason->depth, "?TF"[reason->truth],
                               reason -> constraint,
                               reason -> evidence != NULL ? reason -> evidence : "");
    }
    g_string_append_printf(all, " | %u more", explanation->omitted);
    return g_string_free(all, false);
}

static void
test_reasons(void)
{
    static const struct {
        const char *text;
        double point[2];
        const char *wanted;
    } cases[] = {
        {"x, y in [2, 3]; 7 <= x^2 + y^2 <= 20",
         {2, 2},
         "x in [2, 3], y in [2, 3] | Inside: the constraints hold* | 0T 7 <= x^2 + y^2: x^2 + y^2 "
         "is in [8, 18]. | 0T x^2 + y^2 <= 20: x^2 + y^2 is in [8, 18]. | 0 more"},
        {"x in [1, 2]; x > 3 or not (2x > x^0)",
         {1},
         "* | Outside: the constraints fail* | 0F any of:  | 1F x > 3: x is in [1, 2]. | 1F not:  "
         "| 2T (2x > x^0): 2x is in [2, 4]. x^0 is in [1, 1]. | 0 more"},
        {"let r = 4; x in [1, 2]; r^2 > x > -pi",
         {1},
         "*r^2 is 16. x is in [1, 2].*x is in [1, 2]. -pi is in [-3.142, -3.141].*"},
        {"x in [-2, -1]; sqrt(x) < 2",
         {-1},
         "*Outside*0F sqrt(x) < 2: sqrt(x) is undefined on the whole box.*"},
        {"x in [-1, 1]; with eps = 9; sqrt(x) < 2",
         {0},
         "*Undecided: the enclosures*0? *is in [0, 1], where it is defined.*"},
        {"x in [0, 1/2]; x (1 - x) <= 7/16", {0}, "*Inside*0T *[0, 0.5].*mean-value form does.*"},
        {"x in [-1, 1]; with eps = 9; 1/x = 0.5", {0}, "*Outside*0F *each side of the pole*"},
        {"x in [1, 2]; with eps = 9; x^2 = 2", {1}, "*Crossed*0? x^2 = 2: x^2 is in [1, 4].*"},
        {"x in [0.1, 1]; x > 0", {0.09999999999999999}, "*Undecided*end of the domain*"},
        {"x in [0, 1]; exists t in [-5, 5]: t = x",
         {0},
         "*Inside*0T exists t in [-5, 5]: t = x: *proved to exist.*"},
        {"x in [1, 4]; with method = hc4, eps = 9; x^2 + x <= 5", {3}, "*Outside*"},
        {"x in [0, 3]; with eps = 9; sin(x)^2 + cos(x)^2 = 1.2",
         {1},
         "*Outside*tests of its parts*"},
        {"x in [0.1, 1]; with eps = 9; x > 0.15", {1}, "*Undecided: the enclosures*"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *got = dup_explanation(cases[i].text, cases[i].point);
        if (!g_pattern_match_simple(cases[i].wanted, got))
            g_test_fail_printf("%s", got);
    }
}

static void
test_long_problem(void)
{
    g_autoptr(GString) text = g_string_new("x in [0, 1]");
    for (guint i = 2; i < 102; i++)
        g_string_append_printf(text, "; x < %u", i);
    g_autofree char *got = dup_explanation(text->str, (double[]){0});
    g_assert_true(g_str_has_suffix(got, "| 76 more"));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/explain/reasons", test_reasons);
    g_test_add_func("/explain/long-problem", test_long_problem);
    return g_test_run();
}
