/* What the groups of controls have in common. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

bool pv_overrides_have(const char *const *overrides, const char *key);

/* Switches a control off if its option is among `overrides`, as editing would change nothing. */
void pv_control_lock(GtkWidget *control, const char *key, const char *const *overrides);

/* Makes these the items of a drop-down, and selects one. If they are its items already it is left
 * alone, and so stays open. */
void pv_drop_down_offer(GtkDropDown *drop_down, const char *const *items, guint selected);

const char *pv_drop_down_get_text(GtkDropDown *drop_down);

/* Makes a row for the control `owner`. */
typedef GtkWidget *(*PvRowMaker)(GtkWidget *owner);

/* Adds or removes rows at the end, and hides a box that has none. Returns the first row. */
GtkWidget *pv_box_set_row_count(GtkBox *box, guint count, PvRowMaker make_row, GtkWidget *owner);
