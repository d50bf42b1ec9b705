/* Every example of the menu parses, and paves to something worth seeing. */
#include "ui/window/examples.h"

#include "core/run/job.h"
#include "core/run/view.h"

static void
test_example(gconstpointer name)
{
    g_autofree char *text = pv_example_dup_text(name);
    g_autofree char *title = pv_example_dup_title(name);
    g_autoptr(GError) error = NULL;
    g_autoptr(PvProblem) problem = pv_problem_parse(text, -1, NULL, &error);

    g_assert_no_error(error);
    g_assert_true(g_str_has_prefix(text, "# "));
    g_assert_cmpuint(strlen(title), <, 30);

    const PvJobSettings settings = {
        .view = pv_problem_get_home_view(problem), .pixels_x = 600, .pixels_y = 600};
    g_autoptr(PvResult) result = pv_job_run(problem, &settings);
    const PvPaving *paving = pv_result_get_paving(result, 0);
    const bool is_curve = strstr(name, "curve") != NULL;

    g_assert_cmpint(result->outcome, ==, PV_OUTCOME_COMPLETE);
    g_assert_nonnull(pv_paving_get_hull(paving));
    g_assert_cmpuint(pv_paving_get_count(paving, PV_CLASS_OUTSIDE), >, 0);
    g_assert_cmpint(pv_paving_get_count(paving, PV_CLASS_INSIDE) == 0, ==, is_curve);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);

    g_auto(GStrv) names = pv_examples_dup_names();
    for (guint i = 0; names[i] != NULL; i++) {
        g_autofree char *path = g_strconcat("/examples/", names[i], NULL);
        g_test_add_data_func(path, names[i], test_example);
    }
    return g_test_run();
}
