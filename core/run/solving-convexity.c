#include "core/run/solving.h"
#include "core/solve/convexity-prover.h"
#include "core/solve/domain.h"

/* The verdict comes first, and then any paving. */
typedef struct {
    PvSolving base;
    PvProblem *problem;
    const PvJobSettings *settings;
    PvBudget *budget;
    PvConvexityProver *prover;
    PvSolving *paving; /* or NULL */
    bool is_proving;
} Bending;

static bool
advance(PvSolving *base)
{
    Bending *self = (Bending *)base;
    do
        self->is_proving = self->is_proving && pv_convexity_prover_advance(self->prover);
    while (self->is_proving && self->paving != NULL);
    return self->paving != NULL ? self->paving->advance(self->paving) : self->is_proving;
}

static PvResult *
dup_result(PvSolving *base)
{
    const Bending *self = (Bending *)base;
    const guint64 boxes = pv_convexity_prover_count_boxes(self->prover);
    PvResult *result = self->paving != NULL ? self->paving->dup_result(self->paving)
                                            : pv_result_new(self->problem);
    result->answer = &pv_convexity_prover_dup_answer(self->prover)->spectrum.base;
    result->method = self->problem->options.method;
    result->stats.boxes += boxes;
    result->stats.evaluations += 3 * boxes;
    if (self->paving != NULL)
        return result;
    result->stats.threads = 1;
    result->outcome = pv_budget_get_outcome(self->budget, self->is_proving);
    pv_domain_get_hull(self->problem->variables, result->domain);
    pv_solving_frame(result, self->settings);
    return result;
}

static void
bending_free(PvSolving *base)
{
    Bending *self = (Bending *)base;
    if (self->paving != NULL)
        self->paving->free(self->paving);
    pv_convexity_prover_free(self->prover);
    g_free(self);
}

PvSolving *
pv_solving_new_convexity(PvProblem *problem, const PvJobSettings *settings, PvBudget *budget)
{
    Bending *self = g_new(Bending, 1);
    *self = (Bending){
        .base = {advance, dup_result, bending_free, !problem->is_paved},
        .problem = problem,
        .settings = settings,
        .budget = budget,
        .prover = pv_convexity_prover_new(problem, settings->isa, budget),
        .paving = problem->is_paved ? pv_solving_new_paving(problem, settings, budget) : NULL,
        .is_proving = true,
    };
    return &self->base;
}
