/* Changes to a problem's text on behalf of the window's controls. They touch as little as they
 * can, keep comments, and work on text that does not parse. In Minibex they change only the notes
 * (minibex.h). */
#pragma once

#include "core/expr/variable.h"

/* Replace `span` by `replacement`. */
typedef struct {
    PvSpan span;
    char *replacement;
} PvEdit;

void pv_edit_clear(PvEdit *edit);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvEdit, pv_edit_clear)

/* The edit that gives option `key` the text `value`: "" writes the bare key, and NULL takes the
 * option out. */
PvEdit pv_edit_set_option(const char *text, const char *key, const char *value);

/* The same for an option of one layer, counted as in a Problem. The edit is empty where there is
 * no such layer. */
PvEdit pv_edit_set_layer_option(const char *text, guint layer, const char *key, const char *value);

/* `title` is plain text; NULL takes the title out. */
PvEdit pv_edit_set_title(const char *text, const char *title);

/* The edit that gives the constant `name` of a `let` the text `value`, and keeps its range. It is
 * empty where there is no such `let`. */
PvEdit pv_edit_set_slider(const char *text, const char *name, const char *value);

/* A string of the language, with its quotes, that reads back as `plain`, which is UTF-8. */
char *pv_edit_quote(const char *plain);

/* The edited text. */
char *pv_edit_apply(const PvEdit *edit, const char *text);
