/* The pictures of linear systems. */
#include "tests/figure/readers.h"
#include "ui/figure/deck.h"
#include "ui/figure/linear.h"
#include "ui/figure/page.h"
#include "ui/figure/space.h"

#define STAR "linear matrix([2,4], [-2,1]; [-1,2], [2,4]) x = vector([-2,2], [-2,2])"
#define CUBE "linear matrix(1, 0, 0; 0, 1, 0; 0, 0, 1) x = vector([-1,1], [-1,1], [-1,1])"
#define BAND(n)                                                                    \
    "linear matrix(i in 1.." #n ", j in 1.." #n ": 4/(1 + 9(i-j)^2) +- 0.01) x = " \
    "vector(i in 1.." #n ": i +- 0.5)"

static bool
shows_set(Image *image, const PvFigure *figure, double x, double y)
{
    return get_distance(get_pixel_in_view(image, figure, x, y),
                        to_pixel(pv_linear_get_fill(figure, true))) <= 6;
}

static void
test_formats(void)
{
    g_autoptr(PvResult) result = solve(STAR "; with dpi = 72");
    const PvFigure page = pv_page_make(result, 1);

    for (PvFormat format = 0; format < PV_N_FORMATS; format++) {
        g_autoptr(Image) image = render(result, format, 72);

        g_assert_true(shows_set(image, &page, 2, 1.5));
        g_assert_true(shows_set(image, &page, 1.5, -2));
        g_assert_false(shows_set(image, &page, 2.5, -1));
    }
}

static void
test_deep_zoom(void)
{
    g_autoptr(PvResult) result = solve(STAR);
    const double step = 0x1p-42;
    const PvView tip = {{4 - 16 * step, 4 + 16 * step}, {3 - 16 * step, 3 + 16 * step}};
    const PvFigure figure = make_figure(result, tip, 400, 400);
    g_autoptr(Image) image = render_canvas(&figure);

    g_assert_true(shows_set(image, &figure, 4 - 12 * step, 3 - 9 * step));
    g_assert_false(shows_set(image, &figure, 4 - 12 * step, 3 - 3 * step));
    g_assert_false(shows_set(image, &figure, 4 + 4 * step, 3 + 3 * step));
}

static bool
has_key(const char *text, const char *words)
{
    g_autoptr(PvResult) result = solve(text);
    const PvFigure figure = make_canvas(result, 600, 500);
    g_autoptr(GArray) keys = pv_figure_list_keys(&figure);
    g_autoptr(Image) image = render_canvas(&figure);

    for (guint i = 0; i < keys->len; i++)
        if (strstr(g_array_index(keys, PvKey, i).text, words) != NULL)
            return g_array_index(keys, PvKey, i).is_listed;
    return false;
}

static void
test_legends(void)
{
    g_assert_true(has_key(STAR, "Krawczyk (far out)"));
    g_assert_true(has_key(STAR "; with points", "corner solution"));
    g_assert_true(has_key(STAR "; with solutions = tolerable", "tolerable"));
    g_assert_true(has_key(STAR "; with solutions = controllable", "no solution"));
    g_assert_true(has_key("linear matrix([-1,1], 0; 0, 1) x = vector(1, 1)", "breaks down"));
    g_assert_true(has_key("linear matrix(2, 1; 1, 3) x = vector(1, 1)", "equations"));
    g_assert_true(has_key("linear matrix([1,2]) x = vector([1,2])", "solution set"));
    g_assert_true(has_key(BAND(4), "projected along"));
    g_assert_true(has_key(BAND(20), "Hansen"));
}

/* Each face of a cube is made of four cells, and hides those behind it. */
static void
test_solid(void)
{
    g_autoptr(PvResult) result = solve(CUBE);

    for (guint turn = 0; turn < 4; turn++) {
        PvFigure figure = make_canvas(result, 500, 500);
        figure.camera = (PvCamera){30 + 90.0 * turn, turn % 2 == 0 ? 25 : -25, 1, false};

        const PvFigure part = pv_figure_get_part(&figure, 0);
        const PvSpace space = pv_space_make(&part, 1);
        g_autoptr(Image) image = render_canvas(&figure);
        guint32 colors[3] = {0};

        for (guint i = 0; i < 3 * 4; i++) {
            const guint axis = i / 4;
            PvInterval box[3];
            PvBrick brick;

            box[axis] = pv_point(copysign(1, space.eye.at[axis]));
            box[(axis + 1) % 3] = pv_point(i & 1 ? 0.5 : -0.5);
            box[(axis + 2) % 3] = pv_point(i & 2 ? 0.5 : -0.5);
            g_assert_true(pv_space_place(&space, box, &brick));

            const PvSpot spot = pv_space_project(&space, brick.lo);
            const guint32 color =
                get_pixel(image, (int)(part.plot.x + spot.x), (int)(part.plot.y + spot.y));
            g_assert_true(i % 4 == 0 || color == colors[axis]);
            colors[axis] = color;
        }
        for (guint axis = 0; axis < 3; axis++)
            g_assert_cmphex(colors[axis], !=, colors[(axis + 1) % 3]);
    }
}

static void
check_description(const PvFigure *part, double x, double y, const char *wanted)
{
    const PvSheet sheet = pv_sheet_make(part, NULL);
    g_autoptr(GString) name = g_string_new(NULL);

    g_free(pv_figure_get_drawing(part)->describe(part, pv_sheet_place_x(&sheet, pv_point(x)).lo,
                                                 pv_sheet_place_y(&sheet, pv_point(y)).lo, name));
    g_assert_cmpstr(name->str, ==, wanted);
}

static void
test_descriptions(void)
{
    g_autoptr(PvResult) result = solve(STAR "; with points");
    const PvFigure figure = make_figure(result, result->view, 500, 400);
    const PvFigure part = pv_figure_get_part(&figure, 0);

    check_description(&part, 3, 2.25, "A solution");
    check_description(&part, 3, -1, "Not a solution");
    check_description(&part, 4, -1, "Hull");
    check_description(&part, 5, -1, "Elimination");
    check_description(&part, 4, 3, "Extreme solution");
}

static void
test_steps(void)
{
    static const char *const texts[] = {STAR "; with method = hull, steps",
                                        CUBE "; with method = krawczyk, steps"};

    for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(PvResult) result = solve(texts[i]);
        const guint count = pv_steps_get_count(result->steps);
        PvFigure figure = make_canvas(result, 600, 500);
        g_autoptr(GBytes) deck = pv_export_steps_pdf(result, 1, count, NULL, NULL);

        g_assert_nonnull(deck);
        figure.step = 1;
        const cairo_rectangle_t plot = pv_figure_get_plot(&figure);
        for (; figure.step <= count; figure.step++)
            g_assert_cmpfloat(pv_figure_get_plot(&figure).height, ==, plot.height);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/linear/formats", test_formats);
    g_test_add_func("/linear/deep-zoom", test_deep_zoom);
    g_test_add_func("/linear/legends", test_legends);
    g_test_add_func("/linear/solid", test_solid);
    g_test_add_func("/linear/descriptions", test_descriptions);
    g_test_add_func("/linear/steps", test_steps);
    return g_test_run();
}
