/* The geometry of panning and zooming. */
#include "ui/window/viewport.h"

static const PvViewport square = {
    .wanted = {{-1, 1}, {-1, 1}}, .plot = {50, 20, 800, 400}, .has_equal_scale = true};

static void
test_equal_scale(void)
{
    PvViewport viewport = square;

    g_assert_true(pv_view_equal(pv_viewport_get_view(&viewport), (PvView){{-2, 2}, {-1, 1}}));
    viewport.plot.height = 1600;
    g_assert_true(pv_view_equal(pv_viewport_get_view(&viewport), (PvView){{-1, 1}, {-2, 2}}));
    viewport.has_equal_scale = false;
    g_assert_true(pv_view_equal(pv_viewport_get_view(&viewport), square.wanted));
}

static void
test_pixels(void)
{
    const PvPoint corner = pv_viewport_locate(&square, (PvPoint){50, 20});
    const cairo_rectangle_t place = pv_viewport_place(&square, (PvView){{0, 1}, {-1, 0}});

    g_assert_cmpfloat(corner.x, ==, -2);
    g_assert_cmpfloat(corner.y, ==, 1);
    g_assert_cmpfloat(place.x, ==, 450);
    g_assert_cmpfloat(place.y, ==, 220);
    g_assert_cmpfloat(place.width, ==, 200);
    g_assert_cmpfloat(place.height, ==, 200);
}

static void
test_line(void)
{
    PvViewport viewport = square;

    viewport.is_line = true;
    pv_viewport_pan(&viewport, (PvPoint){400, 123});
    pv_viewport_zoom(&viewport, 2, (PvPoint){50, 20});
    g_assert_true(pv_view_equal(pv_viewport_get_view(&viewport), (PvView){{-2, -1}, {-1, 1}}));
}

static void
assert_shows_pixels(const PvViewport *viewport)
{
    const PvView view = pv_viewport_get_view(viewport);
    const PvPoint here = pv_viewport_locate(viewport, (PvPoint){400, 200});
    const PvPoint next = pv_viewport_locate(viewport, (PvPoint){401, 199});

    g_assert_true(isfinite(view.x.hi - view.x.lo) && isfinite(view.y.hi - view.y.lo));
    g_assert_cmpfloat(here.x, <, next.x);
    g_assert_cmpfloat(here.y, <, next.y);
}

static void
test_random_moves(void)
{
    PvViewport viewport = square;

    for (guint i = 0; i < 20000; i++) {
        const PvPoint pixel = {g_test_rand_double_range(0, 900), g_test_rand_double_range(0, 450)};

        if (g_test_rand_bit())
            pv_viewport_zoom(&viewport, pow(10, g_test_rand_double_range(-60, 60)), pixel);
        else
            pv_viewport_pan(&viewport, (PvPoint){pixel.x - 450, pixel.y - 225});
        assert_shows_pixels(&viewport);
        if (i % 50 == 0)
            viewport = square;
    }
}

static void
test_limits(void)
{
    const double factors[] = {1e100, 1e-100};

    for (guint i = 0; i < G_N_ELEMENTS(factors); i++) {
        PvViewport viewport = square;

        for (guint step = 0; step < 40; step++)
            pv_viewport_zoom(&viewport, factors[i], (PvPoint){450, 220});
        assert_shows_pixels(&viewport);

        const PvInterval range = pv_viewport_get_zoom_range(&viewport);
        g_assert_cmpfloat_with_epsilon(factors[i] > 1 ? range.hi : range.lo, 1, 1e-6);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/viewport/equal-scale", test_equal_scale);
    g_test_add_func("/viewport/pixels", test_pixels);
    g_test_add_func("/viewport/line", test_line);
    g_test_add_func("/viewport/random-moves", test_random_moves);
    g_test_add_func("/viewport/limits", test_limits);
    return g_test_run();
}
