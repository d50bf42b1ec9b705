/* Newton's method on the shooting map: in intervals to prove, and in floating point to guess. */
#include "core/interval/box.h"
#include "core/interval/products.h"
#include "core/linalg/approximate.h"
#include "core/solve/shooting.h"

#define SHARPENING_ROUNDS 12
#define INFLATION_ROUNDS 6
#define GUESSING_ROUNDS 16

/* Of the middle of the Jacobian by the unknowns; NULL where there is none. */
static double *
dup_inverse(const PvShooting *self)
{
    const gsize size = self->size;
    g_autofree double *middle = g_new(double, size *size);
    g_autofree double *inverse = g_new(double, size *size);
    g_autofree guint *order = g_new(guint, size);
    for (gsize i = 0; i < size; i++)
        for (gsize j = 0; j < size; j++) {
            const PvInterval entry = self->on_box.jacobian[i * self->pitch + j];
            if (!pv_interval_is_bounded(entry))
                return NULL;
            middle[i * size + j] = pv_interval_middle(entry);
        }
    return pv_matrix_invert(self->size, self->size, middle, inverse, order)
               ? g_steal_pointer(&inverse)
               : NULL;
}

/* out = `inverse` `rows`, where NULL stands for the identity. With many legs most entries are 0. */
static void
precondition(gsize size, const double *inverse, const PvInterval *rows, gsize columns,
             PvInterval *out)
{
    if (inverse == NULL) {
        memcpy(out, rows, size * columns * sizeof *out);
        return;
    }
    memset(out, 0, size * columns * sizeof *out);
    for (gsize k = 0; k < size; k++)
        for (gsize j = 0; j < columns; j++) {
            const PvInterval entry = rows[k * columns + j];
            for (gsize i = 0; i < size && pv_interval_reach(entry) != 0; i++)
                out[i * columns + j] = pv_interval_add(
                    out[i * columns + j], pv_interval_mul(pv_point(inverse[i * size + k]), entry));
        }
}

/* One row of the preconditioned map at the centre of the unknowns, for all parameters. */
static PvInterval
get_residue(const PvShooting *self, gsize row)
{
    PvInterval sum = self->offsets[row];
    for (guint j = self->size; j < self->pitch; j++) {
        const PvInterval offset =
            pv_interval_sub(self->parameters[j - self->size], self->centre[j]);
        sum = pv_interval_add(sum, pv_interval_mul(self->matrix[row * self->pitch + j], offset));
    }
    return sum;
}

/* Gauss-Seidel. An image in the interior proves exactly one zero (Hansen and Sengupta). */
static PvShot
sweep(PvShooting *self, PvInterval *box)
{
    bool is_inside = true;
    for (gsize i = 0; i < self->size; i++) {
        const PvInterval *row = self->matrix + i * self->pitch;
        PvInterval rest = get_residue(self, i);
        for (guint j = 0; j < self->size; j++) {
            if (j != i)
                rest = pv_interval_add(
                    rest, pv_interval_mul(row[j], pv_interval_sub(box[j], self->centre[j])));
        }
        const PvPair steps = pv_interval_div_extended(rest, row[i]);
        const PvInterval first = pv_interval_sub(self->centre[i], steps.first);
        const PvInterval second = pv_interval_sub(self->centre[i], steps.second);
        self->image[i] = pv_interval_hull(first, second);
        is_inside &= pv_interval_is_interior(self->image[i], box[i]);
        box[i] = pv_interval_hull(pv_interval_intersect(first, box[i]),
                                  pv_interval_intersect(second, box[i]));
        if (pv_interval_is_empty(box[i]))
            return PV_SHOT_MISSED;
    }
    return is_inside ? PV_SHOT_UNIQUE : PV_SHOT_OPEN;
}

static void
weigh_noise(PvShooting *self, const PvInterval *box)
{
    self->is_blurred = self->is_settled = true;
    for (gsize i = 0; i < self->size; i++) {
        const PvInterval *row = self->matrix + i * self->pitch;
        double change = 0;
        double bend = 0;
        for (guint j = 0; j < self->size; j++) {
            const double reach = pv_interval_reach(pv_interval_sub(box[j], self->centre[j]));
            change += pv_interval_reach(row[j]) * reach;
            bend += pv_interval_width(row[j]) * reach;
        }
        const double noise = pv_interval_width(get_residue(self, i));
        self->is_blurred &= change <= noise / 4;
        self->is_settled &= bend <= noise / 64 && pv_interval_is_bounded(self->image[i]);
    }
}

PvShot
pv_shooting_contract(PvShooting *self, PvInterval *box)
{
    PvShot shot = pv_shooting_evaluate(self, box, self->parameters, true, self->on_box);
    if (shot != PV_SHOT_OPEN)
        return shot;
    for (guint i = 0; i < self->pitch; i++)
        self->centre[i] = pv_point(
            pv_interval_middle(i < self->size ? box[i] : self->parameters[i - self->size]));
    shot = pv_shooting_evaluate(self, self->centre, self->centre + self->size, false,
                                (PvShotImage){self->on_box.values, NULL});
    if (shot != PV_SHOT_OPEN)
        return shot;

    g_autofree double *inverse = dup_inverse(self);
    precondition(self->size, inverse, self->on_box.jacobian, self->pitch, self->matrix);
    precondition(self->size, inverse, self->on_box.values, 1, self->offsets);
    shot = sweep(self, box);
    if (shot != PV_SHOT_MISSED)
        weigh_noise(self, box);
    return shot;
}

static double
add_widths(const PvInterval *box, guint size)
{
    double sum = 0;
    for (guint i = 0; i < size; i++)
        sum += pv_interval_width(box[i]);
    return sum;
}

bool
pv_shooting_sharpen(PvShooting *self, PvInterval *box)
{
    for (guint round = 0; round < SHARPENING_ROUNDS; round++) {
        const double before = add_widths(box, self->size);
        const PvShot shot = pv_shooting_contract(self, box);
        g_assert(shot != PV_SHOT_MISSED);
        if (shot == PV_SHOT_HALTED)
            return false;
        const bool is_final = self->is_settled && self->terms->parameters == 0;
        if (is_final || !(add_widths(box, self->size) < 0.9 * before))
            break;
    }
    return true;
}

PvShot
pv_shooting_inflate(PvShooting *self, PvInterval *box)
{
    g_autofree PvInterval *trial = g_new(PvInterval, self->size);
    for (guint round = 0; round < INFLATION_ROUNDS; round++) {
        for (guint i = 0; i < self->size; i++) {
            const double margin = 0.125 * pv_interval_width(box[i]) +
                                  16 * DBL_EPSILON * pv_interval_reach(box[i]) + 1e-150;
            trial[i] = box[i] = pv_interval_pad(box[i], margin);
            if (!(pv_interval_reach(box[i]) < PV_SAFE_MAX))
                return PV_SHOT_OPEN;
        }
        const PvShot shot = pv_shooting_contract(self, trial);
        if (shot != PV_SHOT_OPEN)
            return shot;
        pv_box_take_in(box, self->image, self->size);
    }
    return PV_SHOT_OPEN;
}

/* Follows one solution while its enclosure says something, and stands still from there on. */
static void
guess_legs(PvShooting *self, PvInterval *point)
{
    PvBoundaryTerms *terms = self->terms;
    pv_boundary_terms_start(terms, point, self->centre + self->size, self->start);
    pv_flow_start(self->flow, terms->times[0], self->start);
    const PvInterval *last = self->start;
    bool is_known = true;
    for (guint leg = 1; leg < self->legs; leg++) {
        is_known = is_known &&
                   pv_flow_run(self->flow, pv_shooting_get_time(self, leg), NULL) == PV_HALT_NONE &&
                   pv_flow_measure_excess(self->flow) < 1e-3;
        pv_flow_get_states(self->flow, self->box);
        PvInterval *states = point + pv_shooting_locate(self, leg);
        for (guint i = 0; i < terms->states; i++)
            states[i] = pv_point(pv_interval_middle(is_known ? self->box[i] : last[i]));
        last = states;
    }
}

/* Returns the length of the step beside that of the point; NAN where there is none. */
static double
improve(PvShooting *self, PvInterval *point)
{
    if (pv_shooting_evaluate(self, point, self->centre + self->size, false, self->on_box) !=
        PV_SHOT_OPEN)
        return NAN;
    g_autofree double *inverse = dup_inverse(self);
    if (inverse == NULL)
        return NAN;
    precondition(self->size, inverse, self->on_box.values, 1, self->offsets);
    double step = 0;
    double length = DBL_MIN;
    for (guint i = 0; i < self->size; i++) {
        if (!(pv_interval_reach(self->offsets[i]) < PV_SAFE_MAX))
            return NAN;
        point[i] = pv_point(point[i].lo - pv_interval_middle(self->offsets[i]));
        step = MAX(step, fabs(pv_interval_middle(self->offsets[i])));
        length = MAX(length, fabs(point[i].lo));
    }
    return step / length;
}

bool
pv_shooting_guess(PvShooting *self, const PvInterval *sought, PvInterval *point)
{
    for (guint i = 0; i < self->terms->sought_count; i++)
        point[i] = pv_point(pv_interval_middle(sought[i]));
    for (guint i = self->size; i < self->pitch; i++)
        self->centre[i] = pv_point(pv_interval_middle(self->parameters[i - self->size]));
    guess_legs(self, point);
    double step = 1;
    for (guint round = 0; round < GUESSING_ROUNDS && step > 1e-10; round++)
        step = improve(self, point);
    return step <= 1e-10;
}
