#include "core/expr/square-free.h"

#include "core/expr/exact.h"

#define MOST_DEGREE 64
#define MOST_NODES 4096

/* In products of two coefficients. */
#define MOST_WORK 200000

typedef struct {
    guint length; /* the degree plus 1; 0 for the polynomial 0 */
    guint room;
    mpq_t coefficients[];
} Polynomial;

/* Once it has failed, the polynomials mean nothing. */
typedef struct {
    const atomic_bool *stop;
    guint work;
    bool has_failed;
    mpq_t product;
} Algebra;

static Polynomial *
polynomial_new(guint length)
{
    Polynomial *p = g_malloc(sizeof *p + length * sizeof(mpq_t));
    p->length = p->room = length;
    for (guint k = 0; k < length; k++)
        mpq_init(p->coefficients[k]);
    return p;
}

static void
polynomial_free(Polynomial *p)
{
    for (guint k = 0; k < p->room; k++)
        mpq_clear(p->coefficients[k]);
    g_free(p);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Polynomial, polynomial_free)

static Polynomial *
trim(Polynomial *p)
{
    while (p->length > 0 && mpq_sgn(p->coefficients[p->length - 1]) == 0)
        p->length--;
    return p;
}

static Polynomial *
monomial_new(long coefficient, guint degree)
{
    Polynomial *p = polynomial_new(degree + 1);
    mpq_set_si(p->coefficients[degree], coefficient, 1);
    return trim(p);
}

/* Adds factor x^shift p to `sum`, which is long enough. */
static void
add_multiple(Algebra *algebra, Polynomial *sum, mpq_srcptr factor, guint shift, const Polynomial *p)
{
    for (guint k = 0; k < p->length && mpq_sgn(factor) != 0 && !algebra->has_failed; k++) {
        mpq_ptr coefficient = sum->coefficients[k + shift];
        mpq_mul(algebra->product, factor, p->coefficients[k]);
        mpq_add(coefficient, coefficient, algebra->product);
        algebra->has_failed = !pv_exact_fits(coefficient) || ++algebra->work > MOST_WORK ||
                              pv_is_stopped(algebra->stop);
    }
}

/* x p + y q, for small whole x and y. */
static Polynomial *
combine(Algebra *algebra, long x, const Polynomial *p, long y, const Polynomial *q)
{
    Polynomial *sum = polynomial_new(MAX(p->length, q->length));
    g_autoptr(Polynomial) of_p = monomial_new(x, 0);
    g_autoptr(Polynomial) of_q = monomial_new(y, 0);
    add_multiple(algebra, sum, of_p->coefficients[0], 0, p);
    add_multiple(algebra, sum, of_q->coefficients[0], 0, q);
    return trim(sum);
}

static Polynomial *
multiply(Algebra *algebra, const Polynomial *p, const Polynomial *q)
{
    algebra->has_failed |= p->length + q->length > MOST_DEGREE + 2;
    Polynomial *product = polynomial_new(algebra->has_failed ? 0 : p->length + q->length);
    for (guint k = 0; k < p->length; k++)
        add_multiple(algebra, product, p->coefficients[k], k, q);
    return trim(product);
}

static Polynomial *
raise_to(Algebra *algebra, const Polynomial *base, mpq_srcptr exponent)
{
    algebra->has_failed |= mpq_sgn(exponent) < 0;
    Polynomial *power = monomial_new(1, 0);
    for (gulong k = 0; !algebra->has_failed && mpq_cmp_ui(exponent, k, 1) > 0; k++) {
        g_autoptr(Polynomial) lower = power;
        power = multiply(algebra, base, lower);
    }
    return power;
}

/* Returns the quotient, and leaves the remainder in `p`. The divisor is not 0. */
static Polynomial *
divide(Algebra *algebra, Polynomial *p, const Polynomial *divisor)
{
    Polynomial *quotient = polynomial_new(p->length + 1 - MIN(divisor->length, p->length + 1));
    for (guint k = quotient->length; k-- > 0;) {
        mpq_ptr factor = quotient->coefficients[k];
        mpq_div(factor, p->coefficients[k + divisor->length - 1],
                divisor->coefficients[divisor->length - 1]);
        mpq_neg(factor, factor);
        add_multiple(algebra, p, factor, k, divisor);
        mpq_neg(factor, factor);
    }
    trim(p);
    return quotient;
}

/* Takes both. Each divisor is made monic, which keeps the coefficients short. */
static Polynomial *
find_common_divisor(Algebra *algebra, Polynomial *p, Polynomial *q)
{
    while (q->length > 0 && !algebra->has_failed) {
        for (guint k = 0; k < q->length; k++)
            mpq_div(q->coefficients[k], q->coefficients[k], q->coefficients[q->length - 1]);
        polynomial_free(divide(algebra, p, q));
        Polynomial *remainder = p;
        p = q;
        q = remainder;
    }
    polynomial_free(q);
    return p;
}

static Polynomial *
differentiate(const Polynomial *p)
{
    Polynomial *slope = polynomial_new(p->length - 1);
    for (guint k = 1; k < p->length; k++) {
        mpq_set_ui(slope->coefficients[k - 1], k, 1);
        mpq_mul(slope->coefficients[k - 1], slope->coefficients[k - 1], p->coefficients[k]);
    }
    return slope;
}

/* The nodes below some terms, multiplied out in their order. */
typedef struct {
    const PvGraph *graph;
    GArray *nodes;
    GPtrArray *polynomials;
} Expansion;

static Polynomial *
dup_expanded(Algebra *algebra, const Expansion *expansion, PvNode node)
{
    guint index;
    if (pv_nodes_find(expansion->nodes, node, &index)) {
        const Polynomial *p = g_ptr_array_index(expansion->polynomials, index);
        return combine(algebra, 1, p, 0, p);
    }
    mpq_srcptr rational = pv_graph_get(expansion->graph, node)->rational;
    Polynomial *constant = polynomial_new(1);
    if (rational != NULL)
        mpq_set(constant->coefficients[0], rational);
    algebra->has_failed |= rational == NULL;
    return trim(constant);
}

static Polynomial *
expand(Algebra *algebra, const Expansion *expansion, const PvNodeInfo *info)
{
    if (info->kind == PV_NODE_VARIABLE)
        return monomial_new(1, 1);
    g_autoptr(Polynomial) x = dup_expanded(algebra, expansion, info->arguments[0]);
    g_autoptr(Polynomial) y = dup_expanded(algebra, expansion, pv_node_info_get_last(info));
    mpq_srcptr number = pv_graph_get(expansion->graph, pv_node_info_get_last(info))->rational;

    if (info->op == PV_OP_NEG)
        return combine(algebra, -1, x, 0, y);
    if (info->op == PV_OP_ADD || info->op == PV_OP_SUB)
        return combine(algebra, 1, x, info->op == PV_OP_ADD ? 1 : -1, y);
    if (info->op == PV_OP_MUL || info->op == PV_OP_SQR)
        return multiply(algebra, x, y);
    if (info->op == PV_OP_POWN && number != NULL)
        return raise_to(algebra, x, number);
    if (info->op == PV_OP_DIV && y->length == 1)
        return divide(algebra, x, y);
    algebra->has_failed = true;
    return polynomial_new(0);
}

static Polynomial *
find_divisor_of_terms(Algebra *algebra, const PvGraph *graph, const GArray *terms)
{
    g_autoptr(GArray) nodes =
        pv_graph_list_below(graph, &g_array_index(terms, PvNode, 0), terms->len);
    g_autoptr(GPtrArray) polynomials =
        g_ptr_array_new_with_free_func((GDestroyNotify)polynomial_free);
    const Expansion expansion = {graph, nodes, polynomials};
    algebra->has_failed |= nodes->len > MOST_NODES;
    for (guint i = 0; i < nodes->len && !algebra->has_failed; i++)
        g_ptr_array_add(polynomials, expand(algebra, &expansion,
                                            pv_graph_get(graph, g_array_index(nodes, PvNode, i))));

    Polynomial *divisor = polynomial_new(0);
    for (guint i = 0; i < terms->len && !algebra->has_failed; i++)
        divisor = find_common_divisor(
            algebra, divisor, dup_expanded(algebra, &expansion, g_array_index(terms, PvNode, i)));
    return divisor;
}

/* By Horner's scheme. */
static PvNode
add_to_graph(PvGraph *graph, const Polynomial *p, PvNode variable)
{
    PvNode node = pv_graph_rational(graph, p->coefficients[p->length - 1]);
    for (guint k = p->length - 1; k-- > 0;)
        node = pv_graph_apply(graph, PV_OP_ADD, pv_graph_apply(graph, PV_OP_MUL, node, variable),
                              pv_graph_rational(graph, p->coefficients[k]));
    return node;
}

PvNode
pv_graph_make_square_free(PvGraph *graph, const GArray *terms, PvNode variable,
                          const atomic_bool *stop)
{
    Algebra algebra = {.stop = stop};
    mpq_init(algebra.product);
    g_autoptr(Polynomial) divisor = find_divisor_of_terms(&algebra, graph, terms);
    PvNode node = PV_NO_NODE;
    if (divisor->length > 0 && !algebra.has_failed) {
        g_autoptr(Polynomial) repeated = find_common_divisor(
            &algebra, combine(&algebra, 1, divisor, 0, divisor), differentiate(divisor));
        g_autoptr(Polynomial) simple =
            algebra.has_failed ? NULL : divide(&algebra, divisor, repeated);
        if (!algebra.has_failed && (terms->len > 1 || repeated->length > 1))
            node = add_to_graph(graph, simple, variable);
    }
    mpq_clear(algebra.product);
    return node;
}
