#include "core/solve/root-split.h"

#include "core/solve/domain.h"

/* Just off the middle, where people's roots tend to lie. */
#define CUT_SHARE 0.46875

/* Values below this have lost their digits to underflow. */
#define UNDERFLOW_SIZE 0x1p-1000

bool
pv_equations_is_connected(const PvEquations *equations, const PvInterval *box, PvCut *cut)
{
    const GPtrArray *variables = equations->variables;
    bool is_connected = true;
    cut->axis = G_MAXUINT;
    for (guint axis = 0; axis < variables->len; axis++) {
        const PvVariable *variable = g_ptr_array_index(variables, axis);
        PvPair halves;
        if (!variable->is_integer && variable->pieces->len == 1)
            continue;
        is_connected &= !variable->is_integer || box[axis].lo == box[axis].hi;
        if (pv_variable_cut_at_gap(variable, box[axis], &halves) &&
            (cut->axis == G_MAXUINT ||
             pv_interval_width(box[axis]) > pv_interval_width(box[cut->axis])))
            *cut = (PvCut){axis, halves};
    }
    return is_connected && cut->axis == G_MAXUINT;
}

static double
get_smear(PvInterval slope, PvInterval side)
{
    return MAX(-slope.lo, slope.hi) * pv_interval_width(side);
}

/* Each equation shares out one point among the sides, by |slope| times width. */
static bool
score_by_smear(const PvHunt *hunt, const PvInterval *box, const PvLinearForm *form, double *scores)
{
    const PvPattern *pattern = &form->pattern;
    for (guint j = 0; j < form->columns; j++) {
        scores[j] = 0;
        if (!pv_interval_is_bounded(box[pv_equations_get_axis(hunt->equations, j)]))
            return false;
    }
    for (guint row = 0; row < form->rows; row++) {
        const gsize start = pv_pattern_get_start(pattern, row);
        const gsize end = pv_pattern_get_start(pattern, row + 1);
        double total = 0;
        for (gsize at = start; at < end; at++) {
            const guint j = pv_pattern_get_column(pattern, at);
            total += get_smear(form->slopes[at], box[pv_equations_get_axis(hunt->equations, j)]);
        }
        if (!isfinite(total))
            return false;
        for (gsize at = start; total > 0 && at < end; at++) {
            const guint j = pv_pattern_get_column(pattern, at);
            scores[j] +=
                get_smear(form->slopes[at], box[pv_equations_get_axis(hunt->equations, j)]) / total;
        }
    }
    return true;
}

double
pv_side_score_width(PvInterval side)
{
    return pv_interval_is_bounded(side) ? log1p(pv_interval_width(side))
                                        : 1e4 - log1p(pv_interval_abs(side).lo);
}

bool
pv_equations_choose_cut(const PvEquations *equations, const PvInterval *box, const double *scores,
                        double eps, double share, PvCut *cut)
{
    const guint columns = equations->unknowns->len;
    double best = -1;
    for (guint j = 0; j < columns; j++) {
        const guint axis = pv_equations_get_axis(equations, j);
        const double score = scores != NULL ? scores[j]
                             : columns > 1  ? pv_side_score_width(box[axis])
                                            : 0;
        PvPair halves;
        if (score > best && pv_interval_width(box[axis]) > eps &&
            pv_side_cut(box[axis], share, &halves)) {
            best = score;
            *cut = (PvCut){axis, halves};
        }
    }
    return best >= 0;
}

bool
pv_hunt_choose_cut(const PvHunt *hunt, const PvInterval *box, const PvLinearForm *form,
                   double *scores, PvCut *cut)
{
    const bool has_scores =
        form->columns > 1 && form->is_sound && score_by_smear(hunt, box, form, scores);
    return pv_equations_choose_cut(hunt->equations, box, has_scores ? scores : NULL, hunt->eps,
                                   CUT_SHARE, cut);
}

/* Only then do the rounding errors in the middle of a box speak for all of it. */
static bool
is_of_one_size(const PvLinearForm *form)
{
    for (guint j = 0; j < form->columns; j++) {
        const PvInterval size = pv_interval_abs(form->box[j]);
        if (size.hi > 2 * size.lo + 1)
            return false;
    }
    return true;
}

static bool
has_overflowed(const PvLinearForm *form)
{
    for (guint row = 0; row < form->rows; row++)
        if (form->is_continuous && !pv_interval_is_bounded(form->values[row]) &&
            pv_interval_contains(form->values[row], 0))
            return true;
    return false;
}

/* How far f may vary in one row on the box. Slopes that have underflowed say more than f does. */
static double
measure_variation(const PvLinearForm *form, guint row)
{
    const gsize end = pv_pattern_get_start(&form->pattern, row + 1);
    double variation = 0;
    bool has_underflowed = true;
    for (gsize at = pv_pattern_get_start(&form->pattern, row); at < end; at++) {
        variation +=
            get_smear(form->slopes[at], form->box[pv_pattern_get_column(&form->pattern, at)]);
        has_underflowed &= pv_interval_abs(form->slopes[at]).hi <= UNDERFLOW_SIZE;
    }
    return has_underflowed && is_of_one_size(form)
               ? MIN(variation, pv_interval_width(form->ranges[row]))
               : variation;
}

bool
pv_linear_form_is_noise(const PvLinearForm *form)
{
    if (has_overflowed(form) && is_of_one_size(form))
        return true;
    for (guint row = 0; row < form->rows; row++) {
        const PvInterval value = form->values[row];
        if (!form->is_sound || !pv_interval_contains(value, 0) || !pv_interval_is_bounded(value))
            return false;
        if (!(measure_variation(form, row) <= 2 * pv_interval_width(value)) &&
            pv_interval_abs(form->ranges[row]).hi > UNDERFLOW_SIZE)
            return false;
    }
    return form->rows > 0;
}
