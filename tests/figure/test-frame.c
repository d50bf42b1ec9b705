#include "tests/figure/fixture.h"
#include "ui/figure/axis.h"
#include "ui/figure/keys.h"
#include "ui/figure/layout.h"

static const PvView views[] = {
    {{-5, 5}, {-5, 5}},
    {{-0.125, -0.1}, {-0.125, -0.1}},
    {{80000, 90000}, {80000, 90000}},
    {{3.1 - 5e-15, 3.1 + 5e-15}, {-G_PI - 5e-15, -G_PI + 5e-15}},
    {{-1e300, 1e300}, {1e300, 1.000001e300}},
};

static int
count_inked(Image *image, int left, int top, int right, int bottom)
{
    int count = 0;

    for (int y = top; y < bottom; y++)
        for (int x = left; x < right; x++)
            count += get_pixel(image, x, y) != 0xffffffff;
    return count;
}

static int
count_inked_in_plot(Image *image, cairo_rectangle_t plot)
{
    return count_inked(image, (int)plot.x, (int)plot.y, (int)(plot.x + plot.width),
                       (int)(plot.y + plot.height));
}

/* Nothing covers the set, nothing is cut off by the figure's edge, and the plot holds still. */
static void
assert_frame_fits(PvResult *result, int width, int height)
{
    PvFigure figure = make_canvas(result, width, height);
    const cairo_rectangle_t first = pv_figure_get_plot(&figure);

    for (gsize i = 0; i < G_N_ELEMENTS(views); i++) {
        figure.view = views[i];

        const cairo_rectangle_t plot = pv_figure_get_plot(&figure);
        g_autoptr(Image) image = render_frame(&figure);

        g_assert_true(plot.x == round(first.x) && plot.width == round(first.width));
        g_assert_true(plot.y == round(first.y) && plot.height == round(first.height));
        g_assert_cmpint(count_inked_in_plot(image, plot), ==, 0);
        g_assert_cmpint(count_inked(image, 0, 0, width, height), >, 0);
        g_assert_cmpint(count_inked(image, 0, 0, width, height), ==,
                        count_inked(image, 1, 1, width - 1, height - 1));
    }
}

static void
test_frame_fits(void)
{
    static const char *const texts[] = {
        "x^2 + y^2 <= 9; with eps = 1",
        "x^2 <= 9; with eps = 1",
        "x^2 + y^2 <= 9; with eps = 1, compare = hc4",
        "x + y + z <= 1; with show = projection, eps = 5\n"
        "title \"A title that goes on for much longer than any narrow figure has room for\"\n"
        "layer \"A name that is also far too long to fit into the legend of a figure\"; x <= y",
    };
    static const int sizes[][2] = {{800, 500}, {240, 400}, {600, 130}, {170, 120}};

    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(PvResult) result = solve(texts[i]);
        for (gsize j = 0; j < G_N_ELEMENTS(sizes); j++)
            assert_frame_fits(result, sizes[j][0], sizes[j][1]);
    }
    assert_frame_fits(NULL, 400, 300);
}

static void
test_no_room(void)
{
    g_autoptr(PvResult) result = solve("x <= y; with eps = 1; title \"Squeezed\"");

    for (int size = 0; size < 12; size++) {
        const PvFigure figure = make_canvas(result, size, size);
        g_autoptr(Image) frame = render_frame(&figure);
        g_autoptr(Image) set = pv_figure_render_set(&figure, 0, 1, NULL);

        g_assert_cmpint(cairo_surface_status(frame), ==, CAIRO_STATUS_SUCCESS);
        g_assert_cmpint(cairo_image_surface_get_width(set), >=, 1);
    }
}

static void
test_labels_keep_apart(void)
{
    for (int width = 60; width < 1500; width += 37) {
        for (gsize i = 0; i < G_N_ELEMENTS(views); i++) {
            PvFigure figure = make_canvas(NULL, width, 300);
            figure.view = views[i];

            const cairo_rectangle_t plot = pv_figure_get_plot(&figure);
            const PvPlotAxis axis = pv_plot_axis_make(&figure, PV_AXIS_X, plot);
            g_assert_cmpfloat(axis.ticks.spacing * plot.width, >, axis.label_width);
            g_assert_cmpuint(axis.ticks.count, >=, width > 400 ? 2 : 1);
        }
    }
}

static void
test_options(void)
{
    g_autoptr(PvResult) usual = solve("x <= y; with eps = 1");
    g_autoptr(PvResult) changed = solve("x <= y; with eps = 1, grid, legend = false");
    const PvFigure with_legend = make_canvas(usual, 400, 300);
    const PvFigure with_grid = make_canvas(changed, 400, 300);
    const cairo_rectangle_t plot = pv_figure_get_plot(&with_grid);
    g_autoptr(Image) image = render_frame(&with_grid);

    g_assert_cmpfloat(plot.height, >, pv_figure_get_plot(&with_legend).height + 13);
    g_assert_cmpint(count_inked_in_plot(image, plot), >, (int)(plot.width + plot.height));
}

static void
test_legend_lists_what_there_is(void)
{
    g_autoptr(PvResult) result = solve("x <= y; with eps = 1");
    const PvFigure figure = make_canvas(result, 400, 300);
    g_autoptr(Image) image = render_frame(&figure);

    for (PvClass class = 0; class < PV_N_CLASSES; ++class) {
        const guint32 swatch = to_pixel(pv_figure_get_class_color(&figure, 0, class));
        int pixels = 0;

        for (int i = 0; i < 400 * 30; i++)
            pixels += get_pixel(image, i % 400, i / 400) == swatch;
        g_assert_cmpint(pixels > 50, ==,
                        pv_paving_get_count(pv_result_get_paving(result, 0), class) > 0);
    }
}

static void
assert_keys(const char *text, const char *expected)
{
    g_autoptr(PvResult) result = solve(text);
    const PvFigure figure = make_canvas(result, 400, 300);
    g_autoptr(GArray) keys = pv_figure_list_keys(&figure);
    g_autoptr(GString) listed = g_string_new(NULL);

    for (guint i = 0; i < keys->len; i++)
        if (g_array_index(keys, PvKey, i).is_listed)
            g_string_append_printf(listed, "%s; ", g_array_index(keys, PvKey, i).text);
    g_assert_cmpstr(listed->str, ==, expected);
}

static void
test_legend_words(void)
{
    assert_keys("y = sin(x)", "crossed; outside; ");
    assert_keys("sin(x) > 0.5", "sin(x); inside; undecided; outside; ");
    assert_keys("layer \"a\"; x < y; layer \"b\"; with hidden; x = y; with eps = 1",
                "a; undecided; outside; ");
    assert_keys("x^2 + y^2 + z^2 = 50; with eps = 1", "crossed or undecided; ");
    assert_keys("x + y + z < 1; with eps = 5, legend = false, slice = (z = -0.5)",
                "slice at <i>z</i> = −0.5; ");
    assert_keys("x + y + z < 1; with eps = 5, legend = false, show = projection, axes = (z, x)",
                "projected along <i>y</i>; ");
}

static void
test_axis_names(void)
{
    g_autoptr(PvResult) result = solve("x < y; with eps = 5, axes = (y, x), ylabel = \"a<b\"");
    const PvFigure figure = make_canvas(result, 400, 300);
    const PvTicks ticks = pv_ticks_choose(figure.view.x, 5);
    g_autofree char *across = pv_figure_dup_axis_name(&figure, PV_AXIS_X, &ticks);
    g_autofree char *up = pv_figure_dup_axis_name(&figure, PV_AXIS_Y, &ticks);

    g_assert_cmpstr(across, ==, "<i>y</i>");
    g_assert_cmpstr(up, ==, "a&lt;b");
}

static void
test_panels(void)
{
    g_autoptr(PvResult) result = solve("x, y in [0, 64]; sin(100x) + sin(100y) > 0\n"
                                       "with eps = 8, method = natural, compare = 2");
    const PvFigure figure = make_canvas(result, 701, 400);
    const cairo_rectangle_t left = pv_figure_get_panel(&figure, 0);
    const cairo_rectangle_t right = pv_figure_get_panel(&figure, 1);
    g_autofree char *caption = pv_panel_dup_caption(result->rival);

    g_assert_cmpuint(pv_figure_count_panels(&figure), ==, 2);
    g_assert_true(left.y == right.y && left.width == right.width && left.height == right.height);
    g_assert_cmpfloat(left.width, >, 250);
    g_assert_cmpfloat(right.x, >, left.x + left.width);
    g_assert_cmpfloat(right.x + right.width, <, figure.width);
    g_assert_true(g_str_has_prefix(caption, "natural, eps = 2\n1,024 boxes in "));
}

static double
get_grey(PvColor color)
{
    return 0.299 * color.red + 0.587 * color.green + 0.114 * color.blue;
}

static void
test_greyscale(void)
{
    for (PvTheme theme = PV_THEME_LIGHT; theme <= PV_THEME_DARK; theme++) {
        const PvFigure figure = {.theme = theme};
        const PvPalette palette = pv_figure_get_palette(&figure, 0);
        const double paper = get_grey(pv_figure_get_inks(&figure).paper);

        for (PvShade shade = PV_SHADE_OUTSIDE; shade < PV_N_SHADES; shade++) {
            const double grey = get_grey(palette.fill[shade]);

            g_assert_cmpfloat(fabs(grey - paper), >, 0.05);
            for (PvShade other = PV_SHADE_OUTSIDE; other < shade; other++)
                g_assert_cmpfloat(fabs(grey - get_grey(palette.fill[other])), >, 0.2);
        }
    }
}

static void
test_variable_names(void)
{
    static const char *const cases[][2] = {
        {"x", "<i>x</i>"},
        {"speed", "<i>speed</i>"},
        {"x12", "<i>x</i><sub>12</sub>"},
        {"θ_max", "<i>θ</i><sub>max</sub>"},
        {"x_", "<i>x_</i>"},
        {"a<b", "<i>a&lt;b</i>"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *markup = pv_text_mark_up_variable(cases[i][0]);
        g_assert_cmpstr(markup, ==, cases[i][1]);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/frame/fits", test_frame_fits);
    g_test_add_func("/frame/no-room", test_no_room);
    g_test_add_func("/frame/labels-keep-apart", test_labels_keep_apart);
    g_test_add_func("/frame/options", test_options);
    g_test_add_func("/frame/legend-lists-what-there-is", test_legend_lists_what_there_is);
    g_test_add_func("/frame/legend-words", test_legend_words);
    g_test_add_func("/frame/axis-names", test_axis_names);
    g_test_add_func("/frame/panels", test_panels);
    g_test_add_func("/frame/greyscale", test_greyscale);
    g_test_add_func("/frame/variable-names", test_variable_names);
    return g_test_run();
}
