/* A sum, cut into summands that have no variable in common. Where no relation ties the variables
 * together, the least and greatest values of the sum are the sums of theirs. */
#pragma once

#include "core/solve/range-setup.h"

typedef struct {
    PvNode term;
    GPtrArray *variables; /* PvVariable, borrowed. Each of the setup's is in one summand */
} PvSummandTerm;

/* PvSummandTerm, made in `graph`; NULL unless there are at least `least`, which is over 0. Their
 * sum is `term`, and is defined where that is. */
GArray *pv_range_setup_dup_summands(const PvRangeSetup *setup, PvGraph *graph, PvNode term,
                                    guint least);
