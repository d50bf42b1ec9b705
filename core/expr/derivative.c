#include "core/expr/derivative.h"

#define F(op, x) pv_graph_apply(graph, PV_OP_##op, x, PV_NO_NODE)
#define F2(op, x, y) pv_graph_apply(graph, PV_OP_##op, x, y)
#define N(value) pv_graph_integer(graph, value)

static PvNode
multiply(PvGraph *graph, PvNode x, PvNode y)
{
    if (pv_graph_get(graph, y)->is_constant && !pv_graph_get(graph, x)->is_constant)
        return multiply(graph, y, x);
    if (pv_graph_is_number(graph, x, 0) || pv_graph_is_number(graph, y, 1))
        return x;
    if (pv_graph_is_number(graph, x, 1))
        return y;
    return pv_graph_is_number(graph, x, -1) ? F(NEG, y) : F2(MUL, x, y);
}

static PvNode
add(PvGraph *graph, PvNode x, PvNode y)
{
    if (pv_graph_is_number(graph, x, 0) || pv_graph_is_number(graph, y, 0))
        return pv_graph_is_number(graph, x, 0) ? y : x;
    const PvNodeInfo *info = pv_graph_get(graph, y);
    if (info->kind == PV_NODE_OPERATION && info->op == PV_OP_NEG)
        return F2(SUB, x, info->arguments[0]);
    return F2(ADD, x, y);
}

/* 1 where x < y, 0 where x > y, and all between on a box that has both. */
static PvNode
step_down(PvGraph *graph, PvNode x, PvNode y)
{
    return F2(MUL, F2(DIV, N(1), N(2)), F2(ADD, N(1), F(SIGN, F2(SUB, y, x))));
}

static PvNode
power_by_base(PvGraph *graph, PvOp op, PvNode x, PvNode y)
{
    const PvNode lower = F2(SUB, y, N(1));
    if (pv_graph_is_number(graph, y, 0))
        return y;
    if (op == PV_OP_POWN)
        return multiply(graph, y, pv_graph_power(graph, x, lower));
    if (op == PV_OP_POW_ODD)
        return multiply(graph, y, F2(POW, F(ABS, x), lower));
    return multiply(graph, y, pv_graph_apply(graph, op, x, lower));
}

/* Of z = op(x) by x. */
static PvNode
differentiate_unary(PvGraph *graph, PvOp op, PvNode z, PvNode x)
{
    switch (op) {
    case PV_OP_NEG:
        return N(-1);
    case PV_OP_SQR:
        return F2(MUL, N(2), x);
    case PV_OP_SQRT:
        return F2(DIV, F2(DIV, N(1), N(2)), z);
    case PV_OP_CBRT:
        return F2(DIV, F2(DIV, N(1), N(3)), F(SQR, z));
    case PV_OP_EXP:
        return z;
    case PV_OP_LN:
        return F2(DIV, N(1), x);
    case PV_OP_LOG2:
        return F2(DIV, F(LOG2, pv_graph_e(graph)), x);
    case PV_OP_LOG10:
        return F2(DIV, F(LOG10, pv_graph_e(graph)), x);
    case PV_OP_SIN:
        return F(COS, x);
    case PV_OP_COS:
        return F(NEG, F(SIN, x));
    case PV_OP_TAN:
        return F2(ADD, N(1), F(SQR, z));
    case PV_OP_COT:
        return F2(SUB, N(-1), F(SQR, z));
    case PV_OP_ASIN:
    case PV_OP_ACOS:
        return F2(DIV, N(op == PV_OP_ASIN ? 1 : -1), F(SQRT, F2(SUB, N(1), F(SQR, x))));
    case PV_OP_ATAN:
        return F2(DIV, N(1), F2(ADD, N(1), F(SQR, x)));
    case PV_OP_SINH:
        return F(COSH, x);
    case PV_OP_COSH:
        return F(SINH, x);
    case PV_OP_TANH:
        return F2(SUB, N(1), F(SQR, z));
    case PV_OP_ASINH:
    case PV_OP_ACOSH:
        return F2(DIV, N(1), F(SQRT, F2(ADD, F(SQR, x), N(op == PV_OP_ASINH ? 1 : -1))));
    case PV_OP_ATANH:
        return F2(DIV, N(1), F2(SUB, N(1), F(SQR, x)));
    case PV_OP_ERF:
        return F2(MUL, F2(DIV, N(2), F(SQRT, pv_graph_pi(graph))), F(EXP, F(NEG, F(SQR, x))));
    case PV_OP_ABS:
        return F(SIGN, x);
    case PV_OP_SIGN:
    case PV_OP_FLOOR:
    case PV_OP_CEIL:
        return N(0);
    default:
        g_assert_not_reached();
    }
}

/* Of z = op(x, y) by x, or else by y. */
static PvNode
differentiate_binary(PvGraph *graph, PvOp op, PvNode z, PvNode x, PvNode y, bool by_x)
{
    const PvNode own = by_x ? x : y;
    const PvNode other = by_x ? y : x;
    switch (op) {
    case PV_OP_ADD:
        return N(1);
    case PV_OP_SUB:
        return N(by_x ? 1 : -1);
    case PV_OP_MUL:
        return other;
    case PV_OP_DIV:
        return by_x ? F2(DIV, N(1), y) : F(NEG, F2(DIV, z, y));
    case PV_OP_POWN:
    case PV_OP_POW:
    case PV_OP_POW_ODD:
    case PV_OP_POW_ANY:
        return by_x ? power_by_base(graph, op, x, y)
                    : F2(MUL, z, F(LN, op == PV_OP_POW_ODD ? F(ABS, x) : x));
    case PV_OP_ATAN2:
        return F2(DIV, by_x ? y : F(NEG, x), F2(ADD, F(SQR, x), F(SQR, y)));
    case PV_OP_MOD:
        return by_x ? N(1) : F(NEG, F(FLOOR, F2(DIV, x, y)));
    case PV_OP_MIN:
        return step_down(graph, own, other);
    case PV_OP_MAX:
        return step_down(graph, other, own);
    case PV_OP_HYPOT:
        return F2(DIV, own, z);
    default:
        g_assert_not_reached();
    }
}

PvNode
pv_graph_differentiate_step(PvGraph *graph, PvNode node, guint argument)
{
    const PvNodeInfo *info = pv_graph_get(graph, node);
    if (info->arguments[1] == PV_NO_NODE)
        return differentiate_unary(graph, info->op, node, info->arguments[0]);
    return differentiate_binary(graph, info->op, node, info->arguments[0], info->arguments[1],
                                argument == 0);
}

/* Reverse mode: the derivative of the whole by each node, from the top down. */
GArray *
pv_graph_differentiate(PvGraph *graph, PvNode node)
{
    g_autoptr(GArray) nodes = pv_graph_list_below(graph, &node, 1);
    g_autofree PvNode *adjoints = g_new(PvNode, nodes->len);
    for (guint i = 0; i < nodes->len; i++)
        adjoints[i] = N(i + 1 == nodes->len);

    for (guint i = nodes->len; i-- > 0;) {
        const PvNode parent = g_array_index(nodes, PvNode, i);
        for (guint argument = 0, at; argument < 2; argument++)
            if (pv_nodes_find(nodes, pv_graph_get(graph, parent)->arguments[argument], &at))
                adjoints[at] = add(graph, adjoints[at],
                                   multiply(graph, adjoints[i],
                                            pv_graph_differentiate_step(graph, parent, argument)));
    }

    GArray *gradient = g_array_new(false, false, sizeof(PvBinding));
    for (guint i = 0; i < nodes->len; i++)
        if (pv_graph_get(graph, g_array_index(nodes, PvNode, i))->kind == PV_NODE_VARIABLE)
            g_array_append_val(gradient,
                               ((PvBinding){g_array_index(nodes, PvNode, i), adjoints[i]}));
    return gradient;
}

PvNode
pv_gradient_get(PvGraph *graph, const GArray *gradient, PvNode variable)
{
    /* A binding begins with its variable, so the list can be searched as one of nodes. */
    G_STATIC_ASSERT(offsetof(PvBinding, variable) == 0);
    guint at;
    return pv_nodes_find(gradient, variable, &at) ? g_array_index(gradient, PvBinding, at).value
                                                  : N(0);
}

PvNode
pv_graph_rewrite(PvGraph *graph, PvNode node, const GArray *bindings, PvApply apply)
{
    g_autoptr(GArray) nodes = pv_graph_list_below(graph, &node, 1);
    g_autoptr(GArray) copies = g_array_copy(nodes);
    for (guint i = 0, at; bindings != NULL && i < bindings->len; i++)
        if (pv_nodes_find(nodes, g_array_index(bindings, PvBinding, i).variable, &at))
            g_array_index(copies, PvNode, at) = g_array_index(bindings, PvBinding, i).value;

    for (guint i = 0; i < nodes->len; i++) {
        const PvNodeInfo *info = pv_graph_get(graph, g_array_index(nodes, PvNode, i));
        if (info->kind != PV_NODE_OPERATION)
            continue;
        PvNode arguments[2];
        for (guint argument = 0, at; argument < 2; argument++)
            arguments[argument] = pv_nodes_find(nodes, info->arguments[argument], &at)
                                      ? g_array_index(copies, PvNode, at)
                                      : info->arguments[argument];
        g_array_index(copies, PvNode, i) = apply(graph, info->op, arguments[0], arguments[1]);
    }
    return nodes->len > 0 ? g_array_index(copies, PvNode, nodes->len - 1) : node;
}

PvNode
pv_graph_substitute(PvGraph *graph, PvNode node, const GArray *bindings)
{
    return pv_graph_rewrite(graph, node, bindings, pv_graph_apply);
}

/* Every node that is no constant has a variable below it, so a second use of any repeats one. */
bool
pv_graph_repeats_variable(const PvGraph *graph, PvNode node)
{
    g_autoptr(GArray) nodes = pv_graph_list_below(graph, &node, 1);
    guint uses = 1;
    for (guint i = 0; i < nodes->len; i++)
        for (guint argument = 0; argument < 2; argument++)
            uses += pv_nodes_find(
                nodes, pv_graph_get(graph, g_array_index(nodes, PvNode, i))->arguments[argument],
                NULL);
    return nodes->len > 0 && uses > nodes->len;
}
