#include "core/expr/tape.h"

/* A register takes a kilobyte in every evaluator. */
#define MAX_PINNED 256
#define NO_REGISTER G_MAXUINT32
#define PAGE_SLOTS 128

typedef struct {
    guint32 uses; /* still to come */
    guint32 location;
} Slot;

typedef struct {
    const PvGraph *graph;
    PvTape *tape;
    PvRegisterUse register_use;
    Slot **pages; /* by node, made as needed: a graph may be far larger than what one tape needs */
    GArray *vacant;  /* registers */
    GArray *pending; /* nodes; a stack, since a long sum is a deep graph */
} Compiler;

static Slot *
get_slot(Compiler *compiler, PvNode node)
{
    Slot **page = &compiler->pages[node / PAGE_SLOTS];
    if (*page == NULL) {
        *page = g_new(Slot, PAGE_SLOTS);
        for (guint i = 0; i < PAGE_SLOTS; i++)
            (*page)[i] = (Slot){0, NO_REGISTER};
    }
    return &(*page)[node % PAGE_SLOTS];
}

static guint32
pop(GArray *stack)
{
    const guint32 top = g_array_index(stack, guint32, stack->len - 1);
    g_array_set_size(stack, stack->len - 1);
    return top;
}

/* Counts the uses of every node below `root`, and pins the first constants. */
static void
count_uses(Compiler *compiler, PvNode root)
{
    PvTape *tape = compiler->tape;
    g_array_append_val(compiler->pending, root);
    while (compiler->pending->len > 0) {
        const PvNode node = pop(compiler->pending);
        const PvNodeInfo *info = pv_graph_get(compiler->graph, node);
        Slot *slot = get_slot(compiler, node);
        if (slot->uses++ > 0 || slot->location != NO_REGISTER)
            continue;

        g_assert(info->kind != PV_NODE_VARIABLE);
        if (!info->is_constant) {
            const PvNode arguments[] = {info->arguments[0], pv_node_info_get_last(info)};
            g_array_append_vals(compiler->pending, arguments, 2);
        } else if (tape->pinned < MAX_PINNED && compiler->register_use == PV_REUSE_REGISTERS) {
            slot->location = tape->register_count++;
            g_array_append_val(tape->constants, info->value);
            tape->pinned++;
        }
    }
}

static guint32
take_register(Compiler *compiler)
{
    return compiler->vacant->len > 0 ? pop(compiler->vacant) : compiler->tape->register_count++;
}

/* Returns the node's register, and vacates it after the last use. A loaded constant gives its
 * register up at once, since loading it again costs less than keeping thousands. */
static guint32
use(Compiler *compiler, PvNode node, bool is_needed_again)
{
    Slot *slot = get_slot(compiler, node);
    const guint32 location = slot->location;
    if (compiler->register_use == PV_KEEP_EVERY_VALUE)
        return location;
    const bool is_loaded = pv_graph_get(compiler->graph, node)->is_constant && !is_needed_again;
    if ((--slot->uses == 0 || is_loaded) &&
        location >= compiler->tape->input_count + compiler->tape->pinned) {
        g_array_append_val(compiler->vacant, location);
        slot->location = NO_REGISTER;
    }
    return location;
}

/* The first of two nodes to be in no register yet, constants last; or PV_NO_NODE. */
static PvNode
find_missing(Compiler *compiler, PvNode x, PvNode y)
{
    const bool has_x = get_slot(compiler, x)->location != NO_REGISTER;
    const bool has_y = get_slot(compiler, y)->location != NO_REGISTER;
    if (!has_x && (has_y || !pv_graph_get(compiler->graph, x)->is_constant))
        return x;
    return has_y ? PV_NO_NODE : y;
}

/* The node's arguments are in registers. */
static void
emit(Compiler *compiler, PvNode node)
{
    const PvNodeInfo *info = pv_graph_get(compiler->graph, node);
    PvInstruction instruction = {
        .is_load = info->is_constant, .op = info->op, .node = node, .out = take_register(compiler)};
    if (instruction.is_load) {
        instruction.x = compiler->tape->constants->len;
        g_array_append_val(compiler->tape->constants, info->value);
    } else {
        instruction.x =
            use(compiler, info->arguments[0], info->arguments[0] == pv_node_info_get_last(info));
        instruction.y = use(compiler, pv_node_info_get_last(info), false);
    }
    get_slot(compiler, node)->location = instruction.out;
    g_array_append_val(compiler->tape->instructions, instruction);
}

static void
compute(Compiler *compiler, PvNode root)
{
    GArray *pending = compiler->pending;
    g_array_append_val(pending, root);
    while (pending->len > 0) {
        const PvNodeInfo *info =
            pv_graph_get(compiler->graph, g_array_index(pending, PvNode, pending->len - 1));
        const PvNode missing = info->is_constant ? PV_NO_NODE
                                                 : find_missing(compiler, info->arguments[0],
                                                                pv_node_info_get_last(info));
        if (missing != PV_NO_NODE)
            g_array_append_val(pending, missing);
        else
            emit(compiler, pop(pending));
    }
}

static void
add_stage(Compiler *compiler, PvTerms terms)
{
    for (PvNode missing; (missing = find_missing(compiler, terms.left, terms.right)) != PV_NO_NODE;)
        compute(compiler, missing);

    PvStage stage = {.end = compiler->tape->instructions->len};
    stage.left = use(compiler, terms.left, terms.left == terms.right);
    stage.right = use(compiler, terms.right, false);
    g_array_append_val(compiler->tape->stages, stage);
}

PvTape *
pv_tape_new(const PvGraph *graph, const GArray *inputs, const GArray *terms,
            PvRegisterUse register_use)
{
    PvTape *tape = g_new0(PvTape, 1);
    tape->instructions = g_array_new(false, false, sizeof(PvInstruction));
    tape->stages = g_array_new(false, false, sizeof(PvStage));
    tape->constants = g_array_new(false, false, sizeof(PvValue));
    tape->input_count = inputs->len;

    const guint page_count = pv_graph_get_size(graph) / PAGE_SLOTS + 1;
    g_autofree Slot **pages = g_new0(Slot *, page_count);
    g_autoptr(GArray) vacant = g_array_new(false, false, sizeof(guint32));
    g_autoptr(GArray) pending = g_array_new(false, false, sizeof(PvNode));
    Compiler compiler = {graph, tape, register_use, pages, vacant, pending};

    for (guint i = 0; i < inputs->len; i++)
        get_slot(&compiler, g_array_index(inputs, PvNode, i))->location = tape->register_count++;
    for (guint i = 0; i < terms->len; i++) {
        count_uses(&compiler, g_array_index(terms, PvTerms, i).left);
        count_uses(&compiler, g_array_index(terms, PvTerms, i).right);
    }
    for (guint i = 0; i < terms->len; i++)
        add_stage(&compiler, g_array_index(terms, PvTerms, i));
    for (guint i = 0; i < page_count; i++)
        g_free(pages[i]);
    return tape;
}

void
pv_tape_free(PvTape *tape)
{
    if (tape == NULL)
        return;
    g_array_unref(tape->instructions);
    g_array_unref(tape->stages);
    g_array_unref(tape->constants);
    g_free(tape);
}

double
pv_tape_estimate_cost(const PvTape *tape)
{
    static const double costs[PV_N_OPS] = {
        [PV_OP_NEG] = 1,   [PV_OP_ADD] = 1,  [PV_OP_SUB] = 1,   [PV_OP_ABS] = 1,  [PV_OP_MIN] = 1,
        [PV_OP_MAX] = 1,   [PV_OP_SIGN] = 1, [PV_OP_FLOOR] = 1, [PV_OP_CEIL] = 1, [PV_OP_SQR] = 1.5,
        [PV_OP_MUL] = 2.5, [PV_OP_POWN] = 4, [PV_OP_DIV] = 8,   [PV_OP_SQRT] = 8,
    };
    const double elementary = 35;

    double cost = 0;
    for (guint i = 0; i < tape->instructions->len; i++) {
        const PvInstruction *step = &g_array_index(tape->instructions, PvInstruction, i);
        cost += step->is_load ? 1 : costs[step->op] > 0 ? costs[step->op] : elementary;
    }
    return cost;
}

gsize
pv_tape_get_size(const PvTape *tape)
{
    return tape != NULL ? tape->instructions->len * (sizeof(PvInstruction) + 2 * sizeof(PvNodeInfo))
                        : 0;
}
