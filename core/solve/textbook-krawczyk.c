/* Krawczyk's method in the search of Moore and Jones. A box is bisected until it is excluded or is
 * a safe starting region: K(X) lies in X and I - C J(X) contracts, so the iteration converges to
 * the one zero. */
#include "core/solve/textbook-trial.h"

bool
pv_krawczyk_step(PvTrial *trial)
{
    if (!pv_trial_check_hypotheses(trial))
        return false;
    const double *c = pv_operators_invert_middle(trial->operators, trial->form);
    if (c == NULL) {
        trial->cause = PV_CAUSE_SINGULAR;
        return false;
    }

    double norm;
    if (pv_operators_apply_krawczyk(trial->operators, trial->form, c, trial->image, &norm) ==
        PV_IMAGE_PROVES_ONE)
        trial->proof = PV_ROOT_UNIQUE;
    trial->action = PV_ACTION_KRAWCZYK;
    pv_trial_add_image(trial, trial->image);
    return true;
}
