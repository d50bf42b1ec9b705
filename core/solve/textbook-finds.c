#include "core/solve/textbook-finds.h"

#include "core/solve/textbook-cuts.h"

/* How far back neighbours are looked for. In one variable the boxes come in order. */
#define RECALL_ON_A_LINE 2
#define RECALL 1024

struct PvFinds {
    PvTrial *trial;
    PvRoots *roots;
    GArray *is_struck; /* bool, for each of them */
    GArray *proved;    /* guint: those that are unique */
};

PvFinds *
pv_finds_new(PvTrial *trial)
{
    PvFinds *finds = g_new(PvFinds, 1);
    *finds = (PvFinds){
        .trial = trial,
        .roots = pv_roots_new(trial->dimension),
        .is_struck = g_array_new(false, true, sizeof(bool)),
        .proved = g_array_new(false, false, sizeof(guint)),
    };
    return finds;
}

void
pv_finds_free(PvFinds *finds)
{
    pv_roots_unref(finds->roots);
    g_array_unref(finds->is_struck);
    g_array_unref(finds->proved);
    g_free(finds);
}

static bool
have_same_parameters(const PvTrial *trial, const PvInterval *a, const PvInterval *b)
{
    for (guint axis = 0; axis < trial->dimension; axis++)
        if (!pv_variable_is_unknown(g_ptr_array_index(trial->equations->variables, axis)) &&
            !pv_interval_equal(a[axis], b[axis]))
            return false;
    return true;
}

/* Whether `other` has no solution but that of `proved`: it lies within, or they touch and f is
 * one-to-one on their hull. That says nothing where f may take many values, as in a membership, or
 * where the two are about different f. */
static bool
adds_nothing(PvTrial *trial, const PvInterval *other, const PvInterval *proved)
{
    if (pv_boxes_measure_distance(other, proved, trial->dimension) > 0)
        return false;
    bool is_within = true;
    for (guint axis = 0; axis < trial->dimension; axis++) {
        trial->box[axis] = pv_interval_hull(other[axis], proved[axis]);
        trial->centre[axis] = pv_side_get_centre(trial->box[axis]);
        is_within &= pv_interval_is_subset(other[axis], proved[axis]);
    }
    if (is_within)
        return true;
    if (trial->is_membership || !have_same_parameters(trial, other, proved))
        return false;
    pv_trial_begin(trial);
    return pv_trial_check_hypotheses(trial) &&
           pv_operators_prove_regular(trial->operators, trial->form);
}

static guint
find_oldest(const PvFinds *finds, guint length)
{
    return length - MIN(length, finds->trial->dimension == 1 ? RECALL_ON_A_LINE : RECALL);
}

static bool
is_known(PvFinds *finds, const PvInterval *box)
{
    for (guint i = find_oldest(finds, finds->proved->len); i < finds->proved->len; i++)
        if (adds_nothing(finds->trial, box,
                         pv_roots_get(finds->roots, g_array_index(finds->proved, guint, i)).box))
            return true;
    return false;
}

static void
strike_neighbours(PvFinds *finds, const PvInterval *proved)
{
    const guint length = pv_roots_get_length(finds->roots);
    for (guint i = find_oldest(finds, length); i < length; i++) {
        const PvRoot earlier = pv_roots_get(finds->roots, i);
        bool *is_struck = &g_array_index(finds->is_struck, bool, i);
        if (*is_struck || earlier.status == PV_ROOT_UNIQUE ||
            !adds_nothing(finds->trial, earlier.box, proved))
            continue;
        *is_struck = true;
        if (pv_steps_is_open(finds->trial->hunt->steps))
            pv_steps_add(
                finds->trial->hunt->steps,
                &(PvStep){.action = PV_ACTION_STOP, .cause = PV_CAUSE_KNOWN, .box = earlier.box});
    }
}

bool
pv_finds_add(PvFinds *finds, PvRoot root)
{
    const guint index = pv_roots_get_length(finds->roots);
    if (is_known(finds, root.box))
        return false;
    if (root.status == PV_ROOT_UNIQUE) {
        strike_neighbours(finds, root.box);
        g_array_append_val(finds->proved, index);
    }
    pv_roots_add(finds->roots, root);
    g_array_set_size(finds->is_struck, index + 1);
    pv_budget_spend(finds->trial->hunt->budget,
                    2 * pv_roots_get_entry_size(finds->trial->dimension));
    return true;
}

PvRoots *
pv_finds_dup_roots(const PvFinds *finds)
{
    PvRoots *roots = pv_roots_new(finds->trial->dimension);
    for (guint i = 0; i < finds->is_struck->len; i++)
        if (!g_array_index(finds->is_struck, bool, i))
            pv_roots_add(roots, pv_roots_get(finds->roots, i));
    return roots;
}
