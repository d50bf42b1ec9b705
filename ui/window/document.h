/* The document: a problem's text, its history of edits, and the file it belongs to.
 *
 * Signals, beside those of a text buffer:
 *   renamed   it has another name or file
 */
#pragma once

#include <gtksourceview/gtksource.h>

#include "core/expr/variable.h"

#define PV_TYPE_DOCUMENT (pv_document_get_type())
G_DECLARE_FINAL_TYPE(PvDocument, pv_document, PV, DOCUMENT, GtkSourceBuffer)

/* Starts afresh, unmodified and with nothing to undo. `file` is NULL for a text that has none. */
void pv_document_reset(PvDocument *self, const char *text, const char *name, GFile *file);

char *pv_document_dup_text(PvDocument *self);
const char *pv_document_get_name(PvDocument *self);
GFile *pv_document_get_file(PvDocument *self);

/* The ends of a span of the text. What lies beyond the text is taken as its end. */
void pv_document_get_span(PvDocument *self, PvSpan span, GtkTextIter *start, GtkTextIter *end);

/* As pv_edit_set_option(), in one step of the history. */
void pv_document_set_option(PvDocument *self, const char *key, const char *value);

/* Saves to `file`, which becomes the document's own if that succeeds. */
void pv_document_save_async(PvDocument *self, GFile *file, GAsyncReadyCallback callback,
                            gpointer data);
bool pv_document_save_finish(PvDocument *self, GAsyncResult *outcome, GError **error);
