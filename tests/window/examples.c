/* Every example of the menu parses, and comes to something worth seeing. */
#include "ui/window/examples.h"

#include "core/result/calculation.h"
#include "core/result/integral.h"
#include "core/result/linear.h"
#include "core/result/range.h"
#include "core/result/spectrum.h"
#include "core/run/flow-view.h"
#include "core/run/job.h"
#include "core/run/view.h"

static void
check_paving(const PvPaving *paving, const char *name)
{
    const bool is_curve = strstr(name, "curve") != NULL;

    g_assert_nonnull(pv_paving_get_hull(paving));
    g_assert_cmpuint(pv_paving_get_count(paving, PV_CLASS_OUTSIDE), >, 0);
    g_assert_cmpint(pv_paving_get_count(paving, PV_CLASS_INSIDE) == 0, ==, is_curve);
}

/* As the example's comment says. */
static void
check_roots(const PvRoots *roots, const char *name)
{
    static const struct {
        const char *name;
        guint unique;
        guint all;
    } counts[] = {
        {"newton.pave", 1, 1},         {"two-pieces.pave", 2, 2}, {"krawczyk.pave", 2, 2},
        {"many-roots.pave", 318, 318}, {"digits.pave", 1, 1},     {"double-root.pave", 1, 2},
        {"threshold.pave", 0, 2},      {"camel.pave", 2, 2},      {"constrained.pave", 1, 1},
        {"two-solutions.pave", 2, 2},  {"reactor.pave", 3, 3},
    };

    for (guint i = 0; i < G_N_ELEMENTS(counts); i++) {
        if (g_str_equal(counts[i].name, pv_example_get_short_name(name))) {
            g_assert_cmpuint(pv_roots_count(roots, PV_ROOT_UNIQUE), ==, counts[i].unique);
            g_assert_cmpuint(pv_roots_get_length(roots), ==, counts[i].all);
            return;
        }
    }
    g_assert_not_reached();
}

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

    g_assert_cmpint(result->outcome, ==,
                    strstr(name, "riccati") != NULL ? PV_OUTCOME_HALTED : PV_OUTCOME_COMPLETE);
    if (problem->is_paved)
        check_paving(pv_result_get_paving(result, 0), name);
    else if (problem->task == PV_TASK_INTEGRATE)
        g_assert_true(pv_interval_is_bounded(pv_result_get_integral(result)->value));
    else if (problem->task == PV_TASK_RANGE)
        g_assert_cmpuint(pv_result_get_range(result)->truths[0].inner->len, >, 0);
    else if (problem->task == PV_TASK_LINEAR)
        g_assert_cmpuint(pv_result_get_linear(result)->set->inner->len, >, 1);
    else if (problem->task == PV_TASK_EIGEN)
        g_assert_cmpint(pv_result_get_spectrum(result)->definite.reply, ==, PV_REPLY_YES);
    else if (problem->task == PV_TASK_ODE)
        g_assert_cmpfloat(pv_result_get_bundle(result, 0).span.hi, >=, 0.5);
    else if (problem->task == PV_TASK_CALCULATE)
        g_assert_cmpuint(pv_result_get_calculation(result)->rows->len, >, 2);
    else
        check_roots(result->roots, name);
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
