/* The editor: the document's text, with its error underlined and explained. It completes and
 * explains words, and shows how the statement at the cursor was read. */
#pragma once

#include <adwaita.h>

#include "ui/window/document.h"

#define PV_TYPE_EDITOR (pv_editor_get_type())
G_DECLARE_FINAL_TYPE(PvEditor, pv_editor, PV, EDITOR, AdwBin)

PvDocument *pv_editor_get_document(PvEditor *self);

/* `error` is a PV_TEXT_ERROR of the text as it stands, or NULL. */
void pv_editor_show_error(PvEditor *self, const GError *error);

/* Puts the cursor and the focus at the underlined text. */
void pv_editor_go_to_error(PvEditor *self);

/* Puts the cursor at this character, and scrolls its line to the top. */
void pv_editor_start_at(PvEditor *self, int offset);
