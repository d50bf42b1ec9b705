/* The document: a problem's text, its history of edits, and the file it belongs to.
 *
 * Signals, beside those of a text buffer:
 *   renamed            it has another name or file
 *   standing-changed   whether it is unsaved, or the news of its file, may be another
 */
#pragma once

#include <gtksourceview/gtksource.h>

#include "core/expr/variable.h"
#include "ui/window/change.h"
#include "ui/window/copy.h"

/* What another program has done to the file. */
typedef enum {
    PV_FILE_NEWS_NONE,
    PV_FILE_NEWS_CHANGED,
    PV_FILE_NEWS_GONE,
} PvFileNews;

#define PV_TYPE_DOCUMENT (pv_document_get_type())
G_DECLARE_FINAL_TYPE(PvDocument, pv_document, PV, DOCUMENT, GtkSourceBuffer)

/* Starts afresh, with nothing to undo. */
void pv_document_load(PvDocument *self, const PvCopy *copy);
PvCopy pv_document_copy(PvDocument *self);

/* Takes the file's new text, as one step of the history. */
void pv_document_reload(PvDocument *self, const char *text, const char *stamp);

/* Whether closing would lose the text: it was edited, recovered, or kept against its file's news,
 * or its file is gone. */
bool pv_document_is_unsaved(PvDocument *self);

/* What has not been dismissed. */
PvFileNews pv_document_get_news(PvDocument *self);
void pv_document_dismiss_news(PvDocument *self);
void pv_document_look_at_file(PvDocument *self);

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

/* Saves to `file`, which becomes the document's own if that succeeds. Unless it `may_replace`, it
 * fails with G_IO_ERROR_WRONG_ETAG if the file holds what the document has not read or written. */
void pv_document_save_async(PvDocument *self, GFile *file, bool may_replace,
                            GAsyncReadyCallback callback, gpointer data);
bool pv_document_save_finish(PvDocument *self, GAsyncResult *outcome, GError **error);
