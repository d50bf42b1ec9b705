#include "core/run/solving.h"
#include "core/run/view.h"
#include "core/solve/eigensolver.h"

typedef struct {
    PvSolving base;
    PvProblem *problem;
    const PvJobSettings *settings;
    PvBudget *budget;
    PvEigensolver *solver;
    bool goes_on;
} Diagonalising;

static bool
advance(PvSolving *base)
{
    Diagonalising *self = (Diagonalising *)base;
    return self->goes_on = pv_eigensolver_advance(self->solver);
}

static PvResult *
dup_result(PvSolving *base)
{
    const Diagonalising *self = (Diagonalising *)base;
    PvResult *result = pv_result_new(self->problem);
    result->answer = &pv_eigensolver_dup_spectrum(self->solver)->base;
    result->stats = pv_eigensolver_get_stats(self->solver);
    result->method = self->problem->options.method;
    result->outcome = pv_budget_get_outcome(self->budget, self->goes_on);
    pv_solving_frame(result, self->settings);
    if (self->settings->pixels_x == 0 && !self->problem->options.has_view)
        pv_result_find_fitting_view(result, &result->view);
    return result;
}

static void
diagonalising_free(PvSolving *base)
{
    pv_eigensolver_free(((Diagonalising *)base)->solver);
    g_free(base);
}

PvSolving *
pv_solving_new_spectrum(PvProblem *problem, const PvJobSettings *settings, PvBudget *budget)
{
    Diagonalising *self = g_new(Diagonalising, 1);
    *self = (Diagonalising){
        {advance, dup_result, diagonalising_free, true},        problem, settings, budget,
        pv_eigensolver_new(problem, settings->threads, budget), true};
    return &self->base;
}
