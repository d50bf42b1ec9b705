/* What an editor needs to know of a text, whatever mistakes it has: its lines, its statements and
 * its names.
 *
 * Making an outline takes a time in proportion to the text. Questions about a place take next to
 * none, as only the statement there is read. An outline serves one thread at a time.
 */
#pragma once

#include "core/lang/syntax.h"

/* A longer statement is not read. */
#define PV_MAX_PASSAGE_BYTES 4000

typedef struct PvOutline PvOutline;

/* Takes `text`, which is UTF-8. */
PvOutline *pv_outline_new_take(char *text);
void pv_outline_free(PvOutline *outline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvOutline, pv_outline_free)

/* Lines count from 0 here. One beyond the text starts at its end. */
guint pv_outline_get_line_start(const PvOutline *outline, guint line);
guint pv_outline_find_line(const PvOutline *outline, guint offset);

/* Whether the text has a `solve`. */
PvTokenKind pv_outline_get_task(const PvOutline *outline);

/* Whether it has primes or an integral. */
bool pv_outline_has_calculus(const PvOutline *outline);

/* A name outside the options. */
typedef struct {
    const PvSymbol *symbol;
    guint offset; /* of the name in its `let` or its declaration, or else of its first use */
} PvOwnName;

/* PvOwnName, in the order in which they first occur. */
const GArray *pv_outline_get_names(const PvOutline *outline);
const PvOwnName *pv_outline_find_name(const PvOutline *outline, const PvSymbol *symbol);

/* One statement, read on its own but with the names of the whole text. Its spans count from its
 * own start. */
typedef struct {
    guint start;      /* in the whole text */
    char *text;       /* NULL, as the rest is, where it is too long */
    GArray *tokens;   /* PvToken, up to its PV_TOKEN_END, with products such as xy cut up */
    PvScript *script; /* NULL where it has a mistake */
} PvPassage;

/* The statement at `offset` or else the nearest on that line; NULL where the line has none. */
PvPassage *pv_outline_read(PvOutline *outline, guint offset);
void pv_passage_free(PvPassage *passage);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvPassage, pv_passage_free)
