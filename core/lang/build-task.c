#include "core/lang/build-task.h"

#include <glib/gi18n.h>

#include "core/lang/build-dynamics.h"
#include "core/lang/build-matrix.h"
#include "core/lang/build-worksheet.h"
#include "core/lang/lexicon.h"
#include "core/lang/task-dynamics.h"
#include "core/lang/task.h"

/* The first statement of a kind from `from` on, or NULL. */
static const PvStatement *
find_statement(const PvScript *script, PvStatementKind kind, guint from)
{
    for (guint i = from; i < script->statements->len; i++) {
        if (pv_script_get_statement(script, i)->kind == kind)
            return pv_script_get_statement(script, i);
    }
    return NULL;
}

static bool
is_about_matrix(PvTask task)
{
    return task == PV_TASK_LINEAR || task == PV_TASK_EIGEN;
}

static bool
check_matrix_statements(PvTask task, const PvScript *script, PvReport *report)
{
    const PvStatement *stray = find_statement(script, PV_STATEMENT_RELATION, 0);
    if (stray == NULL)
        stray = find_statement(script, PV_STATEMENT_DECLARATION, 0);
    return stray == NULL ||
           pv_report_message(
               report, stray->span,
               task == PV_TASK_LINEAR
                   ? _("'linear' finds all solutions, and takes no domain or relation. Define "
                       "an entry with 'let', and choose what is shown with the option 'view'.")
                   : _("'eigen' has no variables, and takes no domain or relation. Define an "
                       "entry with 'let', as in 'let a = [1, 2]'."));
}

bool
pv_choose_task(PvProblem *problem, const PvScript *script, PvReport *report)
{
    if (script->tokens->calculus.end > 0)
        return pv_choose_dynamics(problem, script, report);
    const PvStatement *task = find_statement(script, PV_STATEMENT_TASK, 0);
    if (task == NULL)
        return true;
    problem->task = pv_task_from_word(task->task);
    problem->is_maximum = task->task == PV_TOKEN_MAXIMIZE;
    const bool is_solving = problem->task == PV_TASK_SOLVE;
    const guint index = (guint)(task - pv_script_get_statement(script, 0));
    const PvStatement *second = find_statement(script, PV_STATEMENT_TASK, index + 1);
    if (second != NULL)
        return pv_report(
            report, second->span,
            is_solving && second->task == PV_TOKEN_SOLVE
                ? N_("A problem has one task, and line %u already gives it. Write further "
                     "equations without 'solve'.")
                : N_("A problem has one task, and line %u already gives it. Keep one of the two."),
            pv_place_find(report->text, task->span).line);
    const PvStatement *layer = find_statement(script, PV_STATEMENT_LAYER, 0);
    if (layer != NULL && is_solving)
        return pv_report(report, layer->span,
                         "Layers belong to pavings, and 'solve' takes one system. Take the layer "
                         "out, or join the systems with 'or'.");
    if (layer != NULL)
        return pv_report(report, layer->span,
                         "Layers belong to pavings, and this problem has '%s'. Take the layer out.",
                         pv_lexicon_get_keyword(task->task));
    const PvStatement *relation = find_statement(script, PV_STATEMENT_RELATION, 0);
    if (is_about_matrix(problem->task))
        return check_matrix_statements(problem->task, script, report);
    if (relation != NULL && problem->task == PV_TASK_CONVEX)
        return pv_report(report, relation->span,
                         "'convex' tests a function over a box, and takes no relation. Give each "
                         "variable a domain, such as 'x in [0, 1]'.");
    if (relation != NULL && problem->task == PV_TASK_INTEGRATE)
        return pv_report(report, relation->span,
                         "An integral runs over the domain of its variable, and takes no relation. "
                         "Give the limits as a domain, such as 'x in [0, 1]'.");
    return !is_solving || relation != NULL ||
           pv_report(report, task->span,
                     "There is nothing to solve. Add an equation, as in 'solve x^2 = 2'.");
}

bool
pv_build_task(PvProblem *problem, PvBuilder *builder, const PvStatement *statement)
{
    if (is_about_matrix(problem->task))
        return pv_build_matrix_task(problem, builder, statement);
    if (statement->body != NULL && pv_syntax_is_relation(statement->body)) {
        /* Only a calculation may have one, and building it shows whether it has variables. */
        g_autoptr(PvFormula) relation = pv_build_formula(builder, statement->body);
        return relation != NULL;
    }
    for (const PvSyntax *term = statement->body; term != NULL; term = term->next) {
        const PvNode node = pv_build_term(builder, term);
        if (node == PV_NO_NODE)
            return false;
        problem->terms[problem->term_count++] = (PvExpression){node, term->span};
    }
    while (builder->uncertain->len > 0)
        g_ptr_array_add(problem->uncertain, g_ptr_array_steal_index(builder->uncertain, 0));
    if (problem->task != PV_TASK_MINIMIZE || problem->uncertain->len == 0)
        return true;
    const PvVariable *constant = g_ptr_array_index(problem->uncertain, 0);
    return pv_report(builder->report, constant->span,
                     "With an uncertain constant the objective has no single optimum. For the best "
                     "over all its values, make it a variable with this domain.");
}

/* `task` is a `range` whose problem has no variables. */
static bool
finish_calculation(PvProblem *problem, PvBuilder *builder, const PvStatement *task)
{
    const PvStatement *relation = find_statement(builder->script, PV_STATEMENT_RELATION, 0);
    if (relation != NULL)
        return pv_report(builder->report, relation->span,
                         "Without variables this relation restricts nothing. To have it decided, "
                         "put it after 'range'.");
    if (task->body->next != NULL)
        return pv_report(builder->report, pv_span_join(task->body->span, task->body->next->span),
                         "An image needs variables, as in 'range (x + y, x - y)'. A calculation "
                         "takes one expression.");
    problem->task = PV_TASK_CALCULATE;
    problem->worksheet = pv_build_worksheet(builder, task->body);
    return problem->worksheet != NULL;
}

static bool
check_integration_variable(const GPtrArray *variables, PvReport *report)
{
    const PvVariable *first = g_ptr_array_index(variables, 0);
    if (variables->len > 1) {
        const PvVariable *second = g_ptr_array_index(variables, 1);
        return pv_report(report, second->span,
                         "An integral has one variable, but here are '%s' and '%s'. Give one of "
                         "them a value with 'let'.",
                         first->name, second->name);
    }
    return !first->is_integer ||
           pv_report(report, first->span,
                     "An integral needs a real variable. To add over whole numbers, write "
                     "'range sum(k in 1..9: 1/k)'.");
}

bool
pv_finish_task(PvProblem *problem, PvBuilder *builder)
{
    static const char *const without_variables[PV_N_TASKS] = {
        [PV_TASK_PAVE] = N_("There is no variable, and so no set to pave. Add a relation such as "
                            "'x^2 + y^2 <= 1'."),
        [PV_TASK_SOLVE] =
            N_("There is no variable to solve for. Write an equation such as 'x^2 = 2'."),
        [PV_TASK_MINIMIZE] = N_("There is no variable to choose. For the value of a constant "
                                "expression, write 'range' before it."),
        [PV_TASK_INTEGRATE] = N_("There is no variable to integrate over. Add one with its domain, "
                                 "such as 'x in [0, 1]'."),
        [PV_TASK_CONVEX] =
            N_("There is no variable for this to be convex in. Write a function such "
               "as 'convex x^2 + x y + y^2'."),
    };
    if (is_about_matrix(problem->task))
        return true;
    if (problem->task == PV_TASK_ODE)
        return pv_build_dynamics(problem, builder);
    const PvScript *script = builder->script;
    const PvStatement *task = find_statement(script, PV_STATEMENT_TASK, 0);
    const bool has_body = task != NULL && task->body != NULL;
    const PvSpan span = has_body
                            ? task->body->span
                            : pv_script_get_statement(script, script->statements->len - 1)->span;
    if (builder->variables->len == 0)
        return has_body && problem->task == PV_TASK_RANGE
                   ? finish_calculation(problem, builder, task)
                   : pv_report_message(builder->report, span, _(without_variables[problem->task]));
    if (has_body && pv_syntax_is_relation(task->body))
        return pv_report(
            builder->report, span,
            "'range' decides a relation only where there are no variables. Put domains "
            "and relations on lines of their own, or leave 'range' out to pave this one.");
    return problem->task != PV_TASK_INTEGRATE ||
           check_integration_variable(builder->variables, builder->report);
}
