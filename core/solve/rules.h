/* A problem compiled for paving by its method. It never changes, so the workers share it. */
#pragma once

#include "core/contract/contractor.h"
#include "core/contract/tester.h"
#include "core/lang/problem.h"
#include "core/search/budget.h"
#include "core/search/grid.h"

typedef struct {
    PvTest *test;
    PvContraction *contraction; /* for the methods that contract */

    /* For `auto`: the mean-value form pays where it is narrower than this share of the natural one,
     * with slopes for each box or shared by a batch. 0 where it never can. */
    double paying_share;
    double paying_share_if_shared;
} PvLayerRules;

typedef struct {
    /* One per variable. Where a variable has a domain in the text, `domain` is its hull. */
    const PvAxis *axes;
    PvMethod method;
    bool ends_at_pixels; /* the boxes' last size is a picture's, and not the user's choice */
    guint threads;
    PvIsa isa;
} PvPaverSettings;

typedef struct {
    const PvProblem *problem;
    PvMethod method;
    const PvKernels *kernels;
    PvGrid *grid;
    guint layer_count;
    PvLayerRules *layers;
    GArray *rough_axes; /* guint: those with a domain end that is no binary64 number */
} PvRules;

/* Borrows the problem. Where the budget stops it, the rules are true but decide less. */
PvRules *pv_rules_new(const PvProblem *problem, const PvPaverSettings *settings, PvBudget *budget);
void pv_rules_free(PvRules *rules);

/* All the proofs that a method may use. */
PvProofs pv_method_get_proofs(PvMethod method);
