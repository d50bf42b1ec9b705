/* What the files of the document share: document.c has its text, and document-file.c its file. */
#pragma once

#include "ui/window/document.h"
#include "ui/window/file-watch.h"

struct _PvDocument {
    GtkSourceBuffer parent_instance;

    char *name;
    GFile *file;
    char *stamp; /* of the file, when it was last read or written */
    PvFileWatch *watch;
    bool is_only_copy; /* whatever the history says */
    bool news_is_dismissed;
    bool is_saving;
    bool is_loading;  /* the text is modified only for a moment */
    guint revision;   /* counts the changes */
    guint generation; /* counts the loads */
    PvChange change;
    char typed_initial;
    bool is_in_step;
    bool step_has_edits;
};

void pv_document_announce_standing(PvDocument *self);
