#include "core/lang/task.h"

#include "core/expr/cases.h"

static const PvFormula *
get_formula(const PvProblem *problem)
{
    return pv_problem_get_layer(problem, 0)->formula;
}

static bool
settle_pave(PvProblem *problem, const PvWishes *wishes, PvReport *report)
{
    problem->is_paved = true;
    return pv_wishes_forbid(wishes, "precision", report,
                            "'precision' belongs to 'solve'; a paving is computed in binary64. For "
                            "finer boxes, set 'eps'.") &&
           pv_wishes_forbid(
               wishes, "start", report,
               "'start' is a guess at a root. Add a line 'solve' to look for roots.") &&
           pv_wishes_forbid(wishes, "precondition", report,
                            "'precondition' belongs to the method gauss-seidel of 'solve'.");
}

static bool
settle_solve(PvProblem *problem, const PvWishes *wishes, PvReport *report)
{
    const PvShow show = problem->options.show;
    problem->is_paved =
        problem->options.method == PV_METHOD_AUTO &&
        pv_formula_is_underdetermined(problem->graph, get_formula(problem), problem->variables);
    if (problem->is_paved)
        return pv_wishes_forbid(wishes, "precision", report,
                                "With fewer equations than unknowns the solutions are paved, in "
                                "binary64. Add an equation, or take 'precision' out.") &&
               pv_wishes_forbid(wishes, "start", report,
                                "With fewer equations than unknowns there is no single root to "
                                "prove from a guess. Add an equation, or take 'start' out.");
    return pv_wishes_forbid(wishes, "compare", report,
                            "'compare' shows two pavings, and this problem asks for roots. Take "
                            "it out.") &&
           ((show != PV_SHOW_SOLID && show != PV_SHOW_SLICE) ||
            pv_wishes_forbid(wishes, "show", report,
                             "Roots are drawn as a projection, not as a solid or a slice. Take "
                             "'show' out, and choose the two variables with 'axes'.")) &&
           pv_wishes_forbid(wishes, "slice", report,
                            "Roots are drawn as a projection, since a slice would miss them. Take "
                            "'slice' out, and choose the two variables with 'axes'.");
}

/* Whether it confines a term between constants, as `f in [a, b]` and `f in {...}` do. */
static bool
is_confinement(const PvGraph *graph, const PvFormula *formula)
{
    if (formula->kind == PV_FORMULA_COMPARE)
        return formula->comparison != PV_NOT_EQUAL &&
               pv_graph_get(graph, formula->left)->is_constant !=
                   pv_graph_get(graph, formula->right)->is_constant;
    if (formula->kind != PV_FORMULA_AND && formula->kind != PV_FORMULA_OR)
        return false;
    guint confining = 0;
    for (guint i = 0; i < formula->parts->len; i++)
        confining += is_confinement(graph, pv_formula_get_part(formula, i));
    return formula->kind == PV_FORMULA_AND ? confining > 0 : confining == formula->parts->len;
}

static guint
count_unknowns(const PvProblem *problem)
{
    guint unknowns = 0;
    for (guint i = 0; i < problem->variables->len; i++)
        unknowns += pv_variable_is_unknown(pv_problem_get_variable(problem, i));
    return unknowns;
}

/* What `method` needs and the case lacks, or NULL. */
static const char *
find_need(const PvProblem *problem, const PvCase *system, guint unknowns, PvMethod method)
{
    const guint equations = system->equations->parts->len;
    const bool has_one_variable = problem->variables->len == 1;
    if (method == PV_METHOD_BISECTION && has_one_variable)
        return equations == 1 ? NULL : "one equation for one variable";
    if (method == PV_METHOD_BISECTION)
        return equations > 0 ? NULL : "an equation";
    if (method != PV_METHOD_UNION_NEWTON)
        return equations == unknowns && unknowns > 0 ? NULL : "as many equations as unknowns";
    if (!has_one_variable)
        return "a problem in one variable";
    return equations == 1 || (equations == 0 && is_confinement(problem->graph, system->conditions))
               ? NULL
               : "one equation, or one relation such as 'f in [a, b]'";
}

static char *
object_to_solve(const PvProblem *problem, PvMethod method)
{
    const guint unknowns = count_unknowns(problem);
    g_autoptr(GPtrArray) cases = pv_formula_dup_cases(problem->graph, get_formula(problem));
    for (guint i = 0; i < cases->len; i++) {
        const PvCase *system = g_ptr_array_index(cases, i);
        const guint equations = system->equations->parts->len;
        const char *need = find_need(problem, system, unknowns, method);
        if (need != NULL)
            return g_strdup_printf("The method %s needs %s, but %s has %u equation%s and %u "
                                   "unknown%s. The method auto takes any problem.",
                                   pv_method_get_name(method), need,
                                   cases->len > 1 ? "a case of the 'or'" : "this problem",
                                   equations, equations == 1 ? "" : "s", unknowns,
                                   unknowns == 1 ? "" : "s");
    }
    return NULL;
}

static const PvMethod pave_methods[] = {PV_METHOD_AUTO, PV_METHOD_NATURAL, PV_METHOD_MEAN_VALUE,
                                        PV_METHOD_HC4, PV_METHOD_3B};
static const PvMethod solve_methods[] = {PV_METHOD_AUTO,     PV_METHOD_BISECTION,
                                         PV_METHOD_NEWTON,   PV_METHOD_UNION_NEWTON,
                                         PV_METHOD_KRAWCZYK, PV_METHOD_GAUSS_SEIDEL};

static const struct {
    const char *name;
    const char *subject; /* the task in a sentence */
    const PvMethod *methods;
    guint method_count;
    bool (*settle)(PvProblem *problem, const PvWishes *wishes, PvReport *report);
    char *(*object)(const PvProblem *problem, PvMethod named); /* NULL: all methods always apply */
} tasks[] = {
    [PV_TASK_PAVE] = {"pave", "a paving", pave_methods, G_N_ELEMENTS(pave_methods), settle_pave,
                      NULL},
    [PV_TASK_SOLVE] = {"solve", "'solve'", solve_methods, G_N_ELEMENTS(solve_methods), settle_solve,
                       object_to_solve},
};

const char *
pv_task_get_name(PvTask task)
{
    return tasks[task].name;
}

const PvMethod *
pv_task_get_methods(PvTask task, guint *count)
{
    *count = tasks[task].method_count;
    return tasks[task].methods;
}

bool
pv_task_has_method(PvTask task, PvMethod method)
{
    for (guint i = 0; i < tasks[task].method_count; i++) {
        if (tasks[task].methods[i] == method)
            return true;
    }
    return false;
}

static char *
describe_foreign_method(PvTask task, PvMethod method)
{
    PvTask owner = 0;
    while (owner + 1 < G_N_ELEMENTS(tasks) && !pv_task_has_method(owner, method))
        owner++;
    GString *message = g_string_new(NULL);
    g_string_printf(message, "'%s' is a method of %s. Those of %s are ", pv_method_get_name(method),
                    tasks[owner].subject, tasks[task].subject);
    for (guint i = 0; i < tasks[task].method_count; i++) {
        if (i > 0)
            g_string_append(message, i + 1 < tasks[task].method_count ? ", " : " and ");
        g_string_append(message, pv_method_get_name(tasks[task].methods[i]));
    }
    return g_string_free(g_string_append_c(message, '.'), FALSE);
}

char *
pv_problem_dup_objection(const PvProblem *problem, PvMethod method)
{
    if (!pv_task_has_method(problem->task, method))
        return describe_foreign_method(problem->task, method);
    return method != PV_METHOD_AUTO && tasks[problem->task].object != NULL
               ? tasks[problem->task].object(problem, method)
               : NULL;
}

bool
pv_task_settle(PvProblem *problem, const PvWishes *wishes, PvReport *report)
{
    g_autofree char *objection = pv_problem_dup_objection(problem, problem->options.method);
    return (objection == NULL || pv_wishes_forbid(wishes, "method", report, objection)) &&
           tasks[problem->task].settle(problem, wishes, report);
}
