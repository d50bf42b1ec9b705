/* The true range of a term, from outside and from inside.
 *
 * The optimiser encloses the least and the greatest value. On a connected domain where the term is
 * continuous, it takes all between. Elsewhere, boxes are cut until each one's enclosure lies within
 * the tolerance of values that are proved to be taken, which finds the gaps too. It has a true
 * answer at any time, and gives up on a range that it cannot close.
 */
#pragma once

#include "core/solve/range-setup.h"

typedef struct PvRanger PvRanger;

typedef struct {
    double tol;
    guint threads;
    bool is_brief; /* it only serves to measure forms against, and gives up sooner */
} PvRangerGoal;

/* It borrows the setup. */
PvRanger *pv_ranger_new(PvRangeSetup *setup, PvNode term, PvRangerGoal goal);
void pv_ranger_free(PvRanger *ranger);

/* Works for a short turn, and returns whether there is another. */
bool pv_ranger_advance(PvRanger *ranger);

/* The caller owns its arrays. */
PvTrueRange pv_ranger_dup_truth(const PvRanger *ranger);
