/* A calculation as a table, JSON and CSV. */
#include <glib/gi18n.h>

#include "core/result/calculation.h"
#include "core/result/english.h"
#include "core/result/findings-parts.h"
#include "core/result/json.h"

#define JSON_DIGITS 17

static guint
count_all_digits(const PvCalculation *calculation)
{
    return MAX(pv_arithmetic_count_digits(calculation->arithmetic), JSON_DIGITS);
}

static char *
dup_skipped(guint count)
{
    g_autofree char *number = pv_dup_grouped(count);
    return g_strdup_printf(ngettext("%s more operation", "%s more operations", count), number);
}

static PvTable *
dup_table(const PvResult *result, guint step G_GNUC_UNUSED)
{
    const PvCalculation *calculation = pv_result_get_calculation(result);
    g_autofree char *arithmetic = pv_arithmetic_dup_label(calculation->arithmetic);
    g_autofree char *title = g_strdup_printf(
        /* Translators: an arithmetic, such as "binary64" or "3 digits". */
        _("Operations in %s"), arithmetic);
    PvTable *table =
        pv_table_new(title, (const char *const[]){_("Operation"), _("Value"), _("Width"),
                                                  _("Midpoint"), _("Radius"), NULL});

    for (guint i = 0; i < calculation->rows->len; i++) {
        const PvCalculationRow *row = pv_calculation_get_row(calculation, i);
        if (row->skipped > 0)
            pv_table_add_row(table, (char *const[]){dup_skipped(row->skipped), g_strdup("…"),
                                                    g_strdup(""), g_strdup(""), g_strdup("")});

        const guint digits = pv_calculation_count_digits(calculation, row);
        g_autofree char *text = pv_calculation_row_dup_text(row, digits);
        g_auto(PvMeasures) measures = pv_measures_make(row->value, digits);
        char *cells[] = {g_strdup(pv_english_is_on() ? row->english_label : row->label),
                         g_strjoin(", ", text, pv_calculation_row_get_remark(row), NULL),
                         g_strconcat("", measures.width, NULL),
                         g_strconcat("", measures.midpoint, NULL),
                         g_strconcat("", measures.radius, NULL)};
        pv_table_add_row(table, cells)->is_marked = i + 1 == calculation->rows->len;
    }
    return table;
}

/* The value in full, where the findings have cut it short. */
static void
list(const PvResult *result, GString *text)
{
    const PvCalculation *calculation = pv_result_get_calculation(result);
    const PvCalculationRow *last = pv_calculation_get_last(calculation);
    const guint digits = MAX(count_all_digits(calculation), PV_CALCULATION_DIGITS);
    g_autofree char *brief = pv_calculation_row_dup_text(last, PV_CALCULATION_DIGITS);
    g_autofree char *full = pv_calculation_row_dup_text(last, digits);
    if (calculation->digits == PV_CALCULATION_DIGITS && !g_str_equal(brief, full))
        g_string_append_printf(text, "%s %s\n", _("With all digits:"), full);
}

static void
append_union(GString *json, const PvPreciseUnion *x, guint digits)
{
    g_string_append_c(json, '[');
    for (guint i = 0; i < x->count; i++) {
        g_autofree char *lo =
            pv_arithmetic_write(x->arithmetic, &x->pieces[i].left, digits, PV_DOWN);
        g_autofree char *hi =
            pv_arithmetic_write(x->arithmetic, &x->pieces[i].right, digits, PV_UP);
        g_string_append_printf(json, "%s[\"%s\", \"%s\"]", i > 0 ? ", " : "", lo, hi);
    }
    g_string_append_c(json, ']');
}

static const char *
get_definedness(const PvPreciseUnion *x)
{
    return x->count == 0 ? "no" : x->decoration == PV_PARTIAL ? "unknown" : "yes";
}

static void
append_text(GString *json, guint depth, const char *key, const char *text)
{
    pv_json_append_key(json, depth, key);
    pv_json_append_string(json, text);
}

static void
append_row(GString *json, guint depth, const PvCalculationRow *row, guint digits)
{
    pv_json_append_key(json, depth, "value");
    if (row->value == NULL) {
        g_string_append(json, "null");
        append_text(json, depth, "truth", pv_truth_get_name(row->truth));
        append_text(json, depth, "remark", pv_calculation_row_get_remark(row));
        return;
    }
    g_auto(PvMeasures) measures = pv_measures_make(row->value, digits);
    append_union(json, row->value, digits);
    append_text(json, depth, "defined", get_definedness(row->value));
    append_text(json, depth, "width", measures.width);
    append_text(json, depth, "midpoint", measures.midpoint);
    append_text(json, depth, "radius", measures.radius);
}

static void
append_keys(GString *json, guint depth, const PvResult *result)
{
    const PvCalculation *calculation = pv_result_get_calculation(result);
    const guint digits = count_all_digits(calculation);
    g_autofree char *arithmetic = pv_arithmetic_dup_name(calculation->arithmetic);

    append_row(json, depth, pv_calculation_get_last(calculation), digits);
    append_text(json, depth, "exact", calculation->fraction);
    append_text(json, depth, "precision", arithmetic);
    if (calculation->first != NULL) {
        pv_json_append_key(json, depth, "binary64");
        g_string_append_c(json, '{');
        append_row(json, depth + 1, calculation->first, JSON_DIGITS);
        pv_json_close_object(json, depth + 1);
    }

    pv_json_append_key(json, depth, "operations");
    for (guint i = 0; i < calculation->rows->len; i++) {
        const PvCalculationRow *row = pv_calculation_get_row(calculation, i);
        g_string_append(json, i == 0 ? "[{" : ", {");
        append_text(json, depth + 1, "text", row->english_label);
        if (row->skipped > 0) {
            pv_json_append_key(json, depth + 1, "skipped");
            g_string_append_printf(json, "%u", row->skipped);
        }
        append_row(json, depth + 1, row, digits);
        pv_json_close_object(json, depth + 1);
    }
    g_string_append_c(json, ']');
}

/* In binary64, as all CSV is. Steps go by number, so that no text becomes a spreadsheet's formula.
 */
static bool
write_row(PvCsv *csv, const PvCalculationRow *row, guint number, GError **error)
{
    const PvPreciseUnion *x = row->value;
    if (x == NULL || x->count == 0) {
        g_autofree char *ending = g_strdup_printf(",%u,,\n", number);
        return pv_csv_write_row(csv, x == NULL ? pv_truth_get_name(row->truth) : "undefined", NULL,
                                ending, error);
    }
    g_autofree char *start =
        g_strdup_printf("%s,%u", x->decoration == PV_PARTIAL ? "partial" : "defined", number);
    for (guint i = 0; i < x->count; i++) {
        const PvInterval piece = pv_precise_get_interval(&x->pieces[i]);
        if (!pv_csv_write_valued_row(csv, start, NULL, &piece, 1, error))
            return false;
    }
    return true;
}

static bool
write_rows(PvCsv *csv, const PvResult *result, GError **error)
{
    const PvCalculation *calculation = pv_result_get_calculation(result);
    for (guint i = 0; i < calculation->rows->len; i++)
        if (!write_row(csv, pv_calculation_get_row(calculation, i), i + 1, error))
            return false;
    return true;
}

const PvReporter pv_calculation_reporter = {
    .add_findings = pv_findings_add_calculation,
    .unfinished = N_("What is shown is still proved; it may be far from sharp. Try fewer terms or "
                     "a lower precision."),
    .append_keys = append_keys,
    .write_rows = write_rows,
    .more_columns = ",operation,value_lo,value_hi",
    .list = list,
    .dup_table = dup_table,
};
