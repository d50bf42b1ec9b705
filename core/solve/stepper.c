#include "core/interval/products.h"
#include "core/solve/stepper-private.h"

#define DEFAULT_ORDER 20
#define LEAST_TOL 2e-17
#define LEAST_ERROR 1e-200
/* Of a state that is far smaller than another, the tolerance is that of this share of the other. */
#define LEAST_SHARE 1e-6
#define RANGE_PARTS 4
#define INFLATION_ROUNDS 4

PvStepper *
pv_stepper_new(const PvGraph *graph, const PvDynamics *dynamics, PvFlowSettings settings,
               const atomic_bool *stop)
{
    PvStepper *self = g_new0(PvStepper, 1);
    self->degree = (settings.order > 0 ? settings.order : DEFAULT_ORDER) + 1;
    /* A low order would take millions of steps to the last bit. */
    if (settings.tol == 0)
        settings.tol = pow(0.01, self->degree);
    settings.tol = CLAMP(settings.tol, LEAST_TOL, 0.1);
    self->settings = settings;
    self->stop = stop;
    self->states = dynamics->states->len;
    self->columns = pv_dynamics_get_dimension(dynamics);
    self->field = pv_field_new(graph, dynamics, self->degree);
    pv_expansion_init(&self->at_centre, dynamics, self->degree, false);
    pv_expansion_init(&self->on_box, dynamics, self->degree, true);
    pv_expansion_init(&self->on_enclosure, dynamics, self->degree, true);
    pv_expansion_init(&self->along_centre, dynamics, self->degree, false);
    pv_expansion_init(&self->stride.polynomial, dynamics, self->degree, true);
    self->ranges = g_new0(PvInterval, 4 * (gsize)self->columns);
    self->path = self->ranges + self->columns;
    self->column = self->path + self->columns;
    self->stride.enclosure = self->column + self->columns;
    self->tolerances = g_new0(double, 3 * (gsize)self->states);
    self->margins = self->tolerances + self->states;
    self->row_sums = self->margins + self->states;
    return self;
}

void
pv_stepper_free(PvStepper *self)
{
    pv_field_free(self->field);
    pv_expansion_clear(&self->at_centre);
    pv_expansion_clear(&self->on_box);
    pv_expansion_clear(&self->on_enclosure);
    pv_expansion_clear(&self->along_centre);
    pv_expansion_clear(&self->stride.polynomial);
    g_free(self->ranges);
    g_free(self->tolerances);
    g_free(self);
}

void
pv_stepper_reset(PvStepper *self, PvInterval time, const PvInterval *box)
{
    self->is_at_pole = pv_field_is_at_pole(self->field, time, box);
    self->length = 0;
    self->rough_steps = self->forced_steps = 0;
}

const PvStride *
pv_stepper_get_stride(const PvStepper *self)
{
    return &self->stride;
}

static PvInterval
get_times(const PvStride *stride)
{
    return pv_interval_hull(stride->from, stride->to);
}

/* All s of the step. */
static PvInterval
get_span(const PvStride *stride)
{
    return pv_interval_sub(get_times(stride), stride->from);
}

static PvInterval
enclose_polynomial(const PvInterval *coefficients, guint count, PvInterval span)
{
    PvInterval range = PV_EMPTY;
    double from = span.lo;
    for (guint part = 1; part <= RANGE_PARTS; part++) {
        const double inner = span.lo + pv_interval_width(span) * part / RANGE_PARTS;
        const double to = part == RANGE_PARTS ? span.hi : CLAMP(inner, from, span.hi);
        range = pv_interval_hull(range,
                                 pv_interval_horner(coefficients, count, (PvInterval){from, to}));
        from = to;
    }
    return range;
}

/* At least |coefficient| |s|^q. */
static double
bound_last_term(const PvStride *stride, double coefficient)
{
    const double reach = pv_interval_reach(get_span(stride));
    for (guint k = 0; k < stride->degree; k++)
        coefficient = pv_mul_up(coefficient, reach);
    return coefficient;
}

static double
bound_remainder(const PvStepper *self, guint state)
{
    const PvInterval *value = pv_expansion_get_value(&self->on_enclosure, state);
    return bound_last_term(&self->stride, pv_interval_reach(value[self->stride.degree]));
}

/* Steps of degree 1 cannot keep to the last bit for long, nor need they beside a wide set. */
static void
set_tolerances(PvStepper *self)
{
    self->size = 0;
    for (guint i = 0; i < self->states; i++)
        self->size = MAX(self->size, pv_interval_reach(self->ranges[i]));
    const double tol = self->settings.tol;
    const double eased = MIN(tol * exp2(self->rough_steps / 4.0), 1e-7);
    for (guint i = 0; i < self->states; i++) {
        const double own = MAX(pv_interval_reach(self->ranges[i]), LEAST_SHARE * self->size);
        self->tolerances[i] = self->stride.degree > 1
                                  ? tol * own + 1e-13 * self->width
                                  : MAX(tol, eased) * self->size + 1e-5 * self->width;
        self->tolerances[i] += LEAST_ERROR;
    }
}

/* Tries Y = the range of P, widened by the margins. Returns the greatest share of a margin that
 * the remainder takes: below 1, that is a proof. */
static double
try_enclosure(PvStepper *self)
{
    PvStride *stride = &self->stride;
    for (guint i = 0; i < self->columns; i++) {
        stride->enclosure[i] =
            i < self->states ? pv_interval_pad(self->ranges[i], self->margins[i]) : self->box[i];
        if (!pv_interval_is_bounded(stride->enclosure[i]))
            return INFINITY;
    }
    self->quality =
        pv_field_expand(self->field, pv_stepper_get_place(self, PV_PLACE_FROM_POLE),
                        get_times(stride), stride->enclosure, stride->degree, &self->on_enclosure);
    if (self->quality < (stride->degree > 1 ? PV_FIELD_SMOOTH : PV_FIELD_LIPSCHITZ))
        return INFINITY;
    double share = 0;
    for (guint i = 0; i < self->states; i++)
        share = MAX(share, pv_div_up(bound_remainder(self, i), self->margins[i]));
    return share;
}

static double
find_enclosure(PvStepper *self)
{
    const PvStride *stride = &self->stride;
    for (guint i = 0; i < self->states; i++) {
        self->ranges[i] = enclose_polynomial(pv_expansion_get_value(&self->on_box, i),
                                             stride->degree, get_span(stride));
        if (!(pv_interval_reach(self->ranges[i]) < PV_SAFE_MAX))
            return INFINITY;
    }
    set_tolerances(self);
    for (guint i = 0; i < self->states; i++) {
        const double movement =
            pv_interval_width(self->ranges[i]) - pv_interval_width(self->box[i]);
        self->margins[i] =
            stride->degree > 1 ? 1e-3 * MAX(movement, 0) + 100 * self->tolerances[i] : LEAST_ERROR;
    }

    double share = try_enclosure(self);
    for (guint round = 0;
         stride->degree == 1 && round < INFLATION_ROUNDS && share >= 1 && isfinite(share);
         round++) {
        double most = 0;
        for (guint i = 0; i < self->states; i++)
            most = MAX(most, bound_remainder(self, i));
        for (guint i = 0; i < self->states; i++)
            self->margins[i] = 2 * bound_remainder(self, i) + 1e-3 * most + LEAST_ERROR;
        share = try_enclosure(self);
    }
    return share;
}

/* The centre's solution keeps to a part of Y, on which its remainder is smaller. Returns the
 * greatest share of a tolerance that this takes. */
static double
expand_centre(PvStepper *self, const PvInterval *centre)
{
    PvStride *stride = &self->stride;
    const guint degree = stride->degree;
    const PvExpansion *remainders = &self->on_enclosure;
    if (self->width > 1e-9 * self->size || self->width > 1e-3 * self->margins[0]) {
        memcpy(self->path, centre, self->columns * sizeof *centre);
        for (guint i = 0; i < self->states; i++) {
            const PvInterval range = enclose_polynomial(pv_expansion_get_value(&self->at_centre, i),
                                                        degree, get_span(stride));
            self->path[i] = pv_interval_intersect(pv_interval_pad(range, bound_remainder(self, i)),
                                                  stride->enclosure[i]);
        }
        const PvFieldQuality quality =
            pv_field_expand(self->field, pv_stepper_get_place(self, PV_PLACE_FROM_POLE),
                            get_times(stride), self->path, degree, &self->along_centre);
        if (quality >= self->quality)
            remainders = &self->along_centre;
    }

    double share = 0;
    for (guint i = 0; i < self->states; i++) {
        PvInterval *value = pv_expansion_get_value(&stride->polynomial, i);
        memcpy(value, pv_expansion_get_value(&self->at_centre, i), degree * sizeof *value);
        value[degree] = pv_expansion_get_value(remainders, i)[degree];
        const double error = bound_last_term(stride, pv_interval_width(value[degree]));
        share = MAX(share, error / self->tolerances[i]);
    }
    return share;
}

/* The norm of E = |V_q(Y)| |s|^q. */
static double
bound_variation_remainder(PvStepper *self)
{
    double norm = 0;
    for (guint i = 0; i < self->states; i++) {
        double sum = 0;
        for (guint j = 0; j < self->columns; j++) {
            const PvInterval *variation = pv_expansion_get_variation(&self->on_enclosure, i, j);
            sum = pv_add_up(sum, pv_interval_reach(variation[self->stride.degree]));
        }
        self->row_sums[i] = bound_last_term(&self->stride, sum);
        norm = MAX(norm, self->row_sums[i]);
    }
    return norm;
}

/* The remainder of V is V_q(Y) W s^q, where W holds V over the whole step. A column of W is within
 * E W of its polynomial's range R, so that its norm is at most |R| / (1 - |E|). */
static void
expand_variation(PvStepper *self, double norm, guint j)
{
    PvStride *stride = &self->stride;
    const guint degree = stride->degree;
    double most = 0;
    for (guint i = 0; i < self->columns; i++) {
        self->column[i] = i < self->states
                              ? pv_interval_horner(pv_expansion_get_variation(&self->on_box, i, j),
                                                   degree, get_span(stride))
                              : pv_point(i == j);
        most = MAX(most, pv_interval_reach(self->column[i]));
    }
    most = pv_div_up(most, pv_add_down(1, -norm));
    for (guint i = 0; i < self->states; i++)
        self->column[i] = pv_interval_pad(self->column[i], pv_mul_up(self->row_sums[i], most));
    for (guint i = 0; i < self->states; i++) {
        PvInterval *variation = pv_expansion_get_variation(&stride->polynomial, i, j);
        memcpy(variation, pv_expansion_get_variation(&self->on_box, i, j),
               degree * sizeof *variation);
        variation[degree] = pv_interval_sum_products(
            self->column, pv_expansion_get_variation(&self->on_enclosure, i, 0) + degree,
            self->on_enclosure.room, self->columns);
    }
}

static double
get_wanted_norm(const PvStepper *self)
{
    if (self->stride.degree == 1)
        return 0.01;
    const double least = MAX(1e-13, self->settings.tol);
    const double enough = self->settings.tol * self->size / (self->width + LEAST_ERROR);
    return self->settings.wants_jacobian ? least : MAX(least, MIN(enough, 1e-5));
}

PvStepAttempt
pv_stepper_attempt(PvStepper *self, const PvInterval *centre, guint degree)
{
    self->stride.degree = degree;
    const double taken = find_enclosure(self);
    if (!(taken < 1))
        return (PvStepAttempt){false, degree > 1 ? 0.9 * pow(taken, -1.0 / degree) : 0};
    const double norm = bound_variation_remainder(self);
    const double error = expand_centre(self, centre);
    const double room =
        MIN(pow(error, -1.0 / (degree + 1)), pow(norm / get_wanted_norm(self), -1.0 / degree));
    if (!(norm < 0.5 && isfinite(error)))
        return (PvStepAttempt){false, MIN(room, 0.9)};
    for (guint j = 0; j < self->columns; j++)
        expand_variation(self, norm, j);
    return (PvStepAttempt){true, room};
}
