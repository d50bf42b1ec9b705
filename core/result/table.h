/* A small table of plain text, for the window, the terminal, a spreadsheet or a paper. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    GStrv cells;    /* one for each column */
    guint step;     /* that the row belongs to, or 0 */
    bool is_marked; /* it stands out: the current step, or the best row */
} PvTableRow;

typedef struct {
    char *title;
    GStrv headings;
    GArray *rows;  /* PvTableRow */
    bool has_sums; /* a cell that is too long is better broken between its terms than shortened */
} PvTable;

/* It copies the strings. The headings end with NULL. */
PvTable *pv_table_new(const char *title, const char *const *headings);
void pv_table_free(PvTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvTable, pv_table_free)

/* Takes the cells, one for each column. The row stays where it is until the next is added. */
PvTableRow *pv_table_add_row(PvTable *table, char *const *cells);

static inline const PvTableRow *
pv_table_get_row(const PvTable *table, guint index)
{
    return &g_array_index(table->rows, PvTableRow, index);
}
