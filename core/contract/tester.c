#include "core/contract/test-private.h"

PvTester *
pv_tester_new(const PvTest *test, const PvKernels *kernels, const atomic_bool *stop)
{
    const guint count = test->clauses->len;
    PvTester *tester = g_new(PvTester, 1);
    *tester = (PvTester){
        .test = test,
        .kernels = kernels,
        .stop = stop,
        .evaluator = pv_evaluator_new(test->tape, kernels, stop),
        .atoms = g_new0(PvAtom, count),
        .signs = g_new0(PvSigns, count),
        .seekers = g_new0(PvSeeker *, count),
        .quotient_evaluators = g_new0(PvEvaluator *, test->quotients->len),
    };

    for (guint i = 0; i < count; i++)
        if (pv_test_get_clause(test, i)->quantifier != NULL)
            tester->seekers[i] =
                pv_seeker_new(pv_test_get_clause(test, i)->quantifier, kernels, stop);
    if (test->mean_tape != NULL) {
        tester->mean_evaluator = pv_evaluator_new(test->mean_tape, kernels, stop);
        tester->midpoints = pv_bounds_new(((gsize)test->inputs->len + 1) * PV_LANES);
    }
    if (test->slope_tape != NULL) {
        tester->slope_evaluator = pv_evaluator_new(test->slope_tape, kernels, stop);
        tester->slacks = g_new(double, (gsize)test->tape->stages->len *PV_LANES_PADDING);
        pv_boxes_init(&tester->hulls, test->inputs->len, PV_LANES);
    }
    if (test->proofs & PV_PROOF_BRANCHES)
        tester->unions = g_new(PvUnion, test->tape->register_count);
    if (test->has_equation)
        pv_boxes_init(&tester->points, test->inputs->len, PV_LANES);
    return tester;
}

void
pv_tester_free(PvTester *tester)
{
    if (tester == NULL)
        return;
    for (guint i = 0; i < tester->test->clauses->len; i++)
        g_clear_pointer(&tester->seekers[i], pv_seeker_free);
    for (guint i = 0; i < tester->test->quotients->len; i++)
        pv_evaluator_free(tester->quotient_evaluators[i]);
    pv_evaluator_free(tester->evaluator);
    pv_evaluator_free(tester->mean_evaluator);
    pv_evaluator_free(tester->slope_evaluator);
    pv_boxes_clear(&tester->hulls);
    pv_boxes_clear(&tester->points);
    g_free(tester->slacks);
    g_aligned_free(tester->midpoints);
    g_free(tester->quotient_evaluators);
    g_free(tester->unions);
    g_free(tester->seekers);
    g_free(tester->evidence);
    g_free(tester->signs);
    g_free(tester->atoms);
    g_free(tester);
}

PvVerdict
pv_tester_combine(const PvTester *tester, guint clause)
{
    const PvClause *clauses = pv_test_get_clause(tester->test, 0);
    const PvFormulaKind kind = clauses[clause].formula->kind;
    if (kind == PV_FORMULA_NOT)
        return pv_verdict_not(pv_tester_combine(tester, clause + 1));
    if (kind != PV_FORMULA_AND && kind != PV_FORMULA_OR)
        return tester->atoms[clause].verdict;

    /* `or` is `and` with its parts and its result negated. */
    PvVerdict verdict = pv_verdict_certain(true);
    for (guint part = clause + 1; part < clauses[clause].end; part = clauses[part].end) {
        const PvVerdict next = pv_tester_combine(tester, part);
        verdict = pv_verdict_and(verdict, kind == PV_FORMULA_OR ? pv_verdict_not(next) : next);
    }
    return kind == PV_FORMULA_OR ? pv_verdict_not(verdict) : verdict;
}

void
pv_tester_use_natural_forms(PvTester *tester, PvBatch batch)
{
    tester->evaluations += batch.count;
    pv_evaluator_start(tester->evaluator, batch);
    for (guint i = 0; i < tester->test->clauses->len; i++) {
        const PvClause *clause = pv_test_get_clause(tester->test, i);
        if (!pv_clause_is_comparison(clause)) {
            tester->atoms[i].verdict = (PvVerdict){0, 0};
            continue;
        }
        const PvTermLanes terms = pv_evaluator_run(tester->evaluator, clause->stage);
        tester->atoms[i] =
            pv_relation_decide(clause->relation, tester->kernels, terms, batch.count);
        if (G_UNLIKELY(tester->evidence != NULL))
            pv_tester_keep(tester, i, PV_FORM_NATURAL, terms, pv_mask_first(batch.count));
    }
}

/* Quantifiers are costly, so each is asked only about the lanes that are still open. */
static void
use_quantifiers(PvTester *tester, guint clause, PvBatch batch, PvMask wanted)
{
    const PvClause *clauses = pv_test_get_clause(tester->test, 0);
    const PvFormulaKind kind = clauses[clause].formula->kind;
    wanted &= pv_verdict_get_open(pv_tester_combine(tester, clause));
    if (wanted != 0 && clauses[clause].quantifier != NULL)
        tester->atoms[clause].verdict = pv_seeker_decide(tester->seekers[clause], batch, wanted);

    for (guint part = clause + 1; part < clauses[clause].end && wanted != 0;
         part = clauses[part].end) {
        use_quantifiers(tester, part, batch, wanted);
        const PvVerdict verdict = pv_tester_combine(tester, part);
        wanted &= ~(kind == PV_FORMULA_OR ? verdict.holds : verdict.fails);
    }
}

PvVerdict
pv_tester_decide(PvTester *tester, PvBatch batch, PvProofs proofs, PvMask wanted)
{
    const PvTest *test = tester->test;
    const bool keeps_natural = proofs & PV_PROOF_NATURAL;
    wanted &= pv_mask_first(batch.count);

    pv_tester_use_natural_forms(tester, batch);
    if (proofs & test->proofs & PV_PROOF_MEAN_VALUE &&
        (!keeps_natural || (wanted & pv_verdict_get_open(pv_tester_combine(tester, 0))) != 0))
        pv_tester_use_mean_values(tester, batch, keeps_natural);
    if (test->has_quantifier)
        use_quantifiers(tester, 0, batch, wanted);
    if (proofs & PV_PROOF_BRANCHES)
        return pv_tester_follow_branches(tester, batch, wanted);

    const PvVerdict verdict = pv_tester_combine(tester, 0);
    return (PvVerdict){verdict.holds & wanted, verdict.fails & wanted};
}

guint64
pv_tester_count_evaluations(const PvTester *tester)
{
    guint64 total = tester->evaluations;
    for (guint i = 0; tester->test->has_quantifier && i < tester->test->clauses->len; i++)
        total += tester->seekers[i] != NULL ? pv_seeker_count_evaluations(tester->seekers[i]) : 0;
    return total;
}
