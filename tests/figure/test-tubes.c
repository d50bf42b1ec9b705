#include <string.h>

#include "core/interval/decimal.h"
#include "tests/figure/readers.h"
#include "ui/figure/page.h"
#include "ui/figure/tube-parts.h"

#define ROTATION "t in [0, 6]; x' = -y; y' = x; x(0) in [0.9, 1.1]; y(0) in [-0.1, 0.1]; "
#define RICCATI "t in [0, 3]; y' = t^2 + y^2; y(0) = 0; "

static int
get_tint(Image *image, const PvFigure *figure, double x, double y)
{
    return get_distance(get_pixel_in_view(image, figure, x, y),
                        to_pixel(pv_figure_get_inks(figure).paper));
}

static PvFigure
make_view(PvResult *result, PvView view)
{
    PvFigure figure = make_canvas(result, 500, 400);
    figure.view = view;
    return figure;
}

static PvFigure
make_home(PvResult *result)
{
    return make_view(result, result->view);
}

/* e^t lies under ink at every zoom, and only there. */
static void
test_thin_tube(void)
{
    g_autoptr(PvResult) result = solve("t in [0, 1]; y' = y; y(0) = 1");
    for (int digits = 0; digits <= 8; digits += 4) {
        const double radius = 0.3 * pow(10, -digits);
        const PvView view = {{0.5 - radius, 0.5 + radius},
                             {exp(0.5) - 3 * radius, exp(0.5) + 3 * radius}};
        const PvFigure figure = make_view(result, view);
        g_autoptr(Image) image = render_canvas(&figure);
        for (int i = -9; i <= 9; i++) {
            const double t = 0.5 + i * radius / 10;
            g_assert_cmpint(get_tint(image, &figure, t, exp(t)), >, 80);
            g_assert_cmpint(get_tint(image, &figure, t, exp(t) - 0.2 * radius), ==, 0);
        }
    }
}

/* No column may fall between the peaks. */
static void
test_fast_oscillation(void)
{
    g_autoptr(PvResult) result =
        solve("t in [0, 200pi]; y'' = -y; y(0) = 0; y'(0) = 1; with axes = (t, y)");
    const PvFigure figure = make_figure(result, (PvView){{0, 200 * G_PI}, {-2, 2}}, 100, 100);
    g_autoptr(Image) image = render_canvas(&figure);
    for (int t = 50; t < 600; t += 37) {
        g_assert_cmpint(get_tint(image, &figure, t, 0.9), >, 30);
        g_assert_cmpint(get_tint(image, &figure, t, -0.9), >, 30);
        g_assert_cmpint(get_tint(image, &figure, t, 1.15), ==, 0);
    }
}

static void
test_blow_up(void)
{
    g_autoptr(PvResult) result = solve(RICCATI);
    const PvFigure figure = make_home(result);
    g_assert_cmpfloat(figure.view.y.hi, >, 3);
    g_assert_cmpfloat(figure.view.y.hi, <, 20);
    g_assert_cmpfloat(figure.view.x.hi, ==, 3);
    g_autoptr(GBytes) file = export_figure(result, PV_FORMAT_SVG);
    assert_contains(file, "proof ends");
    assert_contains(file, "not proved");
}

static void
test_existence_is_not_hatched(void)
{
    g_autoptr(PvResult) result =
        solve("t in [0, 1]; y' = sqrt(|y|); y(0) = 0; with method = picard");
    g_autoptr(GBytes) file = export_figure(result, PV_FORMAT_SVG);
    assert_contains(file, "uniqueness ends");
    g_assert_false(contains(file, "not proved", strlen("not proved")));
}

static void
test_phase_plane(void)
{
    g_autoptr(PvResult) turned = solve(ROTATION "with axes = (x, y)");
    g_autoptr(PvResult) wrapped = solve(ROTATION "with axes = (x, y), lohner = off, order = 4");
    const PvView view = {{-2, 2}, {-2, 2}};
    const PvFigure figures[] = {make_view(turned, view), make_view(wrapped, view)};
    for (gsize i = 0; i < G_N_ELEMENTS(figures); i++) {
        g_autoptr(Image) image = render_canvas(&figures[i]);
        for (int j = 3; j < 25; j++) {
            const double t = 0.2 * j;
            g_assert_cmpint(get_tint(image, &figures[i], 1.08 * cos(t), 1.08 * sin(t)), >, 10);
        }
        g_assert_cmpint(get_tint(image, &figures[i], -1.3, -0.3) > 0, ==, i == 1);
    }
}

/* Y0 = [0, t] holds Y1 = [t^3/3, 2t^3/3]. */
static void
test_nested_tubes(void)
{
    g_autoptr(PvResult) result =
        solve("t in [0, 0.5]; y' = t^2 + y^2; y(0) = 0; y(t) in [0, t]; with steps");
    PvFigure figure = make_view(result, (PvView){{0, 0.5}, {-0.1, 0.6}});
    PvIndices iterates = {0};
    while (iterates.end < 2 && figure.step < pv_steps_get_count(result->steps)) {
        figure.step++;
        iterates = pv_figure_get_iterates(&figure);
    }
    g_autoptr(Image) image = render_canvas(&figure);
    g_assert_cmpint(get_tint(image, &figure, 0.3, 0.45), ==, 0);
    g_assert_cmpint(get_tint(image, &figure, 0.45, 0.25), >, 10);
    g_assert_cmpint(get_tint(image, &figure, 0.49, 0.059), >, get_tint(image, &figure, 0.45, 0.25));
}

static char *
hover(const PvFigure *figure, double x, double y)
{
    const PvFigure part = pv_figure_get_part(figure, 0);
    const PvSheet sheet = pv_sheet_make(&part, NULL);
    const PvPhasePoint at = pv_sheet_map(&sheet, x, y);
    PvMoment moment;
    if (!pv_figure_pick_moment(figure, part.plot.x + at.x, part.plot.y + at.y, &moment))
        return NULL;
    GString *text = g_string_new(NULL);
    g_autofree char *bounds = pv_moment_describe(&moment, figure, text);
    g_string_append_printf(text, ": %s", bounds);
    return g_string_free(text, FALSE);
}

static void
test_hover(void)
{
    g_autoptr(PvResult) riccati = solve(RICCATI);
    const PvFigure time = make_home(riccati);
    g_autofree char *proved = hover(&time, 1.501, 1);
    g_assert_cmpstr(proved, ==, "At t = 1.5: y ∈ [1.51744, 1.51745]");
    g_assert_null(hover(&time, 2.5, 1));

    g_autoptr(PvResult) rotation = solve(ROTATION "with axes = (x, y)");
    const PvFigure phase = make_home(rotation);
    g_autofree char *near = hover(&phase, 1.05 * cos(2.25), 1.05 * sin(2.25));
    g_assert_true(g_str_has_prefix(near, "At t = 2.2"));
    g_assert_null(hover(&phase, 0, 0));
}

/* The solutions of Talbot's third problem, as tubes from their start values. */
static PvResult *
make_two_solutions(void)
{
    static const double slopes[] = {-10.846899019389452, -0.54935272877527082};
    g_autoptr(PvProblem) problem = pv_problem_parse(
        "x in [0, 1]; y'' = exp(-y); y(0) = 0; y(1) = 0; y'(0) in [-12, 0]", -1, NULL, NULL);
    PvResult *result = pv_result_new(problem);
    PvTubes *tubes = pv_tubes_new();

    result->answer = &tubes->base;
    result->roots = pv_roots_new(1);
    for (gsize i = 0; i < G_N_ELEMENTS(slopes); i++) {
        g_autofree char *text = g_strdup_printf(
            "x in [0, 1]; y'' = exp(-y); y(0) = 0; y'(0) = %s +- 1e-9; with method = taylor",
            pv_decimal_round_trip(slopes[i]).text);
        g_autoptr(PvResult) shot = solve(text);
        const PvInterval box = {slopes[i] - 1e-9, slopes[i] + 1e-9};
        g_ptr_array_add(tubes->tubes, pv_tube_dup(pv_tubes_get(pv_result_get_tubes(shot), 0)));
        pv_roots_add(result->roots, (PvRoot){.status = PV_ROOT_UNIQUE, .box = &box});
    }
    result->view = pv_result_get_home_view(result);
    return result;
}

static void
test_boundary_values(void)
{
    g_autoptr(PvResult) result = make_two_solutions();
    PvFigure figure = make_home(result);
    g_autoptr(GArray) keys = pv_figure_list_keys(&figure);
    g_assert_cmpuint(keys->len, ==, 2);
    g_assert_true(g_str_has_prefix(g_array_index(keys, PvKey, 1).text, "2: y ± "));
    for (guint i = 0; i < keys->len; i++) {
        const PvBundle bundle = pv_result_get_bundle(result, i);
        const double error = pv_bundle_bound_error(&bundle, 0);
        g_assert_cmpfloat(error, <, 1e-8);
        for (int j = 0; j <= 20; j++)
            g_assert_cmpfloat(pv_interval_width(pv_bundle_enclose(&bundle, 0, pv_point(j / 20.0))),
                              <=, 2.001 * error);
    }
    g_autofree char *lower = hover(&figure, 0.5, -3.5);
    g_assert_true(g_str_has_prefix(lower, "Solution 1 at x = 0.5: y ∈ [-4.091"));

    g_autoptr(Image) both = render_canvas(&figure);
    figure.chosen_root = 2;
    g_autoptr(Image) chosen = render_canvas(&figure);
    g_assert_cmpint(get_tint(chosen, &figure, 0.5, -4.0915), <,
                    get_tint(both, &figure, 0.5, -4.0915));
    g_assert_cmpint(get_tint(chosen, &figure, 0.5, -0.1405), >, 150);
}

static void
test_formats(void)
{
    g_autoptr(PvResult) result =
        solve("t in [0, 2]; y'' = 0; y(0) in [1, 2]; y'(0) = -1; with dpi = 72");
    const PvFigure page = pv_page_make(result, 1);
    for (PvFormat format = 0; format < PV_N_FORMATS; format++) {
        g_autoptr(Image) image = render(result, format, 72);
        g_assert_cmpint(get_tint(image, &page, 0.5, 1), >, 20);
        g_assert_cmpint(get_tint(image, &page, 0.5, 0), ==, 0);
    }
}

/* Every picture is drawn, however little is proved or however far it reaches. */
static void
test_odd_cases(void)
{
    static const char *const texts[] = {
        "t in [0, 1]; y' = 1/y; y(0) = 0",
        "t in [0, 1]; y' = 0; y(0) = 0; with palette = grey",
        "t in [0, 700]; y' = y; y(0) = 1; with palette = classic",
        "t in [-2, 2]; x' = x^2; y' = 1; x(0) = 1; y(0) = 0; with axes = (x, y)",
        ROTATION "with axes = (y, x), step = 2",
        ROTATION "with axes = (x, y), view = ([1, 1 + 1e-13], [0, 1e-13])",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(PvResult) result = solve(texts[i]);
        g_autoptr(GBytes) file = export_figure(result, PV_FORMAT_SVG);
        g_assert_cmpuint(g_bytes_get_size(file), <, 500000);
        g_assert_false(contains(file, " nan", 4));
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tubes/thin", test_thin_tube);
    g_test_add_func("/tubes/fast-oscillation", test_fast_oscillation);
    g_test_add_func("/tubes/blow-up", test_blow_up);
    g_test_add_func("/tubes/phase-plane", test_phase_plane);
    g_test_add_func("/tubes/nested", test_nested_tubes);
    g_test_add_func("/tubes/hover", test_hover);
    g_test_add_func("/tubes/boundary-values", test_boundary_values);
    g_test_add_func("/tubes/formats", test_formats);
    g_test_add_func("/tubes/odd-cases", test_odd_cases);
    g_test_add_func("/tubes/existence-is-not-hatched", test_existence_is_not_hatched);
    return g_test_run();
}
