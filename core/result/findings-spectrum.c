#include "core/interval/decimal.h"
#include "core/result/findings-parts.h"
#include "core/result/spectrum.h"

enum {
    DIGITS = 8,
    MOST_WITNESS_LENGTH = 100
};

static void
add_proved(GPtrArray *findings, char *statement, char *explanation)
{
    pv_findings_add(findings, (PvFinding){PV_FINDING_PROVED, .statement = statement,
                                          .explanation = explanation});
}

/* "is 7" or "is in [1, 2]". */
static char *
dup_predicate(PvInterval x, guint digits)
{
    const PvDecimal lo = pv_decimal_round(x.lo, digits, PV_DOWN),
                    hi = pv_decimal_round(x.hi, digits, PV_UP);
    return g_str_equal(lo.text, hi.text) ? g_strconcat("is ", lo.text, NULL)
                                         : g_strdup_printf("is in [%s, %s]", lo.text, hi.text);
}

static void
add_extreme(GPtrArray *findings, const PvResult *result, bool is_largest)
{
    const PvSpectrum *spectrum = pv_result_get_spectrum(result);
    const PvEigenvalueSet *set = &spectrum->sets[is_largest ? 0 : spectrum->order - 1];
    g_autofree char *where =
        dup_predicate(set->outer, MAX(pv_interval_telling_digits(set->outer, 1), DIGITS));
    g_autofree char *least = dup_predicate(set->least, DIGITS);
    g_autofree char *greatest = dup_predicate(set->greatest, DIGITS);
    char *explanation = NULL;
    if (!result->problem->matrix->is_point && result->method != PV_METHOD_WEYL)
        explanation =
            pv_spectrum_is_sharp(spectrum, set->least) &&
                    pv_spectrum_is_sharp(spectrum, set->greatest)
                ? g_strdup("Both ends are sharp, to about seven digits.")
                : g_strdup_printf("Its least value %s, and its greatest %s.", least, greatest);
    add_proved(findings,
               g_strdup_printf("The %seigenvalue %s.",
                               spectrum->order == 1 ? ""
                               : is_largest         ? "largest "
                                                    : "smallest ",
                               where),
               explanation);
}

static char *
dup_witness_text(const PvSpectrum *spectrum)
{
    g_autofree char *list = g_strjoinv(", ", spectrum->witness);
    g_autofree char *vector = strlen(list) <= MOST_WITNESS_LENGTH
                                  ? g_strdup_printf("x = (%s)", list)
                                  : g_strdup("the witness x in the JSON");
    return g_strdup_printf("For %s, xᵀAx is %s", vector,
                           spectrum->semidefinite.reply == PV_REPLY_NO ? "negative"
                                                                       : "not positive");
}

static char *
dup_reason(const PvResult *result, PvJudgement judgement)
{
    static const char *const reasons[] = {
        [PV_WARRANT_BOUNDS] = "The enclosure of the smallest eigenvalue shows it.",
        [PV_WARRANT_PIVOTS] = "Elimination in intervals, or a dominant diagonal, shows it.",
        [PV_WARRANT_REGULARITY] =
            "One of them is, and none is singular, so no eigenvalue can cross 0.",
        [PV_WARRANT_VERTICES] = "So is every one of Hertz's vertices, which is enough.",
        [PV_WARRANT_FRACTIONS] = "Rounding could not tell, so it was tested in exact fractions.",
    };
    if (judgement.warrant != PV_WARRANT_WITNESS)
        return g_strdup(reasons[judgement.warrant]);
    g_autofree char *text = dup_witness_text(pv_result_get_spectrum(result));
    return g_strconcat(text,
                       result->problem->matrix->is_point
                           ? "."
                           : " where each entry is at the end that makes it least.",
                       NULL);
}

static void
add_open(GPtrArray *findings, const PvResult *result, char *statement)
{
    const bool is_named = result->method != PV_METHOD_AUTO;
    pv_findings_add(
        findings,
        (PvFinding){PV_FINDING_NOTE, .statement = statement,
                    .explanation = g_strdup(
                        is_named ? "The method auto has more tests."
                                 : "The enclosure of the smallest eigenvalue does not tell.")});
}

static void
add_definiteness(GPtrArray *findings, const PvResult *result)
{
    const PvSpectrum *spectrum = pv_result_get_spectrum(result);
    const PvMatrix *matrix = result->problem->matrix;
    const PvJudgement definite = spectrum->definite, semidefinite = spectrum->semidefinite;
    g_autofree char *all = g_strdup_printf(
        matrix->is_point ? "%s is" : "Every symmetric matrix in %s is", matrix->name);
    g_autofree char *not_all = g_strdup_printf(
        matrix->is_point ? "%s is not" : "Some symmetric matrix in %s is not", matrix->name);

    if (definite.reply == PV_REPLY_YES)
        add_proved(findings, g_strconcat(all, " positive definite.", NULL),
                   dup_reason(result, definite));
    else if (semidefinite.reply != PV_REPLY_UNKNOWN)
        add_proved(findings,
                   g_strconcat(semidefinite.reply == PV_REPLY_YES ? all : not_all,
                               " positive semidefinite.", NULL),
                   dup_reason(result, semidefinite));
    if (definite.reply == PV_REPLY_NO && semidefinite.reply != PV_REPLY_NO)
        add_proved(findings, g_strconcat(not_all, " positive definite.", NULL),
                   dup_reason(result, definite));
    if (definite.reply == PV_REPLY_UNKNOWN || semidefinite.reply == PV_REPLY_UNKNOWN)
        add_open(findings, result,
                 g_strdup_printf("Positive %sdefiniteness is left open.",
                                 definite.reply == PV_REPLY_UNKNOWN ? "" : "semi"));

    if (definite.reply == PV_REPLY_YES || matrix->is_point)
        return;
    if (spectrum->some_definite == PV_REPLY_UNKNOWN)
        add_open(findings, result,
                 g_strdup_printf("Whether some matrix in %s is positive definite is left open.",
                                 matrix->name));
    else
        add_proved(findings,
                   g_strdup_printf("%s symmetric matrix in %s is positive definite.",
                                   spectrum->some_definite == PV_REPLY_YES ? "Some" : "No",
                                   matrix->name),
                   NULL);
}

static void
add_limits(GPtrArray *findings, const PvResult *result)
{
    const PvSpectrum *spectrum = pv_result_get_spectrum(result);
    if (spectrum->vertex_limit > 0)
        pv_findings_add(
            findings,
            (PvFinding){
                PV_FINDING_NOTE,
                .statement = g_strdup("The outer ends may be wider than they need be."),
                .explanation = g_strdup_printf(
                    "The work of Hertz's formula doubles with each row, so this method uses it up "
                    "to order %u.%s",
                    spectrum->vertex_limit,
                    result->method == PV_METHOD_AUTO ? " The method hertz goes further." : "")});
    if (spectrum->program_limit > 0)
        pv_findings_add(
            findings,
            (PvFinding){PV_FINDING_NOTE,
                        .statement = g_strdup("The least largest and greatest smallest eigenvalue "
                                              "are only estimated from both sides."),
                        .explanation = g_strdup_printf(
                            "Their semidefinite programs are solved for up to %u uncertain entries "
                            "above the diagonal, and up to order 100.",
                            spectrum->program_limit)});
}

void
pv_findings_add_spectrum(GPtrArray *findings, const PvResult *result)
{
    add_extreme(findings, result, true);
    if (pv_result_get_spectrum(result)->order > 1)
        add_extreme(findings, result, false);
    add_definiteness(findings, result);
    add_limits(findings, result);
    pv_findings_add_effort_on(findings, &result->stats, "matrix", "matrices");
}
