/* One entry of the list of roots: its number, its status and its box. */
#pragma once

#include <gtk/gtk.h>

#include "ui/figure/figure.h"

#define PV_TYPE_ROOT_ROW (pv_root_row_get_type())
G_DECLARE_FINAL_TYPE(PvRootRow, pv_root_row, PV, ROOT_ROW, GtkBox)

/* An open row wraps its box and explains its doubt. A closed one costs far less to lay out. */
void pv_root_row_show(PvRootRow *self, const PvFigure *figure, guint index, bool is_open);
