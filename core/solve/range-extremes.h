/* The infimum and then the supremum of a term, by turns of the optimiser. Both enclosures are true
 * after any turn. */
#pragma once

#include "core/solve/range-setup.h"

/* Towards infinity, values are followed this far. */
#define PV_RANGE_HORIZON 1e15

typedef struct PvExtremes PvExtremes;

/* A little less than the tolerance, so that it still holds of the bounds as they are printed. */
static inline double
pv_range_get_slack(double tol, double value)
{
    return 0.99 * tol * fmax(1, fabs(value) / (1 + tol));
}

/* Borrows `setup`. */
PvExtremes *pv_extremes_new(PvRangeSetup *setup, PvNode term, double tol, guint threads);
void pv_extremes_free(PvExtremes *extremes);

/* Ends each run of the optimiser once it has taken so many boxes. */
void pv_extremes_limit_boxes(PvExtremes *extremes, double most);

/* Takes a sum apart, if it has many independent summands. Only before the first turn, and only for
 * a term that is proved bounded, on a domain without relations. */
void pv_extremes_seek_summands(PvExtremes *extremes);

/* Takes a turn. False once both are done, and then it must not be called again. */
bool pv_extremes_advance(PvExtremes *extremes);

/* Where one of them is empty, the term has no value. */
PvInterval pv_extremes_get_least(const PvExtremes *extremes);
PvInterval pv_extremes_get_greatest(const PvExtremes *extremes);
