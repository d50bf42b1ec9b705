/* Rearranges expressions, so that an equation can be solved for one variable.
 *
 * No subexpression is ever dropped, so what comes out is defined nowhere that what went in is not.
 * Throughout, PV_NO_NODE stands for a part that is absent, and so 0.
 */
#pragma once

#include "core/expr/graph.h"

/* factor * variable + rest, where neither has the variable. */
typedef struct {
    PvNode factor;
    PvNode rest;
} PvAffine;

/* PV_OP_ADD, _SUB, _MUL, _DIV or _NEG, without the operations that an absent part or a 1 spares. */
PvNode pv_graph_combine(PvGraph *graph, PvOp op, PvNode x, PvNode y);

bool pv_graph_mentions(const PvGraph *graph, PvNode node, PvNode variable);

/* False if `node` is not written as linear in `variable`. */
bool pv_graph_split_affine(PvGraph *graph, PvNode node, PvNode variable, PvAffine *affine);

/* Writes left = right as factor * variable = rest. */
bool pv_graph_isolate(PvGraph *graph, PvNode left, PvNode right, PvNode variable, PvAffine *sides);

/* regular + residue / zero. */
typedef struct {
    PvNode regular;
    PvNode residue;
} PvPole;

/* Sets apart the terms that are written as divided by the expression `zero`. This alone cancels, as
 * in (x y)/x: the result equals `node` only where `zero` is not 0. */
PvPole pv_graph_split_pole(PvGraph *graph, PvNode node, PvNode zero);
