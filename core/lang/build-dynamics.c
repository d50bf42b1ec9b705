#include "core/lang/build-dynamics.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/expr/isolate.h"
#include "core/lang/bounds.h"
#include "core/lang/equations.h"

static bool
build_membership(PvBuilder *builder, PvEquation *equation)
{
    if (equation->set->kind == PV_SYNTAX_INTERVAL &&
        !pv_build_ends(builder, equation->set, NULL, &equation->ends))
        return false;
    return (equation->ends.lo != PV_NO_NODE && equation->ends.hi != PV_NO_NODE) ||
           pv_report(builder->report, equation->set->span,
                     "This must be one interval with finite ends, such as [0, 1].");
}

static bool
build_relation(PvBuilder *builder, const PvSyntax *syntax, GArray *relations)
{
    if (syntax->kind == PV_SYNTAX_AND) {
        for (const PvSyntax *part = syntax->first; part != NULL; part = part->next) {
            if (!build_relation(builder, part, relations))
                return false;
        }
        return true;
    }
    const bool is_membership = syntax->kind == PV_SYNTAX_MEMBERSHIP;
    const PvSyntax *last = syntax->first;
    for (; last->next != NULL; last = last->next) {
        if (!is_membership && last->next->joint != PV_TOKEN_EQUAL)
            break;
    }
    if (!is_membership && (syntax->kind != PV_SYNTAX_CHAIN || last->next != NULL))
        return pv_report(builder->report, syntax->span,
                         "A differential equation and its conditions are written with '=' or 'in', "
                         "as in 'y(0) = 1' or 'y(0) in [0.9, 1.1]'.");
    PvEquation equation = {.span = syntax->span, .ends = {PV_NO_NODE, PV_NO_NODE}};
    equation.set = is_membership ? last : NULL;
    equation.right = is_membership ? PV_NO_NODE : pv_build_term(builder, last);
    if (is_membership ? !build_membership(builder, &equation) : equation.right == PV_NO_NODE)
        return false;
    for (const PvSyntax *part = syntax->first; part != last; part = part->next) {
        equation.left = pv_build_term(builder, part);
        if (equation.left == PV_NO_NODE)
            return false;
        if (relations->len == 4 * PV_MAX_STATES)
            return pv_report_as(builder->report, PV_TEXT_ERROR_LIMIT, syntax->span,
                                "A system has at most %d states.", PV_MAX_STATES);
        g_array_append_val(relations, equation);
    }
    return true;
}

static bool
add_parameter(PvEquations *equations, const PvVariable *variable)
{
    if (!variable->has_domain)
        return pv_report(equations->report, variable->span,
                         "'%s' has no value. Add 'let %s = 1', or '%s in [1, 2]' for all values in "
                         "a range, or an equation %s' = ...",
                         variable->name, variable->name, variable->name, variable->name);
    if (!pv_interval_is_bounded(pv_variable_get_hull(variable)))
        return pv_report(equations->report, variable->span,
                         "A parameter of a differential equation needs finite bounds.");
    if (equations->dynamics->parameters->len == PV_MAX_STATES)
        return pv_report_as(equations->report, PV_TEXT_ERROR_LIMIT, variable->span,
                            "A system has at most %d parameters.", PV_MAX_STATES);
    PvVariable *copy = g_memdup2(variable, sizeof *variable);
    copy->name = g_strdup(variable->name);
    copy->pieces = g_array_copy(variable->pieces);
    g_ptr_array_add(equations->dynamics->parameters, copy);
    return true;
}

static bool
add_parameters(PvEquations *equations)
{
    const PvBuilder *builder = equations->builder;
    const GPtrArray *const lists[] = {builder->variables, builder->uncertain};
    for (gsize list = 0; list < G_N_ELEMENTS(lists); list++) {
        for (guint i = 0; i < lists[list]->len; i++) {
            const PvVariable *variable = g_ptr_array_index(lists[list], i);
            if (variable->node != equations->dynamics->time &&
                !pv_builder_is_unknown(builder, variable) && !add_parameter(equations, variable))
                return false;
        }
    }
    return true;
}

/* PvBinding: y for each y(time). */
static GArray *
bind_samples(const PvBuilder *builder, PvNode time)
{
    GArray *bindings = g_array_new(FALSE, FALSE, sizeof(PvBinding));
    for (guint i = 0; i < builder->samples->len; i++) {
        const PvSample *sample = &g_array_index(builder->samples, PvSample, i);
        if (sample->time == time)
            g_array_append_vals(bindings, &(PvBinding){sample->node, sample->function}, 1);
    }
    return bindings;
}

static bool
check_samples(const PvEquations *equations)
{
    PvBuilder *builder = equations->builder;
    for (guint i = 0; i < builder->samples->len; i++) {
        const PvSample *sample = &g_array_index(builder->samples, PvSample, i);
        const char *name = sample->syntax->symbol->name;
        if (pv_graph_get(equations->graph, sample->time)->is_constant) {
            if (!pv_builder_check_constant(builder, sample->syntax->first, sample->time,
                                           NC_("subject", "The time of a condition")))
                return false;
        } else if (sample->time != equations->dynamics->time && sample->time != builder->past) {
            return pv_report(equations->report, sample->syntax->span,
                             "%s can be taken at %s or at a fixed time only. For a product, write "
                             "%s*(...).",
                             name, equations->dynamics->time_name, name);
        }
    }
    return true;
}

/* The first value at a fixed time among `nodes`, or NULL. */
static const PvSample *
find_fixed_sample(const PvEquations *equations, const GArray *nodes)
{
    const GArray *samples = equations->builder->samples;
    for (guint i = 0; i < samples->len; i++) {
        const PvSample *sample = &g_array_index(samples, PvSample, i);
        if (pv_graph_get(equations->graph, sample->time)->is_constant &&
            pv_nodes_find(nodes, sample->node, NULL))
            return sample;
    }
    return NULL;
}

static bool
mentions_unknown(const PvEquations *equations, const GArray *nodes)
{
    const PvBuilder *builder = equations->builder;
    for (guint i = 0; i < builder->variables->len; i++) {
        const PvVariable *variable = g_ptr_array_index(builder->variables, i);
        if (pv_nodes_find(nodes, variable->node, NULL) && pv_builder_is_unknown(builder, variable))
            return true;
    }
    return false;
}

static bool
sort_relation(PvEquations *equations, const PvEquation *relation)
{
    g_autoptr(GArray) nodes = pv_equation_list_nodes(equations->graph, relation);
    const PvSample *fixed = find_fixed_sample(equations, nodes);
    const bool is_law = mentions_unknown(equations, nodes);
    if (fixed != NULL && (is_law || pv_nodes_find(nodes, equations->dynamics->time, NULL)))
        return pv_report(equations->report, relation->span,
                         "This mixes the fixed value %s with what varies in time. In a condition "
                         "give each function its time; for a product, write %s*(...).",
                         pv_report_excerpt(equations->report, fixed->syntax->span).text,
                         fixed->syntax->symbol->name);
    if (fixed == NULL && !is_law)
        return pv_report(equations->report, relation->span,
                         "This says nothing of an unknown function. Give a parameter its value "
                         "with 'let'.");
    GArray *sort = !is_law                 ? equations->conditions
                   : relation->set != NULL ? equations->trials
                                           : equations->laws;
    g_array_append_vals(sort, relation, 1);
    return true;
}

static bool
settle_integrals(PvEquations *equations, const GArray *at_present)
{
    const PvBuilder *builder = equations->builder;
    PvDynamics *dynamics = equations->dynamics;
    g_autoptr(GArray) in_past = bind_samples(builder, builder->past);
    dynamics->past = builder->past;
    for (guint i = 0; i < builder->integrals->len; i++) {
        PvAccumulation *integral = &g_array_index(builder->integrals, PvAccumulation, i);
        const PvSyntax *from = integral->syntax->first;
        if (integral->to != dynamics->time || (i > 0 && integral->from != dynamics->origin))
            return pv_report(equations->report, pv_span_join(from->span, from->next->span),
                             "All integrals run from one start up to the time, as in '0..%s'.",
                             dynamics->time_name);
        const PvNode kernel = pv_graph_substitute(equations->graph, integral->kernel, at_present);
        g_autoptr(GArray) nodes = pv_graph_list_below(equations->graph, &kernel, 1);
        if (mentions_unknown(equations, nodes) || find_fixed_sample(equations, nodes) != NULL)
            return pv_report(equations->report, from->next->next->span,
                             "In this integral each unknown is taken at '%s', as in 'y(%s)'.",
                             integral->syntax->symbol->name, integral->syntax->symbol->name);
        integral->kernel = pv_graph_substitute(equations->graph, integral->kernel, in_past);
        if (!pv_equations_set_origin(equations, integral->from, from->span))
            return false;
    }
    return builder->integrals->len == 0 || equations->conditions->len == 0 ||
           pv_report(equations->report, g_array_index(equations->conditions, PvEquation, 0).span,
                     "An integral equation already gives its start value. Take this out.");
}

static bool
settle_trial(PvEquations *equations, const PvEquation *trial)
{
    PvState *state = pv_equations_find_state(equations, trial->left);
    const PvNode edges[] = {trial->ends.lo, trial->ends.hi};
    g_autoptr(GArray) nodes = pv_graph_list_below(equations->graph, edges, 2);
    bool is_in_time = true;
    for (guint i = 0; i < nodes->len; i++) {
        const PvNode node = g_array_index(nodes, PvNode, i);
        is_in_time &= node == equations->dynamics->time ||
                      pv_graph_get(equations->graph, node)->kind != PV_NODE_VARIABLE;
    }
    if (state == NULL || !is_in_time || state->trial[0] != PV_NO_NODE ||
        equations->dynamics->residuals->len > 0)
        return pv_report(equations->report, trial->span,
                         "This can only be a first tube for Picard's method: one for a state of an "
                         "initial value problem, with edges in the time alone, as in 'y(t) in [0, "
                         "t]'.");
    memcpy(state->trial, edges, sizeof edges);
    return true;
}

static bool
settle(PvEquations *equations, GArray *relations)
{
    g_autoptr(GArray) at_present = bind_samples(equations->builder, equations->dynamics->time);
    if (!check_samples(equations) || !add_parameters(equations))
        return false;
    for (guint i = 0; i < relations->len; i++) {
        PvEquation *relation = &g_array_index(relations, PvEquation, i);
        pv_equation_substitute(equations->graph, relation, at_present);
        if (!sort_relation(equations, relation))
            return false;
    }
    if (equations->laws->len == 0)
        return pv_report(equations->report, equations->builder->script->tokens->calculus,
                         "There is no equation for an unknown function. Add one, such as y' = -y.");
    if (!settle_integrals(equations, at_present) || !pv_equations_settle_laws(equations) ||
        (equations->dynamics->past == PV_NO_NODE && !pv_equations_settle_conditions(equations)))
        return false;
    for (guint i = 0; i < equations->trials->len; i++) {
        if (!settle_trial(equations, &g_array_index(equations->trials, PvEquation, i)))
            return false;
    }
    return true;
}

static void
leave_time_and_states(PvBuilder *builder, const PvDynamics *dynamics, const PvVariable *time)
{
    guint index = 0;
    g_ptr_array_find(builder->variables, time, &index);
    PvVariable *kept = g_ptr_array_steal_index(builder->variables, index);
    g_ptr_array_set_size(builder->variables, 0);
    g_ptr_array_add(builder->variables, kept);
    for (guint i = 0; i < dynamics->states->len; i++) {
        const PvState *state = pv_dynamics_get_state(dynamics, i);
        PvVariable *variable = pv_variable_new(builder->graph, state->name, state->span);
        variable->node = state->node;
        g_array_index(variable->pieces, PvPiece, 0) =
            (PvPiece){PV_ENTIRE, PV_ENTIRE, true, {PV_NO_NODE, PV_NO_NODE}};
        g_ptr_array_add(builder->variables, variable);
    }
}

bool
pv_build_dynamics(PvProblem *problem, PvBuilder *builder)
{
    g_autoptr(GArray) relations = g_array_new(FALSE, FALSE, sizeof(PvEquation));
    for (guint i = 0; i < builder->script->statements->len; i++) {
        const PvStatement *statement = pv_script_get_statement(builder->script, i);
        if (statement->kind == PV_STATEMENT_RELATION &&
            !build_relation(builder, statement->body, relations))
            return false;
    }
    const PvVariable *time = pv_builder_choose_time(builder);
    if (time == NULL)
        return false;
    const PvNode *ends = g_array_index(time->pieces, PvPiece, 0).ends;
    problem->dynamics = pv_dynamics_new(builder->graph, time->name, time->node, ends[0], ends[1]);

    g_autoptr(GArray) laws = g_array_new(FALSE, FALSE, sizeof(PvEquation));
    g_autoptr(GArray) conditions = g_array_new(FALSE, FALSE, sizeof(PvEquation));
    g_autoptr(GArray) trials = g_array_new(FALSE, FALSE, sizeof(PvEquation));
    PvEquations equations = {builder, builder->graph, builder->report, problem->dynamics,
                             laws,    conditions,     trials,          false};
    if (!settle(&equations, relations))
        return false;
    problem->task = problem->dynamics->residuals->len > 0 ? PV_TASK_BVP : PV_TASK_ODE;
    leave_time_and_states(builder, problem->dynamics, time);
    return true;
}
