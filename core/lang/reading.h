/* How a statement was read: written out again with every product sign, with the brackets that a
 * reader could doubt, and with its powers raised. */
#pragma once

#include "core/lang/outline.h"

/* Exponents that are nested deeper are written with ^. */
#define PV_MAX_RAISES 2

typedef enum {
    PV_FACE_PLAIN,
    PV_FACE_NAME, /* one of the text's own */
    PV_FACE_KEYWORD,
} PvFace;

typedef struct {
    PvSpan span; /* in the reading's text */
    PvFace face;
    guint raises; /* how many exponents it stands in */
} PvRun;

typedef enum {
    PV_READING_NOTHING, /* the line has no statement */
    PV_READING_MISTAKE,
    PV_READING_TOO_LONG,
    PV_READING_DONE,
} PvReadingOutcome;

typedef struct {
    PvReadingOutcome outcome;
    GString *text; /* plain text on one line; empty unless it is done */
    GArray *runs;  /* PvRun: they tile the text */
    guint cursor;  /* the place in it that answers to the offset asked for */
} PvReading;

/* Of the statement that pv_outline_read() finds at `offset`. */
PvReading *pv_reading_new(PvOutline *outline, guint offset);
void pv_reading_free(PvReading *reading);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvReading, pv_reading_free)

/* The text with ^(...) for what is raised, as for a screen reader. */
char *pv_reading_dup_flat(const PvReading *reading);
