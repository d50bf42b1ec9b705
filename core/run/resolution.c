#include "core/run/resolution.h"

#include <float.h>

#include "core/run/view.h"

#define POINTS_PER_INCH 72

/* A boundary in n variables takes about cells^(n-1) boxes. With more than two, the cells along a
 * side are the power of 2 that keeps that within 2^BOUNDARY_BITS, and at most MOST_CELLS. */
#define BOUNDARY_BITS 18
#define MOST_CELLS 256

/* Out of view, a picture's worth of cells across the domain would double the work of every zoom. */
#define CELLS_OUT_OF_VIEW 512

static double
get_length(PvInterval side)
{
    return MIN(side.hi - side.lo, DBL_MAX);
}

static guint
count_pixels(double points, double dpi)
{
    return (guint)CLAMP(ceil(points * dpi / POINTS_PER_INCH), 1, G_MAXUINT16);
}

PvJobSettings
pv_resolve_picture(const PvProblem *problem, const PvJobSettings *settings)
{
    PvJobSettings resolved = *settings;
    if (settings->pixels_x > 0 && settings->pixels_y > 0)
        return resolved;

    const PvOptions *options = &problem->options;
    resolved.view = pv_problem_get_home_view(problem);
    double height = options->height > 0 ? options->height : options->width;
    if (options->height == 0 && pv_problem_has_equal_scale(problem))
        height *= MIN(get_length(resolved.view.y) / get_length(resolved.view.x), 2);
    resolved.pixels_x = count_pixels(options->width, options->dpi);
    resolved.pixels_y = count_pixels(height, options->dpi);
    return resolved;
}

static double
count_cells(guint dimension, double pixels)
{
    if (dimension <= 2)
        return pixels;
    return MIN(MIN(pixels, MOST_CELLS), 1U << MAX(BOUNDARY_BITS / (dimension - 1), 1));
}

static PvInterval
get_domain(const PvVariable *variable, const PvInterval *shown)
{
    if (variable->has_domain || shown == NULL)
        return pv_variable_get_hull(variable);
    if (!variable->is_integer)
        return *shown;
    /* The whole numbers in view; where there is none, the one below. */
    return (PvInterval){MIN(ceil(shown->lo), floor(shown->hi)), floor(shown->hi)};
}

/* `shown` is NULL for a variable that is on no axis of the picture. */
static PvAxis
resolve_axis(const PvProblem *problem, const PvVariable *variable, const PvInterval *shown,
             double pixels)
{
    const guint dimension = problem->variables->len;
    const double eps = problem->options.eps;
    PvAxis axis = {.domain = get_domain(variable, shown), .is_integer = variable->is_integer};
    const PvInterval home = pv_side_make_showable(axis.domain);
    const bool is_bounded = pv_interval_is_bounded(axis.domain);

    axis.focus = is_bounded && (eps > 0 || shown == NULL) ? axis.domain
                 : shown != NULL                          ? *shown
                                                          : home;
    if (eps > 0) {
        axis.fine = axis.coarse = eps;
    } else {
        const double length = is_bounded && axis.domain.lo < axis.domain.hi
                                  ? get_length(axis.domain)
                                  : get_length(home);
        axis.coarse = length / count_cells(dimension, CELLS_OUT_OF_VIEW);
        axis.fine = get_length(shown != NULL ? *shown : home) / count_cells(dimension, pixels);
        /* However far the view is zoomed out, the findings stay useful. */
        axis.fine = MIN(axis.fine, axis.coarse);
    }
    /* Half a unit parts any two whole numbers. */
    axis.fine = MAX(axis.fine, axis.is_integer ? 0.5 : DBL_TRUE_MIN);
    axis.coarse = MAX(axis.coarse, axis.fine);
    return axis;
}

PvAxis *
pv_resolve_axes(const PvProblem *problem, const PvJobSettings *settings)
{
    PvAxis *axes = g_new(PvAxis, problem->variables->len);
    for (guint i = 0; i < problem->variables->len; i++)
        axes[i] = resolve_axis(problem, pv_problem_get_variable(problem, i),
                               i == 0   ? &settings->view.x
                               : i == 1 ? &settings->view.y
                                        : NULL,
                               i == 1 ? settings->pixels_y : settings->pixels_x);
    return axes;
}
