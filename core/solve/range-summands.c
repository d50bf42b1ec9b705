#include "core/solve/range-summands.h"

/* A node times a constant. */
typedef struct {
    PvNode node;
    PvNode factor;
} Scaled;

/* Puts the arguments of a sum, a negation or a constant multiple on the stack; false for others. */
static bool
push_arguments(PvGraph *graph, Scaled scaled, GArray *stack)
{
    const PvNodeInfo info = *pv_graph_get(graph, scaled.node);
    if (info.kind != PV_NODE_OPERATION || info.is_constant)
        return false;
    const PvNode x = info.arguments[0];
    const PvNode y = pv_node_info_get_last(&info);
    Scaled last = {y, scaled.factor};
    if (info.op == PV_OP_SUB || info.op == PV_OP_NEG)
        last.factor = pv_graph_apply(graph, PV_OP_NEG, scaled.factor, PV_NO_NODE);
    else if (info.op == PV_OP_MUL && pv_graph_get(graph, x)->is_constant)
        last.factor = pv_graph_apply(graph, PV_OP_MUL, scaled.factor, x);
    else if ((info.op == PV_OP_MUL || info.op == PV_OP_DIV) && pv_graph_get(graph, y)->is_constant)
        last = (Scaled){x, pv_graph_apply(graph, info.op, scaled.factor, y)};
    else if (info.op != PV_OP_ADD)
        return false;
    g_array_append_val(stack, last);
    if (info.op == PV_OP_ADD || info.op == PV_OP_SUB)
        g_array_append_val(stack, ((Scaled){x, scaled.factor}));
    return true;
}

/* PvNode; NULL where shared sums would be written out too often. */
static GArray *
dup_addends(PvGraph *graph, PvNode term)
{
    const PvNode one = pv_graph_integer(graph, 1);
    g_autoptr(GArray) addends = g_array_new(false, false, sizeof(PvNode));
    g_autoptr(GArray) stack = g_array_new(false, false, sizeof(Scaled));
    g_array_append_val(stack, ((Scaled){term, one}));
    for (gsize visits = 4 * (gsize)pv_graph_get_size(graph); stack->len > 0; visits--) {
        if (visits == 0)
            return NULL;
        const Scaled next = g_array_index(stack, Scaled, stack->len - 1);
        g_array_set_size(stack, stack->len - 1);
        if (push_arguments(graph, next, stack))
            continue;
        const PvNode addend = next.factor == one
                                  ? next.node
                                  : pv_graph_apply(graph, PV_OP_MUL, next.factor, next.node);
        g_array_append_val(addends, addend);
    }
    return g_steal_pointer(&addends);
}

static guint
find_leader(guint *leaders, guint index)
{
    while (leaders[index] != index)
        index = leaders[index] = leaders[leaders[index]];
    return index;
}

/* Numbers the connected parts of `nodes` from 0, and returns the number of each node's. */
static guint *
number_parts(const PvGraph *graph, const GArray *nodes, guint *count)
{
    g_autofree guint *leaders = g_new(guint, nodes->len);
    for (guint i = 0; i < nodes->len; i++) {
        const PvNodeInfo *info = pv_graph_get(graph, g_array_index(nodes, PvNode, i));
        leaders[i] = i;
        for (guint argument = 0, at; argument < 2; argument++) {
            if (!pv_nodes_find(nodes, info->arguments[argument], &at))
                continue;
            const guint own = find_leader(leaders, i);
            const guint other = find_leader(leaders, at);
            leaders[MAX(own, other)] = MIN(own, other);
        }
    }
    guint *numbers = g_new0(guint, nodes->len);
    *count = 0;
    for (guint i = 0; i < nodes->len; i++)
        numbers[i] = leaders[i] == i ? (*count)++ : numbers[find_leader(leaders, i)];
    return numbers;
}

/* Constants, and variables that do not occur, go with the first. */
static PvSummandTerm *
find_summand(GArray *summands, const GArray *nodes, const guint *numbers, PvNode node)
{
    guint at;
    return &g_array_index(summands, PvSummandTerm,
                          pv_nodes_find(nodes, node, &at) ? numbers[at] : 0);
}

static void
summand_clear(PvSummandTerm *summand)
{
    g_ptr_array_unref(summand->variables);
}

GArray *
pv_range_setup_dup_summands(const PvRangeSetup *setup, PvGraph *graph, PvNode term, guint least)
{
    g_autoptr(GArray) addends = setup->variables->len >= least ? dup_addends(graph, term) : NULL;
    if (addends == NULL)
        return NULL;
    g_autoptr(GArray) nodes =
        pv_graph_list_below(graph, &g_array_index(addends, PvNode, 0), addends->len);
    guint count;
    g_autofree guint *numbers = number_parts(graph, nodes, &count);
    if (count < least)
        return NULL;

    GArray *summands = g_array_new(false, false, sizeof(PvSummandTerm));
    g_array_set_clear_func(summands, (GDestroyNotify)summand_clear);
    while (summands->len < count)
        g_array_append_vals(summands, &(PvSummandTerm){PV_NO_NODE, g_ptr_array_new()}, 1);
    for (guint i = 0; i < addends->len; i++) {
        const PvNode addend = g_array_index(addends, PvNode, i);
        PvNode *sum = &find_summand(summands, nodes, numbers, addend)->term;
        *sum = *sum == PV_NO_NODE ? addend : pv_graph_apply(graph, PV_OP_ADD, *sum, addend);
    }
    for (guint axis = 0; axis < setup->variables->len; axis++) {
        PvVariable *variable = g_ptr_array_index(setup->variables, axis);
        g_ptr_array_add(find_summand(summands, nodes, numbers, variable->node)->variables,
                        variable);
    }
    return summands;
}
