/* Comparison arguments: they rule out solutions of a boundary value problem that cannot be
 * followed to the far end. They speak only of solutions that exist all the way, so they need
 * neither bounds nor uniqueness. One thread's workspace.
 */
#pragma once

#include "core/solve/boundary-terms.h"

typedef struct PvBarrier PvBarrier;

/* Borrows the terms. */
PvBarrier *pv_barrier_new(PvBoundaryTerms *terms);
void pv_barrier_free(PvBarrier *self);

/* Whether every solution from `start` that is in the bounded `box` at `time` misses the conditions,
 * if it reaches the far end at all. */
bool pv_barrier_proves_miss(PvBarrier *self, const PvInterval *start, PvInterval time,
                            const PvInterval *box);

/* Whether each would come to where the equation is undefined, before the far end. */
bool pv_barrier_proves_exit(PvBarrier *self, PvInterval time, const PvInterval *box);
