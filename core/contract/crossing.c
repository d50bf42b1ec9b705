/* Proves that a formula is true somewhere in a box.
 *
 * If two terms are continuous on a box, and in one order at one of its points and in the other at
 * another, they are equal in between (Bolzano). That solves a conjunction if its other parts hold
 * on the whole box.
 */
#include "core/contract/test-private.h"

/* With more sides than this, only some of the corners are tried. */
#define MOST_CORNER_BITS 3

void
pv_tester_forget_samples(PvTester *tester)
{
    memset(tester->signs, 0, tester->test->clauses->len * sizeof(PvSigns));
}

PvVerdict
pv_tester_sample(PvTester *tester, PvBatch samples, PvProofs proofs, PvMask wanted)
{
    const PvVerdict verdict = pv_tester_decide(tester, samples, proofs, wanted);
    for (guint i = 0; i < tester->test->clauses->len; i++) {
        tester->signs[i].below |= tester->atoms[i].at_most;
        tester->signs[i].above |= tester->atoms[i].at_least;
    }
    return verdict;
}

typedef struct {
    PvMask everywhere;
    PvMask somewhere; /* includes `everywhere` */
} Extent;

static Extent
find_in_atom(const PvTester *tester, guint index, bool is_true)
{
    const PvClause *clause = pv_test_get_clause(tester->test, index);
    const PvAtom *atom = &tester->atoms[index];
    const PvMask everywhere = is_true ? atom->verdict.holds : atom->verdict.fails;
    if (!pv_clause_is_comparison(clause) ||
        clause->relation.comparison != (is_true ? PV_EQUAL : PV_NOT_EQUAL))
        return (Extent){everywhere, everywhere};
    return (Extent){everywhere, everywhere | (atom->continuous & tester->signs[index].below &
                                              tester->signs[index].above)};
}

static Extent
find(const PvTester *tester, guint index, bool is_true)
{
    const PvClause *clauses = pv_test_get_clause(tester->test, 0);
    const PvFormulaKind kind = clauses[index].formula->kind;
    if (kind == PV_FORMULA_NOT)
        return find(tester, index + 1, !is_true);
    if (kind != PV_FORMULA_AND && kind != PV_FORMULA_OR)
        return find_in_atom(tester, index, is_true);

    const bool needs_all = (kind == PV_FORMULA_AND) == is_true;
    Extent whole = {needs_all ? G_MAXUINT64 : 0, needs_all ? G_MAXUINT64 : 0};
    for (guint part = index + 1; part < clauses[index].end; part = clauses[part].end) {
        const Extent next = find(tester, part, is_true);
        if (needs_all)
            whole =
                (Extent){whole.everywhere & next.everywhere,
                         (whole.somewhere & next.everywhere) | (whole.everywhere & next.somewhere)};
        else
            whole = (Extent){whole.everywhere | next.everywhere, whole.somewhere | next.somewhere};
    }
    return whole;
}

PvMask
pv_tester_find_somewhere(PvTester *tester, PvBatch region, PvProofs proofs, PvMask wanted,
                         bool is_true)
{
    pv_tester_decide(tester, region, proofs, wanted);
    return wanted & find(tester, 0, is_true).somewhere;
}

/* Sides that share a bit of `corner` go to the same end. The boxes are bounded. */
static void
move_to_corner(PvTester *tester, PvBatch batch, guint corner)
{
    PvBoxes *points = &tester->points;
    points->count = batch.count;
    for (guint axis = 0; axis < points->dimension; axis++) {
        const bool is_upper = corner >> axis % MOST_CORNER_BITS & 1;
        const double *end =
            (is_upper ? pv_boxes_hi(batch.boxes, axis) : pv_boxes_lo(batch.boxes, axis)) +
            batch.first;
        memcpy(pv_boxes_lo(points, axis), end, batch.count * sizeof(double));
        memcpy(pv_boxes_hi(points, axis), end, batch.count * sizeof(double));
    }
}

PvMask
pv_tester_find_crossed(PvTester *tester, PvBatch batch, PvMask wanted)
{
    PvVerdict seen = {0, 0};
    wanted &= pv_mask_first(batch.count);
    pv_tester_forget_samples(tester);
    for (guint corner = 0; corner < 1U << MIN(batch.boxes->dimension, MOST_CORNER_BITS); corner++) {
        move_to_corner(tester, batch, corner);
        const PvVerdict verdict = pv_tester_sample(tester, pv_boxes_get_batch(&tester->points, 0),
                                                   PV_PROOF_NATURAL, wanted);
        seen = (PvVerdict){seen.holds | verdict.holds, seen.fails | verdict.fails};
    }

    pv_tester_decide(tester, batch, PV_PROOF_NATURAL | PV_PROOF_MEAN_VALUE, wanted);
    return wanted & (seen.holds | find(tester, 0, true).somewhere) &
           (seen.fails | find(tester, 0, false).somewhere);
}
