/* The picture of a calculation, which has no variables and no axes. */
#include "tests/figure/fixture.h"
#include "ui/figure/export.h"

static void
test_formats(void)
{
    g_autoptr(PvResult) result = solve("range [12, 15]/[-2, 3] < 0.1 + 0.2; with dpi = 72");
    for (PvFormat format = 0; format < PV_N_FORMATS; format++) {
        g_autoptr(GBytes) file = pv_export_figure(result, format, NULL, NULL);
        const char *text = g_bytes_get_data(file, NULL);
        g_assert_cmpuint(g_bytes_get_size(file), >, 1000);
        if (format == PV_FORMAT_SVG || format == PV_FORMAT_TIKZ)
            g_assert_nonnull(g_strstr_len(text, (gssize)g_bytes_get_size(file), "some values"));
    }
}

/* Set apart, the digits would not meet in another font. */
static void
test_bounds_are_one_text(void)
{
    g_autoptr(PvResult) result = solve("range 1/3 - 1; with precision = 3 digits");
    g_autoptr(GBytes) svg = pv_export_figure(result, PV_FORMAT_SVG, NULL, NULL);
    g_autoptr(GBytes) tikz = pv_export_figure(result, PV_FORMAT_TIKZ, NULL, NULL);

    g_assert_nonnull(g_strstr_len(g_bytes_get_data(svg, NULL), (gssize)g_bytes_get_size(svg),
                                  ">7</tspan>, −0.66<tspan fill="));
    g_assert_nonnull(g_strstr_len(g_bytes_get_data(tikz, NULL), (gssize)g_bytes_get_size(tikz),
                                  "0.33$\\textcolor[HTML]"));
}

/* However many rows there are, the result's coloured edge is in the picture. */
static void
test_result_shows(void)
{
    g_autoptr(PvResult) result = solve("range sum(j in 1..9: sum(k in 1..9: j/k))");
    PvFigure figure = make_canvas(result, 420, 260);
    figure.lattice = 1; /* as it is rendered, for the margins of a file differ */
    const guint32 edge = to_pixel(pv_figure_get_accents(&figure).roots[PV_ROOT_UNIQUE]);
    const int x = (int)pv_figure_get_plot(&figure).x + 1;
    g_autoptr(Image) image = render_canvas(&figure);

    int rows = 0;
    for (int y = 0; y < figure.height; y++)
        rows += get_distance(get_pixel(image, x, y), edge) <= 2;
    g_assert_cmpint(rows, >, 40);
    g_assert_cmpint(get_distance(get_pixel(image, x, (int)figure.height - 1), edge), >, 2);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/calculation/formats", test_formats);
    g_test_add_func("/calculation/result-shows", test_result_shows);
    g_test_add_func("/calculation/bounds-are-one-text", test_bounds_are_one_text);
    return g_test_run();
}
