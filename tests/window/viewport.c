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
test_pan_and_zoom(void)
{
    PvViewport viewport = square;

    viewport.has_equal_scale = false;
    viewport.plot = (cairo_rectangle_t){50, 20, 512, 256};
    pv_viewport_pan(&viewport, (PvPoint){256, 128});
    pv_viewport_zoom(&viewport, 2, (PvPoint){50, 20});
    g_assert_true(pv_view_equal(pv_viewport_get_view(&viewport), (PvView){{-2, -1}, {1, 2}}));
}

static void
assert_shows_numbers(const PvViewport *viewport)
{
    const PvView view = pv_viewport_get_view(viewport);
    const PvPoint here = pv_viewport_locate(viewport, (PvPoint){400, 200});
    const PvPoint near = pv_viewport_locate(viewport, (PvPoint){500, 150});

    g_assert_true(isfinite(view.x.hi - view.x.lo) && isfinite(view.y.hi - view.y.lo));
    g_assert_cmpfloat(here.x, <, near.x);
    g_assert_cmpfloat(here.y, <, near.y);
}

/* Each step is far less than the gap between two numbers. */
static void
test_pan_at_resolution(void)
{
    PvViewport viewport = square;

    viewport.wanted = (PvView){{1, 2}, {1, 2}};
    pv_viewport_frame(&viewport, (cairo_rectangle_t){450, 220, 0, 0});
    g_assert_true(pv_viewport_is_at_resolution(&viewport));

    const PvView before = pv_viewport_get_view(&viewport);
    for (guint step = 0; step < 800; step++)
        pv_viewport_pan(&viewport, (PvPoint){-1, 0});
    const PvView after = pv_viewport_get_view(&viewport);
    g_assert_true(pv_interval_equal(after.y, before.y));
    g_assert_cmpfloat(after.x.lo, ==, before.x.hi);
    g_assert_cmpfloat(after.x.hi - after.x.lo, ==, before.x.hi - before.x.lo);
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
        assert_shows_numbers(&viewport);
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
        assert_shows_numbers(&viewport);

        const PvInterval range = pv_viewport_get_zoom_range(&viewport);
        g_assert_cmpfloat_with_epsilon(factors[i] > 1 ? range.hi : range.lo, 1, 1e-6);
    }
}

static void
test_blend(void)
{
    const PvView wide = {{-10, 10}, {-1, 1}};
    const PvView tiny = {{1, 1 + 0x1p-40}, {-1e-12, 1e-12}};
    const PvView other = {{2, 2 + 0x1p-40}, {-1e-12, 1e-12}};

    /* Half way, a zoom by 2^44 has come to 2^22, and still shows where it is going. */
    const PvInterval half = pv_view_blend(wide, tiny, 0.5).x;
    g_assert_cmpfloat_with_epsilon(log2(half.hi - half.lo), (log2(20) - 40) / 2, 0.01);
    g_assert_true(half.lo <= tiny.x.lo && half.hi >= tiny.x.hi);

    const PvInterval over = pv_view_blend(tiny, other, 0.5).x;
    g_assert_true(over.lo <= 1 && over.hi > 1.99);
    g_assert_true(pv_view_equal(pv_view_blend(tiny, other, 0), tiny));
    g_assert_true(pv_view_equal(pv_view_blend(tiny, other, 1), other));
    g_assert_true(pv_view_equal(pv_view_blend(wide, wide, 0.3), wide));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/viewport/equal-scale", test_equal_scale);
    g_test_add_func("/viewport/pixels", test_pixels);
    g_test_add_func("/viewport/pan-and-zoom", test_pan_and_zoom);
    g_test_add_func("/viewport/random-moves", test_random_moves);
    g_test_add_func("/viewport/limits", test_limits);
    g_test_add_func("/viewport/pan-at-resolution", test_pan_at_resolution);
    g_test_add_func("/viewport/blend", test_blend);
    return g_test_run();
}
