/* The solver of `convex`. A twice differentiable function is convex on a box if and only if its
 * Hessian is positive semidefinite throughout. That is proved on parts of the box, and refuted at
 * points.
 *
 * Each turn halves the boxes that are left. A named method takes only the first, on the whole box.
 */
#pragma once

#include "core/interval/isa.h"
#include "core/result/convexity.h"

typedef struct PvConvexityProver PvConvexityProver;

/* It borrows its arguments. */
PvConvexityProver *pv_convexity_prover_new(const PvProblem *problem, PvIsa isa, PvBudget *budget);
void pv_convexity_prover_free(PvConvexityProver *self);

/* Returns whether there is another turn. */
bool pv_convexity_prover_advance(PvConvexityProver *self);

PvConvexity *pv_convexity_prover_dup_answer(const PvConvexityProver *self);
guint64 pv_convexity_prover_count_boxes(const PvConvexityProver *self);
