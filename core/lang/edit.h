/* Changes to a problem's text on behalf of the window's controls. They touch as little as they
 * can, keep comments, and work on text that does not parse. */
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

/* The edited text. */
char *pv_edit_apply(const PvEdit *edit, const char *text);
