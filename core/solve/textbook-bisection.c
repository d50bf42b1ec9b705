/* Bisection. The search excludes boxes and halves them; in one variable the signs of f at the ends
 * of X may say more. */
#include "core/solve/textbook-trial.h"

static PvInterval
evaluate_at(PvTrial *trial, double x)
{
    PvInterval *side = &trial->box[pv_equations_get_axis(trial->equations, 0)];
    PvValue value;
    *side = pv_point(x);
    pv_linearizer_evaluate(trial->linearizer, trial->box, &value);
    *side = trial->form->box[0];
    return value.range;
}

static bool
have_one_sign(PvInterval a, PvInterval b)
{
    return (a.lo > 0 && b.lo > 0) || (a.hi < 0 && b.hi < 0);
}

static bool
change_sign(PvInterval a, PvInterval b)
{
    return (a.hi <= 0 && b.lo >= 0) || (a.lo >= 0 && b.hi <= 0);
}

/* Moves an end of `part` to x, if f(x) shows on which side the one root lies. */
static bool
cut(const PvTrial *trial, PvInterval *part, double x, PvInterval value)
{
    if (!pv_interval_contains(*part, x) ||
        (pv_interval_contains(value, 0) && !pv_interval_is_zero(value)))
        return false;
    if (pv_interval_is_zero(value))
        *part = pv_point(x);
    else if ((value.lo > 0) == (trial->form->slopes[0].lo > 0))
        part->hi = x;
    else
        part->lo = x;
    return true;
}

/* Where rounding hides the sign in the middle, those at the quarters may still show. */
static void
halve(PvTrial *trial, PvInterval *part)
{
    const double middle = trial->centre[pv_equations_get_axis(trial->equations, 0)];
    const double quarters[] = {pv_interval_middle((PvInterval){part->lo, middle}),
                               pv_interval_middle((PvInterval){middle, part->hi})};
    if (cut(trial, part, middle, trial->form->values[0]))
        return;
    for (guint i = 0; i < G_N_ELEMENTS(quarters); i++)
        cut(trial, part, quarters[i], evaluate_at(trial, quarters[i]));
}

static bool
answer(PvTrial *trial, PvCause cause, PvRootStatus proof, PvInterval part)
{
    trial->action = PV_ACTION_SIGNS;
    trial->cause = cause;
    trial->proof = proof;
    pv_trial_add_part(trial, &part);
    return true;
}

bool
pv_bisection_step(PvTrial *trial)
{
    const PvLinearForm *form = trial->form;
    trial->cause = form->is_continuous ? PV_CAUSE_OPEN : PV_CAUSE_NOT_SMOOTH;
    if (trial->order != 1 || trial->form->rows != 1 || !form->is_continuous ||
        !pv_interval_is_bounded(form->box[0]))
        return false;

    PvInterval x = form->box[0];
    const PvInterval left = trial->ends[0] = evaluate_at(trial, x.lo);
    const PvInterval right = trial->ends[1] = evaluate_at(trial, x.hi);
    const PvInterval slope = form->is_sound ? form->slopes[0] : PV_ENTIRE;
    const bool is_strictly_monotone = !pv_interval_contains(slope, 0);

    if (trial->status == PV_ROOT_UNIQUE && is_strictly_monotone) {
        trial->ends[2] = form->values[0];
        halve(trial, &x);
        return answer(trial, PV_CAUSE_REFINED, PV_ROOT_UNIQUE, x);
    }
    if ((slope.lo >= 0 || slope.hi <= 0) && have_one_sign(left, right))
        return answer(trial, PV_CAUSE_MONOTONE_APART, PV_ROOT_POSSIBLE, PV_EMPTY);
    if (!change_sign(left, right))
        return false;
    /* Bolzano's theorem. */
    if (!is_strictly_monotone)
        return answer(trial, PV_CAUSE_SIGN_CHANGE, PV_ROOT_EXISTS, x);
    if (pv_interval_is_zero(left) || pv_interval_is_zero(right))
        x = pv_point(pv_interval_is_zero(left) ? x.lo : x.hi);
    return answer(trial, PV_CAUSE_MONOTONE_CROSS, PV_ROOT_UNIQUE, x);
}
