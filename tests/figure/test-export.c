/* The options of an export, and what each format holds. */
#include "tests/figure/export-fidelity.h"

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
    g_test_add_func("/export/svg-groups", test_svg_groups);
    g_test_add_func("/export/transparent", test_transparent);
    g_test_add_func("/export/grey-palette", test_grey_palette);
    g_test_add_func("/export/classic-and-own-colors", test_classic_and_own_colors);
    g_test_add_func("/export/text-stays-text", test_text_stays_text);
    g_test_add_func("/export/pdf-is-self-contained", test_pdf_is_self_contained);
    g_test_add_func("/export/cancel", test_cancel);
    add_fidelity_tests();
    return g_test_run();
}
