#include "tests/figure/fixture.h"
#include "ui/figure/export.h"

/* Whether the column of pixels at a value has a shade. */
static bool
shows(const char *text, double value, PvShade shade)
{
    g_autoptr(PvResult) result = solve(text);
    const PvFigure figure = make_canvas(result, 600, 400);
    const cairo_rectangle_t plot = pv_figure_get_plot(&figure);
    const double x =
        plot.x + plot.width * (value - figure.view.x.lo) / pv_interval_width(figure.view.x);
    const guint32 wanted = to_pixel(pv_figure_get_palette(&figure, 0).fill[shade]);
    g_autoptr(Image) image = render_frame(&figure);
    bool is_found = false;
    for (int y = (int)plot.y; y < plot.y + plot.height; y++)
        is_found |= get_distance(get_pixel(image, (int)x, y), wanted) < 4;
    return is_found;
}

static void
test_bars_are_honest(void)
{
    const char *gap = "eigen matrix({[1, 2], [5, 7]})";
    g_assert_true(shows(gap, 6.2, PV_SHADE_INSIDE));
    g_assert_true(shows(gap, 3.3, PV_SHADE_UNDECIDED));
    g_assert_false(shows(gap, 3.3, PV_SHADE_INSIDE));
    g_assert_false(shows(gap, 0.6, PV_SHADE_UNDECIDED));
    g_assert_true(shows("eigen matrix(2, 1; 1, 2)", 3, PV_SHADE_CROSSED));
}

static void
test_formats(void)
{
    g_autoptr(PvResult) result = solve("eigen matrix([1, inf], [0, 1]; [0, 1], -2); with dpi = 72");
    for (PvFormat format = 0; format < PV_N_FORMATS; format++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(GBytes) file = pv_export_figure(result, format, NULL, &error);
        g_assert_no_error(error);
        g_assert_cmpuint(g_bytes_get_size(file), >, 1000);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/spectrum/bars-are-honest", test_bars_are_honest);
    g_test_add_func("/spectrum/formats", test_formats);
    return g_test_run();
}
