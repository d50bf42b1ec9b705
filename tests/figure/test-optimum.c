/* The pictures of `minimize` and `maximize`. */
#include "tests/figure/readers.h"
#include "ui/figure/deck.h"
#include "ui/figure/optimum.h"

#define BOWL "x, y in [-4, 4]; minimize (x - 1)^2 + (y - 1)^2; x + y >= -3\n"
#define PARABOLA "x in [0, 4]; minimize (x - 0.5)^2; with method = basic, tol = 0.001\n"

static bool
pick_at(const PvFigure *figure, double x, double y, PvPick *pick)
{
    const cairo_rectangle_t plot = pv_figure_get_plot(figure);
    const PvView view = figure->view;

    pv_pick_clear(pick);
    return pv_figure_pick(figure, plot.x + plot.width * (x - view.x.lo) / pv_interval_width(view.x),
                          plot.y + plot.height * (view.y.hi - y) / pv_interval_width(view.y), pick);
}

static void
test_enclosures_on_the_graph(void)
{
    g_autoptr(PvResult) result = solve(PARABOLA "with view = ([0, 4], [-1, 14])");
    PvFigure figure = make_canvas(result, 500, 400);

    for (figure.theme = PV_THEME_LIGHT; figure.theme <= PV_THEME_DARK; figure.theme++) {
        g_autoptr(Image) image = render_canvas(&figure);

        /* On [2, 4] the enclosure is [2.25, 12.25]. */
        assert_color(get_pixel_in_view(image, &figure, 2.5, 11.5),
                     pv_figure_get_verdict_color(&figure, PV_BOX_BOUND));
        assert_color(get_pixel_in_view(image, &figure, 2.5, 13), pv_figure_get_inks(&figure).paper);
        assert_color(get_pixel_in_view(image, &figure, 3, 1.5), pv_figure_get_inks(&figure).paper);
    }
}

static void
test_picking(void)
{
    g_autoptr(PvResult) result = solve(BOWL "with method = basic, tol = 0.01, steps");
    PvFigure figure = make_canvas(result, 500, 500);
    g_auto(PvPick) pick = {0};

    g_assert_true(pick_at(&figure, 3.5, 3.5, &pick));
    g_assert_cmpint(pick.note.verdict, ==, PV_BOX_BOUND);
    g_assert_true(pv_interval_contains(pick.box[0], 3.5) && pv_interval_contains(pick.box[1], 3.5));
    g_assert_cmpfloat(pick.note.values.lo, >, pick.bounds.hi);

    figure.step = 1;
    g_assert_true(pick_at(&figure, 3.5, 3.5, &pick));
    g_assert_cmpint(pick.note.verdict, ==, PV_BOX_WAITING);
    figure.view = (PvView){{-8, 8}, {-8, 8}};
    g_assert_false(pick_at(&figure, 6, 6, &pick));
}

static int
get_brightness(Image *image, const PvFigure *figure, double x, double y)
{
    return (int)(get_pixel_in_view(image, figure, x, y) >> 8 & 0xff);
}

/* The marker stands where the optimiser is, and the better side has more ink. */
static void
test_projection(void)
{
    g_autoptr(PvResult) result = solve("x, y, z in [-4, 4]; maximize -(x - 1)^2 - (y + 2)^2 - z^2");
    const PvFigure figure = make_canvas(result, 500, 500);
    g_autoptr(Image) image = render_canvas(&figure);
    g_auto(PvPick) pick = {0};

    assert_color(get_pixel_in_view(image, &figure, 1, -2),
                 pv_figure_get_root_color(&figure, PV_ROOT_UNIQUE));
    g_assert_false(pick_at(&figure, 1, -2, &pick));
    g_assert_cmpint(get_brightness(image, &figure, 1.5, -2), <,
                    get_brightness(image, &figure, -3.9, 3.9) - 40);
}

static void
test_verdicts_differ(void)
{
    static const char *const texts[] = {PARABOLA, PARABOLA "with palette = grey",
                                        PARABOLA "with palette = classic"};

    for (gsize i = 0; i < 2 * G_N_ELEMENTS(texts); i++) {
        g_autoptr(PvResult) result = solve(texts[i / 2]);
        const PvFigure figure = {.result = result, .theme = i % 2};

        for (PvBoxVerdict a = 0; a < PV_BOX_WAITING; a++)
            for (PvBoxVerdict b = 0; b < a; b++)
                g_assert_cmpint(get_distance(to_pixel(pv_figure_get_verdict_color(&figure, a)),
                                             to_pixel(pv_figure_get_verdict_color(&figure, b))),
                                >=, 15);
    }
}

static void
test_formats(void)
{
    g_autoptr(PvResult) result = solve(BOWL "with width = 3 in, dpi = 100");
    const PvFigure page = pv_export_get_figure(result, PV_FORMAT_PNG);
    const cairo_rectangle_t plot = pv_figure_get_plot(&page);
    const int x = (int)((plot.x + plot.width * 5 / 8) * 100 / 72);
    const int y = (int)((plot.y + plot.height * 3 / 8) * 100 / 72);

    for (PvFormat format = 0; format < PV_N_FORMATS; format++) {
        g_autoptr(GBytes) file = export_figure(result, format);
        g_autoptr(Image) image = render_file(file, format, 100);

        assert_color(get_pixel(image, x, y), pv_figure_get_root_color(&page, PV_ROOT_UNIQUE));
        if (format == PV_FORMAT_SVG) {
            assert_contains(file, "inkscape:label=\"level curves\"");
            assert_contains(file, ">unique local minimiser<");
            assert_contains(file, ">breaks a constraint<");
        }
    }
}

static void
test_deck(void)
{
    g_autoptr(PvResult) result = solve(PARABOLA "with steps");
    g_autoptr(GBytes) deck = pv_export_steps_pdf(result, 1, 8, NULL, NULL);
    g_autoptr(GBytes) words = pipe_through("pdftotext - -", deck);

    assert_contains(words, "Better point");
    assert_contains(words, "Step 8");
}

static void
test_awkward_problems(void)
{
    static const char *const texts[] = {
        "minimize x; x^2 < -1",
        "x in [0, 1]; minimize 3",
        "x in [-1, 1]; maximize 1/x",
        "x in [-inf, inf]; minimize exp(x)",
        "integer n; n in [0, 9]; minimize (n - 2.4)^2",
        "x in {[-3, -1], [1, 2]}; y in [1, 1]; minimize x y",
        "x, y in [-1, 1]; minimize sqrt(x) + exp(1000y)",
        "x, y in [-1e300, 1e300]; minimize |x| + |y|",
        "x, y, z in [0, 1]; minimize x; x + y + z > 4",
    };

    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autofree char *text = g_strconcat(texts[i], "; with steps", NULL);
        g_autoptr(PvResult) result = solve(text);
        const guint count = pv_steps_get_count(result->steps);
        PvFigure figure = make_canvas(result, 260, 240);

        for (guint share = 0; share <= 3; share++) {
            figure.step = count * share / 3;
            pv_result_find_step_view(result, figure.step, &figure.view);
            g_autoptr(Image) image = render_canvas(&figure);
            g_assert_cmpint(cairo_surface_status(image), ==, CAIRO_STATUS_SUCCESS);
            g_assert_true(pv_interval_is_bounded(figure.view.y));
        }
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/optimum/enclosures-on-the-graph", test_enclosures_on_the_graph);
    g_test_add_func("/optimum/picking", test_picking);
    g_test_add_func("/optimum/projection", test_projection);
    g_test_add_func("/optimum/verdicts-differ", test_verdicts_differ);
    g_test_add_func("/optimum/formats", test_formats);
    g_test_add_func("/optimum/deck", test_deck);
    g_test_add_func("/optimum/awkward-problems", test_awkward_problems);
    return g_test_run();
}
