/* From differential or integral equations to the states of a first-order system. */
#include <string.h>

#include "core/expr/isolate.h"
#include "core/lang/bounds.h"
#include "core/lang/equations.h"
#include "core/lang/unknowns.h"

/* An unknown function. */
typedef struct {
    const PvVariable *highest; /* derivative in the laws; in Volterra's equations, the function */
    guint rank;                /* the index of the law that is solved for it */
    PvNode value;
} Function;

static bool
have_one_stem(const char *a, const char *b)
{
    const gsize length = strcspn(a, "'");
    return length == strcspn(b, "'") && strncmp(a, b, length) == 0;
}

static void
note_function(const GArray *in_laws, GArray *functions, const PvVariable *variable)
{
    for (guint i = 0; i < functions->len; i++) {
        Function *known = &g_array_index(functions, Function, i);
        if (!have_one_stem(known->highest->name, variable->name))
            continue;
        if (pv_nodes_find(in_laws, variable->node, NULL) &&
            (strlen(variable->name) > strlen(known->highest->name) ||
             !pv_nodes_find(in_laws, known->highest->node, NULL)))
            known->highest = variable;
        return;
    }
    const Function function = {variable, 0, PV_NO_NODE};
    g_array_append_val(functions, function);
}

static bool
refuse_states(const PvEquations *equations, const PvVariable *last)
{
    return pv_report_as(equations->report, PV_TEXT_ERROR_LIMIT, last->span,
                        "A system has at most %d states.", PV_MAX_STATES);
}

static bool
list_functions(const PvEquations *equations, GArray *functions)
{
    const PvBuilder *builder = equations->builder;
    const bool is_integral = builder->integrals->len > 0;
    g_autoptr(GArray) in_laws = pv_equations_list_nodes(equations->graph, equations->laws);
    for (guint i = 0; i < builder->variables->len; i++) {
        const PvVariable *variable = g_ptr_array_index(builder->variables, i);
        if (!pv_builder_is_unknown(builder, variable))
            continue;
        if (is_integral && pv_name_count_primes(variable->name) > 0)
            return pv_report(equations->report, variable->span,
                             "An integral equation takes no derivative. Integrate it once more, as "
                             "in 'y(t) = 1 + integral(s in 0..t: y(s))'.");
        note_function(in_laws, functions, variable);
        if (functions->len > PV_MAX_STATES)
            return refuse_states(equations, variable);
    }
    guint states = 0;
    for (guint i = 0; i < functions->len; i++) {
        const PvVariable *highest = g_array_index(functions, Function, i).highest;
        const guint order = pv_name_count_primes(highest->name);
        const int stem = (int)strcspn(highest->name, "'");
        if (!pv_nodes_find(in_laws, highest->node, NULL) || (order == 0 && !is_integral))
            return pv_report(equations->report, highest->span,
                             "'%.*s' has no equation. Add one, such as %.*s%s = 1.", stem,
                             highest->name, stem, highest->name, is_integral ? "" : "'");
        states += MAX(order, 1);
        if (states > PV_MAX_STATES)
            return refuse_states(equations, highest);
    }
    return true;
}

static bool
solve_law(PvEquations *equations, guint rank, GArray *unknowns, GArray *functions)
{
    PvEquation *law = &g_array_index(equations->laws, PvEquation, rank);
    guint index = 0;
    const PvSolved outcome = pv_equation_solve(equations, law, unknowns, &index);
    Function *function = &g_array_index(functions, Function, index);
    if (outcome == PV_SOLVED_NONLINEAR)
        return pv_report(equations->report, law->span,
                         "This equation is not linear in %s, so it may allow several values of it. "
                         "Write it as %s = ...",
                         function->highest->name, function->highest->name);
    if (outcome == PV_SOLVED_NOTHING)
        return pv_report(equations->report, law->span,
                         "This equation determines no highest derivative that the others leave "
                         "open. There is one equation for each unknown function; a start value is "
                         "written 'y(0) = 1'.");
    function->rank = rank;
    return true;
}

/* Gaussian elimination, which takes the laws with a single highest derivative first. */
static bool
solve_laws(PvEquations *equations, GArray *functions)
{
    g_autoptr(GArray) unknowns = g_array_new(FALSE, FALSE, sizeof(PvBinding));
    for (guint i = 0; i < functions->len; i++) {
        const PvBinding open = {g_array_index(functions, Function, i).highest->node, PV_NO_NODE};
        g_array_append_val(unknowns, open);
    }
    for (guint pass = 0; pass < 2; pass++) {
        for (guint i = 0; i < equations->laws->len; i++) {
            const PvEquation *law = &g_array_index(equations->laws, PvEquation, i);
            if (!law->is_used &&
                (pass == 1 || pv_equation_count_open(equations->graph, law, unknowns) == 1) &&
                !solve_law(equations, i, unknowns, functions))
                return false;
        }
    }
    for (guint i = 0; i < functions->len; i++) {
        Function *function = &g_array_index(functions, Function, i);
        function->value = g_array_index(unknowns, PvBinding, i).value;
        if (function->value == PV_NO_NODE)
            return pv_report(equations->report, function->highest->span,
                             "No equation is left to determine %s. Add one for it.",
                             function->highest->name);
    }
    return true;
}

static int
compare_ranks(gconstpointer a, gconstpointer b)
{
    return (int)((const Function *)a)->rank - (int)((const Function *)b)->rank;
}

static PvState *
add_state(PvEquations *equations, const Function *function, guint primes)
{
    const PvBuilder *builder = equations->builder;
    const char *highest = function->highest->name;
    g_autofree char *name = g_strndup(highest, strcspn(highest, "'") + primes);
    const PvSymbol *symbol = pv_unknowns_find(builder->script->tokens, name, primes);
    const PvVariable *typed = symbol != NULL ? builder->meanings[symbol->index].variable : NULL;
    const PvNode node = typed != NULL ? typed->node : pv_graph_add_variable(equations->graph);
    PvState *state = pv_dynamics_add_state(equations->dynamics, equations->graph, name, node);
    state->span = g_array_index(equations->laws, PvEquation, function->rank).span;
    return state;
}

static void
add_derivatives(PvEquations *equations, const Function *function)
{
    PvState *state = add_state(equations, function, 0);
    for (guint primes = 1; primes < pv_name_count_primes(function->highest->name); primes++) {
        PvState *next = add_state(equations, function, primes);
        state->slope = next->node;
        state = next;
    }
    state->slope = function->value;
}

static bool
mentions_integral(const PvEquations *equations, PvNode node)
{
    if (node == PV_NO_NODE)
        return false;
    const GArray *integrals = equations->builder->integrals;
    g_autoptr(GArray) nodes = pv_graph_list_below(equations->graph, &node, 1);
    for (guint i = 0; i < integrals->len; i++) {
        if (pv_nodes_find(nodes, g_array_index(integrals, PvAccumulation, i).node, NULL))
            return true;
    }
    return false;
}

/* A factor of an integral does not vary with the past, and goes into the kernel. */
static bool
add_volterra(PvEquations *equations, const Function *function)
{
    PvGraph *graph = equations->graph;
    const GArray *integrals = equations->builder->integrals;
    PvState *state = add_state(equations, function, 0);
    PvAffine split = {PV_NO_NODE, function->value};
    state->kernel = pv_graph_integer(graph, 0);
    for (guint i = 0; i < integrals->len; i++) {
        const PvAccumulation *integral = &g_array_index(integrals, PvAccumulation, i);
        if (!pv_graph_split_affine(graph, split.rest, integral->node, &split) ||
            mentions_integral(equations, split.factor))
            return pv_report(equations->report, integral->syntax->span,
                             "An integral may only be added, with a factor, as in 'y(t) = 1 + 2 "
                             "integral(s in 0..t: y(s))'.");
        const PvNode term = pv_graph_combine(graph, PV_OP_MUL, split.factor, integral->kernel);
        state->kernel = pv_graph_combine(graph, PV_OP_ADD, state->kernel, term);
    }
    state->forcing = split.rest != PV_NO_NODE ? split.rest : pv_graph_integer(graph, 0);
    return true;
}

bool
pv_equations_settle_laws(PvEquations *equations)
{
    g_autoptr(GArray) functions = g_array_new(FALSE, FALSE, sizeof(Function));
    if (!list_functions(equations, functions) || !solve_laws(equations, functions))
        return false;
    g_array_sort(functions, compare_ranks);
    for (guint i = 0; i < functions->len; i++) {
        const Function *function = &g_array_index(functions, Function, i);
        if (equations->dynamics->past == PV_NO_NODE)
            add_derivatives(equations, function);
        else if (!add_volterra(equations, function))
            return false;
    }
    return true;
}
