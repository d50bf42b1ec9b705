/* Options, overrides, and the edits that set them. */
#include "core/lang/edit.h"
#include "core/lang/option-table.h"
#include "tests/lang/describe.h"

static void
test_defaults(void)
{
    g_autoptr(PvProblem) problem = pv_test_parse("x < 1");
    const PvOptions *options = &problem->options;
    g_assert_true(options->eps == 0 && options->height == 0 && options->dpi == 300);
    g_assert_true(options->method == PV_METHOD_AUTO && options->scale == PV_SCALE_AUTO);
    g_assert_true(options->legend);
    g_assert_false(options->strict || options->has_view || options->outlines || options->grid);
    g_assert_cmpuint(options->memory, ==, 1 << 30);
    g_assert_cmpfloat_with_epsilon(options->width, 340.157, 0.001);
}

static void
test_values(void)
{
    g_autoptr(PvProblem) problem =
        pv_test_parse("x < 1; let h = 0.2; WITH eps = h/2, Method = Natural, strict,\n"
                      "memory = 200MB, view = ([-0.3, h], [0, 2^3]), scale = free\n"
                      "with outlines = yes, legend = off, grid = true, width = 2 in,"
                      "height = 600 px, dpi = 600");
    const PvOptions *options = &problem->options;
    g_assert_true(options->eps == 0.1 && options->width == 144 && options->dpi == 600);
    g_assert_cmpfloat_with_epsilon(options->height, 72, 1e-12);
    g_assert_true(options->method == PV_METHOD_NATURAL && options->scale == PV_SCALE_FREE);
    g_assert_true(options->strict && options->has_view && options->outlines && options->grid);
    g_assert_false(options->legend);
    g_assert_cmpuint(options->memory, ==, 200 << 20);
    g_assert_true(pv_interval_equal(options->view.x, (PvInterval){-0.3, 0.2}));
    g_assert_true(pv_interval_equal(options->view.y, (PvInterval){0, 8}));
}

static void
test_examples_are_valid(void)
{
    for (guint i = 0; i < pv_option_count(); i++) {
        const PvOption *option = pv_option_get(i);
        g_autofree char *text =
            g_strdup_printf("x < 1; with %s = %s", option->key, option->example);
        g_autoptr(PvProblem) problem = pv_test_parse(text);
        g_assert_true(g_str_has_suffix(option->description, "."));
    }
}

static void
test_overrides(void)
{
    const char *const good[] = {"eps=1", "eps=1/4", "grid", "width=72pt", NULL};
    g_autoptr(PvProblem) problem =
        pv_problem_parse("x < 1; with eps = 2, grid = off, width = 900 px", -1, good, NULL);
    g_assert_true(problem->options.eps == 0.25 && problem->options.grid);
    g_assert_cmpfloat(problem->options.width, ==, 72);

    const char *const bad[] = {"", "esp=1", "eps=", "eps=x", "eps=1;y<2", "eps=\xff", "dpi=4800"};
    for (gsize i = 0; i < G_N_ELEMENTS(bad); i++) {
        g_autoptr(GError) error = pv_test_refuse("x < 1", (const char *[]){bad[i], NULL});
        g_assert_error(error, PV_TEXT_ERROR, PV_TEXT_ERROR_OVERRIDE);
    }
}

static void
test_edits(void)
{
    static const struct {
        const char *text;
        const char *value; /* for `eps` */
        const char *expected;
    } rows[] = {
        {"", "1", "with eps = 1\n"},
        {"x < 1 # with eps = 2", "", "x < 1 # with eps = 2\nwith eps\n"},
        {"with grid # note\nx < 1", "1", "with grid, eps = 1 # note\nx < 1"},
        {"with view = ([0, 1], [0, 1]), EPS=2/3 # a", "1",
         "with view = ([0, 1], [0, 1]), EPS=1 # a"},
        {"with eps, grid", "1", "with eps = 1, grid"},
        {"with eps = 2, grid", "", "with eps, grid"},
        {"y < (sni $ +\nwith eps = 2", "1", "y < (sni $ +\nwith eps = 1"},
        {"with view = ([0,", "1", "with view = ([0,\nwith eps = 1\n"},
        {"x < 1", NULL, "x < 1"},
        {"x < 1\n  with eps = 2\ny < 1", NULL, "x < 1\ny < 1"},
        {"with eps = 2 # note\nx < 1", NULL, "# note\nx < 1"},
        {"x < 1; with eps = 2; y < 1", NULL, "x < 1; y < 1"},
        {"x < 1; with eps = 2\ny < 1", NULL, "x < 1\ny < 1"},
        {"with eps = 2, grid", NULL, "with grid"},
        {"with grid, eps = 2, strict", NULL, "with grid, strict"},
        {"with eps = 2, # note\n grid", NULL, "# note\nwith grid"},
        {"with grid, # note\n eps = 2, strict", NULL, "with grid, # note\n strict"},
        {"with grid, # note\n eps = 2\nx < 1", NULL, "with grid # note\n\nx < 1"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_auto(PvEdit) edit = pv_edit_set_option(rows[i].text, "eps", rows[i].value);
        g_autofree char *edited = pv_edit_apply(&edit, rows[i].text);
        g_assert_cmpstr(edited, ==, rows[i].expected);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lang/options/defaults", test_defaults);
    g_test_add_func("/lang/options/values", test_values);
    g_test_add_func("/lang/options/examples-are-valid", test_examples_are_valid);
    g_test_add_func("/lang/options/overrides", test_overrides);
    g_test_add_func("/lang/options/edits", test_edits);
    return g_test_run();
}
