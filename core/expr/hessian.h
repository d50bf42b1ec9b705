/* The second derivatives of a function, as nodes of the graph.
 *
 * They are its Hessian on any box where the function and its gradient are continuous and they are
 * defined.
 */
#pragma once

#include "core/expr/formula.h"

/* PvNode: the derivatives of `node` by each of `inputs`. */
GArray *pv_graph_dup_gradient(PvGraph *graph, PvNode node, const GArray *inputs);

/* Adds to a conjunction that `node` is twice differentiable, with a positive semidefinite Hessian.
 * There are one or two `inputs`. */
void pv_formula_add_convexity(PvFormula *all, PvGraph *graph, PvNode node, const GArray *inputs);

/* Whether it is made only of operations that are smooth everywhere. */
bool pv_graph_is_entire(const PvGraph *graph, PvNode node);
