/* A forward pass finds each operation's slopes by its own arguments. A backward pass multiplies
 * them along the paths to the inputs, so its cost does not grow with their number. */
#include "core/expr/slope.h"

#include "core/expr/derivative.h"

#define NO_SLOT G_MAXUINT

typedef struct {
    const PvNodeInfo *info;
    guint arguments[2];  /* slots; a function of one argument has it twice */
    guint partials[2];   /* the slots of its derivatives; NO_SLOT by a constant */
    bool is_of_function; /* else it only serves a derivative */
    PvValue range;
    PvInterval centre;
    PvInterval weight; /* the slope of the whole by this node */
} Slot;

struct PvSlopeArithmetic {
    PvGraph *graph;
    const PvKernels *kernels;
    const atomic_bool *stop;
    GArray *slots;  /* Slot; arguments come first */
    GArray *inputs; /* guint: slots */
    guint root;
};

typedef enum {
    BEND_UNKNOWN,
    BEND_CONVEX,
    BEND_CONCAVE,
} Bend;

static Slot *
get_slot(const PvSlopeArithmetic *arithmetic, guint index)
{
    return &g_array_index(arithmetic->slots, Slot, index);
}

/* The nodes that vary have the first slots, and a constant gets one wherever it is used. */
static guint
find_slot(PvSlopeArithmetic *arithmetic, const GArray *nodes, PvNode node)
{
    guint index;
    if (pv_nodes_find(nodes, node, &index))
        return index;
    const PvNodeInfo *info = pv_graph_get(arithmetic->graph, node);
    const Slot slot = {.info = info, .range = info->value, .centre = info->value.range};
    return g_array_append_val(arithmetic->slots, slot)->len - 1;
}

static PvNode
find_partial(PvGraph *graph, PvNode node, guint argument)
{
    const PvNode by = pv_graph_get(graph, node)->arguments[argument];
    return by == PV_NO_NODE || pv_graph_get(graph, by)->is_constant
               ? PV_NO_NODE
               : pv_graph_differentiate_step(graph, node, argument);
}

static void
link_slot(PvSlopeArithmetic *arithmetic, const GArray *nodes, guint index, bool is_of_function)
{
    const PvNode node = g_array_index(nodes, PvNode, index);
    Slot slot = {.info = pv_graph_get(arithmetic->graph, node), .is_of_function = is_of_function};
    for (guint i = 0; i < 2 && slot.info->kind == PV_NODE_OPERATION; i++) {
        const PvNode partial =
            is_of_function ? find_partial(arithmetic->graph, node, i) : PV_NO_NODE;
        slot.arguments[i] = find_slot(
            arithmetic, nodes, i == 0 ? slot.info->arguments[0] : pv_node_info_get_last(slot.info));
        slot.partials[i] = partial != PV_NO_NODE ? find_slot(arithmetic, nodes, partial) : NO_SLOT;
    }
    *get_slot(arithmetic, index) = slot;
}

PvSlopeArithmetic *
pv_slope_arithmetic_new(const PvGraph *graph, const GArray *inputs, PvNode node,
                        const PvKernels *kernels, const atomic_bool *stop)
{
    PvSlopeArithmetic *arithmetic = g_new(PvSlopeArithmetic, 1);
    *arithmetic = (PvSlopeArithmetic){.graph = pv_graph_new_extension(graph),
                                      .kernels = kernels,
                                      .stop = stop,
                                      .slots = g_array_new(false, true, sizeof(Slot)),
                                      .inputs = g_array_new(false, false, sizeof(guint))};
    g_autoptr(GArray) own = pv_graph_list_below(graph, &node, 1);
    g_autoptr(GArray) roots = g_array_append_val(g_array_copy((GArray *)inputs), node);
    for (guint i = 0; i < 2 * own->len; i++) {
        const PvNode partial =
            find_partial(arithmetic->graph, g_array_index(own, PvNode, i / 2), i % 2);
        if (partial != PV_NO_NODE)
            g_array_append_val(roots, partial);
    }

    g_autoptr(GArray) nodes =
        pv_graph_list_below(arithmetic->graph, &g_array_index(roots, PvNode, 0), roots->len);
    g_array_set_size(arithmetic->slots, nodes->len);
    for (guint i = 0; i < nodes->len; i++)
        link_slot(arithmetic, nodes, i, pv_nodes_find(own, g_array_index(nodes, PvNode, i), NULL));
    for (guint i = 0; i < inputs->len; i++) {
        const guint slot = find_slot(arithmetic, nodes, g_array_index(inputs, PvNode, i));
        g_array_append_val(arithmetic->inputs, slot);
    }
    arithmetic->root = find_slot(arithmetic, nodes, node);
    return arithmetic;
}

void
pv_slope_arithmetic_free(PvSlopeArithmetic *arithmetic)
{
    if (arithmetic == NULL)
        return;
    g_array_unref(arithmetic->slots);
    g_array_unref(arithmetic->inputs);
    pv_graph_free(arithmetic->graph);
    g_free(arithmetic);
}

static PvValue
apply(const PvSlopeArithmetic *arithmetic, PvOp op, PvValue x, PvValue y)
{
    double bounds[6][PV_LANES_PADDING] = {{0}};
    PvLanes first = {.lo = bounds[0], .hi = bounds[1]};
    PvLanes second = {.lo = bounds[2], .hi = bounds[3]};
    PvLanes out = {.lo = bounds[4], .hi = bounds[5]};
    pv_lanes_set(&first, 0, x);
    pv_lanes_set(&second, 0, y);
    pv_lanes_apply(arithmetic->kernels, op, &out, &first, &second, 1);
    return pv_lanes_get(&out, 0);
}

static PvInterval
enclose(const PvSlopeArithmetic *arithmetic, PvOp op, PvInterval x, PvInterval y)
{
    return apply(arithmetic, op, (PvValue){x, PV_CONTINUOUS},
                 (PvValue){pv_operation_get(op)->arity == 2 ? y : x, PV_CONTINUOUS})
        .range;
}

/* Of a function whose second derivative has the sign of `sign`. */
static Bend
bend_by(PvInterval sign)
{
    return sign.lo >= 0 ? BEND_CONVEX : sign.hi <= 0 ? BEND_CONCAVE : BEND_UNKNOWN;
}

/* Of z = op(x), or of the power z = x^y with a constant y, where it is continuous. */
static Bend
find_bend(PvOp op, PvInterval x, PvInterval y, PvInterval z)
{
    switch (op) {
    case PV_OP_EXP:
    case PV_OP_COSH:
    case PV_OP_ABS:
        return BEND_CONVEX;
    case PV_OP_SQRT:
    case PV_OP_LN:
    case PV_OP_LOG2:
    case PV_OP_LOG10:
    case PV_OP_ACOSH:
        return BEND_CONCAVE;
    case PV_OP_TAN:
    case PV_OP_COT:
        return bend_by(z);
    case PV_OP_SIN:
    case PV_OP_COS:
        return bend_by(pv_interval_neg(z));
    case PV_OP_SINH:
    case PV_OP_ASIN:
    case PV_OP_ATANH:
        return bend_by(x);
    case PV_OP_CBRT:
    case PV_OP_ACOS:
    case PV_OP_ATAN:
    case PV_OP_TANH:
    case PV_OP_ASINH:
    case PV_OP_ERF:
        return bend_by(pv_interval_neg(x));
    case PV_OP_POWN:
    case PV_OP_POW:
    case PV_OP_POW_ODD: /* z'' = y (y - 1) z / x^2 */
        return bend_by(pv_interval_mul(pv_interval_mul(y, pv_interval_sub(y, pv_point(1))), z));
    default:
        return BEND_UNKNOWN;
    }
}

/* The slope of the chord from the centre to `end`; the whole line where they may coincide. */
static PvInterval
find_chord(const PvSlopeArithmetic *arithmetic, const Slot *z, double end)
{
    const PvInterval centre = get_slot(arithmetic, z->arguments[0])->centre;
    if (isinf(end) || pv_interval_contains(centre, end))
        return PV_ENTIRE;
    const PvInterval height = enclose(arithmetic, z->info->op, pv_point(end),
                                      get_slot(arithmetic, z->arguments[1])->range.range);
    return pv_interval_div(pv_interval_sub(height, z->centre),
                           pv_interval_sub(pv_point(end), centre));
}

/* For odd n, the chord of x^n from c is flattest where it touches the graph, at -t c with
 * (n - 1) t^n + n t^(n - 1) = 1. This is a number from 0 to t. */
static double
find_touching_share(const PvSlopeArithmetic *arithmetic, double n)
{
    double t = 1;
    for (int i = 0; i < 24; i++) /* Newton's method, which falls to t from above */
        t -= (pow(t, n - 1) * ((n - 1) * t + n) - 1) / (n * (n - 1) * pow(t, n - 2) * (t + 1));
    t *= 1 - 0x1p-48;
    const PvInterval sum = pv_interval_mul(
        enclose(arithmetic, PV_OP_POWN, pv_point(t), pv_point(n - 1)),
        pv_interval_add(pv_interval_mul(pv_point(n - 1), pv_point(t)), pv_point(n)));
    return sum.hi <= 1 ? t : 0;
}

/* Across its inflection, the slope of an odd power is a convex function of the chord's far end. */
static PvInterval
enclose_odd_chords(const PvSlopeArithmetic *arithmetic, const Slot *z, PvInterval ends)
{
    const Slot *x = get_slot(arithmetic, z->arguments[0]);
    const PvInterval n = get_slot(arithmetic, z->arguments[1])->range.range;
    const PvInterval touch = pv_interval_mul(pv_point(find_touching_share(arithmetic, n.lo)),
                                             pv_point(pv_interval_abs(x->centre).lo));
    if ((x->centre.lo > 0 ? -x->range.range.lo : x->range.range.hi) <= touch.lo)
        return ends;
    const PvInterval flattest =
        pv_interval_mul(n, enclose(arithmetic, PV_OP_POWN, touch, pv_point(n.lo - 1)));
    return (PvInterval){flattest.lo, ends.hi};
}

/* Of a function of its first argument alone. The chords of a convex one steepen to the right. */
static PvInterval
enclose_chords(const PvSlopeArithmetic *arithmetic, const Slot *z)
{
    const PvInterval x = get_slot(arithmetic, z->arguments[0])->range.range;
    const PvInterval y = get_slot(arithmetic, z->arguments[1])->range.range;
    const Bend bend = find_bend(z->info->op, x, y, z->range.range);
    if (bend == BEND_UNKNOWN && !(z->info->op == PV_OP_POWN && y.lo >= 3 && fmod(y.lo, 2) == 1))
        return PV_ENTIRE;

    const PvInterval left = find_chord(arithmetic, z, x.lo);
    const PvInterval right = find_chord(arithmetic, z, x.hi);
    if (bend == BEND_UNKNOWN)
        return enclose_odd_chords(arithmetic, z, pv_interval_hull(left, right));
    return bend == BEND_CONVEX ? (PvInterval){left.lo, right.hi} : (PvInterval){right.lo, left.hi};
}

/* Of z by one of its arguments. */
static PvInterval
find_slope(const PvSlopeArithmetic *arithmetic, const Slot *z, guint argument)
{
    const Slot *x = get_slot(arithmetic, z->arguments[0]);
    const Slot *y = get_slot(arithmetic, z->arguments[1]);
    if (z->info->op == PV_OP_SQR)
        return pv_interval_add(x->range.range, x->centre);
    if (z->info->op == PV_OP_MUL && argument == 1)
        return x->centre;
    if (z->info->op == PV_OP_DIV && argument == 1)
        return pv_interval_neg(pv_interval_div(z->centre, y->range.range));

    const PvValue partial = get_slot(arithmetic, z->partials[argument])->range;
    const PvInterval tangents = partial.decoration != PV_PARTIAL ? partial.range : PV_ENTIRE;
    return z->partials[1] == NO_SLOT
               ? pv_interval_intersect(tangents, enclose_chords(arithmetic, z))
               : tangents;
}

static bool
run_forward(PvSlopeArithmetic *arithmetic)
{
    for (guint i = 0; i < arithmetic->slots->len && !pv_is_stopped(arithmetic->stop); i++) {
        Slot *z = get_slot(arithmetic, i);
        z->weight = pv_point(i == arithmetic->root);
        if (z->info->kind != PV_NODE_OPERATION || z->info->is_constant)
            continue;
        const Slot *x = get_slot(arithmetic, z->arguments[0]);
        const Slot *y = get_slot(arithmetic, z->arguments[1]);
        z->range = apply(arithmetic, z->info->op, x->range, y->range);
        if (z->is_of_function)
            z->centre = pv_interval_intersect(
                z->range.range, enclose(arithmetic, z->info->op, x->centre, y->centre));
    }
    return !pv_is_stopped(arithmetic->stop) &&
           get_slot(arithmetic, arithmetic->root)->range.decoration == PV_CONTINUOUS;
}

static bool
run_backward(PvSlopeArithmetic *arithmetic)
{
    for (guint i = arithmetic->slots->len; i-- > 0 && !pv_is_stopped(arithmetic->stop);) {
        const Slot *z = get_slot(arithmetic, i);
        if (!z->is_of_function || z->info->kind != PV_NODE_OPERATION)
            continue;
        for (guint argument = 0; argument < 2; argument++) {
            PvInterval *weight = &get_slot(arithmetic, z->arguments[argument])->weight;
            if (z->partials[argument] != NO_SLOT)
                *weight = pv_interval_add(
                    *weight, pv_interval_mul(z->weight, find_slope(arithmetic, z, argument)));
        }
    }
    return !pv_is_stopped(arithmetic->stop);
}

bool
pv_slope_arithmetic_run(PvSlopeArithmetic *arithmetic, const PvInterval *box,
                        const PvInterval *centre, PvInterval *value, PvInterval *slopes)
{
    const GArray *inputs = arithmetic->inputs;
    for (guint i = 0; i < inputs->len; i++) {
        Slot *input = get_slot(arithmetic, g_array_index(inputs, guint, i));
        input->range = (PvValue){box[i], PV_CONTINUOUS};
        input->centre = centre[i];
    }
    if (!run_forward(arithmetic) || !run_backward(arithmetic))
        return false;
    *value = get_slot(arithmetic, arithmetic->root)->centre;
    for (guint i = 0; i < inputs->len; i++)
        slopes[i] = get_slot(arithmetic, g_array_index(inputs, guint, i))->weight;
    return true;
}
