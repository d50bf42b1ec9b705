#include "tests/figure/fixture.h"
#include "ui/figure/export.h"

#define RING "x, y in [-5, 5]; 9 <= x^2 + y^2 <= 16\n"
#define SMALL "with width = 3 in, dpi = 144\n"

static GBytes *
export_figure(PvResult *result, PvFormat format)
{
    g_autoptr(GError) error = NULL;
    GBytes *file = pv_export_figure(result, format, NULL, &error);

    g_assert_no_error(error);
    return file;
}

/* What a command writes, given `input`. */
static GBytes *
pipe_through(const char *command, GBytes *input)
{
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) arguments = g_strsplit(command, " ", -1);
    g_autoptr(GSubprocess) process =
        g_subprocess_newv((const char *const *)arguments,
                          G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE, &error);
    GBytes *output = NULL;

    g_assert_no_error(error);
    g_subprocess_communicate(process, input, NULL, &output, NULL, &error);
    g_assert_no_error(error);
    g_assert_true(g_subprocess_get_successful(process));
    return output;
}

static cairo_status_t
read_from_stream(void *stream, unsigned char *bytes, unsigned length)
{
    return g_input_stream_read(stream, bytes, length, NULL, NULL) == length
               ? CAIRO_STATUS_SUCCESS
               : CAIRO_STATUS_READ_ERROR;
}

/* A PNG as it is; the other formats as poppler and librsvg show them at `dpi`. */
static Image *
render(PvResult *result, PvFormat format, int dpi)
{
    g_autoptr(GBytes) file = export_figure(result, format);
    g_autofree char *command = format == PV_FORMAT_PDF
                                   ? g_strdup_printf("pdftoppm -png -r %d -", dpi)
                                   : g_strdup_printf("rsvg-convert -d %d -p %d", dpi, dpi);
    g_autoptr(GBytes) png =
        format == PV_FORMAT_PNG ? g_bytes_ref(file) : pipe_through(command, file);
    g_autoptr(GInputStream) stream = g_memory_input_stream_new_from_bytes(png);
    Image *image = cairo_image_surface_create_from_png_stream(read_from_stream, stream);

    g_assert_cmpint(cairo_surface_status(image), ==, CAIRO_STATUS_SUCCESS);
    return image;
}

static bool
contains(GBytes *bytes, const char *part, gsize length)
{
    return memmem(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), part, length) != NULL;
}
#define assert_contains(bytes, literal) g_assert_true(contains(bytes, literal, sizeof(literal) - 1))

/* The pixel that shows a point of the plane, in a rendering at `dpi`. */
static guint32
get_pixel_at(Image *image, const PvFigure *figure, int dpi, double x, double y)
{
    const cairo_rectangle_t plot = pv_figure_get_plot(figure);
    const PvView view = figure->view;
    const double across = plot.x + plot.width * (x - view.x.lo) / (view.x.hi - view.x.lo);
    const double down = plot.y + plot.height * (view.y.hi - y) / (view.y.hi - view.y.lo);

    return get_pixel(image, (int)(across * dpi / 72), (int)(down * dpi / 72));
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

/* Flat colours are the same. Lines and letters may be smoothed otherwise, and a pixel off. */
static void
assert_alike(Image *png, Image *other)
{
    const int width = cairo_image_surface_get_width(png);
    const int height = cairo_image_surface_get_height(png);
    int unlike = 0;

    g_assert_cmpint(cairo_image_surface_get_width(other), ==, width);
    g_assert_cmpint(cairo_image_surface_get_height(other), ==, height);
    for (int y = 2; y < height - 2; y++) {
        for (int x = 2; x < width - 2; x++) {
            const guint32 pixel = get_pixel(png, x, y);

            if (get_distance(pixel, get_pixel(other, x, y)) <= 2)
                continue;
            g_assert_cmpint(count_nearby(png, x, y, pixel, 0), <, 25);
            unlike += count_nearby(other, x, y, pixel, 48) == 0;
        }
    }
    g_assert_cmpint(unlike, <, width * height / 200);
}

static void
test_formats_agree(void)
{
    static const char *const texts[] = {
        RING "title \"A ring\"; with grid",
        RING "with eps = 0.3, outlines",
        RING "layer \"half\"; y >= x + 1",
        "x in [-4, 4]; sin(3x) >= 0.2",
        "x, y, z in [-2, 2]; (x - 0.5)^2 + y^2 + z^2 <= 2; with eps = 0.1",
    };

    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autofree char *text = g_strconcat("with width = 3 in, dpi = 288\n", texts[i], NULL);
        g_autoptr(PvResult) result = solve(text);
        g_autoptr(Image) png = render(result, PV_FORMAT_PNG, 288);
        g_autoptr(Image) pdf = render(result, PV_FORMAT_PDF, 288);
        g_autoptr(Image) svg = render(result, PV_FORMAT_SVG, 288);

        assert_alike(png, pdf);
        assert_alike(png, svg);
    }
}

static void
test_no_seams(void)
{
    g_autoptr(PvResult) result = solve(RING SMALL "with eps = 0.05");

    for (PvFormat format = PV_FORMAT_PDF; format <= PV_FORMAT_SVG; format++) {
        const PvFigure figure = pv_export_get_figure(result, format);
        g_autoptr(Image) image = render(result, format, 173);

        for (int i = 0; i < 490 * 490; i++) {
            const int row = i / 490;
            const double x = (i % 490) / 50.0 - 4.9;
            const double y = row / 50.0 - 4.9;
            const double to_middle = fabs(hypot(x, y) - 3.5);
            const PvClass class = to_middle < 0.5 ? PV_CLASS_INSIDE : PV_CLASS_OUTSIDE;

            if (fabs(to_middle - 0.5) > 0.15)
                g_assert_cmpint(
                    get_distance_to_class(&figure, get_pixel_at(image, &figure, 173, x, y), class),
                    <=, 1);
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
                const guint32 shown = get_pixel_at(image, &figure, 1800, x, 4);
                g_assert_cmpint(get_distance_to_class(&figure, shown, classes[edge + side]), <=, 1);
            }
        }
    }
}

/* So intricate a set has to be simplified. Whatever then shows as decided must still be true. */
static void
test_heavy_paving(void)
{
    g_autoptr(PvResult) result =
        solve("x, y in [-14, 14]; sin(x y) >= 0.1; with eps = 0.02, width = 4 in");

    g_assert_cmpuint(pv_paving_get_total(pv_result_get_paving(result, 0)), >, 500000);
    for (PvFormat format = PV_FORMAT_PDF; format <= PV_FORMAT_SVG; format++) {
        const PvFigure figure = pv_export_get_figure(result, format);
        g_autoptr(GBytes) file = export_figure(result, format);
        g_autoptr(Image) image = render(result, format, 400);
        g_autoptr(GRand) random = g_rand_new_with_seed(1966);
        int decided = 0;

        g_assert_cmpuint(g_bytes_get_size(file), <, 1000000);
        for (int i = 0; i < 20000; i++) {
            const double x = g_rand_double_range(random, -13.9, 13.9);
            const double y = g_rand_double_range(random, -13.9, 13.9);
            const guint32 shown = get_pixel_at(image, &figure, 400, x, y);
            const bool is_in = sin(x * y) >= 0.1;
            const PvClass right = is_in ? PV_CLASS_INSIDE : PV_CLASS_OUTSIDE;
            const PvClass wrong = is_in ? PV_CLASS_OUTSIDE : PV_CLASS_INSIDE;

            g_assert_cmpint(get_distance_to_class(&figure, shown, wrong), >, 5);
            decided += get_distance_to_class(&figure, shown, right) <= 5;
        }
        g_assert_cmpint(decided, >, 5000);
    }
}

static void
test_text_stays_text(void)
{
    g_autoptr(PvResult) result =
        solve(RING "with eps = 1; title \"<b>a</b> &amp; 5% \\\\ $x$ \\\" d=\\\"M 1 2\\\"\"");
    g_autoptr(GBytes) pdf = export_figure(result, PV_FORMAT_PDF);
    g_autoptr(GBytes) svg = export_figure(result, PV_FORMAT_SVG);
    g_autoptr(GBytes) words = pipe_through("pdftotext - -", pdf);
    g_autoptr(GBytes) rendered = pipe_through("rsvg-convert", svg);

    assert_contains(words, "<b>a</b> &amp; 5% \\ $x$ \" d=\"M 1 2\"");
    assert_contains(words, "−4");
    assert_contains(svg, "<title>&lt;b&gt;a&lt;/b&gt; &amp;amp; 5% \\ $x$ &quot; d=&quot;M 1 2");
    assert_contains(rendered, "PNG");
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
    g_test_add_func("/export/heavy-paving", test_heavy_paving);
    g_test_add_func("/export/text-stays-text", test_text_stays_text);
    g_test_add_func("/export/pdf-is-self-contained", test_pdf_is_self_contained);
    g_test_add_func("/export/cancel", test_cancel);
    return g_test_run();
}
