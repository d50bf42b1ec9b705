#include "core/run/solving-ode.h"

#include "core/solve/domain.h"
#include "core/solve/flow.h"
#include "core/solve/initial-value.h"
#include "core/solve/picard.h"

/* Of Picard's polynomials. Integral equations have no other method, so they go for all digits. */
#define TEXTBOOK_DEGREE 12
#define VOLTERRA_DEGREE 16

typedef struct {
    PvSolving base;
    PvProblem *problem;
    const PvJobSettings *settings;
    PvBudget *budget;
    PvSteps *steps;
    PvInitialValue *solver; /* one of these two is NULL */
    PvPicard *picard;
    bool goes_on;
} Flowing;

static bool
advance(PvSolving *base)
{
    Flowing *self = (Flowing *)base;
    self->goes_on = self->picard != NULL ? pv_picard_advance(self->picard)
                                         : pv_initial_value_advance(self->solver);
    return self->goes_on;
}

static PvResult *
dup_result(PvSolving *base)
{
    const Flowing *self = (Flowing *)base;
    PvTubes *tubes = self->picard != NULL ? pv_picard_dup_tubes(self->picard)
                                          : pv_initial_value_dup_tubes(self->solver);
    const PvTubeEnd *ends = pv_tubes_get(tubes, 0)->ends;
    PvResult *result = pv_result_new(self->problem);
    result->answer = &tubes->base;
    result->outcome = pv_budget_get_outcome(self->budget, self->goes_on);
    if (result->outcome == PV_OUTCOME_COMPLETE &&
        (ends[0].halt != PV_HALT_NONE || ends[1].halt != PV_HALT_NONE))
        result->outcome = PV_OUTCOME_HALTED;
    result->stats = self->picard != NULL ? pv_picard_get_stats(self->picard)
                                         : pv_initial_value_get_stats(self->solver);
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
    g_clear_pointer(&self->solver, pv_initial_value_free);
    pv_picard_free(self->picard);
    pv_steps_unref(self->steps);
    g_free(self);
}

static PvPicardSettings
choose_picard_settings(const PvProblem *problem)
{
    const PvOptions *options = &problem->options;
    const guint usual = problem->dynamics->past != PV_NO_NODE ? VOLTERRA_DEGREE : TEXTBOOK_DEGREE;
    return (PvPicardSettings){options->order > 0 ? MIN(options->order, PV_MOST_DEGREE) : usual,
                              options->tol};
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
    if (!pv_budget_is_stopped(budget))
        pv_budget_spend(budget, pv_flow_estimate_size(problem->graph, problem->dynamics,
                                                      problem->options.order, budget->limit));
    if (problem->options.method == PV_METHOD_PICARD)
        self->picard = pv_picard_new(problem->graph, problem->dynamics,
                                     choose_picard_settings(problem), budget, self->steps);
    else
        self->solver = pv_initial_value_new(problem, budget, self->steps);
    return &self->base;
}
