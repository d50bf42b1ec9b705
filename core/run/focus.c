/* Views that close in on a box: pv_result_find_step_view() and pv_result_find_root_view(). */

#include "core/result/curves.h"
#include "core/result/optimum-words.h"
#include "core/run/flow-view.h"
#include "core/run/linear-view.h"
#include "core/run/view.h"

/* Of a side's length, at either end. */
#define HOME_MARGIN 0.08
#define GRAPH_MARGIN 0.26
#define IMAGE_MARGIN 0.04

/* An image that would make the view over this many times as long is left to run out of it. */
#define MOST_IMAGE_GROWTH 3

/* In a plane, a side of a box counts as at least this share of the other, each against its view. */
#define MOST_SLENDER 0.25

/* The level of the roots keeps this share of the graph's range on either side, for the labels. */
#define LEAST_BEYOND_LEVEL 0.3

/* A root's view reaches this share of the way to its nearest neighbour, and covers at most this
 * share of the first view. */
#define NEIGHBOUR_REACH 0.6
#define WIDEST_ROOT_VIEW 0.25
#define ROOT_MARGIN 0.5

typedef struct {
    double least_share; /* of the view, below which a box gets a view of its own */
    double margin;      /* around it then, in its widths */
} Pace;

static const Pace root_pace = {0.3, 0.2};

/* The steps of a paving, an optimum or an integral go from box to box, and mean little without the
 * boxes around.
 */
static const Pace paving_pace = {0.02, 3};

static bool
is_line(const PvProblem *problem)
{
    return problem->variables->len == 1;
}

static PvInterval
grow(PvInterval side, double margin)
{
    return pv_side_make_resolvable((PvInterval){side.lo - margin, side.hi + margin});
}

static PvInterval
add_margin(PvInterval side, double share)
{
    return grow(side, share * side.hi - share * side.lo);
}

/* An unbounded side is seen where it meets `frame`, or else from its end. */
static PvInterval
get_seen_side(const PvProblem *problem, const PvInterval *box, guint axis, PvInterval frame)
{
    const guint index = problem->options.axes[axis];
    const PvInterval shared = pv_interval_intersect(box[index], frame);

    if (!pv_interval_is_bounded(box[index]))
        return pv_side_make_showable(shared.lo < shared.hi ? shared : box[index]);
    if (pv_problem_get_variable(problem, index)->is_integer)
        return grow(box[index], 0.5);
    return pv_side_make_resolvable(box[index]);
}

/* With one variable, y is that of the frame. */
static PvView
project(const PvProblem *problem, const PvInterval *box, PvView frame)
{
    return (PvView){get_seen_side(problem, box, 0, frame.x),
                    is_line(problem) ? frame.y : get_seen_side(problem, box, 1, frame.y)};
}

/* A guess has no box to speak of, but two points. */
static PvView
project_step(const PvProblem *problem, const PvStep *step, PvView frame)
{
    if (step->action != PV_ACTION_GUESS || step->image_count == 0)
        return project(problem, step->box, frame);

    g_autofree PvInterval *hull = g_new0(PvInterval, problem->variables->len);
    for (guint i = 0; i < problem->variables->len; i++)
        hull[i] = pv_interval_hull(pv_point(step->centre[i]), step->images[i]);
    return project(problem, hull, frame);
}

static double
get_share(PvInterval side, PvInterval of)
{
    return pv_interval_width(side) / pv_interval_width(of);
}

static double
get_largest_share(const PvProblem *problem, PvView box, PvView of)
{
    return fmax(get_share(box.x, of.x), is_line(problem) ? 0 : get_share(box.y, of.y));
}

static PvInterval
widen_to(PvInterval side, double width)
{
    return grow(side, fdim(width, pv_interval_width(side)) / 2);
}

/* At equal scale, it keeps the shape of `frame`. */
static PvView
frame_box(const PvProblem *problem, PvView box, PvView frame, double margin)
{
    const double share = get_largest_share(problem, box, frame) *
                         (pv_problem_has_equal_scale(problem) ? 1 : MOST_SLENDER);

    box.x = add_margin(widen_to(box.x, share * pv_interval_width(frame.x)), margin);
    if (!is_line(problem))
        box.y = add_margin(widen_to(box.y, share * pv_interval_width(frame.y)), margin);
    return box;
}

static bool
holds(PvView frame, PvView box)
{
    return pv_interval_is_subset(box.x, frame.x) && pv_interval_is_subset(box.y, frame.y);
}

/* Down the line of boxes that led to the step, so that the view does not depend on which steps were
 * seen before. */
static PvView
follow_line(const PvResult *result, guint number)
{
    const PvProblem *problem = result->problem;
    const Pace pace =
        problem->task == PV_TASK_SOLVE && !problem->is_paved ? root_pace : paving_pace;
    g_autoptr(GArray) line = g_array_new(false, false, sizeof(guint));
    PvView frame = pv_problem_get_home_view(problem);

    for (; number > 0; number = pv_steps_get(result->steps, number)->parent)
        g_array_append_val(line, number);
    frame = frame_box(problem, frame, frame, problem->options.has_view ? 0 : HOME_MARGIN);
    for (guint i = line->len; i-- > 0;) {
        const PvStep *step = pv_steps_get(result->steps, g_array_index(line, guint, i));
        const PvView box = project_step(problem, step, frame);

        if (!holds(frame, box) || (step->action != PV_ACTION_START &&
                                   get_largest_share(problem, box, frame) < pace.least_share))
            frame = frame_box(problem, box, frame, pace.margin);
    }
    return frame;
}

static PvInterval
take_in(PvInterval side, PvInterval image)
{
    const PvInterval both = pv_interval_hull(side, image);

    if (pv_interval_equal(both, side) || !(get_share(both, side) <= MOST_IMAGE_GROWTH))
        return side;
    return add_margin(both, IMAGE_MARGIN);
}

static PvView
take_in_box(const PvProblem *problem, PvView view, const PvInterval *box)
{
    view.x = take_in(view.x, box[problem->options.axes[0]]);
    if (!is_line(problem))
        view.y = take_in(view.y, box[problem->options.axes[1]]);
    return view;
}

static PvInterval
guess_range(PvCurves *curves, const PvProblem *problem, PvInterval x)
{
    const PvInterval seen =
        pv_interval_intersect(x, pv_variable_get_hull(pv_problem_get_variable(problem, 0)));

    return curves != NULL ? pv_curves_guess_whole_range(curves, seen.lo < seen.hi ? seen : x)
                          : PV_EMPTY;
}

static PvInterval
get_step_graph_side(const PvResult *result, const PvStep *step, PvInterval x)
{
    g_autoptr(PvCurves) curves = pv_curves_new_for_steps(result->problem);
    PvInterval range = guess_range(curves, result->problem, x);

    if (step->centre != NULL && step->values != NULL && step->equation_count > 0 &&
        pv_interval_is_bounded(step->values[0]))
        range = pv_interval_hull(range, step->values[0]);
    if (!(range.lo < range.hi))
        return pv_interval_is_empty(range) ? (PvInterval){-1, 1} : pv_side_make_showable(range);

    range = pv_side_make_resolvable(range);
    if (result->optimum != NULL) {
        range = take_in(range, pv_point(pv_problem_get_worst(result->problem, step->optimum)));
        return add_margin(take_in(range, *step->ranges), HOME_MARGIN);
    }
    if (result->problem->task == PV_TASK_INTEGRATE)
        return add_margin(range, 2 * HOME_MARGIN);
    if (result->pavings->len == 0 && pv_interval_contains(range, 0))
        range = pv_interval_hull(range,
                                 grow(pv_point(0), LEAST_BEYOND_LEVEL * pv_interval_width(range)));
    return add_margin(range, GRAPH_MARGIN);
}

bool
pv_result_find_step_view(const PvResult *result, guint step, PvView *view)
{
    if (result->steps == NULL || step == 0 || step > pv_steps_get_count(result->steps))
        return false;

    const PvProblem *problem = result->problem;
    const PvStep *own = pv_steps_get(result->steps, step);

    if (problem->task == PV_TASK_LINEAR) {
        *view = pv_result_get_linear_step_view(result, step);
        return true;
    }
    if (problem->dynamics != NULL) {
        *view = pv_result_get_flow_step_view(result, own);
        return true;
    }
    *view = follow_line(result, step);
    if (is_line(problem))
        view->y = get_step_graph_side(result, own, view->x);
    for (gsize i = 0; i < own->image_count; i++)
        *view = take_in_box(problem, *view, own->images + i * problem->variables->len);
    for (guint i = 0; i < own->part_count; i++)
        *view = take_in_box(problem, *view, own->parts[i].box);
    return true;
}

static double
get_gap(PvInterval a, PvInterval b)
{
    return fdim(a.lo, b.hi) + fdim(b.lo, a.hi);
}

/* As a share of `home`. No zoom parts boxes that overlap in the picture, so those do not count. */
static double
find_clearance(const PvResult *result, guint index, PvView home)
{
    const guint *axes = result->problem->options.axes;
    const PvInterval *box = pv_roots_get(result->roots, index).box;
    double clearance = INFINITY;

    for (guint i = 0; i < pv_roots_get_length(result->roots); i++) {
        const PvInterval *other = pv_roots_get(result->roots, i).box;
        double gap = get_gap(box[axes[0]], other[axes[0]]) / pv_interval_width(home.x);

        if (!is_line(result->problem))
            gap = fmax(gap, get_gap(box[axes[1]], other[axes[1]]) / pv_interval_width(home.y));
        if (gap > 0)
            clearance = fmin(clearance, gap);
    }
    return clearance;
}

bool
pv_result_find_root_view(const PvResult *result, guint index, PvView *view)
{
    if (result->roots == NULL || index >= pv_roots_get_length(result->roots))
        return false;
    if (result->problem->dynamics != NULL) {
        *view = pv_result_get_bundle_view(result, index);
        return true;
    }

    const PvProblem *problem = result->problem;
    const PvView home = pv_problem_get_home_view(problem);
    const PvView box = project(problem, pv_roots_get(result->roots, index).box, home);
    const double share =
        fmin(2 * NEIGHBOUR_REACH * find_clearance(result, index, home), WIDEST_ROOT_VIEW);

    *view = frame_box(problem, box, home, ROOT_MARGIN);
    view->x = widen_to(view->x, share * pv_interval_width(home.x));
    view->y = widen_to(view->y, share * pv_interval_width(home.y));
    if (is_line(problem)) {
        g_autoptr(PvCurves) curves = pv_curves_new(problem);
        const PvInterval range = guess_range(curves, problem, view->x);

        view->y = range.lo < range.hi ? add_margin(range, GRAPH_MARGIN)
                                      : pv_problem_get_graph_side(problem, view->x);
    }
    return true;
}
