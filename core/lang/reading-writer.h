/* Writes the terms and relations of a passage into a reading. */
#pragma once

#include "core/lang/reading.h"

typedef struct {
    PvReading *reading;
    const PvPassage *passage;
    guint cursor; /* in the passage */
    guint raises;
} PvReadingWriter;

void pv_writer_put(PvReadingWriter *writer, const char *text);
void pv_writer_put_as(PvReadingWriter *writer, PvFace face, const char *text);
void pv_writer_put_typed(PvReadingWriter *writer, PvSpan span);

/* What comes next was typed at `span`. */
void pv_writer_follow_cursor(PvReadingWriter *writer, PvSpan span);

void pv_write_syntax(PvReadingWriter *writer, const PvSyntax *syntax);
void pv_write_membership(PvReadingWriter *writer, const PvSyntax *set);
