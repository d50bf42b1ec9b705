/* Runs the tape in union arithmetic, so that y = tan(x) is refuted on a box around a pole, where
 * one interval for the tangent would have to be the whole line. */
#include "core/contract/test-private.h"

typedef struct {
    PvTester *tester;
    PvBatch batch;
    guint lane;
    guint position;
    guint quotient; /* the next one */
} Run;

static void
start(const Run *run)
{
    const PvTape *tape = run->tester->test->tape;
    PvUnion *registers = run->tester->unions;
    for (guint axis = 0; axis < tape->input_count; axis++)
        registers[axis] = pv_union_from_value(
            (PvValue){pv_boxes_get_side(run->batch.boxes, run->batch.first + run->lane, axis),
                      PV_CONTINUOUS});
    for (guint i = 0; i < tape->pinned; i++)
        registers[tape->input_count + i] =
            pv_union_from_value(g_array_index(tape->constants, PvValue, i));
}

static PvUnion
execute(Run *run, const PvInstruction *step)
{
    const PvTest *test = run->tester->test;
    const PvUnion *registers = run->tester->unions;
    if (step->is_load)
        return pv_union_from_value(g_array_index(test->tape->constants, PvValue, step->x));

    const PvUnion value =
        pv_union_apply(run->tester->kernels, step->op, &registers[step->x], &registers[step->y]);
    if (run->quotient == test->quotients->len ||
        g_array_index(test->quotients, PvQuotient, run->quotient).instruction != run->position)
        return value;
    const PvUnion other =
        pv_tester_enclose_quotient(run->tester, run->quotient++, run->batch, run->lane,
                                   &registers[step->x], &registers[step->y]);
    return pv_union_intersect(&value, &other);
}

/* Each pair of pieces takes a lane. Returns the verdict in the lowest bit. */
static PvVerdict
compare(const Run *run, PvRelation relation, const PvUnion *left, const PvUnion *right)
{
    double bounds[4][PV_UNION_MAX * PV_UNION_MAX] = {{0}};
    PvLanes a = {.lo = bounds[0], .hi = bounds[1]};
    PvLanes b = {.lo = bounds[2], .hi = bounds[3]};
    guint count = 0;
    for (guint i = 0; i < left->count; i++) {
        for (guint j = 0; j < right->count; j++, count++) {
            pv_lanes_set(&a, count, (PvValue){left->pieces[i], left->decoration});
            pv_lanes_set(&b, count, (PvValue){right->pieces[j], right->decoration});
        }
    }
    const PvMask all = pv_mask_first(count);
    const PvVerdict verdict =
        pv_relation_decide(relation, run->tester->kernels, (PvTermLanes){&a, &b}, count).verdict;
    return (PvVerdict){count > 0 && (verdict.holds & all) == all, (verdict.fails & all) == all};
}

static void
follow(Run run)
{
    PvTester *tester = run.tester;
    const PvTape *tape = tester->test->tape;
    tester->evaluations++;
    start(&run);
    for (guint i = 0; i < tester->test->clauses->len; i++) {
        const PvClause *clause = pv_test_get_clause(tester->test, i);
        if (!pv_clause_is_comparison(clause))
            continue;
        const PvStage stage = g_array_index(tape->stages, PvStage, clause->stage);
        for (; run.position < stage.end; run.position++) {
            const PvInstruction *step =
                &g_array_index(tape->instructions, PvInstruction, run.position);
            if (pv_is_stopped(tester->stop))
                return;
            tester->unions[step->out] = execute(&run, step);
        }
        const PvVerdict verdict = compare(&run, clause->relation, &tester->unions[stage.left],
                                          &tester->unions[stage.right]);
        tester->atoms[i].verdict.holds |= verdict.holds << run.lane;
        tester->atoms[i].verdict.fails |= verdict.fails << run.lane;
    }
}

PvInterval
pv_tester_enclose_left(PvTester *tester, PvBatch batch, guint lane)
{
    follow((Run){.tester = tester, .batch = batch, .lane = lane});
    const PvStage stage = g_array_index(tester->test->tape->stages, PvStage, 0);
    return pv_is_stopped(tester->stop) ? PV_ENTIRE : pv_union_get_hull(&tester->unions[stage.left]);
}

/* The lanes in which an open comparison has a term that may be broken. */
static PvMask
find_candidates(const PvTester *tester)
{
    PvMask candidates = tester->test->quotients->len > 0 ? G_MAXUINT64 : 0;
    for (guint i = 0; i < tester->test->clauses->len; i++)
        if (pv_clause_is_comparison(pv_test_get_clause(tester->test, i)))
            candidates |=
                pv_verdict_get_open(tester->atoms[i].verdict) & ~tester->atoms[i].continuous;
    return candidates;
}

PvVerdict
pv_tester_follow_branches(PvTester *tester, PvBatch batch, PvMask wanted)
{
    if (tester->test->proofs & PV_PROOF_BRANCHES)
        for (PvMask rest = wanted & pv_verdict_get_open(pv_tester_combine(tester, 0)) &
                           find_candidates(tester);
             rest != 0;)
            follow((Run){.tester = tester, .batch = batch, .lane = pv_mask_take(&rest)});

    const PvVerdict verdict = pv_tester_combine(tester, 0);
    return (PvVerdict){verdict.holds & wanted, verdict.fails & wanted};
}
