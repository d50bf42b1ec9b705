/* The floating-point searches. */
#include <float.h>

#include "core/linalg/approximate.h"
#include "core/solve/prospector.h"

#define RESTORING_STEPS 8
#define DESCENDING_STEPS 40
#define GRADIENT_STEPS 100
#define MOST_RETREATS 20
#define SCANNED_BATCHES 4

/* A descent ends when a step gains less than this share of the value. */
#define LEAST_GAIN 1e-15

static double
get_slope(const PvLinearForm *form, guint row, guint column)
{
    return pv_interval_middle(form->slopes[(gsize)row * form->columns + column]);
}

/* Adds `step` within the domain. An unknown that is stopped gets no weight from then on. */
static bool
move(PvProspector *prospector, PvInterval *point)
{
    bool has_moved = false;
    for (guint j = 0; j < prospector->columns; j++) {
        PvInterval *side = &point[pv_equations_get_axis(prospector->program->aim, j)];
        const PvInterval room = pv_prospector_get_room(prospector, point, j);
        const double wanted =
            isnan(prospector->step[j]) ? side->lo : side->lo + prospector->step[j];
        const double value = CLAMP(wanted, room.lo, room.hi);
        prospector->weights[j] *= value == wanted;
        has_moved |= value != side->lo || value != wanted;
        *side = pv_point(value);
    }
    return has_moved;
}

/* Where there are too many, the inequality that is broken least gives way. Returns the count. */
static guint
add_active(PvProspector *prospector, guint count, guint row, double residual)
{
    const bool has_room = count < pv_program_count_most_active(prospector->program);
    guint place = has_room ? count : prospector->program->equation_count;
    for (guint i = place; i < count; i++)
        place = prospector->residuals[i] < prospector->residuals[place] ? i : place;
    if (has_room || residual > prospector->residuals[place]) {
        prospector->residuals[place] = residual;
        prospector->active[place] = row;
    }
    return count + has_room;
}

/* Lists the constraints to hold to, with how far each is from its aim; 0 if all are close enough.
 * An inequality aims inside by more than rounding and the proof of the equations can undo. */
static guint
find_active(PvProspector *prospector, const PvLinearForm *form)
{
    guint count = 0;
    bool is_off = false;
    for (guint row = 0; row < form->rows; row++) {
        double noise = pv_interval_width(form->values[row]) + DBL_MIN;
        for (guint j = 0; j < form->columns; j++)
            noise += DBL_EPSILON * fabs(get_slope(form, row, j) * form->centre[j]);
        const bool is_equation = row < prospector->program->equation_count;
        const double margin =
            is_equation ? 0 : (prospector->program->equation_count > 0 ? 64 : 4) * noise;
        const double residual = pv_interval_middle(form->values[row]) + margin;
        is_off |= is_equation ? fabs(residual) > 2 * noise : residual > margin / 2;
        if (is_equation || residual > -margin)
            count = add_active(prospector, count, row, residual);
    }
    return is_off ? count : 0;
}

/* The shortest step, by the weights, that clears the residuals to first order. */
static bool
find_restoring_step(PvProspector *prospector, const PvLinearForm *form, gsize count)
{
    for (gsize a = 0; a < count; a++) {
        if (pv_is_stopped(prospector->stop))
            return false;
        for (gsize b = 0; b <= a; b++) {
            double sum = 0;
            for (guint j = 0; j < form->columns; j++)
                sum += get_slope(form, prospector->active[a], j) * prospector->weights[j] *
                       get_slope(form, prospector->active[b], j);
            prospector->matrix[a * count + b] = prospector->matrix[b * count + a] =
                a == b ? sum * (1 + 1e-13) + 1e-100 : sum;
        }
    }
    if (!pv_matrix_invert_until(prospector->stop, (guint)count, (guint)count, prospector->matrix,
                                prospector->inverse, prospector->order))
        return false;

    for (guint j = 0; j < form->columns; j++)
        prospector->step[j] = 0;
    for (gsize a = 0; a < count; a++) {
        double multiplier = 0;
        for (gsize b = 0; b < count; b++)
            multiplier += prospector->inverse[a * count + b] * prospector->residuals[b];
        for (guint j = 0; j < form->columns; j++)
            prospector->step[j] -=
                prospector->weights[j] * get_slope(form, prospector->active[a], j) * multiplier;
    }
    return true;
}

void
pv_prospector_restore(PvProspector *prospector, PvInterval *point)
{
    for (guint j = 0; j < prospector->columns; j++) {
        const double size = fabs(point[pv_equations_get_axis(prospector->program->aim, j)].lo) + 1;
        const double scale =
            MIN(size, pv_interval_width(pv_prospector_get_room(prospector, point, j)));
        prospector->weights[j] = scale * scale;
    }
    for (guint i = 0; i < RESTORING_STEPS && prospector->program->limits->residuals->len > 0; i++) {
        const PvLinearForm *form = pv_linearizer_expand(prospector->limits, point, NULL);
        const guint count = form->is_sound ? find_active(prospector, form) : 0;
        if (count == 0 || !find_restoring_step(prospector, form, count) || !move(prospector, point))
            return;
    }
}

/* Newton's step with a shifted Hessian, which a large shift turns into a short step down the
 * gradient. Unknowns that it presses against the domain's edge stay. */
static bool
find_newton_step(PvProspector *prospector, const PvInterval *point, double radius)
{
    const PvLinearForm *form = pv_linearizer_expand(prospector->gradient, point, NULL);
    const gsize count = form->columns;
    double shift = 0;
    for (guint j = 0; j < count && form->is_sound; j++) {
        const PvInterval room = pv_prospector_get_room(prospector, point, j);
        const double slope = pv_interval_middle(form->values[j]);
        prospector->weights[j] = form->centre[j] != (slope > 0 ? room.lo : room.hi);
        prospector->residuals[j] = slope * prospector->weights[j];
        shift = MAX(shift, fabs(prospector->residuals[j]) / radius - MIN(get_slope(form, j, j), 0));
    }
    if (shift == 0)
        return false;

    for (guint i = 0; i < count; i++)
        for (guint j = 0; j < count; j++)
            prospector->matrix[i * count + j] =
                prospector->weights[i] * prospector->weights[j] * get_slope(form, i, j) +
                (i == j) * shift;
    if (!pv_matrix_invert_until(prospector->stop, form->columns, form->columns, prospector->matrix,
                                prospector->inverse, prospector->order))
        return false;
    for (gsize i = 0; i < count; i++) {
        prospector->step[i] = 0;
        for (gsize j = 0; j < count; j++)
            prospector->step[i] -= prospector->inverse[i * count + j] * prospector->residuals[j];
    }
    return true;
}

/* The step to where the tangents are least, within the radius. */
static bool
find_linear_step(PvProspector *prospector, const PvInterval *point, double radius)
{
    const PvLinearForm *aim = pv_linearizer_expand(prospector->aim, point, NULL);
    const PvLinearForm *limits = pv_linearizer_expand(prospector->limits, point, NULL);
    if (!aim->is_sound || !limits->is_sound)
        return false;
    for (guint j = 0; j < aim->columns; j++) {
        const double reach = radius * (1 + fabs(aim->centre[j]));
        prospector->relaxation.region[j] =
            pv_interval_intersect(pv_prospector_get_room(prospector, point, j),
                                  (PvInterval){aim->centre[j] - reach, aim->centre[j] + reach});
    }
    pv_relaxation_follow_tangents(&prospector->relaxation, aim, limits);
    for (guint j = 0; j < aim->columns; j++)
        prospector->step[j] = prospector->relaxation.point[j] - aim->centre[j];
    return true;
}

/* Returns the value that it has come to. */
static double
descend_within_radius(PvProspector *prospector, PvInterval *point, double value)
{
    const bool is_newton = !prospector->program->is_constrained && prospector->gradient != NULL;
    double radius = 0.1;
    for (guint i = 0; i < DESCENDING_STEPS && radius > 1e-13; i++) {
        if (!(is_newton ? find_newton_step : find_linear_step)(prospector, point, radius))
            break;
        memcpy(prospector->trial, point, prospector->dimension * sizeof *point);
        if (!move(prospector, prospector->trial))
            break;
        pv_prospector_restore(prospector, prospector->trial);
        const double gain = value - pv_prospector_certify(prospector, prospector->trial);
        if (gain > 0) {
            memcpy(point, prospector->trial, prospector->dimension * sizeof *point);
            value -= gain;
        }
        if (fabs(gain) <= LEAST_GAIN * fabs(value))
            break;
        radius *= gain > 0 ? (is_newton ? 4 : 1.5) : 0.2;
    }
    return value;
}

/* Goes against the gradient in `residuals`, by `*length` times it or as much less as gains. Returns
 * the gain, and leaves the move in `step`. */
static double
step_down(PvProspector *prospector, PvInterval *point, double value, double *length)
{
    for (guint i = 0; i < MOST_RETREATS; i++, *length /= 4) {
        for (guint j = 0; j < prospector->columns; j++)
            prospector->step[j] = -*length * prospector->residuals[j];
        memcpy(prospector->trial, point, prospector->dimension * sizeof *point);
        move(prospector, prospector->trial);
        bool has_moved = false;
        for (guint j = 0; j < prospector->columns; j++) {
            const guint axis = pv_equations_get_axis(prospector->program->aim, j);
            prospector->step[j] = prospector->trial[axis].lo - point[axis].lo;
            has_moved |= prospector->step[j] != 0;
        }
        if (!has_moved)
            break;
        const double gain = value - pv_prospector_certify(prospector, prospector->trial);
        if (gain > 0) {
            memcpy(point, prospector->trial, prospector->dimension * sizeof *point);
            return gain;
        }
    }
    return 0;
}

/* For too many unknowns to have a Hessian: steps whose length is one over the curvature along the
 * step before (Barzilai and Borwein). */
static void
follow_gradient(PvProspector *prospector, PvInterval *point, double value)
{
    double length = 1;
    for (guint i = 0; i < GRADIENT_STEPS; i++) {
        const PvLinearForm *aim = pv_linearizer_expand(prospector->aim, point, NULL);
        if (!aim->is_sound)
            return;
        double square = 0;
        double bend = 0;
        for (guint j = 0; j < aim->columns; j++) {
            if (i > 0) {
                square += prospector->step[j] * prospector->step[j];
                bend += prospector->step[j] * (get_slope(aim, 0, j) - prospector->residuals[j]);
            }
            prospector->residuals[j] = get_slope(aim, 0, j);
        }
        length = bend > 0 ? square / bend : 4 * length;
        const double gain = step_down(prospector, point, value, &length);
        value -= gain;
        if (gain <= LEAST_GAIN * fabs(value))
            return;
    }
}

void
pv_prospector_descend(PvProspector *prospector, PvInterval *point, double value)
{
    value = descend_within_radius(prospector, point, value);
    if (!prospector->program->is_constrained && prospector->gradient == NULL)
        follow_gradient(prospector, point, value);
}

typedef struct {
    double place;
    double value;
} Sample;

static void
sample_side(PvProspector *prospector, guint axis, PvInterval side, Sample *best)
{
    PvBoxes *lanes = &prospector->lane;
    for (guint lane = 0; lane < PV_LANES; lane++) {
        const double place = side.lo + (side.hi - side.lo) * lane / (PV_LANES - 1);
        pv_boxes_set_side(lanes, lane, axis, pv_point(MIN(place, side.hi)));
    }
    pv_evaluator_start(prospector->sampler, pv_boxes_get_batch(lanes, 0));
    const PvLanes *values = pv_evaluator_run(prospector->sampler, 0).left;
    for (PvMask rest = ~values->partial; rest != 0;) {
        const guint lane = pv_mask_take(&rest);
        if (values->hi[lane] < best->value)
            *best = (Sample){pv_boxes_lo(lanes, axis)[lane], values->hi[lane]};
    }
}

void
pv_prospector_scan(PvProspector *prospector, PvInterval *point)
{
    for (prospector->lane.count = 0; prospector->lane.count < PV_LANES;)
        pv_boxes_append(&prospector->lane, point);
    for (guint j = 0; j < prospector->columns && !pv_is_stopped(prospector->stop); j++) {
        const guint axis = pv_equations_get_axis(prospector->program->aim, j);
        const PvInterval room = pv_prospector_get_room(prospector, point, j);
        const double step = (room.hi - room.lo) / SCANNED_BATCHES;
        Sample own = {point[axis].lo, INFINITY};
        Sample best = own;
        sample_side(prospector, axis, point[axis], &own);
        for (guint i = 0; isfinite(step) && i < SCANNED_BATCHES; i++)
            sample_side(prospector, axis,
                        (PvInterval){room.lo + i * step, MIN(room.lo + (i + 1) * step, room.hi)},
                        &best);
        const PvInterval near = {best.place - step / PV_LANES, best.place + step / PV_LANES};
        if (isfinite(step))
            sample_side(prospector, axis, pv_interval_intersect(near, room), &best);

        point[axis] = pv_point(best.value < own.value ? best.place : own.place);
        for (guint lane = 0; lane < PV_LANES; lane++)
            pv_boxes_set_side(&prospector->lane, lane, axis, point[axis]);
    }
}
