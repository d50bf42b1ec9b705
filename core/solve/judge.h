/* From what is proved about the zeros of a case's equations to what is proved about its solutions:
 * a zero counts if it lies in the typed domain, and meets the conditions and any surplus equation.
 * It belongs to one thread. */
#pragma once

#include "core/solve/hunt.h"

typedef struct PvJudge PvJudge;

/* Borrows the hunt. */
PvJudge *pv_judge_new(const PvHunt *hunt);
void pv_judge_free(PvJudge *judge);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvJudge, pv_judge_free)

/* Adds a raw entry to `roots` as what it is proved to be, unless it is proved to hold no solution.
 * Under `auto` it also looks for a solution in a box that has no proof yet. */
void pv_judge_add(PvJudge *judge, PvRoot raw, PvRoots *roots);
