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

/* Presents the window that has the file. Else it opens here if that displaces no more than an
 * example or an untouched text, and otherwise in a new window. Files open in the order of the
 * calls; one that cannot be read gets a message. A folder opens as a gallery. */
void pv_window_open_file(PvWindow *self, GFile *file);

/* Replaces the text, after a question if it has unsaved changes. */
void pv_window_open_text(PvWindow *self, const char *text);

/* Shows a notice if a killed program has left unsaved text. */
void pv_window_offer_recovery(PvWindow *self);
