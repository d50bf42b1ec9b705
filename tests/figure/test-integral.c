#include "tests/figure/fixture.h"
#include "ui/figure/export.h"
#include "ui/figure/integral.h"

static int
get_tint(Image *image, const PvFigure *figure, double x, double y)
{
    return get_distance(get_pixel_in_view(image, figure, x, y),
                        to_pixel(pv_figure_get_inks(figure).paper));
}

/* On the second piece the integrand runs from 1 to 2. */
static void
test_rectangles(void)
{
    g_autoptr(PvResult) result =
        solve("x in [0, 3]; integrate x; with method = riemann, pieces = 3, steps");
    PvFigure figure = make_canvas(result, 600, 500);
    g_autoptr(Image) image = render_canvas(&figure);
    g_assert_cmpint(get_tint(image, &figure, 1.2, 2.1), ==, 0);
    g_assert_cmpint(get_tint(image, &figure, 1.2, 1.9), >, 2 * get_tint(image, &figure, 1.2, 0.9));
    g_assert_cmpint(get_tint(image, &figure, 1.2, 0.9), >, 10);

    figure.step = 3;
    g_autoptr(Image) step = render_canvas(&figure);
    g_assert_cmpint(get_tint(step, &figure, 1.2, 2.1), >, 5);
    g_assert_cmpint(get_tint(step, &figure, 0.2, 2.1), ==, 0);
    g_assert_cmpint(get_tint(step, &figure, 2.5, 0.9), ==, 0);
}

static void
test_crowd(void)
{
    g_autoptr(PvResult) result =
        solve("x in [0, 3]; integrate 1 + x; with method = riemann, pieces = 20000");
    const PvFigure figure = make_canvas(result, 600, 500);
    g_autoptr(Image) image = render_canvas(&figure);
    for (int i = 0; i < 100; i++)
        g_assert_cmpint(get_distance(get_pixel_in_view(image, &figure, 0.5 + 0.005 * i, 0.7),
                                     get_pixel_in_view(image, &figure, 0.5, 0.7)),
                        <=, 3);
    g_autoptr(GBytes) file = pv_export_figure(result, PV_FORMAT_SVG, NULL, NULL);
    g_assert_cmpuint(g_bytes_get_size(file), <, 300000);
}

static void
test_formats(void)
{
    static const char *const texts[PV_N_FORMATS] = {
        "x in [-1, inf]; integrate exp(-x)/sqrt(x); with tol = 1e-3",
        "x in [-1, 1]; integrate 1/x; with step = 4",
        "x in [0, 1]; integrate 2; with dpi = 72",
        "x in [0, 1]; integrate [1, 2] sqrt(x); with method = simpson, pieces = 3",
    };
    for (PvFormat format = 0; format < PV_N_FORMATS; format++) {
        g_autoptr(PvResult) result = solve(texts[format]);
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
    g_test_add_func("/integral/rectangles", test_rectangles);
    g_test_add_func("/integral/crowd", test_crowd);
    g_test_add_func("/integral/formats", test_formats);
    return g_test_run();
}
