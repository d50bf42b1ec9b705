/* Why the optimiser discarded or kept a box: pv_problem_explain_note(). */
#include <glib/gi18n.h>

#include "core/interval/decimal.h"
#include "core/result/findings-parts.h"
#include "core/result/optimum-words.h"
#include "core/run/explain.h"

PvExplanation *
pv_problem_explain_note(const PvProblem *problem, const PvInterval *box, PvBoxNote note,
                        PvInterval bounds)
{
    const double best = pv_problem_get_best(problem, note.values);
    const double threshold = pv_problem_get_worst(problem, bounds);
    const guint digits = isfinite(best) && isfinite(threshold)
                             ? pv_choose_digits(pv_point(best), pv_point(threshold))
                             : PV_VALUE_DIGITS;
    g_autofree char *reason = pv_problem_dup_verdict_reason(problem, note.verdict);
    g_autofree char *values = pv_interval_to_string(note.values, digits);
    GString *summary = g_string_new(reason);

    if (isfinite(best) && note.verdict != PV_BOX_INFEASIBLE)
        pv_append_sentence(summary,
                           pv_problem_is_constrained(problem)
                               ? _("At any feasible point here, the objective lies in %s.")
                               : _("At any point here, the objective lies in %s."),
                           values);
    if (isfinite(threshold) &&
        (note.verdict == PV_BOX_BOUND || note.verdict == PV_BOX_PROPAGATION ||
         note.verdict >= PV_BOX_WAITING))
        pv_append_sentence(
            summary, _("The threshold is about %s."),
            pv_decimal_round(threshold, digits, problem->is_maximum ? PV_DOWN : PV_UP).text);

    const PvExplanation explanation = {.bounds = pv_problem_dup_bounds(problem, box),
                                       .summary = g_string_free(summary, false),
                                       .reasons = g_ptr_array_new()};
    return g_memdup2(&explanation, sizeof explanation);
}
