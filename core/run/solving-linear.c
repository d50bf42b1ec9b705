#include "core/run/linear-view.h"
#include "core/run/solving.h"
#include "core/solve/linear-solver.h"

typedef struct {
    PvSolving base;
    PvProblem *problem;
    const PvJobSettings *settings;
    PvBudget *budget;
    PvLinearSystem *system;
    PvLinearSolver *solver;
    bool goes_on;
} LinearSolving;

static bool
advance(PvSolving *base)
{
    LinearSolving *self = (LinearSolving *)base;
    self->goes_on = pv_linear_solver_advance(self->solver);
    return self->goes_on;
}

static PvResult *
dup_result(PvSolving *base)
{
    const LinearSolving *self = (LinearSolving *)base;
    PvLinear *linear = pv_linear_solver_dup_answer(self->solver);
    PvResult *result = pv_result_new(self->problem);
    result->outcome = pv_budget_get_outcome(self->budget, self->goes_on);
    result->stats = (PvStats){.threads = self->settings->threads, .bytes = self->budget->bytes};
    for (guint i = 0; i < linear->attempts->len; i++)
        result->stats.evaluations += pv_linear_get_attempt(linear, i)->rounds;
    result->method = self->problem->options.method;
    result->answer = &linear->base;
    result->steps = pv_linear_solver_dup_steps(self->solver);
    for (guint i = 0; i < linear->unknowns; i++)
        result->domain[i] = PV_ENTIRE;
    pv_solving_frame(result, self->settings);
    for (guint i = 0; i < linear->unknowns; i++)
        result->extent[i] = pv_result_get_linear_extent(result, i);
    return result;
}

static void
linear_solving_free(PvSolving *base)
{
    LinearSolving *self = (LinearSolving *)base;
    pv_linear_solver_free(self->solver);
    pv_linear_system_free(self->system);
    g_free(self);
}

static PvLinearWishes
read_wishes(const PvProblem *problem, guint threads)
{
    static const PvMethod methods[PV_N_ENCLOSERS] = {
        [PV_ENCLOSER_GAUSS] = PV_METHOD_GAUSS,
        [PV_ENCLOSER_GAUSS_SEIDEL] = PV_METHOD_GAUSS_SEIDEL,
        [PV_ENCLOSER_KRAWCZYK] = PV_METHOD_KRAWCZYK,
        [PV_ENCLOSER_INFLATION] = PV_METHOD_INFLATION,
        [PV_ENCLOSER_HULL] = PV_METHOD_HULL,
    };
    const PvOptions *options = &problem->options;
    PvLinearWishes wishes = {
        .is_named = options->method != PV_METHOD_AUTO,
        .preconditioning = options->precondition,
        .wants_set = pv_problem_get_linear_picture(problem) != PV_LINEAR_PROFILE,
        .wants_points = options->points,
        .keeps_row_order = !options->pivoting,
        .threads = threads,
        .variables = options->steps ? problem->variables : NULL,
    };
    for (guint encloser = 0; encloser < PV_N_ENCLOSERS; encloser++) {
        if (methods[encloser] == PV_METHOD_AUTO)
            continue;
        if (methods[encloser] == options->method)
            wishes.method = encloser;
        wishes.overlay |= (guint)(options->overlay >> methods[encloser] & 1) << encloser;
    }
    wishes.has_overlay = wishes.overlay != 0;
    return wishes;
}

PvSolving *
pv_solving_new_linear(PvProblem *problem, const PvJobSettings *settings, PvBudget *budget)
{
    LinearSolving *self = g_new(LinearSolving, 1);
    *self = (LinearSolving){
        .base = {advance, dup_result, linear_solving_free, true},
        .problem = problem,
        .settings = settings,
        .budget = budget,
        .system = pv_linear_system_new_within(problem, budget),
        .goes_on = true,
    };
    self->solver =
        pv_linear_solver_new(self->system, read_wishes(problem, settings->threads), budget);
    return &self->base;
}
