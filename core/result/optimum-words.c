#include "core/result/optimum-words.h"

#include <glib/gi18n.h>

#include "core/expr/cases.h"

bool
pv_problem_is_constrained(const PvProblem *problem)
{
    const PvFormula *formula = pv_problem_get_layer(problem, 0)->formula;
    return formula->kind != PV_FORMULA_AND || formula->parts->len > 0;
}

const char *
pv_problem_get_case_reminder(const PvProblem *problem)
{
    g_autoptr(GPtrArray) cases =
        pv_formula_dup_cases(problem->graph, pv_problem_get_layer(problem, 0)->formula);
    return cases->len > 1 ? _("This is about one case of 'or'; the others have boxes of their own.")
                          : NULL;
}

static const struct {
    const char *name;
    const char *label;
    const char *heading;
} verdicts[PV_N_BOX_VERDICTS] = {
    /* Translators: for each reason to discard or keep a box, a legend's entry and a heading. */
    [PV_BOX_BOUND] = {"bound", N_("cut off"), N_("Box cut off by the threshold")},
    [PV_BOX_INFEASIBLE] = {"infeasible", N_("infeasible"), N_("Infeasible box")},
    [PV_BOX_PROPAGATION] = {"propagation", N_("contracted"), N_("Box removed by contraction")},
    [PV_BOX_MONOTONE] = {"monotone", N_("monotone"), N_("Box removed as monotone")},
    [PV_BOX_CURVATURE] = {"curvature", N_("curvature"), N_("Box removed for its curvature")},
    [PV_BOX_GRADIENT] = {"gradient", N_("not stationary"), N_("Box without a stationary point")},
    [PV_BOX_WAITING] = {"waiting", N_("waiting"), N_("Waiting box")},
    [PV_BOX_KEPT] = {"kept", N_("kept"), N_("Kept box")},
};

const char *
pv_box_verdict_get_name(PvBoxVerdict verdict)
{
    return verdicts[verdict].name;
}

const char *
pv_box_verdict_get_label(PvBoxVerdict verdict)
{
    return _(verdicts[verdict].label);
}

const char *
pv_box_verdict_get_heading(PvBoxVerdict verdict)
{
    return _(verdicts[verdict].heading);
}

static const char *
explain_cut_off(const PvProblem *problem)
{
    if (pv_problem_is_constrained(problem))
        return problem->is_maximum
                   ? _("The value at any feasible point here is below the threshold, and a "
                       "feasible point elsewhere is known to reach that.")
                   : _("The value at any feasible point here is above the threshold, and a "
                       "feasible point elsewhere is known to reach that.");
    return problem->is_maximum ? _("The value at any point here is below the threshold, and a "
                                   "point elsewhere is known to reach that.")
                               : _("The value at any point here is above the threshold, and a "
                                   "point elsewhere is known to reach that.");
}

static const char *
get_reason(const PvProblem *problem, PvBoxVerdict verdict)
{
    const bool is_maximum = problem->is_maximum;
    switch (verdict) {
    case PV_BOX_BOUND:
        return explain_cut_off(problem);
    case PV_BOX_INFEASIBLE:
        return pv_problem_is_constrained(problem)
                   ? _("Each point here breaks a constraint, or the objective has no value at it.")
                   : _("The objective has no value here.");
    case PV_BOX_PROPAGATION:
        return pv_problem_is_constrained(problem)
                   ? _("Working back from the threshold through the formulas shows that no "
                       "feasible point here is as good as the threshold.")
                   : _("Working back from the threshold through the formulas shows that no point "
                       "here is as good as the threshold.");
    case PV_BOX_MONOTONE:
        return is_maximum ? _("A derivative keeps its sign here, so the objective rises along that "
                              "side, and each point has a better one beside it.")
                          : _("A derivative keeps its sign here, so the objective falls along that "
                              "side, and each point has a better one beside it.");
    case PV_BOX_CURVATURE:
        return is_maximum ? _("A second derivative is positive here, which it cannot be at a "
                              "maximiser inside the domain.")
                          : _("A second derivative is negative here, which it cannot be at a "
                              "minimiser inside the domain.");
    case PV_BOX_GRADIENT:
        return is_maximum ? _("Newton's method in intervals shows that the gradient does not "
                              "vanish here, as it must at a maximiser inside the domain.")
                          : _("Newton's method in intervals shows that the gradient does not "
                              "vanish here, as it must at a minimiser inside the domain.");
    case PV_BOX_WAITING:
        return is_maximum ? _("It is still on the work list, and may hold a maximiser.")
                          : _("It is still on the work list, and may hold a minimiser.");
    default:
        return is_maximum ? _("No test rules it out, so it may hold a maximiser.")
                          : _("No test rules it out, so it may hold a minimiser.");
    }
}

char *
pv_problem_dup_verdict_reason(const PvProblem *problem, PvBoxVerdict verdict)
{
    return g_strjoin(" ", get_reason(problem, verdict), pv_problem_get_case_reminder(problem),
                     NULL);
}

const char *
pv_problem_get_candidate_meaning(const PvProblem *problem, PvRootStatus status)
{
    if (status == PV_ROOT_UNIQUE)
        return problem->is_maximum ? _("Such a box is proved to hold exactly one local maximiser, "
                                       "and no other point of it can be a global one.")
                                   : _("Such a box is proved to hold exactly one local minimiser, "
                                       "and no other point of it can be a global one.");
    return problem->is_maximum
               ? _("Such a box could not be ruled out. It may hold no maximiser, one, or many.")
               : _("Such a box could not be ruled out. It may hold no minimiser, one, or many.");
}
