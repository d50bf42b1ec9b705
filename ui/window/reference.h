/* The language reference: a window with the chapters of manual.h and a search. */
#pragma once

#include <adwaita.h>

#define PV_TYPE_REFERENCE (pv_reference_get_type())
G_DECLARE_FINAL_TYPE(PvReference, pv_reference, PV, REFERENCE, AdwWindow)

/* Shows the one such window, which closes with `parent`. It searches for `query` unless that is
 * NULL. */
void pv_reference_present(GtkWindow *parent, const char *query);
