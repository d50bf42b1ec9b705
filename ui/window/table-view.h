/* A PvTable under its headings. Choosing a row that has a step activates `win.go-to-step`. */
#pragma once

#include <adwaita.h>

#include "core/result/table.h"

#define PV_TYPE_TABLE_VIEW (pv_table_view_get_type())
G_DECLARE_FINAL_TYPE(PvTableView, pv_table_view, PV, TABLE_VIEW, AdwBin)

/* It borrows the table until the next call; NULL hides it. With `keeps_choice` the row that the
 * user has chosen stays so, and otherwise the table's mark decides. */
void pv_table_view_show(PvTableView *self, const PvTable *table, bool keeps_choice);
