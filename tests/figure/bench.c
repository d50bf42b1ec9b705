/* Prints how long large pavings take to draw and to export, as a Markdown table. */

#include "tests/figure/fixture.h"
#include "ui/figure/export.h"

#define ROUNDS 7

typedef struct {
    const char *name;
    const char *text;
} Case;

static const Case cases[] = {
    {"ring", "x, y in [-5, 5]; 9 <= x^2 + y^2 <= 16; with eps = 0.0002"},
    {"waves", "x, y in [-12, 12]; sin(x y) >= 0.1; with eps = 0.05"},
    {"dense waves", "x, y in [-20, 20]; sin(x y) >= 0.1; with eps = 0.02"},
    {"dense waves", "x, y in [-20, 20]; sin(x y) >= 0.1; with eps = 0.003"},
    {"ball, projected",
     "x, y, z in [-2, 2]; x^2 + y^2 + z^2 <= 3; with eps = 0.02, show = projection"},
    {"ball, sliced", "x, y, z in [-2, 2]; x^2 + y^2 + z^2 <= 3; with slice = (z = 0.5)"},
    {"ball, solid", "x, y, z in [-2, 2]; x^2 + y^2 + z^2 <= 3; with eps = 0.02"},
    {"ball, cubes", "x, y, z in [-2, 2]; x^2 + y^2 + z^2 <= 3; with eps = 0.25, outlines, cutaway"},
    {"gyroid, solid", "x, y, z in [-4, 4]; sin x cos y + sin y cos z + sin z cos x >= 0.5"},
    {"graph", "x in [-10, 10]; tan(x) >= x sin(x)"},
};

static double
get_milliseconds(void)
{
    return (double)g_get_monotonic_time() / 1000;
}

static void
print_canvas(PvResult *result)
{
    const PvFigure figure = make_canvas(result, 1280, 800);
    double best = INFINITY;

    for (int round = 0; round < ROUNDS; round++) {
        const double start = get_milliseconds();
        cairo_surface_destroy(pv_figure_render_set(&figure, 0, 1, NULL));
        best = fmin(best, get_milliseconds() - start);
    }
    g_print(" %.0f ms |", best);
}

/* The slowest of the points along a diagonal. */
static void
print_pick(PvResult *result)
{
    const PvFigure figure = make_canvas(result, 1280, 800);
    double worst = 0;

    for (int step = 0; step < 800; step += 5) {
        double best = INFINITY;

        for (int round = 0; round < ROUNDS; round++) {
            const double start = get_milliseconds();
            g_auto(PvPick) pick = {0};

            pv_figure_pick(&figure, 1.6 * step, step, &pick);
            best = fmin(best, get_milliseconds() - start);
        }
        worst = fmax(worst, best);
    }
    g_print(" %.2f ms |", worst);
}

static void
print_export(PvResult *result, PvFormat format)
{
    double best = INFINITY;
    gsize size = 0;

    for (int round = 0; round < ROUNDS; round++) {
        const double start = get_milliseconds();
        g_autoptr(GBytes) file = pv_export_figure(result, format, NULL, NULL);
        best = fmin(best, get_milliseconds() - start);
        size = g_bytes_get_size(file);
    }
    g_print(" %.0f ms, %.0f kB |", best, (double)size / 1000);
}

int
main(void)
{
    g_print(
        "| Paving | Boxes | Canvas, 1280x800 | Pick | PDF | SVG |\n|---|---|---|---|---|---|\n");
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PvResult) result = solve(cases[i].text);

        g_print("| %s | %" G_GUINT64_FORMAT " |", cases[i].name,
                pv_paving_get_total(pv_result_get_paving(result, 0)));
        print_canvas(result);
        print_pick(result);
        print_export(result, PV_FORMAT_PDF);
        print_export(result, PV_FORMAT_SVG);
        g_print("\n");
    }
    return 0;
}
