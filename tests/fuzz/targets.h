/* What the fuzzers run. Each target takes any bytes, puts them through one reader, and aborts if
 * that breaks its contract. No target reads or writes a file outside `folder`. */
#pragma once

#include <glib.h>

typedef struct {
    const char *name;
    void (*run)(const char *folder, const guint8 *bytes, gsize length);
} FuzzTarget;

/* Ends with one that has no name. */
extern const FuzzTarget fuzz_targets[];

/* Asks all that an editor asks about `text`, which is UTF-8. `seed` chooses the places. */
void fuzz_assist(const char *text, guint seed);

/* `text` after the edit of one of the window's controls, which `seed` chooses. */
char *fuzz_edit(const char *text, guint seed);
