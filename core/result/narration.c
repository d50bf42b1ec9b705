#include "core/result/narration.h"

#include <glib/gi18n.h>

#include "core/result/reporter.h"

const char *
pv_step_get_title(const PvStep *step)
{
    static const char *const titles[PV_N_ACTIONS] = {
        [PV_ACTION_START] = NC_("title of a step", "Start"),
        [PV_ACTION_TEST] = NC_("title of a step", "Test"),
        [PV_ACTION_CONTRACT] = NC_("title of a step", "Contraction"),
        [PV_ACTION_SHAVE] = NC_("title of a step", "Shaving"),
        [PV_ACTION_SPLIT] = NC_("title of a step", "Split"),
        [PV_ACTION_SIGNS] = NC_("title of a step", "Sign test"),
        [PV_ACTION_NEWTON] = NC_("title of a step", "Newton step"),
        [PV_ACTION_KRAWCZYK] = NC_("title of a step", "Krawczyk step"),
        [PV_ACTION_GAUSS_SEIDEL] = NC_("title of a step", "Gauss–Seidel step"),
        [PV_ACTION_GUESS] = NC_("title of a step", "Guess"),
        [PV_ACTION_INFLATE] = NC_("title of a step", "Inflation"),
        [PV_ACTION_SHARPEN] = NC_("title of a step", "More bits"),
        [PV_ACTION_STOP] = NC_("title of a step", "Stop"),
        [PV_ACTION_PROBE] = NC_("title of a step", "Better point"),
        [PV_ACTION_DESCEND] = NC_("title of a step", "Local search"),
        [PV_ACTION_CUT_OFF] = NC_("title of a step", "Cut-off test"),
        [PV_ACTION_MEAN_VALUE] = NC_("title of a step", "Mean-value bound"),
        [PV_ACTION_RELAX] = NC_("title of a step", "Relaxation"),
        [PV_ACTION_SECOND_ORDER] = NC_("title of a step", "Second-order bound"),
        [PV_ACTION_MONOTONICITY] = NC_("title of a step", "Monotonicity test"),
        [PV_ACTION_CONCAVITY] = NC_("title of a step", "Concavity test"),
        [PV_ACTION_ISOLATE] = NC_("title of a step", "Uniqueness"),
        [PV_ACTION_ENCLOSE] = NC_("title of a step", "Enclosure"),
        [PV_ACTION_ADVANCE] = NC_("title of a step", "Taylor step"),
        [PV_ACTION_PRECONDITION] = NC_("title of a step", "Preconditioning"),
        [PV_ACTION_ELIMINATE] = NC_("title of a step", "Elimination"),
        [PV_ACTION_SUBSTITUTE] = NC_("title of a step", "Back substitution"),
        [PV_ACTION_BOUND] = NC_("title of a step", "Enclosure"),
        [PV_ACTION_FLIP] = NC_("title of a step", "Sign flip"),
        [PV_ACTION_ACCORD] = NC_("title of a step", "Extreme solution"),
        [PV_ACTION_FIRST_TUBE] = NC_("title of a step", "First tube"),
        [PV_ACTION_INCLUSION] = NC_("title of a step", "Inclusion test"),
        [PV_ACTION_LIPSCHITZ] = NC_("title of a step", "Contraction test"),
        [PV_ACTION_ITERATE] = NC_("title of a step", "Picard iteration"),
    };
    if (step->action == PV_ACTION_CONCAVITY && step->slope != NULL && step->slope->lo > 0)
        return C_("title of a step", "Convexity test");
    return g_dpgettext2(NULL, "title of a step", titles[step->action]);
}

char *
pv_result_dup_step_sentence(const PvResult *result, guint number)
{
    g_autoptr(GPtrArray) phrases = g_ptr_array_new_with_free_func(g_free);
    PvTeller teller = {
        .result = result,
        .step = pv_steps_get(result->steps, number),
        .dimension = result->problem->variables->len,
        .text = g_string_new(NULL),
        .phrases = phrases,
    };
    pv_result_get_reporter(result)->tell_step(&teller);
    return g_string_free(teller.text, false);
}

char *
pv_problem_dup_excerpt(const PvProblem *problem, PvSpan span, guint most)
{
    GString *excerpt = g_string_new(NULL);
    const char *end = problem->text + span.end;
    const char *at = problem->text + span.start;
    for (guint count = 0; at < end && count < most; at = g_utf8_next_char(at)) {
        const bool is_space = g_unichar_isspace(g_utf8_get_char(at));
        if (is_space && g_str_has_suffix(excerpt->str, " "))
            continue;
        g_string_append_unichar(excerpt, is_space ? ' ' : g_utf8_get_char(at));
        count++;
    }
    g_string_append(excerpt, at < end ? "…" : "");
    return g_string_free(excerpt, false);
}
