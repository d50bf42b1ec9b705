/* The enclosures behind a verdict, for those who want to show them. They are copied as they are
 * computed, since the next comparison reuses their registers. */
#include "core/contract/test-private.h"

/* Each takes 3 KB. Later clauses have their verdicts, but no enclosures. */
#define MOST_CLAUSES 256U

void
pv_tester_keep_grounds(PvTester *tester, bool is_on)
{
    if (!is_on)
        g_clear_pointer(&tester->evidence, g_free);
    else if (tester->evidence == NULL)
        tester->evidence =
            g_new0(PvEvidence, (gsize)MIN(tester->test->clauses->len, MOST_CLAUSES) * PV_LANES);
}

void
pv_tester_keep(PvTester *tester, guint clause, PvForm form, PvTermLanes terms, PvMask lanes)
{
    const PvVerdict verdict = tester->atoms[clause].verdict;
    for (PvMask rest = clause < MOST_CLAUSES ? lanes : 0; rest != 0;) {
        const guint lane = pv_mask_take(&rest);
        const PvValue left = pv_lanes_get(terms.left, lane);
        const PvValue right = pv_lanes_get(terms.right, lane);
        tester->evidence[clause * PV_LANES + lane] = (PvEvidence){
            .form = form,
            .holds = (verdict.holds & pv_mask_of(lane)) != 0,
            .fails = (verdict.fails & pv_mask_of(lane)) != 0,
            .is_partial = left.decoration == PV_PARTIAL || right.decoration == PV_PARTIAL,
            .left = form == PV_FORM_NATURAL ? left.range : pv_interval_sub(left.range, right.range),
            .right = right.range,
        };
    }
}

static PvVerdict
get_verdict(const PvTester *tester, guint clause, guint lane)
{
    const PvVerdict verdict = pv_tester_combine(tester, clause);
    return (PvVerdict){verdict.holds >> lane & 1, verdict.fails >> lane & 1};
}

static PvEvidence
get_evidence(const PvTester *tester, guint index, guint lane)
{
    const PvClause *clause = pv_test_get_clause(tester->test, index);
    const PvVerdict verdict = get_verdict(tester, index, lane);
    PvEvidence evidence = {.form = PV_FORM_NONE};
    if (index < MOST_CLAUSES && pv_clause_is_comparison(clause)) {
        evidence = tester->evidence[index * PV_LANES + lane];
        /* Branches alone change a verdict and keep nothing. */
        if (evidence.holds != verdict.holds || evidence.fails != verdict.fails)
            evidence.form = PV_FORM_BRANCHES;
    }
    evidence.atom = index;
    evidence.holds = verdict.holds;
    evidence.fails = verdict.fails;
    return evidence;
}

/* A junction's verdict rests on the parts that share it; one of them is enough to make `and` fail,
 * or `or` hold. */
static void
collect(const PvTester *tester, guint clause, guint lane, PvGrounds *grounds)
{
    const PvClause *clauses = pv_test_get_clause(tester->test, 0);
    const PvFormulaKind kind = clauses[clause].formula->kind;
    if (kind == PV_FORMULA_NOT) {
        collect(tester, clause + 1, lane, grounds);
        return;
    }
    if (kind != PV_FORMULA_AND && kind != PV_FORMULA_OR) {
        if (grounds->count < PV_MOST_EVIDENCE)
            grounds->first[grounds->count] = get_evidence(tester, clause, lane);
        grounds->count++;
        return;
    }

    const PvVerdict whole = get_verdict(tester, clause, lane);
    for (guint part = clause + 1; part < clauses[clause].end; part = clauses[part].end) {
        const PvVerdict verdict = get_verdict(tester, part, lane);
        if (verdict.holds != whole.holds || verdict.fails != whole.fails)
            continue;
        collect(tester, part, lane, grounds);
        if (kind == PV_FORMULA_AND ? whole.fails : whole.holds)
            return;
    }
}

PvGrounds
pv_tester_get_grounds(const PvTester *tester, guint lane)
{
    PvGrounds grounds = {0};
    collect(tester, 0, lane, &grounds);
    return grounds;
}
