/* A calculation in sentences. */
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
        [PV_BASIS_INTERVALS] = "The intervals of its sides prove it, whatever rounding has done.",
        [PV_BASIS_FRACTIONS] = "The intervals of its sides overlap, but both sides are fractions, "
                               "and these were compared exactly.",
        [PV_BASIS_IDENTITY] = "Both sides are the same expression, and it has a value.",
        [PV_BASIS_UNDEFINED] = "A comparison is false where one of its sides is undefined.",
        [PV_BASIS_LOGIC] = "It follows from the answers for its parts.",
        [PV_BASIS_QUANTIFIER] = "A search of the quantifier's domain in binary64 proves it.",
        [PV_BASIS_SOME_VALUES] = "A comparison is true if it holds for some values of its "
                                 "uncertain constants, and this one does. Whether it holds for all "
                                 "of them is not known.",
        [PV_BASIS_ONLY_SOME] = "A comparison is true if it holds for some values of its uncertain "
                               "constants. This one holds for some, and fails for others.",
    };
    if (row->truth == PV_TRUTH_UNKNOWN)
        return is_uncertain || row->basis == PV_BASIS_QUANTIFIER
                   ? "Neither answer could be proved; that happens where the sides only just touch."
                   : "Neither answer could be proved. Intervals can tell two numbers apart, but "
                     "they cannot show that two numbers which need rounding are equal.";
    if (row->basis == PV_BASIS_LOGIC && is_uncertain)
        return "It follows from its parts. A comparison among them is true if it holds for some "
               "values of its uncertain constants.";
    if (row->basis == PV_BASIS_ALL_VALUES)
        return row->truth == PV_TRUTH_TRUE ? "It holds for all values of its uncertain constants."
                                           : "It holds for no values of its uncertain constants.";
    return explanations[row->basis];
}

static void
add_truth(GPtrArray *findings, const PvCalculation *calculation)
{
    const PvCalculationRow *last = pv_calculation_get_last(calculation);
    const bool is_qualified = last->truth == PV_TRUTH_TRUE && last->basis >= PV_BASIS_ALL_VALUES;
    add(findings, last->truth == PV_TRUTH_UNKNOWN ? PV_FINDING_WARNING : PV_FINDING_PROVED,
        g_strdup_printf("The answer is %s%s%s.", pv_truth_get_name(last->truth),
                        is_qualified ? ", " : "",
                        is_qualified ? pv_calculation_row_get_remark(last) : ""),
        g_strdup(explain_truth(last, calculation->is_uncertain)));
    if (calculation->culprit != NULL)
        add(findings, PV_FINDING_NOTE,
            g_strdup_printf("'%s' is not proved to have a value%s.", calculation->culprit,
                            calculation->is_uncertain ? " throughout" : ""),
            g_strdup("A comparison is false where one of its sides is undefined, and 'not' turns "
                     "that into true."));
}

static char *
explain_value(const PvCalculation *calculation, const PvPreciseUnion *value)
{
    g_auto(PvMeasures) measures = pv_measures_make(value, calculation->digits);
    GString *text = g_string_new(NULL);
    if (measures.midpoint != NULL)
        g_string_printf(text, "%s %s, midpoint %s, radius %s. ",
                        value->count > 1 ? "Its hull has width" : "Width", measures.width,
                        measures.midpoint, measures.radius);
    g_string_append(text, calculation->is_uncertain
                              ? "It holds the value for every choice of the uncertain constants."
                              : "Every step is rounded outward, so the true value cannot escape.");
    return g_string_free(text, false);
}

static void
add_value(GPtrArray *findings, const PvCalculation *calculation)
{
    const PvCalculationRow *last = pv_calculation_get_last(calculation);
    if (last->value->decoration == PV_PARTIAL && calculation->culprit == NULL) {
        add(findings, PV_FINDING_NOTE, g_strdup("Nothing is known of the value yet."), NULL);
        return;
    }
    if (last->value->count == 0) {
        add(findings, PV_FINDING_PROVED, g_strdup("The value is undefined."),
            g_strdup_printf("The step '%s' has no value.", calculation->culprit));
        return;
    }

    g_autofree char *text =
        pv_calculation_row_dup_text(last, pv_calculation_count_digits(calculation, last));
    const bool is_exact = text[0] != '[' && text[0] != '{';
    const bool is_doubtful = calculation->culprit != NULL && !calculation->is_uncertain;
    add(findings, PV_FINDING_PROVED,
        g_strdup_printf("The value%s is %s %s.", is_doubtful ? ", if there is one," : "",
                        is_exact ? "exactly" : "in", text),
        is_exact ? NULL : explain_value(calculation, last->value));
    if (!is_exact && calculation->fraction != NULL &&
        strlen(calculation->fraction) <= LONGEST_FRACTION)
        add(findings, PV_FINDING_PROVED,
            g_strdup_printf("In exact fractions it is %s.", calculation->fraction), NULL);
    if (calculation->culprit != NULL)
        add(findings, PV_FINDING_WARNING,
            g_strdup(calculation->is_uncertain ? "It may be partly undefined."
                                               : "It may be undefined."),
            g_strdup_printf("In the step '%s', an interval reaches numbers at which the operation "
                            "has no value. The result holds every value that does exist.",
                            calculation->culprit));
}

static void
add_precision(GPtrArray *findings, const PvCalculation *calculation)
{
    if (calculation->first != NULL) {
        g_autofree char *first = pv_calculation_row_dup_text(calculation->first, 17);
        add(findings, PV_FINDING_NOTE,
            g_strdup_printf("The precision was raised to %u bits.", calculation->arithmetic.bits),
            g_strdup_printf("Binary64 alone gives %s%s. To see where it falls short, set "
                            "'method = natural'.",
                            first,
                            pv_calculation_row_get_remark(calculation->first) != NULL
                                ? ", and cannot tell if there is a value"
                                : ""));
    }
    if (calculation->tried_bits > 0)
        add(findings, PV_FINDING_NOTE,
            g_strdup_printf("Up to %u bits do not settle it.", calculation->tried_bits),
            g_strdup("No precision does where a number is exactly 0, or exactly at a pole, at a "
                     "jump or equal to another. To try more, set 'precision'."));
}

void
pv_findings_add_calculation(GPtrArray *findings, const PvResult *result)
{
    const PvCalculation *calculation = pv_result_get_calculation(result);
    (pv_calculation_get_last(calculation)->value != NULL ? add_value : add_truth)(findings,
                                                                                  calculation);
    add_precision(findings, calculation);

    g_autofree char *count = pv_dup_counted(calculation->operations, "operation", "operations");
    g_autofree char *arithmetic = pv_arithmetic_dup_name(calculation->arithmetic);
    add(findings, PV_FINDING_NOTE, g_strdup_printf("Calculated %s in %s.", count, arithmetic),
        NULL);
}
