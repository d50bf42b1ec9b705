#include "core/lang/convexity.h"

#include <glib/gi18n.h>

#include "core/expr/hessian.h"

static bool
check_domain(const PvVariable *variable, PvReport *report)
{
    const PvInterval inner = g_array_index(variable->pieces, PvPiece, 0).inner;
    if (variable->is_integer || variable->pieces->len > 1)
        return pv_report(report, variable->span,
                         "Convexity needs a convex domain, but that of '%s' has gaps. Give it one "
                         "interval of real numbers.",
                         variable->name);
    return inner.lo < inner.hi ||
           pv_report(
               report, variable->span,
               "The domain of '%s' has no width. Widen it, or give '%s' its value with 'let'.",
               variable->name, variable->name);
}

bool
pv_convexity_settle(PvProblem *problem, const PvWishes *wishes, PvReport *report)
{
    if (problem->uncertain->len > 0)
        return pv_report(report, ((const PvVariable *)problem->uncertain->pdata[0])->span,
                         "'convex' tests one function. Give this constant a value, or a slider as "
                         "in 'let a = 1 in [0, 2]'.");
    if (problem->variables->len > PV_MAX_CONVEX_VARIABLES)
        return pv_report_as(report, PV_TEXT_ERROR_LIMIT, problem->terms[0].span,
                            "'convex' takes at most %d variables.", PV_MAX_CONVEX_VARIABLES);
    for (guint i = 0; i < problem->variables->len; i++) {
        PvVariable *variable = g_ptr_array_index(problem->variables, i);
        if (!check_domain(variable, report))
            return false;
        /* The verdict is about one box, so the picture's must not follow the view. */
        variable->has_domain = true;
    }
    problem->is_paved = problem->variables->len <= 2;
    if (!problem->is_paved)
        return pv_wishes_forbid(wishes, "eps", report,
                                _("'eps' is the width of a paving's boxes, and 'convex' paves only "
                                  "in one or two variables. Take it out."));
    g_autoptr(GArray) inputs = pv_problem_dup_inputs(problem);
    pv_formula_add_convexity(pv_problem_get_layer(problem, 0)->formula, problem->graph,
                             problem->terms[0].node, inputs);
    return true;
}
