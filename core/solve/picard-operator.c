#include "core/solve/picard-operator.h"

#include "core/expr/composer.h"
#include "core/interval/rounding.h"
#include "core/solve/picard-terms.h"

/* A stretch, with a tube on it. */
typedef struct {
    double from;
    PvInterval domain;
    PvInterval limits[2]; /* of the integral over it, less `from` */
    PvSheath *parts;      /* those of the kernels without t, on the tube */
} Passage;

struct PvPicardOperator {
    const PvDynamics *dynamics;
    const atomic_bool *stop;
    guint count;
    guint degree;
    PvPicardTerms terms;
    PvComposer *composer;

    bool has_past;
    PvInterval *sums; /* the integrals over the past, of kernels without t */
    GArray *past;     /* Passage, for the other kernels */
    Passage present;
    PvSheath *states;
    PvPolynomial *base;
    bool is_base_rough;
    bool is_rough;
};

static guint
count_parts(const PvPicardOperator *self)
{
    return self->terms.parts.plan->outputs->len;
}

static void
clear_passage(gpointer passage)
{
    g_free(((Passage *)passage)->parts);
}

PvPicardOperator *
pv_picard_operator_new(const PvGraph *graph, const PvDynamics *dynamics, guint degree,
                       const atomic_bool *stop)
{
    const guint count = dynamics->states->len;
    PvPicardOperator *self = g_new(PvPicardOperator, 1);
    *self = (PvPicardOperator){
        .dynamics = dynamics,
        .stop = stop,
        .count = count,
        .degree = degree,
        .composer = pv_composer_new(degree),
        .sums = g_new(PvInterval, count),
        .past = g_array_new(false, false, sizeof(Passage)),
        .states = g_new0(PvSheath, count),
        .base = g_new(PvPolynomial, count),
    };
    g_array_set_clear_func(self->past, clear_passage);
    pv_picard_terms_init(&self->terms, graph, dynamics, degree, stop);
    self->present.parts = g_new(PvSheath, count_parts(self));
    return self;
}

void
pv_picard_operator_free(PvPicardOperator *self)
{
    pv_picard_terms_clear(&self->terms);
    g_array_unref(self->past);
    clear_passage(&self->present);
    pv_composer_free(self->composer);
    g_free(self->states);
    g_free(self->sums);
    g_free(self->base);
    g_free(self);
}

static guint
locate_time(const PvPicardOperator *self)
{
    return self->terms.inputs->len - 2;
}

static PvInterval
get_parameter(const PvPicardOperator *self, guint input)
{
    return pv_variable_get_hull(g_ptr_array_index(self->dynamics->parameters, input - self->count));
}

static PvInterval
get_times(const Passage *passage)
{
    return pv_interval_add(pv_point(passage->from), passage->domain);
}

/* On the present stretch, with both t and s running along it. False unless all are continuous. */
static bool
compose(PvPicardOperator *self, const PvTermSeries *terms)
{
    const Passage *passage = &self->present;
    const PvPolynomial line = pv_polynomial_line(pv_point(passage->from));
    pv_composer_set_domain(self->composer, passage->domain);
    for (guint i = 0; i < self->terms.inputs->len; i++) {
        PvSheath *input = pv_series_get_input(terms->series, i, 0);
        if (i < self->count)
            *input = self->states[i];
        else if (i < locate_time(self))
            pv_sheath_arithmetic.set_interval(input, get_parameter(self, i));
        else
            *input = pv_sheath_make(self->composer, &line, PV_ENTIRE);
    }
    return pv_series_begin(terms->series, 0) > 0;
}

static const PvPolynomial *
get_output(const PvTermSeries *terms, guint output, guint k)
{
    return &((const PvSheath *)pv_series_get(terms->series, output, k))->polynomial;
}

static PvPolynomialSpace
get_space(const PvPicardOperator *self)
{
    return (PvPolynomialSpace){self->present.domain, self->degree};
}

/* Over a passage of the past a constant, and over the present one a polynomial. */
static PvPolynomial
integrate(const PvPicardOperator *self, const Passage *passage, const PvPolynomial *p)
{
    if (passage != &self->present)
        return pv_polynomial_constant(
            pv_polynomial_integrate(p, passage->limits[0], passage->limits[1]));
    const PvPolynomial onward = pv_polynomial_antiderivative(p, get_space(self));
    const PvPolynomial sliver =
        pv_polynomial_constant(pv_polynomial_integrate(p, passage->limits[0], pv_point(0)));
    return pv_polynomial_add(&onward, &sliver);
}

/* Adds the integral of the kernels' Taylor coefficient k by t, times its power of t - from. */
static void
add_coefficient(const PvPicardOperator *self, const Passage *passage, guint k, PvPolynomial *sums)
{
    for (guint i = 0; i < self->count; i++) {
        const PvPolynomial integral =
            integrate(self, passage, get_output(&self->terms.kernels, i, k));
        const PvPolynomial term = pv_polynomial_raise(&integral, k, get_space(self));
        sums[i] = pv_polynomial_add(&sums[i], &term);
    }
}

/* By t at all members of `time`, as pv_series_expand() does. If `is_flat`, the ranges of the parts
 * stand in for their polynomials. */
static guint
expand_kernels(PvPicardOperator *self, const Passage *passage, PvInterval time, guint order,
               bool is_flat)
{
    PvSeries *series = self->terms.kernels.series;
    const guint along = count_parts(self);
    pv_composer_set_domain(self->composer, passage->domain);
    for (guint i = 0; i < along; i++) {
        PvSheath *input = pv_series_get_input(series, i, 0);
        *input = passage->parts[i];
        if (is_flat)
            pv_sheath_arithmetic.set_interval(input, input->range);
    }
    pv_sheath_arithmetic.set_interval(pv_series_get_input(series, along, 0), time);
    return pv_series_expand(series, along, order);
}

/* Returns the count of the coefficients for all present times, of which the last is the remainder.
 * Of the past, one of the full order is so small that ranges will do for it. */
static guint
expand_remainder(PvPicardOperator *self, const Passage *passage)
{
    const guint order = self->terms.kernels.plan->order;
    const PvInterval times = get_times(&self->present);
    if (passage != &self->present && expand_kernels(self, passage, times, order, true) > order)
        return order + 1;
    return expand_kernels(self, passage, times, order, false);
}

/* Adds the integrals over a passage, for the times t of the present one. The kernels are expanded
 * in t by Taylor's theorem, with coefficients that are polynomials in s. */
static bool
add_integrals(PvPicardOperator *self, const Passage *passage, PvPolynomial *sums)
{
    const guint count = expand_remainder(self, passage);
    if (count == 0)
        return false;
    const guint order = count - 1;
    self->is_rough |= order < self->terms.kernels.plan->order;
    add_coefficient(self, passage, order, sums);
    if (order > 0 &&
        expand_kernels(self, passage, pv_point(self->present.from), order - 1, false) < order)
        return false;
    for (guint k = 0; k < order; k++)
        add_coefficient(self, passage, k, sums);
    return true;
}

static PvInterval
get_origin(const PvPicardOperator *self)
{
    return pv_graph_get(self->terms.graph, self->dynamics->origin)->value.range;
}

bool
pv_picard_operator_aim(PvPicardOperator *self, double from, double to)
{
    Passage *present = &self->present;
    present->from = from;
    present->limits[0] =
        self->has_past ? pv_point(0) : pv_interval_sub(get_origin(self), pv_point(from));
    present->limits[1] = pv_interval_sub(pv_point(to), pv_point(from));
    present->domain = pv_interval_hull(present->limits[0], present->limits[1]);

    (void)pv_composer_take_roughness(self->composer);
    if (!compose(self, &self->terms.forcings))
        return false;
    for (guint i = 0; i < self->count; i++) {
        const PvPolynomial sum = pv_polynomial_constant(self->sums[i]);
        self->base[i] = pv_polynomial_add(get_output(&self->terms.forcings, i, 0), &sum);
    }
    self->is_rough = pv_composer_take_roughness(self->composer);
    for (guint i = 0; i < self->past->len; i++)
        if (pv_is_stopped(self->stop) ||
            !add_integrals(self, &g_array_index(self->past, Passage, i), self->base))
            return false;
    self->is_base_rough = self->is_rough;
    return true;
}

bool
pv_picard_operator_rewind(PvPicardOperator *self, PvInterval *start)
{
    self->has_past = false;
    g_array_set_size(self->past, 0);
    for (guint i = 0; i < self->count; i++) {
        const PvState *state = pv_dynamics_get_state(self->dynamics, i);
        const bool is_free = state->kernel == PV_NO_NODE && state->start == PV_NO_NODE;
        self->sums[i] = is_free ? state->range.outer : pv_point(0);
    }
    const double origin = get_origin(self).lo;
    bool is_known = pv_picard_operator_aim(self, origin, origin);
    for (guint i = 0; is_known && i < self->count; i++) {
        start[i] = pv_polynomial_evaluate(&self->base[i], self->present.domain);
        is_known = !pv_interval_is_empty(start[i]) && pv_interval_is_bounded(start[i]);
    }
    return is_known;
}

PvInterval
pv_picard_operator_get_domain(const PvPicardOperator *self)
{
    return self->present.domain;
}

const PvPolynomial *
pv_picard_operator_get_base(const PvPicardOperator *self)
{
    return self->base;
}

/* Works out the parts of the kernels on a tube. */
static bool
set_tube(PvPicardOperator *self, const PvPolynomial *tube, const PvInterval *box)
{
    pv_composer_set_domain(self->composer, self->present.domain);
    for (guint i = 0; i < self->count; i++)
        self->states[i] = pv_sheath_make(self->composer, &tube[i], box[i]);
    const bool is_known = compose(self, &self->terms.parts);
    for (guint i = 0; i < count_parts(self); i++) {
        self->present.parts[i] = *(const PvSheath *)pv_series_get(self->terms.parts.series, i, 0);
        if (!is_known)
            pv_sheath_arithmetic.set_interval(&self->present.parts[i], PV_ENTIRE);
    }
    return is_known;
}

bool
pv_picard_operator_apply(PvPicardOperator *self, const PvPolynomial *tube, const PvInterval *box,
                         PvPolynomial *image)
{
    memcpy(image, self->base, self->count * sizeof *image);
    (void)pv_composer_take_roughness(self->composer);
    self->is_rough = self->is_base_rough;
    const bool is_known = set_tube(self, tube, box) && add_integrals(self, &self->present, image);
    self->is_rough |= pv_composer_take_roughness(self->composer);
    return is_known;
}

bool
pv_picard_operator_is_rough(const PvPicardOperator *self)
{
    return self->is_rough;
}

/* The greatest row sum of the Jacobian. It holds slopes where the kernels are continuous. */
double
pv_picard_operator_bound_slopes(PvPicardOperator *self, const PvInterval *box)
{
    PvSeries *series = self->terms.slopes.series;
    for (guint i = 0; i < self->terms.inputs->len; i++)
        *(PvInterval *)pv_series_get_input(series, i, 0) = i < self->count ? box[i]
                                                           : i < locate_time(self)
                                                               ? get_parameter(self, i)
                                                               : get_times(&self->present);
    pv_series_begin(series, 0);
    for (guint i = 0; i < self->terms.slopes.plan->outputs->len; i++)
        if (pv_series_get_decoration(series, i) < (i < self->count ? PV_CONTINUOUS : PV_DEFINED))
            return INFINITY;

    const guint *rows = (const guint *)self->terms.rows->data;
    double greatest = 0;
    double sum = 0;
    for (guint i = 0; i < self->terms.rows->len; i++) {
        const PvInterval slope = *(const PvInterval *)pv_series_get(series, self->count + i, 0);
        sum = pv_add_up(i > 0 && rows[i] == rows[i - 1] ? sum : 0, pv_interval_abs(slope).hi);
        greatest = pv_max(greatest, sum);
    }
    return greatest;
}

bool
pv_picard_operator_expand_given(PvPicardOperator *self, guint state, PvPolynomial edges[2])
{
    const PvNode *given = pv_dynamics_get_state(self->dynamics, state)->trial;
    if (given[0] == PV_NO_NODE || given[1] == PV_NO_NODE)
        return false;
    compose(self, &self->terms.edges);
    for (guint side = 0; side < 2; side++) {
        edges[side] = *get_output(&self->terms.edges, 2 * state + side, 0);
        if (pv_series_get_decoration(self->terms.edges.series, 2 * state + side) == PV_PARTIAL ||
            !pv_polynomial_is_bounded(&edges[side]))
            return false;
    }
    return true;
}

/* Without t in the kernels, the base at the far end of the stretch is all that the future needs. */
gsize
pv_picard_operator_keep(PvPicardOperator *self, const PvPolynomial *tube, const PvInterval *box)
{
    Passage passage = self->present;
    set_tube(self, tube, box);
    self->has_past = true;
    if (self->terms.kernels.plan->order > 0) {
        passage.parts = g_memdup2(passage.parts, count_parts(self) * sizeof(PvSheath));
        g_array_append_val(self->past, passage);
        return sizeof passage + count_parts(self) * sizeof(PvSheath);
    }
    const bool is_known = expand_kernels(self, &passage, get_times(&passage), 0, false) > 0;
    for (guint i = 0; i < self->count; i++) {
        const PvPolynomial integral =
            integrate(self, &passage, get_output(&self->terms.kernels, i, 0));
        self->sums[i] =
            is_known ? pv_interval_add(self->sums[i], integral.coefficients[0]) : PV_ENTIRE;
    }
    return 0;
}
