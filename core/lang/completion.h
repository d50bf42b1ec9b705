/* The words that may complete what is being typed. */
#pragma once

#include "core/lang/glossary.h"
#include "core/lang/outline.h"

#define PV_MAX_PROPOSALS 100

typedef struct {
    char *typed;        /* the start of the word, up to the cursor; a proposal replaces it */
    GPtrArray *entries; /* PvEntry, likeliest first; at least one */
    bool is_welcome;    /* worth showing unasked: the word is neither barely begun nor whole */
} PvCompletion;

/* `before` is the text up to the cursor, from a line start some way above it; `cursor` is the
 * cursor's offset in the whole text. `outline` gives the text's own names: it may be a few
 * keystrokes old, or NULL. Returns NULL where there is nothing to propose. */
PvCompletion *pv_completion_new(PvOutline *outline, const char *before, guint cursor);
void pv_completion_free(PvCompletion *completion);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvCompletion, pv_completion_free)
