#include "core/result/root-digits.h"
#include "tests/figure/readers.h"
#include "ui/figure/chart.h"
#include "ui/figure/layout.h"

#define CROSSING "x, y in [-2, 2]; solve x^2 + y^2 = 2; y = x^2\n"

/* The Result of `text`, with a list of roots that the test fills. */
static PvResult *
solve_emptily(const char *text)
{
    PvResult *result = solve(text);

    pv_roots_unref(result->roots);
    result->roots = pv_roots_new(result->problem->variables->len);
    return result;
}

/* In the strip, within 3 pixels of x. */
static bool
has_color_near(Image *image, const PvFigure *figure, double x, PvColor color)
{
    const PvFigure part = pv_figure_get_part(figure, 0);
    const cairo_rectangle_t strip = pv_figure_get_strip(&part);
    const int middle =
        (int)(strip.x + strip.width * (x - part.view.x.lo) / pv_interval_width(part.view.x));

    for (int i = middle - 3; i <= middle + 3; i++)
        for (int j = (int)strip.y; j < strip.y + strip.height; j++)
            if (get_distance(get_pixel(image, i, j), to_pixel(color)) <= 2)
                return true;
    return false;
}

static void
test_line(void)
{
    g_autoptr(PvResult) result = solve("x in [-3, 3]; solve x^3 - x = 6x - 6; x > -2");
    const PvFigure figure = make_canvas(result, 500, 400);
    const PvAccents accents = pv_figure_get_accents(&figure);
    g_autoptr(Image) image = render_canvas(&figure);

    /* On the graph a root lies where the two sides meet. The third, -3, breaks the inequality. */
    assert_color(get_pixel_in_view(image, &figure, 1, 0), accents.roots[PV_ROOT_UNIQUE]);
    assert_color(get_pixel_in_view(image, &figure, 2, 6), accents.roots[PV_ROOT_UNIQUE]);
    g_assert_true(has_color_near(image, &figure, 2, accents.roots[PV_ROOT_UNIQUE]));
    g_assert_false(has_color_near(image, &figure, 0, accents.roots[PV_ROOT_UNIQUE]));
    assert_color(get_pixel_in_view(image, &figure, -2.05, 6), accents.excluded);
    assert_color(get_pixel_in_view(image, &figure, -1.95, 6), pv_figure_get_inks(&figure).paper);
}

static void
test_plane(void)
{
    g_autoptr(PvResult) result = solve(CROSSING "x > [-0.5, 0]");
    PvFigure figure = make_canvas(result, 400, 400);
    const PvAccents accents = pv_figure_get_accents(&figure);
    g_autoptr(Image) image = render_canvas(&figure);

    assert_color(get_pixel_in_view(image, &figure, 1, 1), accents.roots[PV_ROOT_UNIQUE]);
    assert_color(get_pixel_in_view(image, &figure, -1, -0.5), accents.excluded);
    assert_color(get_pixel_in_view(image, &figure, 1, -0.5), accents.cleared);

    /* The curves are made for the view, however deep, and stay thin. */
    figure.view = (PvView){{1 - 1e-9, 1 + 1e-9}, {1 - 1e-9, 1 + 1e-9}};
    g_autoptr(Image) deep = render_canvas(&figure);
    const guint32 circle = get_pixel_in_view(deep, &figure, 1 + 4e-10, 1 - 4e-10);
    const guint32 parabola = get_pixel_in_view(deep, &figure, 1 + 4e-10, 1 + 8e-10);
    g_assert_cmpint(get_distance(circle, to_pixel(pv_chart_get_curve_stroke(&figure, 1).color)), <,
                    90);
    g_assert_cmpint(get_distance(parabola, to_pixel(pv_chart_get_curve_stroke(&figure, 2).color)),
                    <, 90);
    assert_color(get_pixel_in_view(deep, &figure, 1 + 4.3e-10, 1 - 4e-10), accents.cleared);
}

/* However many proved roots surround them, the doubtful ones show, one by one or in a crowd. */
static void
test_crowd(void)
{
    enum {
        COUNT = 128000
    };
    g_autoptr(PvResult) result = solve_emptily("x in [0, 1]; solve x^2 = 2");

    for (int i = 0; i < COUNT; i++) {
        const PvInterval box = pv_point((double)i / COUNT);
        const PvRootStatus status = i == COUNT / 4                 ? PV_ROOT_POSSIBLE
                                    : i > COUNT / 2 && i % 10 == 0 ? PV_ROOT_EXISTS
                                                                   : PV_ROOT_UNIQUE;
        pv_roots_add(result->roots, (PvRoot){.status = status, .box = &box});
    }

    const PvFigure figure = make_canvas(result, 500, 300);
    const PvAccents accents = pv_figure_get_accents(&figure);
    g_autoptr(Image) image = render_canvas(&figure);
    g_autoptr(GBytes) svg = export_figure(result, PV_FORMAT_SVG);

    g_assert_true(has_color_near(image, &figure, 0.25, accents.roots[PV_ROOT_POSSIBLE]));
    g_assert_true(has_color_near(image, &figure, 0.75, accents.roots[PV_ROOT_EXISTS]));
    g_assert_true(has_color_near(image, &figure, 0.75, accents.roots[PV_ROOT_UNIQUE]));
    g_assert_false(has_color_near(image, &figure, 0.4, accents.roots[PV_ROOT_EXISTS]));
    g_assert_cmpuint(g_bytes_get_size(svg), <, 100000);
}

static void
test_unfinished(void)
{
    g_autoptr(PvResult) result =
        solve_emptily("solve x = y; y = 2z; x + z = 3; x, y, z in [-inf, inf]");
    const PvInterval box[] = {{0, INFINITY}, {-INFINITY, 0}, PV_ENTIRE};

    pv_roots_add(result->roots, (PvRoot){.doubt = PV_DOUBT_UNFINISHED, .box = box});
    result->outcome = PV_OUTCOME_TIMEOUT;
    result->view = (PvView){{-1, 1}, {-1, 1}};

    const PvFigure figure = make_canvas(result, 300, 300);
    g_autoptr(Image) image = render_canvas(&figure);
    g_autoptr(GBytes) svg = export_figure(result, PV_FORMAT_SVG);
    assert_color(get_pixel_in_view(image, &figure, 0.5, -0.5),
                 pv_figure_get_accents(&figure).waiting);
    assert_color(get_pixel_in_view(image, &figure, 0.5, 0.5),
                 pv_figure_get_accents(&figure).cleared);
    assert_contains(svg, "not searched");
    g_assert_false(contains(svg, "possible root", strlen("possible root")));
}

static void
test_pick(void)
{
    g_autoptr(PvResult) result = solve(CROSSING);
    PvFigure figure = make_canvas(result, 400, 400);
    const cairo_rectangle_t plot = pv_figure_get_plot(&figure);
    const double x = plot.x + 0.75 * plot.width;
    const double y = plot.y + 0.25 * plot.height;
    g_auto(PvPick) pick = {0};
    guint index = 0;

    g_assert_true(pv_figure_pick_root(&figure, x + 3, y - 3, &index));
    g_assert_cmpuint(index, ==, 1);
    g_assert_false(pv_figure_pick_root(&figure, x, y + 30, &index));
    g_assert_false(pv_figure_pick(&figure, x, y, &pick));

    g_autoptr(Image) plain = render_frame(&figure);
    figure.chosen_root = 2;
    g_autoptr(Image) marked = render_frame(&figure);
    g_assert_cmpint(
        get_distance(get_pixel(plain, (int)x + 9, (int)y), get_pixel(marked, (int)x + 9, (int)y)),
        >, 60);
}

static void
test_views(void)
{
    g_autoptr(PvResult) result = solve("x in [-9, 9]; solve (x - 1) (x - 1 - 1e-7) (x + 2) = 0");
    PvView view;

    g_assert_false(pv_problem_follows_view(result->problem));
    g_assert_true(pv_result_find_fitting_view(result, &view));
    g_assert_true(pv_interval_is_interior((PvInterval){-2, 1}, view.x));
    g_assert_cmpfloat(pv_interval_width(view.x), <, 4);

    g_assert_true(pv_result_find_root_view(result, 1, &view));
    g_assert_true(pv_interval_is_interior(pv_point(1), view.x));
    g_assert_cmpfloat(view.x.hi, <, 1 + 1e-7);
    g_assert_true(pv_interval_contains(view.y, 0));
    g_assert_cmpfloat(pv_interval_width(view.y), <, 1e-12);
    g_assert_false(pv_result_find_root_view(result, 3, &view));
}

static void
test_shared_digits(void)
{
    g_autoptr(PvResult) fine = solve("x in [-2, -1]; solve x^2 = 2; with precision = 128 bits");
    g_autoptr(PvResult) tenth = solve("x in [0, 1]; solve 10x = 1; with precision = 128 bits");
    g_autofree char *digits = pv_result_dup_root_digits(fine, pv_roots_get(fine->roots, 0));

    g_assert_true(g_str_has_prefix(digits, "x = -1.41421 35623 73095 04880 16887 24209 69807 8"));
    g_assert_true(g_str_has_suffix(digits, "…"));
    g_assert_null(pv_result_dup_root_digits(tenth, pv_roots_get(tenth->roots, 0)));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/roots/line", test_line);
    g_test_add_func("/roots/plane", test_plane);
    g_test_add_func("/roots/crowd", test_crowd);
    g_test_add_func("/roots/unfinished", test_unfinished);
    g_test_add_func("/roots/pick", test_pick);
    g_test_add_func("/roots/views", test_views);
    g_test_add_func("/roots/shared-digits", test_shared_digits);
    return g_test_run();
}
