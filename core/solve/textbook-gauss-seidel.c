/* The interval Gauss-Seidel method of Hansen and Sengupta, in unions: a gap that one division
 * leaves is kept through the rest of the sweep, and then each box between the gaps goes its own
 * way. */
#include "core/solve/textbook-trial.h"

/* Leaves at most PV_MOST_PARTS boxes, and returns how many. Filling a gap only adds points. */
static guint
thin_out(PvTrial *trial)
{
    bool is_empty = false;
    for (guint i = 0; i < trial->order; i++)
        is_empty |= pv_long_union_is_empty(&trial->sides[i]);

    guint count = 1;
    for (guint i = 0; i < trial->order; i++) {
        PvLongUnion *image = &trial->swept[i];
        if (!pv_long_union_is_empty(&trial->sides[i]))
            pv_long_union_shorten(image, is_empty ? 1 : PV_MOST_PARTS / count);
        count *= pv_long_union_get_length(image);
    }
    return count;
}

static void
add_images(PvTrial *trial)
{
    const guint count = thin_out(trial);
    for (guint number = 0; number < count; number++) {
        guint rest = number;
        for (guint i = trial->order; i-- > 0;) {
            const guint length = pv_long_union_get_length(&trial->swept[i]);
            trial->image[i] = pv_long_union_get(&trial->swept[i], rest % length);
            rest /= length;
        }
        pv_trial_add_image(trial, trial->image);
    }
}

bool
pv_gauss_seidel_step(PvTrial *trial)
{
    if (!pv_trial_check_hypotheses(trial))
        return false;
    /* Where the midpoint has no inverse, the sweep does without. */
    const double *c = trial->hunt->options->precondition != PV_PRECONDITIONING_OFF
                          ? pv_operators_invert_middle(trial->operators, trial->form)
                          : NULL;
    for (guint i = 0; i < trial->order; i++)
        pv_long_union_set_interval(&trial->sides[i], trial->form->box[i]);

    if (pv_operators_sweep(trial->operators, trial->form, c, trial->sides, trial->swept) ==
        PV_IMAGE_PROVES_ONE)
        trial->proof = PV_ROOT_UNIQUE;
    trial->action = PV_ACTION_GAUSS_SEIDEL;
    add_images(trial);
    return true;
}
