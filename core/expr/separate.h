/* Splits expressions into the parts that do not depend on one variable, and the rest. */
#pragma once

#include "core/expr/graph.h"

/* All hold PvNode. */
typedef struct {
    GArray *parts;     /* the largest subexpressions without the variable, but for constants */
    GArray *variables; /* a new one for each part, and last the variable itself */
    GArray *wholes;    /* the expressions, in those */
    bool has_variable; /* any of them depends on it */
} PvSeparation;

PvSeparation pv_graph_separate(PvGraph *graph, const GArray *expressions, PvNode variable);
void pv_separation_clear(PvSeparation *separation);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvSeparation, pv_separation_clear)
