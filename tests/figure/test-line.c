/* Figures of one variable: the strip of intervals, and the graph above it. */

#include "core/result/curves.h"
#include "tests/figure/fixture.h"
#include "ui/figure/chart.h"
#include "ui/figure/layout.h"
#include "ui/figure/strip.h"

/* `expected` has a letter for each pixel along the middle of a layer's line. */
static void
assert_line(const char *text, guint layer, PvInterval x, const char *expected)
{
    g_autoptr(PvResult) result = solve(text);
    const int width = (int)strlen(expected);
    const PvFigure figure = make_figure(result, (PvView){x, {-1, 1}}, width, 1);
    const PvFigure part = pv_figure_get_part(&figure, 0);
    g_autoptr(GArray) runs = pv_strip_collect_runs(&part, layer);
    g_autofree char *line = g_strnfill(width, ' ');

    for (PvShade shade = 0; shade < PV_N_SHADES; shade++) {
        for (guint i = 0; i < runs->len; i++) {
            const PvRun run = g_array_index(runs, PvRun, i);
            for (int at = (int)run.left; run.shade == shade && at < run.right - 1e-9; at++)
                line[at] = SHADE_LETTERS[shade];
        }
    }
    g_assert_cmpstr(line, ==, expected);
}

static void
test_intervals(void)
{
    const PvInterval x = {-6, 6};

    assert_line("x in [-5, 5]; x^2 >= 7; with eps = 0.001", 0, x, " ##?....?## ");
    assert_line("x in [-5, 5]; x^2 = 7; with eps = 1e-9", 0, x, " ..x....x.. ");
    assert_line("x in [-5, 5]; x^2 = 7; layer \"b\"; x^3 > 2", 1, x, " ......?### ");
    assert_line("integer n; n in [0, 4]; n^2 <= 5", 0, (PvInterval){-1, 5}, " ######.... ");
}

/* The colour on a layer's line, in the frame, at a value of the variable. */
static guint32
read_line(const PvFigure *figure, guint layer, double value)
{
    const PvFigure part = pv_figure_get_part(figure, 0);
    const cairo_rectangle_t row = pv_strip_get_row(&part, layer);
    const PvInterval x = figure->view.x;
    g_autoptr(Image) frame = render_frame(figure);

    return get_pixel(frame, (int)(row.x + row.width * (value - x.lo) / (x.hi - x.lo)),
                     (int)(row.y + row.height / 2));
}

static void
test_roots_and_whole_numbers_are_dots(void)
{
    g_autoptr(PvResult) roots = solve("x in [-2, 2]; x^2 = 2; with eps = 1e-12");
    g_autoptr(PvResult) wholes = solve("integer n; n in [0, 4]; n^2 <= 5");
    const PvFigure first = make_canvas(roots, 500, 300);
    const PvFigure second = make_canvas(wholes, 500, 300);
    const PvPalette palette = pv_figure_get_palette(&first, 0);

    for (int side = -1; side <= 1; side++)
        g_assert_cmphex(read_line(&first, 0, G_SQRT2 + side * 0.02), ==,
                        to_pixel(palette.fill[PV_SHADE_CROSSED]));
    g_assert_cmphex(read_line(&first, 0, 1), ==, to_pixel(palette.fill[PV_SHADE_OUTSIDE]));
    g_assert_cmphex(read_line(&second, 0, 2), ==, to_pixel(palette.fill[PV_SHADE_INSIDE]));
    g_assert_cmphex(read_line(&second, 0, 1.5), ==, 0xffffffff);
}

/* Whether the first curve's ink is at a point of the graph. */
static bool
has_curve(const PvFigure *figure, Image *image, double x, double y)
{
    const PvView view = figure->view;
    const double across = (x - view.x.lo) / (view.x.hi - view.x.lo);
    const double down = (view.y.hi - y) / (view.y.hi - view.y.lo);
    const guint32 pixel = get_pixel(image, (int)(across * cairo_image_surface_get_width(image)),
                                    (int)(down * cairo_image_surface_get_height(image)));

    return pixel >> 24 > 200 &&
           get_distance(pixel, to_pixel(pv_chart_get_curve_stroke(figure, 0).color)) < 25;
}

static double
spike(double x)
{
    return 3 * exp(-1e10 * (x - 0.7) * (x - 0.7));
}

/* The curve passes through every true point, and has no ink at `bare`. */
static void
assert_graph(const char *text, double (*function)(double), double bare_x, double bare_y)
{
    g_autofree char *whole = g_strconcat(text, "; with view = ([-3.1, 3.1], [-4.5, 4.5])", NULL);
    g_autoptr(PvResult) result = solve(whole);
    const PvFigure figure = make_canvas(result, 500, 300);
    g_autoptr(Image) image = pv_figure_render_set(&figure, 0, 2, NULL);

    for (int i = -300; i <= 300; i++)
        if (fabs(function(i / 100.0)) < 4.4)
            g_assert_true(has_curve(&figure, image, i / 100.0, function(i / 100.0)));
    for (int i = -5; i <= 5; i++)
        g_assert_false(has_curve(&figure, image, bare_x + i * 0.004, bare_y));
}

static void
test_graph_is_true(void)
{
    assert_graph("tan(x) > 9", tan, G_PI / 2, 1);
    assert_graph("floor(x) > 9", floor, 1, 0.5);
    assert_graph("sqrt(x) > 9", sqrt, -0.1, 0);
    assert_graph("3 exp(-1e10 (x - 0.7)^2) > 9", spike, 0.8, 1);
}

static void
assert_curves(const char *text, const char *expected)
{
    g_autoptr(PvProblem) problem = pv_problem_parse(text, -1, NULL, NULL);
    g_autoptr(PvCurves) curves = pv_curves_new(problem);
    g_autoptr(GString) all = g_string_new(NULL);

    for (guint i = 0; curves != NULL && i < pv_curves_get_count(curves); i++) {
        g_autofree char *name = pv_curves_dup_text(curves, i);
        g_string_append_printf(all, "%s; ", name);
    }
    for (guint i = 0; curves != NULL && i < pv_curves_get_levels(curves)->len; i++)
        g_string_append_printf(all, "%g; ", g_array_index(pv_curves_get_levels(curves), double, i));
    g_assert_cmpstr(all->str, ==, expected);
}

static void
test_which_terms(void)
{
    assert_curves("1 <= x^2   + x <= 4", "x^2 + x; 1; 4; ");
    assert_curves("cos x > x", "cos x; x; ");
    assert_curves("x > 0; sin(x) = 1/2", "sin(x); 0.5; ");
    assert_curves("x > 0", "");
    assert_curves("exists t in [0, 1]: x^2 = t", "");
    assert_curves("sum(k in 1..900: sin(k x)) > 0", "");
}

static void
assert_range(const char *text, PvInterval least, PvInterval most)
{
    g_autoptr(PvProblem) problem = pv_problem_parse(text, -1, NULL, NULL);
    const PvInterval y = pv_problem_get_home_view(problem).y;

    g_assert_true(pv_interval_is_subset(least, y));
    g_assert_true(pv_interval_is_subset(y, most));
}

static void
test_range_fits(void)
{
    assert_range("sin(x) > 0.5", (PvInterval){-1, 1}, (PvInterval){-1.3, 1.3});
    assert_range("x^2 = 2", (PvInterval){0, 3}, (PvInterval){-1, 10});
    assert_range("x in [1, 2]; solve x^2 = 2", (PvInterval){1, 4}, (PvInterval){0.5, 4.5});
    assert_range("tan(x) > 1", (PvInterval){-2, 2}, (PvInterval){-10, 10});
    assert_range("exp(x) = 2", (PvInterval){0.5, 4}, (PvInterval){-5, 50});
    assert_range("sqrt(-1 - x^2) > x^2 / 0", (PvInterval){-1, 1}, (PvInterval){-1, 1});
}

static void
test_narrowing(void)
{
    static const struct {
        const char *text;
        PvInterval x, least, most;
    } cases[] = {
        {"range x^2 - 20x + 100", {9.75, 10.25}, {0, 0.0625}, {-0.125, 0.125}},
        {"range floor(x) + x - x", {0.75, 1.25}, {0, 1}, {-1, 2}},
        {"range sqrt(|x|)", {-1, 1}, {0, 1}, {0, 1}},
        {"range sin(x)/x", {0, 0.125}, {0.9974, 1}, {0.99, 1.0001}},
        {"range 2 + (1 - cos(x))/x^2", {-0.125, 0.125}, {2.4994, 2.5}, {2.49, 2.5001}},
        {"range |x| - x", {-1, 1}, {0, 2}, {-1, 2}},
        {"range [1, 3] x - x", {1, 2}, {0, 4}, {-1, 4}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PvProblem) problem = pv_problem_parse(cases[i].text, -1, NULL, NULL);
        g_autoptr(PvCurves) curves = pv_curves_new(problem);
        const PvUnion natural = pv_curves_enclose(curves, 0, cases[i].x);
        const PvUnion narrow = pv_curves_narrow(curves, 0, cases[i].x, &natural);
        g_assert_true(pv_interval_is_subset(cases[i].least, pv_union_get_hull(&narrow)));
        g_assert_true(pv_interval_is_subset(pv_union_get_hull(&narrow), cases[i].most));
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/line/intervals", test_intervals);
    g_test_add_func("/line/dots", test_roots_and_whole_numbers_are_dots);
    g_test_add_func("/line/graph-is-true", test_graph_is_true);
    g_test_add_func("/line/which-terms", test_which_terms);
    g_test_add_func("/line/range-fits", test_range_fits);
    g_test_add_func("/line/narrowing", test_narrowing);
    return g_test_run();
}
