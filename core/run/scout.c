#include "core/run/scout.h"

#define MOST_EVALUATIONS 50000

/* As many as the mean-value form and the corners of a crossed box take. */
#define USUAL_EVALUATIONS_A_BOX 4

/* `levels` gets the number that it went through. */
static PvResult *
dup_rough_result(PvProblem *problem, const PvPaverSettings *settings, PvBudget *budget,
                 guint *levels)
{
    g_autoptr(PvPaver) paver = pv_paver_new(problem, settings, budget);
    for (*levels = 1;; ++*levels) {
        const bool goes_on = pv_paver_step(paver);
        PvResult *result = pv_paver_dup_result(paver);
        if (!goes_on || result->stats.evaluations >= MOST_EVALUATIONS)
            return result;
        pv_result_unref(result);
    }
}

void
pv_scout_hull(PvProblem *problem, const PvPaverSettings *settings, PvBudget *budget,
              PvInterval *hull)
{
    guint levels;
    g_autoptr(PvResult) result = dup_rough_result(problem, settings, budget, &levels);
    for (guint i = 0; i < problem->variables->len; i++) {
        hull[i] = PV_EMPTY;
        for (guint layer = 0; layer < result->pavings->len; layer++) {
            const PvInterval *box = pv_paving_get_hull(pv_result_get_paving(result, layer));
            hull[i] = pv_interval_hull(hull[i], box != NULL ? box[i] : PV_EMPTY);
        }
    }
}

double
pv_scout_coarsening(PvProblem *problem, const PvPaverSettings *settings, PvBudget *budget,
                    double boxes)
{
    const guint dimension = problem->variables->len;
    g_autofree PvAxis *axes = g_memdup2(settings->axes, dimension * sizeof(PvAxis));
    for (guint i = 0; i < dimension; i++)
        axes[i].coarse = INFINITY;
    PvPaverSettings in_focus = *settings;
    in_focus.axes = axes;

    guint levels;
    g_autoptr(PvResult) result = dup_rough_result(problem, &in_focus, budget, &levels);
    if (result->outcome != PV_OUTCOME_RUNNING)
        return 1;

    double undecided = 1;
    for (guint layer = 0; layer < result->pavings->len; layer++)
        undecided +=
            (double)pv_paving_get_count(pv_result_get_paving(result, layer), PV_CLASS_UNDECIDED);
    const double effort =
        (double)result->stats.evaluations / (double)result->stats.boxes / USUAL_EVALUATIONS_A_BOX;

    /* Halving all n sides takes n levels, and multiplies the boxes on a boundary by 2^(n-1). */
    const double affordable =
        levels - 1 + log2(boxes / MAX(effort, 1) / undecided) * dimension / (dimension - 1);
    double coarsening = 1;
    for (guint depth;
         (depth = pv_axes_estimate_depth(axes, dimension)) > affordable && depth > 0;) {
        coarsening *= 2;
        for (guint i = 0; i < dimension; i++)
            axes[i].fine *= 2;
    }
    return coarsening;
}
