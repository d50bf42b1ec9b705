/* One proved Taylor step of a differential equation, and the choice of its length.
 *
 * Let P be the Taylor polynomial of the solutions from a box X, and c the next coefficient on a box
 * Y. If P(s) + c s^q lies in the interior of Y for all s of the step, then no solution can reach
 * the edge of Y, by Taylor's theorem. So all exist throughout the step, and are unique since f is
 * Lipschitz on Y (Corliss and Rihm). Where f is not smooth, q is 1 and the theorem is Picard's.
 */
#pragma once

#include "core/expr/field.h"
#include "core/solve/flow.h"

/* The solution from x lies at the time from + s in value(s) + variation(s) (x - centre). */
typedef struct {
    PvInterval from, to;
    guint degree;           /* q; that coefficient of the polynomials is the remainder's */
    PvExpansion polynomial; /* the values are of the centre, the variations of all X */
    PvInterval *enclosure;  /* Y, and the parameters */
} PvStride;

typedef struct PvStepper PvStepper;

PvStepper *pv_stepper_new(const PvGraph *graph, const PvDynamics *dynamics, PvFlowSettings settings,
                          const atomic_bool *stop);
void pv_stepper_free(PvStepper *self);

/* Forgets the steps so far: the next is from these starts. */
void pv_stepper_reset(PvStepper *self, PvInterval time, const PvInterval *box);

/* One step towards `target`, at which it may end. `box` holds `centre`. */
PvHalt pv_stepper_take(PvStepper *self, PvInterval from, PvInterval target,
                       const PvInterval *centre, const PvInterval *box);

/* The step just taken. */
const PvStride *pv_stepper_get_stride(const PvStepper *self);
