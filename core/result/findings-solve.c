/* The findings of `solve`. They sum the roots up, and are few however many those are. */
#include "core/expr/cases.h"
#include "core/result/findings-parts.h"

typedef struct {
    guint all;
    guint statuses[PV_N_ROOT_STATUSES];
    guint doubts[PV_N_DOUBTS];
} Tally;

static Tally
count_roots(const PvRoots *roots)
{
    Tally tally = {.all = pv_roots_get_length(roots)};
    for (guint i = 0; i < tally.all; i++) {
        const PvRoot root = pv_roots_get(roots, i);
        tally.statuses[root.status]++;
        tally.doubts[root.doubt]++;
    }
    return tally;
}

static guint
count_proved(const Tally *tally)
{
    return tally->all - tally->statuses[PV_ROOT_POSSIBLE];
}

/* Takes the strings. */
static void
add(GPtrArray *findings, PvFindingKind kind, char *statement, char *explanation)
{
    pv_findings_add(findings,
                    (PvFinding){kind, .statement = statement, .explanation = explanation});
}

/* What the solutions form where the equations are independent; NULL where that is points. */
static const char *
name_shape(const PvProblem *problem)
{
    guint unknowns = 0;
    for (guint i = 0; i < problem->variables->len; i++)
        unknowns += pv_variable_is_unknown(pv_problem_get_variable(problem, i));
    g_autoptr(GPtrArray) cases =
        pv_formula_dup_cases(problem->graph, pv_problem_get_layer(problem, 0)->formula);
    guint equations = unknowns;
    for (guint i = 0; i < cases->len; i++)
        equations =
            MIN(equations, ((const PvCase *)g_ptr_array_index(cases, i))->equations->parts->len);

    if (equations == unknowns)
        return NULL;
    if (equations == 0)
        return unknowns == 1 ? "intervals" : "a region";
    const guint freedom = unknowns - equations;
    return freedom == 1 ? "a curve" : freedom == 2 ? "a surface" : "a set of several dimensions";
}

/* "Usually": x^2 + y^2 = 0 has a single solution. */
static void
add_shape(GPtrArray *findings, const char *shape)
{
    add(findings, PV_FINDING_NOTE,
        g_strdup_printf(
            "There are fewer equations than unknowns, so the solutions usually form %s.", shape),
        g_strdup("Single roots take an equation for each unknown. An inequality does not count as "
                 "one, nor does an equation with an uncertain constant."));
}

static void
add_parts(GPtrArray *findings, const Tally *tally)
{
    const guint proved = count_proved(tally);
    g_autofree char *parts = pv_dup_counted(tally->all, "part", "parts");
    g_autofree char *some = pv_dup_counted(proved, "of them is", "of them are");
    char *explanation =
        proved == 0 ? g_strdup("No part is proved to hold one, so there may be none.")
        : proved < tally->all
            ? g_strdup_printf("%s proved to hold a solution; the rest may be empty.", some)
            : g_strdup_printf("%s proved to hold a solution.", proved == 1 ? "It is" : "Each is");
    add(findings, PV_FINDING_PROVED, g_strdup_printf("The solutions lie in %s.", parts),
        explanation);
}

/* Only unique boxes bound the count from above: any other may hold several roots. */
static void
add_count(GPtrArray *findings, const PvResult *result, const Tally *tally)
{
    const guint proved = count_proved(tally);
    const bool is_exact =
        result->outcome == PV_OUTCOME_COMPLETE && tally->statuses[PV_ROOT_UNIQUE] == tally->all;
    g_autofree char *scope = pv_result_dup_scope(result);
    g_autofree char *roots = pv_dup_counted(proved, "root", "roots");
    g_autofree char *boxes = pv_dup_counted(tally->all, "box", "boxes");
    char *statement = proved > 0 ? g_strdup_printf("There %s %s %s.", proved == 1 ? "is" : "are",
                                                   is_exact ? "exactly" : "at least", roots)
                                 : g_strdup(is_exact ? "There is no root."
                                                     : "No root is proved, and there may be none.");
    add(findings, PV_FINDING_PROVED, statement,
        is_exact || tally->all == 0 ? g_strdup(scope)
                                    : g_strdup_printf("No root lies outside the %s listed. %s",
                                                      tally->all == 1 ? "box" : boxes, scope));
}

static void
add_statuses(GPtrArray *findings, const Tally *tally)
{
    static const char *const predicates[PV_N_ROOT_STATUSES][2] = {
        [PV_ROOT_POSSIBLE] = {"box with a possible root", "boxes with a possible root"},
        [PV_ROOT_EXISTS] = {"box where a root exists", "boxes where a root exists"},
        [PV_ROOT_UNIQUE] = {"box with a unique root", "boxes with a unique root"},
    };
    for (PvRootStatus status = PV_N_ROOT_STATUSES; status-- > 0;) {
        if (tally->statuses[status] > 0)
            pv_findings_add(
                findings,
                (PvFinding){PV_FINDING_STATUS, .status = status,
                            .statement =
                                pv_dup_counted(tally->statuses[status], predicates[status][0],
                                               predicates[status][1]),
                            .explanation = g_strdup(pv_root_status_get_explanation(status))});
    }
}

static void
add_doubts(GPtrArray *findings, const Tally *tally, bool is_underdetermined)
{
    for (PvDoubt doubt = PV_DOUBT_NONE + 1; doubt < PV_N_DOUBTS; doubt++) {
        if (tally->doubts[doubt] == 0 || (is_underdetermined && pv_doubt_is_of_curves(doubt)))
            continue;
        g_autofree char *boxes = pv_dup_counted(tally->doubts[doubt], "box", "boxes");
        add(findings, PV_FINDING_NOTE,
            g_strdup_printf("%s %s.", boxes, pv_doubt_get_predicate(doubt)),
            g_strdup(pv_doubt_get_explanation(doubt)));
    }
}

static void
add_guess(GPtrArray *findings, const PvResult *result)
{
    if (pv_roots_get_length(result->guess) == 0) {
        add(findings, PV_FINDING_WARNING, g_strdup("No root is proved from the guess."),
            g_strdup(
                "Newton's method did not reach a simple root from there. Start nearer to one."));
        return;
    }
    const PvRoot root = pv_roots_get(result->guess, 0);
    const bool is_proved = root.status != PV_ROOT_POSSIBLE;
    g_autofree char *box = pv_result_dup_root_text(result, root);
    add(findings, is_proved ? PV_FINDING_PROVED : PV_FINDING_WARNING,
        g_strdup_printf("The guess leads to a %s root: %s.", is_proved ? "proved" : "possible",
                        box),
        g_strjoin(" ", pv_root_status_get_explanation(root.status),
                  pv_doubt_get_explanation(root.doubt), NULL));
}

void
pv_findings_add_solve(GPtrArray *findings, const PvResult *result)
{
    const Tally tally = result->roots != NULL ? count_roots(result->roots) : (Tally){0};
    const char *shape = tally.all > 0 ? name_shape(result->problem) : NULL;
    if (shape != NULL) {
        add_shape(findings, shape);
        add_parts(findings, &tally);
    }
    if (result->problem->is_paved) {
        pv_findings_add_pave(findings, result);
        return;
    }
    if (shape == NULL) {
        add_count(findings, result, &tally);
        add_statuses(findings, &tally);
    }
    add_doubts(findings, &tally, shape != NULL);
    if (result->guess != NULL) {
        add_guess(findings, result);
        ((PvFinding *)g_ptr_array_index(findings, findings->len - 1))->is_of_guess = true;
    }
    pv_findings_add_effort(findings, &result->stats);
}
