#include "core/run/solving-bvp.h"

#include "core/result/boundary.h"
#include "core/run/flow-view.h"
#include "core/solve/boundary-value.h"
#include "core/solve/domain.h"

typedef struct {
    PvSolving base;
    PvProblem *problem;
    const PvJobSettings *settings;
    PvBudget *budget;
    PvBoundaryValue *solver;
    bool goes_on;
} Aiming;

static bool
advance(PvSolving *base)
{
    Aiming *self = (Aiming *)base;
    self->goes_on = pv_boundary_value_advance(self->solver);
    return self->goes_on;
}

static PvAnswer *
bound_errors(const PvTubes *tubes, guint states)
{
    PvTubeErrors *errors = pv_tube_errors_new((gsize)tubes->tubes->len * states);
    for (guint i = 0; i < tubes->tubes->len; i++) {
        const PvBundle bundle = pv_bundle_make(tubes->tubes, i, 1);
        const PvTubeEnd *ends = pv_tubes_get(tubes, i)->ends;
        const bool is_whole = ends[0].halt == PV_HALT_NONE && ends[1].halt == PV_HALT_NONE;
        for (guint state = 0; state < states; state++)
            errors->bounds[(gsize)i * states + state] =
                is_whole ? pv_bundle_bound_error(&bundle, state) : INFINITY;
    }
    return &errors->base;
}

static PvResult *
dup_result(PvSolving *base)
{
    const Aiming *self = (Aiming *)base;
    PvTubes *tubes = pv_tubes_new();
    PvResult *result = pv_result_new(self->problem);
    result->roots = pv_boundary_value_dup_roots(self->solver, tubes);
    tubes->details = bound_errors(tubes, self->problem->dynamics->states->len);
    result->answer = &tubes->base;
    result->outcome = pv_budget_get_outcome(self->budget, self->goes_on);
    result->stats = pv_boundary_value_get_stats(self->solver);
    result->method = self->problem->options.method;
    pv_domain_get_hull(self->problem->variables, result->domain);
    pv_solving_frame(result, self->settings);
    return result;
}

static void
aiming_free(PvSolving *base)
{
    pv_boundary_value_free(((Aiming *)base)->solver);
    g_free(base);
}

PvSolving *
pv_solving_new_bvp(PvProblem *problem, const PvJobSettings *settings, PvBudget *budget)
{
    Aiming *self = g_new(Aiming, 1);
    *self = (Aiming){
        .base = {advance, dup_result, aiming_free, true},
        .problem = problem,
        .settings = settings,
        .budget = budget,
        .solver = pv_boundary_value_new(problem, settings->threads, PV_USUAL_MOST_WASTE, budget),
        .goes_on = true,
    };
    return &self->base;
}
