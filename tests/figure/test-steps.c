#include <glib/gstdio.h>

#include "tests/figure/readers.h"
#include "ui/figure/convergence.h"
#include "ui/figure/deck.h"
#include "ui/figure/standing.h"

#define NEWTON "x in [1, 2]; solve x^2 = 2; with method = newton, steps"

static PvFigure
make_step_canvas(PvResult *result, guint step)
{
    PvFigure figure = make_canvas(result, 600, 500);

    figure.step = step;
    g_assert_true(pv_result_find_step_view(result, step, &figure.view));
    return figure;
}

static PvColor
tint(PvColor ground, PvColor color)
{
    return pv_color_mix(ground, color, 0.16);
}

/* From (1.5, 0.25) with slopes in [2, 4], so that N(X) = [1.375, 1.4375]. */
static void
test_newton(void)
{
    g_autoptr(PvResult) result = solve(NEWTON);
    PvFigure figure = make_step_canvas(result, 2);
    const PvAccents accents = pv_figure_get_accents(&figure);
    g_autoptr(Image) image = render_canvas(&figure);

    assert_color(get_pixel_in_view(image, &figure, 1.38, 0), accents.image);
    assert_color(get_pixel_in_view(image, &figure, 1.432, 0), accents.image);
    assert_color(get_pixel_in_view(image, &figure, 1.5, 0.25), accents.image);
    assert_color(get_pixel_in_view(image, &figure, 1.98, 1.35),
                 tint(accents.cleared, accents.image));
    assert_color(get_pixel_in_view(image, &figure, 1.02, -1.5),
                 tint(accents.cleared, accents.image));
    assert_color(get_pixel_in_view(image, &figure, 1.98, 1.1), accents.cleared);
    assert_color(get_pixel_in_view(image, &figure, 1.1, -1.5), accents.cleared);
}

/* The pieces of N(X) are unbounded, and the cone is as steep as it gets at the deepest zoom. */
static void
test_split(void)
{
    g_autoptr(PvResult) result =
        solve("x in [-3, 3]; solve x^2 = 2; with method = newton, step = 2");
    PvFigure figure = make_step_canvas(result, 2);
    const PvColor blue = pv_figure_get_accents(&figure).image;
    g_autoptr(Image) image = render_canvas(&figure);

    assert_color(get_pixel_in_view(image, &figure, -3.2, 0), blue);
    assert_color(get_pixel_in_view(image, &figure, 0.4, 0), blue);
    g_assert_cmpint(get_distance(get_pixel_in_view(image, &figure, 0.2, 0), to_pixel(blue)), >, 50);

    figure.view = (PvView){{2, 2 + 1e-13}, {-1e-300, 1e-300}};
    g_autoptr(Image) deep = render_canvas(&figure);
    assert_color(get_pixel_in_view(deep, &figure, 2 + 2e-14, 0), blue);
}

static void
test_formats(void)
{
    g_autoptr(PvResult) result = solve(NEWTON ", step = 2");
    g_autoptr(GBytes) svg = export_figure(result, PV_FORMAT_SVG);
    g_autoptr(GBytes) tikz = export_figure(result, PV_FORMAT_TIKZ);
    g_autoptr(GBytes) pdf = typeset("figure.tex", tikz);
    g_autoptr(GBytes) words = pipe_through("pdftotext - -", pdf);

    assert_contains(svg, "slope 4");
    assert_contains(svg, "Step 2");
    assert_contains(words, "slope 2");
    assert_contains(words, "midpoint");
    assert_contains(words, "exactly one root");
}

static void
test_views(void)
{
    g_autoptr(PvResult) result = solve(NEWTON);
    const guint count = pv_steps_get_count(result->steps);
    PvView views[2];

    for (guint number = 1; number <= count; number++) {
        const PvInterval box = *pv_steps_get(result->steps, number)->box;

        g_assert_true(pv_result_find_step_view(result, number, views));
        g_assert_true(pv_interval_is_interior(box, views->x));
        g_assert_cmpfloat(pv_interval_width(views->x), <, fmax(5 * pv_interval_width(box), 1e-13));
        g_assert_true(pv_interval_equal(pv_side_make_showable(views->x), views->x));
        g_assert_true(pv_interval_is_interior(pv_point(0), views->y));
    }
    g_assert_false(pv_result_find_step_view(result, count + 1, views));

    /* A cut in two does not move it. */
    g_autoptr(PvResult) paving = solve("x, y in [-2, 2]; x^2 + y^2 < 2; with eps = 1, steps");
    g_assert_true(pv_result_find_step_view(paving, 1, &views[0]));
    g_assert_true(pv_result_find_step_view(paving, 9, &views[1]));
    g_assert_cmpmem(&views[0], sizeof(PvView), &views[1], sizeof(PvView));
}

static void
test_paving(void)
{
    g_autoptr(PvResult) result =
        solve("x, y in [-4, 4]; x^2 + y^2 < 9; with method = natural, eps = 1, steps");
    const PvFigure first = make_step_canvas(result, 1);
    const PvFigure last = make_step_canvas(result, pv_steps_get_count(result->steps));
    const cairo_rectangle_t plots[] = {pv_figure_get_plot(&first), pv_figure_get_plot(&last)};
    g_autoptr(Image) before = render_canvas(&first);
    g_autoptr(Image) after = render_canvas(&last);
    g_auto(PvPick) pick = {0};

    assert_color(get_pixel_in_view(before, &first, 0.5, 0.5),
                 pv_figure_get_accents(&first).waiting);
    assert_color(get_pixel_in_view(after, &last, 0.5, 0.5),
                 pv_figure_get_class_color(&last, 0, PV_CLASS_INSIDE));
    assert_color(get_pixel_in_view(after, &last, 3.5, 3.5),
                 pv_figure_get_class_color(&last, 0, PV_CLASS_OUTSIDE));
    assert_color(get_pixel_in_view(after, &last, 2.2, 0.5),
                 pv_figure_get_class_color(&last, 0, PV_CLASS_UNDECIDED));
    g_assert_cmpmem(&plots[0], sizeof *plots, &plots[1], sizeof *plots);
    g_assert_false(pv_figure_pick(&first, 300, 250, &pick));
}

static bool
is_covered(const PvStanding *standing, PvPatch root)
{
    for (PvFate fate = 0; fate < PV_N_FATES; fate++) {
        for (guint i = 0; i < standing->parts[fate]->len; i++) {
            const PvPatch part = g_array_index(standing->parts[fate], PvPatch, i);
            if (!pv_interval_is_empty(pv_interval_intersect(part.x, root.x)) &&
                !pv_interval_is_empty(pv_interval_intersect(part.y, root.y)))
                return true;
        }
    }
    return false;
}

/* The legend calls the bare ground "no solution". */
static void
test_no_root_on_the_ground(void)
{
    static const char *const methods[] = {"auto", "bisection", "newton", "krawczyk",
                                          "gauss-seidel"};

    for (gsize i = 0; i < G_N_ELEMENTS(methods); i++) {
        g_autofree char *text = g_strconcat("x, y in [-2, 2]; solve x^2 + y^2 = 2; y = sin(3x)\n"
                                            "with steps, eps = 0.01, method = ",
                                            methods[i], NULL);
        g_autoptr(PvResult) result = solve(text);
        PvFigure part = make_step_canvas(result, 1);

        part.plot = pv_figure_get_plot(&part);
        g_assert_cmpuint(pv_roots_get_length(result->roots), >=, 2);
        for (; part.step <= pv_steps_get_count(result->steps); part.step++) {
            const PvSheet sheet = pv_sheet_make(&part, NULL);
            g_auto(PvStanding) standing = pv_standing_collect(&sheet, PV_EMPTY);

            for (guint j = 0; j < pv_roots_get_length(result->roots); j++)
                g_assert_true(is_covered(
                    &standing, pv_sheet_place(&sheet, pv_roots_get(result->roots, j).box)));
        }
    }
}

static void
test_deck(void)
{
    g_autoptr(PvResult) result = solve(NEWTON ", dpi = 30");
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) pdf = pv_export_steps_pdf(result, 2, 4, NULL, &error);
    g_assert_no_error(error);

    g_autoptr(GBytes) facts = pipe_through("pdfinfo -", pdf);
    g_autoptr(GBytes) words = pipe_through("pdftotext -f 3 - -", pdf);
    assert_contains(facts, "Pages:           3\n");
    assert_contains(facts, "pavior-problem-1:");
    assert_contains(words, "Step 4");

    g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
    g_autofree char *path = g_build_filename(folder, "talk.png", NULL);
    g_autofree char *written = g_build_filename(folder, "talk-003.png", NULL);
    g_assert_true(pv_export_steps_save_pngs(result, path, 3, 3, NULL, NULL));
    g_assert_cmpint(g_remove(written), ==, 0);
    g_assert_cmpint(g_rmdir(folder), ==, 0);

    g_assert_null(pv_export_steps_pdf(result, 1, 999, NULL, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT);
}

/* The row of the lowest pixel of the curve in a column. */
static int
find_curve(Image *image, int x, PvColor color)
{
    int y = cairo_image_surface_get_height(image) - 1;

    while (y > 0 && get_distance(get_pixel(image, x, y), to_pixel(color)) > 40)
        y--;
    return y;
}

static void
test_convergence(void)
{
    g_autoptr(PvResult) result = solve(NEWTON);
    g_autoptr(Image) image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 400, 200);
    const PvColor blue = pv_figure_get_accents(&(PvFigure){0}).image;
    cairo_t *cr = cairo_create(image);
    PvPen *pen = pv_pen_new_for_cairo(cr);

    pv_convergence_draw(
        &(PvFigure){.result = result, .width = 400, .height = 200, .font_size = 13, .aspect = 1},
        pen);
    pv_pen_free(pen);
    cairo_destroy(cr);
    cairo_surface_flush(image);

    /* It falls ever faster. */
    const int rows[] = {find_curve(image, 90, blue), find_curve(image, 180, blue),
                        find_curve(image, 270, blue)};
    g_assert_cmpint(rows[0], >, 0);
    g_assert_cmpint(rows[1], >, rows[0]);
    g_assert_cmpint(rows[2] - rows[1], >, 3 * (rows[1] - rows[0]) / 2);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/steps/newton", test_newton);
    g_test_add_func("/steps/split", test_split);
    g_test_add_func("/steps/formats", test_formats);
    g_test_add_func("/steps/views", test_views);
    g_test_add_func("/steps/paving", test_paving);
    g_test_add_func("/steps/no-root-on-the-ground", test_no_root_on_the_ground);
    g_test_add_func("/steps/deck", test_deck);
    g_test_add_func("/steps/convergence", test_convergence);
    return g_test_run();
}
