/* Small pictures of pavings, pixel by pixel. */
#include "tests/figure/image-honesty.h"

/* `expected` has a string for each row of pixels, at scale 2, where none is blended. */
static void
assert_picture(const char *text, PvView view, const char *const *expected)
{
    const int width = (int)strlen(expected[0]);
    const int height = (int)g_strv_length((char **)expected);
    g_autoptr(PvResult) result = solve(text);
    const PvFigure figure = make_figure(result, view, width / 2, height / 2);
    const PvPalette palette = pv_figure_get_palette(&figure, 0);
    g_autoptr(Image) image = pv_figure_render_set(&figure, 0, 2, NULL);
    g_autoptr(GString) picture = g_string_new("\n");
    g_autoptr(GString) wanted = g_string_new("\n");

    g_assert_cmpint(cairo_image_surface_get_width(image), ==, width);
    g_assert_cmpint(cairo_image_surface_get_height(image), ==, height);
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++)
            g_string_append_c(picture, SHADE_LETTERS[read_shade(&palette, get_pixel(image, x, y))]);
        g_string_append_c(picture, '\n');
        g_string_append_printf(wanted, "%s\n", expected[y]);
    }
    g_assert_cmpstr(picture->str, ==, wanted->str);
}

static void
test_disc(void)
{
    static const char *const picture[] = {
        "                ", //
        "  ............  ", //
        "  ...??????...  ", //
        "  .???####???.  ", //
        "  .?########?.  ", //
        "  .?########?.  ", //
        "  .???####???.  ", //
        "  ...??????...  ", //
        "  ............  ", //
        "                ", //
        NULL,
    };
    assert_picture("x in [-6, 6]; y in [-4, 4]; (x/4.6)^2 + (y/2.6)^2 <= 1; with eps = 0.01",
                   (PvView){{-8, 8}, {-5, 5}}, picture);
}

static void
test_up_is_up(void)
{
    static const char *const picture[] = {
        "...?##", //
        "...???", //
        "......", //
        "......", //
        NULL,
    };
    assert_picture("x, y in [0, 8]; x >= 3.3; y >= 2.3; with eps = 0.01", (PvView){{0, 6}, {0, 4}},
                   picture);
}

static void
test_thin_things_show(void)
{
    static const char *const point[] = {
        "......", //
        "..?...", //
        "......", //
        "......", //
        NULL,
    };
    static const char *const hole[] = {
        "######", //
        "##?###", //
        "######", //
        "######", //
        NULL,
    };
    static const char *const line[] = {
        "  #   ", //
        "  #   ", //
        NULL,
    };
    static const char *const border[] = {
        "     #", //
        "     #", //
        NULL,
    };
    const PvView view = {{0, 6}, {0, 4}};

    assert_picture("x, y in [0, 8]; (x-2.3)^2 + (y-2.6)^2 <= 0; with eps = 1e-9", view, point);
    assert_picture("x, y in [0, 8]; (x-2.3)^2 + (y-2.6)^2 > 0; with eps = 1e-9", view, hole);
    assert_picture("x in [2, 2]; y in [0, 8]; x + y > 0", view, line);
    assert_picture("x in [6, 6]; y in [0, 8]; x + y > 0", view, border);
}

static void
test_huge_boxes(void)
{
    static const char *const picture[] = {
        "####", //
        "####", //
        NULL,
    };
    const PvView tiny = {{-1e-300, 1e-300}, {0, 0x1p-1074}};
    const PvView vast = {{-G_MAXDOUBLE, G_MAXDOUBLE}, {-G_MAXDOUBLE, G_MAXDOUBLE}};

    assert_picture("x, y in [-1e300, 1e300]; x^2 + y^2 >= -1", tiny, picture);
    assert_picture("x, y in [-inf, inf]; x^2 + y^2 >= -1", tiny, picture);
    assert_picture("x, y in [-inf, inf]; x^2 + y^2 >= -1", vast, picture);
}

static void
test_slice(void)
{
    static const char *const picture[] = {
        "...?##", //
        "...???", //
        "......", //
        "......", //
        NULL,
    };
    assert_picture("x, y, z in [0, 8]; z >= 1.3 + y; x >= 4.3 - y; with axes = (z, x), slice = (y "
                   "= 2), width = 60 px",
                   (PvView){{0, 6}, {0, 4}}, picture);
}

static void
test_hidden_layer(void)
{
    static const char *const picture[] = {
        "...?##", //
        "...?##", //
        NULL,
    };
    assert_picture("x, y in [0, 8]; x >= 3.3; layer \"b\"; with hidden; y <= 7",
                   (PvView){{0, 6}, {0, 2}}, picture);
}

/* Each column has one short stretch of the curve's colour, even at a jump. */
static void
test_curves_are_thin(void)
{
    static const char *const texts[] = {"y = sin(x)", "y = floor(x) / 2"};

    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autofree char *text =
            g_strconcat("x, y in [-4.1, 4]; with width = 400 px, dpi = 96; ", texts[i], NULL);
        g_autoptr(PvResult) result = solve(text);
        const PvFigure figure = make_figure(result, result->view, 100, 100);
        const PvPalette palette = pv_figure_get_palette(&figure, 0);
        g_autoptr(Image) image = pv_figure_render_set(&figure, 0, 2, NULL);
        int undecided = 0;

        for (int x = 0; x < 200; x++) {
            int counts[PV_N_SHADES + 1] = {0};

            for (int y = 0; y < 200; y++)
                counts[read_shade(&palette, get_pixel(image, x, y))]++;
            g_assert_cmpint(counts[PV_SHADE_OUTSIDE], >=, 196);
            g_assert_cmpint(counts[PV_SHADE_CROSSED], >=, 1);
            undecided += counts[PV_SHADE_UNDECIDED];
        }
        g_assert_cmpint(undecided, <=, 10);
    }
}

/* The edges between inside boxes, as at x = 0, fall within pixels here, and must not show. */
static void
test_projection(void)
{
    static const char *const picture[] = {
        "..?????...", //
        ".???????..", //
        ".??###??..", //
        ".??###??..", //
        ".??###??..", //
        ".???????..", //
        "..?????...", //
        "..........", //
        NULL,
    };
    assert_picture("x, y, z in [-8, 8]; x^2 + y^2 + z^2 <= 9.5; with show = projection, eps = 0.04",
                   (PvView){{-4.5, 5.5}, {-4.5, 3.5}}, picture);
}

static void
test_layers(void)
{
    g_autoptr(PvResult) result = solve("x, y in [0, 8]; x <= 4.3; layer \"top\"; y >= 4.3");
    const PvFigure figure = make_figure(result, result->view, 8, 8);
    g_autoptr(Image) image = pv_figure_render_set(&figure, 0, 2, NULL);
    const PvPalette first = pv_figure_get_palette(&figure, 0);
    const PvPalette second = pv_figure_get_palette(&figure, 1);

    g_assert_cmpint(read_shade(&first, get_pixel(image, 1, 14)), ==, PV_SHADE_INSIDE);
    g_assert_cmpint(read_shade(&first, get_pixel(image, 14, 14)), ==, PV_SHADE_OUTSIDE);
    g_assert_cmpint(read_shade(&second, get_pixel(image, 1, 7)), ==, PV_SHADE_UNDECIDED);

    /* All that the first layer shows can still be told apart beneath the second. */
    const guint32 over[] = {get_pixel(image, 1, 1), get_pixel(image, 8, 1),
                            get_pixel(image, 14, 1)};
    for (int i = 0; i < 3; i++)
        g_assert_cmpint(get_distance(over[i], over[(i + 1) % 3]), >, 30);
}

static double
get_outlined_share(PvResult *result, int size)
{
    const PvFigure figure = make_figure(result, result->view, size, size);
    const PvPalette palette = pv_figure_get_palette(&figure, 0);
    g_autoptr(Image) image = pv_figure_render_set(&figure, 0, 2, NULL);
    const int side = 2 * size;
    int outlined = 0;

    for (int i = 0; i < side * side; i++)
        outlined += read_shade(&palette, get_pixel(image, i % side, i / side)) == PV_N_SHADES;
    return (double)outlined / (side * side);
}

static void
test_outlines(void)
{
    /* Nothing can be decided, so it is cut into 16 by 16 boxes. */
    g_autoptr(PvResult) result =
        solve("x, y in [0, 16]; sin(100x) + sin(100y) > 0; with eps = 1, outlines");

    g_assert_cmpfloat(get_outlined_share(result, 80), ==, 1 - (145.0 * 145) / (160 * 160));
    g_assert_cmpfloat(get_outlined_share(result, 16), ==, 0);
}

static void
test_cancel(void)
{
    g_autoptr(PvResult) result = solve("x^2 + y^2 <= 9; with eps = 0.1");
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    const PvFigure figure = make_figure(result, result->view, 50, 50);

    g_cancellable_cancel(cancellable);
    g_assert_null(pv_figure_render_set(&figure, 0, 1, cancellable));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/image/disc", test_disc);
    g_test_add_func("/image/up-is-up", test_up_is_up);
    g_test_add_func("/image/thin-things-show", test_thin_things_show);
    g_test_add_func("/image/huge-boxes", test_huge_boxes);
    g_test_add_func("/image/slice", test_slice);
    g_test_add_func("/image/hidden-layer", test_hidden_layer);
    g_test_add_func("/image/curves-are-thin", test_curves_are_thin);
    g_test_add_func("/image/projection", test_projection);
    g_test_add_func("/image/layers", test_layers);
    g_test_add_func("/image/outlines", test_outlines);
    g_test_add_func("/image/cancel", test_cancel);
    add_honesty_tests();
    return g_test_run();
}
