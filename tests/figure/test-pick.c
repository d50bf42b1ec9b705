/* Picking boxes, marking them, and the view that fits a set. */

#include "tests/figure/fixture.h"
#include "ui/figure/relief.h"
#include "ui/figure/strip.h"

#define DISC "x, y in [-4, 4]; x^2 + y^2 <= 9\n"

/* The pick at a point of the view, moved right by so many units. */
static PvPick
pick_at(const PvFigure *figure, guint panel, double x, double y, double shift)
{
    const cairo_rectangle_t plot = pv_figure_get_panel(figure, panel);
    const PvView view = figure->view;
    PvPick pick;

    g_assert_true(pv_figure_pick(
        figure, plot.x + plot.width * (x - view.x.lo) / (view.x.hi - view.x.lo) + shift,
        plot.y + plot.height * (view.y.hi - y) / (view.y.hi - view.y.lo), &pick));
    return pick;
}

static void
assert_picks(const char *text, double x, double y, double shift, guint layer, PvClass class)
{
    g_autoptr(PvResult) result = solve(text);
    const PvFigure figure = make_canvas(result, 500, 400);
    g_auto(PvPick) pick = pick_at(&figure, 0, x, y, shift);
    const guint *axes = result->problem->options.axes;

    g_assert_true(pick.result == result);
    g_assert_cmpuint(pick.layer, ==, layer);
    g_assert_cmpint(pick.class, ==, class);
    if (shift == 0) {
        g_assert_true(pv_interval_contains(pick.box[axes[0]], x));
        g_assert_true(pv_interval_contains(pick.box[axes[1]], y));
    }
    for (guint i = 0; i < result->problem->variables->len; i++)
        g_assert_true(pv_interval_is_subset(result->section[i], pick.box[i]));
}

static void
test_plane(void)
{
    assert_picks(DISC, 1.1, -0.7, 0, 0, PV_CLASS_INSIDE);
    assert_picks(DISC, 3.3, 2.9, 0, 0, PV_CLASS_OUTSIDE);
    assert_picks(DISC "layer \"b\"; x >= 1", 1.7, 0.3, 0, 1, PV_CLASS_INSIDE);
    assert_picks(DISC "layer \"b\"; x >= 1", 0.3, 0.3, 0, 0, PV_CLASS_INSIDE);
    assert_picks(DISC "layer \"b\"; x >= 1", -3.3, 3.3, 0, 0, PV_CLASS_OUTSIDE);
    assert_picks(DISC "layer \"b\"; with hidden; x >= 1", 1.7, 0.3, 0, 0, PV_CLASS_INSIDE);
    assert_picks("x, y in [-4, 4]; x >= 1; with axes = (y, x)", -2.1, 3.1, 0, 0, PV_CLASS_INSIDE);
}

static void
test_thin_things_win(void)
{
    assert_picks(DISC, 2.999, 0.05, -1.8, 0, PV_CLASS_UNDECIDED);
    assert_picks(DISC, 2.999, 0.05, -4, 0, PV_CLASS_INSIDE);
    assert_picks("x, y in [-4, 4]; x^2 + y^2 = 7", sqrt(7), 0.01, 1.8, 0, PV_CLASS_CROSSED);
    assert_picks("x, y in [-4, 4]; x^2 + y^2 = 7", sqrt(7), 0.01, 4, 0, PV_CLASS_OUTSIDE);
}

static void
test_single_ulps(void)
{
    g_autoptr(PvResult) result = solve("x, y in [1, 1 + 2^-49]; x - x = y - y; with eps = 1e-30, "
                                       "method = natural, view = ([1, 1 + 2^-49], [1, 1 + 2^-49])");
    const PvFigure figure = make_canvas(result, 500, 400);
    const cairo_rectangle_t plot = pv_figure_get_plot(&figure);

    for (guint tenth = 2; tenth < 80; tenth += tenth % 10 == 2 ? 6 : 4) {
        const guint column = tenth / 10;
        g_auto(PvPick) pick;
        g_assert_true(pv_figure_pick(&figure, plot.x + plot.width * tenth / 80,
                                     plot.y + plot.height / 16, &pick));
        g_assert_cmpfloat(pick.box[0].lo, ==, 1 + column * DBL_EPSILON);
    }
}

static void
test_more_variables(void)
{
#define BALL "x, y, z in [-4, 4]; x^2 + y^2 + (z - 1)^2 <= 4; with eps = 0.2, "
    assert_picks(BALL "show = projection", 1.1, 0.3, 0, 0, PV_CLASS_INSIDE);
    assert_picks(BALL "show = projection", 3.1, 0.3, 0, 0, PV_CLASS_OUTSIDE);
    assert_picks(BALL "slice = (z = 1.1)", 1.3, 0.3, 0, 0, PV_CLASS_INSIDE);
    assert_picks(BALL "slice = (z = -0.9)", 1.3, 0.3, 0, 0, PV_CLASS_OUTSIDE);
}

static void
test_nothing_there(void)
{
    g_autoptr(PvResult) result = solve(DISC "with view = ([-8, 8], [-8, 8]), eps = 1");
    const PvFigure figure = make_canvas(result, 500, 400);
    const PvFigure bare = make_canvas(NULL, 500, 400);
    PvPick pick;

    g_assert_false(pv_figure_pick(&figure, 2, 200, &pick));
    g_assert_false(pv_figure_pick(&figure, pv_figure_get_plot(&figure).x + 9, 200, &pick));
    g_assert_false(pv_figure_pick(&bare, 250, 200, &pick));
    g_assert_null(pick.box);
}

static void
test_panels(void)
{
    g_autoptr(PvResult) result = solve(DISC "with eps = 2, compare = 0.05, method = natural");
    const PvFigure figure = make_canvas(result, 700, 400);
    g_auto(PvPick) coarse = pick_at(&figure, 0, 2.5, 0.3, 0);
    g_auto(PvPick) fine = pick_at(&figure, 1, 2.5, 0.3, 0);

    g_assert_true(coarse.panel == 0 && coarse.result == result &&
                  coarse.class == PV_CLASS_UNDECIDED);
    g_assert_true(fine.panel == 1 && fine.result == result->rival && fine.class == PV_CLASS_INSIDE);
}

static void
test_strip(void)
{
    g_autoptr(PvResult) result = solve("x in [-4, 4]; x^2 <= 4; layer \"b\"; x^3 >= 27");
    const PvFigure figure = make_canvas(result, 500, 400);
    const PvFigure part = pv_figure_get_part(&figure, 0);

    for (guint layer = 0; layer < 2; layer++) {
        const cairo_rectangle_t row = pv_strip_get_row(&part, layer);
        g_auto(PvPick) pick = {0};

        g_assert_true(pv_figure_pick(&figure, row.x + 0.55 * row.width, row.y + 5, &pick));
        g_assert_cmpuint(pick.layer, ==, layer);
        g_assert_cmpint(pick.class, ==, layer == 0 ? PV_CLASS_INSIDE : PV_CLASS_OUTSIDE);
        g_assert_true(pv_interval_contains(pick.box[0], 0.4));
    }
}

/* Every pixel that shows the shell picks it, and the inside is picked only where it shows. */
static void
test_solid(void)
{
    g_autoptr(PvResult) result =
        solve("x, y, z in [-2, 2]; x^2 + y^2 + z^2 <= 3; with eps = 0.2, cutaway");
    const PvFigure figure = make_figure(result, result->view, 120, 120);
    const PvFigure part = pv_figure_get_part(&figure, 0);
    g_autoptr(PvRelief) relief = pv_relief_new(&part, 1, 120, 120, NULL);
    int insides = 0;

    for (int cell = 0; cell < 120 * 120; cell += 7) {
        const int row = cell / 120;
        const PvSpot spot = {cell % 120 + 0.5, row + 0.5};
        const guint32 owner = relief->owners[cell];
        g_auto(PvPick) pick = {0};
        PvBrick brick;

        if (!pv_figure_pick(&part, part.plot.x + spot.x, part.plot.y + spot.y, &pick)) {
            g_assert_cmpuint(owner, ==, 0);
            continue;
        }
        g_assert_true(pv_space_place(&relief->space, pick.box, &brick));
        g_assert_cmpfloat(pv_space_hit(&relief->space, &brick, 4, spot), >, -INFINITY);
        if (pick.class == PV_CLASS_INSIDE)
            g_assert_false(pv_relief_get_stone(relief, owner)->is_shell);
        insides += pick.class == PV_CLASS_INSIDE;
    }
    g_assert_cmpint(insides, >, 20);
}

static void
test_tiny_boxes_are_marked(void)
{
    static const char *const texts[] = {
        "x in [-1, 1]; x^2 <= 0; with eps = 1e-9",
        "x, y in [-1, 1]; x^2 + y^2 <= 0; with eps = 1e-9",
        "x, y, z in [-1, 1]; x^2 + y^2 + z^2 <= 0; with eps = 1e-9",
    };
    PvInterval box[] = {{0, 1e-9}, {0, 1e-9}, {0, 1e-9}};

    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(PvResult) result = solve(texts[i]);
        const PvFigure figure = make_canvas(result, 300, 300);
        g_autoptr(Image) image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 300, 300);
        cairo_t *cr = cairo_create(image);
        int inked = 0;

        pv_figure_draw_pick(&figure, &(PvPick){.result = result, .box = box}, cr);
        cairo_destroy(cr);
        for (int at = 0; at < 300 * 300; at++)
            inked += get_pixel(image, at % 300, at / 300) != 0;
        g_assert_cmpint(inked, >, 100);
        g_assert_cmpint(inked, <, 400);
    }
}

static void
test_fitting_view(void)
{
    g_autoptr(PvResult) result =
        solve("(x - 5)^2 + 4y^2 <= 4; layer \"far\"; with hidden; x <= -8\n"
              "with axes = (y, x)");
    g_autoptr(PvResult) empty = solve("x^2 + y^2 < -1");
    g_autoptr(PvResult) unbounded = solve("x, y in [-inf, inf]; x >= y; with eps = 1");
    PvView view;

    g_assert_true(pv_result_find_fitting_view(result, &view));
    g_assert_cmpfloat_with_epsilon(view.x.lo, -1.16, 0.05);
    g_assert_cmpfloat_with_epsilon(view.x.hi, 1.16, 0.05);
    g_assert_cmpfloat_with_epsilon(view.y.lo, 2.68, 0.05);
    g_assert_cmpfloat_with_epsilon(view.y.hi, 7.32, 0.05);
    g_assert_false(pv_result_find_fitting_view(empty, &view));
    g_assert_false(pv_result_find_fitting_view(unbounded, &view));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/pick/plane", test_plane);
    g_test_add_func("/pick/thin-things-win", test_thin_things_win);
    g_test_add_func("/pick/single-ulps", test_single_ulps);
    g_test_add_func("/pick/more-variables", test_more_variables);
    g_test_add_func("/pick/nothing-there", test_nothing_there);
    g_test_add_func("/pick/panels", test_panels);
    g_test_add_func("/pick/strip", test_strip);
    g_test_add_func("/pick/solid", test_solid);
    g_test_add_func("/pick/tiny-boxes-are-marked", test_tiny_boxes_are_marked);
    g_test_add_func("/pick/fitting-view", test_fitting_view);
    return g_test_run();
}
