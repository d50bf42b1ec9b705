#include "core/solve/quadrature.h"

#include <float.h>

#include "core/solve/asymptotics.h"

/* Orders of the derivative in the remainder. */
#define SIMPSON_ORDER 4
#define TAYLOR_ORDER 8
#define AUTO_ORDER 16

/* The rounding errors of a rule's own sums, as a share of its value. */
#define ROUNDING (4 * DBL_EPSILON)

/* A comparison counts as the rule of a piece where it leaves less than this share of the width. */
#define TELLING_GAIN 0.9

/* A cut at a singular point keeps this share of the piece from either end. */
#define CUT_MARGIN (1.0 / 32)

struct PvQuadrator {
    const PvProblem *problem;
    const atomic_bool *stop;
    PvMethod method;
    guint order;
    PvIntegrand *integrand;
    PvAsymptotics *asymptotics; /* NULL until it is needed */
    /* Coefficients in (x - centre) / radius, on the piece and at its centre. */
    PvInterval *over;
    PvInterval *at_centre;
    double centre;
    double radius;
};

static guint
choose_order(const PvOptions *options)
{
    switch (options->method) {
    case PV_METHOD_RIEMANN:
        return 0;
    case PV_METHOD_SIMPSON:
        return SIMPSON_ORDER;
    default:
        return options->order > 0                    ? options->order + 1
               : options->method == PV_METHOD_TAYLOR ? TAYLOR_ORDER
                                                     : AUTO_ORDER;
    }
}

PvQuadrator *
pv_quadrator_new(const PvProblem *problem, const atomic_bool *stop)
{
    const guint order = choose_order(&problem->options);
    PvQuadrator *self = g_new(PvQuadrator, 1);
    *self = (PvQuadrator){
        .problem = problem,
        .stop = stop,
        .method = problem->options.method,
        .order = order,
        .integrand = pv_integrand_new(problem, problem->graph, problem->terms[0].node, order, stop),
        .over = g_new(PvInterval, order + 1),
        .at_centre = g_new(PvInterval, order + 1),
    };
    if (self->method == PV_METHOD_AUTO)
        pv_integrand_make_rough(self->integrand);
    return self;
}

void
pv_quadrator_free(PvQuadrator *quadrator)
{
    pv_asymptotics_free(quadrator->asymptotics);
    pv_integrand_free(quadrator->integrand);
    g_free(quadrator->over);
    g_free(quadrator->at_centre);
    g_free(quadrator);
}

guint64
pv_quadrator_count_evaluations(const PvQuadrator *quadrator)
{
    return pv_integrand_count_evaluations(quadrator->integrand);
}

static PvInterval
divide(PvInterval x, double by)
{
    return pv_interval_div(x, pv_point(by));
}

/* Sets `over`. The radius is a power of 2, which scales without rounding and keeps the coefficients
 * of a tiny piece from overflowing. */
static guint
expand_over(PvQuadrator *self, PvInterval x)
{
    const bool is_finite = isfinite(pv_interval_width(x)) && x.lo < x.hi;
    self->centre = is_finite ? pv_interval_middle(x) : 0;
    self->radius = is_finite ? fmax(ldexp(1, ilogb(pv_interval_width(x)) - 1), DBL_MIN) : 1;
    return pv_integrand_expand(self->integrand, x, self->radius, is_finite ? self->order : 0,
                               self->over);
}

static bool
expand_at_centre(PvQuadrator *self, guint count)
{
    return pv_integrand_expand(self->integrand, pv_point(self->centre), self->radius, count - 1,
                               self->at_centre) == count;
}

/* -w^4 f''''(X) / 2880: the mean height of Simpson's remainder. */
static PvInterval
get_simpson_offset(const PvQuadrator *self, PvInterval length)
{
    const PvInterval fourth = pv_interval_sqr(pv_interval_sqr(divide(length, self->radius)));
    return divide(pv_interval_mul(fourth, self->over[SIMPSON_ORDER]), -120);
}

static PvInterval
apply_simpson(PvQuadrator *self, const PvLimit *ends)
{
    const PvInterval length = pv_limits_get_length(ends);
    const PvInterval middle = pv_interval_add(divide(ends[0].at, 2), divide(ends[1].at, 2));
    self->at_centre[0] = pv_integrand_enclose(self->integrand, middle);
    const PvInterval outer = pv_interval_add(pv_integrand_enclose(self->integrand, ends[0].at),
                                             pv_integrand_enclose(self->integrand, ends[1].at));
    const PvInterval mean =
        divide(pv_interval_add(outer, pv_interval_mul(pv_point(4), self->at_centre[0])), 6);
    return pv_interval_mul(length, pv_interval_add(mean, get_simpson_offset(self, length)));
}

/* From the centre to `end`, in radii. On that side (x - centre)^n keeps its sign, so the
 * remainder's coefficient comes out of the integral by the mean value theorem. */
static PvInterval
integrate_half(const PvQuadrator *self, guint order, PvInterval end)
{
    const PvInterval t = divide(pv_interval_sub(end, pv_point(self->centre)), self->radius);
    PvInterval sum = divide(self->over[order], order + 1);
    for (guint k = order; k-- > 0;)
        sum = pv_interval_add(divide(self->at_centre[k], k + 1), pv_interval_mul(sum, t));
    return pv_interval_mul(sum, t);
}

static PvInterval
apply_taylor(PvQuadrator *self, const PvLimit *ends, guint order)
{
    if (!expand_at_centre(self, order))
        return PV_ENTIRE;
    return pv_interval_mul(pv_point(self->radius),
                           pv_interval_sub(integrate_half(self, order, ends[1].at),
                                           integrate_half(self, order, ends[0].at)));
}

/* The one whose remainder is narrowest; 0 is Riemann's rule. */
static guint
find_best_order(const PvQuadrator *self, PvInterval x, guint count)
{
    const double reach = pv_interval_width(x) / 2 / self->radius;
    double least = pv_interval_width(self->over[0]);
    double power = 1;
    guint best = 0;
    for (guint k = 1; k < count; k++) {
        power *= reach;
        const double remainder = pv_interval_width(self->over[k]) * power / (k + 1);
        if (remainder < least) {
            least = remainder;
            best = k;
        }
    }
    return best;
}

/* Leaves Riemann's enclosure where the rule has none. Returns whether it set `at_centre`. */
static bool
apply_smooth_rule(PvQuadrator *self, PvEstimate *estimate, guint count)
{
    PvIntegralPiece *piece = &estimate->piece;
    const bool is_auto = self->method == PV_METHOD_AUTO;
    const bool is_simpson = self->method == PV_METHOD_SIMPSON;
    const guint order = is_auto ? find_best_order(self, piece->x, count) : self->order;
    if (order == 0 || order >= count)
        return false;

    const PvInterval value = is_simpson ? apply_simpson(self, estimate->ends)
                                        : apply_taylor(self, estimate->ends, order);
    if (pv_interval_is_empty(value) || !pv_interval_is_bounded(value))
        return false;
    piece->value = is_auto ? pv_interval_intersect(value, piece->value) : value;
    piece->rule = is_simpson ? PV_QUADRATURE_SIMPSON : PV_QUADRATURE_TAYLOR;
    piece->order = order;
    return true;
}

static void
compare_at_end(PvQuadrator *self, PvEstimate *estimate, guint side)
{
    PvIntegralPiece *piece = &estimate->piece;
    if (self->asymptotics == NULL)
        self->asymptotics = pv_asymptotics_new(self->problem, self->stop);
    const PvEndBound bound = pv_asymptotics_bound(self->asymptotics, estimate->ends, side);
    const PvInterval value = pv_interval_intersect(bound.value, piece->value);

    if (bound.diverges || pv_interval_width(value) < TELLING_GAIN * pv_interval_width(piece->value))
        piece->rule = PV_QUADRATURE_COMPARISON;
    piece->value = value;
    piece->range = pv_interval_intersect(piece->range, bound.range);
    piece->is_doubtful &= !bound.is_defined;
    piece->diverges |= bound.diverges;
}

static double
estimate_noise(PvQuadrator *self, const PvEstimate *estimate, bool knows_centre)
{
    const PvIntegralPiece *piece = &estimate->piece;
    const PvInterval length = pv_limits_get_length(estimate->ends);
    if (!pv_interval_is_bounded(piece->value))
        return 0;
    double noise = ROUNDING * pv_interval_abs(piece->value).hi;
    if (!pv_interval_is_bounded(length) || pv_interval_is_empty(piece->range))
        return noise;

    /* The plain rule is spared the evaluation, unless constants are uncertain. */
    if (!knows_centre && self->method == PV_METHOD_RIEMANN && self->problem->uncertain->len == 0)
        return noise;
    PvInterval height = knows_centre
                            ? self->at_centre[0]
                            : pv_integrand_enclose(self->integrand, pv_point(self->centre));
    if (!knows_centre && !pv_integrand_was_defined(self->integrand))
        height = pv_interval_hull(height, pv_point(0));
    if (pv_interval_is_bounded(height) && !pv_interval_is_empty(height))
        noise += pv_interval_width(pv_interval_mul(height, length));
    return fmin(noise, pv_interval_width(piece->value));
}

PvEstimate
pv_quadrator_enclose(PvQuadrator *quadrator, PvLimit from, PvLimit to)
{
    PvEstimate estimate = {.ends = {from, to}};
    PvIntegralPiece *piece = &estimate.piece;
    const PvInterval length = pv_limits_get_length(estimate.ends);
    const bool has_length = from.at.hi < to.at.lo;

    piece->x = pv_limits_get_hull(estimate.ends);
    const guint count = expand_over(quadrator, piece->x);
    piece->range = quadrator->over[0];
    piece->is_doubtful = length.hi > 0 && !pv_integrand_was_defined(quadrator->integrand);
    piece->is_fallback = has_length && quadrator->order > 0 && count <= quadrator->order;
    piece->value = pv_interval_mul(length, pv_integrand_was_defined(quadrator->integrand)
                                               ? piece->range
                                               : pv_interval_hull(piece->range, pv_point(0)));

    const bool knows_centre = has_length && apply_smooth_rule(quadrator, &estimate, count);
    for (guint side = 0; side < 2; side++)
        if (quadrator->method == PV_METHOD_AUTO && piece->is_fallback &&
            !pv_interval_is_empty(piece->range) && isfinite(estimate.ends[1 - side].at.lo))
            compare_at_end(quadrator, &estimate, side);
    if (has_length && pv_interval_is_empty(piece->range))
        *piece =
            (PvIntegralPiece){piece->x, PV_EMPTY, pv_point(0), .rule = PV_QUADRATURE_UNDEFINED};
    estimate.noise = estimate_noise(quadrator, &estimate, knows_centre);
    return estimate;
}

static bool
find_singular_point(PvQuadrator *self, PvInterval inside, PvLimit *cut)
{
    const double margin = CUT_MARGIN * inside.hi - CUT_MARGIN * inside.lo;
    const PvInterval core = {inside.lo + margin, inside.hi - margin};
    const PvNode variable = pv_problem_get_variable(self->problem, 0)->node;

    for (guint is_turn = 0;
         is_turn < 2 && margin > 0x1p-48 * pv_interval_abs(inside).hi && margin > DBL_MIN;
         is_turn++) {
        g_autoptr(PvExactPoint) point = pv_exact_point_new(self->problem->graph);
        pv_exact_point_set_simplest(point, variable, core, is_turn);
        const PvInterval at = pv_exact_point_enclose(point, variable);
        if (!pv_interval_is_interior(at, inside))
            continue;
        /* At a point itself even a jump counts as smooth. */
        const PvInterval around = {nextafter(at.lo, -INFINITY), nextafter(at.hi, INFINITY)};
        if (pv_integrand_expand(self->integrand, around, 0, self->order, self->over) > self->order)
            continue;
        *cut =
            (PvLimit){at, is_turn && at.lo < at.hi ? PV_LIMIT_TURN : PV_LIMIT_FRACTION, PV_NO_NODE};
        return true;
    }
    return false;
}

/* An infinite piece is cut at 0, at 1, and then ever twice as far out. */
static double
step_outward(double from)
{
    return from < 0 ? 0 : fmax(2 * from, 1);
}

bool
pv_quadrator_find_cut(PvQuadrator *quadrator, const PvEstimate *estimate, PvLimit *cut)
{
    const PvInterval inside = {estimate->ends[0].at.hi, estimate->ends[1].at.lo};
    if (inside.lo >= inside.hi)
        return false;
    if (pv_interval_is_bounded(inside) && quadrator->method == PV_METHOD_AUTO &&
        estimate->piece.is_fallback && find_singular_point(quadrator, inside, cut))
        return true;
    *cut = pv_limit_at(isinf(inside.hi)   ? step_outward(inside.lo)
                       : isinf(inside.lo) ? 0 - step_outward(-inside.hi)
                                          : pv_interval_middle(inside));
    return pv_interval_is_interior(cut->at, inside);
}

static PvInterval
get_taylor_height(const PvQuadrator *self, guint order, double place)
{
    const PvInterval t = pv_point((place - self->centre) / self->radius);
    PvInterval height = self->over[order];
    for (guint k = order; k-- > 0;)
        height = pv_interval_add(self->at_centre[k], pv_interval_mul(height, t));
    return height;
}

/* The parabolas through the lower and the upper values, in Lagrange's form, moved by the remainder.
 */
static PvInterval
get_simpson_height(const PvQuadrator *self, PvInterval x, double place)
{
    const double t = (place - self->centre) / (pv_interval_width(x) / 2);
    const double weights[] = {t * (t - 1) / 2, 1 - t * t, t * (t + 1) / 2};
    PvInterval height = get_simpson_offset(self, pv_interval_length(x));
    for (guint i = 0; i < 3; i++) {
        height.lo += weights[i] * self->at_centre[i].lo;
        height.hi += weights[i] * self->at_centre[i].hi;
    }
    return (PvInterval){fmin(height.lo, height.hi), fmax(height.lo, height.hi)};
}

void
pv_quadrator_trace(PvQuadrator *quadrator, const PvIntegralPiece *piece, const double *places,
                   guint count, PvInterval *heights)
{
    const bool has_series = piece->order > 0 && expand_over(quadrator, piece->x) > piece->order;
    const bool is_simpson = has_series && piece->rule == PV_QUADRATURE_SIMPSON;
    const bool is_taylor = has_series && piece->rule == PV_QUADRATURE_TAYLOR &&
                           expand_at_centre(quadrator, piece->order);
    const double nodes[] = {piece->x.lo, quadrator->centre, piece->x.hi};

    for (guint i = 0; is_simpson && i < 3; i++)
        quadrator->at_centre[i] = pv_integrand_enclose(quadrator->integrand, pv_point(nodes[i]));
    for (guint i = 0; i < count; i++)
        heights[i] = is_simpson  ? get_simpson_height(quadrator, piece->x, places[i])
                     : is_taylor ? get_taylor_height(quadrator, piece->order, places[i])
                     : piece->rule == PV_QUADRATURE_COMPARISON
                         ? pv_integrand_enclose(quadrator->integrand, pv_point(places[i]))
                         : piece->range;
}
