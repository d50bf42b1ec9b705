#include <float.h>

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
        [PV_QUANTIFIED_NOWHERE] = "A solution satisfies A x = b for some choice of the entries.",
        [PV_QUANTIFIED_MATRIX] = "A tolerable solution keeps A x within b for every matrix in A.",
        [PV_QUANTIFIED_SIDE] =
            "A controllable solution reaches every vector in b with some matrix in A.",
        [PV_QUANTIFIED_MIXED] = "For every choice of the forall entries, a solution satisfies "
                                "A x = b with some choice of the others.",
    };
    return definitions[linear->quantified];
}

static void
add_enclosure(GPtrArray *findings, const PvResult *result)
{
    const PvLinear *linear = pv_result_get_linear(result);
    const char *definition = linear->is_thin ? "" : define_solution(linear);
    if (pv_long_union_is_empty(linear->sides)) {
        add(findings, PV_FINDING_PROVED, g_strdup("There is no solution."),
            linear->is_thin ? NULL : g_strdup(definition));
    } else if (!pv_sides_are_entire(linear->sides, linear->unknowns)) {
        g_autofree char *sides =
            pv_sides_dup_text(result->problem->variables, linear->sides, PV_LINEAR_UNKNOWNS_SHOWN);
        const bool is_unique = linear->is_thin && pv_regularity_is_regular(linear->regularity);
        const char *quality =
            is_unique ? "The bounds allow for every rounding error."
            : linear->is_sharp
                ? "This is the hull: but for rounding, no smaller box holds them all."
                : "This is an enclosure: the solutions may fill much less of it.";
        add(findings, PV_FINDING_PROVED,
            g_strdup_printf("%s solution has %s.", is_unique ? "The" : "Every", sides),
            g_strchug(g_strjoin(" ", definition, quality, NULL)));
    } else if (linear->is_sharp) {
        add(findings, PV_FINDING_PROVED, g_strdup("Every unknown is unbounded both ways."),
            g_strchug(g_strjoin(" ", definition, "No smaller box holds the solutions.", NULL)));
    } else if (result->outcome != PV_OUTCOME_RUNNING) {
        add(findings, PV_FINDING_WARNING, g_strdup("No bound on the solutions is proved."),
            result->method == PV_METHOD_AUTO ? NULL : g_strdup("Another method may find one."));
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
        area.lo == DBL_MAX ? g_strdup("The area of the set is infinite, or beyond 1e308.")
                           : g_strdup_printf("The area of the set is in %s.", bounds),
        NULL);
}

static char *
dup_witness(const PvInterval determinants[2])
{
    if (determinants[0].lo == 0 && determinants[0].hi == 0)
        return g_strdup("With each entry at one of its ends, a member has the determinant 0.");
    g_autofree char *first = pv_interval_to_string(determinants[0], 4);
    g_autofree char *second = pv_interval_to_string(determinants[1], 4);
    return g_strdup_printf("Two members that differ in one row have determinants in %s and %s, so "
                           "one between them has the determinant 0.",
                           first, second);
}

static void
add_regularity(GPtrArray *findings, const PvResult *result)
{
    static const char *const grounds[] = {
        [PV_REGULAR_BY_NORM] = "A, preconditioned if need be, is near enough to the identity.",
        [PV_REGULAR_BY_PIVOTS] = "No pivot of the elimination holds 0.",
        [PV_REGULAR_BY_VERTICES] = "Rohn's extreme solutions exist for all signs of the rows.",
    };
    const PvLinear *linear = pv_result_get_linear(result);
    const PvRegularity regularity = linear->regularity;
    if (pv_regularity_is_regular(regularity)) {
        add(findings, PV_FINDING_PROVED, g_strdup("A is regular."),
            g_strconcat(linear->is_thin ? "The system has exactly one solution. "
                                        : "Every matrix in it has an inverse. ",
                        grounds[regularity], NULL));
    } else if (regularity == PV_SINGULAR_BY_DETERMINANTS) {
        add(findings, PV_FINDING_PROVED, g_strdup("A holds a singular matrix."),
            dup_witness(linear->determinants));
    } else if (regularity == PV_SINGULAR_BY_RANK) {
        add(findings, PV_FINDING_PROVED, g_strdup("A is singular."),
            g_strdup_printf(
                "In exact arithmetic its rows depend on each other, and the system has %s.",
                pv_long_union_is_empty(linear->best) ? "no solution"
                                                     : "infinitely many solutions"));
    } else if (regularity == PV_REGULARITY_NOT_SQUARE) {
        add(findings, PV_FINDING_NOTE,
            g_strdup_printf("There are %s equations than unknowns.",
                            linear->rows > linear->unknowns ? "more" : "fewer"),
            NULL);
    } else if (result->outcome != PV_OUTCOME_RUNNING) {
        add(findings, PV_FINDING_NOTE, g_strdup("Whether A is regular is left open."),
            g_strdup("No test proved every matrix in it to have an inverse, and no singular one "
                     "was found."));
    }
}

static void
add_attempt(GPtrArray *findings, const PvLinear *linear, const PvAttempt *attempt)
{
    const char *label = pv_attempt_get_label(attempt);
    if (attempt->sides == NULL) {
        add(findings, PV_FINDING_NOTE, g_strdup_printf("%s: no enclosure.", label),
            pv_attempt_dup_reason(attempt, linear));
    } else if (attempt->has_zero_pivot) {
        g_autofree char *pivot = pv_interval_to_string(attempt->culprit, 4);
        add(findings, PV_FINDING_NOTE,
            g_strdup_printf("%s: %s %u holds 0.", label,
                            attempt->encloser == PV_ENCLOSER_GAUSS ? "pivot" : "diagonal entry",
                            attempt->index + 1),
            g_strdup_printf("It is %s. Interval arithmetic would stop there; union arithmetic "
                            "divides all the same, and keeps any gap.",
                            pivot));
    } else if (attempt->bits > 0) {
        add(findings, PV_FINDING_NOTE, g_strdup_printf("The proof took %u bits.", attempt->bits),
            g_strdup("A is too ill-conditioned for binary64 alone."));
    }
    if (attempt->sides != NULL && attempt->starts_from_elimination)
        add(findings, PV_FINDING_NOTE,
            g_strdup_printf("%s: it started from the result of elimination.", label),
            g_strdup("It can only narrow a box, and no norm gave one."));
}

void
pv_findings_add_linear(GPtrArray *findings, const PvResult *result)
{
    const PvLinear *linear = pv_result_get_linear(result);
    add_enclosure(findings, result);
    add_area(findings, linear->volume);
    add_regularity(findings, result);
    if (linear->is_hull_skipped)
        add(findings, PV_FINDING_NOTE, g_strdup("The system is too large for the exact hull."),
            linear->rows > 4 * linear->unknowns
                ? g_strdup_printf("Its cost grows with the number of equations, and there are %u. "
                                  "To insist, use method = hull.",
                                  linear->rows)
                : g_strdup_printf(
                      "Its cost doubles with each unknown, so beyond %d of them the best cheap "
                      "enclosure "
                      "is taken; with unions, quantifiers or a singular A, it may be sooner. "
                      "To insist, use method = hull.",
                      PV_LINEAR_AUTO_HULL));
    for (guint i = 0; i < linear->attempts->len; i++)
        add_attempt(findings, linear, pv_linear_get_attempt(linear, i));
    if (linear->quantified != PV_QUANTIFIED_NOWHERE && !linear->is_sharp &&
        !pv_sides_are_entire(linear->sides, linear->unknowns) &&
        !pv_long_union_is_empty(linear->sides))
        add(findings, PV_FINDING_NOTE, g_strdup("The set may be empty."),
            g_strdup("The enclosure does not prove that there is a solution."));
}
