#include "core/result/optimum-words.h"

#include "core/expr/cases.h"

const PvSense *
pv_problem_get_sense(const PvProblem *problem)
{
    static const PvSense senses[] = {
        {"minimum", "minimiser", "infimum", "below", "above", "at least", "at most", "lower",
         "falls"},
        {"maximum", "maximiser", "supremum", "above", "below", "at most", "at least", "upper",
         "rises"},
    };
    return &senses[problem->is_maximum];
}

bool
pv_problem_is_constrained(const PvProblem *problem)
{
    const PvFormula *formula = pv_problem_get_layer(problem, 0)->formula;
    return formula->kind != PV_FORMULA_AND || formula->parts->len > 0;
}

const char *
pv_problem_get_point_name(const PvProblem *problem)
{
    return pv_problem_is_constrained(problem) ? "feasible point" : "point";
}

const char *
pv_problem_get_case_reminder(const PvProblem *problem)
{
    g_autoptr(GPtrArray) cases =
        pv_formula_dup_cases(problem->graph, pv_problem_get_layer(problem, 0)->formula);
    return cases->len > 1 ? " This is about one case of 'or'; the others have boxes of their own."
                          : "";
}

static const struct {
    const char *name;
    const char *label;
    const char *heading;
} verdicts[PV_N_BOX_VERDICTS] = {
    [PV_BOX_BOUND] = {"bound", "cut off", "Box cut off by the threshold"},
    [PV_BOX_INFEASIBLE] = {"infeasible", "infeasible", "Infeasible box"},
    [PV_BOX_PROPAGATION] = {"propagation", "contracted", "Box removed by contraction"},
    [PV_BOX_MONOTONE] = {"monotone", "monotone", "Box removed as monotone"},
    [PV_BOX_CURVATURE] = {"curvature", "curvature", "Box removed for its curvature"},
    [PV_BOX_GRADIENT] = {"gradient", "not stationary", "Box without a stationary point"},
    [PV_BOX_WAITING] = {"waiting", "waiting", "Waiting box"},
    [PV_BOX_KEPT] = {"kept", "kept", "Kept box"},
};

const char *
pv_box_verdict_get_name(PvBoxVerdict verdict)
{
    return verdicts[verdict].name;
}

const char *
pv_box_verdict_get_label(PvBoxVerdict verdict)
{
    return verdicts[verdict].label;
}

const char *
pv_box_verdict_get_heading(PvBoxVerdict verdict)
{
    return verdicts[verdict].heading;
}

static char *
dup_reason(const PvProblem *problem, PvBoxVerdict verdict)
{
    const PvSense *sense = pv_problem_get_sense(problem);
    const char *point = pv_problem_get_point_name(problem);
    switch (verdict) {
    case PV_BOX_BOUND:
        return g_strdup_printf("The value at any %s here is %s the threshold, and a %s elsewhere "
                               "is known to reach that.",
                               point, sense->worse, point);
    case PV_BOX_INFEASIBLE:
        return g_strdup(pv_problem_is_constrained(problem)
                            ? "Each point here breaks a constraint, or the objective has no value "
                              "at it."
                            : "The objective has no value here.");
    case PV_BOX_PROPAGATION:
        return g_strdup_printf("Working back from the threshold through the formulas shows that "
                               "no %s here is as good as the threshold.",
                               point);
    case PV_BOX_MONOTONE:
        return g_strdup_printf("A derivative keeps its sign here, so the objective %s along that "
                               "side, and each point has a better one beside it.",
                               sense->improves);
    case PV_BOX_CURVATURE:
        return g_strdup_printf("A second derivative is %s here, which it cannot be at a %s inside "
                               "the domain.",
                               problem->is_maximum ? "positive" : "negative", sense->optimiser);
    case PV_BOX_GRADIENT:
        return g_strdup_printf("Newton's method in intervals shows that the gradient does not "
                               "vanish here, as it must at a %s inside the domain.",
                               sense->optimiser);
    case PV_BOX_WAITING:
        return g_strdup_printf("It is still on the work list, and may hold a %s.",
                               sense->optimiser);
    default:
        return g_strdup_printf("No test rules it out, so it may hold a %s.", sense->optimiser);
    }
}

char *
pv_problem_dup_verdict_reason(const PvProblem *problem, PvBoxVerdict verdict)
{
    g_autofree char *reason = dup_reason(problem, verdict);
    return g_strconcat(reason, pv_problem_get_case_reminder(problem), NULL);
}

char *
pv_problem_dup_candidate_meaning(const PvProblem *problem, PvRootStatus status)
{
    const char *optimiser = pv_problem_get_sense(problem)->optimiser;
    return status == PV_ROOT_UNIQUE
               ? g_strdup_printf("Such a box is proved to hold exactly one local %s, and no other "
                                 "point of it can be a global one.",
                                 optimiser)
               : g_strdup_printf("Such a box could not be ruled out. It may hold no %s, one, or "
                                 "many.",
                                 optimiser);
}
