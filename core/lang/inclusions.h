/* The files that a text names, with what they held when it was read. */
#pragma once

#include "core/expr/variable.h"

typedef struct PvInclusions PvInclusions;

/* `folder` may be NULL. */
PvInclusions *pv_inclusions_new(const char *folder);
void pv_inclusions_free(PvInclusions *inclusions);

const char *pv_inclusions_get_folder(const PvInclusions *inclusions);

/* Takes `entries`, which say the same as the file whose name stands at `span`. */
void pv_inclusions_add(PvInclusions *inclusions, PvSpan span, GString *entries);

/* Puts the entries in place of the names, unless that makes the text too long to be read. */
void pv_inclusions_write(const PvInclusions *inclusions, GString *text);

/* A number that changes with what the files held; 0 without any. */
guint64 pv_inclusions_get_digest(const PvInclusions *inclusions);

/* The names of files in a text, in order, even if it has mistakes or the files are not there. */
GStrv pv_inclusions_dup_names(const char *text);
