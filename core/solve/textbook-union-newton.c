/* The interval union Newton method of Schichl, Domes, Montanher and Kofler, for f(x) in a union T.
 *
 * f(X) is evaluated in unions, so that a pole does not hide that it misses T, and
 * N(X) = m + (T - f(m)) / F'(X) is a union too. F'(X) stays one interval: at a kink the slopes fill
 * the gap between the derivatives.
 */
#include "core/solve/textbook-trial.h"

static bool
meets_target(const PvTrial *trial, const PvLongUnion *range)
{
    for (guint i = 0; i < pv_long_union_get_length(range); i++)
        if (pv_long_union_meets(&trial->target, pv_long_union_get(range, i)))
            return true;
    return false;
}

bool
pv_union_newton_excludes(PvTrial *trial)
{
    /* A continuous function leaves no gap. */
    if (trial->form->is_continuous)
        return false;
    PvLongUnion *inputs = pv_union_evaluator_start(trial->in_unions);
    for (guint axis = 0; axis < trial->dimension; axis++)
        pv_long_union_set_interval(&inputs[axis], trial->box[axis]);
    trial->hunt->stats->evaluations++;
    for (guint row = 0; row < trial->form->rows; row++)
        if (!meets_target(trial, pv_union_evaluator_run(trial->in_unions, row).left))
            return true;
    return false;
}

static void
aim_at_target(PvTrial *trial)
{
    PvInterval pieces[PV_MOST_PARTS];
    guint count = 0;
    trial->aim = PV_EMPTY;
    for (guint i = 0; i < pv_long_union_get_length(&trial->target); i++) {
        const PvInterval target = pv_long_union_get(&trial->target, i);
        if (pv_interval_is_empty(pv_interval_intersect(target, trial->form->ranges[0])))
            continue;
        const PvPair image = pv_newton_divide(trial->form, target);
        pieces[count++] = image.first;
        pieces[count++] = image.second;
        trial->aim = pv_interval_hull(trial->aim, target);
    }

    PvLongUnion *image = &trial->swept[0];
    pv_long_union_set_pieces(image, pieces, count);
    for (guint i = 0; i < pv_long_union_get_length(image); i++)
        pv_trial_add_image(trial, &g_array_index(image->pieces, PvInterval, i));
}

bool
pv_union_newton_step(PvTrial *trial)
{
    if (!trial->is_membership)
        return pv_newton_step(trial);
    if (!pv_trial_check_hypotheses(trial))
        return false;
    trial->action = PV_ACTION_NEWTON;
    aim_at_target(trial);
    return true;
}
