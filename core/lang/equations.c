#include "core/lang/equations.h"

#include <glib/gi18n.h>

#include "core/expr/isolate.h"
#include "core/lang/bounds.h"

static PvNode
refuse_term(PvBuilder *builder, const PvSyntax *syntax, const char *message)
{
    pv_report_message(builder->report, syntax->span, message);
    return PV_NO_NODE;
}

PvNode
pv_build_sample(PvBuilder *builder, const PvSyntax *syntax)
{
    PvSample sample = {syntax, pv_build_term(builder, syntax->first), PV_NO_NODE, PV_NO_NODE};
    if (sample.time == PV_NO_NODE)
        return PV_NO_NODE;
    const PvVariable *function = pv_builder_get_variable(builder, syntax->symbol, syntax->span);
    if (function == NULL)
        return PV_NO_NODE;
    sample.function = function->node;
    for (guint i = 0; i < builder->samples->len; i++) {
        const PvSample *known = &g_array_index(builder->samples, PvSample, i);
        if (known->function == sample.function && known->time == sample.time)
            return known->node;
    }
    if (builder->samples->len == 4 * PV_MAX_STATES)
        return refuse_term(builder, syntax, _("There are too many values of unknown functions."));
    sample.node = pv_graph_add_variable(builder->graph);
    g_array_append_val(builder->samples, sample);
    return sample.node;
}

PvNode
pv_build_integral(PvBuilder *builder, const PvSyntax *syntax)
{
    const PvSyntax *from = syntax->first;
    if (builder->is_in_integral)
        return refuse_term(
            builder, syntax,
            _("An integral cannot stand in another. Give the inner one an equation of "
              "its own, as in 'u(t) = integral(s in 0..t: y(s))'."));
    if (builder->integrals->len == PV_MAX_STATES)
        return refuse_term(builder, syntax, _("There are too many integrals. Join some of them."));
    if (builder->past == PV_NO_NODE)
        builder->past = pv_graph_add_variable(builder->graph);
    PvAccumulation integral = {.syntax = syntax};
    integral.from =
        pv_build_constant(builder, from, NC_("subject", "The lower limit of an integral"));
    integral.to = integral.from != PV_NO_NODE ? pv_build_term(builder, from->next) : PV_NO_NODE;
    if (integral.to == PV_NO_NODE)
        return PV_NO_NODE;

    g_array_append_val(builder->locals, builder->past);
    builder->is_in_integral = true;
    integral.kernel = pv_build_term(builder, from->next->next);
    builder->is_in_integral = false;
    g_array_set_size(builder->locals, builder->locals->len - 1);
    if (integral.kernel == PV_NO_NODE)
        return PV_NO_NODE;
    integral.node = pv_graph_add_variable(builder->graph);
    g_array_append_val(builder->integrals, integral);
    return integral.node;
}

GArray *
pv_equation_list_nodes(const PvGraph *graph, const PvEquation *equation)
{
    const PvNode sides[] = {equation->left, equation->right};
    return pv_graph_list_below(graph, sides, equation->set != NULL ? 1 : 2);
}

GArray *
pv_equations_list_nodes(const PvGraph *graph, const GArray *list)
{
    g_autoptr(GArray) sides = g_array_new(FALSE, FALSE, sizeof(PvNode));
    for (guint i = 0; i < list->len; i++) {
        const PvEquation *equation = &g_array_index(list, PvEquation, i);
        if (!equation->is_used)
            g_array_append_vals(sides, (PvNode[]){equation->left, equation->right},
                                equation->set != NULL ? 1 : 2);
    }
    return pv_graph_list_below(graph, (const PvNode *)sides->data, sides->len);
}

guint
pv_equation_count_open(const PvGraph *graph, const PvEquation *equation, const GArray *unknowns)
{
    g_autoptr(GArray) nodes = pv_equation_list_nodes(graph, equation);
    guint count = 0;
    for (guint i = 0, index; i < unknowns->len; i++) {
        const PvBinding *unknown = &g_array_index(unknowns, PvBinding, i);
        count += unknown->value == PV_NO_NODE && pv_nodes_find(nodes, unknown->variable, &index);
    }
    return count;
}

void
pv_equation_substitute(PvGraph *graph, PvEquation *equation, const GArray *bindings)
{
    g_autoptr(GArray) known = g_array_new(FALSE, FALSE, sizeof(PvBinding));
    for (guint i = 0; i < bindings->len; i++) {
        if (g_array_index(bindings, PvBinding, i).value != PV_NO_NODE)
            g_array_append_vals(known, &g_array_index(bindings, PvBinding, i), 1);
    }
    equation->left = pv_graph_substitute(graph, equation->left, known);
    if (equation->set == NULL)
        equation->right = pv_graph_substitute(graph, equation->right, known);
}

static void
substitute_back(PvGraph *graph, GArray *unknowns, PvBinding binding)
{
    g_autoptr(GArray) solved = g_array_new(FALSE, FALSE, sizeof(PvBinding));
    g_array_append_val(solved, binding);
    for (guint i = 0; i < unknowns->len; i++) {
        PvBinding *other = &g_array_index(unknowns, PvBinding, i);
        if (other->value != PV_NO_NODE && pv_graph_mentions(graph, other->value, binding.variable))
            other->value = pv_graph_substitute(graph, other->value, solved);
    }
}

/* To divide by a constant loses no point of the domain, so such a pivot is the better one. */
static int
rate_pivot(const PvGraph *graph, const PvEquation *equation, PvNode variable, PvNode factor)
{
    const PvNodeInfo *info = pv_graph_get(graph, factor);
    if (info->rational != NULL && mpq_sgn(info->rational) == 0)
        return 0;
    return 1 + info->is_constant + (equation->left == variable);
}

PvSolved
pv_equation_solve(PvEquations *equations, PvEquation *equation, GArray *unknowns, guint *index)
{
    PvGraph *graph = equations->graph;
    pv_equation_substitute(graph, equation, unknowns);
    g_autoptr(GArray) nodes = pv_equation_list_nodes(graph, equation);
    PvSolved outcome = PV_SOLVED_NOTHING;
    PvAffine best = {PV_NO_NODE, PV_NO_NODE};
    int best_rate = 0;
    guint open = 0;
    for (guint i = 0, at; i < unknowns->len; i++) {
        const PvNode variable = g_array_index(unknowns, PvBinding, i).variable;
        PvAffine sides;
        if (!pv_nodes_find(nodes, variable, &at))
            continue;
        open++;
        if (!pv_graph_isolate(graph, equation->left, equation->right, variable, &sides)) {
            outcome = PV_SOLVED_NONLINEAR;
            *index = best_rate > 0 ? *index : i;
        } else if (rate_pivot(graph, equation, variable, sides.factor) > best_rate) {
            best_rate = rate_pivot(graph, equation, variable, sides.factor);
            best = sides;
            *index = i;
        }
    }
    if (best_rate == 0)
        return outcome;
    const PvNode rest = best.rest != PV_NO_NODE ? best.rest : pv_graph_integer(graph, 0);
    PvBinding *unknown = &g_array_index(unknowns, PvBinding, *index);
    const PvBinding solved = {unknown->variable,
                              pv_graph_combine(graph, PV_OP_DIV, rest, best.factor)};
    if (equations->is_coupled)
        substitute_back(graph, unknowns, solved);
    *unknown = solved;
    equations->is_coupled |= open > 1;
    equation->is_used = true;
    return PV_SOLVED;
}

PvState *
pv_equations_find_state(const PvEquations *equations, PvNode node)
{
    const GPtrArray *states = equations->dynamics->states;
    for (guint i = 0; i < states->len; i++) {
        PvState *state = g_ptr_array_index(states, i);
        if (state->node == node)
            return state;
    }
    return NULL;
}

bool
pv_equations_get_range(const PvEquations *equations, const PvEquation *membership, PvPiece *range)
{
    const char *const what = NC_("subject", "An end of this interval");
    const PvSyntax *lower = membership->set->first;
    if (!pv_builder_check_constant(equations->builder, lower, membership->ends.lo, what) ||
        !pv_builder_check_constant(equations->builder, lower->next, membership->ends.hi, what))
        return false;
    *range = pv_piece_between(equations->graph, membership->ends.lo, membership->ends.hi);
    return true;
}

bool
pv_equations_set_origin(PvEquations *equations, PvNode origin, PvSpan span)
{
    PvDynamics *dynamics = equations->dynamics;
    const PvPiece *domain = &dynamics->domain;
    const PvInterval time = pv_graph_get(equations->graph, origin)->value.range;
    dynamics->origin = origin;
    /* One that binary64 cannot tell from an end would leave a way of no length to go. */
    return origin == domain->ends[0] || origin == domain->ends[1] ||
           (domain->inner.lo < time.lo && time.hi < domain->inner.hi) ||
           pv_report(equations->report, span,
                     "This time is not proved to lie inside the domain of '%s'. Widen the domain, "
                     "or write the time just as an end of it is written.",
                     dynamics->time_name);
}
