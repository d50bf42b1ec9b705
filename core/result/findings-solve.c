/* The findings of `solve`. They sum the roots up, and are few however many those are. */
#include <glib/gi18n.h>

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

/* What the solutions form where the equations are independent; NULL where that is points.
 * "Usually": x^2 + y^2 = 0 has a single solution. */
static const char *
describe_shape(const PvProblem *problem)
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
        return unknowns == 1 ? _("There are fewer equations than unknowns, so the solutions "
                                 "usually form intervals.")
                             : _("There are fewer equations than unknowns, so the solutions "
                                 "usually form a region.");
    const guint freedom = unknowns - equations;
    return freedom == 1   ? _("There are fewer equations than unknowns, so the solutions usually "
                                "form a curve.")
           : freedom == 2 ? _("There are fewer equations than unknowns, so the solutions usually "
                              "form a surface.")
                          : _("There are fewer equations than unknowns, so the solutions usually "
                              "form a set of several dimensions.");
}

static void
add_shape(GPtrArray *findings, const char *shape)
{
    add(findings, PV_FINDING_NOTE, g_strdup(shape),
        g_strdup(
            _("Single roots take an equation for each unknown. An inequality does not count as "
              "one, nor does an equation with an uncertain constant.")));
}

static void
add_parts(GPtrArray *findings, const Tally *tally)
{
    const guint proved = count_proved(tally);
    g_autofree char *all = pv_dup_grouped(tally->all);
    g_autofree char *some = pv_dup_grouped(proved);
    char *explanation =
        proved == 0 ? g_strdup(_("No part is proved to hold one, so there may be none."))
        : proved < tally->all
            ? g_strdup_printf(
                  ngettext("%s of them is proved to hold a solution; the rest may be empty.",
                           "%s of them are proved to hold a solution; the rest may be empty.",
                           proved),
                  some)
            : g_strdup(proved == 1 ? _("It is proved to hold a solution.")
                                   : _("Each is proved to hold a solution."));
    add(findings, PV_FINDING_PROVED,
        g_strdup_printf(
            ngettext("The solutions lie in %s part.", "The solutions lie in %s parts.", tally->all),
            all),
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
    g_autofree char *roots = pv_dup_grouped(proved);
    g_autofree char *boxes = pv_dup_grouped(tally->all);
    g_autofree char *bound =
        tally->all == 1
            ? g_strdup(_("No root lies outside the box listed."))
            : g_strdup_printf(ngettext("No root lies outside the %s box listed.",
                                       "No root lies outside the %s boxes listed.", tally->all),
                              boxes);
    char *statement =
        proved > 0 ? g_strdup_printf(is_exact ? ngettext("There is exactly %s root.",
                                                         "There are exactly %s roots.", proved)
                                              : ngettext("There is at least %s root.",
                                                         "There are at least %s roots.", proved),
                                     roots)
                   : g_strdup(is_exact ? _("There is no root.")
                                       : _("No root is proved, and there may be none."));
    add(findings, PV_FINDING_PROVED, statement,
        is_exact || tally->all == 0 ? g_strdup(scope) : g_strjoin(" ", bound, scope, NULL));
}

static char *
dup_status_count(PvRootStatus status, guint count)
{
    g_autofree char *number = pv_dup_grouped(count);
    return g_strdup_printf(
        status == PV_ROOT_UNIQUE
            ? ngettext("%s box with a unique root", "%s boxes with a unique root", count)
        : status == PV_ROOT_EXISTS
            ? ngettext("%s box where a root exists", "%s boxes where a root exists", count)
            : ngettext("%s box with a possible root", "%s boxes with a possible root", count),
        number);
}

static void
add_statuses(GPtrArray *findings, const Tally *tally)
{
    for (PvRootStatus status = PV_N_ROOT_STATUSES; status-- > 0;) {
        if (tally->statuses[status] > 0)
            pv_findings_add(
                findings,
                (PvFinding){PV_FINDING_STATUS, .status = status,
                            .statement = dup_status_count(status, tally->statuses[status]),
                            .explanation = g_strdup(pv_root_status_get_explanation(status))});
    }
}

static void
add_doubts(GPtrArray *findings, const Tally *tally, bool is_underdetermined)
{
    for (PvDoubt doubt = PV_DOUBT_NONE + 1; doubt < PV_N_DOUBTS; doubt++) {
        if (tally->doubts[doubt] == 0 || (is_underdetermined && pv_doubt_is_of_curves(doubt)))
            continue;
        add(findings, PV_FINDING_NOTE, pv_doubt_dup_statement(doubt, tally->doubts[doubt]),
            g_strdup(pv_doubt_get_explanation(doubt)));
    }
}

static void
add_guess(GPtrArray *findings, const PvResult *result)
{
    if (pv_roots_get_length(result->guess) == 0) {
        add(findings, PV_FINDING_WARNING, g_strdup(_("No root is proved from the guess.")),
            g_strdup(
                _("Newton's method did not reach a simple root from there. Start nearer to one.")));
        return;
    }
    const PvRoot root = pv_roots_get(result->guess, 0);
    const bool is_proved = root.status != PV_ROOT_POSSIBLE;
    g_autofree char *box = pv_result_dup_root_text(result, root);
    add(findings, is_proved ? PV_FINDING_PROVED : PV_FINDING_WARNING,
        g_strdup_printf(is_proved ? _("The guess leads to a proved root: %s.")
                                  : _("The guess leads to a possible root: %s."),
                        box),
        g_strjoin(" ", pv_root_status_get_explanation(root.status),
                  pv_doubt_get_explanation(root.doubt), NULL));
}

void
pv_findings_add_solve(GPtrArray *findings, const PvResult *result)
{
    const Tally tally = result->roots != NULL ? count_roots(result->roots) : (Tally){0};
    const char *shape = tally.all > 0 ? describe_shape(result->problem) : NULL;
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
