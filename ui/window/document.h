/* The document: a problem's text, its history of edits, and the file it belongs to.
 *
 * Signals, beside those of a text buffer:
 *   renamed   it has another name or file
 */
#pragma once

#include <gtksourceview/gtksource.h>

#include "core/expr/variable.h"
#include "ui/window/change.h"

#define PV_TYPE_DOCUMENT (pv_document_get_type())
G_DECLARE_FINAL_TYPE(PvDocument, pv_document, PV, DOCUMENT, GtkSourceBuffer)

/* Starts afresh, unmodified and with nothing to undo. `file` is NULL for a text that has none. */
void pv_document_reset(PvDocument *self, const char *text, const char *name, GFile *file);

char *pv_document_dup_text(PvDocument *self);
const char *pv_document_get_name(PvDocument *self);
GFile *pv_document_get_file(PvDocument *self);

/* Judged by the start of the text, which is enough to choose how it is shown. */
bool pv_document_is_minibex(PvDocument *self);

/* The ends of a span of the text. What lies beyond the text is taken as its end. */
void pv_document_get_span(PvDocument *self, PvSpan span, GtkTextIter *start, GtkTextIter *end);

/* As their namesakes in core/lang/edit.h, each in one step of the history. */
void pv_document_set_option(PvDocument *self, const char *key, const char *value);
void pv_document_set_layer_option(PvDocument *self, guint layer, const char *key,
                                  const char *value);

/* The same, as gradual changes. */
void pv_document_slide_constant(PvDocument *self, const char *name, const char *value);
void pv_document_slide_option(PvDocument *self, const char *key, const char *value);

/* What those functions do between these two is one step of the history. */
void pv_document_begin_step(PvDocument *self);
void pv_document_end_step(PvDocument *self);

/* Of the last change. */
PvChange pv_document_get_change(PvDocument *self);

/* The small letter with which the last change began a word, or 0. */
char pv_document_get_typed_initial(PvDocument *self);

/* Saves to `file`, which becomes the document's own if that succeeds. */
void pv_document_save_async(PvDocument *self, GFile *file, GAsyncReadyCallback callback,
                            gpointer data);
bool pv_document_save_finish(PvDocument *self, GAsyncResult *outcome, GError **error);
