#include "core/solve/picard-stretch.h"

#include "core/interval/rounding.h"

#define MOST_INFLATIONS 14
#define INFLATION 0.2 /* times the way that a state may move */
#define LEAST_MARGIN 0x1p-40

/* An iterate must take this share off some state's width, or it is the last. */
#define LEAST_GAIN 0x1p-10

/* Of a stretch, at whose ends a tube is held against the given one. */
#define COMPARED_PARTS 16

PvStretch *
pv_stretch_new(const PvGraph *graph, const PvDynamics *dynamics, guint degree,
               const atomic_bool *stop)
{
    const guint count = dynamics->states->len;
    PvStretch *stretch = g_new(PvStretch, 1);
    *stretch = (PvStretch){
        .dynamics = dynamics,
        .picard = pv_picard_operator_new(graph, dynamics, degree, stop),
        .count = count,
        .degree = degree,
        .box = g_new(PvInterval, count),
        .iterates = g_ptr_array_new_with_free_func((GDestroyNotify)pv_tube_piece_unref),
        .tube = g_new(PvPolynomial, count),
        .image = g_new(PvPolynomial, count),
    };
    return stretch;
}

void
pv_stretch_free(PvStretch *stretch)
{
    pv_picard_operator_free(stretch->picard);
    g_ptr_array_unref(stretch->iterates);
    g_free(stretch->box);
    g_free(stretch->tube);
    g_free(stretch->image);
    g_free(stretch);
}

static bool
begin(PvStretch *stretch, double from, double to)
{
    stretch->from = from;
    stretch->to = to;
    stretch->lipschitz = stretch->contraction = INFINITY;
    g_ptr_array_set_size(stretch->iterates, 0);
    return pv_picard_operator_aim(stretch->picard, from, to);
}

static PvInterval
get_range(const PvStretch *stretch, const PvPolynomial *p)
{
    return pv_polynomial_evaluate(p, pv_picard_operator_get_domain(stretch->picard));
}

static PvSetback
apply(PvStretch *stretch)
{
    stretch->evaluations++;
    if (!pv_picard_operator_apply(stretch->picard, stretch->tube, stretch->box, stretch->image))
        return PV_SETBACK_DOMAIN;
    for (guint i = 0; i < stretch->count; i++)
        if (!pv_polynomial_is_bounded(&stretch->image[i]))
            return PV_SETBACK_INCLUSION;
    return PV_SETBACK_NONE;
}

static void
add_iterate(PvStretch *stretch)
{
    const PvInterval time = pv_interval_hull(pv_point(stretch->from), pv_point(stretch->to));
    PvTubePiece *piece =
        pv_tube_piece_new_plain(time, stretch->from, stretch->tube, stretch->count);
    g_ptr_array_add(stretch->iterates, piece);
}

static void
take_image(PvStretch *stretch)
{
    PvPolynomial *old = stretch->tube;
    stretch->tube = stretch->image;
    stretch->image = old;
    stretch->is_rough = pv_picard_operator_is_rough(stretch->picard);
    add_iterate(stretch);
}

/* Makes Y0 a box around the range of `p`, whose margin vanishes with the stretch. */
static bool
inflate(PvStretch *stretch, guint state, const PvPolynomial *p)
{
    const PvInterval range = get_range(stretch, p);
    if (!pv_interval_is_bounded(range))
        return false;
    const double way = fmax(0, pv_interval_width(range) - pv_interval_width(p->coefficients[0]));
    const double size = pv_interval_abs(range).hi;
    const double length = fmin(fabs(stretch->to - stretch->from), 1);
    const double least = size > 0 ? LEAST_MARGIN * size : 0x1p-10 * length * length;
    const double margin = INFLATION * way + least + DBL_MIN;
    stretch->box[state] = pv_interval_add(range, (PvInterval){-margin, margin});
    stretch->tube[state] = pv_polynomial_constant(stretch->box[state]);
    return pv_interval_is_bounded(stretch->box[state]);
}

PvSetback
pv_stretch_find_first_tube(PvStretch *stretch, double from, double to)
{
    if (!begin(stretch, from, to))
        return PV_SETBACK_DOMAIN;
    for (guint i = 0; i < stretch->count; i++)
        if (!inflate(stretch, i, &pv_picard_operator_get_base(stretch->picard)[i]))
            return PV_SETBACK_INCLUSION;

    for (guint round = 0; round < MOST_INFLATIONS + stretch->count; round++) {
        const PvSetback setback = apply(stretch);
        if (setback != PV_SETBACK_NONE)
            return setback;
        bool is_inside = true;
        for (guint i = 0; i < stretch->count; i++) {
            if (pv_interval_is_interior(get_range(stretch, &stretch->image[i]), stretch->box[i]))
                continue;
            is_inside = false;
            if (!inflate(stretch, i, &stretch->image[i]))
                return PV_SETBACK_INCLUSION;
        }
        if (is_inside) {
            add_iterate(stretch);
            take_image(stretch);
            return PV_SETBACK_NONE;
        }
    }
    return PV_SETBACK_INCLUSION;
}

PvSetback
pv_stretch_try_given_tube(PvStretch *stretch, double from, double to)
{
    if (!begin(stretch, from, to))
        return PV_SETBACK_DOMAIN;
    for (guint i = 0; i < stretch->count; i++) {
        PvPolynomial edges[2];
        if (!pv_picard_operator_expand_given(stretch->picard, i, edges))
            return PV_SETBACK_DOMAIN;
        stretch->tube[i] = pv_polynomial_hull(&edges[0], &edges[1]);
        stretch->box[i] = get_range(stretch, &stretch->tube[i]);
    }
    if (apply(stretch) != PV_SETBACK_NONE)
        return PV_SETBACK_DOMAIN;

    bool is_within = true;
    for (guint i = 0; i < stretch->count; i++)
        is_within &= pv_polynomial_is_within(&stretch->image[i], &stretch->tube[i],
                                             pv_picard_operator_get_domain(stretch->picard));
    add_iterate(stretch);
    take_image(stretch);
    return is_within ? PV_SETBACK_NONE : PV_SETBACK_INCLUSION;
}

/* Y0 alone would not do: y' = sqrt|y| has one solution in the tube [0, 0], and others beside it. */
void
pv_stretch_test_contraction(PvStretch *stretch)
{
    g_autofree PvInterval *around = g_new(PvInterval, stretch->count);
    for (guint i = 0; i < stretch->count; i++)
        around[i] = pv_interval_add(stretch->box[i], (PvInterval){-DBL_MIN, DBL_MIN});
    stretch->lipschitz = isfinite(pv_picard_operator_bound_slopes(stretch->picard, around))
                             ? pv_picard_operator_bound_slopes(stretch->picard, stretch->box)
                             : INFINITY;
    const PvInterval domain = pv_picard_operator_get_domain(stretch->picard);
    stretch->contraction = isfinite(stretch->lipschitz)
                               ? pv_mul_up(stretch->lipschitz, pv_interval_length(domain).hi)
                               : INFINITY;
}

static PvInterval
evaluate_at(const PvStretch *stretch, const PvPolynomial *p, double time)
{
    return pv_polynomial_evaluate(p, pv_interval_sub(pv_point(time), pv_point(stretch->from)));
}

PvInterval
pv_stretch_get_end(const PvStretch *stretch, guint state)
{
    return evaluate_at(stretch, &stretch->tube[state], stretch->to);
}

bool
pv_stretch_iterate(PvStretch *stretch)
{
    if (apply(stretch) != PV_SETBACK_NONE)
        return false;
    double change = 0;
    bool gains = false;
    for (guint i = 0; i < stretch->count; i++) {
        const double before = pv_interval_width(pv_stretch_get_end(stretch, i));
        const double after =
            pv_interval_width(evaluate_at(stretch, &stretch->image[i], stretch->to));
        change += after - before;
        gains |= after < (1 - LEAST_GAIN) * before;
    }
    if (change < 0)
        take_image(stretch);
    else
        stretch->is_rough |= pv_picard_operator_is_rough(stretch->picard);
    return change < 0 && gains;
}

/* Of the times in the typed domain at which they part, the one with the widest gap. */
static bool
find_parting(const PvStretch *stretch, guint state, const PvPolynomial edges[2], PvParting *parting)
{
    const PvInterval times =
        pv_interval_intersect(pv_interval_hull(pv_point(stretch->from), pv_point(stretch->to)),
                              stretch->dynamics->domain.inner);
    double widest = 0;
    for (guint k = 0; k <= COMPARED_PARTS && !pv_interval_is_empty(times); k++) {
        const double time =
            fmin(times.lo + pv_interval_width(times) * k / COMPARED_PARTS, times.hi);
        const PvInterval found = evaluate_at(stretch, &stretch->tube[state], time);
        const PvInterval given = pv_interval_hull(evaluate_at(stretch, &edges[0], time),
                                                  evaluate_at(stretch, &edges[1], time));
        const double gap = fmax(found.lo - given.hi, given.lo - found.hi);
        if (gap > widest) {
            widest = gap;
            *parting = (PvParting){time, state, found, given};
        }
    }
    return widest > 0;
}

PvRuling
pv_stretch_compare(PvStretch *stretch, PvParting *parting)
{
    const PvInterval domain = pv_picard_operator_get_domain(stretch->picard);
    bool is_within = true;
    for (guint i = 0; i < stretch->count; i++) {
        PvPolynomial edges[2];
        if (!pv_picard_operator_expand_given(stretch->picard, i, edges))
            is_within &= pv_dynamics_get_state(stretch->dynamics, i)->trial[0] == PV_NO_NODE;
        else if (find_parting(stretch, i, edges, parting))
            return PV_RULING_REFUTED;
        else
            is_within = is_within && pv_polynomial_is_below(&edges[0], &stretch->tube[i], domain) &&
                        pv_polynomial_is_below(&stretch->tube[i], &edges[1], domain);
    }
    return is_within ? PV_RULING_HOLDS : PV_RULING_OPEN;
}
