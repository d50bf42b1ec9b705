/* Proves that a box can hold only one minimiser, and finds it.
 *
 * Interval Newton proves a point x* with multipliers that meet the Karush-Kuhn-Tucker conditions of
 * the constraints c that are active there. The augmented Lagrangian
 *
 *     A = f + sum of (multiplier c + penalty c^2 / 2)
 *
 * equals f at x*, has no slope there, and is at most f at feasible points near by. If its Hessian
 * is positive definite on a box around x*, then every other feasible point of that box is worse. It
 * belongs to one thread.
 */
#pragma once

#include "core/contract/program.h"
#include "core/search/budget.h"

typedef struct PvKkt PvKkt;

/* Borrows its arguments. */
PvKkt *pv_kkt_new(const PvProgram *program, const PvKernels *kernels, PvBudget *budget);
void pv_kkt_free(PvKkt *kkt);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvKkt, pv_kkt_free)

/* Whether it is proved that no point in or next to the box is feasible. */
bool pv_kkt_rules_out(PvKkt *kkt, const PvInterval *box);

/* On success `box` becomes a tiny one around a strict local minimiser x*, than which all other
 * feasible points of both boxes are worse, and `value` holds f there. */
bool pv_kkt_isolate(PvKkt *kkt, PvInterval *box, PvInterval *value);
