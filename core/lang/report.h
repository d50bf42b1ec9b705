/* How the stages of reading a text report a mistake in it. */
#pragma once

#include "core/lang/error.h"

/* The first mistake wins: later ones follow from it, and are dropped. */
typedef struct {
    const char *text; /* valid UTF-8 up to any span that is reported */
    GError *error;
} PvReport;

void pv_report_clear(PvReport *report);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvReport, pv_report_clear)

/* These return false, for `return pv_report(...)`. A format is translated, and xgettext extracts
 * one that is a plain literal. */
bool pv_report(PvReport *report, PvSpan span, const char *format, ...) G_GNUC_PRINTF(3, 4);
bool pv_report_as(PvReport *report, PvTextErrorCode code, PvSpan span, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
bool pv_report_too_deep(PvReport *report, PvSpan span);

/* Of a message that is finished and translated. */
bool pv_report_message(PvReport *report, PvSpan span, const char *message);
GError *pv_text_error_new(PvTextErrorCode code, PvPlace place, const char *message);

/* A stretch of the text, cut to one short line for a message. */
typedef struct {
    char text[48];
} PvExcerpt;

PvExcerpt pv_report_excerpt(const PvReport *report, PvSpan span);

PvPlace pv_place_find(const char *text, PvSpan span);

static inline PvSpan
pv_span_join(PvSpan first, PvSpan last)
{
    return (PvSpan){first.start, last.end};
}
