/* Decides a formula on boxes, in three-valued logic: true at every point, false at every point,
 * or neither proved. */
#pragma once

#include "core/expr/evaluator.h"
#include "core/expr/evidence.h"
#include "core/expr/formula.h"

/* The ways to prove a comparison; a set of them is their sum. */
typedef enum {
    PV_PROOF_NATURAL = 1 << 0,
    /* f(m) + f'(X) (X - m). Without PV_PROOF_NATURAL, the natural form decides only where f is not
     * continuous or its slopes are unbounded. */
    PV_PROOF_MEAN_VALUE = 1 << 1,
    /* Unions of intervals across poles and jumps, one box at a time. */
    PV_PROOF_BRANCHES = 1 << 2,
} PvProofs;

/* Compiling quantifiers can take far more than the formula's own size. It goes on only while there
 * is memory left and no order to stop; a quantifier that is left out then decides nothing. */
typedef struct {
    gssize bytes;
    const atomic_bool *stop; /* or NULL */
} PvAllowance;

static inline bool
pv_allowance_is_spent(const PvAllowance *allowance)
{
    return allowance->bytes < 0 || pv_is_stopped(allowance->stop);
}

/* A compiled formula. It never changes, and borrows the graph and the formula. */
typedef struct PvTest PvTest;

/* `inputs` holds the PvNode of each side of the boxes; `proofs` are all that will be asked for. */
PvTest *pv_test_new(const PvGraph *graph, const PvFormula *formula, const GArray *inputs,
                    PvProofs proofs, PvAllowance *allowance);
void pv_test_free(PvTest *test);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvTest, pv_test_free)

/* Those of its proofs that can make a difference to this formula. */
PvProofs pv_test_get_proofs(const PvTest *test);

/* Whether it has = or != outside its quantifiers. */
bool pv_test_has_equation(const PvTest *test);

/* Whether PV_PROOF_BRANCHES knows a limit of the form 0/0 or 0 ln 0 in it. */
bool pv_test_has_limits(const PvTest *test);

/* Roughly, in additions, for the natural or the mean-value form. */
double pv_test_estimate_cost(const PvTest *test, PvProofs proof);

/* The bytes that a tester of it takes. */
gsize pv_test_get_tester_size(const PvTest *test);

/* One thread's workspace for a test. It borrows its arguments; `stop` may be NULL. */
typedef struct PvTester PvTester;

PvTester *pv_tester_new(const PvTest *test, const PvKernels *kernels, const atomic_bool *stop);
void pv_tester_free(PvTester *tester);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvTester, pv_tester_free)

/* About the `wanted` lanes only. Once `stop` is set, a verdict is still true but may say less. */
PvVerdict pv_tester_decide(PvTester *tester, PvBatch batch, PvProofs proofs, PvMask wanted);

/* A cheaper mean-value form, with one bound on the slopes for each batch of a list of boxes, which
 * has at most PV_LANES_PADDING batches. The first function returns the batches in which the slopes
 * vary so little that this loses next to nothing; the second decides one of those. */
PvMask pv_tester_share_slopes(PvTester *tester, const PvBoxes *boxes);
PvVerdict pv_tester_decide_by_shared_slopes(PvTester *tester, PvBatch batch);

/* Adds PV_PROOF_BRANCHES to what the last decision found on this batch. */
PvVerdict pv_tester_follow_branches(PvTester *tester, PvBatch batch, PvMask wanted);

/* Encloses the left term of a formula that is one comparison, by PV_PROOF_BRANCHES, in one lane. */
PvInterval pv_tester_enclose_left(PvTester *tester, PvBatch batch, guint lane);

/* While this is on, the tester keeps the enclosures that it computes. The second function then says
 * what the last decision, with any branches that followed it, rests on in one lane. */
void pv_tester_keep_grounds(PvTester *tester, bool is_on);
PvGrounds pv_tester_get_grounds(const PvTester *tester, guint lane);

/* How wide the mean-value form is, as a share of the natural one and at most 1, on average over
 * the comparisons that the natural form leaves open in the batch. NaN where there is none. */
double pv_tester_compare_forms(PvTester *tester, PvBatch batch);

/* The `wanted` boxes that are proved to hold both a solution and a point that is none. The batch's
 * boxes must be bounded, and have nothing but points of the domain. */
PvMask pv_tester_find_crossed(PvTester *tester, PvBatch batch, PvMask wanted);

/* The `wanted` boxes on which the formula fails, by tests of many small parts of each. That thins a
 * curve where its enclosures are poor. For a formula with an equation. */
PvMask pv_tester_refute_closely(PvTester *tester, PvBatch batch, PvMask wanted);

/* Of the formula or of a quantifier's body, in any form, on one box each. */
guint64 pv_tester_count_evaluations(const PvTester *tester);
