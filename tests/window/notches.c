/* The numbers that sliders write. */
#include "ui/window/notches.h"

static PvProblem *
parse(const char *text)
{
    g_autoptr(GError) error = NULL;
    PvProblem *problem = pv_problem_parse(text, -1, NULL, &error);

    g_assert_no_error(error);
    return problem;
}

static void
test_constants(void)
{
    static const struct {
        const char *definition;
        double dragged;
        const char *written;
    } cases[] = {
        {"r = 4 in [3, 5]", 4.2049, "4.2"},
        {"r = 4 in [3, 5]", 3.001, "3"},
        {"r = 0.2 in [0.1, 0.7]", 0.30004, "0.3"},
        {"r = 0.2 in [0.1, 0.7]", 0, "0.1"},
        {"r = 0.2 in [0.1, 0.7]", 9, "0.7"},
        {"r = 1 in [-pi, pi]", -4, "-3.14"},
        {"r = 1 in [-1, 1]", -0.001, "0"},
        {"r = 1 in [0, 2.06]", 1.234, "1.23"},
        {"r = 0 in [0, 1e-6]", 1.234e-7, "1.2e-7"},
        {"r = 30 in [0, 90]", 44.6, "45"},
        {"r = 30.0 in [0, 90]", 44.99, "45.0"},
        {"r = 5 in [0, 100000]", 44444, "44000"},
        {"n = 3 in [1, 8]", 4.4, "4"},
        {"n = 2.5 in [1, 8]", 4.4, "4.4"},
        {"terms = 1 in [1, 3]; y < sum(k in 1..terms: x^k)", 1.7, "2"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat("x < y; let ", cases[i].definition, NULL);
        g_autoptr(PvProblem) problem = parse(text);
        const PvNotches notches =
            pv_notches_for_slider(problem, &g_array_index(problem->sliders, PvSlider, 0));
        const PvDecimal written = pv_notches_snap(&notches, cases[i].dragged);

        g_assert_cmpstr(written.text, ==, cases[i].written);
    }
}

static void
test_variables(void)
{
    g_autoptr(PvProblem) problem =
        parse("x in {[-3, -1], [2, 3]}; n in [0, 5]; integer n; z in [0, inf]; x < n + z");
    const PvVariable *x = pv_problem_get_variable(problem, 0);
    const PvNotches whole = pv_notches_for_variable(pv_problem_get_variable(problem, 1), 0);
    const PvNotches endless = pv_notches_for_variable(pv_problem_get_variable(problem, 2), 70);
    const PvDecimal in_gap = pv_notches_keep_in_domain((PvDecimal){"0.7"}, x);
    const PvDecimal in_piece = pv_notches_keep_in_domain((PvDecimal){"-1.5"}, x);
    const PvDecimal counted = pv_notches_snap(&whole, 2.6);

    g_assert_cmpstr(in_gap.text, ==, "2");
    g_assert_cmpstr(in_piece.text, ==, "-1.5");
    g_assert_cmpstr(counted.text, ==, "3");
    g_assert_cmpfloat(pv_notches_get_stride(&whole), ==, 1);
    g_assert_true(pv_interval_equal(endless.range, (PvInterval){0, 70}));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/notches/constants", test_constants);
    g_test_add_func("/notches/variables", test_variables);
    return g_test_run();
}
