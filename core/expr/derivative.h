/* Derivatives and substitution, as new nodes of the graph.
 *
 * The derivatives are generalised ones. Where a function is continuous on a box and they are
 * defined on it, their ranges hold its slopes between any two points of the box: so they serve the
 * mean value theorem across the kinks of abs, min and max too (Lebourg).
 */
#pragma once

#include "core/expr/graph.h"

typedef struct {
    PvNode variable;
    PvNode value;
} PvBinding;

/* PvBinding: each variable of `node`, in the graph's order, and the derivative by it. */
GArray *pv_graph_differentiate(PvGraph *graph, PvNode node);

/* The derivative of an operation by its argument 0 or 1: one factor of the chain rule. */
PvNode pv_graph_differentiate_step(PvGraph *graph, PvNode node, guint argument);

/* The derivative by one variable from such a list; 0 where it is not in it. */
PvNode pv_gradient_get(PvGraph *graph, const GArray *gradient, PvNode variable);

/* `node` with the variables of `bindings`, which holds PvBinding, replaced. */
PvNode pv_graph_substitute(PvGraph *graph, PvNode node, const GArray *bindings);

/* The same, with each operation made by `apply`. `bindings` may be NULL. */
typedef PvNode (*PvApply)(PvGraph *graph, PvOp op, PvNode x, PvNode y);
PvNode pv_graph_rewrite(PvGraph *graph, PvNode node, const GArray *bindings, PvApply apply);

/* Whether a variable occurs more than once when `node` is written out. If none does, interval
 * arithmetic already gives its exact range (Moore). */
bool pv_graph_repeats_variable(const PvGraph *graph, PvNode node);
