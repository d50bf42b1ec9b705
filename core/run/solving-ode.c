#include "core/run/solving-ode.h"

#include "core/solve/domain.h"
#include "core/solve/initial-value.h"

typedef struct {
    PvSolving base;
    PvProblem *problem;
    const PvJobSettings *settings;
    PvBudget *budget;
    PvSteps *steps;
    PvInitialValue *solver;
    bool goes_on;
} Flowing;

static bool
advance(PvSolving *base)
{
    Flowing *self = (Flowing *)base;
    self->goes_on = pv_initial_value_advance(self->solver);
    return self->goes_on;
}

static PvResult *
dup_result(PvSolving *base)
{
    const Flowing *self = (Flowing *)base;
    PvTubes *tubes = pv_initial_value_dup_tubes(self->solver);
    const PvTubeEnd *ends = pv_tubes_get(tubes, 0)->ends;
    PvResult *result = pv_result_new(self->problem);
    result->answer = &tubes->base;
    result->outcome = pv_budget_get_outcome(self->budget, self->goes_on);
    if (result->outcome == PV_OUTCOME_COMPLETE &&
        (ends[0].halt != PV_HALT_NONE || ends[1].halt != PV_HALT_NONE))
        result->outcome = PV_OUTCOME_HALTED;
    result->stats = pv_initial_value_get_stats(self->solver);
    result->method = self->problem->options.method;
    result->steps = self->steps != NULL ? pv_steps_dup_snapshot(self->steps) : NULL;
    pv_domain_get_hull(self->problem->variables, result->domain);
    pv_solving_frame(result, self->settings);
    return result;
}

static void
flowing_free(PvSolving *base)
{
    Flowing *self = (Flowing *)base;
    pv_initial_value_free(self->solver);
    pv_steps_unref(self->steps);
    g_free(self);
}

PvSolving *
pv_solving_new_ode(PvProblem *problem, const PvJobSettings *settings, PvBudget *budget)
{
    Flowing *self = g_new(Flowing, 1);
    *self = (Flowing){
        .base = {advance, dup_result, flowing_free, true},
        .problem = problem,
        .settings = settings,
        .budget = budget,
        .steps = problem->options.steps ? pv_steps_new(problem->variables->len) : NULL,
        .goes_on = true,
    };
    self->solver = pv_initial_value_new(problem, budget, self->steps);
    return &self->base;
}
