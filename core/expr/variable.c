#include "core/expr/variable.h"

PvVariable *
pv_variable_new(PvGraph *graph, const char *name, PvSpan span)
{
    const PvPiece default_domain = {{-10, 10}, {-10, 10}, true, {PV_NO_NODE, PV_NO_NODE}};
    PvVariable *variable = g_new0(PvVariable, 1);
    variable->name = g_strdup(name);
    variable->node = pv_graph_add_variable(graph);
    variable->pieces = g_array_new(false, false, sizeof(PvPiece));
    variable->span = span;
    g_array_append_val(variable->pieces, default_domain);
    return variable;
}

void
pv_variable_free(PvVariable *variable)
{
    if (variable == NULL)
        return;
    g_free(variable->name);
    g_array_unref(variable->pieces);
    g_free(variable);
}

PvInterval
pv_variable_get_hull(const PvVariable *variable)
{
    const GArray *pieces = variable->pieces;
    return (PvInterval){g_array_index(pieces, PvPiece, 0).outer.lo,
                        g_array_index(pieces, PvPiece, pieces->len - 1).outer.hi};
}

PvInterval
pv_variable_get_certain_hull(const PvVariable *variable)
{
    const PvPiece *first = &g_array_index(variable->pieces, PvPiece, 0);
    const PvPiece *last = &g_array_index(variable->pieces, PvPiece, variable->pieces->len - 1);
    return (PvInterval){pv_interval_is_empty(first->inner) ? first->outer.lo : first->inner.lo,
                        pv_interval_is_empty(last->inner) ? last->outer.hi : last->inner.hi};
}

void
pv_variable_make_whole(PvVariable *variable, PvGraph *graph)
{
    variable->is_integer = true;
    pv_graph_make_whole(graph, variable->node);
}

const PvPiece *
pv_variable_find_piece(const PvVariable *variable, PvInterval side)
{
    const PvPiece *pieces = &g_array_index(variable->pieces, PvPiece, 0);
    guint first = 0;
    for (guint last = variable->pieces->len - 1; first < last;) {
        const guint middle = (first + last) / 2;
        if (pieces[middle].outer.hi < side.lo)
            first = middle + 1;
        else
            last = middle;
    }
    return &pieces[first];
}
