#include "core/run/linear-view.h"

#include "core/run/view.h"

/* Of a side's length, at either end. */
#define MARGIN 0.07
#define SOLID_MARGIN 0.12
#define OPEN_MARGIN 0.6 /* where the set goes on for ever */

/* How far beyond the set, in its lengths, the end of an enclosure may lie and still be shown. */
#define PLANE_REACH 1.25
#define SOLID_REACH 0.35
#define STEP_REACH 2.0

#define MOST_UNEVEN 3
#define MOST_SLENDER 0.7 /* at equal scale, one side of the view over the other */

PvLinearPicture
pv_problem_get_linear_picture(const PvProblem *problem)
{
    const PvShow show = problem->options.show;

    if (show == PV_SHOW_PLANE && problem->variables->len > 2)
        return PV_LINEAR_PROFILE;
    return show == PV_SHOW_LINE    ? PV_LINEAR_LINE
           : show == PV_SHOW_SOLID ? PV_LINEAR_SOLID
                                   : PV_LINEAR_PLANE;
}

/* An unknown is the smaller, the larger its column is. */
bool
pv_problem_has_even_unknowns(const PvProblem *problem)
{
    const PvLinearPicture picture = pv_problem_get_linear_picture(problem);
    double sizes[2] = {0, 0};

    if (picture == PV_LINEAR_LINE || picture == PV_LINEAR_PROFILE)
        return false;
    for (guint row = 0; row < problem->matrix->rows; row++) {
        for (guint axis = 0; axis < 2; axis++) {
            const PvInterval entry =
                pv_matrix_get_hull(problem->matrix, row, problem->options.axes[axis]);
            sizes[axis] = fmax(sizes[axis], pv_interval_abs(entry).hi);
        }
    }
    return sizes[0] <= MOST_UNEVEN * sizes[1] && sizes[1] <= MOST_UNEVEN * sizes[0];
}

static PvInterval
get_finite_ends(const PvLongUnion *side)
{
    PvInterval ends = PV_EMPTY;

    for (guint i = 0; i < 2 * pv_long_union_get_length(side); i++) {
        const PvInterval piece = pv_long_union_get(side, i / 2);
        const double end = i % 2 == 0 ? piece.lo : piece.hi;
        ends = isinf(end) ? ends : pv_interval_hull(ends, pv_point(end));
    }
    return ends;
}

static PvInterval
add_margin(PvInterval side, double share)
{
    const double margin = share * side.hi - share * side.lo;
    return pv_side_make_showable((PvInterval){side.lo - margin, side.hi + margin});
}

/* Where the set has its corners. Failing those, the enclosures have some. It may be empty. */
static PvInterval
find_landmarks(const PvLinear *linear, guint unknown)
{
    PvInterval side = linear->set != NULL ? linear->set->landmarks[unknown]
                                          : get_finite_ends(&linear->best[unknown]);

    for (guint i = 0; pv_interval_is_empty(side) && i < linear->attempts->len; i++)
        if (pv_linear_get_attempt(linear, i)->sides != NULL)
            side = get_finite_ends(&pv_linear_get_attempt(linear, i)->sides[unknown]);
    return side;
}

/* What must be seen of an unknown, or of all that a profile shows. */
static PvInterval
find_heart(const PvLinear *linear, guint first, guint end)
{
    PvInterval heart = PV_EMPTY;
    bool is_bounded = true;

    for (guint i = first; i < end; i++) {
        heart = pv_interval_hull(heart, find_landmarks(linear, i));
        is_bounded &= pv_interval_is_bounded(pv_long_union_get_hull(&linear->best[i]));
    }
    if (pv_interval_is_empty(heart))
        return (PvInterval){-1, 1};
    /* The width of a point system's enclosure is only that of rounding. */
    if (linear->is_thin)
        heart = pv_interval_hull(heart, pv_point(0));
    if (!is_bounded)
        return add_margin(heart, OPEN_MARGIN);
    return add_margin(heart, linear->is_thin ? 2 * MARGIN : 0);
}

/* Widens a side for those of the ends that lie within so many lengths of the heart. */
static PvInterval
take_in(PvInterval side, PvInterval ends, PvInterval heart, double reach)
{
    const PvInterval near = add_margin(heart, reach);

    if (pv_interval_contains(near, ends.lo))
        side = pv_interval_hull(side, pv_point(ends.lo));
    if (pv_interval_contains(near, ends.hi))
        side = pv_interval_hull(side, pv_point(ends.hi));
    return side;
}

static PvInterval
frame_attempts(const PvLinear *linear, guint first, guint end, double reach)
{
    const PvInterval heart = find_heart(linear, first, end);
    PvInterval side = heart;

    for (guint i = 0; i < linear->attempts->len; i++) {
        const PvLongUnion *sides = pv_linear_get_attempt(linear, i)->sides;
        for (guint unknown = first; sides != NULL && unknown < end; unknown++)
            side = take_in(side, get_finite_ends(&sides[unknown]), heart, reach);
    }
    return side;
}

static PvInterval
get_move_ends(const PvLinearMove *move, guint unknown)
{
    PvInterval ends = move->point != NULL && isfinite(move->point[unknown])
                          ? pv_point(move->point[unknown])
                          : PV_EMPTY;

    if (move->after != NULL)
        ends = pv_interval_hull(ends, get_finite_ends(&move->after[unknown]));
    if (move->before != NULL)
        ends = pv_interval_hull(ends, get_finite_ends(&move->before[unknown]));
    return ends;
}

static PvInterval
frame_step(const PvLinear *linear, guint first, guint end, guint step)
{
    const PvLinearMove *own = pv_linear_get_move(linear, step);
    const PvInterval heart = find_heart(linear, first, end);
    PvInterval side = frame_attempts(linear, first, end, PLANE_REACH);

    for (guint unknown = first; unknown < end; unknown++) {
        side = pv_interval_hull(side, get_move_ends(own, unknown));
        for (guint i = 1; i <= linear->moves->len; i++) {
            const PvLinearMove *move = pv_linear_get_move(linear, i);
            if (move->attempt != own->attempt)
                continue;
            side = take_in(side, get_move_ends(move, unknown), heart, STEP_REACH);
            if (move->image != NULL)
                side = take_in(side, move->image[unknown], heart, STEP_REACH);
        }
    }
    return side;
}

/* For step 0, the result. */
static PvInterval
frame(const PvLinear *linear, guint first, guint end, guint step)
{
    return add_margin(step > 0 ? frame_step(linear, first, end, step)
                               : frame_attempts(linear, first, end, PLANE_REACH),
                      MARGIN);
}

static PvInterval
keep_pace(PvInterval side, PvInterval other)
{
    const double lack = MOST_SLENDER * pv_interval_width(other) - pv_interval_width(side);
    return lack > 0 ? pv_side_make_showable((PvInterval){side.lo - lack / 2, side.hi + lack / 2})
                    : side;
}

PvView
pv_result_get_linear_step_view(const PvResult *result, guint step)
{
    const PvLinear *linear = pv_result_get_linear(result);
    const guint *axes = result->problem->options.axes;
    const PvLinearPicture picture = pv_problem_get_linear_picture(result->problem);

    if (picture == PV_LINEAR_PROFILE)
        return (PvView){{0.4, linear->unknowns + 0.6}, frame(linear, 0, linear->unknowns, step)};

    const PvInterval x = frame(linear, axes[0], axes[0] + 1, step);
    if (picture == PV_LINEAR_LINE)
        return (PvView){x, {0, 1}};

    const PvInterval y = frame(linear, axes[1], axes[1] + 1, step);
    return pv_problem_has_equal_scale(result->problem) ? (PvView){keep_pace(x, y), keep_pace(y, x)}
                                                       : (PvView){x, y};
}

PvView
pv_result_get_linear_view(const PvResult *result)
{
    return pv_result_get_linear_step_view(result, 0);
}

PvInterval
pv_result_get_linear_extent(const PvResult *result, guint unknown)
{
    return add_margin(
        frame_attempts(pv_result_get_linear(result), unknown, unknown + 1, SOLID_REACH),
        SOLID_MARGIN);
}
