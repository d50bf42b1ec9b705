/* A strip across the window with a message and buttons. It waits for an answer and blocks nothing.
 */
#pragma once

#include <adwaita.h>

#define PV_TYPE_BANNER (pv_banner_get_type())
G_DECLARE_FINAL_TYPE(PvBanner, pv_banner, PV, BANNER, GtkBox)

/* The label has an underscore before its mnemonic. The button shows while its action is enabled. */
void pv_banner_add_button(PvBanner *self, const char *label, const char *action);

/* Plain text. NULL hides the banner. */
void pv_banner_show(PvBanner *self, const char *message);
