#include "core/expr/separate.h"

typedef struct {
    PvGraph *graph;
    const GArray *nodes;
    PvNode *copies; /* by `nodes`; PV_NO_NODE until there is one */
    bool *depends;  /* likewise */
    PvSeparation separation;
} Separator;

static bool
depends(const Separator *self, PvNode node)
{
    guint index;
    return pv_nodes_find(self->nodes, node, &index) && self->depends[index];
}

/* A node that depends on the variable has been copied by now, and any other is a part. */
static PvNode
get_copy(Separator *self, PvNode node)
{
    guint index;
    if (!pv_nodes_find(self->nodes, node, &index))
        return node;
    if (self->copies[index] == PV_NO_NODE) {
        self->copies[index] = pv_graph_add_variable(self->graph);
        g_array_append_val(self->separation.parts, node);
        g_array_append_val(self->separation.variables, self->copies[index]);
    }
    return self->copies[index];
}

PvSeparation
pv_graph_separate(PvGraph *graph, const GArray *expressions, PvNode variable)
{
    g_autoptr(GArray) nodes =
        pv_graph_list_below(graph, (const PvNode *)expressions->data, expressions->len);
    g_autofree PvNode *copies = g_new(PvNode, nodes->len + 1);
    g_autofree bool *dependences = g_new0(bool, nodes->len + 1);
    Separator self = {
        graph,
        nodes,
        copies,
        dependences,
        {g_array_new(false, false, sizeof(PvNode)), g_array_new(false, false, sizeof(PvNode)),
         g_array_new(false, false, sizeof(PvNode)), pv_nodes_find(nodes, variable, NULL)}};

    for (guint i = 0; i < nodes->len; i++) {
        const PvNode node = g_array_index(nodes, PvNode, i);
        const PvNodeInfo *info = pv_graph_get(graph, node);
        copies[i] = node == variable ? variable : PV_NO_NODE;
        dependences[i] = node == variable;
        if (info->kind != PV_NODE_OPERATION ||
            !(depends(&self, info->arguments[0]) || depends(&self, info->arguments[1])))
            continue;
        const PvNode first = get_copy(&self, info->arguments[0]);
        copies[i] = pv_graph_apply(graph, info->op, first, get_copy(&self, info->arguments[1]));
        dependences[i] = true;
    }
    for (guint i = 0; i < expressions->len; i++) {
        const PvNode whole = get_copy(&self, g_array_index(expressions, PvNode, i));
        g_array_append_val(self.separation.wholes, whole);
    }
    g_array_append_val(self.separation.variables, variable);
    return self.separation;
}

void
pv_separation_clear(PvSeparation *separation)
{
    g_array_unref(separation->parts);
    g_array_unref(separation->variables);
    g_array_unref(separation->wholes);
}
