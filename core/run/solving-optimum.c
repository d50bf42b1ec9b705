#include "core/run/solving.h"
#include "core/solve/domain.h"
#include "core/solve/optimiser.h"

typedef struct {
    PvSolving base;
    PvProblem *problem;
    const PvJobSettings *settings;
    PvBudget *budget;
    PvSteps *steps;
    PvOptimiser *optimiser;
    bool goes_on;
} Optimising;

static bool
advance(PvSolving *base)
{
    Optimising *optimising = (Optimising *)base;
    optimising->goes_on = pv_optimiser_advance(optimising->optimiser);
    return optimising->goes_on;
}

static PvResult *
dup_result(PvSolving *base)
{
    const Optimising *optimising = (Optimising *)base;
    const PvOptions *options = &optimising->problem->options;
    PvResult *result = pv_result_new(optimising->problem);
    result->outcome = pv_budget_get_outcome(optimising->budget, optimising->goes_on);
    result->stats = pv_optimiser_get_stats(optimising->optimiser);
    result->method = options->method;
    result->eps = options->eps;
    result->optimum = pv_optimiser_dup_optimum(optimising->optimiser);
    result->roots = pv_optimiser_dup_candidates(optimising->optimiser);
    result->steps = optimising->steps != NULL ? pv_steps_dup_snapshot(optimising->steps) : NULL;
    pv_domain_get_hull(optimising->problem->variables, result->domain);
    pv_solving_frame(result, optimising->settings);
    return result;
}

static void
optimising_free(PvSolving *base)
{
    Optimising *optimising = (Optimising *)base;
    pv_optimiser_free(optimising->optimiser);
    pv_steps_unref(optimising->steps);
    g_free(optimising);
}

PvSolving *
pv_solving_new_optimum(PvProblem *problem, const PvJobSettings *settings, PvBudget *budget)
{
    const PvOptions *options = &problem->options;
    const PvQuest quest = {
        .graph = problem->graph,
        .variables = problem->variables,
        .objective = problem->terms[0].node,
        .is_maximum = problem->is_maximum,
        .constraints = pv_problem_get_layer(problem, 0)->formula,
        .method = options->method,
        .tol = options->tol,
        .eps = options->eps,
        .relax = options->relax,
        .kernels = pv_kernels_get(settings->isa, options->strict),
        .threads = settings->threads,
        .budget = budget,
        .steps = options->steps ? pv_steps_new(problem->variables->len) : NULL,
    };
    Optimising *optimising = g_new(Optimising, 1);
    *optimising = (Optimising){{advance, dup_result, optimising_free, true},
                               problem,
                               settings,
                               budget,
                               quest.steps,
                               pv_optimiser_new(&quest),
                               true};
    return &optimising->base;
}
