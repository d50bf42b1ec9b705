#include "core/run/view.h"

#include <float.h>

#include "core/result/convexity.h"
#include "core/result/curves.h"
#include "core/run/flow-view.h"
#include "core/run/linear-view.h"
#include "core/run/range-view.h"
#include "core/run/spectrum-view.h"

#define DEFAULT_WIDTH 20
#define MOST_EQUAL_ASPECT 5
#define VAST_WIDTH 1e6
#define MARGIN 0.08

/* Lengths, and a few times them, must stay finite in a view. */
#define FARTHEST (DBL_MAX / 64)

/* As thin as a view may be, for the size of its bounds. */
#define THINNEST 0x1p-46

static PvInterval
cut_short(PvInterval side)
{
    if (isinf(side.lo) && isinf(side.hi))
        return (PvInterval){-DEFAULT_WIDTH / 2.0, DEFAULT_WIDTH / 2.0};
    if (isinf(side.hi))
        side.hi = MAX(side.lo + MAX(DEFAULT_WIDTH, fabs(side.lo)), DEFAULT_WIDTH / 2.0);
    if (isinf(side.lo))
        side.lo = MIN(side.hi - MAX(DEFAULT_WIDTH, fabs(side.hi)), -DEFAULT_WIDTH / 2.0);
    return (PvInterval){CLAMP(side.lo, -FARTHEST, FARTHEST), CLAMP(side.hi, -FARTHEST, FARTHEST)};
}

static double
get_least_width(PvInterval side)
{
    return MAX(pv_interval_abs(side).hi * THINNEST, DBL_MIN / THINNEST);
}

PvInterval
pv_side_make_showable(PvInterval side)
{
    side = cut_short(side);
    if (side.hi - side.lo > get_least_width(side))
        return side;
    const double margin = MAX(1, pv_interval_abs(side).hi / 2);
    return (PvInterval){side.lo - margin, side.hi + margin};
}

PvInterval
pv_side_make_resolvable(PvInterval side)
{
    side = cut_short(side);
    if (side.hi - side.lo > get_least_width(side))
        return side;
    const double middle = pv_interval_middle(side);
    const double radius = 0.6 * get_least_width(side);
    return (PvInterval){middle - radius, middle + radius};
}

static PvInterval
get_home_side(const PvProblem *problem, guint axis)
{
    const PvVariable *variable = pv_problem_get_variable(problem, problem->options.axes[axis]);
    const double margin = variable->is_integer ? 0.5 : 0;
    const PvInterval hull = pv_variable_get_certain_hull(variable);
    return pv_side_make_showable((PvInterval){hull.lo - margin, hull.hi + margin});
}

static PvInterval
add_margin(PvInterval side, double least)
{
    const double margin = least + (MARGIN * side.hi - MARGIN * side.lo);
    return pv_side_make_showable((PvInterval){side.lo - margin, side.hi + margin});
}

PvInterval
pv_problem_get_graph_side(const PvProblem *problem, PvInterval x)
{
    g_autoptr(PvCurves) curves = pv_curves_new(problem);
    const PvInterval range = curves != NULL ? pv_curves_guess_range(curves, x) : PV_EMPTY;

    return pv_interval_is_empty(range) ? (PvInterval){-1, 1} : add_margin(range, 0);
}

PvView
pv_problem_get_home_view(const PvProblem *problem)
{
    if (problem->task == PV_TASK_EIGEN)
        return problem->options.has_view ? problem->options.view
                                         : pv_matrix_guess_spectrum_view(problem->matrix);
    if (problem->variables->len == 0)
        return (PvView){{0, 1}, {0, 1}};
    if (problem->options.has_view)
        return problem->options.view;

    const PvInterval x = get_home_side(problem, 0);
    if (problem->dynamics != NULL)
        return (PvView){x, get_home_side(problem, 1)};
    if (problem->task == PV_TASK_LINEAR)
        return (PvView){x, x};
    if (problem->task == PV_TASK_RANGE)
        return pv_problem_guess_range_view(
            problem, (PvView){x, problem->variables->len > 1 ? get_home_side(problem, 1) : x});
    return (PvView){x, problem->variables->len > 1 ? get_home_side(problem, 1)
                                                   : pv_problem_get_graph_side(problem, x)};
}

/* Whether it asks for points, in a domain so vast that it only stands for "anywhere". */
static bool
seeks_points_anywhere(const PvProblem *problem)
{
    if ((problem->task != PV_TASK_SOLVE && problem->task != PV_TASK_MINIMIZE) ||
        problem->is_paved || problem->variables->len < 2 || problem->options.steps)
        return false;
    for (guint axis = 0; axis < 2; axis++) {
        const PvInterval hull =
            pv_variable_get_hull(pv_problem_get_variable(problem, problem->options.axes[axis]));
        if (hull.hi - hull.lo >= VAST_WIDTH)
            return true;
    }
    return false;
}

/* Around the roots or candidates whose place is known; `usual` where there are none. */
static PvInterval
frame_points(const PvResult *result, guint axis, PvInterval usual)
{
    const guint index = result->problem->options.axes[axis];
    PvInterval hull = PV_EMPTY;
    for (guint i = 0; result->roots != NULL && i < pv_roots_get_length(result->roots); i++) {
        const PvInterval side = pv_roots_get(result->roots, i).box[index];
        if (side.hi - side.lo < DEFAULT_WIDTH)
            hull = pv_interval_hull(hull, side);
    }
    if (pv_interval_is_empty(hull))
        return usual;
    return add_margin(hull, MAX(1, MARGIN * pv_interval_abs(hull).hi));
}

bool
pv_problem_leaves_view_to_result(const PvProblem *problem)
{
    return (problem->task == PV_TASK_LINEAR || problem->dynamics != NULL ||
            seeks_points_anywhere(problem) || pv_problem_defies_guess(problem) ||
            (problem->task == PV_TASK_CONVEX && !problem->is_paved)) &&
           !problem->options.has_view;
}

PvView
pv_result_get_home_view(const PvResult *result)
{
    if (!pv_problem_leaves_view_to_result(result->problem))
        return pv_problem_get_home_view(result->problem);
    if (seeks_points_anywhere(result->problem)) {
        const PvView usual = pv_problem_get_home_view(result->problem);
        return (PvView){frame_points(result, 0, usual.x), frame_points(result, 1, usual.y)};
    }
    if (result->problem->task == PV_TASK_RANGE)
        return pv_result_get_range_view(result, pv_problem_get_home_view(result->problem));
    if (result->problem->task == PV_TASK_CONVEX)
        return pv_spectrum_get_view(pv_result_get_spectrum(result));
    return result->problem->dynamics != NULL ? pv_result_get_flow_view(result)
                                             : pv_result_get_linear_view(result);
}

static bool
find_fitting_side(const PvResult *result, guint axis, PvInterval *side)
{
    const guint index = result->problem->options.axes[axis];
    PvInterval hull = PV_EMPTY;
    for (guint layer = 0; layer < result->pavings->len; layer++) {
        const PvInterval *box = pv_paving_get_hull(pv_result_get_paving(result, layer));
        if (box != NULL && !pv_problem_get_layer(result->problem, layer)->is_hidden)
            hull = pv_interval_hull(hull, box[index]);
    }
    if (result->pavings->len == 0 && result->roots != NULL)
        for (guint i = 0; i < pv_roots_get_length(result->roots); i++)
            hull = pv_interval_hull(hull, pv_roots_get(result->roots, i).box[index]);
    if (pv_interval_is_empty(hull) || !pv_interval_is_bounded(hull))
        return false;

    const double cell = pv_problem_get_variable(result->problem, index)->is_integer ? 0.5 : 0;
    *side = add_margin(hull, cell);
    return true;
}

bool
pv_result_find_fitting_view(const PvResult *result, PvView *view)
{
    if (result->problem->dynamics != NULL) {
        *view = pv_result_get_flow_view(result);
        return true;
    }
    if (pv_problem_shows_spectrum(result->problem)) {
        *view = pv_spectrum_get_view(pv_result_get_spectrum(result));
        return true;
    }
    if (result->problem->variables->len == 0)
        return false;
    if (result->problem->task == PV_TASK_LINEAR) {
        *view = pv_result_get_linear_view(result);
        return true;
    }
    if (result->problem->task == PV_TASK_RANGE) {
        *view = pv_result_get_range_view(result, pv_problem_get_home_view(result->problem));
        return true;
    }
    if (result->pavings->len == 0 && result->roots != NULL &&
        pv_roots_get_length(result->roots) == 1 &&
        pv_roots_get(result->roots, 0).status == PV_ROOT_UNIQUE)
        return pv_result_find_root_view(result, 0, view);

    PvView fitting;
    if (!find_fitting_side(result, 0, &fitting.x))
        return false;
    if (result->problem->options.show == PV_SHOW_LINE)
        fitting.y = pv_problem_get_graph_side(result->problem, fitting.x);
    else if (!find_fitting_side(result, 1, &fitting.y))
        return false;
    *view = fitting;
    return true;
}

bool
pv_problem_has_equal_scale(const PvProblem *problem)
{
    if (pv_problem_shows_spectrum(problem))
        return false;
    if (pv_problem_shows_values(problem) ? problem->term_count < 2 : problem->variables->len < 2)
        return false;
    if (problem->dynamics != NULL)
        return problem->options.scale == PV_SCALE_EQUAL && problem->options.show != PV_SHOW_LINE;
    if (problem->options.scale != PV_SCALE_AUTO)
        return problem->options.scale == PV_SCALE_EQUAL;
    if (pv_problem_leaves_view_to_result(problem) && !seeks_points_anywhere(problem))
        return problem->task != PV_TASK_RANGE && pv_problem_has_even_unknowns(problem);

    const PvView view = pv_problem_get_home_view(problem);
    const double aspect = (view.x.hi - view.x.lo) / (view.y.hi - view.y.lo);
    return aspect <= MOST_EQUAL_ASPECT && aspect * MOST_EQUAL_ASPECT >= 1;
}

bool
pv_problem_follows_view(const PvProblem *problem)
{
    if (problem->options.show == PV_SHOW_SOLID || !problem->is_paved)
        return false;

    const PvRival *rival = &problem->options.compare;
    bool follows = (rival->is_on && rival->eps == 0) || problem->options.eps == 0;
    for (guint axis = 0; axis < MIN(problem->variables->len, 2); axis++) {
        const PvVariable *variable = pv_problem_get_variable(problem, problem->options.axes[axis]);
        follows |= !variable->has_domain || !pv_interval_is_bounded(pv_variable_get_hull(variable));
    }
    return follows;
}
