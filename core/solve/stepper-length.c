#include "core/interval/products.h"
#include "core/interval/stop.h"
#include "core/solve/stepper-private.h"

/* Of the time, or of the way to go if that is shorter than 1. */
#define SHORTEST_STEP 1e-13
/* The steps after that from a pole must be shorter than their distance from it. */
#define SHORTEST_STEP_FROM_POLE 1e-10
#define MOST_FORCED_STEPS 200

/* The step that the centre's own series suggests. */
static double
guess_length(const PvStepper *self)
{
    double size = 1;
    for (guint i = 0; i < self->states; i++)
        size = MAX(size, pv_interval_reach(pv_expansion_get_value(&self->at_centre, i)[0]));
    double length = INFINITY;
    for (guint i = 0; i < self->states; i++)
        for (guint k = self->degree - 1; k <= self->degree; k++) {
            const double term = pv_interval_reach(pv_expansion_get_value(&self->at_centre, i)[k]);
            length = MIN(length, 0.7 * pow(self->settings.tol * size / fabs(term), 1.0 / k));
        }
    return length;
}

/* Roughly the width that the mean-value form adds in a step of that length. */
static double
estimate_excess(const PvStepper *self, double length)
{
    double excess = 0;
    for (guint i = 0; i < self->states; i++)
        for (guint j = 0; j < self->columns; j++) {
            const PvInterval *variation = pv_expansion_get_variation(&self->on_box, i, j);
            double sum = 0;
            for (guint k = self->degree; k > 0; k--)
                sum = (sum + pv_interval_width(variation[k])) * length;
            excess += sum * pv_interval_width(self->box[j]);
        }
    return excess;
}

/* A wide set is better served by two short steps than by one long one. Without Lohner's method, a
 * long step might turn a box by a right angle, and hide the wrapping that is to be shown. */
static double
limit_length(const PvStepper *self, double length)
{
    for (guint i = 0; self->settings.wraps && i < self->states; i++)
        for (guint j = 0; j < self->states; j++) {
            const double rate =
                pv_interval_reach(pv_expansion_get_variation(&self->on_box, i, j)[1]) *
                pv_interval_reach(pv_expansion_get_variation(&self->on_box, j, i)[1]);
            length = i != j ? MIN(length, 0.5 / sqrt(fabs(rate))) : length;
        }
    for (guint round = 0; round < 20; round++) {
        const double excess = estimate_excess(self, length);
        if (excess <= 1e-12 * self->width || excess <= 2.3 * estimate_excess(self, length / 2))
            break;
        length *= 0.8;
    }
    return length;
}

static void
aim(PvStride *stride, PvInterval target, double length)
{
    const bool is_forward = target.hi > stride->from.hi;
    const double to = is_forward ? stride->from.hi + length : stride->from.lo - length;
    const double beyond = is_forward ? to + length / 64 : to - length / 64;
    stride->to = (is_forward ? beyond < target.lo : beyond > target.hi) ? pv_point(to) : target;
}

static PvHalt
explain_failure(const PvStepper *self, bool is_centre_slow)
{
    if (self->quality == PV_FIELD_DEFINED)
        return PV_HALT_NOT_UNIQUE;
    if (self->quality == PV_FIELD_UNDEFINED)
        return PV_HALT_DOMAIN;
    return is_centre_slow || self->width < 1e-3 * self->size ? PV_HALT_GROWTH : PV_HALT_WIDE;
}

/* Shortens the step until it is proved and accurate; the shortest need only be proved. */
static bool
search_length(PvStepper *self, const PvInterval *centre, PvInterval target, double length,
              double shortest, bool is_smooth)
{
    while (!pv_is_stopped(self->stop)) {
        const bool is_forced = length <= shortest;
        length = MAX(length, shortest);
        aim(&self->stride, target, length);
        PvStepAttempt tried = {false, 0};
        if (is_smooth)
            tried = pv_stepper_attempt(self, centre, self->degree);
        if (!tried.is_proved && (!is_smooth || is_forced || self->quality < PV_FIELD_SMOOTH))
            tried = pv_stepper_attempt(self, centre, 1);
        if (tried.is_proved && (tried.room >= 1 || is_forced)) {
            const double growth = CLAMP(0.96 * pow(tried.room, 0.6), 0.9, 2);
            self->length = length * (self->stride.degree == 1 && is_smooth ? 2 : growth);
            self->is_at_pole = false;
            self->rough_steps = self->stride.degree == 1 ? self->rough_steps + 1 : 0;
            self->forced_steps = tried.room < 1 ? self->forced_steps + 1 : 0;
            return self->forced_steps <= MOST_FORCED_STEPS;
        }
        if (is_forced)
            break;
        length *= tried.room > 0.4 ? 0.95 * tried.room : 0.4;
    }
    return false;
}

PvHalt
pv_stepper_take(PvStepper *self, PvInterval from, PvInterval target, const PvInterval *centre,
                const PvInterval *box)
{
    self->box = box;
    self->stride.from = from;
    self->width = 0;
    for (guint i = 0; i < self->columns; i++)
        self->width = MAX(self->width, pv_interval_width(box[i]));
    const PvFieldQuality quality =
        pv_field_expand(self->field, pv_stepper_get_place(self, PV_PLACE_AT_POLE), from, box,
                        self->degree, &self->on_box);
    const bool is_centre_smooth =
        pv_field_expand(self->field, pv_stepper_get_place(self, PV_PLACE_AT_POLE), from, centre,
                        self->degree, &self->at_centre) == PV_FIELD_SMOOTH;
    const bool is_smooth = quality == PV_FIELD_SMOOTH && is_centre_smooth;

    const double way = pv_interval_width(pv_interval_hull(from, target));
    const double share = self->is_at_pole ? SHORTEST_STEP_FROM_POLE : SHORTEST_STEP;
    const double shortest =
        MAX(share * MIN(way, 1), 8 * DBL_EPSILON * pv_interval_reach(from)) + DBL_MIN;
    double length = self->length > 0 ? self->length : is_smooth ? guess_length(self) : way;
    length = MIN(length, MIN(way, PV_SAFE_MAX));
    if (is_smooth)
        length = limit_length(self, length);
    self->quality = quality;
    if (quality >= PV_FIELD_LIPSCHITZ &&
        search_length(self, centre, target, length, shortest, is_smooth))
        return PV_HALT_NONE;
    if (pv_is_stopped(self->stop))
        return PV_HALT_STOPPED;
    return explain_failure(self, is_centre_smooth && guess_length(self) < 1e3 * shortest);
}
