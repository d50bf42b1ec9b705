#include "tests/figure/readers.h"

#define RING "x, y in [-5, 5]; 9 <= x^2 + y^2 <= 16\n"
#define SMALL "with width = 3 in, dpi = 144\n"

/* Where the plane lies in a rendering. */
typedef struct {
    PvView view;
    cairo_rectangle_t plot;
    double scale;
} Map;

static Map
make_map(const PvFigure *figure, int dpi)
{
    return (Map){figure->view, pv_figure_get_plot(figure), dpi / 72.0};
}

static guint32
get_pixel_at(Image *image, Map map, double x, double y)
{
    const PvView view = map.view;
    const double across = map.plot.x + map.plot.width * (x - view.x.lo) / (view.x.hi - view.x.lo);
    const double down = map.plot.y + map.plot.height * (view.y.hi - y) / (view.y.hi - view.y.lo);

    return get_pixel(image, (int)(across * map.scale), (int)(down * map.scale));
}

static int
get_distance_to_class(const PvFigure *figure, guint32 pixel, PvClass class)
{
    return get_distance(pixel, to_pixel(pv_figure_get_class_color(figure, 0, class)));
}

static void
test_format_names(void)
{
    PvFormat format = PV_FORMAT_PNG;

    g_assert_true(pv_format_from_name("a.png/ring.PDF", &format));
    g_assert_cmpstr(pv_format_get_info(format)->mime_type, ==, "application/pdf");
    g_assert_false(pv_format_from_name("ring.pdf.txt", &format));
    g_assert_false(pv_format_from_name("svg", &format));
}

static void
test_size(void)
{
    g_autoptr(PvResult) result = solve(RING "with width = 3 in, height = 2 in, dpi = 254");
    g_autoptr(GBytes) png = export_figure(result, PV_FORMAT_PNG);

    /* 10,000 pixels a metre, both ways. */
    assert_contains(png, "pHYs\0\0\x27\x10\0\0\x27\x10\1");
    for (PvFormat format = 0; format < PV_N_FORMATS; format++) {
        g_autoptr(Image) image = render(result, format, 254);
        g_assert_cmpint(cairo_image_surface_get_width(image), ==, 762);
        g_assert_cmpint(cairo_image_surface_get_height(image), ==, 508);
    }
}

/* How much longer a unit of y is drawn than a unit of x. */
static double
get_stretch(const char *text)
{
    g_autoptr(PvResult) result = solve(text);
    const PvFigure figure = pv_export_get_figure(result, PV_FORMAT_PDF);
    const cairo_rectangle_t plot = pv_figure_get_plot(&figure);
    const PvView view = figure.view;

    g_assert_true(pv_interval_is_subset(result->view.x, view.x));
    g_assert_true(pv_interval_is_subset(result->view.y, view.y));
    g_assert_cmpfloat(plot.y + plot.height, <, figure.height);
    return plot.height / (view.y.hi - view.y.lo) / (plot.width / (view.x.hi - view.x.lo));
}

static void
test_equal_scale(void)
{
    static const char *const equal[] = {
        RING "with eps = 1",
        RING "with eps = 1, height = 4 cm",
        RING "with eps = 1, height = 30 cm",
        "x in [0, 1]; y in [0, 4]; x <= y; with eps = 1",
        "x in [0, 1000]; y in [0, 1]; x <= y; with eps = 1, scale = equal",
    };

    for (gsize i = 0; i < G_N_ELEMENTS(equal); i++)
        g_assert_cmpfloat_with_epsilon(get_stretch(equal[i]), 1, 1e-4);
    g_assert_cmpfloat(get_stretch(RING "with eps = 1, scale = free"), <, 0.8);
    g_assert_cmpfloat(get_stretch("x in [0, 1000]; y in [0, 1]; x <= y; with eps = 1"), >, 100);
}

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

static void
test_svg_groups(void)
{
    g_autoptr(PvResult) result =
        solve(RING "with eps = 1, grid, font_size = 8.5 pt; title \"T\"\n"
                   "layer \"Größe <1>\"; y >= x; layer \"Größe 1\"; y >= 0");
    g_autoptr(GBytes) svg = export_figure(result, PV_FORMAT_SVG);

    assert_contains(svg, "<g id=\"set-layer-1-inside\" inkscape:label=\"inside\">");
    assert_contains(svg, "<g id=\"set-grosse-1\" inkscape:label=\"Größe &lt;1&gt;\">");
    assert_contains(svg, "<g id=\"set-grosse-1-2-undecided\"");
    assert_contains(svg, "<g id=\"axes-x\"");
    assert_contains(svg, "<g id=\"grid\"");
    assert_contains(svg, "<g id=\"legend\"");
    assert_contains(svg, "<g id=\"title\"");

    /* In points, with nothing to scale them. */
    assert_contains(svg, "stroke-width=\".5\"");
    assert_contains(svg, "font-size=\"8.5\"");
    g_assert_false(contains(svg, "transform", strlen("transform")));
}

static void
test_transparent(void)
{
    g_autoptr(PvResult) clear = solve(RING SMALL "with eps = 0.2, transparent");
    g_autoptr(PvResult) white = solve(RING SMALL "with eps = 0.2");

    for (PvFormat format = 0; format < PV_N_FORMATS; format++) {
        const PvFigure figure = pv_export_get_figure(clear, format);
        g_autoptr(GBytes) without = export_figure(clear, format);
        g_autoptr(GBytes) with = export_figure(white, format);
        g_autoptr(Image) bare = render_with_alpha(without, format);
        g_autoptr(Image) backed = render_with_alpha(with, format);

        g_assert_cmphex(get_pixel(bare, 2, 2), ==, 0);
        g_assert_cmphex(get_pixel(backed, 2, 2), ==, 0xffffffff);
        g_assert_cmphex(get_pixel_at(bare, make_map(&figure, 144), 3.5, 0), ==,
                        to_pixel(pv_figure_get_class_color(&figure, 0, PV_CLASS_INSIDE)));
    }
}

static void
test_grey_palette(void)
{
    g_autoptr(PvResult) result =
        solve("x, y in [0, 4]; x <= 1; layer \"b\"; with color = red; 1.1 <= x <= 2\n"
              "layer \"c\"; 2.1 <= x <= 3\n" SMALL "with palette = grey, grid");
    const PvFigure figure = pv_export_get_figure(result, PV_FORMAT_PNG);
    g_autoptr(Image) image = render(result, PV_FORMAT_PNG, 144);
    const int width = cairo_image_surface_get_width(image);

    for (int i = 0; i < width * cairo_image_surface_get_height(image); i++) {
        const guint32 pixel = get_pixel(image, i % width, i / width) & 0xffffff;
        g_assert_cmphex(pixel, ==, (pixel & 0xff) * 0x010101);
    }
    for (int a = 0; a < 4; a++)
        for (int b = 0; b < a; b++)
            g_assert_cmpint(get_distance(get_pixel_at(image, make_map(&figure, 144), a + 0.6, 0.6),
                                         get_pixel_at(image, make_map(&figure, 144), b + 0.6, 0.6)),
                            >, 35);
}

static void
test_classic_and_own_colors(void)
{
    g_autoptr(PvResult) classic = solve(RING "with eps = 1, palette = classic");
    g_autoptr(PvResult) own = solve("layer \"a\"; with color = \"#12a456\"\n" RING "with eps = 1");
    const PvFigure figure = pv_export_get_figure(classic, PV_FORMAT_PNG);
    const PvFigure other = pv_export_get_figure(own, PV_FORMAT_PNG);

    g_assert_cmpint(get_distance_to_class(&figure, 0xff0000, PV_CLASS_INSIDE), <, 50);
    g_assert_cmpint(get_distance_to_class(&figure, 0x4080ff, PV_CLASS_OUTSIDE), <, 50);
    g_assert_cmpint(get_distance_to_class(&figure, 0xffff00, PV_CLASS_UNDECIDED), <, 50);
    g_assert_cmpint(get_distance_to_class(&other, 0x12a456, PV_CLASS_INSIDE), ==, 0);
    g_assert_cmpint(get_distance_to_class(&other, 0x12a456, PV_CLASS_UNDECIDED), >, 80);
}

static void
test_text_stays_text(void)
{
    g_autoptr(PvResult) result =
        solve(RING "with eps = 1, width = 20 cm, xlabel = \"<i>&%\\\\$\\\"=#{}\"\n"
                   "title \"<b>a</b> &amp; 5% \\\\ $x$ \\\" d=\\\"M 1 2\\\" #{}\"\n"
                   "layer \"<u>&%\\\\$\\\"=#{}\"; x < y; layer \"_^~\"; x > y");

    for (PvFormat format = 0; format < PV_N_FORMATS; format++) {
        if (format == PV_FORMAT_PNG)
            continue;
        g_autoptr(GBytes) file = export_figure(result, format);
        g_autoptr(GBytes) pdf = convert_to_pdf(file, format);
        g_autoptr(GBytes) words = pipe_through("pdftotext - -", pdf);

        assert_contains(words, "<b>a</b> &amp; 5% \\ $x$ \" d=\"M 1 2\" #{}");
        assert_contains(words, "<u>&%\\$\"=#{}");
        assert_contains(words, "<i>&%\\$\"=#{}");
        assert_contains(words, "−4");
        if (format == PV_FORMAT_TIKZ)
            assert_contains(file, "{\\_\\textasciicircum{}\\textasciitilde{}}");
        else
            assert_contains(words, "_^~");
    }
}

static void
test_pdf_is_self_contained(void)
{
    g_autoptr(PvResult) result = solve(RING SMALL "layer \"half\"; y >= x");
    g_autoptr(GBytes) pdf = export_figure(result, PV_FORMAT_PDF);
    g_autoptr(GBytes) fonts = pipe_through("pdffonts -", pdf);
    g_autofree char *table = g_strndup(g_bytes_get_data(fonts, NULL), g_bytes_get_size(fonts));

    /* Each font is embedded, as a subset, with its way back to Unicode. */
    g_assert_nonnull(strstr(table, "yes yes yes"));
    g_assert_null(strstr(table, " no "));
    g_assert_false(contains(pdf, "/Subtype /Image", strlen("/Subtype /Image")));
}

static void
test_cancel(void)
{
    g_autoptr(PvResult) result = solve(RING SMALL);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;

    g_cancellable_cancel(cancellable);
    for (PvFormat format = 0; format < PV_N_FORMATS; format++) {
        g_clear_error(&error);
        g_assert_null(pv_export_figure(result, format, cancellable, &error));
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/export/format-names", test_format_names);
    g_test_add_func("/export/size", test_size);
    g_test_add_func("/export/equal-scale", test_equal_scale);
    g_test_add_func("/export/formats-agree", test_formats_agree);
    g_test_add_func("/export/no-seams", test_no_seams);
    g_test_add_func("/export/edges-are-exact", test_edges_are_exact);
    g_test_add_func("/export/svg-groups", test_svg_groups);
    g_test_add_func("/export/svg-stays-readable", test_svg_stays_readable);
    g_test_add_func("/export/transparent", test_transparent);
    g_test_add_func("/export/grey-palette", test_grey_palette);
    g_test_add_func("/export/classic-and-own-colors", test_classic_and_own_colors);
    g_test_add_func("/export/light-paving", test_light_paving);
    g_test_add_func("/export/heavy-paving", test_heavy_paving);
    g_test_add_func("/export/text-stays-text", test_text_stays_text);
    g_test_add_func("/export/pdf-is-self-contained", test_pdf_is_self_contained);
    g_test_add_func("/export/cancel", test_cancel);
    return g_test_run();
}
