/* The files that a text names, with what they held when it was read. */
#pragma once

#include "core/expr/variable.h"

typedef struct PvInclusions PvInclusions;

/* `folder` may be NULL. */
PvInclusions *pv_inclusions_new(const char *folder);
void pv_inclusions_free(PvInclusions *inclusions);

const char *pv_inclusions_get_folder(const PvInclusions *inclusions);

/* Takes `entries`, those of the file whose name stands at `span`. They can stand in for it if the
 * language is sure to read them alike. */
void pv_inclusions_add(PvInclusions *inclusions, PvSpan span, GString *entries, bool can_stand_in);

/* Puts the entries that can stand in for a name in its place, unless that makes the text too long
 * to be read. */
void pv_inclusions_write(const PvInclusions *inclusions, GString *text);

/* A number that changes with what the files held; 0 without any. */
guint64 pv_inclusions_get_digest(const PvInclusions *inclusions);

/* The names of files in a text, in order, even if it has mistakes or the files are not there. */
GStrv pv_inclusions_dup_names(const char *text);
