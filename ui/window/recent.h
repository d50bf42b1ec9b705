/* The files last opened or saved. They are kept in the desktop's own list, under its privacy
 * settings. */
#pragma once

#include <gtk/gtk.h>

void pv_recent_add(GFile *file);
void pv_recent_forget(GFile *file);
void pv_recent_clear(void);

/* Newest first and always up to date; each item is win.open-recent with a URI. It is lent. */
GMenuModel *pv_recent_get_menu(void);
