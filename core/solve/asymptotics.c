#include "core/solve/asymptotics.h"

#include "core/expr/derivative.h"
#include "core/solve/germ.h"

#define HIGHEST_ZERO 8

/* Each subexpression whose zero is examined has a series of its own, so only so many are. */
#define MOST_EXAMINED 256

typedef struct {
    PvNode node;
    const PvNodeInfo *info;
    bool is_uncertain;
    PvIntegrand *series; /* NULL until it is needed */
    PvGerm germ;         /* constant, for an uncertain constant */
    PvValue at_end;
} Term;

struct PvAsymptotics {
    const PvProblem *problem;
    const atomic_bool *stop;
    PvGraph *graph;
    PvNode variable;
    PvNode root;
    GArray *nodes; /* PvNode, of `terms` */
    Term *terms;
    guint examined;
};

/* The piece from a finite end. */
typedef struct {
    const PvLimit *end;
    PvInterval hull;
    PvInterval step;     /* h */
    PvExactPoint *exact; /* NULL where the end is not known exactly */
} Approach;

#define F(op, x) pv_graph_apply(graph, PV_OP_##op, x, PV_NO_NODE)
#define F2(op, x, y) pv_graph_apply(graph, PV_OP_##op, x, y)

/* The same function on the same domain, in the operations that germs follow. */
static PvNode
spell_out(PvGraph *graph, PvOp op, PvNode x, PvNode y)
{
    switch (op) {
    case PV_OP_TAN:
        return F2(DIV, F(SIN, x), F(COS, x));
    case PV_OP_COT:
        return F2(DIV, F(COS, x), F(SIN, x));
    case PV_OP_SINH:
        return F2(DIV, F2(SUB, F(EXP, x), F(EXP, F(NEG, x))), pv_graph_integer(graph, 2));
    case PV_OP_COSH:
        return F2(DIV, F2(ADD, F(EXP, x), F(EXP, F(NEG, x))), pv_graph_integer(graph, 2));
    case PV_OP_ATANH:
        return F2(DIV,
                  F2(SUB, F(LN, F2(ADD, pv_graph_integer(graph, 1), x)),
                     F(LN, F2(SUB, pv_graph_integer(graph, 1), x))),
                  pv_graph_integer(graph, 2));
    case PV_OP_LOG2:
    case PV_OP_LOG10:
        return F2(DIV, F(LN, x), F(LN, pv_graph_integer(graph, op == PV_OP_LOG2 ? 2 : 10)));
    default:
        return pv_graph_apply(graph, op, x, y);
    }
}

static Term
get_term(const PvAsymptotics *self, PvNode node)
{
    guint index;
    if (pv_nodes_find(self->nodes, node, &index))
        return self->terms[index];
    const PvValue value = pv_graph_get(self->graph, node)->value;
    return (Term){.germ = pv_germ_from_value(value), .at_end = value};
}

PvAsymptotics *
pv_asymptotics_new(const PvProblem *problem, const atomic_bool *stop)
{
    PvAsymptotics *self = g_new0(PvAsymptotics, 1);
    self->problem = problem;
    self->stop = stop;
    self->graph = pv_graph_new_extension(problem->graph);
    self->variable = pv_problem_get_variable(problem, 0)->node;
    self->root = pv_graph_rewrite(self->graph, problem->terms[0].node, NULL, spell_out);
    self->nodes = pv_graph_list_below(self->graph, &self->root, 1);
    self->terms = g_new0(Term, self->nodes->len);
    for (guint i = 0; i < self->nodes->len; i++) {
        self->terms[i].node = g_array_index(self->nodes, PvNode, i);
        self->terms[i].info = pv_graph_get(self->graph, self->terms[i].node);
    }

    const GPtrArray *parameters = problem->uncertain;
    for (guint i = 0, at; i < parameters->len; i++) {
        const PvVariable *parameter = g_ptr_array_index(parameters, i);
        if (!pv_nodes_find(self->nodes, parameter->node, &at))
            continue;
        self->terms[at].is_uncertain = true;
        self->terms[at].at_end = (PvValue){pv_variable_get_hull(parameter), PV_CONTINUOUS};
        self->terms[at].germ = pv_germ_from_value(self->terms[at].at_end);
    }
    return self;
}

void
pv_asymptotics_free(PvAsymptotics *asymptotics)
{
    if (asymptotics == NULL)
        return;
    for (guint i = 0; i < asymptotics->nodes->len; i++)
        pv_integrand_free(asymptotics->terms[i].series);
    g_free(asymptotics->terms);
    g_array_unref(asymptotics->nodes);
    pv_graph_free(asymptotics->graph);
    g_free(asymptotics);
}

static bool
vanishes_at_end(const Term *term, const Approach *approach)
{
    if (term->at_end.decoration == PV_PARTIAL || !pv_interval_contains(term->at_end.range, 0))
        return false;
    return pv_interval_is_zero(term->at_end.range) ||
           (approach->exact != NULL && !term->is_uncertain &&
            pv_interval_is_zero(pv_exact_point_enclose(approach->exact, term->node)));
}

/* With the first k coefficients 0 at the end, the term is coefficient k, somewhere on the piece,
 * times (h s)^k. */
static void
examine_zero(PvAsymptotics *self, Term *term, const Approach *approach)
{
    if (term->series == NULL && self->examined == MOST_EXAMINED)
        return;
    if (term->series == NULL) {
        term->series =
            pv_integrand_new(self->problem, self->graph, term->node, HIGHEST_ZERO, self->stop);
        self->examined++;
    }
    PvInterval at_end[HIGHEST_ZERO + 1];
    PvInterval over[HIGHEST_ZERO + 1];
    const guint on_piece = pv_integrand_expand(term->series, approach->hull, 1, HIGHEST_ZERO, over);
    const guint known =
        pv_integrand_expand(term->series, approach->end->at, 1, HIGHEST_ZERO, at_end);
    const guint count = MIN(on_piece, known);
    if (count < 2)
        return;

    guint k = 1;
    PvInterval power = approach->step;
    for (; k + 1 < count && pv_interval_is_zero(at_end[k]); k++)
        power = pv_interval_mul(power, approach->step);
    const PvInterval range = term->germ.range;
    term->germ = pv_germ_from_power(pv_interval_mul(over[k], power), k);
    term->germ.range = pv_interval_intersect(term->germ.range, range);
}

/* `approach` is NULL towards infinity. */
static PvGerm
evaluate(PvAsymptotics *self, PvGerm x, const Approach *approach)
{
    for (guint i = 0; i < self->nodes->len; i++) {
        Term *term = &self->terms[i];
        if (pv_is_stopped(self->stop))
            return pv_germ_from_value((PvValue){PV_ENTIRE, PV_PARTIAL});
        if (term->node == self->variable) {
            term->germ = x;
            term->at_end =
                (PvValue){approach != NULL ? approach->end->at : PV_EMPTY, PV_CONTINUOUS};
        } else if (term->info->kind == PV_NODE_OPERATION) {
            const Term first = get_term(self, term->info->arguments[0]);
            const Term last = get_term(self, pv_node_info_get_last(term->info));
            term->is_uncertain = first.is_uncertain || last.is_uncertain;
            term->germ = pv_germ_apply(term->info->op, &first.germ, &last.germ);
            term->at_end = pv_operation_apply(term->info->op, first.at_end, last.at_end);
        }
        if (approach != NULL && pv_interval_contains(term->germ.factor, 0) &&
            vanishes_at_end(term, approach))
            examine_zero(self, term, approach);
    }
    return get_term(self, self->root).germ;
}

/* `stretch` is |dx/ds|. */
static PvEndBound
integrate(PvGerm integrand, PvGerm stretch)
{
    PvEndBound bound = {.range = integrand.range, .is_defined = integrand.is_defined};
    const PvGerm product = pv_germ_apply(PV_OP_MUL, &integrand, &stretch);
    bound.value = pv_germ_integrate(&product, &bound.diverges);
    return bound;
}

PvEndBound
pv_asymptotics_bound(PvAsymptotics *asymptotics, const PvLimit *ends, guint side)
{
    if (isinf(ends[side].at.lo)) {
        const PvInterval start = ends[1 - side].at;
        if (side == 1 ? start.lo <= 0 : start.hi >= 0)
            return (PvEndBound){.value = PV_ENTIRE, .range = PV_ENTIRE};
        return integrate(evaluate(asymptotics, pv_germ_from_power(start, -1), NULL),
                         pv_germ_from_power(pv_interval_abs(start), -2));
    }

    const PvInterval length = pv_limits_get_length(ends);
    g_autoptr(PvExactPoint) exact = pv_exact_point_new(asymptotics->graph);
    const Approach approach = {
        .end = &ends[side],
        .hull = pv_limits_get_hull(ends),
        .step = side == 0 ? length : pv_interval_neg(length),
        .exact = pv_limit_set_exactly(&ends[side], exact, asymptotics->variable) ? exact : NULL,
    };
    const PvGerm x = pv_interval_is_zero(ends[side].at)
                         ? pv_germ_from_power(approach.step, 1)
                         : pv_germ_from_value((PvValue){approach.hull, PV_CONTINUOUS});
    return integrate(evaluate(asymptotics, x, &approach), pv_germ_from_power(length, 0));
}
