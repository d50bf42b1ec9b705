/* Quotients that are 0/0 at a point, such as sin(x)/x and |x|/x. Near that point the division of
 * two intervals says next to nothing, however small the box.
 *
 * If n and d and their first k - 1 derivatives are 0 at a, then n(x)/d(x) is the quotient of their
 * k-th derivatives at two points between a and x (Taylor).
 */
#include "core/contract/test-private.h"
#include "core/expr/derivative.h"

#define MOST_QUOTIENTS 8
#define MOST_PRODUCTS 32
#define MOST_NODES 64
#define HIGHEST_ORDER 4

/* The zeros looked for are the halves of the whole numbers up to this. */
#define FARTHEST_HALF 20

static bool
is_size_of(const PvGraph *graph, PvNode size, PvNode node)
{
    const PvNodeInfo *info = pv_graph_get(graph, size);
    return info->kind == PV_NODE_OPERATION && info->op == PV_OP_ABS && info->arguments[0] == node;
}

/* The one variable of both terms, or PV_NO_NODE. */
static PvNode
find_variable(const PvGraph *graph, PvTerms terms)
{
    g_autoptr(GArray) nodes = pv_graph_list_below(graph, (PvNode[]){terms.left, terms.right}, 2);
    PvNode variable = PV_NO_NODE;
    guint count = 0;
    for (guint i = 0; i < nodes->len; i++) {
        if (pv_graph_get(graph, g_array_index(nodes, PvNode, i))->kind == PV_NODE_VARIABLE) {
            variable = g_array_index(nodes, PvNode, i);
            count++;
        }
    }
    return count == 1 && nodes->len <= MOST_NODES ? variable : PV_NO_NODE;
}

static bool
both_vanish(PvGraph *graph, PvTerms terms, const GArray *at)
{
    const PvNode zero = pv_graph_integer(graph, 0);
    return pv_graph_substitute(graph, terms.right, at) == zero &&
           pv_graph_substitute(graph, terms.left, at) == zero;
}

static PvNode
differentiate(PvGraph *graph, PvNode node, PvNode variable)
{
    g_autoptr(GArray) gradient = pv_graph_differentiate(graph, node);
    return pv_gradient_get(graph, gradient, variable);
}

static PvTape *
dup_derivatives(PvGraph *graph, PvTerms terms, const GArray *at)
{
    const PvNode variable = g_array_index(at, PvBinding, 0).variable;
    g_autoptr(GArray) orders = g_array_new(false, false, sizeof(PvTerms));
    g_array_append_val(orders, terms);
    do {
        terms = (PvTerms){differentiate(graph, terms.left, variable),
                          differentiate(graph, terms.right, variable)};
        g_array_append_val(orders, terms);
    } while (orders->len <= HIGHEST_ORDER && both_vanish(graph, terms, at));

    g_autoptr(GArray) inputs = g_array_new(false, false, sizeof(PvNode));
    g_array_append_val(inputs, variable);
    return pv_tape_new(graph, inputs, orders, PV_REUSE_REGISTERS);
}

static bool
find_common_zero(PvTest *test, PvTerms terms, PvQuotient *quotient)
{
    PvGraph *graph = test->graph;
    PvBinding binding = {.variable = find_variable(graph, terms)};
    if (binding.variable == PV_NO_NODE)
        return false;
    while (g_array_index(test->inputs, PvNode, quotient->axis) != binding.variable)
        quotient->axis++;

    g_autoptr(GArray) at = g_array_new(false, false, sizeof(PvBinding));
    g_array_append_val(at, binding);
    for (long i = 0; i <= 2 * FARTHEST_HALF; i++) {
        const long half = i % 2 == 0 ? -i / 2 : (i + 1) / 2;
        g_array_index(at, PvBinding, 0).value = pv_graph_apply(
            graph, PV_OP_DIV, pv_graph_integer(graph, half), pv_graph_integer(graph, 2));
        if (both_vanish(graph, terms, at)) {
            quotient->zero = (double)half / 2;
            quotient->tape = dup_derivatives(graph, terms, at);
            return true;
        }
    }
    return false;
}

void
pv_test_find_quotients(PvTest *test)
{
    const GArray *instructions = test->tape->instructions;
    for (guint i = 0, tried = 0; i < instructions->len && tried < MOST_QUOTIENTS; i++) {
        const PvInstruction *step = &g_array_index(instructions, PvInstruction, i);
        PvQuotient quotient = {.instruction = i};
        if (!step->is_load && test->quotients->len < MOST_PRODUCTS &&
            pv_test_match_log_product(test, step->node, &quotient))
            g_array_append_val(test->quotients, quotient);
        if (step->is_load || step->op != PV_OP_DIV)
            continue;
        const PvNode *arguments = pv_graph_get(test->graph, step->node)->arguments;
        const PvTerms terms = {arguments[0], arguments[1]};
        if (pv_graph_get(test->graph, terms.left)->is_constant ||
            pv_graph_get(test->graph, terms.right)->is_constant)
            continue;

        tried++;
        if (is_size_of(test->graph, terms.left, terms.right) ||
            is_size_of(test->graph, terms.right, terms.left) ||
            find_common_zero(test, terms, &quotient))
            g_array_append_val(test->quotients, quotient);
    }
}

/* Where |u|/u is defined it is the sign of u; and both arguments have a positive part if u has. */
static PvUnion
enclose_sign(PvInterval numerator, PvInterval denominator)
{
    PvUnion signs = {0};
    if (numerator.lo < 0 || denominator.lo < 0)
        pv_union_add(&signs, pv_point(-1));
    if (numerator.hi > 0 && denominator.hi > 0)
        pv_union_add(&signs, pv_point(1));
    return signs;
}

static PvInterval
enclose_by_derivatives(PvEvaluator *evaluator, const PvTape *tape, PvInterval reach)
{
    double bounds[2 * PV_LANES_PADDING] = {0};
    PvBoxes boxes = {.dimension = 1, .count = 1, .stride = PV_LANES_PADDING, .bounds = bounds};
    pv_boxes_set_side(&boxes, 0, 0, reach);
    pv_evaluator_start(evaluator, pv_boxes_get_batch(&boxes, 0));

    for (guint order = 0;; order++) {
        const PvTermLanes terms = pv_evaluator_run(evaluator, order);
        const PvValue numerator = pv_lanes_get(terms.left, 0);
        const PvValue denominator = pv_lanes_get(terms.right, 0);
        const bool is_last = order + 1 == tape->stages->len;
        if (MIN(numerator.decoration, denominator.decoration) <
            (is_last ? PV_DEFINED : PV_CONTINUOUS))
            return PV_ENTIRE;
        if (is_last)
            return pv_interval_contains(denominator.range, 0)
                       ? PV_ENTIRE
                       : pv_interval_div(numerator.range, denominator.range);
    }
}

PvUnion
pv_tester_enclose_quotient(PvTester *tester, guint index, PvBatch batch, guint lane,
                           const PvUnion *numerator, const PvUnion *denominator)
{
    const PvQuotient *quotient = &g_array_index(tester->test->quotients, PvQuotient, index);
    if (quotient->tape == NULL)
        return enclose_sign(pv_union_get_hull(numerator), pv_union_get_hull(denominator));

    PvEvaluator **evaluator = &tester->quotient_evaluators[index];
    if (*evaluator == NULL)
        *evaluator = pv_evaluator_new(quotient->tape, tester->kernels, tester->stop);
    if (quotient->is_product)
        return pv_union_from_value(
            (PvValue){pv_log_product_enclose(quotient, *evaluator, batch, lane), PV_PARTIAL});
    const PvInterval reach =
        pv_interval_hull(pv_boxes_get_side(batch.boxes, batch.first + lane, quotient->axis),
                         pv_point(quotient->zero));
    return pv_union_from_value(
        (PvValue){enclose_by_derivatives(*evaluator, quotient->tape, reach), PV_PARTIAL});
}
