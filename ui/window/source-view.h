/* A GtkSourceView without two faults of version 5.6 on GTK 4.8: it is freed with its window, and
 * its scrollbars are in every frame. It must be the child of a GtkScrolledWindow. */
#pragma once

#include <gtksourceview/gtksource.h>

#define PV_TYPE_SOURCE_VIEW (pv_source_view_get_type())
G_DECLARE_FINAL_TYPE(PvSourceView, pv_source_view, PV, SOURCE_VIEW, GtkSourceView)

/* For its owner's dispose: the line numbers refer to the view, which would never be freed. */
void pv_source_view_let_go(PvSourceView *self);
