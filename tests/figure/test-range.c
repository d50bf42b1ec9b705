#include "tests/figure/fixture.h"
#include "ui/figure/export.h"
#include "ui/figure/layout.h"

static int
get_tint(Image *image, const PvFigure *figure, double x, double y)
{
    return get_distance(get_pixel_in_view(image, figure, x, y),
                        to_pixel(pv_figure_get_inks(figure).paper));
}

/* The natural form is [0, 1] on the first piece, and [-2, 0] on the second. */
static void
test_pieces(void)
{
    g_autoptr(PvResult) result =
        solve("x in [0, 2]; range x (1 - x); with method = natural, pieces = 2");
    const PvFigure figure = make_canvas(result, 600, 500);
    g_autoptr(Image) image = render_canvas(&figure);
    g_assert_cmpint(get_tint(image, &figure, 0.5, 0.8), >, 10);
    g_assert_cmpint(get_tint(image, &figure, 1.2, -1.5), >, 10);
    g_assert_cmpint(get_tint(image, &figure, 1.5, 0.8), ==, 0);
    g_assert_cmpint(get_tint(image, &figure, 0.5, -1.5), ==, 0);
}

/* That of the first bar beside the plot, at the height of a value. */
static guint32
get_bar_pixel(const char *text, double value, PvPalette *palette)
{
    g_autoptr(PvResult) result = solve(text);
    const PvFigure figure = make_canvas(result, 600, 500);
    const cairo_rectangle_t plot = pv_figure_get_plot(&figure);
    const double share = (figure.view.y.hi - value) / pv_interval_width(figure.view.y);
    g_autoptr(Image) image = render_frame(&figure);
    *palette = pv_figure_get_palette(&figure, 0);
    return get_pixel(image, (int)(plot.x + plot.width + 0.8 * pv_figure_get_em(&figure)),
                     (int)(plot.y + share * plot.height));
}

static void
test_bars_are_honest(void)
{
    PvPalette palette;
    const char *pole = "x in [-1, 1]; range 1/x";
    guint32 pixel = get_bar_pixel(pole, 2, &palette);
    assert_color(pixel, palette.fill[PV_SHADE_INSIDE]);
    pixel = get_bar_pixel(pole, 0, &palette);
    assert_color(pixel, ((PvColor){1, 1, 1, 1}));
    pixel = get_bar_pixel("x in [0, 1e6]; range floor x", 6e5, &palette);
    assert_color(pixel, palette.fill[PV_SHADE_UNDECIDED]);
}

static void
test_image(void)
{
    g_autoptr(PvResult) result = solve("x, y in [-1, 1]; range (x + y, x - y)");
    const PvFigure figure = make_canvas(result, 600, 500);
    g_autoptr(Image) image = render_canvas(&figure);
    assert_color(get_pixel_in_view(image, &figure, 0.8, 0.8),
                 pv_figure_get_palette(&figure, 0).fill[PV_SHADE_INSIDE]);
    g_assert_cmpint(get_tint(image, &figure, 1.2, 1.2), ==, 0);
}

static void
test_formats(void)
{
    static const char *const texts[] = {
        "x in {[-1, 0], [1, inf]}; range [1, 2]/x; with method = slope, pieces = 3",
        "x, y in [0, 1]; range x y - x; with overlay = (natural, taylor)",
        "x, y, z in [0, 1]; range x y - z x; with method = centered",
        "t in [0, 3]; range (cos t, sin t); with pieces = 4",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autofree char *text = g_strconcat(texts[i], ", dpi = 72", NULL);
        g_autoptr(PvResult) result = solve(text);
        for (PvFormat format = 0; format < PV_N_FORMATS; format++) {
            g_autoptr(GError) error = NULL;
            g_autoptr(GBytes) file = pv_export_figure(result, format, NULL, &error);
            g_assert_no_error(error);
            g_assert_cmpuint(g_bytes_get_size(file), >, 1000);
            g_assert_cmpuint(g_bytes_get_size(file), <, 300000);
        }
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/range/pieces", test_pieces);
    g_test_add_func("/range/bars-are-honest", test_bars_are_honest);
    g_test_add_func("/range/image", test_image);
    g_test_add_func("/range/formats", test_formats);
    return g_test_run();
}
