#include "core/run/solving.h"
#include "core/solve/domain.h"
#include "core/solve/integrator.h"

typedef struct {
    PvSolving base;
    PvProblem *problem;
    const PvJobSettings *settings;
    PvBudget *budget;
    PvSteps *steps;
    PvIntegrator *integrator;
    bool goes_on;
} Integrating;

static bool
advance(PvSolving *base)
{
    Integrating *self = (Integrating *)base;
    self->goes_on = pv_integrator_advance(self->integrator);
    return self->goes_on;
}

static PvResult *
dup_result(PvSolving *base)
{
    const Integrating *self = (Integrating *)base;
    PvResult *result = pv_result_new(self->problem);
    result->outcome = pv_budget_get_outcome(self->budget, self->goes_on);
    result->stats = pv_integrator_get_stats(self->integrator);
    result->method = self->problem->options.method;
    result->answer = &pv_integrator_dup_integral(self->integrator)->base;
    result->steps = self->steps != NULL ? pv_steps_dup_snapshot(self->steps) : NULL;
    pv_domain_get_hull(self->problem->variables, result->domain);
    pv_solving_frame(result, self->settings);
    return result;
}

static void
integrating_free(PvSolving *base)
{
    Integrating *self = (Integrating *)base;
    pv_integrator_free(self->integrator);
    pv_steps_unref(self->steps);
    g_free(self);
}

PvSolving *
pv_solving_new_integral(PvProblem *problem, const PvJobSettings *settings, PvBudget *budget)
{
    Integrating *self = g_new(Integrating, 1);
    *self = (Integrating){
        .base = {advance, dup_result, integrating_free, true},
        .problem = problem,
        .settings = settings,
        .budget = budget,
        .steps = problem->options.steps ? pv_steps_new(1) : NULL,
        .goes_on = true,
    };
    self->integrator = pv_integrator_new(problem, budget, self->steps);
    return &self->base;
}
