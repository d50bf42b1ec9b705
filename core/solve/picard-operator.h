/* Picard's operator on interval polynomials, over one stretch of time after another:
 *
 *     P(y)(t) = h(t) + the integral of K(t, s, y(s)) by s, from the origin to t.
 *
 * For a differential equation h is the start value and K the slope at s. Before the present
 * stretch, y is any function in the tubes that were kept. Polynomials are in t - `from`, and a tube
 * is one of them for each state.
 */
#pragma once

#include <stdatomic.h>

#include "core/expr/dynamics.h"
#include "core/expr/interval-polynomial.h"

/* One thread's workspace. It borrows its arguments. Once `stop` is set, it may fail anywhere. */
typedef struct PvPicardOperator PvPicardOperator;

PvPicardOperator *pv_picard_operator_new(const PvGraph *graph, const PvDynamics *dynamics,
                                         guint degree, const atomic_bool *stop);
void pv_picard_operator_free(PvPicardOperator *self);

/* Goes back to the origin, and fills in the states there. False if they are not proved defined. */
bool pv_picard_operator_rewind(PvPicardOperator *self, PvInterval *start);

/* Chooses the present stretch. `from` is where the last that was kept ends, or else the lower bound
 * of the origin. False unless what the past contributes is proved continuous on it. */
bool pv_picard_operator_aim(PvPicardOperator *self, double from, double to);

/* Of its polynomials: the stretch less `from`. A first stretch holds the whole origin too. */
PvInterval pv_picard_operator_get_domain(const PvPicardOperator *self);

/* The tube of all of P(y) but the integral over the present stretch. */
const PvPolynomial *pv_picard_operator_get_base(const PvPicardOperator *self);

/* Encloses P(y) for all y in `tube` whose values lie in `box`. False unless K is proved continuous
 * there. */
bool pv_picard_operator_apply(PvPicardOperator *self, const PvPolynomial *tube,
                              const PvInterval *box, PvPolynomial *image);

/* Whether the last image lost accuracy to a function that is not smooth enough for the degree. */
bool pv_picard_operator_is_rough(const PvPicardOperator *self);

/* A Lipschitz constant of K in the states on `box`, for the maximum norm; or infinity. */
double pv_picard_operator_bound_slopes(PvPicardOperator *self, const PvInterval *box);

/* The lower and upper edge of the tube that the problem gives for a state. False where it gives
 * none, or they are not proved continuous on the stretch. */
bool pv_picard_operator_expand_given(PvPicardOperator *self, guint state, PvPolynomial edges[2]);

/* Adds the present stretch to the past. Returns the bytes that this takes. */
gsize pv_picard_operator_keep(PvPicardOperator *self, const PvPolynomial *tube,
                              const PvInterval *box);
