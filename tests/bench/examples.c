/* How long the slowest examples take from their text to a finished picture. */
#include <gio/gio.h>

#include "core/run/job.h"
#include "core/run/view.h"
#include "tests/figure/fixture.h"

#define FOLDER PV_RESOURCES "/examples/"
#define ROUNDS 3
#define ROWS 5
#define WIDTH 1280
#define HEIGHT 800

typedef struct {
    const char *name;
    double milliseconds;
} Timing;

static double
time_example(const char *name)
{
    g_autofree char *path = g_strconcat(FOLDER, name, NULL);
    g_autoptr(GBytes) text = g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
    const gint64 start = g_get_monotonic_time();
    g_autoptr(PvProblem) problem = pv_problem_parse(g_bytes_get_data(text, NULL), -1, NULL, NULL);
    const PvJobSettings settings = {
        .view = pv_problem_get_home_view(problem), .pixels_x = HEIGHT, .pixels_y = HEIGHT};
    g_autoptr(PvResult) result = pv_job_run(problem, &settings);
    const PvFigure figure = make_canvas(result, WIDTH, HEIGHT);

    cairo_surface_destroy(render_canvas(&figure));
    return (double)(g_get_monotonic_time() - start) / 1000;
}

static int
compare_timings(const void *a, const void *b)
{
    const double excess = ((const Timing *)b)->milliseconds - ((const Timing *)a)->milliseconds;
    return (excess > 0) - (excess < 0);
}

int
main(void)
{
    g_auto(GStrv) names =
        g_resources_enumerate_children(FOLDER, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
    const guint count = g_strv_length(names);
    g_autofree Timing *timings = g_new(Timing, count);

    for (guint i = 0; i < count; i++) {
        timings[i] = (Timing){names[i], INFINITY};
        for (int round = 0; round < ROUNDS; round++)
            timings[i].milliseconds = fmin(timings[i].milliseconds, time_example(names[i]));
    }
    qsort(timings, count, sizeof *timings, compare_timings);
    g_print("| Slowest of %u examples | Text to finished picture |\n|---|---|\n", count);
    for (guint i = 0; i < MIN(count, ROWS); i++)
        g_print("| %s | %.0f ms |\n", timings[i].name, timings[i].milliseconds);
    return 0;
}
