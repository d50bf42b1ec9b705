/* The block of numbers in a CSV file, as a spreadsheet saves it.
 *
 * The separator and the decimal mark are found from the text. Titles and a header above the block,
 * a column of labels before it, and empty rows and columns are left out.
 */
#pragma once

#include "core/lang/report.h"

typedef struct {
    char *text;   /* without its quotes and the space round it; never empty in the block */
    guint row;    /* in the file, from 1 */
    guint column; /* likewise */
} PvSpreadsheetCell;

typedef struct {
    guint rows; /* at least 1, as are the columns */
    guint columns;
    GArray *cells; /* PvSpreadsheetCell, row by row */
    char separator;
} PvSpreadsheet;

/* Cuts up `text` in place, and borrows it. An error is PV_TEXT_ERROR_EMPTY, or has a cell's row
 * and column as its place. */
PvSpreadsheet *pv_spreadsheet_new(char *text, GError **error);
void pv_spreadsheet_free(PvSpreadsheet *sheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvSpreadsheet, pv_spreadsheet_free)

/* Rewrites the cells' numbers with decimal points, and without marks between thousands. */
bool pv_spreadsheet_settle_marks(PvSpreadsheet *sheet, GError **error);

/* Sets an error at the cell's place. Returns false. */
bool pv_spreadsheet_refuse(const PvSpreadsheetCell *cell, GError **error, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

PvExcerpt pv_spreadsheet_quote(const PvSpreadsheetCell *cell);

static inline PvSpreadsheetCell *
pv_spreadsheet_get(const PvSpreadsheet *sheet, guint index)
{
    return &g_array_index(sheet->cells, PvSpreadsheetCell, index);
}
