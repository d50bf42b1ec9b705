#include "core/expr/graph.h"

#include "core/expr/exact.h"
#include "core/interval/decimal.h"

typedef struct {
    PvNodeInfo info;
    PvNode node;
} Entry;

struct PvGraph {
    const PvGraph *base;
    PvNode first;       /* the nodes before it are the base's */
    GPtrArray *entries; /* Entry, by node */
    GHashTable *shared; /* the set of those that are no variables */
    mpq_t scratch;
};

static guint
hash_integer(mpz_srcptr integer)
{
    /* The remainder by a large prime depends on every digit. */
    return (guint)mpz_fdiv_ui(integer, 4294967291U);
}

static guint
hash_entry(gconstpointer key)
{
    const PvNodeInfo *info = &((const Entry *)key)->info;
    if (info->kind == PV_NODE_RATIONAL)
        return hash_integer(mpq_numref(info->rational)) * 2654435761U +
               hash_integer(mpq_denref(info->rational));
    return (info->arguments[0] * 2654435761U + info->arguments[1]) * 2246822519U + info->op;
}

static gboolean
entries_equal(gconstpointer first, gconstpointer second)
{
    const PvNodeInfo *a = &((const Entry *)first)->info;
    const PvNodeInfo *b = &((const Entry *)second)->info;
    if (a->kind != b->kind)
        return false;
    if (a->kind == PV_NODE_RATIONAL)
        return mpq_equal(a->rational, b->rational);
    return a->op == b->op && a->arguments[0] == b->arguments[0] &&
           a->arguments[1] == b->arguments[1];
}

static void
entry_free(Entry *entry)
{
    if (entry->info.rational != NULL)
        mpq_clear(entry->info.rational);
    g_free(entry->info.rational);
    g_free(entry);
}

PvGraph *
pv_graph_new(void)
{
    PvGraph *graph = g_new0(PvGraph, 1);
    graph->entries = g_ptr_array_new_with_free_func((GDestroyNotify)entry_free);
    graph->shared = g_hash_table_new(hash_entry, entries_equal);
    mpq_init(graph->scratch);
    return graph;
}

PvGraph *
pv_graph_new_extension(const PvGraph *base)
{
    PvGraph *graph = pv_graph_new();
    graph->base = base;
    graph->first = pv_graph_get_size(base);
    return graph;
}

void
pv_graph_free(PvGraph *graph)
{
    if (graph == NULL)
        return;
    g_hash_table_unref(graph->shared);
    g_ptr_array_unref(graph->entries);
    mpq_clear(graph->scratch);
    g_free(graph);
}

guint
pv_graph_get_size(const PvGraph *graph)
{
    return graph->first + graph->entries->len;
}

const PvNodeInfo *
pv_graph_get(const PvGraph *graph, PvNode node)
{
    while (node < graph->first)
        graph = graph->base;
    g_assert(node < pv_graph_get_size(graph));
    return &((const Entry *)g_ptr_array_index(graph->entries, node - graph->first))->info;
}

static PvNode
find(const PvGraph *graph, PvNodeInfo info)
{
    const Entry *entry = NULL;
    for (; graph != NULL && entry == NULL; graph = graph->base)
        entry = g_hash_table_lookup(graph->shared, &(Entry){.info = info});
    return entry != NULL ? entry->node : PV_NO_NODE;
}

static PvNode
add(PvGraph *graph, PvNodeInfo info)
{
    Entry *entry = g_new(Entry, 1);
    *entry = (Entry){info, pv_graph_get_size(graph)};
    g_ptr_array_add(graph->entries, entry);
    if (info.kind != PV_NODE_VARIABLE)
        g_hash_table_add(graph->shared, entry);
    return entry->node;
}

PvNode
pv_graph_add_variable(PvGraph *graph)
{
    return add(graph,
               (PvNodeInfo){.kind = PV_NODE_VARIABLE, .arguments = {PV_NO_NODE, PV_NO_NODE}});
}

void
pv_graph_make_whole(PvGraph *graph, PvNode variable)
{
    ((Entry *)g_ptr_array_index(graph->entries, variable - graph->first))->info.is_discrete = true;
}

/* The node of the rational in `scratch`. */
static PvNode
intern_scratch(PvGraph *graph)
{
    PvNodeInfo info = {
        .kind = PV_NODE_RATIONAL,
        .arguments = {PV_NO_NODE, PV_NO_NODE},
        .is_constant = true,
        .is_discrete = true,
        .rational = graph->scratch,
    };
    const PvNode known = find(graph, info);
    if (known != PV_NO_NODE)
        return known;

    info.rational = g_malloc(sizeof(mpq_t));
    mpq_init(info.rational);
    mpq_set(info.rational, graph->scratch);
    info.value = (PvValue){pv_interval_from_rational(info.rational), PV_CONTINUOUS};
    return add(graph, info);
}

PvNode
pv_graph_rational(PvGraph *graph, mpq_srcptr value)
{
    mpq_set(graph->scratch, value);
    return intern_scratch(graph);
}

bool
pv_graph_is_number(const PvGraph *graph, PvNode node, long value)
{
    mpq_srcptr rational = pv_graph_get(graph, node)->rational;
    return rational != NULL && mpq_cmp_si(rational, value, 1) == 0;
}

PvNode
pv_graph_integer(PvGraph *graph, long value)
{
    mpq_set_si(graph->scratch, value, 1);
    return intern_scratch(graph);
}

PvNode
pv_graph_pi(PvGraph *graph)
{
    return pv_graph_apply(graph, PV_OP_ACOS, pv_graph_integer(graph, -1), PV_NO_NODE);
}

PvNode
pv_graph_e(PvGraph *graph)
{
    return pv_graph_apply(graph, PV_OP_EXP, pv_graph_integer(graph, 1), PV_NO_NODE);
}

/* The exact value of op(x, y), or PV_NO_NODE. */
static PvNode
fold(PvGraph *graph, PvOp op, PvNode x, PvNode y)
{
    mpq_srcptr first = pv_graph_get(graph, x)->rational;
    mpq_srcptr second = y != PV_NO_NODE ? pv_graph_get(graph, y)->rational : NULL;
    if (first == NULL || (y != PV_NO_NODE && second == NULL))
        return PV_NO_NODE;
    return pv_exact_apply(op, first, second, graph->scratch) ? intern_scratch(graph) : PV_NO_NODE;
}

static bool
is_nonzero_fraction(const PvNodeInfo *info)
{
    return info->rational != NULL && mpq_sgn(info->rational) != 0;
}

/* For a defined constant that did not fold. Those of these functions at a rational are irrational:
 * roots by unique factorisation, and the rest by Lindemann's theorem. */
static bool
is_irrational(PvOp op, const PvNodeInfo *x, const PvNodeInfo *y)
{
    switch (op) {
    case PV_OP_NEG:
        return x->is_irrational;
    case PV_OP_ADD:
    case PV_OP_SUB:
    case PV_OP_MUL:
    case PV_OP_DIV:
        return (x->is_irrational && is_nonzero_fraction(y)) ||
               (is_nonzero_fraction(x) && y->is_irrational);
    case PV_OP_SQRT:
    case PV_OP_CBRT:
    case PV_OP_EXP:
    case PV_OP_LN:
    case PV_OP_SIN:
    case PV_OP_COS:
    case PV_OP_TAN:
    case PV_OP_ASIN:
    case PV_OP_ACOS:
    case PV_OP_ATAN:
        return x->rational != NULL && pv_exact_fits(x->rational);
    default:
        return false;
    }
}

static PvNode
intern_operation(PvGraph *graph, PvOp op, PvNode x, PvNode y)
{
    PvNodeInfo info = {.kind = PV_NODE_OPERATION, .op = op, .arguments = {x, y}};
    const PvNode known = find(graph, info);
    if (known != PV_NO_NODE)
        return known;

    const PvNodeInfo *first = pv_graph_get(graph, x);
    const PvNodeInfo *second = y != PV_NO_NODE ? pv_graph_get(graph, y) : first;
    info.is_constant = first->is_constant && second->is_constant;
    info.is_discrete = first->is_discrete && second->is_discrete;
    if (!info.is_constant)
        return add(graph, info);

    info.value = pv_operation_apply(op, first->value, second->value);
    if (info.value.decoration == PV_PARTIAL)
        return add(graph, info);
    if (info.value.range.lo == info.value.range.hi) {
        /* An enclosure that is one point, as for cos(0) or floor(pi), is an exact value too. */
        mpq_set_d(graph->scratch, info.value.range.lo);
        return intern_scratch(graph);
    }
    info.value.decoration = PV_CONTINUOUS; /* a constant does not jump, however roughly known */
    info.is_irrational = is_irrational(op, first, second);
    return add(graph, info);
}

PvNode
pv_graph_apply(PvGraph *graph, PvOp op, PvNode x, PvNode y)
{
    g_assert((y == PV_NO_NODE) == (pv_operation_get(op)->arity == 1));

    /* Folding a power goes by the typed rule, which the operations only implement in part. */
    const PvNode folded = op != PV_OP_POW ? fold(graph, op, x, y) : PV_NO_NODE;
    return folded != PV_NO_NODE ? folded : intern_operation(graph, op, x, y);
}

static bool
is_fraction(mpq_srcptr value, long numerator, unsigned long denominator)
{
    return mpq_cmp_si(value, numerator, denominator) == 0;
}

static PvNode
rational_power(PvGraph *graph, PvNode base, PvNode exponent)
{
    mpq_srcptr value = pv_graph_get(graph, exponent)->rational;
    mpz_srcptr numerator = mpq_numref(value);
    mpz_srcptr denominator = mpq_denref(value);

    if (is_fraction(value, 1, 1))
        return base;
    if (is_fraction(value, 2, 1))
        return pv_graph_apply(graph, PV_OP_SQR, base, PV_NO_NODE);
    if (is_fraction(value, 1, 2))
        return pv_graph_apply(graph, PV_OP_SQRT, base, PV_NO_NODE);
    if (is_fraction(value, 1, 3))
        return pv_graph_apply(graph, PV_OP_CBRT, base, PV_NO_NODE);
    if (mpz_cmp_ui(denominator, 1) == 0 && mpz_cmpabs_ui(numerator, PV_POWN_MAX) <= 0)
        return intern_operation(graph, PV_OP_POWN, base, exponent);
    if (mpz_even_p(denominator))
        return intern_operation(graph, PV_OP_POW, base, exponent);
    if (mpz_odd_p(numerator))
        return intern_operation(graph, PV_OP_POW_ODD, base, exponent);
    return intern_operation(graph, PV_OP_POW, pv_graph_apply(graph, PV_OP_ABS, base, PV_NO_NODE),
                            exponent);
}

static bool
is_e(const PvGraph *graph, PvNode node)
{
    const PvNodeInfo *info = pv_graph_get(graph, node);
    if (info->kind != PV_NODE_OPERATION || info->op != PV_OP_EXP)
        return false;
    mpq_srcptr argument = pv_graph_get(graph, info->arguments[0])->rational;
    return argument != NULL && is_fraction(argument, 1, 1);
}

PvNode
pv_graph_power(PvGraph *graph, PvNode base, PvNode exponent)
{
    const PvNode folded = fold(graph, PV_OP_POW, base, exponent);
    if (folded != PV_NO_NODE)
        return folded;
    if (is_e(graph, base))
        return pv_graph_apply(graph, PV_OP_EXP, exponent, PV_NO_NODE);

    const PvNodeInfo *info = pv_graph_get(graph, exponent);
    if (info->kind == PV_NODE_RATIONAL)
        return rational_power(graph, base, exponent);
    return intern_operation(graph,
                            info->is_discrete && !info->is_irrational ? PV_OP_POW_ANY : PV_OP_POW,
                            base, exponent);
}

static gint
compare_nodes(gconstpointer a, gconstpointer b)
{
    return (*(const PvNode *)a > *(const PvNode *)b) - (*(const PvNode *)a < *(const PvNode *)b);
}

static void
list_once(const PvGraph *graph, PvNode node, GHashTable *seen, GArray *nodes)
{
    const PvNodeInfo *info = node != PV_NO_NODE ? pv_graph_get(graph, node) : NULL;
    if (info != NULL && !info->is_constant && g_hash_table_add(seen, (gpointer)info))
        g_array_append_val(nodes, node);
}

GArray *
pv_graph_list_below(const PvGraph *graph, const PvNode *roots, guint count)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    GArray *nodes = g_array_new(false, false, sizeof(PvNode));
    for (guint i = 0; i < count; i++)
        list_once(graph, roots[i], seen, nodes);
    for (guint i = 0; i < nodes->len; i++) {
        const PvNodeInfo *info = pv_graph_get(graph, g_array_index(nodes, PvNode, i));
        list_once(graph, info->arguments[0], seen, nodes);
        list_once(graph, info->arguments[1], seen, nodes);
    }
    g_array_sort(nodes, compare_nodes);
    return nodes;
}

bool
pv_nodes_find(const GArray *nodes, PvNode node, guint *index)
{
    return g_array_binary_search((GArray *)nodes, &node, compare_nodes, index);
}
