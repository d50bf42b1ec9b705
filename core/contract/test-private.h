/* What the files behind tester.h share. */
#pragma once

#include "core/contract/compare.h"
#include "core/contract/tester.h"
#include "core/interval/union.h"

#define PV_NO_STAGE G_MAXUINT

typedef struct PvQuantifier PvQuantifier;
typedef struct PvSeeker PvSeeker;

/* The formula in prefix order, down to its comparisons and quantifiers: the atoms. */
typedef struct {
    const PvFormula *formula;
    guint end; /* the index after its last part */
    PvRelation relation;
    guint stage;      /* of a comparison, in `tape` */
    guint mean_stage; /* in `mean_tape`, or PV_NO_STAGE */
    PvQuantifier *quantifier;
} PvClause;

/* A quotient whose numerator and denominator vanish together, or a product of 0 and a logarithm;
 * see quotient.c and log-product.c. */
typedef struct {
    guint instruction; /* in the test's tape */
    guint axis;
    double zero;
    bool is_product;
    bool is_power; /* the exponential of such a product */
    PvOp logarithm;
    /* The derivatives of numerator and denominator, from order 0; NULL for |u|/u or u/|u|. Of a
     * product: b and u. */
    PvTape *tape;
} PvQuotient;

struct PvTest {
    PvGraph *graph; /* an extension, with the derived nodes */
    GArray *inputs;
    GArray *clauses;
    PvProofs proofs;
    bool has_equation;
    bool has_quantifier;
    PvTape *tape;
    PvTape *mean_tape;  /* on the inputs and then their midpoints; or NULL */
    PvTape *slope_tape; /* for each comparison and input: a slope, and the function; or NULL */
    GArray *quotients;  /* PvQuotient, by instruction */
};

/* For an equation: the lanes in which some sample had left <= right, and left >= right. */
typedef struct {
    PvMask below;
    PvMask above;
} PvSigns;

struct PvTester {
    const PvTest *test;
    const PvKernels *kernels;
    const atomic_bool *stop;
    guint64 evaluations;
    PvEvaluator *evaluator;
    PvAtom *atoms;        /* by clause */
    PvSigns *signs;       /* by clause */
    PvSeeker **seekers;   /* by clause */
    PvEvidence *evidence; /* by clause and lane; NULL unless grounds are kept */

    PvEvaluator *mean_evaluator;
    double *midpoints; /* PV_LANES for each input, and then as many zeros */

    PvEvaluator *slope_evaluator;
    PvBoxes hulls;  /* of batches */
    double *slacks; /* for each comparison and batch: how far it can stray from its value at a
                       midpoint */

    PvUnion *unions;                   /* the tape's registers */
    PvEvaluator **quotient_evaluators; /* by quotient */
    PvBoxes points;                    /* for samples */
};

static inline const PvClause *
pv_test_get_clause(const PvTest *test, guint index)
{
    return &g_array_index(test->clauses, PvClause, index);
}

static inline bool
pv_clause_is_comparison(const PvClause *clause)
{
    return clause->formula->kind == PV_FORMULA_COMPARE;
}

/* test.c: left - right of a comparison. */
PvNode pv_test_get_difference(PvTest *test, const PvClause *clause);

/* tester.c: sets the atoms afresh. */
void pv_tester_use_natural_forms(PvTester *tester, PvBatch batch);

/* tester.c: the verdict on a clause, from the atoms as they stand. */
PvVerdict pv_tester_combine(const PvTester *tester, guint clause);

/* grounds.c: in `lanes`, these terms gave a comparison's atom its verdict. */
void pv_tester_keep(PvTester *tester, guint clause, PvForm form, PvTermLanes terms, PvMask lanes);

/* mean-value.c */
void pv_test_compile_mean_values(PvTest *test);
void pv_tester_set_midpoints(PvTester *tester, PvEvaluator *evaluator, PvBatch batch,
                             guint first_input);
void pv_tester_use_mean_values(PvTester *tester, PvBatch batch, bool keeps_natural);

/* shared-slopes.c */
void pv_test_compile_slopes(PvTest *test);

/* quotient.c */
void pv_test_find_quotients(PvTest *test);
PvUnion pv_tester_enclose_quotient(PvTester *tester, guint index, PvBatch batch, guint lane,
                                   const PvUnion *numerator, const PvUnion *denominator);

/* log-product.c */
bool pv_test_match_log_product(PvTest *test, PvNode node, PvQuotient *quotient);
PvInterval pv_log_product_enclose(const PvQuotient *product, PvEvaluator *evaluator, PvBatch batch,
                                  guint lane);

/* crossing.c: proofs by the intermediate value theorem. Samples are taken one batch at a time,
 * lane by lane. Where every sample of a lane lies in its box of `region`, the last function gives
 * the lanes in which the formula is `is_true` at some point of that box. A side may be the same
 * interval in the region and in all samples; the claim then holds for each of its values. */
void pv_tester_forget_samples(PvTester *tester);
PvVerdict pv_tester_sample(PvTester *tester, PvBatch samples, PvProofs proofs, PvMask wanted);
PvMask pv_tester_find_somewhere(PvTester *tester, PvBatch region, PvProofs proofs, PvMask wanted,
                                bool is_true);

/* quantifier.c */
PvQuantifier *pv_quantifier_new(const PvGraph *graph, const GArray *inputs,
                                const PvFormula *formula, PvProofs proofs, PvAllowance *allowance);
void pv_quantifier_free(PvQuantifier *quantifier);
gsize pv_quantifier_get_seeker_size(const PvQuantifier *quantifier);
PvSeeker *pv_seeker_new(const PvQuantifier *quantifier, const PvKernels *kernels,
                        const atomic_bool *stop);
void pv_seeker_free(PvSeeker *seeker);
guint64 pv_seeker_count_evaluations(const PvSeeker *seeker);
PvVerdict pv_seeker_decide(PvSeeker *seeker, PvBatch batch, PvMask wanted);
