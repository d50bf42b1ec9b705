#include "core/run/solving.h"

#include "core/run/solving-bvp.h"
#include "core/run/solving-ode.h"
#include "core/run/view.h"

static PvSolvingMaker *const makers[PV_N_TASKS] = {
    [PV_TASK_CONVEX] = pv_solving_new_convexity,
    [PV_TASK_PAVE] = pv_solving_new_paving,
    [PV_TASK_SOLVE] = pv_solving_new_roots,
    [PV_TASK_MINIMIZE] = pv_solving_new_optimum,
    [PV_TASK_RANGE] = pv_solving_new_range,
    [PV_TASK_CALCULATE] = pv_solving_new_calculation,
    [PV_TASK_INTEGRATE] = pv_solving_new_integral,
    [PV_TASK_LINEAR] = pv_solving_new_linear,
    [PV_TASK_EIGEN] = pv_solving_new_spectrum,
    [PV_TASK_ODE] = pv_solving_new_ode,
    [PV_TASK_BVP] = pv_solving_new_bvp,
};

PvSolving *
pv_solving_new(PvProblem *problem, const PvJobSettings *settings, PvBudget *budget)
{
    const bool is_paving = problem->is_paved && problem->task != PV_TASK_CONVEX;
    return makers[is_paving ? PV_TASK_PAVE : problem->task](problem, settings, budget);
}

PvResult *
pv_solving_dup_blank(PvProblem *problem, const PvJobSettings *settings, PvOutcome reason)
{
    PvBudget budget = {.limit = problem->options.memory};
    pv_budget_stop(&budget, reason);
    PvJobSettings alone = *settings;
    alone.threads = 1;
    PvSolving *solving = pv_solving_new(problem, &alone, &budget);
    while (solving->advance(solving))
        continue;
    PvResult *result = solving->dup_result(solving);
    solving->free(solving);
    return result;
}

void
pv_solving_frame(PvResult *result, const PvJobSettings *settings)
{
    for (guint axis = 0; axis < result->problem->variables->len; axis++) {
        result->extent[axis] = pv_side_make_showable(result->domain[axis]);
        result->section[axis] = PV_EMPTY;
    }
    const bool is_for_export = settings->pixels_x == 0 || settings->pixels_y == 0;
    result->view = is_for_export ? pv_result_get_home_view(result) : settings->view;
}
