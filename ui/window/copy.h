/* A document's text with what is known of its origin, apart from any window. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

typedef struct {
    char *text;
    char *name;
    GFile *file;     /* NULL for a text that has none */
    char *stamp;     /* of the file when it was last read or written; see files.h */
    bool is_unsaved; /* the text is in no file */
} PvCopy;

static inline void
pv_copy_clear(PvCopy *copy)
{
    g_free(copy->text);
    g_free(copy->name);
    g_clear_object(&copy->file);
    g_free(copy->stamp);
    *copy = (PvCopy){0};
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvCopy, pv_copy_clear)
