/* The interval Newton method: X becomes its intersection with N(X) = m - J(X)^-1 f(m). */
#include "core/solve/textbook-trial.h"

/* Where F'(X) holds 0, extended division may leave two pieces, and the method goes on with both. */
static void
divide(PvTrial *trial)
{
    const PvLinearForm *form = trial->form;
    const PvPair image = pv_newton_divide(form, pv_point(0));
    if (!pv_interval_is_empty(image.first))
        pv_trial_add_image(trial, &image.first);
    if (!pv_interval_is_empty(image.second))
        pv_trial_add_image(trial, &image.second);

    if (!pv_interval_contains(form->slopes[0], 0) && pv_interval_is_bounded(image.first) &&
        pv_interval_is_subset(image.first, form->box[0]))
        trial->proof = PV_ROOT_UNIQUE;
}

bool
pv_newton_step(PvTrial *trial)
{
    if (!pv_trial_check_hypotheses(trial))
        return false;
    trial->action = PV_ACTION_NEWTON;
    if (trial->order == 1) {
        divide(trial);
        return true;
    }

    const PvImageKind kind = pv_operators_apply_newton(trial->operators, trial->form, trial->image);
    if (kind == PV_IMAGE_NONE) {
        trial->cause = PV_CAUSE_SINGULAR;
        return false;
    }
    pv_trial_add_image(trial, trial->image);
    if (kind == PV_IMAGE_PROVES_ONE)
        trial->proof = PV_ROOT_UNIQUE;
    return true;
}
