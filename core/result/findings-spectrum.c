#include <glib/gi18n.h>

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

/* "7" or "[1, 2]". */
static char *
dup_value(PvInterval x, guint digits)
{
    const PvDecimal lo = pv_decimal_round(x.lo, digits, PV_DOWN),
                    hi = pv_decimal_round(x.hi, digits, PV_UP);
    return g_str_equal(lo.text, hi.text) ? g_strdup(lo.text) : pv_interval_to_string(x, digits);
}

static char *
dup_extreme_statement(const PvSpectrum *spectrum, PvInterval outer, bool is_largest)
{
    g_autofree char *value = dup_value(outer, MAX(pv_interval_telling_digits(outer, 1), DIGITS));
    const bool is_exact = *value != '[';
    if (spectrum->order == 1)
        return g_strdup_printf(
            is_exact ? _("The eigenvalue is %s.") : _("The eigenvalue is in %s."), value);
    if (is_largest)
        return g_strdup_printf(is_exact ? _("The largest eigenvalue is %s.")
                                        : _("The largest eigenvalue is in %s."),
                               value);
    return g_strdup_printf(is_exact ? _("The smallest eigenvalue is %s.")
                                    : _("The smallest eigenvalue is in %s."),
                           value);
}

static char *
dup_ends(const PvSpectrum *spectrum, const PvEigenvalueSet *set)
{
    if (pv_spectrum_is_sharp(spectrum, set->least) && pv_spectrum_is_sharp(spectrum, set->greatest))
        return g_strdup(_("Both ends are sharp, to about seven digits."));
    g_autofree char *least = dup_value(set->least, DIGITS);
    g_autofree char *greatest = dup_value(set->greatest, DIGITS);
    if (*least == '[')
        return g_strdup_printf(*greatest == '['
                                   ? _("Its least value is in %s, and its greatest is in %s.")
                                   : _("Its least value is in %s, and its greatest is %s."),
                               least, greatest);
    return g_strdup_printf(*greatest == '[' ? _("Its least value is %s, and its greatest is in %s.")
                                            : _("Its least value is %s, and its greatest is %s."),
                           least, greatest);
}

static void
add_extreme(GPtrArray *findings, const PvResult *result, bool is_largest)
{
    const PvSpectrum *spectrum = pv_result_get_spectrum(result);
    const PvEigenvalueSet *set = &spectrum->sets[is_largest ? 0 : spectrum->order - 1];
    const bool has_ends = !result->problem->matrix->is_point && result->method != PV_METHOD_WEYL;
    add_proved(findings, dup_extreme_statement(spectrum, set->outer, is_largest),
               has_ends ? dup_ends(spectrum, set) : NULL);
}

static char *
dup_witness_text(const PvResult *result)
{
    const PvSpectrum *spectrum = pv_result_get_spectrum(result);
    const bool is_negative = spectrum->semidefinite.reply == PV_REPLY_NO;
    g_autofree char *list = g_strjoinv(", ", spectrum->witness);
    g_autofree char *vector =
        strlen(list) <= MOST_WITNESS_LENGTH
            ? g_strdup_printf("x = (%s)", list)
            : g_strdup(
                  /* Translators: stands for a long vector in "For %s, xᵀAx is negative." */
                  _("the witness x in the JSON"));
    if (result->problem->matrix->is_point)
        return g_strdup_printf(is_negative ? _("For %s, xᵀAx is negative.")
                                           : _("For %s, xᵀAx is not positive."),
                               vector);
    return g_strdup_printf(
        is_negative
            ? _("For %s, xᵀAx is negative where each entry is at the end that makes it least.")
            : _("For %s, xᵀAx is not positive where each entry is at the end that makes it least."),
        vector);
}

static char *
dup_reason(const PvResult *result, PvJudgement judgement)
{
    static const char *const reasons[] = {
        [PV_WARRANT_BOUNDS] = N_("The enclosure of the smallest eigenvalue shows it."),
        [PV_WARRANT_PIVOTS] = N_("Elimination in intervals, or a dominant diagonal, shows it."),
        [PV_WARRANT_REGULARITY] =
            N_("One of them is, and none is singular, so no eigenvalue can cross 0."),
        [PV_WARRANT_VERTICES] = N_("So is every one of Hertz's vertices, which is enough."),
        [PV_WARRANT_FRACTIONS] =
            N_("Rounding could not tell, so it was tested in exact fractions."),
    };
    return judgement.warrant == PV_WARRANT_WITNESS ? dup_witness_text(result)
                                                   : g_strdup(_(reasons[judgement.warrant]));
}

static void
add_open(GPtrArray *findings, const PvResult *result, char *statement)
{
    const bool is_named = result->method != PV_METHOD_AUTO;
    pv_findings_add(
        findings,
        (PvFinding){PV_FINDING_NOTE, .statement = statement,
                    .explanation = g_strdup(
                        is_named ? _("The method auto has more tests.")
                                 : _("The enclosure of the smallest eigenvalue does not tell."))});
}

static char *
dup_claim(const PvMatrix *matrix, PvReply reply, bool is_strict)
{
    if (matrix->is_point && reply == PV_REPLY_YES)
        return g_strdup_printf(is_strict ? _("%s is positive definite.")
                                         : _("%s is positive semidefinite."),
                               matrix->name);
    if (matrix->is_point)
        return g_strdup_printf(is_strict ? _("%s is not positive definite.")
                                         : _("%s is not positive semidefinite."),
                               matrix->name);
    if (reply == PV_REPLY_YES)
        return g_strdup_printf(is_strict
                                   ? _("Every symmetric matrix in %s is positive definite.")
                                   : _("Every symmetric matrix in %s is positive semidefinite."),
                               matrix->name);
    return g_strdup_printf(is_strict
                               ? _("Some symmetric matrix in %s is not positive definite.")
                               : _("Some symmetric matrix in %s is not positive semidefinite."),
                           matrix->name);
}

static void
add_definiteness(GPtrArray *findings, const PvResult *result)
{
    const PvSpectrum *spectrum = pv_result_get_spectrum(result);
    const PvMatrix *matrix = result->problem->matrix;
    const PvJudgement definite = spectrum->definite, semidefinite = spectrum->semidefinite;

    if (definite.reply == PV_REPLY_YES)
        add_proved(findings, dup_claim(matrix, PV_REPLY_YES, true), dup_reason(result, definite));
    else if (semidefinite.reply != PV_REPLY_UNKNOWN)
        add_proved(findings, dup_claim(matrix, semidefinite.reply, false),
                   dup_reason(result, semidefinite));
    if (definite.reply == PV_REPLY_NO && semidefinite.reply != PV_REPLY_NO)
        add_proved(findings, dup_claim(matrix, PV_REPLY_NO, true), dup_reason(result, definite));
    if (definite.reply == PV_REPLY_UNKNOWN || semidefinite.reply == PV_REPLY_UNKNOWN)
        add_open(findings, result,
                 g_strdup(definite.reply == PV_REPLY_UNKNOWN
                              ? _("Positive definiteness is left open.")
                              : _("Positive semidefiniteness is left open.")));

    if (definite.reply == PV_REPLY_YES || matrix->is_point)
        return;
    if (spectrum->some_definite == PV_REPLY_UNKNOWN)
        add_open(findings, result,
                 g_strdup_printf(_("Whether some matrix in %s is positive definite is left open."),
                                 matrix->name));
    else
        add_proved(findings,
                   g_strdup_printf(spectrum->some_definite == PV_REPLY_YES
                                       ? _("Some symmetric matrix in %s is positive definite.")
                                       : _("No symmetric matrix in %s is positive definite."),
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
            (PvFinding){PV_FINDING_NOTE,
                        .statement = g_strdup(_("The outer ends may be wider than they need be.")),
                        .explanation = g_strdup_printf(
                            result->method == PV_METHOD_AUTO
                                ? _("The work of Hertz's formula doubles with each row, so this "
                                    "method uses it up to order %u. The method hertz goes further.")
                                : _("The work of Hertz's formula doubles with each row, so this "
                                    "method uses it up to order %u."),
                            spectrum->vertex_limit)});
    if (spectrum->program_limit > 0)
        pv_findings_add(
            findings,
            (PvFinding){PV_FINDING_NOTE,
                        .statement = g_strdup(_("The least largest and greatest smallest "
                                                "eigenvalue are only estimated from both sides.")),
                        .explanation = g_strdup_printf(
                            ngettext("Their semidefinite programs are solved for up to %u "
                                     "uncertain entry above the diagonal, and up to order 100.",
                                     "Their semidefinite programs are solved for up to %u "
                                     "uncertain entries above the diagonal, and up to order 100.",
                                     spectrum->program_limit),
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

    g_autofree char *number = pv_dup_grouped(result->stats.boxes);
    g_autofree char *tested = g_strdup_printf(
        /* Translators: what was tested, in "Tested %s in %s on %u threads." */
        ngettext("%s matrix", "%s matrices", result->stats.boxes), number);
    pv_findings_add_effort_on(findings, &result->stats, tested);
}
