#include "core/contract/atoms.h"

/* Both bound recursions. Chains that were read link by link are higher than the reading is deep. */
#define MOST_DEPTH 400
#define MOST_HEIGHT 1000
#define MOST_FACTORS 24

/* Shared sums are written out, up to so many visits for each node, and so many more. */
#define VISITS_A_NODE 16
#define SPARE_VISITS 100000

typedef struct {
    PvAtoms *atoms;
    PvNode zero;
    PvNode one;
    GHashTable *numbers; /* of atoms, by the GBytes of their parts */
    GHashTable *scaled;  /* PvAddend, by PvNode */
    gint64 visits;       /* left; below 0, it has failed */
    guint depth;
} Reader;

/* A node times a constant. */
typedef struct {
    PvNode node;
    PvNode factor;
} Multiple;

static const PvNodeInfo *
get_info(const Reader *reader, PvNode node)
{
    return pv_graph_get(reader->atoms->graph, node);
}

static PvNode
fold(const Reader *reader, PvOp op, PvNode x, PvNode y)
{
    if (op == PV_OP_MUL && (x == reader->one || y == reader->one))
        return x == reader->one ? y : x;
    return pv_graph_apply(reader->atoms->graph, op, x, y);
}

static guint32
measure_height(const PvAtoms *atoms, const PvAtomInfo *info)
{
    const PvAtomInfo *all = (const PvAtomInfo *)atoms->atoms->data;
    guint32 below = MAX(all[info->x].height, all[info->y].height);
    for (guint i = 0; info->sum.addends != NULL && i < info->sum.addends->len; i++)
        below = MAX(below, all[pv_addends_get(info->sum.addends, i)->atom].height);
    return below + 1;
}

/* Takes the addends. */
static guint32
intern(Reader *reader, PvAtomInfo info)
{
    const guint32 head[] = {info.kind, info.op, info.x, info.y, info.degree, info.sum.constant};
    GByteArray *parts = g_byte_array_append(g_byte_array_new(), (const guint8 *)head, sizeof head);
    if (info.sum.addends != NULL)
        g_byte_array_append(parts, (const guint8 *)info.sum.addends->data,
                            info.sum.addends->len * (guint)sizeof(PvAddend));
    g_autoptr(GBytes) key = g_byte_array_free_to_bytes(parts);
    gpointer known;
    if (g_hash_table_lookup_extended(reader->numbers, key, NULL, &known)) {
        g_clear_pointer(&info.sum.addends, g_array_unref);
        return GPOINTER_TO_UINT(known);
    }
    info.height = measure_height(reader->atoms, &info);
    if (info.height > MOST_HEIGHT)
        reader->visits = -1;
    g_hash_table_insert(reader->numbers, g_steal_pointer(&key),
                        GUINT_TO_POINTER(reader->atoms->atoms->len));
    g_array_append_val(reader->atoms->atoms, info);
    return reader->atoms->atoms->len - 1;
}

static gint
compare_addends(const PvAddend *a, const PvAddend *b)
{
    return (a->atom > b->atom) - (a->atom < b->atom);
}

void
pv_atoms_tidy(PvAtoms *atoms, GArray *addends)
{
    g_array_sort(addends, (GCompareFunc)compare_addends);
    guint kept = 0;
    for (guint i = 0; i < addends->len;) {
        PvAddend joined = *pv_addends_get(addends, i++);
        for (; i < addends->len && pv_addends_get(addends, i)->atom == joined.atom; i++)
            joined.factor = pv_graph_apply(atoms->graph, PV_OP_ADD, joined.factor,
                                           pv_addends_get(addends, i)->factor);
        if (!pv_interval_is_zero(pv_atoms_get_value(atoms, joined.factor)))
            *pv_addends_get(addends, kept++) = joined;
    }
    g_array_set_size(addends, kept);
}

static PvAddend read_scaled(Reader *reader, PvNode node);

/* Puts the parts of a sum, a negation or a constant multiple on the stack; false for others. */
static bool
open_up(const Reader *reader, Multiple multiple, GArray *stack)
{
    const PvNodeInfo info = *get_info(reader, multiple.node);
    if (info.kind != PV_NODE_OPERATION)
        return false;
    const PvNode x = info.arguments[0];
    const PvNode y = info.arguments[1];
    const PvNode factor = multiple.factor;
    Multiple last;
    if (info.op == PV_OP_ADD)
        last = (Multiple){y, factor};
    else if (info.op == PV_OP_SUB || info.op == PV_OP_NEG)
        last =
            (Multiple){pv_node_info_get_last(&info), fold(reader, PV_OP_NEG, factor, PV_NO_NODE)};
    else if ((info.op == PV_OP_MUL || info.op == PV_OP_DIV) && get_info(reader, y)->is_constant)
        last = (Multiple){x, fold(reader, info.op, factor, y)};
    else if (info.op == PV_OP_MUL && get_info(reader, x)->is_constant)
        last = (Multiple){y, fold(reader, PV_OP_MUL, factor, x)};
    else
        return false;
    g_array_append_val(stack, last);
    if (info.op == PV_OP_ADD || info.op == PV_OP_SUB)
        g_array_append_val(stack, ((Multiple){x, factor}));
    return true;
}

static PvAtomSum
read_sum(Reader *reader, const Multiple *multiples, guint count)
{
    PvAtomSum sum = {g_array_new(false, false, sizeof(PvAddend)), reader->zero};
    g_autoptr(GArray) stack = g_array_new(false, false, sizeof(Multiple));
    g_array_append_vals(stack, multiples, count);
    while (stack->len > 0 && --reader->visits >= 0) {
        const Multiple next = g_array_index(stack, Multiple, stack->len - 1);
        g_array_set_size(stack, stack->len - 1);
        if (get_info(reader, next.node)->is_constant) {
            sum.constant = fold(reader, PV_OP_ADD, sum.constant,
                                fold(reader, PV_OP_MUL, next.factor, next.node));
        } else if (!open_up(reader, next, stack)) {
            PvAddend addend = read_scaled(reader, next.node);
            addend.factor = fold(reader, PV_OP_MUL, addend.factor, next.factor);
            g_array_append_val(sum.addends, addend);
        }
    }
    pv_atoms_tidy(reader->atoms, sum.addends);
    return sum;
}

/* Takes the sum. */
static PvAddend
intern_sum(Reader *reader, PvAtomSum sum)
{
    if (sum.addends->len == 1 && sum.constant == reader->zero) {
        g_autoptr(GArray) addends = sum.addends;
        return *pv_addends_get(addends, 0);
    }
    const PvGateKind kind = sum.addends->len > 0 ? PV_GATE_SUM : PV_GATE_CONSTANT;
    return (PvAddend){intern(reader, (PvAtomInfo){kind, .sum = sum}), reader->one};
}

static guint32
read_atom(Reader *reader, PvNode node)
{
    const PvAddend scaled = read_scaled(reader, node);
    if (scaled.factor == reader->one)
        return scaled.atom;
    const PvAtomSum sum = {g_array_new(false, false, sizeof(PvAddend)), reader->zero};
    g_array_append_val(sum.addends, scaled);
    return intern(reader, (PvAtomInfo){PV_GATE_SUM, .sum = sum});
}

static guint32
raise_atom(Reader *reader, guint32 atom, guint degree)
{
    if (degree % 2 == 0)
        return intern(reader,
                      (PvAtomInfo){PV_GATE_SQUARE, .x = raise_atom(reader, atom, degree / 2)});
    return degree == 1
               ? atom
               : intern(reader, (PvAtomInfo){PV_GATE_ODD_POWER, .x = atom, .degree = degree});
}

static void
add_factors(Reader *reader, PvNode node, guint depth, GArray *factors, PvNode *constant)
{
    const PvNodeInfo info = *get_info(reader, node);
    if (info.is_constant) {
        *constant = fold(reader, PV_OP_MUL, *constant, node);
    } else if (info.kind == PV_NODE_OPERATION && info.op == PV_OP_MUL &&
               depth + factors->len < MOST_FACTORS) {
        add_factors(reader, info.arguments[0], depth + 1, factors, constant);
        add_factors(reader, info.arguments[1], depth + 1, factors, constant);
    } else {
        const PvAddend factor = read_scaled(reader, node);
        *constant = fold(reader, PV_OP_MUL, *constant, factor.factor);
        g_array_append_val(factors, factor);
    }
}

static PvAddend
read_product(Reader *reader, PvNode node)
{
    PvAddend product = {0, reader->one};
    g_autoptr(GArray) factors = g_array_new(false, false, sizeof(PvAddend));
    add_factors(reader, node, 0, factors, &product.factor);
    g_array_sort(factors, (GCompareFunc)compare_addends);
    for (guint first = 0, end = 0; first < factors->len; first = end) {
        const guint32 atom = pv_addends_get(factors, first)->atom;
        while (end < factors->len && pv_addends_get(factors, end)->atom == atom)
            end++;
        const guint32 power = raise_atom(reader, atom, end - first);
        product.atom =
            first == 0
                ? power
                : intern(reader, (PvAtomInfo){PV_GATE_PRODUCT, .x = product.atom, .y = power});
    }
    return product;
}

static guint32
read_power(Reader *reader, PvNode base, int exponent)
{
    if (exponent == 0)
        return read_atom(reader, reader->one);
    const guint32 power = raise_atom(reader, read_atom(reader, base), (guint)ABS(exponent));
    return exponent > 0 ? power
                        : intern(reader, (PvAtomInfo){PV_GATE_QUOTIENT, PV_OP_DIV,
                                                      read_atom(reader, reader->one), .y = power});
}

static PvAddend
read_operation(Reader *reader, PvNode node)
{
    const PvNodeInfo info = *get_info(reader, node);
    const PvNode x = info.arguments[0];
    const PvNode y = pv_node_info_get_last(&info);
    g_autoptr(GArray) parts = g_array_new(false, false, sizeof(Multiple));
    if (info.is_constant || open_up(reader, (Multiple){node, reader->one}, parts))
        return intern_sum(reader, read_sum(reader, &(Multiple){node, reader->one}, 1));
    if (info.op == PV_OP_MUL)
        return read_product(reader, node);

    if (info.op == PV_OP_POWN || info.op == PV_OP_SQR)
        return (PvAddend){
            read_power(reader, x,
                       info.op == PV_OP_SQR ? 2 : (int)get_info(reader, y)->value.range.lo),
            reader->one};
    const guint32 first = read_atom(reader, x);
    const PvGateKind kind = info.op == PV_OP_DIV ? PV_GATE_QUOTIENT : PV_GATE_OTHER;
    return (PvAddend){intern(reader, (PvAtomInfo){kind, info.op, first, .y = read_atom(reader, y)}),
                      reader->one};
}

static PvAddend
read_scaled(Reader *reader, PvNode node)
{
    const PvAddend *known = g_hash_table_lookup(reader->scaled, GUINT_TO_POINTER(node));
    if (known != NULL)
        return *known;
    if (reader->depth == MOST_DEPTH)
        reader->visits = -1;
    if (reader->visits < 0)
        return (PvAddend){0, reader->one};
    reader->depth++;
    const PvAddend scaled = read_operation(reader, node);
    reader->depth--;
    g_hash_table_insert(reader->scaled, GUINT_TO_POINTER(node), g_memdup2(&scaled, sizeof scaled));
    return scaled;
}

static bool
read_rows(Reader *reader, const PvFormula *formula)
{
    if (formula->kind == PV_FORMULA_AND) {
        for (guint i = 0; i < formula->parts->len; i++)
            if (!read_rows(reader, pv_formula_get_part(formula, i)))
                return false;
        return true;
    }
    if (formula->kind != PV_FORMULA_COMPARE ||
        (formula->comparison != PV_EQUAL && formula->comparison != PV_LESS_EQUAL))
        return false;
    const Multiple sides[] = {{formula->right, pv_graph_integer(reader->atoms->graph, -1)},
                              {formula->left, reader->one}};
    const PvAtomRow row = {read_sum(reader, sides, 2), formula->comparison == PV_EQUAL};
    g_array_append_val(reader->atoms->rows, row);
    return reader->visits >= 0 && row.sum.addends->len > 0;
}

static void
atom_clear(PvAtomInfo *info)
{
    g_clear_pointer(&info->sum.addends, g_array_unref);
}

static void
row_clear(PvAtomRow *row)
{
    g_array_unref(row->sum.addends);
}

PvAtoms *
pv_atoms_new(const PvGraph *graph, const PvFormula *formula, const GArray *inputs)
{
    g_autoptr(PvAtoms) atoms = g_new(PvAtoms, 1);
    *atoms = (PvAtoms){pv_graph_new_extension(graph), inputs->len,
                       g_array_new(false, true, sizeof(PvAtomInfo)),
                       g_array_new(false, false, sizeof(PvAtomRow))};
    g_array_set_clear_func(atoms->atoms, (GDestroyNotify)atom_clear);
    g_array_set_clear_func(atoms->rows, (GDestroyNotify)row_clear);
    g_array_set_size(atoms->atoms, inputs->len);

    g_autoptr(GHashTable) numbers =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    g_autoptr(GHashTable) scaled = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    Reader reader = {.atoms = atoms,
                     .zero = pv_graph_integer(atoms->graph, 0),
                     .one = pv_graph_integer(atoms->graph, 1),
                     .numbers = numbers,
                     .scaled = scaled,
                     .visits = SPARE_VISITS + VISITS_A_NODE * (gint64)pv_graph_get_size(graph)};
    for (guint axis = 0; axis < inputs->len; axis++)
        g_hash_table_insert(scaled, GUINT_TO_POINTER(g_array_index(inputs, PvNode, axis)),
                            g_memdup2(&(PvAddend){axis, reader.one}, sizeof(PvAddend)));
    return read_rows(&reader, formula) ? g_steal_pointer(&atoms) : NULL;
}

void
pv_atoms_free(PvAtoms *atoms)
{
    g_array_unref(atoms->atoms);
    g_array_unref(atoms->rows);
    pv_graph_free(atoms->graph);
    g_free(atoms);
}
