#include "core/run/solving.h"
#include "core/solve/root-finder.h"

typedef struct {
    PvSolving base;
    PvRootFinder *finder;
    const PvJobSettings *settings;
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
    pv_solving_frame(result, roots->settings);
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
    Roots *roots = g_new(Roots, 1);
    *roots = (Roots){{advance, dup_result, roots_free, true},
                     pv_root_finder_new(problem, settings->threads, settings->isa, budget),
                     settings};
    return &roots->base;
}
