#include "core/result/table-formats.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

#include "core/lang/task-options.h"
#include "core/result/english.h"
#include "core/result/iterates.h"
#include "core/result/reporter.h"
#include "core/result/tex-spelling.h"

#define MOST_PRINTED_ROWS 60
#define WIDEST_ALIGNED 48 /* a longer cell pushes its own row aside, and not the whole column */

static bool
is_number(const char *cell)
{
    const char *digits = cell + (g_str_has_prefix(cell, "−") ? strlen("−") : *cell == '-');
    g_autoptr(GString) plain = g_string_new(digits);
    char *end = NULL;
    g_string_replace(plain, "−", "-", 1);
    g_ascii_strtod(plain->str, &end);
    return g_ascii_isdigit(*digits) && *end == '\0';
}

bool
pv_table_column_is_numeric(const PvTable *table, guint column)
{
    bool has_number = false;
    for (guint i = 0; i < table->rows->len; i++) {
        const char *cell = pv_table_get_row(table, i)->cells[column];
        if (is_number(cell))
            has_number = true;
        else if (g_utf8_strlen(cell, -1) > (glong)strlen("-inf"))
            return false;
    }
    return has_number;
}

static guint
measure(const char *cell)
{
    guint width = 0;
    for (; *cell != '\0'; cell = g_utf8_next_char(cell)) {
        const gunichar character = g_utf8_get_char(cell);
        width += g_unichar_iszerowidth(character) ? 0 : g_unichar_iswide(character) ? 2 : 1;
    }
    return width;
}

typedef struct {
    guint width;
    bool is_numeric;
} Column;

static void
append_aligned(GString *text, GStrv cells, const Column *columns)
{
    g_string_append(text, "  ");
    for (guint i = 0; cells[i] != NULL; i++) {
        const int gap = MAX((int)columns[i].width - (int)measure(cells[i]), 0);
        const int before = columns[i].is_numeric ? gap : 0;
        g_string_append_printf(text, "  %*s%s%*s", before, "", cells[i], gap - before, "");
    }
    while (text->str[text->len - 1] == ' ')
        g_string_truncate(text, text->len - 1);
    g_string_append_c(text, '\n');
}

static bool
is_printed(const PvTable *table, guint row)
{
    return row < MOST_PRINTED_ROWS / 2 || row + MOST_PRINTED_ROWS / 2 >= table->rows->len;
}

static void
append_omission(GString *text, guint rows)
{
    const guint count = rows - MOST_PRINTED_ROWS;
    g_autofree char *note = g_strdup_printf(
        ngettext("%u of the %u rows is left out", "%u of the %u rows are left out", count), count,
        rows);
    g_string_append_printf(text, "    … %s …\n", note);
}

void
pv_table_append_text(const PvTable *table, GString *text)
{
    const guint count = g_strv_length(table->headings);
    g_autofree Column *columns = g_new0(Column, count);
    for (guint i = 0; i < count; i++) {
        columns[i] = (Column){measure(table->headings[i]), pv_table_column_is_numeric(table, i)};
        for (guint row = 0; row < table->rows->len; row++) {
            const guint width =
                is_printed(table, row) ? measure(pv_table_get_row(table, row)->cells[i]) : 0;
            columns[i].width = MAX(columns[i].width, width <= WIDEST_ALIGNED ? width : 0);
        }
    }

    g_string_append_printf(text, "\n%s\n", table->title);
    append_aligned(text, table->headings, columns);
    for (guint row = 0; row < table->rows->len; row++) {
        if (is_printed(table, row))
            append_aligned(text, pv_table_get_row(table, row)->cells, columns);
        else if (row == MOST_PRINTED_ROWS / 2)
            append_omission(text, table->rows->len);
    }
}

static void
append_csv_cell(GString *csv, const char *cell)
{
    g_autoptr(GString) field = g_string_new(cell);
    const char first = cell[strspn(cell, " \t\r\n")];
    if (is_number(cell))
        g_string_replace(field, "−", "-", 0);
    else if (first != '\0' && strchr("=+-@", first) != NULL)
        g_string_prepend_c(field, '\'');

    /* Some spreadsheets also cut at semicolons and tabs. */
    const char *quote = strpbrk(field->str, "\",;\t\r\n") != NULL ? "\"" : "";
    g_string_replace(field, "\"", "\"\"", 0);
    g_string_append_printf(csv, "%s%s%s", quote, field->str, quote);
}

static void
append_csv_row(GString *csv, GStrv cells)
{
    for (guint i = 0; cells[i] != NULL; i++) {
        append_csv_cell(csv, cells[i]);
        g_string_append_c(csv, cells[i + 1] != NULL ? ',' : '\n');
    }
}

char *
pv_table_dup_csv(const PvTable *table)
{
    GString *csv = g_string_new(NULL);
    append_csv_row(csv, table->headings);
    for (guint i = 0; i < table->rows->len; i++)
        append_csv_row(csv, pv_table_get_row(table, i)->cells);
    return g_string_free(csv, false);
}

bool
pv_result_has_own_table(const PvResult *result)
{
    const PvReporter *reporter = pv_result_get_reporter(result);
    return reporter->dup_table != NULL || reporter->dup_trend != NULL;
}

static guint
keep_if_recorded(const PvResult *result, guint step)
{
    return result->steps != NULL && step <= pv_steps_get_count(result->steps) ? step : 0;
}

PvTable *
pv_result_dup_table(const PvResult *result, guint step)
{
    const PvReporter *reporter = pv_result_get_reporter(result);
    return reporter->dup_table != NULL ? reporter->dup_table(result, keep_if_recorded(result, step))
                                       : NULL;
}

PvTrend *
pv_result_dup_trend(const PvResult *result, guint step)
{
    const PvReporter *reporter = pv_result_get_reporter(result);
    return reporter->dup_trend != NULL ? reporter->dup_trend(result, keep_if_recorded(result, step))
                                       : NULL;
}

static bool
can_set_row(GStrv cells)
{
    g_autofree char *row = g_strjoinv(" ", cells);
    return pv_tex_can_set(row);
}

static bool
can_set_table(const PvTable *table)
{
    bool can_set = can_set_row(table->headings);
    for (guint i = 0; can_set && i < table->rows->len; i++)
        can_set = can_set_row(pv_table_get_row(table, i)->cells);
    return can_set;
}

static PvTable *
dup_table_as(const PvResult *result, guint step, PvTableFormat format)
{
    if (format == PV_TABLE_AS_LATEX) {
        g_autoptr(PvTable) table = pv_result_dup_table(result, step);
        if (table == NULL || can_set_table(table))
            return g_steal_pointer(&table);
    }
    g_auto(PvEnglish) english = pv_english_begin();
    return pv_result_dup_table(result, step);
}

GBytes *
pv_result_export_table(const PvResult *result, PvTableFormat format, GError **error)
{
    const guint step = result->problem->options.step;
    const bool is_own = pv_result_has_own_table(result);
    g_autoptr(PvTable) table = dup_table_as(result, step, format);
    char *text = NULL;
    if (table != NULL)
        text = format == PV_TABLE_AS_CSV ? pv_table_dup_csv(table) : pv_table_dup_latex(table);
    else if (!is_own && keep_if_recorded(result, MAX(step, 1)) > 0)
        text = format == PV_TABLE_AS_CSV ? pv_result_dup_iterates_csv(result, step)
                                         : pv_result_dup_iterates_latex(result, step);
    if (text != NULL)
        return g_bytes_new_take(text, strlen(text));
    const bool is_final = is_own || !pv_task_takes_option(result->problem->task, "steps");
    g_set_error_literal(
        error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
        is_final ? _("This result has no table")
                 : _("The table of this task is that of its iterates: add the option 'steps'"));
    return NULL;
}
