#include "core/run/plan.h"
#include "core/run/solving.h"
#include "core/solve/harvest.h"
#include "core/solve/paver.h"

/* Two pavings that are compared take turns, each with all threads and a clock of its own. */
typedef struct {
    PvSolving base;
    PvProblem *problem;
    PvPlan *plan;
    PvPaver *paver;
    PvPaver *rival;
    bool goes_on;
} Paving;

static bool
advance(PvSolving *base)
{
    Paving *paving = (Paving *)base;
    paving->goes_on = pv_paver_refine(paving->paver);
    paving->goes_on |= paving->rival != NULL && pv_paver_refine(paving->rival);
    return paving->goes_on;
}

static PvResult *
describe(const Paving *paving, const PvPaver *paver, double eps)
{
    PvResult *result = pv_paver_dup_result(paver);
    pv_plan_describe(paving->plan, eps, result);
    if (paving->problem->task == PV_TASK_SOLVE)
        result->roots = pv_harvest_paving(pv_result_get_paving(result, 0),
                                          result->outcome == PV_OUTCOME_COMPLETE);
    return result;
}

static PvResult *
dup_result(PvSolving *base)
{
    const Paving *paving = (Paving *)base;
    const PvOptions *options = &paving->problem->options;
    PvResult *result = describe(paving, paving->paver, options->eps);
    if (paving->rival == NULL)
        return result;
    result->rival = describe(paving, paving->rival, options->compare.eps);
    if (paving->goes_on || result->outcome == PV_OUTCOME_COMPLETE)
        result->outcome = paving->goes_on ? PV_OUTCOME_RUNNING : result->rival->outcome;
    return result;
}

static void
paving_free(PvSolving *base)
{
    Paving *paving = (Paving *)base;
    pv_paver_free(paving->rival);
    pv_paver_free(paving->paver);
    pv_plan_free(paving->plan);
    g_free(paving);
}

static PvPaver *
start_paver(const Paving *paving, const PvJobSettings *job, PvBudget *budget, PvMethod method,
            double eps)
{
    g_autofree PvAxis *axes = pv_plan_dup_axes(paving->plan, eps);
    const PvPaverSettings settings = {axes, method, eps == 0, job->threads, job->isa};
    return pv_paver_new(paving->problem, &settings, budget);
}

PvSolving *
pv_solving_new_paving(PvProblem *problem, const PvJobSettings *settings, PvBudget *budget)
{
    const PvOptions *options = &problem->options;
    Paving *paving = g_new(Paving, 1);
    *paving = (Paving){.base = {advance, dup_result, paving_free, false},
                       .problem = problem,
                       .plan = pv_plan_new(problem, settings, budget)};
    paving->paver = start_paver(paving, settings, budget, options->method, options->eps);
    if (options->steps)
        pv_paver_record_steps(paving->paver);
    if (options->compare.is_on)
        paving->rival =
            start_paver(paving, settings, budget, options->compare.method, options->compare.eps);
    return &paving->base;
}
