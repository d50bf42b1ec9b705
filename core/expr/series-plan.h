/* The nodes that the Taylor series of some expressions need, in the order of their evaluation.
 *
 * Sums, products and quotients have recurrences of their own. Every other z = op(x, y) goes by
 * z' = p x' + q y', where the factors p and q are its partial derivatives, as further nodes of the
 * graph. So a new function needs nothing here.
 */
#pragma once

#include "core/expr/graph.h"

#define PV_NO_TERM G_MAXUINT

typedef struct {
    PvNode node;
    const PvNodeInfo *info;
    guint arguments[2]; /* terms before this one; a function of one argument has it twice */
    guint factors[2];   /* the terms p and q; PV_NO_TERM where there is none */
    guint lag;          /* the first coefficient of the outputs that depends on this term */
} PvSeriesTerm;

/* It never changes. */
typedef struct {
    PvGraph *graph; /* extends the one given */
    guint order;
    GArray *terms;   /* PvSeriesTerm */
    GArray *inputs;  /* guint: the term of each */
    GArray *outputs; /* likewise */
} PvSeriesPlan;

/* For coefficients up to `order`. The arrays hold PvNode, and `inputs` has every variable below the
 * outputs. It borrows the graph. */
PvSeriesPlan *pv_series_plan_new(const PvGraph *graph, const GArray *inputs, const GArray *outputs,
                                 guint order);
void pv_series_plan_free(PvSeriesPlan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvSeriesPlan, pv_series_plan_free)
