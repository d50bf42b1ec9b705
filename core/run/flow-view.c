#include "core/run/flow-view.h"

#include "core/expr/dynamics.h"
#include "core/result/picard.h"
#include "core/run/view.h"

enum {
    SAMPLES = 1000, /* in all, however many bundles and states there are */
    FEWEST_SAMPLES = 48,
};

#define MARGIN 0.07

/* Of a blow-up, this share of the time counts, and the view reaches so much beyond its values. */
#define CALM_SHARE 0.9
#define OVERSHOOT 0.6

/* A tube blows up if it widens so much in the second half of its time. */
#define RUNAWAY 100.0

/* A proof that ends within this share of the domain gets a view of its own length. */
#define SHORT_PROOF 0.3

PvBundle
pv_bundle_make(const GPtrArray *tubes, guint first, guint count)
{
    PvBundle bundle = {(const PvTube *const *)tubes->pdata + first, count, PV_ENTIRE};
    for (guint i = 0; i < count; i++)
        bundle.span = pv_interval_intersect(bundle.span, pv_tube_get_span(bundle.tubes[i]));
    return bundle;
}

guint
pv_result_count_bundles(const PvResult *result)
{
    const guint count = result->answer != NULL ? pv_result_get_tubes(result)->tubes->len : 0;
    return result->problem->task == PV_TASK_BVP ? count : MIN(count, 1);
}

PvBundle
pv_result_get_bundle(const PvResult *result, guint index)
{
    const GPtrArray *tubes = pv_result_get_tubes(result)->tubes;
    return pv_bundle_make(tubes, index, result->problem->task == PV_TASK_BVP ? 1 : tubes->len);
}

PvInterval
pv_bundle_enclose(const PvBundle *bundle, guint state, PvInterval time)
{
    const PvInterval covered = pv_interval_intersect(time, bundle->span);
    PvInterval hull = PV_EMPTY;
    for (guint i = 0; i < bundle->count && !pv_interval_is_empty(covered); i++)
        hull = pv_interval_hull(hull, pv_tube_enclose(bundle->tubes[i], state, covered));
    return hull;
}

static double
bound_width(const PvTubePiece *piece, guint state)
{
    const double reach = pv_interval_abs(pv_interval_sub(piece->time, pv_point(piece->origin))).hi;
    PvInterval sum = pv_point(0);
    for (guint k = piece->degree + 1; k-- > 0;) {
        sum = pv_interval_mul(sum, pv_point(reach));
        for (guint term = 0; term < piece->term_count; term++) {
            const PvInterval c = piece->coefficients[pv_tube_piece_locate(piece, term, state) + k];
            sum = pv_interval_add(
                sum, term == 0 ? pv_interval_sub(c, c)
                               : pv_interval_add(pv_interval_abs(c), pv_interval_abs(c)));
        }
    }
    return sum.hi;
}

double
pv_bundle_bound_error(const PvBundle *bundle, guint state)
{
    double widest = pv_interval_is_empty(bundle->span) || bundle->count > 1 ? INFINITY : 0;
    for (guint i = 0; i < bundle->tubes[0]->pieces->len; i++)
        widest = fmax(widest, bound_width(pv_tube_get_piece(bundle->tubes[0], i), state));
    return isinf(widest) ? widest : pv_interval_mul(pv_point(widest), pv_point(0.5)).hi;
}

const PvTubeEnd *
pv_bundle_get_end(const PvBundle *bundle, guint end)
{
    const PvTubeEnd *nearest = &bundle->tubes[0]->ends[end];
    for (guint i = 1; i < bundle->count; i++) {
        const PvTubeEnd *own = &bundle->tubes[i]->ends[end];
        if (end == 0 ? own->time.hi > nearest->time.hi : own->time.lo < nearest->time.lo)
            nearest = own;
    }
    return nearest;
}

PvIndices
pv_problem_get_shown_states(const PvProblem *problem, guint axis)
{
    const guint variable = problem->options.axes[axis];
    if (axis == 1 && problem->options.show == PV_SHOW_LINE)
        return (PvIndices){0, problem->dynamics->states->len};
    return variable > 0 ? (PvIndices){variable - 1, variable} : (PvIndices){0, 0};
}

double
pv_problem_get_origin(const PvProblem *problem)
{
    return pv_interval_middle(pv_graph_get(problem->graph, problem->dynamics->origin)->value.range);
}

/* The values of one state on the way from the origin to one end of a bundle. */
typedef struct {
    const PvBundle *bundle;
    guint state;
    double from;
    double to;
    guint samples;
} Way;

static PvInterval
sample(const Way *way, double share)
{
    const double time = way->from + share * (way->to - way->from);
    return pv_bundle_enclose(way->bundle, way->state,
                             pv_point(CLAMP(time, way->bundle->span.lo, way->bundle->span.hi)));
}

static PvInterval
add_margin(PvInterval side, double share)
{
    const double margin = share * side.hi - share * side.lo;
    return (PvInterval){side.lo - margin, side.hi + margin};
}

static PvInterval
frame_way(const Way *way, PvHalt halt)
{
    const bool widens =
        pv_interval_width(sample(way, 1)) > RUNAWAY * pv_interval_width(sample(way, 0.5));
    const bool grows = halt == PV_HALT_GROWTH || halt == PV_HALT_WIDE;
    PvInterval all = PV_EMPTY;
    PvInterval calm = PV_EMPTY;
    PvInterval middles = sample(way, 0);
    bool is_calm = true;
    /* At the very end of a blow-up the tube says nothing. */
    for (guint i = 0; i + grows <= way->samples; i++) {
        const double share = (double)i / way->samples;
        const PvInterval value = sample(way, share);
        if (!pv_interval_is_bounded(value))
            break;
        const double size = pv_interval_width(middles);
        is_calm &= !(grows && share > CALM_SHARE) &&
                   !(widens && size > 0 && pv_interval_width(value) > 2 * size && share > 0);
        all = pv_interval_hull(all, value);
        calm = is_calm ? all : calm;
        middles = pv_interval_hull(middles, pv_point(pv_interval_middle(value)));
    }
    return calm.lo < calm.hi ? pv_interval_intersect(all, add_margin(calm, OVERSHOOT)) : all;
}

static PvInterval
frame_state(const PvProblem *problem, const PvBundle *bundle, guint state, guint samples)
{
    if (pv_interval_is_empty(bundle->span)) {
        const PvInterval start = pv_bundle_get_end(bundle, 0)->box[state];
        return pv_interval_is_bounded(start) ? start : PV_EMPTY;
    }
    const double ends[] = {bundle->span.lo, bundle->span.hi};
    const double origin = CLAMP(pv_problem_get_origin(problem), ends[0], ends[1]);
    PvInterval side = PV_EMPTY;
    for (guint end = 0; end < 2; end++) {
        const Way way = {bundle, state, origin, ends[end], ends[end] != origin ? samples : 1};
        side = pv_interval_hull(side, frame_way(&way, pv_bundle_get_end(bundle, end)->halt));
    }
    return side;
}

static PvInterval
finish_side(PvInterval side)
{
    if (pv_interval_is_empty(side))
        return (PvInterval){-1, 1};
    /* A constant solution is as wide as its rounding errors, which are not what to look at. */
    if (pv_interval_width(side) < 1e-11 * pv_interval_abs(side).hi ||
        pv_interval_abs(side).hi < 1e-290)
        side = pv_point(pv_interval_middle(side));
    return pv_side_make_showable(add_margin(side, MARGIN));
}

static PvInterval
frame_time(const PvResult *result)
{
    const PvInterval domain = pv_problem_get_home_view(result->problem).x;
    if (result->problem->task == PV_TASK_BVP || pv_result_count_bundles(result) == 0 ||
        result->outcome == PV_OUTCOME_RUNNING)
        return domain;
    const PvInterval span = pv_result_get_bundle(result, 0).span;
    if (!(span.lo < span.hi) || pv_interval_width(span) > SHORT_PROOF * pv_interval_width(domain))
        return domain;
    return pv_side_make_showable(pv_interval_intersect(domain, add_margin(span, 0.5)));
}

static PvInterval
frame_iterates(const PvResult *result, guint axis, guint first, guint end)
{
    const PvIndices states = pv_problem_get_shown_states(result->problem, axis);
    PvInterval side = PV_EMPTY;
    for (guint i = first; i < end; i++) {
        const PvBundle iterate = pv_bundle_make(pv_result_get_tubes(result)->iterates, i, 1);
        for (guint state = states.first; state < states.end; state++)
            side = pv_interval_hull(side,
                                    frame_state(result->problem, &iterate, state, FEWEST_SAMPLES));
    }
    return side;
}

static PvInterval
frame_axis(const PvResult *result, guint axis, guint first, guint end)
{
    const PvIndices states = pv_problem_get_shown_states(result->problem, axis);
    if (states.first == states.end)
        return frame_time(result);
    const guint tubes = end > first ? (end - first) * pv_result_get_bundle(result, first).count : 1;
    const guint samples =
        MAX(3 * SAMPLES / MAX(tubes * (states.end - states.first), 3), FEWEST_SAMPLES);
    PvInterval side =
        frame_iterates(result, axis, 0, MIN(pv_result_count_trial_iterates(result), 1));
    for (guint i = first; i < end; i++) {
        const PvBundle bundle = pv_result_get_bundle(result, i);
        for (guint state = states.first; state < states.end; state++)
            side = pv_interval_hull(side, frame_state(result->problem, &bundle, state, samples));
    }
    return finish_side(side);
}

PvView
pv_result_get_flow_view(const PvResult *result)
{
    const guint count = pv_result_count_bundles(result);
    return (PvView){frame_axis(result, 0, 0, count), frame_axis(result, 1, 0, count)};
}

PvView
pv_result_get_bundle_view(const PvResult *result, guint index)
{
    const guint end = MIN(index + 1, pv_result_count_bundles(result));
    return (PvView){frame_axis(result, 0, index, end), frame_axis(result, 1, index, end)};
}

static bool
is_by_picard(const PvResult *result)
{
    return result->method == PV_METHOD_PICARD && result->answer != NULL &&
           pv_result_get_picard_proof(result) != NULL;
}

guint
pv_result_count_trial_iterates(const PvResult *result)
{
    return is_by_picard(result) && pv_result_get_picard_proof(result)->ruling != PV_RULING_NONE
               ? pv_result_get_picard_proof(result)->first_count
               : 0;
}

PvIndices
pv_result_get_step_iterates(const PvResult *result, const PvStep *step)
{
    if (!is_by_picard(result) || step->axis >= pv_result_get_picard_proof(result)->notes->len)
        return (PvIndices){0, 0};
    const PvPicardNote *note = pv_result_get_picard_note(result, step);
    return (PvIndices){note->first,
                       MIN(note->shown + 1, pv_result_get_tubes(result)->iterates->len)};
}

PvView
pv_result_get_flow_step_view(const PvResult *result, const PvStep *step)
{
    const PvIndices iterates = pv_result_get_step_iterates(result, step);
    if (iterates.first >= iterates.end || pv_problem_shows_phase(result->problem))
        return pv_result_get_flow_view(result);
    const PvInterval time = pv_result_get_iterate(result, iterates.first)->time;
    return (PvView){finish_side(time),
                    finish_side(frame_iterates(result, 1, iterates.first, iterates.end))};
}
