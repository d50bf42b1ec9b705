/* Matrices and vectors from CSV files. A cell has no names, so it needs no more than this reader.
 */
#include <glib/gi18n.h>
#include <string.h>

#include "core/expr/exact.h"
#include "core/interval/decimal.h"
#include "core/lang/bounds.h"
#include "core/lang/build-matrix.h"
#include "core/lang/inclusions.h"
#include "core/lang/source.h"
#include "core/lang/spreadsheet.h"

/* Up to this many entries, their exact ends become constants of the graph. */
#define MOST_EXACT_ENTRIES 40000

typedef enum {
    FAULT_NONE, /* or else the cell is no value at all */
    FAULT_REVERSED,
    FAULT_TOO_LARGE,
} Fault;

typedef struct {
    PvBuilder *builder;
    const PvSyntax *file;
    PvMatrix *matrix;
    GString *entries; /* what has been read, in the language */
    bool is_long;     /* it has a number that the language would only enclose, and might refuse */
    const char *at;
    Fault fault;
    mpq_t ends[2];
    mpq_t scratch;
    int infinite[2];   /* the sign of an end that is infinite, else 0 */
    GArray *stretches; /* PvEnds */
    GArray *pieces;    /* PvPiece */
} Reader;

/* Takes `typed` if it is next, and notes it as `spelt`. */
static bool
accept(Reader *reader, const char *typed, const char *spelt)
{
    while (*reader->at == ' ')
        reader->at++;
    if (g_ascii_tolower(*reader->at) != *typed ||
        g_ascii_strncasecmp(reader->at, typed, strlen(typed)) != 0)
        return false;
    reader->at += strlen(typed);
    g_string_append(reader->entries, spelt);
    return true;
}

static bool
read_decimal(Reader *reader, mpq_ptr value)
{
    const char *start = reader->at + strspn(reader->at, " ");
    const char *end = start + strspn(start, "0123456789.");
    if (end > start && g_ascii_tolower(*end) == 'e') {
        end += 1 + (end[1] == '+' || end[1] == '-');
        end += strspn(end, "0123456789");
    }
    reader->at = end;
    g_string_append_len(reader->entries, start, end - start);
    if (end - start > PV_MAX_NUMBER_BYTES || !pv_decimal_parse(start, end - start, value))
        return false;
    reader->is_long |= !pv_exact_fits(value);
    return true;
}

static bool
read_end(Reader *reader, guint side)
{
    mpq_ptr value = reader->ends[side];
    const bool is_negative = accept(reader, "-", "-") || accept(reader, "−", "-");
    if (!is_negative)
        accept(reader, "+", "");
    reader->infinite[side] = 0;
    if (accept(reader, "infinity", "inf") || accept(reader, "inf", "inf") ||
        accept(reader, "∞", "inf")) {
        reader->infinite[side] = is_negative ? -1 : 1;
        return true;
    }
    if (!read_decimal(reader, value))
        return false;
    if (accept(reader, "/", "/")) {
        if (!read_decimal(reader, reader->scratch) || mpq_sgn(reader->scratch) == 0)
            return false;
        mpq_div(value, value, reader->scratch);
        reader->is_long |= !pv_exact_fits(value);
    }
    if (is_negative)
        mpq_neg(value, value);
    return true;
}

/* An interval, a number, or a number with its tolerance. */
static bool
read_stretch(Reader *reader)
{
    if (accept(reader, "[", "["))
        return read_end(reader, 0) && accept(reader, ",", ", ") && read_end(reader, 1) &&
               accept(reader, "]", "]") && reader->infinite[0] <= 0 && reader->infinite[1] >= 0;
    reader->infinite[1] = 0;
    if (!read_end(reader, 0) || reader->infinite[0] != 0)
        return false;
    if (!accept(reader, "+-", " +- ") && !accept(reader, "+/-", " +- ") &&
        !accept(reader, "±", " +- ")) {
        mpq_set(reader->ends[1], reader->ends[0]);
        return true;
    }
    if (!read_end(reader, 1) || reader->infinite[1] != 0)
        return false;
    mpq_set(reader->scratch, reader->ends[1]);
    mpq_add(reader->ends[1], reader->ends[0], reader->scratch);
    mpq_sub(reader->ends[0], reader->ends[0], reader->scratch);
    return true;
}

/* Adds the stretch just read: by its exact ends, or else as a piece that has none. */
static bool
add_stretch(Reader *reader, bool is_exact, bool *is_point)
{
    const bool is_finite = reader->infinite[0] == 0 && reader->infinite[1] == 0;
    const int order = is_finite ? mpq_cmp(reader->ends[0], reader->ends[1]) : -1;
    PvInterval bounds[2] = {pv_point(-INFINITY), pv_point(INFINITY)};
    PvNode nodes[2] = {PV_NO_NODE, PV_NO_NODE};
    *is_point = order == 0;
    if (order > 0)
        reader->fault = FAULT_REVERSED;
    for (guint side = 0; side < 2; side++) {
        if (reader->infinite[side] != 0)
            continue;
        reader->is_long |= !pv_exact_fits(reader->ends[side]);
        bounds[side] =
            side == 1 && *is_point ? bounds[0] : pv_interval_from_rational(reader->ends[side]);
        if (!pv_interval_is_bounded(bounds[side]))
            reader->fault = FAULT_TOO_LARGE;
        if (is_exact)
            nodes[side] = pv_graph_rational(reader->builder->graph, reader->ends[side]);
    }
    const PvPiece piece = pv_piece_between(bounds[0], bounds[1]);
    if (is_exact)
        g_array_append_vals(reader->stretches, &(PvEnds){nodes[0], nodes[1]}, 1);
    else
        g_array_append_val(reader->pieces, piece);
    return reader->fault == FAULT_NONE;
}

static bool
read_cell(Reader *reader, const char *text)
{
    PvMatrix *matrix = reader->matrix;
    PvMatrixEntry entry = {.span = reader->file->span};
    reader->at = text;
    g_array_set_size(reader->stretches, 0);
    g_array_set_size(reader->pieces, 0);
    entry.is_forall = accept(reader, "forall", "forall ") || accept(reader, "∀", "forall ");
    const gsize brace = reader->entries->len;
    const bool is_union = accept(reader, "{", "{");
    const bool is_exact = is_union || matrix->rows * matrix->columns <= MOST_EXACT_ENTRIES;
    do {
        if (!read_stretch(reader) || !add_stretch(reader, is_exact, &entry.is_point))
            return false;
    } while (is_union && accept(reader, ",", ", "));
    if ((is_union && !accept(reader, "}", reader->stretches->len > 1 ? "}" : "")) ||
        *reader->at != '\0')
        return false;
    if (is_union && reader->stretches->len == 1)
        g_string_erase(reader->entries, (gssize)brace, 1);
    if (is_exact &&
        !pv_build_pieces(reader->builder, reader->file, reader->stretches, reader->pieces))
        return false;
    entry.count = reader->pieces->len;
    entry.is_point &= reader->stretches->len <= 1;
    pv_matrix_append(matrix, entry, &g_array_index(reader->pieces, PvPiece, 0));
    return true;
}

static bool
refuse_cell(const PvSpreadsheetCell *cell, Fault fault, GError **error)
{
    return pv_spreadsheet_refuse(
        cell, error,
        fault == FAULT_REVERSED    ? _("'%s' has its lower end above its upper end.")
        : fault == FAULT_TOO_LARGE ? _("'%s' does not lie between -1.79e308 and 1.79e308.")
                                   : _("'%s' is no number, fraction, interval or union, such as "
                                       "-1.5, 1/3, [1, 2] or 2 +- 0.1."),
        pv_spreadsheet_quote(cell).text);
}

static bool
read_cells(Reader *reader, const PvSpreadsheet *sheet, bool is_vector, GError **error)
{
    for (guint i = 0; i < sheet->cells->len; i++) {
        const PvSpreadsheetCell *cell = pv_spreadsheet_get(sheet, i);
        if (i > 0)
            g_string_append(reader->entries,
                            !is_vector && i % sheet->columns == 0 ? ";\n    " : ", ");
        if (!read_cell(reader, cell->text))
            return refuse_cell(cell, reader->fault, error);
    }
    return true;
}

static bool
check_shape(PvReport *report, const PvSyntax *literal, const PvSpreadsheet *sheet, const char *name)
{
    if (literal->kind != PV_SYNTAX_VECTOR || MIN(sheet->rows, sheet->columns) == 1)
        return true;
    g_autofree char *rows = pv_dup_row_count(sheet->rows);
    g_autofree char *columns = pv_dup_column_count(sheet->columns);
    if (sheet->columns == 2 && sheet->separator == ',')
        /* Translators: a file, then as in "3 rows" and "2 columns". */
        return pv_report(report, literal->first->span,
                         "%s has %s and %s, but a vector is one column or one row. If the commas "
                         "mark decimals, write points, or put the cells in quotes.",
                         name, rows, columns);
    /* Translators: a file, then as in "3 rows" and "2 columns". */
    return pv_report(report, literal->first->span,
                     "%s has %s and %s, but a vector is one column or one row.", name, rows,
                     columns);
}

static void
report_in_file(PvReport *report, PvSpan span, const char *name, const GError *error)
{
    const PvPlace cell = pv_text_error_get_place(error);
    if (error->code == PV_TEXT_ERROR_EMPTY)
        /* Translators: %s is a file. */
        pv_report(report, span, "There are no numbers in %s.", name);
    else
        /* Translators: a file, a place in it, and the message about that cell. */
        pv_report(report, span, "In %s, row %u, column %u: %s", name, cell.line, cell.column,
                  error->message);
}

static PvMatrix *
build_sheet(PvBuilder *builder, const PvSyntax *literal, const PvSpreadsheet *sheet,
            PvInclusions *inclusions, GError **error)
{
    const bool is_vector = literal->kind == PV_SYNTAX_VECTOR;
    g_autoptr(PvMatrix) matrix =
        pv_builder_new_matrix(builder, literal->span, is_vector ? sheet->cells->len : sheet->rows,
                              is_vector ? 1 : sheet->columns);
    if (matrix == NULL)
        return NULL;
    g_autoptr(GString) entries = g_string_new(NULL);
    g_autoptr(GArray) stretches = g_array_new(FALSE, FALSE, sizeof(PvEnds));
    g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(PvPiece));
    Reader reader = {builder, literal->first,         matrix,
                     entries, .stretches = stretches, .pieces = pieces};
    mpq_inits(reader.ends[0], reader.ends[1], reader.scratch, NULL);
    const bool is_read = read_cells(&reader, sheet, is_vector, error);
    mpq_clears(reader.ends[0], reader.ends[1], reader.scratch, NULL);
    if (!is_read)
        return NULL;
    pv_inclusions_add(inclusions, literal->first->span, g_steal_pointer(&entries), !reader.is_long);
    return g_steal_pointer(&matrix);
}

PvMatrix *
pv_build_file_matrix(PvBuilder *builder, const PvSyntax *literal, PvInclusions *inclusions)
{
    const PvSpan span = literal->first->span;
    const char *folder = pv_inclusions_get_folder(inclusions);
    g_autofree char *name = pv_token_dup_string(builder->report->text, span);
    if (folder == NULL && !g_path_is_absolute(name)) {
        pv_report(builder->report, span,
                  "This problem lies in no folder. Give the file's whole path.");
        return NULL;
    }
    g_autofree char *path =
        g_path_is_absolute(name) ? g_strdup(name) : g_build_filename(folder, name, NULL);
    g_autoptr(GError) error = NULL;
    g_autofree char *text = pv_source_read_data(path, &error);
    if (text == NULL) {
        pv_report_message(builder->report, span, error->message);
        return NULL;
    }
    g_autoptr(PvSpreadsheet) sheet = pv_spreadsheet_new(text, &error);
    PvMatrix *matrix = sheet != NULL && pv_spreadsheet_settle_marks(sheet, &error) &&
                               check_shape(builder->report, literal, sheet, name)
                           ? build_sheet(builder, literal, sheet, inclusions, &error)
                           : NULL;
    if (error != NULL)
        report_in_file(builder->report, span, name, error);
    return matrix;
}
