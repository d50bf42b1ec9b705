/* GTK 4.8 leaves the focus on a hidden item when a menu closes from a submenu, and no key works
 * until the mouse is used. This gives it back to where it was before the menu opened. */
#pragma once

#include <gtk/gtk.h>

/* For as long as the window lives. */
void pv_focus_keeper_attach(GtkWindow *window);
