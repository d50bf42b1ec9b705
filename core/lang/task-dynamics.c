#include "core/lang/task-dynamics.h"

#include <glib/gi18n.h>

#include "core/expr/dynamics.h"
#include "core/lang/bounds.h"
#include "core/lang/lexicon.h"
#include "core/lang/unknowns.h"

/* The first derivative of what `symbol` names that the text has, or NULL. */
static const PvSymbol *
find_derivative(const PvTokens *tokens, const PvSymbol *symbol)
{
    const PvSymbol *found = NULL;
    for (guint primes = 0; found == NULL && primes < PV_MAX_ORDER; primes++)
        found = pv_unknowns_find(tokens, symbol->name, primes + 1);
    return found != NULL || pv_name_count_primes(symbol->name) == 0 ? found : symbol;
}

static bool
check_statement(const PvScript *script, const PvStatement *statement, PvReport *report)
{
    if (statement->kind == PV_STATEMENT_TASK && statement->task != PV_TOKEN_SOLVE)
        return pv_report(report, script->tokens->calculus,
                         "Primes and 'integral' belong to equations for unknown functions, which "
                         "do not go with '%s'.",
                         pv_lexicon_get_keyword(statement->task));
    if (statement->kind == PV_STATEMENT_LAYER)
        return pv_report(report, statement->span,
                         "Layers belong to pavings, and this is a differential equation. Take the "
                         "layer out.");
    if (statement->is_whole)
        return pv_report(report, statement->span,
                         "The variables of a differential equation are real. Give '%s' a value "
                         "with 'let'.",
                         statement->symbol->name);
    const PvSymbol *symbol = statement->symbol;
    if (symbol == NULL || find_derivative(script->tokens, symbol) == NULL)
        return true;
    if (statement->kind == PV_STATEMENT_LET)
        return pv_report(report, statement->span,
                         "A prime marks a derivative of an unknown function, which 'let' cannot "
                         "define. Write its equation without 'let', or choose another name.");
    return pv_report(report, statement->span,
                     "%s is an unknown function, and has no domain. For its start write %s(0) in "
                     "[a, b]; to choose what is shown, use the option 'view'.",
                     symbol->name, symbol->name);
}

bool
pv_choose_dynamics(PvProblem *problem, const PvScript *script, PvReport *report)
{
    problem->task = PV_TASK_ODE;
    for (guint i = 0; i < script->statements->len; i++) {
        if (!check_statement(script, pv_script_get_statement(script, i), report))
            return false;
    }
    return true;
}

/* Why only Picard's method can take it, or NULL. */
static const char *
find_picard_need(const PvDynamics *dynamics)
{
    for (guint i = 0; i < dynamics->states->len; i++) {
        if (pv_dynamics_get_state(dynamics, i)->trial[0] != PV_NO_NODE)
            return _("Only the method picard takes a first tube.");
    }
    return dynamics->past != PV_NO_NODE ? _("Only the method picard takes an integral equation.")
                                        : NULL;
}

char *
pv_dynamics_object(const PvProblem *problem, PvMethod method)
{
    return method != PV_METHOD_PICARD ? g_strdup(find_picard_need(problem->dynamics)) : NULL;
}

bool
pv_dynamics_settle(PvProblem *problem, const PvWishes *wishes, PvReport *report)
{
    if (find_picard_need(problem->dynamics) != NULL)
        problem->options.method = PV_METHOD_PICARD;
    /* Errors add up and grow along a flow, so only the textbook method has the usual tolerance. */
    const bool is_textbook =
        problem->options.method == PV_METHOD_PICARD && problem->dynamics->past == PV_NO_NODE;
    if (!is_textbook && !pv_wishes_get_origin(wishes, "tol")->is_set)
        problem->options.tol = 0;
    return (problem->options.show != PV_SHOW_SOLID && problem->options.show != PV_SHOW_SLICE) ||
           pv_wishes_forbid(wishes, "show", report,
                            _("Solutions are drawn against time, or in a phase plane. Take 'show' "
                              "out, and choose the two variables with 'axes'."));
}
