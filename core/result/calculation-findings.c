/* A calculation in sentences. */
#include <glib/gi18n.h>

#include "core/result/calculation.h"
#include "core/result/findings-parts.h"

#define LONGEST_FRACTION 60

static void
add(GPtrArray *findings, PvFindingKind kind, char *statement, char *explanation)
{
    pv_findings_add(findings,
                    (PvFinding){kind, .statement = statement, .explanation = explanation});
}

static const char *
explain_truth(const PvCalculationRow *row, bool is_uncertain)
{
    static const char *const explanations[] = {
        [PV_BASIS_INTERVALS] =
            N_("The intervals of its sides prove it, whatever rounding has done."),
        [PV_BASIS_FRACTIONS] = N_("The intervals of its sides overlap, but both sides are "
                                  "fractions, and these were compared exactly."),
        [PV_BASIS_IDENTITY] = N_("Both sides are the same expression, and it has a value."),
        [PV_BASIS_UNDEFINED] = N_("A comparison is false where one of its sides is undefined."),
        [PV_BASIS_LOGIC] = N_("It follows from the answers for its parts."),
        [PV_BASIS_QUANTIFIER] = N_("A search of the quantifier's domain in binary64 proves it."),
        [PV_BASIS_SOME_VALUES] =
            N_("A comparison is true if it holds for some values of its uncertain constants, and "
               "this one does. Whether it holds for all of them is not known."),
        [PV_BASIS_ONLY_SOME] =
            N_("A comparison is true if it holds for some values of its uncertain constants. This "
               "one holds for some, and fails for others."),
    };
    if (row->truth == PV_TRUTH_UNKNOWN)
        return is_uncertain || row->basis == PV_BASIS_QUANTIFIER
                   ? _("Neither answer could be proved; that happens where the sides only just "
                       "touch.")
                   : _("Neither answer could be proved. Intervals can tell two numbers apart, but "
                       "they cannot show that two numbers which need rounding are equal.");
    if (row->basis == PV_BASIS_LOGIC && is_uncertain)
        return _("It follows from its parts. A comparison among them is true if it holds for some "
                 "values of its uncertain constants.");
    if (row->basis == PV_BASIS_ALL_VALUES)
        return row->truth == PV_TRUTH_TRUE
                   ? _("It holds for all values of its uncertain constants.")
                   : _("It holds for no values of its uncertain constants.");
    return _(explanations[row->basis]);
}

static const char *
state_truth(const PvCalculationRow *row)
{
    if (row->truth != PV_TRUTH_TRUE)
        return row->truth == PV_TRUTH_FALSE ? _("The answer is false.")
                                            : _("The answer is unknown.");
    return row->basis == PV_BASIS_ALL_VALUES    ? _("The answer is true, for all values.")
           : row->basis == PV_BASIS_SOME_VALUES ? _("The answer is true, for some values.")
           : row->basis == PV_BASIS_ONLY_SOME   ? _("The answer is true, for some values only.")
                                                : _("The answer is true.");
}

static void
add_truth(GPtrArray *findings, const PvCalculation *calculation)
{
    const PvCalculationRow *last = pv_calculation_get_last(calculation);
    add(findings, last->truth == PV_TRUTH_UNKNOWN ? PV_FINDING_WARNING : PV_FINDING_PROVED,
        g_strdup(state_truth(last)), g_strdup(explain_truth(last, calculation->is_uncertain)));
    if (calculation->culprit != NULL)
        add(findings, PV_FINDING_NOTE,
            g_strdup_printf(calculation->is_uncertain
                                ? _("'%s' is not proved to have a value throughout.")
                                : _("'%s' is not proved to have a value."),
                            calculation->culprit),
            g_strdup(_("A comparison is false where one of its sides is undefined, and 'not' turns "
                       "that into true.")));
}

static char *
explain_value(const PvCalculation *calculation, const PvPreciseUnion *value)
{
    g_auto(PvMeasures) measures = pv_measures_make(value, calculation->digits);
    GString *text = g_string_new(NULL);
    if (measures.midpoint != NULL)
        g_string_printf(text,
                        value->count > 1 ? _("Its hull has width %s, midpoint %s, radius %s.")
                                         : _("Width %s, midpoint %s, radius %s."),
                        measures.width, measures.midpoint, measures.radius);
    pv_append_sentence(text,
                       calculation->is_uncertain
                           ? _("It holds the value for every choice of the uncertain constants.")
                           : _("Every step is rounded outward, so the true value cannot escape."));
    return g_string_free(text, false);
}

static void
add_value(GPtrArray *findings, const PvCalculation *calculation)
{
    const PvCalculationRow *last = pv_calculation_get_last(calculation);
    if (last->value->decoration == PV_PARTIAL && calculation->culprit == NULL) {
        add(findings, PV_FINDING_NOTE, g_strdup(_("Nothing is known of the value yet.")), NULL);
        return;
    }
    if (last->value->count == 0) {
        add(findings, PV_FINDING_PROVED, g_strdup(_("The value is undefined.")),
            g_strdup_printf(_("The step '%s' has no value."), calculation->culprit));
        return;
    }

    g_autofree char *text =
        pv_calculation_row_dup_text(last, pv_calculation_count_digits(calculation, last));
    const bool is_exact = text[0] != '[' && text[0] != '{';
    const bool is_doubtful = calculation->culprit != NULL && !calculation->is_uncertain;
    add(findings, PV_FINDING_PROVED,
        g_strdup_printf(is_doubtful
                            ? (is_exact ? _("The value, if there is one, is exactly %s.")
                                        : _("The value, if there is one, is in %s."))
                            : (is_exact ? _("The value is exactly %s.") : _("The value is in %s.")),
                        text),
        is_exact ? NULL : explain_value(calculation, last->value));
    if (!is_exact && calculation->fraction != NULL &&
        strlen(calculation->fraction) <= LONGEST_FRACTION)
        add(findings, PV_FINDING_PROVED,
            g_strdup_printf(_("In exact fractions it is %s."), calculation->fraction), NULL);
    if (calculation->culprit != NULL)
        add(findings, PV_FINDING_WARNING,
            g_strdup(calculation->is_uncertain ? _("It may be partly undefined.")
                                               : _("It may be undefined.")),
            g_strdup_printf(
                _("In the step '%s', an interval reaches numbers at which the operation has no "
                  "value. The result holds every value that does exist."),
                calculation->culprit));
}

static void
add_precision(GPtrArray *findings, const PvCalculation *calculation)
{
    if (calculation->first != NULL) {
        g_autofree char *first = pv_calculation_row_dup_text(calculation->first, 17);
        add(findings, PV_FINDING_NOTE,
            g_strdup_printf(ngettext("The precision was raised to %u bit.",
                                     "The precision was raised to %u bits.",
                                     calculation->arithmetic.bits),
                            calculation->arithmetic.bits),
            g_strdup_printf(pv_calculation_row_get_remark(calculation->first) != NULL
                                ? _("Binary64 alone gives %s, and cannot tell if there is a value. "
                                    "To see where it falls short, set 'method = natural'.")
                                : _("Binary64 alone gives %s. To see where it falls short, set "
                                    "'method = natural'."),
                            first));
    }
    if (calculation->tried_bits > 0)
        add(findings, PV_FINDING_NOTE,
            g_strdup_printf(ngettext("Up to %u bit does not settle it.",
                                     "Up to %u bits do not settle it.", calculation->tried_bits),
                            calculation->tried_bits),
            g_strdup(_("No precision does where a number is exactly 0, or exactly at a pole, at a "
                       "jump or equal to another. To try more, set 'precision'.")));
}

void
pv_findings_add_calculation(GPtrArray *findings, const PvResult *result)
{
    const PvCalculation *calculation = pv_result_get_calculation(result);
    (pv_calculation_get_last(calculation)->value != NULL ? add_value : add_truth)(findings,
                                                                                  calculation);
    add_precision(findings, calculation);

    g_autofree char *count = pv_dup_grouped(calculation->operations);
    g_autofree char *arithmetic = pv_arithmetic_dup_label(calculation->arithmetic);
    add(findings, PV_FINDING_NOTE,
        g_strdup_printf(
            /* Translators: "Calculated 12 operations in binary64." */
            ngettext("Calculated %s operation in %s.", "Calculated %s operations in %s.",
                     calculation->operations),
            count, arithmetic),
        NULL);
}
