#include "core/lang/task.h"

#include <float.h>
#include <glib/gi18n.h>

#include "core/expr/cases.h"
#include "core/lang/convexity.h"
#include "core/lang/task-dynamics.h"
#include "core/lang/task-options.h"

static const PvFormula *
get_formula(const PvProblem *problem)
{
    return pv_problem_get_layer(problem, 0)->formula;
}

static bool
settle_pave(PvProblem *problem, const PvWishes *wishes G_GNUC_UNUSED,
            PvReport *report G_GNUC_UNUSED)
{
    problem->is_paved = true;
    return true;
}

static bool
insist_on_projection(const PvProblem *problem, const PvWishes *wishes, PvReport *report,
                     const char *not_shown, const char *not_sliced)
{
    const PvShow show = problem->options.show;
    return ((show != PV_SHOW_SOLID && show != PV_SHOW_SLICE) ||
            pv_wishes_forbid(wishes, "show", report, not_shown)) &&
           pv_wishes_forbid(wishes, "slice", report, not_sliced);
}

static bool
check_root_precision(const PvOptions *options, const PvWishes *wishes, PvReport *report)
{
    if (options->digits > 0)
        return pv_wishes_forbid(wishes, "precision", report,
                                _("Roots are refined in binary. Give the precision in bits: 100 "
                                  "digits take about 333 bits."));
    return options->precision >= DBL_MANT_DIG ||
           pv_wishes_forbid(wishes, "precision", report,
                            _("The precision of roots must be from 53 to 100000 bits, since they "
                              "are found in binary64."));
}

static bool
settle_solve(PvProblem *problem, const PvWishes *wishes, PvReport *report)
{
    if (problem->options.precondition == PV_PRECONDITIONING_BOTH)
        return pv_wishes_forbid(wishes, "precondition", report,
                                _("'both' compares the enclosures of 'linear'. Use on or off."));
    problem->is_paved =
        problem->options.method == PV_METHOD_AUTO &&
        pv_formula_is_underdetermined(problem->graph, get_formula(problem), problem->variables);
    if (problem->is_paved)
        return pv_wishes_forbid(wishes, "precision", report,
                                _("With fewer equations than unknowns the solutions are paved, in "
                                  "binary64. Add an equation, or take 'precision' out.")) &&
               pv_wishes_forbid(wishes, "start", report,
                                _("With fewer equations than unknowns there is no single root to "
                                  "prove from a guess. Add an equation, or take 'start' out."));
    return pv_wishes_forbid(wishes, "compare", report,
                            _("'compare' shows two pavings, and this problem asks for roots. Take "
                              "it out.")) &&
           check_root_precision(&problem->options, wishes, report) &&
           insist_on_projection(problem, wishes, report,
                                _("Roots are drawn as a projection, not as a solid or a slice. "
                                  "Take 'show' out, and choose the two variables with 'axes'."),
                                _("Roots are drawn as a projection, since a slice would miss them. "
                                  "Take 'slice' out, and choose the two variables with 'axes'."));
}

static bool
settle_minimize(PvProblem *problem, const PvWishes *wishes, PvReport *report)
{
    return insist_on_projection(
        problem, wishes, report,
        _("Candidates are drawn as a projection, not as a solid or a slice. Take 'show' out, and "
          "choose the two variables with 'axes'."),
        _("Candidates are drawn as a projection, since a slice would miss them. Take 'slice' out, "
          "and choose the two variables with 'axes'."));
}

static bool
settle_range(PvProblem *problem, const PvWishes *wishes, PvReport *report)
{
    return get_formula(problem)->parts->len == 0 ||
           pv_wishes_forbid(wishes, "overlay", report,
                            _("The forms enclose a range over a whole box, and know nothing of "
                              "relations. Take 'overlay' or the relations out."));
}

static bool
settle_linear(PvProblem *problem, const PvWishes *wishes, PvReport *report)
{
    const bool has_forall = problem->matrix->has_forall || problem->right_side->has_forall;
    return (!has_forall || problem->options.solutions == PV_SOLUTIONS_UNITED ||
            pv_wishes_forbid(wishes, "solutions", report,
                             _("The 'forall' entries already say which solutions are meant. Take "
                               "them or 'solutions' out."))) &&
           (problem->options.show != PV_SHOW_SLICE ||
            pv_wishes_forbid(wishes, "show", report,
                             _("The solutions of a linear system are drawn as a solid or a "
                               "projection, not as a slice.")));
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
        return equations == 1 ? NULL : NC_("needed", "one equation for one variable");
    if (method == PV_METHOD_BISECTION)
        return equations > 0 ? NULL : NC_("needed", "an equation");
    if (method != PV_METHOD_UNION_NEWTON)
        return equations == unknowns && unknowns > 0
                   ? NULL
                   : NC_("needed", "as many equations as unknowns");
    if (!has_one_variable)
        return NC_("needed", "a problem in one variable");
    return equations == 1 || (equations == 0 && is_confinement(problem->graph, system->conditions))
               ? NULL
               : NC_("needed", "one equation, or one relation such as 'f in [a, b]'");
}

static char *
describe_need(PvMethod method, const char *need, bool is_case, guint equations, guint unknowns)
{
    g_autofree char *has_equations =
        g_strdup_printf(ngettext("%u equation", "%u equations", equations), equations);
    g_autofree char *has_unknowns =
        g_strdup_printf(ngettext("%u unknown", "%u unknowns", unknowns), unknowns);
    return g_strdup_printf(is_case
                               /* Translators: a method, a phrase of the context "needed", "2
                                  equations", "3 unknowns". */
                               ? _("The method %s needs %s, but a case of the 'or' has %s and %s. "
                                   "The method auto takes any problem.")
                               /* Translators: a method, a phrase of the context "needed", "2
                                  equations", "3 unknowns". */
                               : _("The method %s needs %s, but this problem has %s and %s. The "
                                   "method auto takes any problem."),
                           pv_method_get_name(method), g_dpgettext2(NULL, "needed", need),
                           has_equations, has_unknowns);
}

static char *
object_to_solve(const PvProblem *problem, PvMethod method)
{
    const guint unknowns = count_unknowns(problem);
    if (method == PV_METHOD_UNION_NEWTON && unknowns == 1 && problem->variables->len > 1)
        return g_strdup(_("The method union-newton works along one line, and takes no further "
                          "variable, not even an integer. Fix the others with 'let', or use the "
                          "method newton or auto, which try each of their values."));
    g_autoptr(GPtrArray) cases = pv_formula_dup_cases(problem->graph, get_formula(problem));
    for (guint i = 0; i < cases->len; i++) {
        const PvCase *system = g_ptr_array_index(cases, i);
        const guint equations = system->equations->parts->len;
        const char *need = find_need(problem, system, unknowns, method);
        if (need != NULL)
            return describe_need(method, need, cases->len > 1, equations, unknowns);
    }
    return NULL;
}

static char *
object_to_range(const PvProblem *problem, PvMethod method)
{
    if (get_formula(problem)->parts->len == 0)
        return NULL;
    return g_strdup_printf(
        _("The method %s encloses a range over a whole box, and knows nothing of "
          "relations. The method auto heeds them."),
        pv_method_get_name(method));
}

static const PvMethod pave_methods[] = {PV_METHOD_AUTO, PV_METHOD_NATURAL, PV_METHOD_MEAN_VALUE,
                                        PV_METHOD_HC4, PV_METHOD_3B};
static const PvMethod solve_methods[] = {PV_METHOD_AUTO,     PV_METHOD_BISECTION,
                                         PV_METHOD_NEWTON,   PV_METHOD_UNION_NEWTON,
                                         PV_METHOD_KRAWCZYK, PV_METHOD_GAUSS_SEIDEL};
static const PvMethod minimize_methods[] = {PV_METHOD_AUTO, PV_METHOD_BASIC, PV_METHOD_GRADIENT};
static const PvMethod range_methods[] = {
    PV_METHOD_AUTO,       PV_METHOD_NATURAL,  PV_METHOD_HORNER, PV_METHOD_MEAN_VALUE,
    PV_METHOD_SUCCESSIVE, PV_METHOD_CENTERED, PV_METHOD_SLOPE,  PV_METHOD_TAYLOR};
static const PvMethod calculate_methods[] = {PV_METHOD_AUTO, PV_METHOD_NATURAL};
static const PvMethod integrate_methods[] = {PV_METHOD_AUTO, PV_METHOD_RIEMANN, PV_METHOD_SIMPSON,
                                             PV_METHOD_TAYLOR};
static const PvMethod linear_methods[] = {PV_METHOD_AUTO,         PV_METHOD_GAUSS,
                                          PV_METHOD_GAUSS_SEIDEL, PV_METHOD_KRAWCZYK,
                                          PV_METHOD_INFLATION,    PV_METHOD_HULL};
static const PvMethod eigen_methods[] = {PV_METHOD_AUTO, PV_METHOD_WEYL, PV_METHOD_HERTZ};
static const PvMethod flow_methods[] = {PV_METHOD_AUTO, PV_METHOD_PICARD, PV_METHOD_TAYLOR};
static const PvMethod shooting_methods[] = {PV_METHOD_AUTO, PV_METHOD_TAYLOR};

#define METHODS(list) list, G_N_ELEMENTS(list)

static const struct {
    const char *name;
    const char *subject; /* the task in a sentence */
    const PvMethod *methods;
    guint method_count;
    bool (*settle)(PvProblem *problem, const PvWishes *wishes, PvReport *report); /* or NULL */
    char *(*object)(const PvProblem *problem, PvMethod named); /* NULL: all methods always apply */
} tasks[] = {
    [PV_TASK_PAVE] = {"pave", NC_("method of", "a paving"), METHODS(pave_methods), settle_pave,
                      NULL},
    [PV_TASK_SOLVE] = {"solve", "'solve'", METHODS(solve_methods), settle_solve, object_to_solve},
    [PV_TASK_MINIMIZE] = {"minimize", NC_("method of", "an optimisation"),
                          METHODS(minimize_methods), settle_minimize, NULL},
    [PV_TASK_RANGE] = {"range", "'range'", METHODS(range_methods), settle_range, object_to_range},
    [PV_TASK_CALCULATE] = {"range", NC_("method of", "a calculation without variables"),
                           METHODS(calculate_methods), NULL, NULL},
    [PV_TASK_INTEGRATE] = {"integrate", "'integrate'", METHODS(integrate_methods), NULL, NULL},
    [PV_TASK_LINEAR] = {"linear", "'linear'", METHODS(linear_methods), settle_linear, NULL},
    [PV_TASK_EIGEN] = {"eigen", "'eigen'", METHODS(eigen_methods), NULL, NULL},
    [PV_TASK_CONVEX] = {"eigen", "'convex'", METHODS(eigen_methods), pv_convexity_settle, NULL},
    [PV_TASK_ODE] = {"ode", NC_("method of", "a differential equation"), METHODS(flow_methods),
                     pv_dynamics_settle, pv_dynamics_object},
    [PV_TASK_BVP] = {"bvp", NC_("method of", "a boundary value problem"), METHODS(shooting_methods),
                     pv_dynamics_settle, NULL},
};

PvTask
pv_task_from_word(PvTokenKind word)
{
    switch (word) {
    case PV_TOKEN_SOLVE:
        return PV_TASK_SOLVE;
    case PV_TOKEN_MINIMIZE:
    case PV_TOKEN_MAXIMIZE:
        return PV_TASK_MINIMIZE;
    case PV_TOKEN_RANGE:
        return PV_TASK_RANGE;
    case PV_TOKEN_INTEGRATE:
        return PV_TASK_INTEGRATE;
    case PV_TOKEN_LINEAR:
        return PV_TASK_LINEAR;
    case PV_TOKEN_EIGEN:
        return PV_TASK_EIGEN;
    case PV_TOKEN_CONVEX:
        return PV_TASK_CONVEX;
    default:
        return PV_TASK_PAVE;
    }
}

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
    const guint last = tasks[task].method_count - 1;
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; i < last; i++)
        g_string_append_printf(list, "%s%s", i > 0 ? ", " : "",
                               pv_method_get_name(tasks[task].methods[i]));
    /* Translators: a method; two tasks, each a word in quotes or a phrase of the context "method
     * of"; a list of methods; the last of them. */
    return g_strdup_printf(_("'%s' is a method of %s. Those of %s are %s and %s."),
                           pv_method_get_name(method),
                           g_dpgettext2(NULL, "method of", tasks[owner].subject),
                           g_dpgettext2(NULL, "method of", tasks[task].subject), list->str,
                           pv_method_get_name(tasks[task].methods[last]));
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

/* The word `all` sets the bit of auto, and stands for the named methods of the task. */
static bool
settle_overlay(PvProblem *problem, const PvWishes *wishes, PvReport *report)
{
    const guint64 wanted = problem->options.overlay;
    const bool wants_all = (wanted >> PV_METHOD_AUTO & 1) != 0;
    problem->options.overlay = 0;
    for (PvMethod method = PV_METHOD_AUTO + 1; method <= PV_METHOD_PICARD; method++) {
        const bool is_named = (wanted >> method & 1) != 0;
        if (pv_task_has_method(problem->task, method)) {
            problem->options.overlay |= (guint64)(is_named || wants_all) << method;
        } else if (is_named) {
            g_autofree char *objection = describe_foreign_method(problem->task, method);
            return pv_wishes_forbid(wishes, "overlay", report, objection);
        }
    }
    return true;
}

bool
pv_task_settle(PvProblem *problem, const PvWishes *wishes, PvReport *report)
{
    g_autofree char *objection = pv_problem_dup_objection(problem, problem->options.method);
    return (objection == NULL || pv_wishes_forbid(wishes, "method", report, objection)) &&
           pv_task_check_options(problem->task, wishes, report) &&
           settle_overlay(problem, wishes, report) &&
           (tasks[problem->task].settle == NULL ||
            tasks[problem->task].settle(problem, wishes, report));
}
