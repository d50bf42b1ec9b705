#include "core/result/narration.h"

#include "core/result/reporter.h"

const char *
pv_step_get_title(const PvStep *step)
{
    static const char *const titles[PV_N_ACTIONS] = {
        [PV_ACTION_START] = "Start",
        [PV_ACTION_TEST] = "Test",
        [PV_ACTION_CONTRACT] = "Contraction",
        [PV_ACTION_SHAVE] = "Shaving",
        [PV_ACTION_SPLIT] = "Split",
        [PV_ACTION_SIGNS] = "Sign test",
        [PV_ACTION_NEWTON] = "Newton step",
        [PV_ACTION_KRAWCZYK] = "Krawczyk step",
        [PV_ACTION_GAUSS_SEIDEL] = "Gauss–Seidel step",
        [PV_ACTION_GUESS] = "Guess",
        [PV_ACTION_INFLATE] = "Inflation",
        [PV_ACTION_SHARPEN] = "More bits",
        [PV_ACTION_STOP] = "Stop",
        [PV_ACTION_PROBE] = "Better point",
        [PV_ACTION_DESCEND] = "Local search",
        [PV_ACTION_CUT_OFF] = "Cut-off test",
        [PV_ACTION_MEAN_VALUE] = "Mean-value bound",
        [PV_ACTION_RELAX] = "Relaxation",
        [PV_ACTION_SECOND_ORDER] = "Second-order bound",
        [PV_ACTION_MONOTONICITY] = "Monotonicity test",
        [PV_ACTION_CONCAVITY] = "Concavity test",
        [PV_ACTION_ISOLATE] = "Uniqueness",
        [PV_ACTION_ENCLOSE] = "Enclosure",
        [PV_ACTION_ADVANCE] = "Taylor step",
        [PV_ACTION_PRECONDITION] = "Preconditioning",
        [PV_ACTION_ELIMINATE] = "Elimination",
        [PV_ACTION_SUBSTITUTE] = "Back substitution",
        [PV_ACTION_BOUND] = "Enclosure",
        [PV_ACTION_FLIP] = "Sign flip",
        [PV_ACTION_ACCORD] = "Extreme solution",
        [PV_ACTION_FIRST_TUBE] = "First tube",
        [PV_ACTION_INCLUSION] = "Inclusion test",
        [PV_ACTION_LIPSCHITZ] = "Contraction test",
        [PV_ACTION_ITERATE] = "Picard iteration",
    };
    if (step->action == PV_ACTION_CONCAVITY && step->slope != NULL && step->slope->lo > 0)
        return "Convexity test";
    return titles[step->action];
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
