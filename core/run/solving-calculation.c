/* A calculation, one pass a turn. Without `precision`, the passes after binary64 double the bits
 * for as long as rounding spoils the answer. */
#include "core/run/solving.h"
#include "core/solve/reckoner.h"

#define FIRST_RAISED_BITS 128
#define MOST_RAISED_BITS 65536
#define RAISED_DIGITS_SHOWN 20

/* Rounding may leave an answer so wide, for its size, or `tol` if that is less. */
#define ACCURACY 1e-12

/* For all raised passes, in the measure of pv_precise_estimate_cost(): about two seconds. */
#define MOST_WORK 2e9

typedef struct {
    PvSolving base;
    PvProblem *problem;
    const PvJobSettings *settings;
    PvBudget *budget;
    PvReckoner *reckoner;
    PvArithmetic arithmetic; /* of the next pass */
    PvCalculation *first;    /* of the first pass, or NULL */
    PvCalculation *best;
    guint tried_bits; /* once it has given up */
    double reach;
    double work;
    guint64 operations;
    bool goes_on;
} Calculating;

static bool
is_automatic(const PvOptions *options)
{
    return options->precision == 0 && options->digits == 0 && options->method == PV_METHOD_AUTO;
}

static PvReckoning
get_manner(const Calculating *self)
{
    return self->first != NULL && !self->arithmetic.is_binary64 ? PV_RECKON_EXACTLY
                                                                : PV_RECKON_PLAIN;
}

/* log2 of the largest finite bound. */
static double
measure_finite_size(const PvPreciseUnion *x)
{
    double size = -INFINITY;
    for (guint i = 0; i < 2 * x->count; i++) {
        mpfr_srcptr bound = i % 2 == 0 ? &x->pieces[i / 2].left : &x->pieces[i / 2].right;
        if (mpfr_regular_p(bound))
            size = fmax(size, (double)mpfr_get_exp(bound) - 1);
    }
    return size;
}

/* Whether `noise`, whose width is all from rounding, is narrow beside `value`. */
static bool
is_accurate(const Calculating *self, const PvPreciseUnion *noise, const PvPreciseUnion *value)
{
    if (noise->count == 0)
        return true;
    const double size = fmax(measure_finite_size(value), measure_finite_size(noise));
    return noise->decoration != PV_PARTIAL &&
           pv_precise_union_log_width(noise) <=
               size + log2(fmin(ACCURACY, self->problem->options.tol));
}

static bool
is_settled(Calculating *self, const PvCalculation *calculation, const PvTrail *trail)
{
    const PvCalculationRow *last = pv_calculation_get_last(calculation);
    if (last->value == NULL)
        return last->truth != PV_TRUTH_UNKNOWN;
    if (!calculation->is_uncertain || last->value->count == 0)
        return is_accurate(self, last->value, last->value);
    if (trail->has_left_range)
        return false;

    PvTrail pinned_trail;
    PvCalculation *pinned = pv_reckoner_run(self->reckoner, self->arithmetic,
                                            get_manner(self) | PV_RECKON_PINNED, &pinned_trail);
    if (pinned == NULL)
        return true;
    const bool is_sharp = is_accurate(self, pv_calculation_get_last(pinned)->value, last->value);
    pv_answer_unref(&pinned->base);
    return is_sharp;
}

/* Whether the next pass is worth its cost. Cancellation takes about as many bits as the sizes of
 * the steps span, and an unstable recurrence a few for each step. */
static bool
may_raise(const Calculating *self, const PvCalculation *calculation, guint bits)
{
    const PvPreciseUnion *value = pv_calculation_get_last(calculation)->value;
    const double depth = 400 + 4 * self->reach;
    const bool is_as_good_as_zero =
        value != NULL && value->count > 0 && !calculation->arithmetic.is_binary64 &&
        value->decoration != PV_PARTIAL && pv_precise_union_count_correct_digits(value) == 0 &&
        pv_precise_union_log_size(value) < -depth;
    const double wanted = fmax(-log2(self->problem->options.tol), 0);
    return !is_as_good_as_zero && bits <= MOST_RAISED_BITS &&
           bits <= 2 * (1024 + depth + wanted + 8.0 * calculation->operations) &&
           self->work + pv_reckoner_estimate_cost(self->reckoner, bits) <= MOST_WORK;
}

/* Whether more bits have told anything new. */
static bool
differs(const PvCalculation *calculation, const PvCalculation *before)
{
    const PvCalculationRow *rows[] = {pv_calculation_get_last(calculation),
                                      pv_calculation_get_last(before)};
    g_autofree char *text = pv_calculation_row_dup_text(rows[0], PV_CALCULATION_DIGITS);
    g_autofree char *old_text = pv_calculation_row_dup_text(rows[1], PV_CALCULATION_DIGITS);
    return !g_str_equal(text, old_text) ||
           pv_calculation_row_get_remark(rows[0]) != pv_calculation_row_get_remark(rows[1]);
}

static bool
take_turn(Calculating *self)
{
    PvTrail trail;
    PvCalculation *calculation =
        pv_reckoner_run(self->reckoner, self->arithmetic, get_manner(self), &trail);
    if (calculation == NULL)
        return false;
    self->operations += calculation->operations;
    self->reach = fmax(self->reach, trail.reach);

    const bool is_done =
        !is_automatic(&self->problem->options) || is_settled(self, calculation, &trail);
    const guint bits = MAX(2 * self->arithmetic.bits, FIRST_RAISED_BITS);
    const bool goes_on = !is_done && may_raise(self, calculation, bits);
    if (!is_done && !goes_on)
        self->tried_bits = self->arithmetic.bits;

    if (self->first == NULL || differs(calculation, self->best) ||
        (is_done && !calculation->is_uncertain)) {
        pv_answer_unref(&self->best->base);
        self->best = (PvCalculation *)pv_answer_ref(&calculation->base);
    }
    if (self->first == NULL)
        self->first = calculation;
    else
        pv_answer_unref(&calculation->base);
    self->arithmetic = pv_arithmetic_bits(bits);
    self->work += pv_reckoner_estimate_cost(self->reckoner, bits);
    return goes_on;
}

static bool
advance(PvSolving *base)
{
    Calculating *self = (Calculating *)base;
    self->goes_on = take_turn(self);
    return self->goes_on;
}

static PvResult *
dup_result(PvSolving *base)
{
    const Calculating *self = (Calculating *)base;
    PvCalculation *answer = pv_calculation_dup(self->best);
    answer->tried_bits = self->tried_bits;
    if (self->first != NULL && self->first != self->best) {
        const double wanted = 5 - log10(self->problem->options.tol);
        answer->digits = (guint)CLAMP(wanted, RAISED_DIGITS_SHOWN, PV_CALCULATION_DIGITS);
        pv_calculation_set_first(answer, pv_calculation_get_last(self->first));
    }

    PvResult *result = pv_result_new(self->problem);
    result->outcome = pv_budget_get_outcome(self->budget, self->goes_on);
    result->stats = (PvStats){.evaluations = self->operations, .threads = 1};
    result->method = self->problem->options.method;
    result->answer = &answer->base;
    pv_solving_frame(result, self->settings);
    return result;
}

static void
calculating_free(PvSolving *base)
{
    Calculating *self = (Calculating *)base;
    pv_answer_unref((PvAnswer *)self->first);
    pv_answer_unref(&self->best->base);
    pv_reckoner_free(self->reckoner);
    g_free(self);
}

PvSolving *
pv_solving_new_calculation(PvProblem *problem, const PvJobSettings *settings, PvBudget *budget)
{
    const PvOptions *options = &problem->options;
    Calculating *self = g_new(Calculating, 1);
    *self = (Calculating){
        .base = {advance, dup_result, calculating_free, true},
        .problem = problem,
        .settings = settings,
        .budget = budget,
        .reckoner =
            pv_reckoner_new(problem, pv_kernels_get(settings->isa, options->strict), budget),
        .arithmetic = options->digits > 0      ? pv_arithmetic_digits(options->digits)
                      : options->precision > 0 ? pv_arithmetic_bits(options->precision)
                                               : pv_arithmetic_binary64(),
        .goes_on = true,
    };
    self->best = pv_reckoner_dup_blank(self->reckoner, self->arithmetic);
    return &self->base;
}
