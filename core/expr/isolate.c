#include "core/expr/isolate.h"

enum {
    POLE_FUEL = 2000, /* calls; it bounds the depth of the recursion, too */
};

static bool
is_integer(const PvGraph *graph, PvNode node, long value)
{
    const mpq_srcptr rational = node != PV_NO_NODE ? pv_graph_get(graph, node)->rational : NULL;
    return rational != NULL && mpq_cmp_si(rational, value, 1) == 0;
}

static PvNode
negate(PvGraph *graph, PvNode node)
{
    if (node == PV_NO_NODE)
        return node;
    const PvNodeInfo *info = pv_graph_get(graph, node);
    return info->kind == PV_NODE_OPERATION && info->op == PV_OP_NEG
               ? info->arguments[0]
               : pv_graph_apply(graph, PV_OP_NEG, node, PV_NO_NODE);
}

PvNode
pv_graph_combine(PvGraph *graph, PvOp op, PvNode x, PvNode y)
{
    if (op == PV_OP_NEG)
        return negate(graph, x);
    if (op == PV_OP_ADD || op == PV_OP_SUB) {
        if (y == PV_NO_NODE || is_integer(graph, y, 0))
            return x;
        if (x == PV_NO_NODE || is_integer(graph, x, 0))
            return op == PV_OP_ADD ? y : negate(graph, y);
    } else if (x == PV_NO_NODE || y == PV_NO_NODE) {
        return PV_NO_NODE;
    } else if (is_integer(graph, y, 1)) {
        return x;
    } else if (is_integer(graph, y, -1)) {
        return negate(graph, x);
    } else if (op == PV_OP_MUL && is_integer(graph, x, 1)) {
        return y;
    }
    return pv_graph_apply(graph, op, x, y);
}

bool
pv_graph_mentions(const PvGraph *graph, PvNode node, PvNode variable)
{
    if (node == PV_NO_NODE)
        return false;
    g_autoptr(GArray) nodes = pv_graph_list_below(graph, &node, 1);
    guint index;
    return pv_nodes_find(nodes, variable, &index);
}

/* At least one of `x` and `y` has the variable. */
static bool
combine_affine(PvGraph *graph, PvOp op, PvAffine x, PvAffine y, PvAffine *result)
{
    if (op == PV_OP_MUL && x.factor == PV_NO_NODE)
        x.factor = x.rest;
    else if ((op == PV_OP_MUL || op == PV_OP_DIV) && y.factor == PV_NO_NODE)
        y.factor = y.rest;
    else if (op != PV_OP_ADD && op != PV_OP_SUB && op != PV_OP_NEG)
        return false;
    result->factor = pv_graph_combine(graph, op, x.factor, y.factor);
    result->rest = pv_graph_combine(graph, op, x.rest, y.rest);
    return true;
}

bool
pv_graph_split_affine(PvGraph *graph, PvNode node, PvNode variable, PvAffine *affine)
{
    *affine = (PvAffine){PV_NO_NODE, node};
    if (node == PV_NO_NODE)
        return true;
    g_autoptr(GArray) nodes = pv_graph_list_below(graph, &node, 1);
    g_autofree PvAffine *splits = g_new0(PvAffine, nodes->len);
    for (guint i = 0; i < nodes->len; i++) {
        const PvNode here = g_array_index(nodes, PvNode, i);
        const PvNodeInfo info = *pv_graph_get(graph, here);
        PvAffine parts[2];
        for (guint side = 0, at; side < 2; side++)
            parts[side] =
                info.kind == PV_NODE_OPERATION && pv_nodes_find(nodes, info.arguments[side], &at)
                    ? splits[at]
                    : (PvAffine){PV_NO_NODE, info.arguments[side]};
        if (here == variable)
            splits[i] = (PvAffine){pv_graph_integer(graph, 1), PV_NO_NODE};
        else if (parts[0].factor == PV_NO_NODE && parts[1].factor == PV_NO_NODE)
            splits[i] = (PvAffine){PV_NO_NODE, here};
        else if (!combine_affine(graph, info.op, parts[0], parts[1], &splits[i]))
            return false;
        *affine = splits[i];
    }
    return true;
}

bool
pv_graph_isolate(PvGraph *graph, PvNode left, PvNode right, PvNode variable, PvAffine *sides)
{
    PvAffine before;
    PvAffine after;
    if (!pv_graph_split_affine(graph, left, variable, &before) ||
        !pv_graph_split_affine(graph, right, variable, &after))
        return false;
    sides->factor = pv_graph_combine(graph, PV_OP_SUB, before.factor, after.factor);
    sides->rest = pv_graph_combine(graph, PV_OP_SUB, after.rest, before.rest);
    return true;
}

typedef struct {
    PvGraph *graph;
    PvNode zero;
    int fuel;
} PoleSearch;

/* PV_N_OPS for a node that is not to be looked into. */
static PvOp
open_node(PoleSearch *search, PvNode node, PvNode *x, PvNode *y)
{
    if (node == PV_NO_NODE || node == search->zero || search->fuel-- <= 0)
        return PV_N_OPS;
    const PvNodeInfo *info = pv_graph_get(search->graph, node);
    *x = info->arguments[0];
    *y = info->arguments[1];
    return info->kind == PV_NODE_OPERATION && !info->is_constant ? info->op : PV_N_OPS;
}

static PvPole
combine_poles(PvGraph *graph, PvOp op, PvPole x, PvPole y)
{
    return (PvPole){pv_graph_combine(graph, op, x.regular, y.regular),
                    pv_graph_combine(graph, op, x.residue, y.residue)};
}

static PvPole
scale_pole(PvGraph *graph, PvOp op, PvPole x, PvNode factor)
{
    return combine_poles(graph, op, x, (PvPole){factor, factor});
}

static PvNode
lower_power(PvGraph *graph, PvNode base, PvNode exponent)
{
    if (exponent == PV_NO_NODE || is_integer(graph, exponent, 2))
        return base;
    const PvNode lower = pv_graph_apply(graph, PV_OP_SUB, exponent, pv_graph_integer(graph, 1));
    return pv_graph_power(graph, base, lower);
}

/* node / zero, with the terms that have the factor `zero` cancelled. */
static PvPole
divide_by_zero(PoleSearch *search, PvNode node)
{
    PvGraph *graph = search->graph;
    if (node == search->zero)
        return (PvPole){pv_graph_integer(graph, 1), PV_NO_NODE};
    PvNode x;
    PvNode y;
    const PvOp op = open_node(search, node, &x, &y);
    if (op == PV_OP_ADD || op == PV_OP_SUB || op == PV_OP_NEG) {
        const PvPole first = divide_by_zero(search, x);
        return combine_poles(graph, op, first, divide_by_zero(search, y));
    }
    if (op == PV_OP_MUL || op == PV_OP_DIV) {
        const PvPole first = divide_by_zero(search, x);
        if (first.regular != PV_NO_NODE || op == PV_OP_DIV)
            return scale_pole(graph, op, first, y);
        return scale_pole(graph, op, divide_by_zero(search, y), x);
    }
    if ((op == PV_OP_SQR || (op == PV_OP_POWN && pv_graph_get(graph, y)->value.range.lo >= 2)) &&
        x == search->zero)
        return (PvPole){lower_power(graph, x, y), PV_NO_NODE};
    return (PvPole){PV_NO_NODE, node};
}

static PvPole split_pole(PoleSearch *search, PvNode node);

static PvPole
split_quotient(PoleSearch *search, PvNode dividend, PvNode divisor)
{
    PvGraph *graph = search->graph;
    const PvPole cofactor = divide_by_zero(search, divisor);
    if (cofactor.residue != PV_NO_NODE)
        return scale_pole(graph, PV_OP_DIV, split_pole(search, dividend), divisor);
    const PvPole quotient =
        scale_pole(graph, PV_OP_DIV, divide_by_zero(search, dividend), cofactor.regular);
    return combine_poles(graph, PV_OP_ADD, split_pole(search, quotient.regular),
                         (PvPole){PV_NO_NODE, quotient.residue});
}

static PvPole
split_pole(PoleSearch *search, PvNode node)
{
    const PvPole whole = {node, PV_NO_NODE};
    PvNode x;
    PvNode y;
    const PvOp op = open_node(search, node, &x, &y);
    if (op == PV_OP_DIV)
        return split_quotient(search, x, y);
    if (op != PV_OP_ADD && op != PV_OP_SUB && op != PV_OP_NEG && op != PV_OP_MUL)
        return whole;
    const PvPole first = split_pole(search, x);
    const PvPole second = split_pole(search, y);
    if (op != PV_OP_MUL)
        return combine_poles(search->graph, op, first, second);
    return first.residue != PV_NO_NODE ? scale_pole(search->graph, op, first, y)
                                       : scale_pole(search->graph, op, second, x);
}

PvPole
pv_graph_split_pole(PvGraph *graph, PvNode node, PvNode zero)
{
    return split_pole(&(PoleSearch){graph, zero, POLE_FUEL}, node);
}
