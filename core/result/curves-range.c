/* Which values of the curves are worth showing: guesses from samples. */
#include "core/result/curves-private.h"

#define SAMPLES 200

/* Near a pole, this share of the values at either end is given up. */
#define OUTLIERS 0.08

/* A range takes in a wider one that is at most this many times as long. */
#define MOST_WIDENING 4

/* Likewise for all of the graph. Even a straight line is over four times as tall as its part around
 * one meeting. */
#define MOST_WIDENING_TO_WHOLE 8

/* How far the graph matters beyond the outermost meetings: a share of the distance between them,
 * and at least a share of the view. */
#define REACH_BEYOND_MEETINGS 0.25
#define LEAST_REACH 0.05
#define REACH_OF_ONE_MEETING 0.12

/* NaN where a curve has no finite value. */
typedef struct {
    double values[PV_MOST_CURVES][SAMPLES];
} Samples;

static double
get_sample(const PvCurves *curves, const Samples *samples, PvNode node, int index)
{
    const guint curve = pv_curves_find(curves, node);
    return curve < curves->count
               ? samples->values[curve][index]
               : pv_curves_pick_value(pv_curves_get_info(curves, node)->value.range);
}

/* The hull of the samples at which two terms change order, or else come nearest. */
static PvInterval
find_meetings(const PvCurves *curves, const Samples *samples, PvTerms terms)
{
    PvInterval meetings = PV_EMPTY;
    PvInterval nearest = PV_EMPTY;
    double least = INFINITY;
    double last = NAN;

    for (int i = 0; i < SAMPLES; i++) {
        const double gap = get_sample(curves, samples, terms.left, i) -
                           get_sample(curves, samples, terms.right, i);
        if (gap == 0 || (gap < 0 && last > 0) || (gap > 0 && last < 0))
            meetings = pv_interval_hull(meetings, pv_point(i));
        if (fabs(gap) < least) {
            least = fabs(gap);
            nearest = pv_point(i);
        }
        last = gap;
    }
    return pv_interval_is_empty(meetings) ? nearest : meetings;
}

static PvInterval
find_focus(const PvCurves *curves, const Samples *samples)
{
    PvInterval hull = PV_EMPTY;
    for (guint i = 0; i < curves->comparisons->len; i++)
        hull = pv_interval_hull(
            hull, find_meetings(curves, samples, g_array_index(curves->comparisons, PvTerms, i)));
    if (pv_interval_is_empty(hull))
        return PV_ENTIRE;

    const double reach = hull.lo == hull.hi ? REACH_OF_ONE_MEETING * SAMPLES
                                            : fmax(REACH_BEYOND_MEETINGS * (hull.hi - hull.lo),
                                                   LEAST_REACH * SAMPLES);
    return (PvInterval){hull.lo - reach, hull.hi + reach};
}

static int
compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The hull of the levels and of the samples in `focus`, but for a share at either end. */
static PvInterval
get_range(const PvCurves *curves, const Samples *samples, PvInterval focus, double outliers)
{
    PvInterval range = PV_EMPTY;

    for (guint i = 0; i < curves->levels->len; i++)
        range = pv_interval_hull(range, pv_point(g_array_index(curves->levels, double, i)));
    for (guint curve = 0; curve < curves->count; curve++) {
        double values[SAMPLES];
        gsize count = 0;

        for (int i = 0; i < SAMPLES; i++)
            if (pv_interval_contains(focus, i) && !isnan(samples->values[curve][i]))
                values[count++] = samples->values[curve][i];
        qsort(values, count, sizeof(double), compare_doubles);

        const gsize dropped = (gsize)(outliers * (double)count);
        if (count > 0)
            range =
                pv_interval_hull(range, (PvInterval){values[dropped], values[count - 1 - dropped]});
    }
    return range;
}

static PvInterval
widen_up_to(double times, PvInterval range, PvInterval wider)
{
    const double length = range.hi - range.lo;
    return length <= 0 || wider.hi - wider.lo <= times * length ? wider : range;
}

static PvInterval
widen_if_cheap(PvInterval range, PvInterval wider)
{
    return widen_up_to(MOST_WIDENING, range, wider);
}

static Samples
take_samples(PvCurves *curves, PvInterval x)
{
    const bool is_integer = pv_problem_get_variable(curves->problem, 0)->is_integer;
    Samples samples;

    for (int i = 0; i < SAMPLES; i++) {
        const double share = (i + 0.5) / SAMPLES;
        const double at = x.lo * (1 - share) + x.hi * share;

        for (guint curve = 0; curve < curves->count; curve++) {
            const PvUnion value =
                pv_curves_enclose(curves, curve, pv_point(is_integer ? round(at) : at));
            samples.values[curve][i] = pv_curves_pick_value(pv_union_get_hull(&value));
        }
    }
    return samples;
}

/* A narrow peak may hold most of an integral, so only a pole is cut off. Towards infinity most
 * samples lie in the tail, and fewer count as the pole's. */
static PvInterval
guess_integrand_range(PvCurves *curves, const Samples *samples, PvInterval x)
{
    const PvUnion values = pv_curves_enclose(curves, 0, x);
    const PvInterval domain = pv_variable_get_hull(pv_problem_get_variable(curves->problem, 0));
    const PvInterval all = get_range(curves, samples, PV_ENTIRE, 0);
    if (pv_interval_is_bounded(pv_union_get_hull(&values)))
        return all;
    const double outliers = pv_interval_is_bounded(domain) ? OUTLIERS : OUTLIERS / 4;
    return widen_if_cheap(get_range(curves, samples, PV_ENTIRE, outliers), all);
}

PvInterval
pv_curves_guess_range(PvCurves *curves, PvInterval x)
{
    const Samples samples = take_samples(curves, x);
    if (curves->problem->task == PV_TASK_INTEGRATE && curves->count > 0)
        return guess_integrand_range(curves, &samples, x);
    const PvInterval focus = find_focus(curves, &samples);
    const PvInterval core = get_range(curves, &samples, focus, OUTLIERS);
    return widen_up_to(MOST_WIDENING_TO_WHOLE,
                       widen_if_cheap(core, get_range(curves, &samples, focus, 0)),
                       get_range(curves, &samples, PV_ENTIRE, 0));
}

PvInterval
pv_curves_guess_whole_range(PvCurves *curves, PvInterval x)
{
    const Samples samples = take_samples(curves, x);
    return widen_if_cheap(get_range(curves, &samples, PV_ENTIRE, OUTLIERS),
                          get_range(curves, &samples, PV_ENTIRE, 0));
}
