#include "core/expr/interval-polynomial.h"
#include "core/run/solving.h"
#include "core/solve/domain.h"
#include "core/solve/picard.h"

/* Of the named method; and of `auto`, which goes for all the digits that it can get. */
#define TEXTBOOK_DEGREE 12
#define AUTO_DEGREE 16
#define AUTO_SHARE_OF_TOL 1e-6

typedef struct {
    PvSolving base;
    PvProblem *problem;
    const PvJobSettings *settings;
    PvBudget *budget;
    PvSteps *steps;
    PvPicard *picard;
    bool goes_on;
} Iterating;

static bool
advance(PvSolving *base)
{
    Iterating *self = (Iterating *)base;
    self->goes_on = pv_picard_advance(self->picard);
    return self->goes_on;
}

static PvResult *
dup_result(PvSolving *base)
{
    const Iterating *self = (Iterating *)base;
    PvResult *result = pv_result_new(self->problem);
    result->outcome = pv_budget_get_outcome(self->budget, self->goes_on);
    result->stats = pv_picard_get_stats(self->picard);
    result->method = PV_METHOD_PICARD;
    result->answer = &pv_picard_dup_tubes(self->picard)->base;
    result->steps = self->steps != NULL ? pv_steps_dup_snapshot(self->steps) : NULL;
    pv_domain_get_hull(self->problem->variables, result->domain);
    pv_solving_frame(result, self->settings);
    return result;
}

static void
iterating_free(PvSolving *base)
{
    Iterating *self = (Iterating *)base;
    pv_picard_free(self->picard);
    pv_steps_unref(self->steps);
    g_free(self);
}

static PvPicardSettings
choose_settings(const PvOptions *options)
{
    const bool is_named = options->method == PV_METHOD_PICARD;
    const guint usual = is_named ? TEXTBOOK_DEGREE : AUTO_DEGREE;
    return (PvPicardSettings){options->order > 0 ? MIN(options->order, PV_MOST_DEGREE) : usual,
                              options->tol * (is_named ? 1 : AUTO_SHARE_OF_TOL)};
}

PvSolving *
pv_solving_new_picard(PvProblem *problem, const PvJobSettings *settings, PvBudget *budget)
{
    Iterating *self = g_new(Iterating, 1);
    *self = (Iterating){
        .base = {advance, dup_result, iterating_free, true},
        .problem = problem,
        .settings = settings,
        .budget = budget,
        .steps = problem->options.steps ? pv_steps_new(problem->variables->len) : NULL,
        .goes_on = true,
    };
    self->picard = pv_picard_new(problem->graph, problem->dynamics,
                                 choose_settings(&problem->options), budget, self->steps);
    return &self->base;
}
