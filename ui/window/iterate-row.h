/* One row of the table of iterates: the bounds, one above the other, with the digits marked on
 * which they agree. */
#pragma once

#include <gtk/gtk.h>

#include "core/result/iterates.h"

#define PV_TYPE_ITERATE_ROW (pv_iterate_row_get_type())
G_DECLARE_FINAL_TYPE(PvIterateRow, pv_iterate_row, PV, ITERATE_ROW, GtkBox)

void pv_iterate_row_show(PvIterateRow *self, const PvProblem *problem, const PvIterate *iterate);
