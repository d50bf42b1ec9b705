#include "tests/figure/export-fidelity.h"

/* How many of the 5 by 5 pixels around a place have much the colour of `pixel`. */
static int
count_nearby(Image *image, int x, int y, guint32 pixel, int tolerance)
{
    int count = 0;

    for (int i = 0; i < 25; i++)
        count += get_distance(get_pixel(image, x + i % 5 - 2, y + i / 5 - 2), pixel) <= tolerance;
    return count;
}

/* Flat colours are the same. Lines and letters may be smoothed otherwise, and a pixel off.
 * `part` is in points, of 4 pixels. */
static void
assert_alike(Image *png, Image *other, cairo_rectangle_t part)
{
    const int width = cairo_image_surface_get_width(png);
    const int height = cairo_image_surface_get_height(png);
    const guint32 *own = (const guint32 *)cairo_image_surface_get_data(png);
    const guint32 *others = (const guint32 *)cairo_image_surface_get_data(other);
    int unlike = 0;

    g_assert_cmpint(cairo_image_surface_get_width(other), ==, width);
    g_assert_cmpint(cairo_image_surface_get_height(other), ==, height);
    for (int y = (int)(4 * part.y) + 2; y < 4 * (part.y + part.height) - 2; y++) {
        for (int x = (int)(4 * part.x) + 2; x < 4 * (part.x + part.width) - 2; x++) {
            const guint32 pixel = own[y * width + x];

            if (pixel == others[y * width + x] || get_distance(pixel, get_pixel(other, x, y)) <= 2)
                continue;
            g_assert_cmpint(count_nearby(png, x, y, pixel, 0), <, 25);
            unlike += count_nearby(other, x, y, pixel, 48) == 0;
        }
    }
    g_assert_cmpint(unlike, <, width * height / 200);
}

/* TikZ has another font, and a solid has its labels within the plot. */
static cairo_rectangle_t
get_part_without_text(const PvFigure *figure)
{
    const cairo_rectangle_t plot = pv_figure_get_plot(figure);

    if (figure->result->problem->options.show != PV_SHOW_SOLID)
        return plot;
    return (cairo_rectangle_t){plot.x + plot.width / 5, plot.y, plot.width * 0.6,
                               plot.height * 0.75};
}

static void
test_formats_agree(void)
{
    static const char *const texts[] = {
        RING "title \"A ring\"; with grid",
        RING "with eps = 0.3, outlines",
        RING "layer \"half\"; y >= x + 1",
        /* With this font the dashes are whole pixels, and so keep in step. */
        "x in [-4, 4]; sin(3x) >= 0.2; with font_size = 10 pt",
        "x, y, z in [-2, 2]; (x - 0.5)^2 + y^2 + z^2 <= 2; with eps = 0.1",
        "x, y, z in [-2, 2]; (x - 0.5)^2 + y^2 + z^2 <= 2; with eps = 0.1, show = projection",
        RING "with hidden; layer \"half\"; y >= x + 1; with palette = classic",
        RING "with eps = 0.3, compare = 1",
    };

    g_autoptr(GPtrArray) results = g_ptr_array_new_with_free_func((GDestroyNotify)pv_result_unref);

    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autofree char *text = g_strconcat("with width = 2.25 in, dpi = 288\n", texts[i], NULL);
        g_ptr_array_add(results, solve(text));
    }
    g_autoptr(GBytes) pages = typeset_pages(results);
    for (guint i = 0; i < results->len; i++) {
        PvResult *result = g_ptr_array_index(results, i);
        g_autoptr(Image) png = render(result, PV_FORMAT_PNG, 288);
        g_autoptr(Image) pdf = render(result, PV_FORMAT_PDF, 288);
        g_autoptr(Image) svg = render(result, PV_FORMAT_SVG, 288);
        g_autoptr(Image) tikz = render_page(pages, i + 1, 288);
        const PvFigure figure = pv_export_get_figure(result, PV_FORMAT_PNG);
        const cairo_rectangle_t whole = {0, 0, figure.width, figure.height};

        g_test_message("%s", texts[i]);
        assert_alike(png, pdf, whole);
        assert_alike(png, svg, whole);
        assert_alike(png, tikz, get_part_without_text(&figure));
    }
}

static void
test_no_seams(void)
{
    g_autoptr(PvResult) result = solve(RING SMALL "with eps = 0.05");

    for (PvFormat format = 0; format < PV_N_FORMATS; format++) {
        if (format == PV_FORMAT_PNG)
            continue;
        const PvFigure figure = pv_export_get_figure(result, format);
        g_autoptr(Image) image = render(result, format, 173);
        const Map map = make_map(&figure, 173);

        for (int i = 0; i < 490 * 490; i++) {
            const int row = i / 490;
            const double x = (i % 490) / 50.0 - 4.9;
            const double y = row / 50.0 - 4.9;
            const double to_middle = fabs(hypot(x, y) - 3.5);
            const PvClass class = to_middle < 0.5 ? PV_CLASS_INSIDE : PV_CLASS_OUTSIDE;

            if (fabs(to_middle - 0.5) > 0.15)
                g_assert_cmpint(
                    get_distance_to_class(&figure, get_pixel_at(image, map, x, y), class), <=, 1);
        }
    }
}

/* At six times the print resolution, an edge on the even grid would be off by up to six pixels. */
static void
test_edges_are_exact(void)
{
    g_autoptr(PvResult) result = solve("x, y in [0, 8]; x <= 2.5; y >= -1\n"
                                       "with eps = 1, width = 1 in, view = ([0, 7.3], [0, 7.3])");

    for (PvFormat format = PV_FORMAT_PDF; format <= PV_FORMAT_SVG; format++) {
        const PvFigure figure = pv_export_get_figure(result, format);
        const double pixel = 7.3 / (pv_figure_get_plot(&figure).width * 1800 / 72);
        g_autoptr(Image) image = render(result, format, 1800);
        static const PvClass classes[] = {PV_CLASS_INSIDE, PV_CLASS_UNDECIDED, PV_CLASS_OUTSIDE};

        for (int edge = 0; edge < 2; edge++) {
            for (int side = 0; side < 2; side++) {
                const double x = 2 + edge + (side ? 1.3 : -1.3) * pixel;
                const guint32 shown = get_pixel_at(image, make_map(&figure, 1800), x, 4);
                g_assert_cmpint(get_distance_to_class(&figure, shown, classes[edge + side]), <=, 1);
            }
        }
    }
}

/* Whatever shows as decided in a picture of sin(x y) >= 0.1 must be true. Returns its share. */
static double
assert_waves_are_true(PvResult *result, PvFormat format, GBytes *file)
{
    const PvFigure figure = pv_export_get_figure(result, format);
    /* Finer than its dots, so that few pixels are blends. */
    const int dpi = format == PV_FORMAT_PNG ? 300 : (int)(1800 * 72 / figure.width);
    const double reach = 0.99 * result->view.x.hi;
    g_autoptr(Image) image = render_file(file, format, dpi);
    const Map map = make_map(&figure, dpi);
    g_autoptr(GRand) random = g_rand_new_with_seed(1966);
    int decided = 0;

    for (int i = 0; i < 20000; i++) {
        const double x = g_rand_double_range(random, -reach, reach);
        const double y = g_rand_double_range(random, -reach, reach);
        const guint32 shown = get_pixel_at(image, map, x, y);
        const bool is_in = sin(x * y) >= 0.1;
        const PvClass right = is_in ? PV_CLASS_INSIDE : PV_CLASS_OUTSIDE;
        const PvClass wrong = is_in ? PV_CLASS_OUTSIDE : PV_CLASS_INSIDE;

        g_assert_cmpint(get_distance_to_class(&figure, shown, wrong), >, 5);
        decided += get_distance_to_class(&figure, shown, right) <= 5;
    }
    return decided / 20000.0;
}

/* At print resolution its SVG is over a megabyte. Little more is lost than it takes to mend that.
 */
static void
test_light_paving(void)
{
#define WAVES "x, y in [-17, 17]; sin(x y) >= 0.1; with eps = 0.2, method = hc4, width = 24 cm"
    g_autoptr(PvResult) result = solve(WAVES);
    g_autoptr(PvResult) detailed = solve(WAVES ", dpi = 301");
    g_autoptr(GBytes) full = export_figure(detailed, PV_FORMAT_SVG);
    g_autoptr(GBytes) svg = export_figure(result, PV_FORMAT_SVG);
    g_autoptr(GBytes) pdf = export_figure(result, PV_FORMAT_PDF);

    g_assert_cmpuint(pv_paving_get_total(pv_result_get_paving(result, 0)), >, 100000);
    g_assert_cmpuint(g_bytes_get_size(full), >, 1000000);
    g_assert_cmpuint(g_bytes_get_size(svg), <, 1000000);
    g_assert_cmpuint(g_bytes_get_size(pdf), <, 1000000);
    g_assert_cmpfloat(assert_waves_are_true(result, PV_FORMAT_SVG, svg), >,
                      0.9 * assert_waves_are_true(detailed, PV_FORMAT_SVG, full));
}

/* Boxes smaller than a dot are merged, and no more than that is lost. */
static void
test_heavy_paving(void)
{
    g_autoptr(PvResult) result =
        solve("x, y in [-9, 9]; sin(x y) >= 0.1; with eps = 0.006, width = 2 in, method = natural");
    g_autoptr(GBytes) tikz = export_figure(result, PV_FORMAT_TIKZ);
    g_autoptr(GBytes) png = export_figure(result, PV_FORMAT_PNG);
    const double in_png = assert_waves_are_true(result, PV_FORMAT_PNG, png);

    g_assert_cmpuint(pv_paving_get_total(pv_result_get_paving(result, 0)), >, 500000);
    for (PvFormat format = PV_FORMAT_PDF; format <= PV_FORMAT_SVG; format++) {
        g_autoptr(GBytes) file = export_figure(result, format);
        g_assert_cmpfloat(assert_waves_are_true(result, format, file), >, 0.9 * in_png);
    }
    g_assert_cmpfloat(assert_waves_are_true(result, PV_FORMAT_TIKZ, tikz), >, 0.9 * in_png);
}

/* At print resolution it would be 11 MB. */
static void
test_svg_stays_readable(void)
{
    g_autoptr(PvResult) result =
        solve("x, y in [-30, 30]; sin(x y) >= 0.1; with width = 22 cm, method = natural");
    g_autoptr(GBytes) svg = export_figure(result, PV_FORMAT_SVG);
    g_autoptr(GBytes) legend = pipe_through("rsvg-convert --export-id legend", svg);

    g_assert_cmpuint(g_bytes_get_size(svg), >, 7000000);
    assert_contains(legend, "PNG");
}

void
add_fidelity_tests(void)
{
    g_test_add_func("/export/formats-agree", test_formats_agree);
    g_test_add_func("/export/no-seams", test_no_seams);
    g_test_add_func("/export/edges-are-exact", test_edges_are_exact);
    g_test_add_func("/export/light-paving", test_light_paving);
    g_test_add_func("/export/heavy-paving", test_heavy_paving);
    g_test_add_func("/export/svg-stays-readable", test_svg_stays_readable);
}
