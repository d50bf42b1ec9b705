/* The mean-value form at about the price of the natural one.
 *
 * The boxes of a batch are neighbours along a boundary, so one enclosure of the slopes on their
 * hull is nearly as good as one for each. On a box with midpoint m and half-widths r, f then lies
 * within sum |f'| r of f(m): one slack for the whole batch.
 */
#include "core/contract/test-private.h"
#include "core/expr/derivative.h"
#include "core/interval/rounding.h"

#define MOST_INPUTS 4
#define MOST_COMPARISONS 4
#define MOST_INSTRUCTIONS 2000

/* The slack may be this many times what the gentlest slopes on the hull would give. */
#define MOST_SPREAD 1.4

void
pv_test_compile_slopes(PvTest *test)
{
    if (test->has_quantifier || test->inputs->len > MOST_INPUTS ||
        test->tape->stages->len > MOST_COMPARISONS ||
        test->tape->instructions->len > MOST_INSTRUCTIONS)
        return;

    g_autoptr(GArray) terms = g_array_new(false, false, sizeof(PvTerms));
    for (guint i = 0; i < test->clauses->len; i++) {
        if (!pv_clause_is_comparison(pv_test_get_clause(test, i)))
            continue;
        const PvNode function = pv_test_get_difference(test, pv_test_get_clause(test, i));
        g_autoptr(GArray) gradient = pv_graph_differentiate(test->graph, function);
        for (guint axis = 0; axis < test->inputs->len; axis++) {
            const PvTerms pair = {
                pv_gradient_get(test->graph, gradient, g_array_index(test->inputs, PvNode, axis)),
                function};
            g_array_append_val(terms, pair);
        }
    }
    test->slope_tape = pv_tape_new(test->graph, test->inputs, terms, PV_REUSE_REGISTERS);
}

typedef struct {
    double of[MOST_INPUTS][PV_LANES_PADDING]; /* by axis and batch */
} Radii;

/* Fills in the hulls. A radius allows for the rounding of the widths and of the midpoints. */
static Radii
survey(PvTester *tester, const PvBoxes *boxes)
{
    Radii radii;
    tester->hulls.count = pv_boxes_count_batches(boxes);
    for (guint axis = 0; axis < boxes->dimension; axis++) {
        for (guint i = 0; i < tester->hulls.count; i++) {
            const PvBatch batch = pv_boxes_get_batch(boxes, i);
            double widest;
            const PvInterval hull = tester->kernels->survey(pv_boxes_lo(boxes, axis) + batch.first,
                                                            pv_boxes_hi(boxes, axis) + batch.first,
                                                            batch.count, &widest);
            pv_boxes_set_side(&tester->hulls, i, axis, hull);
            radii.of[axis][i] = 0.5 * widest + 4 * DBL_EPSILON * MAX(-hull.lo, hull.hi) + DBL_MIN;
        }
    }
    return radii;
}

/* Sets the slacks of one comparison, and returns the batches for which they are tight. */
static PvMask
find_slacks(PvTester *tester, guint comparison, const Radii *radii)
{
    const guint dimension = tester->hulls.dimension;
    double *slacks = tester->slacks + (gsize)comparison * PV_LANES_PADDING;
    double least[PV_LANES_PADDING] = {0};
    PvMask tight = pv_mask_first(tester->hulls.count);
    memset(slacks, 0, PV_LANES_PADDING * sizeof *slacks);

    for (guint axis = 0; axis < dimension; axis++) {
        const PvTermLanes terms =
            pv_evaluator_run(tester->slope_evaluator, comparison * dimension + axis);
        tight &= ~(terms.left->partial | terms.right->partial | terms.right->jumps);
        for (PvMask rest = tight; rest != 0;) {
            const guint i = pv_mask_take(&rest);
            const double lo = terms.left->lo[i];
            const double hi = terms.left->hi[i];
            slacks[i] += pv_max(-lo, hi) * radii->of[axis][i];
            least[i] += pv_max(pv_max(lo, -hi), 0) * radii->of[axis][i];
        }
    }

    for (guint i = 0; i < tester->hulls.count; i++) {
        if (!(slacks[i] <= MOST_SPREAD * least[i] && slacks[i] < INFINITY))
            tight &= ~pv_mask_of(i);
        /* For the rounding of those few products and sums, underflow included. */
        slacks[i] = slacks[i] * (1 + 16 * DBL_EPSILON) + DBL_MIN;
    }
    return tight;
}

PvMask
pv_tester_share_slopes(PvTester *tester, const PvBoxes *boxes)
{
    if (tester->slope_evaluator == NULL)
        return 0;
    g_assert(pv_boxes_count_batches(boxes) <= PV_LANES_PADDING);
    const Radii radii = survey(tester, boxes);
    PvMask tight = G_MAXUINT64;
    tester->evaluations += tester->hulls.count;
    pv_evaluator_start(tester->slope_evaluator, pv_boxes_get_batch(&tester->hulls, 0));
    for (guint comparison = 0; comparison < tester->test->tape->stages->len && tight != 0;
         comparison++)
        tight &= find_slacks(tester, comparison, &radii);
    return tight;
}

PvVerdict
pv_tester_decide_by_shared_slopes(PvTester *tester, PvBatch batch)
{
    _Alignas(64) double bounds[2][PV_LANES];
    PvLanes widened = {.lo = bounds[0], .hi = bounds[1]};

    tester->evaluations += batch.count;
    pv_evaluator_start(tester->evaluator, batch);
    pv_tester_set_midpoints(tester, tester->evaluator, batch, 0);
    for (guint i = 0; i < tester->test->clauses->len; i++) {
        const PvClause *clause = pv_test_get_clause(tester->test, i);
        if (!pv_clause_is_comparison(clause))
            continue;
        const PvTermLanes terms = pv_evaluator_run(tester->evaluator, clause->stage);
        tester->kernels->widen(
            &widened, terms.left,
            tester->slacks[clause->stage * PV_LANES_PADDING + batch.first / PV_LANES], batch.count);
        tester->atoms[i] = pv_relation_decide(clause->relation, tester->kernels,
                                              (PvTermLanes){&widened, terms.right}, batch.count);
        if (G_UNLIKELY(tester->evidence != NULL))
            pv_tester_keep(tester, i, PV_FORM_MEAN_VALUE, (PvTermLanes){&widened, terms.right},
                           pv_mask_first(batch.count));
    }

    const PvVerdict verdict = pv_tester_combine(tester, 0);
    return (PvVerdict){verdict.holds & pv_mask_first(batch.count),
                       verdict.fails & pv_mask_first(batch.count)};
}
