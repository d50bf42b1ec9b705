/* "Did you mean": the nearest of some words to one that was typed. */
#pragma once

#include <glib.h>

typedef struct {
    const char *typed;
    const char *best; /* NULL while no word offered is near enough */
    guint distance;   /* of `best`: letters added, dropped, changed or swapped, ignoring case */
} PvSpelling;

/* Of equally near words the first is kept. `word` may be NULL, and is not copied. */
void pv_spelling_offer(PvSpelling *spelling, const char *word);
