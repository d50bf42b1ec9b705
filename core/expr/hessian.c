#include "core/expr/hessian.h"

#include "core/expr/derivative.h"

GArray *
pv_graph_dup_gradient(PvGraph *graph, PvNode node, const GArray *inputs)
{
    g_autoptr(GArray) bindings = pv_graph_differentiate(graph, node);
    GArray *gradient = g_array_new(FALSE, FALSE, sizeof(PvNode));
    for (guint i = 0; i < inputs->len; i++) {
        const PvNode slope = pv_gradient_get(graph, bindings, g_array_index(inputs, PvNode, i));
        g_array_append_val(gradient, slope);
    }
    return gradient;
}

static bool
is_entire(const PvGraph *graph, const PvNodeInfo *info)
{
    static const bool always[PV_N_OPS] = {
        [PV_OP_NEG] = true,   [PV_OP_ADD] = true,  [PV_OP_SUB] = true,  [PV_OP_MUL] = true,
        [PV_OP_SQR] = true,   [PV_OP_EXP] = true,  [PV_OP_SIN] = true,  [PV_OP_COS] = true,
        [PV_OP_ATAN] = true,  [PV_OP_SINH] = true, [PV_OP_COSH] = true, [PV_OP_TANH] = true,
        [PV_OP_ASINH] = true, [PV_OP_ERF] = true,
    };
    if (info->kind != PV_NODE_OPERATION)
        return true;
    for (guint i = 0; i < 2 && info->arguments[i] != PV_NO_NODE; i++) {
        const PvNodeInfo *argument = pv_graph_get(graph, info->arguments[i]);
        if (argument->is_constant && argument->value.decoration == PV_PARTIAL)
            return false;
    }
    const PvNodeInfo *last = pv_graph_get(graph, pv_node_info_get_last(info));
    return always[info->op] || (info->op == PV_OP_POWN && last->value.range.lo >= 0) ||
           (info->op == PV_OP_DIV && last->is_constant &&
            !pv_interval_contains(last->value.range, 0));
}

bool
pv_graph_is_entire(const PvGraph *graph, PvNode node)
{
    g_autoptr(GArray) below = pv_graph_list_below(graph, &node, 1);
    for (guint i = 0; i < below->len; i++) {
        if (!is_entire(graph, pv_graph_get(graph, g_array_index(below, PvNode, i))))
            return false;
    }
    return !pv_graph_get(graph, node)->is_constant ||
           pv_graph_get(graph, node)->value.decoration != PV_PARTIAL;
}

/* That the operation is not at a kink or a jump; NULL if it has none. */
static PvFormula *
avoid_kink(PvGraph *graph, PvNode node)
{
    const PvNodeInfo *info = pv_graph_get(graph, node);
    const PvNode x = info->arguments[0];
    const PvNode zero = pv_graph_integer(graph, 0);
    switch (info->op) {
    case PV_OP_ABS:
    case PV_OP_SIGN:
        return pv_formula_new_compare(PV_NOT_EQUAL, x, zero);
    case PV_OP_MIN:
    case PV_OP_MAX:
        return pv_formula_new_compare(PV_NOT_EQUAL, x, info->arguments[1]);
    case PV_OP_FLOOR:
    case PV_OP_CEIL:
        return pv_formula_new_compare(PV_NOT_EQUAL, x, node);
    case PV_OP_MOD:
        return pv_formula_new_compare(PV_NOT_EQUAL, node, zero);
    case PV_OP_ATAN2:
        return pv_formula_new_compare(PV_LESS, node, pv_graph_pi(graph));
    default:
        return NULL;
    }
}

static void
add_sign(PvFormula *all, PvGraph *graph, PvNode term)
{
    pv_formula_add(all, pv_formula_new_compare(PV_LESS_EQUAL, pv_graph_integer(graph, 0), term));
}

/* A comparison fails where a term has no value, and 0 f has one wherever f has. */
static void
add_smoothness(PvFormula *all, PvGraph *graph, PvNode node)
{
    g_autoptr(GArray) below = pv_graph_list_below(graph, &node, 1);
    add_sign(all, graph, pv_graph_apply(graph, PV_OP_MUL, pv_graph_integer(graph, 0), node));
    for (guint i = 0; i < below->len; i++) {
        const PvNode part = g_array_index(below, PvNode, i);
        PvFormula *condition =
            pv_graph_get(graph, part)->kind == PV_NODE_OPERATION ? avoid_kink(graph, part) : NULL;
        if (condition != NULL)
            pv_formula_add(all, condition);
    }
}

/* A symmetric matrix is positive semidefinite if and only if no principal minor is negative. */
void
pv_formula_add_convexity(PvFormula *all, PvGraph *graph, PvNode node, const GArray *inputs)
{
    g_autoptr(GArray) gradient = pv_graph_dup_gradient(graph, node, inputs);
    g_autoptr(GArray) first =
        pv_graph_dup_gradient(graph, g_array_index(gradient, PvNode, 0), inputs);
    const PvNode xx = g_array_index(first, PvNode, 0);
    add_sign(all, graph, xx);
    if (inputs->len == 2) {
        g_autoptr(GArray) second =
            pv_graph_dup_gradient(graph, g_array_index(gradient, PvNode, 1), inputs);
        const PvNode yy = g_array_index(second, PvNode, 1);
        add_sign(all, graph, yy);
        pv_formula_add(
            all, pv_formula_new_compare(
                     PV_LESS_EQUAL,
                     pv_graph_apply(graph, PV_OP_SQR, g_array_index(first, PvNode, 1), PV_NO_NODE),
                     pv_graph_apply(graph, PV_OP_MUL, xx, yy)));
    }
    if (!pv_graph_is_entire(graph, node))
        add_smoothness(all, graph, node);
}
