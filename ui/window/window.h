/* The main window: editor, controls and findings beside the canvas. It holds no mathematics.
 *
 *     document -> runner -> canvas -> findings
 *        ^          |
 *        +-- controls
 */
#pragma once

#include <adwaita.h>

#include "ui/window/runner.h"

#define PV_TYPE_WINDOW (pv_window_get_type())
G_DECLARE_FINAL_TYPE(PvWindow, pv_window, PV, WINDOW, AdwApplicationWindow)

/* It starts with the first example. */
PvWindow *pv_window_new(GtkApplication *application, const PvRunSettings *settings);

/* These ask before they replace unsaved changes. A file that cannot be read gets a message, and
 * leaves the text as it is. */
void pv_window_open_file(PvWindow *self, GFile *file);
void pv_window_open_text(PvWindow *self, const char *text);
