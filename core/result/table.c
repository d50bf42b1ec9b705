#include "core/result/table.h"

static void
row_clear(PvTableRow *row)
{
    g_strfreev(row->cells);
}

PvTable *
pv_table_new(const char *title, const char *const *headings)
{
    PvTable *table = g_new(PvTable, 1);
    *table = (PvTable){g_strdup(title), g_strdupv((GStrv)headings),
                       g_array_new(false, false, sizeof(PvTableRow)), false};
    g_array_set_clear_func(table->rows, (GDestroyNotify)row_clear);
    return table;
}

void
pv_table_free(PvTable *table)
{
    if (table == NULL)
        return;
    g_free(table->title);
    g_strfreev(table->headings);
    g_array_unref(table->rows);
    g_free(table);
}

PvTableRow *
pv_table_add_row(PvTable *table, char *const *cells)
{
    const guint count = g_strv_length(table->headings);
    const PvTableRow row = {.cells = g_new0(char *, count + 1)};
    for (guint i = 0; i < count; i++)
        row.cells[i] = cells[i];
    g_array_append_val(table->rows, row);
    return &g_array_index(table->rows, PvTableRow, table->rows->len - 1);
}
