#include "core/contract/hansen-sengupta.h"

#include "core/interval/box.h"
#include "core/linalg/approximate.h"

/* From so many unknowns on, elimination comes first where at most this share of the Jacobian's
 * entries is not 0. */
#define LEAST_SPARSE 48
#define SPARSE_SHARE 0.2

/* Where that fails, the inverse is worth its cost up to this order, or on boxes this narrow. */
#define MOST_INVERTED 200
#define NARROW_BOX 1e-4
#define NOISE 1e-10

static bool
is_sparse(const PvPattern *pattern)
{
    return pattern->rows == pattern->columns && pattern->rows >= LEAST_SPARSE &&
           (double)pv_pattern_count(pattern) <= SPARSE_SHARE * pattern->rows * pattern->rows;
}

static gsize
get_inverse_size(const PvPattern *pattern)
{
    return 6 * sizeof(double) * pattern->rows * (pattern->columns + 1);
}

static bool
can_invert(const PvPattern *pattern, gsize room)
{
    return !is_sparse(pattern) ||
           pv_eliminator_get_size(pattern) + get_inverse_size(pattern) <= room;
}

void
pv_sweep_init(PvSweep *sweep, const PvPattern *pattern, gsize room, const atomic_bool *stop)
{
    const gsize columns = pattern->columns;
    *sweep = (PvSweep){
        .image = g_new(PvInterval, columns),
        .kept = g_new(PvInterval, columns),
        .stop = stop,
        .eliminator = is_sparse(pattern) ? pv_eliminator_new(pattern, stop) : NULL,
        .can_invert = can_invert(pattern, room),
    };
    if (!sweep->can_invert)
        return;
    sweep->row = g_new(PvInterval, columns);
    sweep->middle = g_new(double, columns * pattern->rows);
    sweep->inverse = g_new(double, columns * pattern->rows);
    sweep->reach = g_new(double, columns);
    sweep->order = g_new(guint, pattern->rows);
}

void
pv_sweep_clear(PvSweep *sweep)
{
    g_free(sweep->image);
    g_free(sweep->kept);
    pv_eliminator_free(sweep->eliminator);
    g_free(sweep->row);
    g_free(sweep->middle);
    g_free(sweep->inverse);
    g_free(sweep->reach);
    g_free(sweep->order);
    pv_balls_clear(&sweep->system);
    pv_balls_clear(&sweep->conditioned);
}

gsize
pv_sweep_get_size(const PvPattern *pattern, gsize room)
{
    return (is_sparse(pattern) ? pv_eliminator_get_size(pattern) : 0) +
           (can_invert(pattern, room) ? get_inverse_size(pattern) : 0);
}

/* In floating point, which is far cheaper and nearly always says no. */
static bool
seems_to_exclude_zero(const PvLinearForm *form, guint row)
{
    const gsize end = pv_pattern_get_start(&form->pattern, row + 1);
    double spread = 0;
    for (gsize at = pv_pattern_get_start(&form->pattern, row); at < end; at++) {
        const guint j = pv_pattern_get_column(&form->pattern, at);
        spread += MAX(-form->slopes[at].lo, form->slopes[at].hi) *
                  MIN(form->box[j].hi - form->centre[j], form->centre[j] - form->box[j].lo);
    }
    return !(MAX(form->values[row].lo, -form->values[row].hi) < spread);
}

static PvInterval
enclose_by_mean_value(const PvLinearForm *form, guint row)
{
    const gsize end = pv_pattern_get_start(&form->pattern, row + 1);
    PvInterval range = form->values[row];
    for (gsize at = pv_pattern_get_start(&form->pattern, row); at < end; at++) {
        const PvInterval offsets =
            pv_linear_form_get_offsets(form, pv_pattern_get_column(&form->pattern, at));
        range = pv_interval_add(range, pv_interval_mul(form->slopes[at], offsets));
    }
    return range;
}

bool
pv_linear_form_excludes_zero(const PvLinearForm *form)
{
    for (guint row = 0; row < form->rows; row++)
        if (!pv_interval_contains(form->ranges[row], 0))
            return true;
    for (guint row = 0; form->is_sound && row < form->rows; row++)
        if (seems_to_exclude_zero(form, row) &&
            !pv_interval_contains(enclose_by_mean_value(form, row), 0))
            return true;
    return false;
}

static bool
invert_middle(PvSweep *sweep, const PvLinearForm *form)
{
    pv_linear_form_write_middle(form, sweep->middle);
    return pv_matrix_invert_until(sweep->stop, form->rows, form->columns, sweep->middle,
                                  sweep->inverse, sweep->order);
}

/* False where an entry is unbounded, or the middle has no inverse. */
static bool
precondition(PvSweep *sweep, const PvLinearForm *form)
{
    if (sweep->system.middles == NULL) {
        pv_balls_init(&sweep->system, form->rows, form->columns + 1);
        pv_balls_init(&sweep->conditioned, form->columns, form->columns + 1);
    }
    for (guint row = 0; row < form->rows; row++) {
        const PvInterval *slopes =
            pv_pattern_spread_row(&form->pattern, form->slopes, row, sweep->row);
        for (guint j = 0; j <= form->columns; j++) {
            const PvInterval entry = j < form->columns ? slopes[j] : form->values[row];
            if (!pv_interval_is_bounded(entry))
                return false;
            pv_balls_set(&sweep->system, row, j, entry);
        }
    }
    if (!invert_middle(sweep, form))
        return false;
    pv_balls_multiply(&sweep->conditioned, sweep->inverse, &sweep->system, sweep->stop);
    return !pv_is_stopped(sweep->stop);
}

/* Solves pivot (x - m) + rest = 0 for one side. */
static PvSweepOutcome
solve_for(PvSweep *sweep, const PvLinearForm *form, guint column, PvInterval pivot, PvInterval rest)
{
    const PvInterval side = form->box[column];
    const PvInterval centre = pv_point(form->centre[column]);
    const PvPair steps = pv_interval_div_extended(rest, pivot);
    const PvPair image = {pv_interval_sub(centre, steps.second),
                          pv_interval_sub(centre, steps.first)};
    const PvPair kept = {pv_interval_intersect(image.first, side),
                         pv_interval_intersect(image.second, side)};
    sweep->last_column = column;
    sweep->last_image = image;
    sweep->image[column] = pv_interval_hull(image.first, image.second);
    sweep->kept[column] = pv_interval_hull(kept.first, kept.second);
    if (!sweep->has_gap && !pv_interval_is_empty(kept.first) &&
        !pv_interval_is_empty(kept.second) && kept.first.hi < kept.second.lo) {
        sweep->has_gap = true;
        sweep->gap_column = column;
        sweep->pieces = kept;
    }

    if (pv_interval_is_empty(sweep->kept[column]))
        return PV_SWEEP_EMPTY;
    if (pv_interval_contains(pivot, 0))
        return PV_SWEEP_SINGULAR;
    return pv_interval_is_interior(sweep->image[column], side) ? PV_SWEEP_UNIQUE : PV_SWEEP_REGULAR;
}

static double
get_reach(const PvSweep *sweep, const PvLinearForm *form, guint column)
{
    return pv_interval_abs(pv_interval_sub(sweep->kept[column], pv_point(form->centre[column]))).hi;
}

/* Off the diagonal the preconditioned entries lie about 0, so their sizes alone lose nothing. */
static PvSweepOutcome
sweep_rows(PvSweep *sweep, const PvLinearForm *form)
{
    const guint count = form->columns;
    for (guint j = 0; j < count; j++)
        sweep->reach[j] = get_reach(sweep, form, j);

    PvSweepOutcome outcome = PV_SWEEP_UNIQUE;
    for (guint i = 0; i < count; i++) {
        sweep->reach[i] = 0;
        const double others = pv_balls_bound_row(&sweep->conditioned, i, sweep->reach, count);
        const PvInterval rest = pv_interval_add(pv_balls_get(&sweep->conditioned, i, count),
                                                (PvInterval){-others, others});
        const PvSweepOutcome own =
            solve_for(sweep, form, i, pv_balls_get(&sweep->conditioned, i, i), rest);
        if (own == PV_SWEEP_EMPTY)
            return own;
        outcome = MIN(outcome, own);
        sweep->reach[i] = get_reach(sweep, form, i);
    }
    return outcome;
}

static bool
is_narrow(const PvLinearForm *form)
{
    for (guint j = 0; j < form->columns; j++)
        if (pv_interval_width(form->box[j]) > NARROW_BOX * (1 + fabs(form->centre[j])))
            return false;
    return true;
}

/* Newton's image by elimination. `is_close` says whether it is narrower than the box. */
static PvSweepOutcome
eliminate(PvSweep *sweep, const PvLinearForm *form, bool *is_close)
{
    const PvInterval *steps = pv_eliminator_solve(sweep->eliminator, form->slopes, form->values);
    if (steps == NULL)
        return PV_SWEEP_SINGULAR;
    PvSweepOutcome outcome = PV_SWEEP_UNIQUE;
    *is_close = true;
    for (guint j = 0; j < form->columns; j++) {
        const PvSweepOutcome own = solve_for(sweep, form, j, pv_point(1), steps[j]);
        *is_close &= pv_interval_width(steps[j]) <
                     pv_interval_width(form->box[j]) + NOISE * (1 + fabs(form->centre[j]));
        if (own == PV_SWEEP_EMPTY)
            return own;
        outcome = MIN(outcome, own);
    }
    return outcome;
}

PvSweepOutcome
pv_sweep_run(PvSweep *sweep, const PvLinearForm *form)
{
    const bool is_fit = form->is_sound && form->columns > 0 && form->rows >= form->columns &&
                        pv_box_is_bounded(form->box, form->columns);
    sweep->has_gap = false;
    sweep->last_column = 0;
    sweep->last_image = (PvPair){PV_ENTIRE, PV_EMPTY};
    for (guint j = 0; j < form->columns; j++) {
        sweep->image[j] = PV_ENTIRE;
        sweep->kept[j] = form->box[j];
    }
    if (!is_fit)
        return PV_SWEEP_UNFIT;
    if (form->rows == 1)
        return solve_for(sweep, form, 0, form->slopes[0], form->values[0]);
    if (sweep->eliminator != NULL) {
        bool is_close = false;
        const PvSweepOutcome outcome = eliminate(sweep, form, &is_close);
        if (outcome >= PV_SWEEP_UNIQUE || is_close || !sweep->can_invert ||
            (form->rows > MOST_INVERTED && !is_narrow(form)))
            return outcome;
        memcpy(sweep->kept, form->box, form->columns * sizeof *sweep->kept);
    }
    return precondition(sweep, form) ? sweep_rows(sweep, form) : PV_SWEEP_SINGULAR;
}

static bool
find_step_by_inverse(PvSweep *sweep, const PvLinearForm *form, double *step)
{
    if (!invert_middle(sweep, form))
        return false;
    for (gsize j = 0; j < form->columns; j++) {
        step[j] = 0;
        for (guint row = 0; row < form->rows; row++)
            step[j] -= sweep->inverse[j * form->rows + row] * pv_interval_middle(form->values[row]);
    }
    return true;
}

static bool
find_step_by_elimination(PvSweep *sweep, const PvLinearForm *form, double *step)
{
    const PvInterval *steps = pv_eliminator_solve(sweep->eliminator, form->slopes, form->values);
    for (guint j = 0; steps != NULL && j < form->columns; j++)
        step[j] = -pv_interval_middle(steps[j]);
    return steps != NULL;
}

bool
pv_sweep_find_step(PvSweep *sweep, const PvLinearForm *form, double *step)
{
    bool is_found =
        form->is_sound && (sweep->can_invert ? find_step_by_inverse(sweep, form, step)
                                             : find_step_by_elimination(sweep, form, step));
    for (guint j = 0; is_found && j < form->columns; j++)
        is_found = isfinite(step[j]);
    return is_found;
}
