#include "core/run/solving.h"
#include "core/run/view.h"
#include "core/solve/root-finder.h"

typedef struct {
    PvSolving base;
    PvRootFinder *finder;
    PvView view;
} Roots;

static bool
advance(PvSolving *base)
{
    return pv_root_finder_advance(((Roots *)base)->finder);
}

static PvResult *
dup_result(PvSolving *base)
{
    const Roots *roots = (Roots *)base;
    PvResult *result = pv_root_finder_dup_result(roots->finder);
    result->view = roots->view;
    for (guint axis = 0; axis < result->problem->variables->len; axis++) {
        result->extent[axis] = pv_side_make_showable(result->domain[axis]);
        result->section[axis] = PV_EMPTY;
    }
    return result;
}

static void
roots_free(PvSolving *base)
{
    pv_root_finder_free(((Roots *)base)->finder);
    g_free(base);
}

PvSolving *
pv_solving_new_roots(PvProblem *problem, const PvJobSettings *settings, PvBudget *budget)
{
    const bool is_for_export = settings->pixels_x == 0 || settings->pixels_y == 0;
    Roots *roots = g_new(Roots, 1);
    *roots = (Roots){{advance, dup_result, roots_free, true},
                     pv_root_finder_new(problem, settings->threads, settings->isa, budget),
                     is_for_export ? pv_problem_get_home_view(problem) : settings->view};
    return &roots->base;
}
