#include "tests/lang/describe.h"

#include "core/expr/dynamics.h"
#include "core/interval/decimal.h"

typedef struct {
    const PvGraph *graph;
    const char **names; /* by node */
    GString *out;
} Printer;

PvProblem *
pv_test_parse(const char *text)
{
    g_autoptr(GError) error = NULL;
    PvProblem *problem = pv_problem_parse(text, -1, NULL, &error);
    g_assert_no_error(error);
    return problem;
}

GError *
pv_test_refuse(const char *text, const char *const *overrides)
{
    GError *error = NULL;
    if (pv_problem_parse(text, -1, overrides, &error) != NULL)
        g_error("accepted: %.200s", text);
    g_assert_true(error->domain == PV_TEXT_ERROR);
    return error;
}

static void
print_node(Printer *printer, PvNode node)
{
    static const char *const operators[PV_OP_FIRST_FUNCTION] = {
        [PV_OP_ADD] = "+",         [PV_OP_SUB] = "-",         [PV_OP_MUL] = "*",
        [PV_OP_DIV] = "/",         [PV_OP_POWN] = "^",        [PV_OP_POW] = " pow ",
        [PV_OP_POW_ODD] = " odd ", [PV_OP_POW_ANY] = " any ",
    };
    const PvNodeInfo *info = pv_graph_get(printer->graph, node);
    if (info->kind == PV_NODE_VARIABLE) {
        g_string_append(printer->out, printer->names[node]);
        return;
    }
    if (info->kind == PV_NODE_RATIONAL) {
        char digits[80];
        gmp_snprintf(digits, sizeof digits, "%Qd", info->rational);
        g_string_append(printer->out, digits);
        return;
    }
    const bool is_function = info->op >= PV_OP_FIRST_FUNCTION;
    g_string_append(printer->out, is_function ? pv_operation_get(info->op)->name : "");
    g_string_append(printer->out, info->op == PV_OP_NEG ? "(-" : "(");
    print_node(printer, info->arguments[0]);
    if (info->arguments[1] != PV_NO_NODE) {
        g_string_append(printer->out, is_function ? "," : operators[info->op]);
        print_node(printer, info->arguments[1]);
    }
    g_string_append_c(printer->out, ')');
}

static void
print_variable(GString *out, const char *name, const PvVariable *variable)
{
    g_string_append_printf(out, "%s%s", variable->is_integer ? "integer " : "", name);
    for (guint i = 0; variable->has_domain && i < variable->pieces->len; i++) {
        const PvInterval outer = g_array_index(variable->pieces, PvPiece, i).outer;
        g_string_append_printf(out, "[%s,%s]", pv_decimal_round(outer.lo, 4, PV_DOWN).text,
                               pv_decimal_round(outer.hi, 4, PV_UP).text);
    }
}

static void
print_formula(Printer *printer, const PvFormula *formula)
{
    static const char *const comparisons[] = {" < ", " <= ", " = ", " != "};
    static const char *const kinds[] = {"", "and", "or", "not", "exists ", "forall "};
    if (formula->kind == PV_FORMULA_COMPARE) {
        print_node(printer, formula->left);
        g_string_append(printer->out, comparisons[formula->comparison]);
        print_node(printer, formula->right);
        return;
    }
    g_string_append(printer->out, kinds[formula->kind]);
    g_autofree char *name = NULL;
    if (formula->bound != NULL) {
        /* An uncertain constant is named by where its quantifier stands in the description. */
        const bool is_named = g_ascii_isalpha(formula->bound->name[0]);
        name =
            is_named ? g_strdup(formula->bound->name) : g_strdup_printf("u%zu", printer->out->len);
        printer->names[formula->bound->node] = name;
        print_variable(printer->out, name, formula->bound);
    }
    g_string_append_c(printer->out, '{');
    for (guint i = 0; i < formula->parts->len; i++) {
        g_string_append(printer->out, i > 0 ? "; " : "");
        print_formula(printer, pv_formula_get_part(formula, i));
    }
    g_string_append_c(printer->out, '}');
}

char *
pv_test_describe_formula(const PvProblem *problem)
{
    g_autofree const char **names = g_new0(const char *, pv_graph_get_size(problem->graph));
    for (guint i = 0; i < problem->variables->len; i++)
        names[pv_problem_get_variable(problem, i)->node] =
            pv_problem_get_variable(problem, i)->name;
    Printer printer = {problem->graph, names, g_string_new(NULL)};
    const PvFormula *all = pv_problem_get_layer(problem, 0)->formula;
    print_formula(&printer, all->parts->len == 1 ? pv_formula_get_part(all, 0) : all);
    return g_string_free(printer.out, FALSE);
}

static void
print_part(Printer *printer, const char *label, PvNode node)
{
    if (node == PV_NO_NODE)
        return;
    g_string_append(printer->out, label);
    print_node(printer, node);
}

static void
print_state(Printer *printer, const PvState *state)
{
    g_string_append_printf(printer->out, "; %s:", state->name);
    print_part(printer, " ", state->singular == PV_NO_NODE ? state->slope : state->regular);
    print_part(printer, " singular ", state->singular);
    print_part(printer, " ", state->forcing);
    print_part(printer, " kernel ", state->kernel);
    print_part(printer, " from ", state->start);
    print_part(printer, state->is_sought ? " sought " : " in ", state->range.ends[0]);
    print_part(printer, "..", state->range.ends[1]);
    print_part(printer, " trial ", state->trial[0]);
    print_part(printer, "..", state->trial[1]);
}

char *
pv_test_describe_dynamics(const PvProblem *problem)
{
    const PvDynamics *dynamics = problem->dynamics;
    g_autofree const char **names = g_new0(const char *, pv_graph_get_size(problem->graph));
    g_autoptr(GPtrArray) made = g_ptr_array_new_with_free_func(g_free);
    Printer printer = {problem->graph, names, g_string_new(dynamics->time_name)};
    names[dynamics->time] = dynamics->time_name;
    if (dynamics->past != PV_NO_NODE)
        names[dynamics->past] = "past";
    for (guint i = 0; i < dynamics->parameters->len; i++) {
        const PvVariable *parameter = g_ptr_array_index(dynamics->parameters, i);
        names[parameter->node] = parameter->name;
    }
    for (guint i = 0; i < dynamics->states->len; i++) {
        const PvState *state = pv_dynamics_get_state(dynamics, i);
        names[state->node] = state->name;
        for (guint end = 0; end < 2; end++) {
            g_ptr_array_add(made, g_strdup_printf("%s@%u", state->name, end));
            names[state->at_ends[end]] = g_ptr_array_index(made, made->len - 1);
        }
    }
    print_part(&printer, "=", dynamics->origin);
    for (guint i = 0; i < dynamics->states->len; i++)
        print_state(&printer, pv_dynamics_get_state(dynamics, i));
    for (guint i = 0; i < dynamics->residuals->len; i++)
        print_part(&printer, "; 0=", g_array_index(dynamics->residuals, PvNode, i));
    return g_string_free(printer.out, FALSE);
}

char *
pv_test_describe_variables(const PvProblem *problem)
{
    GString *out = g_string_new(NULL);
    for (guint i = 0; i < problem->variables->len; i++) {
        const PvVariable *variable = pv_problem_get_variable(problem, i);
        g_string_append(out, i > 0 ? " " : "");
        print_variable(out, variable->name, variable);
    }
    return g_string_free(out, FALSE);
}

void
pv_test_check_rows(const PvTestRow *rows, gsize count, char *(*describe)(const PvProblem *))
{
    for (gsize i = 0; i < count; i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(PvProblem) problem = pv_problem_parse(rows[i].text, -1, NULL, &error);
        g_autofree char *found = problem != NULL ? describe(problem) : g_strdup(error->message);
        if (!g_str_equal(found, rows[i].expected)) {
            g_test_message("%s  gives  %s  and not  %s", rows[i].text, found, rows[i].expected);
            g_test_fail();
        }
    }
}
