#include "core/run/plan.h"

#include <float.h>

#include "core/run/scout.h"
#include "core/run/view.h"

#define POINTS_PER_INCH 72

/* A boundary in n variables takes about cells^(n-1) boxes. With more than two, the cells along a
 * side are at least the power of 2 that keeps that within 2^BOUNDARY_BITS, up to MOST_CELLS. A set
 * with a small boundary gets more, up to the pixel, within so many undecided boxes. */
#define BOUNDARY_BITS 16
#define MOST_CELLS 128
#define AFFORDABLE_BOXES 200000
#define MOST_CELLS_OF_SOLID 1024

/* Out of view, a picture's worth of cells across the domain would double the work of every zoom. */
#define CELLS_OUT_OF_VIEW 512

/* Far out on an unbounded axis, each doubling of the distance has this share of those cells. */
#define FAR_SHARE (1.0 / 16)

/* The boxes of a slice are this much thinner than they are wide, so that their thickness adds
 * little to what is undecided. */
#define SLICE_THINNESS 16

#define SCOUTING_CELLS 64

typedef enum {
    ROLE_ACROSS,
    ROLE_UP,
    ROLE_SLICED,
    ROLE_WHOLE, /* it is seen from end to end: in a solid, or projected away */
} Role;

struct PvPlan {
    PvProblem *problem;
    PvJobSettings settings; /* with the picture filled in */
    PvInterval *reach;      /* for each variable: holds the set, and is bounded if that is known */
    double coarsening;      /* how many pixels wide the smallest boxes are */
};

static double
get_length(PvInterval side)
{
    return MIN(side.hi - side.lo, DBL_MAX);
}

static Role
get_role(const PvPlan *plan, guint axis)
{
    const PvOptions *options = &plan->problem->options;
    if (options->show == PV_SHOW_SOLID)
        return ROLE_WHOLE;
    if (axis == options->axes[0])
        return ROLE_ACROSS;
    if (axis == options->axes[1] && options->show != PV_SHOW_LINE)
        return ROLE_UP;
    return options->show == PV_SHOW_SLICE ? ROLE_SLICED : ROLE_WHOLE;
}

static PvInterval
get_shown(const PvPlan *plan, Role role)
{
    return role == ROLE_ACROSS ? plan->settings.view.x : plan->settings.view.y;
}

static PvInterval
get_domain(const PvPlan *plan, guint axis)
{
    const PvVariable *variable = pv_problem_get_variable(plan->problem, axis);
    const Role role = get_role(plan, axis);
    if (variable->has_domain || role > ROLE_UP)
        return pv_variable_get_hull(variable);

    const PvInterval shown = get_shown(plan, role);
    if (!variable->is_integer)
        return shown;
    /* The whole numbers in view; where there is none, the one below. */
    return (PvInterval){MIN(ceil(shown.lo), floor(shown.hi)), floor(shown.hi)};
}

static double
count_cells(const PvPlan *plan, double pixels)
{
    const guint dimension = plan->problem->variables->len;
    if (dimension <= 2)
        return pixels;
    return MIN(MIN(pixels, MOST_CELLS), 1U << MAX(BOUNDARY_BITS / (dimension - 1), 1));
}

/* An axis that is cut evenly, into so many cells across the set's reach. */
static PvAxis
make_even_axis(const PvPlan *plan, guint index, double cells)
{
    const PvInterval reach = plan->reach[index];
    PvAxis axis = {
        .domain = get_domain(plan, index),
        .focus = pv_interval_is_bounded(reach) && reach.lo < reach.hi
                     ? reach
                     : pv_side_make_showable(reach),
        .relative = MIN(1 / (FAR_SHARE * cells), 1),
        .is_integer = pv_problem_get_variable(plan->problem, index)->is_integer,
    };
    axis.fine = axis.coarse = get_length(axis.focus) / cells;
    return axis;
}

static PvAxis
limit_widths(PvAxis axis)
{
    /* Half a unit parts any two whole numbers. */
    axis.fine = MAX(MIN(axis.fine, axis.coarse), axis.is_integer ? 0.5 : DBL_TRUE_MIN);
    axis.coarse = MAX(axis.coarse, axis.fine);
    return axis;
}

/* Whether the picture is to frame the set along this axis, having no typed range to show. */
static bool
frames_set(const PvPlan *plan, guint axis)
{
    return !pv_interval_is_bounded(get_domain(plan, axis)) ||
           (plan->problem->options.show == PV_SHOW_SOLID &&
            !pv_problem_get_variable(plan->problem, axis)->has_domain);
}

static void
find_reach(PvPlan *plan, PvBudget *budget)
{
    const guint dimension = plan->problem->variables->len;
    g_autofree PvAxis *axes = g_new(PvAxis, dimension);
    bool is_wanted = false;
    bool is_bounded = true;
    for (guint i = 0; i < dimension; i++) {
        plan->reach[i] = get_domain(plan, i);
        axes[i] = limit_widths(make_even_axis(plan, i, count_cells(plan, SCOUTING_CELLS)));
        is_wanted |= frames_set(plan, i);
        is_bounded &= pv_interval_is_bounded(plan->reach[i]);
    }
    if (!is_wanted || pv_budget_is_stopped(budget))
        return;

    /* Contraction bounds a set at once where bisection never would, as for |x - y| + y^2 < 1. */
    const PvPaverSettings settings = {axes, is_bounded ? PV_METHOD_AUTO : PV_METHOD_HC4, true, 1,
                                      plan->settings.isa};
    g_autofree PvInterval *hull = g_new(PvInterval, dimension);
    pv_scout_hull(plan->problem, &settings, budget, hull);
    for (guint i = 0; i < dimension; i++)
        if (frames_set(plan, i) && !pv_interval_is_empty(hull[i]) &&
            pv_interval_is_bounded(hull[i]))
            plan->reach[i] = hull[i];
}

/* A frame around the set ends on round numbers, so that it holds still while the set changes. */
static PvInterval
get_extent(const PvPlan *plan, guint axis)
{
    const PvInterval domain = get_domain(plan, axis);
    const PvInterval reach = pv_side_make_showable(plan->reach[axis]);
    if (pv_interval_equal(plan->reach[axis], domain) || !pv_interval_is_bounded(plan->reach[axis]))
        return reach;
    const double step = exp2(floor(log2(get_length(reach) / 4)));
    return pv_side_make_showable(
        pv_interval_intersect(domain, (PvInterval){step * floor(reach.lo / step - 0.1),
                                                   step * ceil(reach.hi / step + 0.1)}));
}

static guint
count_pixels(double points, double dpi)
{
    return (guint)CLAMP(ceil(points * dpi / POINTS_PER_INCH), 1, G_MAXUINT16);
}

static void
frame_export(PvPlan *plan)
{
    const PvOptions *options = &plan->problem->options;
    PvView *view = &plan->settings.view;
    for (guint i = 0; i < MIN(pv_show_count_axes(options->show), 2) && !options->has_view; i++)
        if (!pv_interval_is_bounded(get_domain(plan, options->axes[i])))
            *(i == 0 ? &view->x : &view->y) =
                pv_side_make_showable(get_extent(plan, options->axes[i]));

    double height = options->height > 0 ? options->height : options->width;
    if (options->height == 0 && pv_problem_has_equal_scale(plan->problem))
        height *= MIN(get_length(view->y) / get_length(view->x), 2);
    plan->settings.pixels_x = count_pixels(options->width, options->dpi);
    plan->settings.pixels_y = count_pixels(height, options->dpi);
}

static void
find_coarsening(PvPlan *plan, PvBudget *budget)
{
    const PvOptions *options = &plan->problem->options;
    const bool wants_pixels =
        options->eps == 0 || (options->compare.is_on && options->compare.eps == 0);
    if (!wants_pixels || pv_budget_is_stopped(budget) ||
        (options->show != PV_SHOW_SOLID && options->show != PV_SHOW_PROJECTION))
        return;
    g_autofree PvAxis *axes = pv_plan_dup_axes(plan, 0);
    const PvPaverSettings settings = {axes, options->method, true, 1, plan->settings.isa};
    plan->coarsening = pv_scout_coarsening(plan->problem, &settings, budget, AFFORDABLE_BOXES);
}

PvPlan *
pv_plan_new(PvProblem *problem, const PvJobSettings *settings, PvBudget *budget)
{
    const bool is_for_export = settings->pixels_x == 0 || settings->pixels_y == 0;
    PvPlan *plan = g_new(PvPlan, 1);
    *plan = (PvPlan){problem, *settings, g_new(PvInterval, problem->variables->len), 1};
    if (is_for_export)
        plan->settings.view = pv_problem_get_home_view(problem);

    find_reach(plan, budget);
    if (is_for_export)
        frame_export(plan);
    find_coarsening(plan, budget);
    return plan;
}

void
pv_plan_free(PvPlan *plan)
{
    g_free(plan->reach);
    g_free(plan);
}

/* The slice's value and a neighbour, which no cut can part: so exactly one of the boxes over each
 * point of the slice holds both. */
static PvInterval
get_section(const PvPlan *plan, guint axis)
{
    if (get_role(plan, axis) != ROLE_SLICED)
        return PV_EMPTY;
    const PvVariable *variable = pv_problem_get_variable(plan->problem, axis);
    const double value = plan->problem->options.slice[axis];
    const PvInterval piece = pv_variable_find_piece(variable, pv_point(value))->inner;
    if (variable->is_integer || !(piece.lo < piece.hi))
        return pv_point(value);
    return value < piece.hi ? (PvInterval){value, nextafter(value, INFINITY)}
                            : (PvInterval){nextafter(value, -INFINITY), value};
}

static double
get_pixel(const PvPlan *plan, Role role)
{
    const double pixels = role == ROLE_ACROSS ? plan->settings.pixels_x : plan->settings.pixels_y;
    return get_length(get_shown(plan, role)) / pixels;
}

static PvAxis
plan_axis(const PvPlan *plan, guint index, double eps)
{
    const Role role = get_role(plan, index);
    PvAxis axis = make_even_axis(plan, index, count_cells(plan, CELLS_OUT_OF_VIEW));
    if (role <= ROLE_UP && (eps == 0 || !pv_interval_is_bounded(plan->reach[index])))
        axis.focus = get_shown(plan, role);

    if (eps > 0) {
        axis.fine = axis.coarse = eps;
    } else if (role <= ROLE_UP) {
        axis.fine = get_pixel(plan, role) * plan->coarsening;
    } else if (plan->problem->options.show == PV_SHOW_SOLID) {
        axis.fine = get_length(axis.focus) / MOST_CELLS_OF_SOLID * plan->coarsening;
    } else {
        /* A hidden side shrinks in step with the shown ones. */
        const PvAxis across = make_even_axis(plan, plan->problem->options.axes[0], 1);
        axis.fine = get_length(axis.focus) * (get_pixel(plan, ROLE_ACROSS) / across.fine) *
                    plan->coarsening;
    }

    if (eps == 0 && role == ROLE_SLICED) {
        /* The neighbour is no likely cut, so that only one layer of boxes is in focus. */
        const PvInterval section = get_section(plan, index);
        axis.focus =
            pv_point(section.lo == plan->problem->options.slice[index] ? section.hi : section.lo);
        axis.fine /= SLICE_THINNESS;
    }
    return limit_widths(axis);
}

PvAxis *
pv_plan_dup_axes(const PvPlan *plan, double eps)
{
    PvAxis *axes = g_new(PvAxis, plan->problem->variables->len);
    for (guint i = 0; i < plan->problem->variables->len; i++)
        axes[i] = plan_axis(plan, i, eps);
    return axes;
}

/* Whether somewhere in focus, neighbouring binary64 numbers are further apart than boxes should be.
 */
static bool
is_beyond_resolution(const PvPlan *plan, guint index, double eps, const PvPaving *paving)
{
    if (pv_paving_get_count(paving, PV_CLASS_UNDECIDED) +
                pv_paving_get_count(paving, PV_CLASS_CROSSED) ==
            0 ||
        get_role(plan, index) == ROLE_SLICED)
        return false;
    const PvAxis axis = plan_axis(plan, index, eps);
    const PvInterval seen = pv_interval_intersect(axis.focus, pv_paving_get_hull(paving)[index]);
    const double size = pv_interval_abs(seen).hi;
    return nextafter(seen.lo, INFINITY) < seen.hi &&
           size - nextafter(size, 0) > MAX(axis.fine, axis.is_integer);
}

void
pv_plan_describe(const PvPlan *plan, double eps, PvResult *result)
{
    result->eps = eps;
    result->view = plan->settings.view;
    for (guint i = 0; i < plan->problem->variables->len; i++) {
        result->extent[i] = get_extent(plan, i);
        result->section[i] = get_section(plan, i);
        for (guint layer = 0; layer < result->pavings->len; layer++)
            result->is_at_resolution |=
                is_beyond_resolution(plan, i, eps, pv_result_get_paving(result, layer));
    }
}
