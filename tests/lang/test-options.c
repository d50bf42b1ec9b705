/* Options and overrides. */
#include <string.h>

#include "core/lang/option-table.h"
#include "core/lang/task-options.h"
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
        static const char *const tasks[] = {"x = 1",
                                            "solve x = 1",
                                            "minimize x",
                                            "range x",
                                            "range 1",
                                            "integrate x",
                                            "linear matrix(1) x = vector(1)",
                                            "eigen matrix(1)",
                                            "convex x",
                                            "t in [0, 1]; y' = y; y(0) = 1"};
        PvTask task = PV_TASK_PAVE;
        while (!pv_task_takes_option(task, option->key))
            task++;
        g_autofree char *text =
            g_strdup_printf("%s; with %s = %s", tasks[task], option->key, option->example);
        g_autoptr(PvProblem) problem = pv_test_parse(text);
        g_assert_true(g_str_has_suffix(option->description, "."));
    }
}

static void
test_tasks(void)
{
    static const struct {
        const char *text;
        PvTask task;
        bool is_paved;
        PvShow show;
    } rows[] = {
        {"x^2 = 2", PV_TASK_PAVE, true, PV_SHOW_LINE},
        {"start = 2; step = start^2", PV_TASK_PAVE, true, PV_SHOW_PLANE},
        {"SOLVE x^2 = 2", PV_TASK_SOLVE, false, PV_SHOW_LINE},
        {"x = y\nsolve\nx y = 2", PV_TASK_SOLVE, false, PV_SHOW_PLANE},
        {"solve; step = x; x step = 2", PV_TASK_SOLVE, false, PV_SHOW_PLANE},
        {"solve x = 1, y = 2, z = 3", PV_TASK_SOLVE, false, PV_SHOW_PROJECTION},
        {"solve x = y z", PV_TASK_SOLVE, true, PV_SHOW_SOLID},
        {"solve x = y; with method = bisection", PV_TASK_SOLVE, false, PV_SHOW_PLANE},
        {"solve x^2 in [1, 2]", PV_TASK_SOLVE, true, PV_SHOW_LINE},
        {"solve x^2 in {0, [1, 2], [3, inf]}; with method = union-newton", PV_TASK_SOLVE, false,
         PV_SHOW_LINE},
        {"integer n; solve x^2 = n; with method = newton", PV_TASK_SOLVE, false, PV_SHOW_PLANE},
        {"order = tol^2", PV_TASK_PAVE, true, PV_SHOW_PLANE},
        {"Maximise x y z; x < y", PV_TASK_MINIMIZE, false, PV_SHOW_PROJECTION},
        {"range (x + 1) (x - 1)", PV_TASK_RANGE, false, PV_SHOW_LINE},
        {"x in [0, 1]; range 5", PV_TASK_RANGE, false, PV_SHOW_LINE},
        {"let f(x) = x^2; range f([1, 2])", PV_TASK_CALCULATE, false, PV_SHOW_LINE},
        {"range 0.1 + 0.2 = 0.3", PV_TASK_CALCULATE, false, PV_SHOW_LINE},
        {"x in [0, 1]; integrate 1", PV_TASK_INTEGRATE, false, PV_SHOW_LINE},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(PvProblem) problem = pv_test_parse(rows[i].text);
        if (problem->task != rows[i].task || problem->is_paved != rows[i].is_paved ||
            problem->options.show != rows[i].show || problem->layers->len != 1)
            g_test_fail_printf("%s", rows[i].text);
    }
}

static void
test_solve_options(void)
{
    g_autoptr(PvProblem) plain = pv_test_parse("solve x^2 = 2");
    g_assert_true(plain->options.precondition == PV_PRECONDITIONING_USUAL &&
                  plain->options.follow && !plain->options.steps);
    g_assert_true(plain->options.start == NULL && plain->options.precision == 0);

    g_autoptr(PvProblem) problem =
        pv_test_parse("solve x^2 = 2; with method = gauss-seidel, precondition = off, precision = "
                      "256 bits, step = 3");
    const PvOptions *options = &problem->options;
    g_assert_cmpstr(pv_method_get_name(options->method), ==, "gauss-seidel");
    g_assert_true(options->precondition == PV_PRECONDITIONING_OFF && options->precision == 256 &&
                  options->step == 3 && options->steps);

    static const struct {
        const char *value;
        double x, y;
    } starts[] = {{"1.5", 1.5, 3},
                  {"(1 + a)/2", 1, 3},
                  {"(a, 4)", 1, 4},
                  {"(y = 5)", 0, 5},
                  {"(y = 2, x = -a)", -1, 2}};
    for (gsize i = 0; i < G_N_ELEMENTS(starts); i++) {
        g_autofree char *text = g_strconcat(
            "x in [-inf, inf]; y in [2, inf]; let a = 1; solve x = y = 2; with start = ",
            starts[i].value, NULL);
        g_autoptr(PvProblem) guessed = pv_test_parse(text);
        g_assert_cmpfloat(guessed->options.start[0], ==, starts[i].x);
        g_assert_cmpfloat(guessed->options.start[1], ==, starts[i].y);
    }

    g_autoptr(GError) error = pv_test_refuse("solve x = 1", (const char *[]){"method=hc4", NULL});
    g_assert_error(error, PV_TEXT_ERROR, PV_TEXT_ERROR_OVERRIDE);
}

static void
test_enclosing_options(void)
{
    g_autoptr(PvProblem) optimum = pv_test_parse("maximize x; x^2 = 2; with relax = 1e-8");
    g_assert_true(optimum->is_maximum && optimum->term_count == 1);
    g_assert_true(optimum->options.relax == 1e-8 && optimum->options.tol == 1e-9);

    g_autoptr(PvProblem) image =
        pv_test_parse("let a = [1, 2]; range (min(x, a), a x); with method = centred, pieces = "
                      "2^3, order = 5, overlay = (mean-value, slope)");
    const PvOptions *options = &image->options;
    g_assert_true(image->term_count == 2 && image->variables->len == 1);
    g_assert_cmpuint(image->uncertain->len, ==, 2);
    g_assert_cmpstr(pv_method_get_name(options->method), ==, "centered");
    g_assert_true(options->pieces == 8 && options->order == 5);
    g_assert_cmphex(options->overlay, ==, 1U << PV_METHOD_MEAN_VALUE | 1U << PV_METHOD_SLOPE);

    const char *const text = "range 1/3; with precision = 2 bits";
    g_autoptr(PvProblem) binary = pv_test_parse(text);
    g_autoptr(PvProblem) decimal =
        pv_problem_parse(text, -1, (const char *[]){"precision=1 digit", NULL}, NULL);
    g_assert_true(binary->options.precision == 2 && binary->options.digits == 0);
    g_assert_true(decimal->options.precision == 0 && decimal->options.digits == 1);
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

static char *
describe_picture(const PvProblem *problem)
{
    static const char *const shows[] = {"auto", "line", "plane", "solid", "projection", "slice"};
    const PvOptions *options = &problem->options;
    GString *text = g_string_new(shows[options->show]);
    for (guint i = 0; i < pv_show_count_axes(options->show); i++)
        g_string_append_printf(text, " %s",
                               pv_problem_get_variable(problem, options->axes[i])->name);
    for (guint i = 0; options->show == PV_SHOW_SLICE && i < problem->variables->len; i++) {
        if (i != options->axes[0] && i != options->axes[1])
            g_string_append_printf(text, " at %.16g", options->slice[i]);
    }
    return g_string_free(text, FALSE);
}

static void
test_pictures(void)
{
    static const PvTestRow rows[] = {
        {"x < 1; with axes = (y, z), show = solid", "line x"},
        {"x < y; with show = slice, slice = (z = 1, x = 99)", "plane x y"},
        {"x < y; with axes = (y, x)", "plane y x"},
        {"x < y; with axes = (z, y, x)", "plane y x"},
        {"x < y + z", "solid x y z"},
        {"x < y + z; with axes = (z, x)", "projection z x"},
        {"x < y + z; with axes = (z, x), show = solid", "solid z x y"},
        {"x < y + z; with show = projection, axes = (z, x, y), slice = (y = 99)", "projection z x"},
        {"x < y + z + w", "projection w x"},
        {"x < y + z + w; with axes = (x, y, z)", "solid x y z"},
        {"x < y + z; let h = 3; with slice = (z = h/2, x = 99)", "slice x y at 1.5"},
        {"x < y + z + w; with axes = (x, z), slice = (y = -1, w = 2)", "slice x z at 2 at -1"},
        {"x, y in [0, 1]; z in [0, 0.1]; with slice = (z = 0.1)",
         "slice x y at 0.09999999999999999"},
        {"x, y in [0, 1]; z in [0.1, 0.7]; with show = slice", "slice x y at 0.4"},
        {"x, y, z in {[-5, -3], [4, 5]}; with show = slice", "slice x y at 4.5"},
        {"x, y, z in [-inf, inf]; u in [0, inf]; with show = slice", "slice x y at 0 at 1"},
        {"x, y in [0, 1]; integer n in [0, 5]; with show = slice", "slice x y at 2"},
    };
    pv_test_check_rows(rows, G_N_ELEMENTS(rows), describe_picture);
}

static char *
describe_rival(const PvProblem *problem)
{
    const PvRival *rival = &problem->options.compare;
    return rival->is_on ? g_strdup_printf("%s %g", pv_method_get_name(rival->method), rival->eps)
                        : g_strdup("none");
}

static void
test_compare(void)
{
    static const PvTestRow rows[] = {
        {"x < 1", "none"},
        {"x < 1; with compare = 3b, eps = 2", "3b 2"},
        {"x < 1; with compare = 0.1, method = mean-value", "mean-value 0.1"},
        {"x < 1; with compare = (mean-value, 1/4), grid", "mean-value 0.25"},
        {"x < 1; let b = 2; with compare = (b, 3b)", "3b 2"},
        {"x < 1; let h = 2; with compare = (1 + h)/2", "auto 1.5"},
        {"x < 1; with method = hc4, compare = auto", "auto 0"},
    };
    pv_test_check_rows(rows, G_N_ELEMENTS(rows), describe_rival);
}

static char *
describe_layers(const PvProblem *problem)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < problem->layers->len; i++) {
        const PvLayer *layer = pv_problem_get_layer(problem, i);
        g_string_append(text, layer->is_hidden ? "(hidden" : "(shown");
        if (layer->has_color)
            g_string_append_printf(text, " %06x", layer->color);
        g_string_append_c(text, ')');
    }
    return g_string_free(text, FALSE);
}

static void
test_layers(void)
{
    static const PvTestRow rows[] = {
        {"with color = red; x < 1; layer \"b\"; with hidden; x > 2", "(shown cc3311)(hidden)"},
        {"with hidden; layer \"a\"; x < 1; layer \"b\"; x > 2; with Colour = \"#00FFa0\"",
         "(hidden)(shown 00ffa0)"},
        {"layer \"a\"; x < 1; with color = black; layer \"b\"; x > 2; with color = gray",
         "(shown 000000)(shown 888888)"},
    };
    pv_test_check_rows(rows, G_N_ELEMENTS(rows), describe_layers);
}

static void
test_figure(void)
{
    g_autoptr(PvProblem) problem = pv_test_parse(
        "x < 1; with azimuth = -400, elevation = 90, zoom = 2, cutaway, font_size = 9\n"
        "with xlabel = \"a, b; #c\", zlabel = \"\", palette = greyscale, transparent");
    const PvOptions *options = &problem->options;
    g_assert_true(options->camera.azimuth == -400 && options->camera.elevation == 90);
    g_assert_true(options->camera.zoom == 2 && options->camera.cutaway && options->transparent);
    g_assert_true(options->font_size == 9 && options->palette == PV_PALETTE_GREY);
    g_assert_cmpstr(options->labels[0], ==, "a, b; #c");
    g_assert_null(options->labels[1]);
    g_assert_cmpstr(options->labels[2], ==, "");
}

static void
test_mistakes(void)
{
    static const struct {
        const char *options;
        const char *blamed;
        const char *message;
    } rows[] = {
        {"axes = (x, q)", "q", "The variables are x, y, z and n."},
        {"axes = (x, x)", "x", "stands twice"},
        {"axes = (x)", "(x)", "two or three"},
        {"axes = x", "x", "such as (y, x)"},
        {"slice = (z = 1 + 1)", "1 + 1", "outside the domain of 'z'"},
        {"slice = (n = 0.5)", "0.5", "whole number"},
        {"slice = (q = 0)", "q", "not a variable"},
        {"slice = (z = x)", "x", "The place of a slice"},
        {"slice = (z = 0,5)", "0,5", "Write 0.5"},
        {"slice = (z)", ")", "'=' and a value"},
        {"compare = hc5", "hc5", "Did you mean 'hc4'?"},
        {"compare = (hc4, 3b)", "3", "one method and one width"},
        {"compare = (hc4, 0)", "0", "greater than 0"},
        {"elevation = 91", "91", "from -90 to 90"},
        {"xlabel = time", "time", "double quotes"},
        {"color = #ff0000", "#ff0000", "double quotes"},
        {"color = \"#ff00\"", "\"#ff00\"", "six hexadecimal"},
        {"color = red, colour = blue", "colour", "already set"},
        {"font_size = 9 cm", "cm", "Use pt."},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autofree char *text =
            g_strconcat("x, y, z in [0, 1]; integer n; with ", rows[i].options, NULL);
        g_autoptr(GError) error = pv_test_refuse(text, NULL);
        const PvSpan span = pv_text_error_get_place(error).span;
        g_autofree char *blamed = g_strndup(text + span.start, span.end - span.start);
        g_assert_cmpstr(blamed, ==, rows[i].blamed);
        if (strstr(error->message, rows[i].message) == NULL)
            g_test_fail_printf("%s: %s", rows[i].options, error->message);
    }
}

static void
test_standalone_text(void)
{
    const char *const overrides[] = {
        "axes=(z,x)",
        "slice=(y=h/2)",
        "compare=h,grid",
        "xlabel=t; \"#1\"",
        "colour=#102030",
        "eps=1 # why",
        NULL,
    };
    g_autoptr(PvProblem) given = pv_problem_parse(
        "let h = 3; x < y + z; with color = red\nlayer \"b\"; x > 1; with slice = (z = 1), eps = 2",
        -1, overrides, NULL);
    g_autofree char *text = pv_problem_dup_standalone_text(given);
    g_autoptr(PvProblem) alone = pv_test_parse(text);
    const PvProblem *const problems[] = {given, alone};
    for (gsize i = 0; i < G_N_ELEMENTS(problems); i++) {
        g_autofree char *picture = describe_picture(problems[i]);
        g_autofree char *rival = describe_rival(problems[i]);
        g_autofree char *layers = describe_layers(problems[i]);
        g_assert_cmpstr(picture, ==, "slice z x at 1.5");
        g_assert_cmpstr(rival, ==, "auto 3");
        g_assert_cmpstr(layers, ==, "(shown 102030)(shown)");
        g_assert_cmpstr(problems[i]->options.labels[0], ==, "t; \"#1\"");
        g_assert_true(problems[i]->options.grid && problems[i]->options.eps == 1);
    }

    g_autoptr(GError) error = pv_test_refuse("x < y + z", (const char *[]){"slice=(z=99)", NULL});
    g_assert_error(error, PV_TEXT_ERROR, PV_TEXT_ERROR_OVERRIDE);
    g_assert_true(g_str_has_prefix(error->message, "--with slice=(z=99): "));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lang/options/defaults", test_defaults);
    g_test_add_func("/lang/options/values", test_values);
    g_test_add_func("/lang/options/examples-are-valid", test_examples_are_valid);
    g_test_add_func("/lang/options/overrides", test_overrides);
    g_test_add_func("/lang/options/tasks", test_tasks);
    g_test_add_func("/lang/options/solve", test_solve_options);
    g_test_add_func("/lang/options/enclosing", test_enclosing_options);
    g_test_add_func("/lang/options/pictures", test_pictures);
    g_test_add_func("/lang/options/compare", test_compare);
    g_test_add_func("/lang/options/layers", test_layers);
    g_test_add_func("/lang/options/figure", test_figure);
    g_test_add_func("/lang/options/mistakes", test_mistakes);
    g_test_add_func("/lang/options/standalone-text", test_standalone_text);
    return g_test_run();
}
