#include "tests/figure/image-honesty.h"

#include <gmp.h>

PvShade
read_shade(const PvPalette *palette, guint32 pixel)
{
    PvShade shade = 0;

    while (shade < PV_N_SHADES && pixel != to_pixel(palette->fill[shade]))
        shade++;
    return shade;
}

/* Where `value` lies among `count` pixels, rounded down or up exactly. */
static int
locate(double value, PvInterval range, int count, bool up)
{
    mpq_t along, lo, length;

    mpq_inits(along, lo, length, NULL);
    mpq_set_d(along, CLAMP(value, range.lo, range.hi));
    mpq_set_d(lo, range.lo);
    mpq_set_d(length, range.hi);
    mpq_sub(along, along, lo);
    mpq_sub(length, length, lo);
    mpq_div(along, along, length);
    mpz_mul_si(mpq_numref(along), mpq_numref(along), count);
    (up ? mpz_cdiv_q : mpz_fdiv_q)(mpq_numref(along), mpq_numref(along), mpq_denref(along));

    const int place = (int)mpz_get_si(mpq_numref(along));
    mpq_clears(along, lo, length, NULL);
    return place;
}

/* The strongest shade of the leaves that touch each pixel, by rationals and without shortcuts. */
static PvShade *
find_shades(const PvResult *result, PvView view, int width, int height)
{
    static const int ranks[PV_N_SHADES] = {[PV_SHADE_OUTSIDE] = 1,
                                           [PV_SHADE_INSIDE] = 2,
                                           [PV_SHADE_UNDECIDED] = 3,
                                           [PV_SHADE_CROSSED] = 4};
    PvShade *shades = g_new0(PvShade, width * height);
    g_autoptr(PvCursor) cursor = pv_cursor_new(pv_result_get_paving(result, 0));
    const guint *axes = result->problem->options.axes;
    const PvInterval *box = pv_cursor_get_box(cursor);

    while (pv_cursor_next(cursor)) {
        bool is_shown = pv_cursor_is_leaf(cursor);

        for (guint i = 0; i < result->problem->variables->len; i++)
            is_shown &= pv_interval_is_subset(result->section[i], box[i]);
        if (!is_shown)
            continue;

        const PvShade shade = pv_class_get_shade(pv_cursor_get_class(cursor));
        const int left = locate(box[axes[0]].lo, view.x, width, false);
        const int right = locate(box[axes[0]].hi, view.x, width, true);
        const int top = height - locate(box[axes[1]].hi, view.y, height, true);
        const int bottom = height - locate(box[axes[1]].lo, view.y, height, false);

        for (int y = top; y < bottom; y++)
            for (int x = left; x < right; x++)
                if (ranks[shade] > ranks[shades[y * width + x]])
                    shades[y * width + x] = shade;
    }
    return shades;
}

static void
assert_honest(const PvFigure *figure, double scale)
{
    const PvPalette palette = pv_figure_get_palette(figure, 0);
    g_autoptr(Image) image = pv_figure_render_set(figure, 0, scale, NULL);
    const int width = cairo_image_surface_get_width(image);
    const int height = cairo_image_surface_get_height(image);
    g_autofree PvShade *shades = find_shades(figure->result, figure->view, width, height);

    for (int i = 0; i < width * height; i++) {
        const guint32 pixel = get_pixel(image, i % width, i / width);
        const PvShade shown = read_shade(&palette, pixel);

        if (shown < PV_N_SHADES || scale >= 2)
            g_assert_cmpint(shown, ==, shades[i]);
        if (shades[i] > PV_SHADE_INSIDE) {
            g_assert_cmpint(get_distance(pixel, to_pixel(palette.fill[PV_SHADE_INSIDE])), >, 60);
            g_assert_cmpint(get_distance(pixel, to_pixel(palette.fill[PV_SHADE_OUTSIDE])), >, 60);
        }
    }
}

/* Some of the domain's side. Half the time it is cut so that pixels end within an ulp of boxes. */
static PvInterval
choose_side(GRand *random, PvInterval domain, int pixels)
{
    const double length = domain.hi - domain.lo;
    PvInterval side = {domain.lo + length * g_rand_double_range(random, -0.2, 0.6), 0};

    side.hi = side.lo + length * g_rand_double_range(random, 0.05, 2);
    if (g_rand_boolean(random)) {
        side.lo = domain.lo + length * g_rand_int_range(random, -2, 8) / 16;
        side.hi = side.lo + ldexp(length * pixels, -g_rand_int_range(random, 4, 9));
        if (g_rand_boolean(random))
            side.lo = nextafter(side.lo, g_rand_boolean(random) ? INFINITY : -INFINITY);
    }
    side.hi = fmax(side.hi, nextafter(side.lo, INFINITY));
    return side;
}

static void
test_pixels_are_honest(void)
{
    static const char *const texts[] = {
        "x, y in [-4, 4]; 4 <= x^2 + y^2 <= 9; with eps = 0.04",
        "x, y in [-3.3, 4.1]; sin(x y) >= 0.3; with eps = 0.1",
        "x, y in [-2, 2]; y = x^3 - x; with eps = 0.01",
        "x, y in [3.1, 3.10000000000002]; x <= y; with eps = 1e-16",
        "x, y in [-1e300, 1e300]; |x| + |y| <= 7e299; with eps = 2e298",
        "x, y in [-1e-310, 1e-310]; x <= 2y; with eps = 2e-312",
        "x in [-3, 1]; y in [0, 5]; y >= x^2; with eps = 0.05, axes = (y, x), method = 3b",
        "x, y, z in [-2, 2]; x z + y^2 + z^2 < 2; with eps = 0.15, axes = (z, y), slice = (x = 1)",
    };
    static const double scales[] = {1, 1.25, 2, 3};
    g_autoptr(GRand) random = g_rand_new_with_seed(754);

    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(PvResult) result = solve(texts[i]);

        g_assert_cmpuint(pv_paving_get_total(pv_result_get_paving(result, 0)), >, 50);
        for (int round = 0; round < 40; round++) {
            const int width = g_rand_int_range(random, 3, 50);
            const int height = g_rand_int_range(random, 3, 50);
            const PvInterval x =
                choose_side(random, result->domain[result->problem->options.axes[0]], width);
            const PvInterval y =
                choose_side(random, result->domain[result->problem->options.axes[1]], height);
            const PvFigure figure = make_figure(result, (PvView){x, y}, width, height);

            assert_honest(&figure, scales[round % G_N_ELEMENTS(scales)]);
        }
    }
}

/* So many boxes are painted by several threads. */
static void
test_stripes_join(void)
{
    g_autoptr(PvResult) result = solve("x, y in [-8, 8]; sin(x y) >= 0.3; with eps = 0.02");
    const PvFigure figure = make_figure(result, (PvView){{-8.3, 7}, {-7, 8.1}}, 201, 151);

    g_assert_cmpuint(pv_paving_get_total(pv_result_get_paving(result, 0)), >, 100000);
    assert_honest(&figure, 3);
}

/* A ball of radius 2 with a thin shaft through it casts a ring as its shadow. */
static void
test_projection_is_honest(void)
{
    g_autoptr(PvResult) result =
        solve("x, y, z in [-3, 3]; x^2 + y^2 + z^2 <= 4\n"
              "(x - 0.5)^2 + (y - 0.3)^2 > 1e-12; with show = projection, eps = 0.05");

    for (int size = 7; size < 200; size += 16) {
        const PvFigure figure = make_figure(result, (PvView){{-2.9, 3}, {-2.9, 3}}, size, size);
        const PvPalette palette = pv_figure_get_palette(&figure, 0);
        g_autoptr(Image) image = pv_figure_render_set(&figure, 0, 1, NULL);
        const double pixel = 5.9 / size;

        for (int i = 0; i < size * size; i++) {
            const int row = i / size;
            const double x = -2.9 + (i % size + 0.5) * pixel;
            const double y = 3 - (row + 0.5) * pixel;
            const double nearest = hypot(fdim(fabs(x), pixel / 2), fdim(fabs(y), pixel / 2));
            const double farthest = hypot(fabs(x) + pixel / 2, fabs(y) + pixel / 2);
            const double to_shaft = fmax(fabs(x - 0.5), fabs(y - 0.3));
            const PvShade shown = read_shade(&palette, get_pixel(image, i % size, row));

            if (shown == PV_SHADE_INSIDE)
                g_assert_true(farthest <= 2 && to_shaft > pixel / 2);
            else
                g_assert_true(fmin(2 - farthest, to_shaft) < 0.1 + 1.5 * pixel);
            if (shown == PV_SHADE_OUTSIDE)
                g_assert_cmpfloat(nearest, >, 2);
        }
    }
}

void
add_honesty_tests(void)
{
    g_test_add_func("/image/pixels-are-honest", test_pixels_are_honest);
    g_test_add_func("/image/stripes-join", test_stripes_join);
    g_test_add_func("/image/projection-is-honest", test_projection_is_honest);
}
