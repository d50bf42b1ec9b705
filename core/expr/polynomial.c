#include "core/expr/polynomial.h"

#define MOST_DEGREE 61
#define MOST_PRODUCTS 4096 /* of terms, in one product of polynomials */
#define MOST_WORK 1000000  /* terms, in all */
#define MOST_NEW_NODES 100000

typedef struct {
    PvNode coefficient;
    guint16 degree;
    guint16 factors[MOST_DEGREE]; /* indices of variables, ascending, with repeats */
} Term;

/* Terms in lexical order of their factors, so that a constant one comes first. None is ever
 * dropped: a coefficient of 0 still carries the domain of whatever it is multiplied by. */
typedef GArray Polynomial;

typedef struct Expansion Expansion;
struct Expansion {
    PvGraph *graph;
    GArray *nodes;      /* below the root */
    Polynomial **parts; /* for each of them, until its last use */
    guint *uses;
    PvNode *symbols; /* what each index of a variable is written as */
    gsize work;
    guint most_nodes;
    /* What becomes of an operation that is no polynomial in its arguments. */
    Polynomial *(*expand_other)(Expansion *expansion, PvNode node, const Polynomial *x,
                                const Polynomial *y);
};

static const Term *
get_term(const Polynomial *p, guint index)
{
    return &g_array_index(p, Term, index);
}

static PvNode
add_nodes(PvGraph *graph, PvNode x, PvNode y)
{
    if (pv_graph_is_number(graph, x, 0) || pv_graph_is_number(graph, y, 0))
        return pv_graph_is_number(graph, x, 0) ? y : x;
    return pv_graph_apply(graph, PV_OP_ADD, x, y);
}

static PvNode
multiply_nodes(PvGraph *graph, PvNode x, PvNode y)
{
    if (pv_graph_is_number(graph, x, 1) || pv_graph_is_number(graph, y, 1))
        return pv_graph_is_number(graph, x, 1) ? y : x;
    return pv_graph_apply(graph, PV_OP_MUL, x, y);
}

static int
compare_terms(const Term *a, const Term *b)
{
    for (guint i = 0; i < MIN(a->degree, b->degree); i++)
        if (a->factors[i] != b->factors[i])
            return a->factors[i] - b->factors[i];
    return a->degree - b->degree;
}

static void
add_term(Expansion *expansion, Polynomial *p, const Term *term)
{
    guint at = 0;
    for (guint end = p->len; at < end;) {
        const guint middle = (at + end) / 2;
        if (compare_terms(get_term(p, middle), term) < 0)
            at = middle + 1;
        else
            end = middle;
    }
    expansion->work++;
    if (at == p->len || compare_terms(get_term(p, at), term) != 0) {
        g_array_insert_vals(p, at, term, 1);
        return;
    }
    PvNode *coefficient = &g_array_index(p, Term, at).coefficient;
    *coefficient = add_nodes(expansion->graph, *coefficient, term->coefficient);
}

static Polynomial *
polynomial_new(PvNode constant)
{
    return g_array_append_vals(g_array_new(false, false, sizeof(Term)),
                               &(Term){.coefficient = constant}, 1);
}

/* sum += factor p, without the first `skipped` terms of p. */
static Polynomial *
add_multiple(Expansion *expansion, Polynomial *sum, PvNode factor, const Polynomial *p,
             guint skipped)
{
    for (guint i = skipped; i < p->len; i++) {
        Term term = *get_term(p, i);
        term.coefficient = multiply_nodes(expansion->graph, factor, term.coefficient);
        add_term(expansion, sum, &term);
    }
    return sum;
}

static guint
get_degree(const Polynomial *p)
{
    guint degree = 0;
    for (guint i = 0; i < p->len; i++)
        degree = MAX(degree, get_term(p, i)->degree);
    return degree;
}

/* NULL where it would be too large. */
static Polynomial *
multiply(Expansion *expansion, const Polynomial *p, const Polynomial *q)
{
    if (get_degree(p) + get_degree(q) > MOST_DEGREE || (gsize)p->len * q->len > MOST_PRODUCTS)
        return NULL;
    Polynomial *product = g_array_new(false, false, sizeof(Term));
    for (guint n = 0; n < p->len * q->len; n++) {
        const Term *a = get_term(p, n / q->len);
        const Term *b = get_term(q, n % q->len);
        Term term = {.coefficient =
                         multiply_nodes(expansion->graph, a->coefficient, b->coefficient)};
        for (guint i = 0, j = 0; i < a->degree || j < b->degree;)
            term.factors[term.degree++] =
                j == b->degree || (i < a->degree && a->factors[i] < b->factors[j])
                    ? a->factors[i++]
                    : b->factors[j++];
        add_term(expansion, product, &term);
    }
    return product;
}

static Polynomial *
raise_to(Expansion *expansion, const Polynomial *p, double exponent)
{
    if (exponent < 1 || get_degree(p) == 0)
        return NULL;
    Polynomial *power = g_array_copy((GArray *)p);
    for (guint done = 1; done < exponent && power != NULL; done++) {
        g_autoptr(GArray) lower = power;
        power = multiply(expansion, lower, p);
    }
    return power;
}

/* NULL where the operation gives no polynomial. */
static Polynomial *
expand_operation(Expansion *expansion, const PvNodeInfo *info, const Polynomial *x,
                 const Polynomial *y)
{
    PvGraph *graph = expansion->graph;
    const PvNodeInfo *last = pv_graph_get(graph, pv_node_info_get_last(info));
    const PvNode zero = pv_graph_integer(graph, 0);
    const PvNode sign = pv_graph_integer(graph, info->op == PV_OP_ADD ? 1 : -1);
    switch (info->op) {
    case PV_OP_NEG:
        return add_multiple(expansion, polynomial_new(zero), sign, x, 0);
    case PV_OP_ADD:
    case PV_OP_SUB:
        expansion->work += x->len / 8;
        return add_multiple(expansion, g_array_copy((GArray *)x), sign, y, 0);
    case PV_OP_MUL:
        return multiply(expansion, x, y);
    case PV_OP_SQR:
        return raise_to(expansion, x, 2);
    case PV_OP_POWN:
        return raise_to(expansion, x, last->value.range.lo);
    case PV_OP_DIV:
        if (!last->is_constant)
            return NULL;
        return add_multiple(
            expansion, polynomial_new(zero),
            pv_graph_apply(graph, PV_OP_DIV, pv_graph_integer(graph, 1), info->arguments[1]), x, 0);
    default:
        return NULL;
    }
}

static Polynomial *
take_argument(Expansion *expansion, PvNode node)
{
    guint at;
    if (!pv_nodes_find(expansion->nodes, node, &at))
        return polynomial_new(node);
    return --expansion->uses[at] > 0 ? g_array_ref(expansion->parts[at])
                                     : g_steal_pointer(&expansion->parts[at]);
}

static Expansion
expansion_make(PvGraph *graph, PvNode root, guint variables)
{
    Expansion expansion = {.graph = graph,
                           .nodes = pv_graph_list_below(graph, &root, 1),
                           .symbols = g_new(PvNode, variables),
                           .most_nodes = pv_graph_get_size(graph) + MOST_NEW_NODES};
    expansion.parts = g_new0(Polynomial *, expansion.nodes->len);
    expansion.uses = g_new0(guint, expansion.nodes->len);
    for (guint i = 0, at; i < expansion.nodes->len; i++) {
        const PvNodeInfo *info = pv_graph_get(graph, g_array_index(expansion.nodes, PvNode, i));
        if (pv_nodes_find(expansion.nodes, info->arguments[0], &at))
            expansion.uses[at]++;
        if (pv_nodes_find(expansion.nodes, pv_node_info_get_last(info), &at))
            expansion.uses[at]++;
    }
    return expansion;
}

static void
expansion_clear(Expansion *expansion)
{
    for (guint i = 0; i < expansion->nodes->len; i++)
        g_clear_pointer(&expansion->parts[i], g_array_unref);
    g_array_unref(expansion->nodes);
    g_free(expansion->parts);
    g_free(expansion->uses);
    g_free(expansion->symbols);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Expansion, expansion_clear)

/* Lets a variable be `constant` + `symbol`. */
static void
set_variable(Expansion *expansion, guint index, PvNode variable, PvNode constant, PvNode symbol)
{
    guint at;
    expansion->symbols[index] = symbol;
    if (index > G_MAXUINT16 || !pv_nodes_find(expansion->nodes, variable, &at))
        return;
    const Term linear = {pv_graph_integer(expansion->graph, 1), 1, {(guint16)index}};
    expansion->parts[at] = g_array_append_val(polynomial_new(constant), linear);
}

/* That of the root, borrowed; NULL where the work is too much. Every polynomial has a constant
 * term. */
static const Polynomial *
expand(Expansion *expansion)
{
    for (guint i = 0; i < expansion->nodes->len; i++) {
        const PvNode node = g_array_index(expansion->nodes, PvNode, i);
        const PvNodeInfo *info = pv_graph_get(expansion->graph, node);
        if (expansion->work > MOST_WORK ||
            pv_graph_get_size(expansion->graph) > expansion->most_nodes)
            return NULL;
        if (info->kind == PV_NODE_VARIABLE) {
            if (expansion->parts[i] == NULL)
                expansion->parts[i] = polynomial_new(node);
            continue;
        }
        g_autoptr(GArray) x = take_argument(expansion, info->arguments[0]);
        g_autoptr(GArray) y = take_argument(expansion, pv_node_info_get_last(info));
        expansion->parts[i] = expand_operation(expansion, info, x, y);
        if (expansion->parts[i] == NULL)
            expansion->parts[i] = expansion->expand_other(expansion, node, x, y);
    }
    return expansion->parts[expansion->nodes->len - 1];
}

/* Of `count` terms that share their first `depth` factors, and without those. */
static PvNode
nest(const Expansion *expansion, const Term *terms, guint count, guint depth)
{
    PvGraph *graph = expansion->graph;
    PvNode sum = pv_graph_integer(graph, 0);
    for (guint first = 0, end = 1; first < count; first = end++) {
        if (terms[first].degree == depth) {
            sum = terms[first].coefficient;
            continue;
        }
        const guint factor = terms[first].factors[depth];
        while (end < count && terms[end].factors[depth] == factor)
            end++;
        const PvNode inner = nest(expansion, terms + first, end - first, depth + 1);
        if (!pv_graph_is_number(graph, inner, 0))
            sum = add_nodes(graph, sum, multiply_nodes(graph, expansion->symbols[factor], inner));
    }
    return sum;
}

static PvNode
write_nested(const Expansion *expansion, const Polynomial *p)
{
    return nest(expansion, get_term(p, 0), p->len, 0);
}

static PvNode
apply_again(PvGraph *graph, const PvNodeInfo *info, PvNode x, PvNode y)
{
    return pv_graph_apply(graph, info->op, x, info->arguments[1] != PV_NO_NODE ? y : PV_NO_NODE);
}

static Polynomial *
make_coefficient(Expansion *expansion, PvNode node, const Polynomial *x, const Polynomial *y)
{
    return polynomial_new(apply_again(expansion->graph, pv_graph_get(expansion->graph, node),
                                      write_nested(expansion, x), write_nested(expansion, y)));
}

PvNode
pv_graph_write_horner(PvGraph *graph, PvNode node, const GArray *variables)
{
    if (pv_graph_get(graph, node)->is_constant)
        return node;
    g_auto(Expansion) expansion = expansion_make(graph, node, variables->len);
    expansion.expand_other = make_coefficient;
    for (guint i = 0; i < variables->len; i++) {
        const PvNode variable = g_array_index(variables, PvNode, i);
        set_variable(&expansion, i, variable, pv_graph_integer(graph, 0), variable);
    }
    const Polynomial *whole = expand(&expansion);
    return whole != NULL ? write_nested(&expansion, whole) : PV_NO_NODE;
}

/* The constant term of each polynomial is its value at the centre, and the rest its change. */
static Polynomial *
linearise(Expansion *expansion, PvNode node, const Polynomial *x, const Polynomial *y)
{
    PvGraph *graph = expansion->graph;
    const PvNodeInfo *info = pv_graph_get(graph, node);
    const PvNode centre =
        apply_again(graph, info, get_term(x, 0)->coefficient, get_term(y, 0)->coefficient);
    Polynomial *z = polynomial_new(centre);

    if (info->op == PV_OP_DIV) {
        g_autoptr(GArray) numerator =
            add_multiple(expansion, g_array_copy((GArray *)x),
                         pv_graph_apply(graph, PV_OP_NEG, centre, PV_NO_NODE), y, 1);
        return add_multiple(expansion, z, pv_graph_differentiate_step(graph, node, 0), numerator,
                            1);
    }
    if (x->len > 1)
        add_multiple(expansion, z, pv_graph_differentiate_step(graph, node, 0), x, 1);
    if (y->len > 1 && info->arguments[1] != PV_NO_NODE)
        add_multiple(expansion, z, pv_graph_differentiate_step(graph, node, 1), y, 1);
    return z;
}

/* With powers, since an even one of an offset keeps its sign. */
static PvNode
write_term(const Expansion *expansion, const Term *term)
{
    PvGraph *graph = expansion->graph;
    PvNode product = term->coefficient;
    for (guint first = 0, end = 1; first < term->degree; first = end++) {
        while (end < term->degree && term->factors[end] == term->factors[first])
            end++;
        product = multiply_nodes(graph, product,
                                 pv_graph_power(graph, expansion->symbols[term->factors[first]],
                                                pv_graph_integer(graph, end - first)));
    }
    return product;
}

PvNode
pv_graph_write_centred(PvGraph *graph, PvNode node, const GArray *centrings)
{
    if (pv_graph_get(graph, node)->is_constant)
        return node;
    g_auto(Expansion) expansion = expansion_make(graph, node, centrings->len);
    expansion.expand_other = linearise;
    for (guint i = 0; i < centrings->len; i++) {
        const PvCentring centring = g_array_index(centrings, PvCentring, i);
        set_variable(&expansion, i, centring.variable, centring.centre, centring.offset);
    }
    const Polynomial *whole = expand(&expansion);
    if (whole == NULL)
        return PV_NO_NODE;

    /* The small terms first, so that the value at the centre is rounded once. */
    PvNode sum = pv_graph_integer(graph, 0);
    for (guint i = whole->len; i-- > 0;)
        sum = add_nodes(graph, sum, write_term(&expansion, get_term(whole, i)));
    return sum;
}
