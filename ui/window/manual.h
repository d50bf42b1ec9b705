/* The language reference as data: the pages of docs/ that are built into the program, and the
 * editor's glossary. It reads as much Markdown as those pages use. */
#pragma once

#include <glib.h>

typedef enum {
    PV_PASSAGE_HEADING,
    PV_PASSAGE_PARAGRAPH,
    PV_PASSAGE_ITEM,
    PV_PASSAGE_CODE,
    PV_PASSAGE_COLUMNS, /* starts a table */
    PV_PASSAGE_ROW,
} PvPassageKind;

typedef struct {
    PvPassageKind kind;
    GStrv cells;  /* Pango markup with links; one cell, but in a table */
    char *folded; /* the plain text, for searching */
    char *anchor; /* of a heading, as links give it: "language.md#roots" */
} PvPassage;

typedef struct {
    char *title;
    GPtrArray *passages; /* the first is its heading */
} PvChapter;

/* PvChapter. It is lent, and lasts. */
const GPtrArray *pv_manual_get_chapters(void);

/* The chapter that holds the heading, or NULL. */
const PvChapter *pv_manual_find_anchor(const char *anchor);

/* PvPassage, lent: those with every word of `query` in them or in their heading, each below its
 * heading and the head of its table. */
GPtrArray *pv_manual_search(const char *query);
