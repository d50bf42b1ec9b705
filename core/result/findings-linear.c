#include <float.h>
#include <glib/gi18n.h>

#include "core/interval/decimal.h"
#include "core/result/findings-parts.h"
#include "core/result/linear-words.h"

static void
add(GPtrArray *findings, PvFindingKind kind, char *statement, char *explanation)
{
    pv_findings_add(findings,
                    (PvFinding){kind, .statement = statement, .explanation = explanation});
}

static const char *
define_solution(const PvLinear *linear)
{
    static const char *const definitions[] = {
        [PV_QUANTIFIED_NOWHERE] =
            N_("A solution satisfies A x = b for some choice of the entries."),
        [PV_QUANTIFIED_MATRIX] =
            N_("A tolerable solution keeps A x within b for every matrix in A."),
        [PV_QUANTIFIED_SIDE] =
            N_("A controllable solution reaches every vector in b with some matrix in A."),
        [PV_QUANTIFIED_MIXED] = N_("For every choice of the forall entries, a solution satisfies A "
                                   "x = b with some choice of the others."),
    };
    return _(definitions[linear->quantified]);
}

static void
add_enclosure(GPtrArray *findings, const PvResult *result)
{
    const PvLinear *linear = pv_result_get_linear(result);
    const char *definition = linear->is_thin ? "" : define_solution(linear);
    if (pv_long_union_is_empty(linear->sides)) {
        add(findings, PV_FINDING_PROVED, g_strdup(_("There is no solution.")),
            linear->is_thin ? NULL : g_strdup(definition));
    } else if (!pv_sides_are_entire(linear->sides, linear->unknowns)) {
        g_autofree char *sides =
            pv_sides_dup_text(result->problem->variables, linear->sides, PV_LINEAR_UNKNOWNS_SHOWN);
        const bool is_unique = linear->is_thin && pv_regularity_is_regular(linear->regularity);
        const char *quality =
            is_unique ? _("The bounds allow for every rounding error.")
            : linear->is_sharp
                ? _("This is the hull: but for rounding, no smaller box holds them all.")
                : _("This is an enclosure: the solutions may fill much less of it.");
        add(findings, PV_FINDING_PROVED,
            g_strdup_printf(
                /* Translators: bounds, such as "x1 in [0, 1], x2 = 2". */
                is_unique ? _("The solution has %s.") : _("Every solution has %s."), sides),
            g_strchug(g_strjoin(" ", definition, quality, NULL)));
    } else if (linear->is_sharp) {
        add(findings, PV_FINDING_PROVED, g_strdup(_("Every unknown is unbounded both ways.")),
            g_strchug(g_strjoin(" ", definition, _("No smaller box holds the solutions."), NULL)));
    } else if (result->outcome != PV_OUTCOME_RUNNING) {
        add(findings, PV_FINDING_WARNING, g_strdup(_("No bound on the solutions is proved.")),
            result->method == PV_METHOD_AUTO ? NULL : g_strdup(_("Another method may find one.")));
    }
}

static void
add_area(GPtrArray *findings, PvInterval area)
{
    if (pv_interval_is_empty(area) || area.hi == 0)
        return;
    g_autofree char *bounds =
        pv_interval_to_string(area, MIN(pv_interval_telling_digits(area, 2), 10));
    add(findings, PV_FINDING_PROVED,
        area.lo == DBL_MAX ? g_strdup(_("The area of the set is infinite, or beyond 1e308."))
                           : g_strdup_printf(_("The area of the set is in %s."), bounds),
        NULL);
}

static char *
dup_witness(const PvInterval determinants[2])
{
    if (pv_interval_is_zero(determinants[0]))
        return g_strdup(_("With each entry at one of its ends, a member has the determinant 0."));
    g_autofree char *first = pv_interval_to_string(determinants[0], 4);
    g_autofree char *second = pv_interval_to_string(determinants[1], 4);
    return g_strdup_printf(_("Two members that differ in one row have determinants in %s and %s, "
                             "so one between them has the determinant 0."),
                           first, second);
}

static void
add_regularity(GPtrArray *findings, const PvResult *result)
{
    static const char *const grounds[] = {
        [PV_REGULAR_BY_NORM] = N_("A, preconditioned if need be, is near enough to the identity."),
        [PV_REGULAR_BY_PIVOTS] = N_("No pivot of the elimination holds 0."),
        [PV_REGULAR_BY_VERTICES] = N_("Rohn's extreme solutions exist for all signs of the rows."),
    };
    const PvLinear *linear = pv_result_get_linear(result);
    const PvRegularity regularity = linear->regularity;
    if (pv_regularity_is_regular(regularity)) {
        add(findings, PV_FINDING_PROVED, g_strdup(_("A is regular.")),
            g_strjoin(" ",
                      linear->is_thin ? _("The system has exactly one solution.")
                                      : _("Every matrix in it has an inverse."),
                      _(grounds[regularity]), NULL));
    } else if (regularity == PV_SINGULAR_BY_DETERMINANTS) {
        add(findings, PV_FINDING_PROVED, g_strdup(_("A holds a singular matrix.")),
            dup_witness(linear->determinants));
    } else if (regularity == PV_SINGULAR_BY_RANK) {
        add(findings, PV_FINDING_PROVED, g_strdup(_("A is singular.")),
            g_strdup(pv_long_union_is_empty(linear->best)
                         ? _("In exact arithmetic its rows depend on each other, and the system "
                             "has no solution.")
                         : _("In exact arithmetic its rows depend on each other, and the system "
                             "has infinitely many solutions.")));
    } else if (regularity == PV_REGULARITY_NOT_SQUARE) {
        add(findings, PV_FINDING_NOTE,
            g_strdup(linear->rows > linear->unknowns
                         ? _("There are more equations than unknowns.")
                         : _("There are fewer equations than unknowns.")),
            NULL);
    } else if (result->outcome != PV_OUTCOME_RUNNING) {
        add(findings, PV_FINDING_NOTE, g_strdup(_("Whether A is regular is left open.")),
            g_strdup(_("No test proved every matrix in it to have an inverse, and no singular one "
                       "was found.")));
    }
}

static void
add_attempt(GPtrArray *findings, const PvLinear *linear, const PvAttempt *attempt)
{
    const char *label = pv_attempt_get_label(attempt);
    if (attempt->sides == NULL) {
        add(findings, PV_FINDING_NOTE,
            g_strdup_printf(
                /* Translators: this and the like begin with the name of a method. */
                _("%s: no enclosure."), label),
            pv_attempt_dup_reason(attempt, linear));
    } else if (attempt->has_zero_pivot) {
        g_autofree char *pivot = pv_interval_to_string(attempt->culprit, 4);
        add(findings, PV_FINDING_NOTE,
            g_strdup_printf(attempt->encloser == PV_ENCLOSER_GAUSS
                                ? _("%s: pivot %u holds 0.")
                                : _("%s: diagonal entry %u holds 0."),
                            label, attempt->index + 1),
            g_strdup_printf(_("It is %s. Interval arithmetic would stop there; union arithmetic "
                              "divides all the same, and keeps any gap."),
                            pivot));
    } else if (attempt->bits > 0) {
        add(findings, PV_FINDING_NOTE,
            g_strdup_printf(
                ngettext("The proof took %u bit.", "The proof took %u bits.", attempt->bits),
                attempt->bits),
            g_strdup(_("A is too ill-conditioned for binary64 alone.")));
    }
    if (attempt->sides != NULL && attempt->starts_from_elimination)
        add(findings, PV_FINDING_NOTE,
            g_strdup_printf(_("%s: it started from the result of elimination."), label),
            g_strdup(_("It can only narrow a box, and no norm gave one.")));
}

void
pv_findings_add_linear(GPtrArray *findings, const PvResult *result)
{
    const PvLinear *linear = pv_result_get_linear(result);
    add_enclosure(findings, result);
    add_area(findings, linear->volume);
    add_regularity(findings, result);
    if (linear->is_hull_skipped)
        add(findings, PV_FINDING_NOTE, g_strdup(_("The system is too large for the exact hull.")),
            linear->rows > 4 * linear->unknowns
                ? g_strdup_printf(_("Its cost grows with the number of equations, and there are "
                                    "%u. To insist, use method = hull."),
                                  linear->rows)
                : g_strdup_printf(_("Its cost doubles with each unknown, so beyond %d of them the "
                                    "best cheap enclosure is taken; with unions, quantifiers or a "
                                    "singular A, it may be sooner. To insist, use method = hull."),
                                  PV_LINEAR_AUTO_HULL));
    for (guint i = 0; i < linear->attempts->len; i++)
        add_attempt(findings, linear, pv_linear_get_attempt(linear, i));
    if (linear->quantified != PV_QUANTIFIED_NOWHERE && !linear->is_sharp &&
        !pv_sides_are_entire(linear->sides, linear->unknowns) &&
        !pv_long_union_is_empty(linear->sides))
        add(findings, PV_FINDING_NOTE, g_strdup(_("The set may be empty.")),
            g_strdup(_("The enclosure does not prove that there is a solution.")));
}
