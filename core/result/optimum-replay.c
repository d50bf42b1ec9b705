#include "core/result/optimum-replay.h"

typedef struct {
    const PvSteps *steps;
    guint last;
    guint dimension;
    GArray *proofs; /* guint: the steps up to the last that isolate an optimiser */
    PvOptimum *optimum;
} Replay;

static bool
has_step(const PvResult *result, guint step)
{
    return result->steps != NULL && step > 0 && step <= pv_steps_get_count(result->steps);
}

static bool
is_living(const PvSteps *steps, guint number, guint part, guint last)
{
    const guint taker = pv_steps_find_taker(steps, number, part);
    return taker == 0 || taker > last;
}

static PvBoxVerdict
get_verdict(PvFate fate)
{
    return fate == PV_FATE_WAITING ? PV_BOX_WAITING : PV_BOX_KEPT;
}

static void
add_note(const Replay *replay, const PvInterval *box, PvBoxNote note)
{
    g_array_append_val(replay->optimum->notes, note);
    g_array_append_vals(replay->optimum->sides, box, replay->dimension);
}

/* All of X, or the slabs that go from it side by side. */
static void
add_discarded(const Replay *replay, const PvStep *step)
{
    if (step->part_count == 0) {
        add_note(replay, step->box, (PvBoxNote){step->verdict, *step->ranges});
        return;
    }
    g_autofree PvInterval *rest = g_memdup2(step->box, replay->dimension * sizeof *rest);
    for (guint axis = 0; axis < replay->dimension; axis++) {
        const PvInterval kept = step->parts[0].box[axis];
        const PvInterval slabs[] = {{rest[axis].lo, kept.lo}, {kept.hi, rest[axis].hi}};
        for (gsize end = 0; end < G_N_ELEMENTS(slabs); end++) {
            rest[axis] = slabs[end];
            if (slabs[end].lo < slabs[end].hi)
                add_note(replay, rest, (PvBoxNote){step->verdict, PV_ENTIRE});
        }
        rest[axis] = kept;
    }
}

/* A proof of uniqueness takes all the kept boxes in its X. */
static bool
is_replaced(const Replay *replay, guint number, const PvStepPart *part)
{
    for (guint i = 0; part->fate != PV_FATE_WAITING && i < replay->proofs->len; i++) {
        const guint proof = g_array_index(replay->proofs, guint, i);
        const PvInterval *hull = pv_steps_get(replay->steps, proof)->box;
        bool is_within = proof > number;
        for (guint axis = 0; is_within && axis < replay->dimension; axis++)
            is_within = pv_interval_is_subset(part->box[axis], hull[axis]);
        if (is_within)
            return true;
    }
    return false;
}

static void
add_living(const Replay *replay, guint number)
{
    const PvStep *step = pv_steps_get(replay->steps, number);
    for (guint i = 0; i < step->part_count; i++)
        if (is_living(replay->steps, number, i, replay->last) &&
            !is_replaced(replay, number, &step->parts[i]))
            add_note(replay, step->parts[i].box,
                     (PvBoxNote){get_verdict(step->parts[i].fate), *step->ranges});
}

static void
follow_bounds(const Replay *replay, guint number)
{
    const PvStep *step = pv_steps_get(replay->steps, number);
    PvOptimum *optimum = replay->optimum;
    if (!pv_interval_equal(step->optimum, optimum->value))
        g_array_append_val(optimum->history, ((PvMilestone){number, step->optimum}));
    optimum->value = step->optimum;
}

const PvInterval *
pv_result_find_witness_at(const PvResult *result, guint step)
{
    if (!has_step(result, step))
        return result->optimum->witness;
    for (; step > 0; step--) {
        const PvStep *own = pv_steps_get(result->steps, step);
        if (own->action == PV_ACTION_PROBE || own->action == PV_ACTION_DESCEND)
            return own->images;
    }
    return NULL;
}

PvOptimum *
pv_result_dup_optimum_at(const PvResult *result, guint step)
{
    if (!has_step(result, step))
        return pv_optimum_ref(result->optimum);

    g_autoptr(GArray) proofs = g_array_new(false, false, sizeof(guint));
    const Replay replay = {result->steps, step, result->problem->variables->len, proofs,
                           pv_optimum_new()};
    for (guint number = 1; number <= step; number++) {
        const PvStep *own = pv_steps_get(result->steps, number);
        follow_bounds(&replay, number);
        if (pv_optimum_step_discards(own))
            add_discarded(&replay, own);
        if (own->action == PV_ACTION_ISOLATE)
            g_array_append_val(proofs, number);
    }
    for (guint number = 1; number <= step; number++)
        add_living(&replay, number);
    replay.optimum->witness =
        g_memdup2(pv_result_find_witness_at(result, step), replay.dimension * sizeof(PvInterval));
    return replay.optimum;
}

PvOptimum *
pv_result_dup_discarded_by(const PvResult *result, const PvStep *step)
{
    const Replay replay = {.dimension = result->problem->variables->len,
                           .optimum = pv_optimum_new()};
    if (pv_optimum_step_discards(step))
        add_discarded(&replay, step);
    return replay.optimum;
}

guint
pv_result_find_verdicts_at(const PvResult *result, guint step)
{
    guint verdicts = 0;
    if (!has_step(result, step)) {
        for (guint i = 0; i < result->optimum->notes->len; i++)
            verdicts |= 1U << pv_optimum_get_note(result->optimum, i)->verdict;
        return verdicts;
    }
    for (guint number = 1; number <= step; number++) {
        const PvStep *own = pv_steps_get(result->steps, number);
        verdicts |= (guint)pv_optimum_step_discards(own) << own->verdict;
        for (guint i = 0; i < own->part_count; i++)
            verdicts |= (guint)is_living(result->steps, number, i, step)
                        << get_verdict(own->parts[i].fate);
    }
    return verdicts;
}

/* A threshold only improves, so what was worse than an earlier one is worse than this. */
PvInterval
pv_optimum_get_values(const PvOptimum *optimum, const PvProblem *problem, guint index,
                      PvInterval enclosure)
{
    const PvBoxNote *note = pv_optimum_get_note(optimum, index);
    if (note->verdict == PV_BOX_INFEASIBLE)
        return PV_EMPTY;
    if (pv_box_verdict_keeps(note->verdict))
        return note->values;

    const PvInterval values = pv_interval_intersect(note->values, enclosure);
    const PvInterval worse = problem->is_maximum ? (PvInterval){-INFINITY, optimum->value.lo}
                                                 : (PvInterval){optimum->value.hi, INFINITY};
    return note->verdict == PV_BOX_BOUND || note->verdict == PV_BOX_PROPAGATION
               ? pv_interval_intersect(values, worse)
               : values;
}
