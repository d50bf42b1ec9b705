/* The findings of `minimize` and `maximize`. */
#include <glib/gi18n.h>

#include "core/interval/decimal.h"
#include "core/result/findings-parts.h"
#include "core/result/optimum-words.h"

/* A candidate this wide, as a share of its numbers' size, is more than a point's neighbourhood.
 * Around a smooth optimum, values are within tol for about its square root. */
#define WIDE 1e-2
#define WIDE_IN_ROOTS_OF_TOL 10

typedef struct {
    GPtrArray *findings;
    const PvResult *result;
    const PvProblem *problem;
    bool is_maximum, is_constrained;
    bool has_floor, has_threshold;
    PvDecimal floor, threshold; /* rounded outward */
} Account;

/* Takes the strings. */
static void
add(const Account *account, PvFindingKind kind, char *statement, char *explanation)
{
    pv_findings_add(account->findings,
                    (PvFinding){kind, .statement = statement, .explanation = explanation});
}

static void
add_infeasibility(const Account *account)
{
    g_autofree char *scope = pv_result_dup_scope(account->result);
    const char *reason =
        account->is_constrained
            ? (account->is_maximum ? _("Each point breaks a constraint, or the objective has no "
                                       "value at it, so there is no maximum.")
                                   : _("Each point breaks a constraint, or the objective has no "
                                       "value at it, so there is no minimum."))
            : (account->is_maximum ? _("It is undefined at each point, so there is no maximum.")
                                   : _("It is undefined at each point, so there is no minimum."));
    add(account, PV_FINDING_PROVED,
        g_strdup(account->is_constrained ? _("The problem is infeasible.")
                                         : _("The objective has no value.")),
        g_strjoin(" ", reason, scope, NULL));
}

static char *
dup_headline(const Account *account)
{
    const char *floor = account->floor.text;
    const char *threshold = account->threshold.text;
    if (!account->has_floor && !account->has_threshold)
        return g_strdup(account->is_maximum ? _("No bound on the maximum is proved.")
                                            : _("No bound on the minimum is proved."));
    if (!account->has_floor)
        return g_strdup_printf(
            account->is_maximum ? _("The supremum is at least %s, and there may be no upper bound.")
                                : _("The infimum is at most %s, and there may be no lower bound."),
            threshold);
    if (!account->has_threshold)
        return g_strdup_printf(account->is_maximum
                                   ? _("The maximum is at most %s, if there is one.")
                                   : _("The minimum is at least %s, if there is one."),
                               floor);
    if (g_str_equal(floor, threshold))
        return g_strdup_printf(account->is_maximum ? _("The maximum is exactly %s.")
                                                   : _("The minimum is exactly %s."),
                               floor);
    return account->is_maximum
               ? g_strdup_printf(_("The maximum is in [%s, %s]."), threshold, floor)
               : g_strdup_printf(_("The minimum is in [%s, %s]."), floor, threshold);
}

static void
append_floor(const Account *account, GString *text)
{
    if (account->is_constrained)
        pv_append_sentence(text,
                           account->is_maximum ? _("No feasible point has a value above %s.")
                                               : _("No feasible point has a value below %s."),
                           account->floor.text);
    else
        pv_append_sentence(text,
                           account->is_maximum ? _("No point has a value above %s.")
                                               : _("No point has a value below %s."),
                           account->floor.text);
}

static void
append_threshold(const Account *account, GString *text)
{
    if (!account->has_threshold)
        pv_append_sentence(text, account->is_constrained
                                     ? _("No point is proved feasible, so there may be none.")
                                     : _("No point is proved to have a finite value."));
    else if (account->is_constrained)
        pv_append_sentence(text,
                           account->is_maximum
                               ? _("A feasible point is proved to have a value of at least %s.")
                               : _("A feasible point is proved to have a value of at most %s."),
                           account->threshold.text);
    else
        pv_append_sentence(text,
                           account->is_maximum
                               ? _("A point is proved to have a value of at least %s.")
                               : _("A point is proved to have a value of at most %s."),
                           account->threshold.text);
}

static void
add_value(const Account *account)
{
    GString *text = g_string_new(NULL);
    if (account->has_floor)
        append_floor(account, text);
    append_threshold(account, text);
    if (account->has_floor && account->has_threshold &&
        !g_str_equal(account->floor.text, account->threshold.text))
        pv_append_sentence(text,
                           account->is_maximum
                               ? _("Where no point attains a maximum, this encloses the supremum.")
                               : _("Where no point attains a minimum, this encloses the infimum."));
    g_autofree char *scope = pv_result_dup_scope(account->result);
    pv_append_sentence(text, "%s", scope);
    add(account, PV_FINDING_PROVED, dup_headline(account), g_string_free(text, false));
}

static void
add_relax(const Account *account)
{
    add(account, PV_FINDING_WARNING,
        g_strdup_printf(_("Equations need hold only to within %s."),
                        pv_decimal_round_trip(account->problem->options.relax).text),
        g_strdup(account->is_maximum
                     ? _("All this is about that relaxed problem. With exact equations the upper "
                         "bound still holds, but the maximum may be worse, lie elsewhere, or not "
                         "exist. Take out the option relax to prove it.")
                     : _("All this is about that relaxed problem. With exact equations the lower "
                         "bound still holds, but the minimum may be worse, lie elsewhere, or not "
                         "exist. Take out the option relax to prove it.")));
}

static void
add_resolution(const Account *account)
{
    if (!account->has_floor)
        add(account, PV_FINDING_WARNING,
            g_strdup(account->is_maximum ? _("The objective may be unbounded above.")
                                         : _("The objective may be unbounded below.")),
            g_strdup(account->is_maximum
                         ? _("Some boxes have no finite upper bound however far they are split, as "
                             "at a pole or towards infinity. Bound the variables, or keep the "
                             "domain away from poles.")
                         : _("Some boxes have no finite lower bound however far they are split, as "
                             "at a pole or towards infinity. Bound the variables, or keep the "
                             "domain away from poles.")));
    else if (!account->has_threshold)
        add(account, PV_FINDING_WARNING, g_strdup(_("Some boxes could not be settled.")),
            g_strdup(_("They are neither ruled out nor proved to hold a point that counts, as "
                       "where constraints only touch, or equations depend on each other. For "
                       "equations, try relax = 1e-8.")));
    else
        add(account, PV_FINDING_WARNING, g_strdup(_("The bounds could not be brought within tol.")),
            g_strdup(_("Further splitting does not close them in binary64. Rounding errors may be "
                       "larger than tol, the objective may jump, or the best points may not be "
                       "provably feasible. Try a larger tol or, for equations, relax = 1e-8.")));
}

static char *
dup_crowding(const Account *account)
{
    return g_strjoin(" ",
                     account->is_maximum ? _("The maximisers may fill a curve or a region, or the "
                                             "enclosures may be too wide to tell boxes apart.")
                                         : _("The minimisers may fill a curve or a region, or the "
                                             "enclosures may be too wide to tell boxes apart."),
                     account->result->method == PV_METHOD_AUTO
                         ? _("Try a larger tol or a smaller domain.")
                         : _("Try a larger tol or a smaller domain, or the method auto."),
                     NULL);
}

static void
add_ending(const Account *account)
{
    const PvEnding ending = account->result->optimum->ending;
    if (ending == PV_ENDING_RESOLUTION || (ending == PV_ENDING_CROWDED && !account->has_floor))
        add_resolution(account);
    else if (ending == PV_ENDING_EPS)
        add(account, PV_FINDING_WARNING,
            g_strdup(_("The boxes reached eps before the bounds were within tol.")),
            g_strdup(_("Make eps smaller, or leave it out, for closer bounds.")));
    else if (ending == PV_ENDING_CROWDED)
        add(account, PV_FINDING_WARNING,
            g_strdup(_("Too many boxes are about as good as the best to reach tol.")),
            dup_crowding(account));
}

static bool
has_wide_candidate(const PvRoots *candidates, double tol)
{
    const double wide = MAX(WIDE, WIDE_IN_ROOTS_OF_TOL * sqrt(tol));
    const PvInterval *sides = pv_roots_get_boxes(candidates);
    const gsize count = (gsize)pv_roots_get_length(candidates) * pv_roots_get_dimension(candidates);
    for (gsize i = 0; i < count; i++)
        if (pv_interval_is_bounded(sides[i]) &&
            pv_interval_width(sides[i]) > wide * MAX(pv_interval_abs(sides[i]).lo, 1))
            return true;
    return false;
}

static void
add_place(const Account *account)
{
    const PvRoots *candidates = account->result->roots;
    const guint count = pv_roots_get_length(candidates);
    if (count == 1) {
        g_autofree char *box =
            pv_result_dup_root_text(account->result, pv_roots_get(candidates, 0));
        add(account, PV_FINDING_PROVED,
            g_strdup_printf(
                /* Translators: bounds, such as "x in [0, 1], y = 2". */
                account->is_maximum ? _("Any maximiser has %s.") : _("Any minimiser has %s."), box),
            NULL);
        return;
    }
    g_autofree char *number = pv_dup_grouped(count);
    add(account, PV_FINDING_PROVED,
        g_strdup_printf(account->is_maximum
                            ? ngettext("Any maximiser lies in %s box.",
                                       "Any maximiser lies in one of %s boxes.", count)
                            : ngettext("Any minimiser lies in %s box.",
                                       "Any minimiser lies in one of %s boxes.", count),
                        number),
        g_strdup(account->is_maximum
                     ? _("The bounds do not tell these candidates apart. Each may hold a global "
                         "maximiser, or only points that come near the maximum.")
                     : _("The bounds do not tell these candidates apart. Each may hold a global "
                         "minimiser, or only points that come near the minimum.")));
}

static char *
dup_status_count(const Account *account, PvRootStatus status, guint count)
{
    g_autofree char *number = pv_dup_grouped(count);
    if (status == PV_ROOT_UNIQUE)
        return g_strdup_printf(account->is_maximum
                                   ? ngettext("%s box with a unique local maximiser",
                                              "%s boxes with a unique local maximiser", count)
                                   : ngettext("%s box with a unique local minimiser",
                                              "%s boxes with a unique local minimiser", count),
                               number);
    return g_strdup_printf(account->is_maximum
                               ? ngettext("%s box with a possible maximiser",
                                          "%s boxes with a possible maximiser", count)
                               : ngettext("%s box with a possible minimiser",
                                          "%s boxes with a possible minimiser", count),
                           number);
}

static void
add_status(const Account *account, PvRootStatus status)
{
    const guint count = pv_roots_count(account->result->roots, status);
    const char *meaning = pv_problem_get_candidate_meaning(account->problem, status);
    if (count > 0)
        pv_findings_add(account->findings,
                        (PvFinding){PV_FINDING_STATUS, .status = status,
                                    .statement = dup_status_count(account, status, count),
                                    .explanation = g_strdup(meaning)});
}

static void
add_candidates(const Account *account)
{
    const PvResult *result = account->result;
    if (pv_roots_get_length(result->roots) == 0)
        return;
    add_place(account);
    add_status(account, PV_ROOT_UNIQUE);
    add_status(account, PV_ROOT_POSSIBLE);
    if (result->optimum->ending == PV_ENDING_TOLERANCE &&
        has_wide_candidate(result->roots, account->problem->options.tol))
        add(account, PV_FINDING_NOTE, g_strdup(_("A candidate stays wide.")),
            g_strdup(
                account->is_maximum
                    ? _("The maximisers may fill an interval, a curve or a region, or the "
                        "objective may be nearly flat there. Boxes that touch are listed as one.")
                    : _("The minimisers may fill an interval, a curve or a region, or the "
                        "objective may be nearly flat there. Boxes that touch are listed as "
                        "one.")));
}

void
pv_findings_add_optimum(GPtrArray *findings, const PvResult *result)
{
    const PvProblem *problem = result->problem;
    const PvInterval value = result->optimum->value;
    const double floor = pv_problem_get_best(problem, value);
    const double threshold = pv_problem_get_worst(problem, value);
    const guint digits =
        pv_interval_is_bounded(value) ? MAX(pv_interval_telling_digits(value, 2), 4) : 6;
    const Account account = {
        .findings = findings,
        .result = result,
        .problem = problem,
        .is_maximum = problem->is_maximum,
        .is_constrained = pv_problem_is_constrained(problem),
        .has_floor = isfinite(floor),
        .has_threshold = isfinite(threshold),
        .floor = pv_decimal_round(floor, digits, problem->is_maximum ? PV_UP : PV_DOWN),
        .threshold = pv_decimal_round(threshold, digits, problem->is_maximum ? PV_DOWN : PV_UP),
    };
    if (pv_interval_is_empty(value))
        add_infeasibility(&account);
    else
        add_value(&account);
    if (problem->options.relax > 0)
        add_relax(&account);
    add_ending(&account);
    add_candidates(&account);
    pv_findings_add_effort(findings, &result->stats);
}
