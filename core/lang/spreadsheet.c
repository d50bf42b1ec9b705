#include "core/lang/spreadsheet.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/lang/bounds.h"
#include "core/lang/typography.h"

PvExcerpt
pv_spreadsheet_quote(const PvSpreadsheetCell *cell)
{
    return pv_report_excerpt(&(PvReport){.text = cell->text},
                             (PvSpan){0, (guint)strlen(cell->text)});
}

bool
pv_spreadsheet_refuse(const PvSpreadsheetCell *cell, GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    const PvPlace place = {.line = cell->row, .column = cell->column};
    g_propagate_error(error, pv_text_error_new(PV_TEXT_ERROR_INVALID, place, message));
    return false;
}

static int
count_nesting(char character)
{
    return (character == '[' || character == '{') - (character == ']' || character == '}');
}

/* Whether it is a tab that only lines up what follows another separator. */
static bool
is_padding(const char *line, const char *at)
{
    return *at == '\t' && at > line && strchr(",;|\t", at[-1]) != NULL;
}

/* The first of a tab, ';', '|' and ',' that stands outside quotes and brackets in a line with a
 * digit. The last such line is asked, since a title may hold any of them. */
static char
find_separator(const char *text)
{
    const char *line = text + strlen(text);
    while (line > text && !g_ascii_isdigit(line[-1]))
        line--;
    while (line > text && line[-1] != '\n')
        line--;
    g_autofree char *last = g_strstrip(g_strndup(line, strcspn(line, "\n")));
    for (const char *candidate = "\t;|,"; *candidate != '\0'; candidate++) {
        bool is_quoted = false;
        int depth = 0;
        for (const char *at = last; *at != '\0'; at++) {
            is_quoted ^= *at == '"';
            depth += is_quoted ? 0 : count_nesting(*at);
            if (*at == *candidate && !is_quoted && depth <= 0 && !is_padding(last, at))
                return *candidate;
        }
    }
    return ',';
}

/* Takes the cell at `*at`. Returns what ended it: the separator, a line's end or the text's. */
static char
cut_cell(char **at, char separator, char **text)
{
    char *start = *at;
    char *kept = start;
    char *next = start + strspn(start, separator == '\t' ? " " : " \t");
    bool is_quoted = *next == '"';
    int depth = 0;
    for (next += is_quoted; *next != '\0'; next++) {
        if (!is_quoted && (*next == '\n' || (*next == separator && depth <= 0)))
            break;
        depth += is_quoted ? 0 : count_nesting(*next);
        if (is_quoted && *next == '"' && next[1] != '"') {
            is_quoted = false;
            continue;
        }
        next += is_quoted && *next == '"';
        *kept++ = *next == '\t' ? ' ' : *next;
    }
    const char ending = *next;
    *at = next + (ending != '\0');
    *kept = '\0';
    *text = g_strstrip(start);
    return ending;
}

/* The cells that hold something. */
static bool
cut_cells(PvSpreadsheet *sheet, char *text, GError **error)
{
    PvSpreadsheetCell cell = {.row = 1, .column = 1};
    const bool is_announced = g_str_has_prefix(text, "sep=") && text[4] != '\0' && text[5] == '\n';
    sheet->separator = (char)(is_announced ? text[4] : find_separator(text));
    for (text += is_announced ? strlen("sep=;\n") : 0; *text != '\0';) {
        const bool is_comment = cell.column == 1 && g_str_has_prefix(text, "# ");
        const char ending =
            cut_cell(&text, (char)(is_comment ? '\n' : sheet->separator), &cell.text);
        if (*cell.text != '\0' && !is_comment)
            g_array_append_val(sheet->cells, cell);
        if (sheet->cells->len > PV_MAX_MATRIX_ENTRIES + 2 * PV_MAX_MATRIX_SIDE)
            return pv_spreadsheet_refuse(
                &cell, error,
                _("This cell lies beyond the most entries that a matrix may have, %d."),
                PV_MAX_MATRIX_ENTRIES);
        cell.row += ending == '\n';
        cell.column = ending == '\n' ? 1 : cell.column + 1;
    }
    return true;
}

/* Whether it is a word, or a unit in brackets, and no attempt at a value. */
static bool
is_label(const PvSpreadsheetCell *cell)
{
    static const char *const values[] = {"nan", "na", "n/a", "null", "inf", "infinity", "pi"};
    for (gsize i = 0; i < G_N_ELEMENTS(values); i++) {
        if (g_ascii_strcasecmp(cell->text, values[i]) == 0)
            return false;
    }
    const bool is_unit = strspn(cell->text, "([") == 1 && strpbrk(cell->text, ",;") == NULL;
    return g_unichar_isalpha(g_utf8_get_char(cell->text + is_unit)) &&
           g_ascii_strncasecmp(cell->text, "forall", strlen("forall")) != 0;
}

/* The index after the last cell of the row that has cell `first`. */
static guint
find_row_end(const PvSpreadsheet *sheet, guint first)
{
    guint end = first;
    while (end < sheet->cells->len &&
           pv_spreadsheet_get(sheet, end)->row == pv_spreadsheet_get(sheet, first)->row)
        end++;
    return end;
}

/* A header has only labels; or it has an empty corner and then numbers the columns from 0 or 1. */
static bool
is_header(const PvSpreadsheet *sheet, guint first, guint end, bool has_corner)
{
    const guint origin = g_str_equal(pv_spreadsheet_get(sheet, first)->text, "1");
    bool has_labels = true;
    bool counts = has_corner;
    for (guint i = first; i < end && (has_labels || counts); i++) {
        char number[16];
        g_snprintf(number, sizeof number, "%u", origin + i - first);
        has_labels &= is_label(pv_spreadsheet_get(sheet, i));
        counts &= g_str_equal(pv_spreadsheet_get(sheet, i)->text, number);
    }
    return has_labels || counts;
}

/* Returns whether the last of them leaves the first column without a name, as that of labels.
 * `reach` gets the last column that it names, unless it is a title. */
static bool
drop_headers(PvSpreadsheet *sheet, guint *reach)
{
    guint first = 0;
    bool leaves_corner = false;
    while (first < sheet->cells->len) {
        const guint end = find_row_end(sheet, first);
        const bool has_corner =
            end < sheet->cells->len && find_row_end(sheet, end) - end == end - first + 1 &&
            pv_spreadsheet_get(sheet, end)->column < pv_spreadsheet_get(sheet, first)->column;
        if (!is_header(sheet, first, end, has_corner))
            break;
        leaves_corner = has_corner;
        if (end - first > 2)
            *reach = pv_spreadsheet_get(sheet, end - 1)->column;
        first = end;
    }
    g_array_remove_range(sheet->cells, 0, first);
    return leaves_corner;
}

static bool
has_only_labels(const PvSpreadsheet *sheet, guint column)
{
    bool has_any = false;
    for (guint i = 0; i < sheet->cells->len; i++) {
        if (pv_spreadsheet_get(sheet, i)->column != column)
            continue;
        if (!is_label(pv_spreadsheet_get(sheet, i)))
            return false;
        has_any = true;
    }
    return has_any;
}

static void
drop_column(PvSpreadsheet *sheet, guint column)
{
    guint kept = 0;
    for (guint i = 0; i < sheet->cells->len; i++) {
        if (pv_spreadsheet_get(sheet, i)->column != column)
            *pv_spreadsheet_get(sheet, kept++) = *pv_spreadsheet_get(sheet, i);
    }
    g_array_set_size(sheet->cells, kept);
}

/* Every row must fill the columns that the first one does. */
static bool
check_block(PvSpreadsheet *sheet, GError **error)
{
    sheet->columns = find_row_end(sheet, 0);
    for (guint first = 0, end; first < sheet->cells->len; first = end, sheet->rows++) {
        end = find_row_end(sheet, first);
        for (guint i = 0; i < MAX(sheet->columns, end - first); i++) {
            const guint wanted =
                i < sheet->columns ? pv_spreadsheet_get(sheet, i)->column : G_MAXUINT;
            const guint own =
                first + i < end ? pv_spreadsheet_get(sheet, first + i)->column : G_MAXUINT;
            const PvSpreadsheetCell gap = {&(char){'\0'},
                                           pv_spreadsheet_get(sheet, own < wanted ? 0 : first)->row,
                                           MIN(own, wanted)};
            if (own != wanted)
                return pv_spreadsheet_refuse(
                    &gap, error,
                    _("This cell is empty, though another row has an entry in its column. Make all "
                      "rows equally long, with 0 for a zero."));
        }
    }
    return true;
}

static bool
check_reach(const PvSpreadsheet *sheet, guint reach, GError **error)
{
    const PvSpreadsheetCell *last = pv_spreadsheet_get(sheet, sheet->columns - 1);
    return last->column >= reach ||
           pv_spreadsheet_refuse(&(PvSpreadsheetCell){&(char){'\0'}, last->row, reach}, error,
                                 _("This cell is empty, though its column has a heading. Fill the "
                                   "column, or take the heading out."));
}

/* A thin or no-break space between a digit and three more can only mark thousands. */
static bool
marks_thousands(const char *at)
{
    return g_utf8_strchr("\u00a0\u2009\u202f", -1, g_utf8_get_char(at)) != NULL &&
           strspn(g_utf8_next_char(at), "0123456789") == 3;
}

/* Curly quotes count as quotes only where there are no straight ones, which could hold them. */
static void
simplify(char *text)
{
    const bool has_straight_quotes = strchr(text, '"') != NULL;
    char *kept = text;
    for (const char *at = text; *at != '\0';) {
        const bool is_wide = (guchar)*at >= 0xc0;
        if (is_wide && kept > text && g_ascii_isdigit(kept[-1]) && marks_thousands(at)) {
            at = g_utf8_next_char(at);
        } else if (is_wide && !has_straight_quotes &&
                   g_utf8_strchr("“”„", -1, g_utf8_get_char(at)) != NULL) {
            at = g_utf8_next_char(at);
            *kept++ = '"';
        } else {
            *kept++ = *at++;
        }
    }
    *kept = '\0';
    pv_typography_simplify(text);
}

PvSpreadsheet *
pv_spreadsheet_new(char *text, GError **error)
{
    g_autoptr(PvSpreadsheet) sheet = g_new0(PvSpreadsheet, 1);
    sheet->cells = g_array_new(FALSE, FALSE, sizeof(PvSpreadsheetCell));
    simplify(text);
    if (!cut_cells(sheet, text, error))
        return NULL;
    guint reach = 0;
    const bool has_labels = drop_headers(sheet, &reach);
    const guint first = sheet->cells->len > 0 ? pv_spreadsheet_get(sheet, 0)->column : 0;
    if (has_labels || has_only_labels(sheet, first))
        drop_column(sheet, first);
    /* Words in the last column that has a heading are remarks. */
    if (has_only_labels(sheet, reach)) {
        drop_column(sheet, reach);
        reach = 0;
    }
    if (sheet->cells->len == 0) {
        g_set_error(error, PV_TEXT_ERROR, PV_TEXT_ERROR_EMPTY,
                    _("There are no numbers in this file."));
        return NULL;
    }
    return check_block(sheet, error) && check_reach(sheet, reach, error) ? g_steal_pointer(&sheet)
                                                                         : NULL;
}

void
pv_spreadsheet_free(PvSpreadsheet *sheet)
{
    g_array_unref(sheet->cells);
    g_free(sheet);
}
