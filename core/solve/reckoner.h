/* Works through the worksheet of a calculation, in one arithmetic at a time. */
#pragma once

#include "core/expr/worksheet.h"
#include "core/interval/lanes.h"
#include "core/result/calculation.h"

typedef struct PvReckoner PvReckoner;

/* It borrows its arguments. */
PvReckoner *pv_reckoner_new(const PvProblem *problem, const PvKernels *kernels, PvBudget *budget);
void pv_reckoner_free(PvReckoner *reckoner);

typedef enum {
    PV_RECKON_PLAIN = 0,
    /* A step that is known to be a fraction which the arithmetic holds exactly takes that value, as
     * does a fraction where its interval meets a jump or the edge of a domain. */
    PV_RECKON_EXACTLY = 1 << 0,
    /* Each uncertain constant is one of its members, so that only rounding makes the result wide.
     * This encloses nothing. */
    PV_RECKON_PINNED = 1 << 1,
} PvReckoning;

/* What a pass met on its way. */
typedef struct {
    bool has_left_range; /* of binary64 */
    double reach;        /* the largest |log2| of a step that is bounded, and apart from 0 */
} PvTrail;

/* NULL if it is stopped. */
PvCalculation *pv_reckoner_run(PvReckoner *reckoner, PvArithmetic arithmetic, PvReckoning manner,
                               PvTrail *trail);

/* What is true before any work: the whole line, or unknown. */
PvCalculation *pv_reckoner_dup_blank(const PvReckoner *reckoner, PvArithmetic arithmetic);

/* Of one pass, in the measure of pv_precise_estimate_cost(). */
double pv_reckoner_estimate_cost(const PvReckoner *reckoner, guint bits);
