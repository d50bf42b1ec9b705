/* Products that are 0 times infinity at a point, such as x ln x: b u log|u|, where b is any term.
 * Up to 1/e, t log t falls from 0, which bounds them where the product of two intervals cannot.
 * A power such as x^x is the exponential of one, where its base is not 0; and where it is, so is
 * the exponent, and the power is undefined or 1. */
#include "core/contract/test-private.h"

#define MOST_DEPTH 8
#define BELOW_INVERSE_E 0.36

/* b, such that `node` is b u wherever it is defined; PV_NO_NODE where u is no plain factor. */
static PvNode
find_cofactor(PvGraph *graph, PvNode node, PvNode u, guint depth)
{
    if (node == u)
        return pv_graph_integer(graph, 1);
    const PvNodeInfo info = *pv_graph_get(graph, node);
    if (info.kind != PV_NODE_OPERATION || depth == MOST_DEPTH)
        return PV_NO_NODE;

    const PvNode x = info.arguments[0];
    const PvNode y = info.arguments[1];
    if (info.op == PV_OP_SQR && x == u)
        return u;
    if (info.op == PV_OP_POWN && x == u && pv_graph_get(graph, y)->value.range.lo >= 1)
        return pv_graph_power(graph, u,
                              pv_graph_apply(graph, PV_OP_SUB, y, pv_graph_integer(graph, 1)));
    if (info.op != PV_OP_NEG && info.op != PV_OP_MUL && info.op != PV_OP_DIV)
        return PV_NO_NODE;

    PvNode rest = find_cofactor(graph, x, u, depth + 1);
    if (rest != PV_NO_NODE)
        return pv_graph_apply(graph, info.op, rest, y);
    rest = info.op == PV_OP_MUL ? find_cofactor(graph, y, u, depth + 1) : PV_NO_NODE;
    return rest != PV_NO_NODE ? pv_graph_apply(graph, PV_OP_MUL, x, rest) : PV_NO_NODE;
}

/* Whether `factor` times the logarithm of `argument` is such a product. */
static bool
match(PvTest *test, PvNode factor, PvOp logarithm, PvNode argument, PvQuotient *quotient)
{
    PvGraph *graph = test->graph;
    const PvNodeInfo inner = *pv_graph_get(graph, argument);
    if (inner.is_constant)
        return false;
    PvTerms terms = {find_cofactor(graph, factor, argument, 0), argument};
    if (terms.left == PV_NO_NODE && inner.kind == PV_NODE_OPERATION && inner.op == PV_OP_ABS)
        terms = (PvTerms){find_cofactor(graph, factor, inner.arguments[0], 0), inner.arguments[0]};
    if (terms.left == PV_NO_NODE)
        return false;

    g_autoptr(GArray) stages = g_array_new(false, false, sizeof(PvTerms));
    g_array_append_val(stages, terms);
    quotient->is_product = true;
    quotient->logarithm = logarithm;
    quotient->tape = pv_tape_new(graph, test->inputs, stages, PV_REUSE_REGISTERS);
    return true;
}

bool
pv_test_match_log_product(PvTest *test, PvNode node, PvQuotient *quotient)
{
    const PvNodeInfo whole = *pv_graph_get(test->graph, node);
    if (whole.op == PV_OP_POW) {
        quotient->is_power =
            match(test, whole.arguments[1], PV_OP_LN, whole.arguments[0], quotient);
        return quotient->is_power;
    }
    for (guint side = 0; side < 2 && whole.op == PV_OP_MUL; side++) {
        const PvNodeInfo log = *pv_graph_get(test->graph, whole.arguments[side]);
        if (log.kind == PV_NODE_OPERATION &&
            (log.op == PV_OP_LN || log.op == PV_OP_LOG2 || log.op == PV_OP_LOG10) &&
            match(test, whole.arguments[!side], log.op, log.arguments[0], quotient))
            return true;
    }
    return false;
}

/* Holds t log t for t from 0 to `reach`. */
static PvInterval
enclose_side(PvOp logarithm, double reach)
{
    if (reach <= 0)
        return pv_point(0);
    const PvValue end = {pv_point(reach), PV_CONTINUOUS};
    return (PvInterval){
        pv_interval_mul(end.range, pv_operation_apply(logarithm, end, end).range).lo, 0};
}

PvInterval
pv_log_product_enclose(const PvQuotient *product, PvEvaluator *evaluator, PvBatch batch, guint lane)
{
    pv_evaluator_start(evaluator, batch);
    const PvTermLanes terms = pv_evaluator_run(evaluator, 0);
    const PvInterval b = pv_lanes_get(terms.left, lane).range;
    const PvInterval u = pv_lanes_get(terms.right, lane).range;
    if (!pv_interval_contains(u, 0) || pv_interval_abs(u).hi > BELOW_INVERSE_E)
        return PV_ENTIRE;
    const PvInterval sides =
        pv_interval_hull(enclose_side(product->logarithm, u.hi),
                         pv_interval_neg(enclose_side(product->logarithm, -u.lo)));
    const PvValue value = {pv_interval_mul(b, sides), PV_CONTINUOUS};
    return product->is_power ? pv_operation_apply(PV_OP_EXP, value, value).range : value.range;
}
