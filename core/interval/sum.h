/* Exact sums of binary64 numbers that are at least 0.
 *
 * A sum does not depend on the order of its terms, so threads can share the work and still agree
 * to the last bit; and a term can be taken out again.
 */
#pragma once

#include <stdint.h>

#include "core/interval/interval.h"

#define PV_SUM_LIMBS 66

/* All zeros is the empty sum. */
typedef struct {
    __int128 limbs[PV_SUM_LIMBS]; /* limb k counts units of 2^(32 k - 1074) */
    int64_t infinities;
} PvSum;

void pv_sum_add(PvSum *sum, double term);

/* The term may have been added to another sum, as long as the two are merged before reading. */
void pv_sum_remove(PvSum *sum, double term);

void pv_sum_merge(PvSum *sum, const PvSum *other);

/* The tightest enclosure; [DBL_MAX, inf] with an infinite term. */
PvInterval pv_sum_enclose(const PvSum *sum);
