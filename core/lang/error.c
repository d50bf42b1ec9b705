#include "core/lang/error.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/lang/bounds.h"
#include "core/lang/report.h"

typedef PvPlace PvTextErrorPrivate;

static void
pv_text_error_private_init(PvPlace *place)
{
    *place = (PvPlace){.line = 1, .column = 1};
}

static void
pv_text_error_private_copy(const PvPlace *source, PvPlace *copy)
{
    *copy = *source;
}

static void
pv_text_error_private_clear(PvPlace *place G_GNUC_UNUSED)
{
}

G_DEFINE_EXTENDED_ERROR(PvTextError, pv_text_error)

PvPlace
pv_text_error_get_place(const GError *error)
{
    const PvPlace *place = pv_text_error_get_private(error);
    g_assert(place != NULL);
    return *place;
}

PvPlace
pv_place_find(const char *text, PvSpan span)
{
    PvPlace place = {.span = span, .line = 1, .column = 1};
    for (const char *at = text; at < text + span.start; at = g_utf8_next_char(at)) {
        if (*at == '\n' || (*at == '\r' && at[1] != '\n')) {
            place.line++;
            place.column = 1;
        } else {
            place.column++;
        }
    }
    return place;
}

void
pv_report_clear(PvReport *report)
{
    g_clear_error(&report->error);
}

GError *
pv_text_error_new(PvTextErrorCode code, PvPlace place, const char *message)
{
    GError *error = g_error_new_literal(PV_TEXT_ERROR, (gint)code, message);
    *pv_text_error_get_private(error) = place;
    return error;
}

bool
pv_report_message(PvReport *report, PvSpan span, const char *message)
{
    if (report->error == NULL)
        report->error =
            pv_text_error_new(PV_TEXT_ERROR_INVALID, pv_place_find(report->text, span), message);
    return false;
}

G_GNUC_PRINTF(4, 0)
static void
record(PvReport *report, PvTextErrorCode code, PvSpan span, const char *format, va_list arguments)
{
    if (report->error != NULL)
        return;
    g_autofree char *message = g_strdup_vprintf(_(format), arguments);
    report->error = pv_text_error_new(code, pv_place_find(report->text, span), message);
}

bool
pv_report(PvReport *report, PvSpan span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    record(report, PV_TEXT_ERROR_INVALID, span, format, arguments);
    va_end(arguments);
    return false;
}

bool
pv_report_as(PvReport *report, PvTextErrorCode code, PvSpan span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    record(report, code, span, format, arguments);
    va_end(arguments);
    return false;
}

bool
pv_report_too_deep(PvReport *report, PvSpan span)
{
    return pv_report_as(report, PV_TEXT_ERROR_LIMIT, span,
                        "This is nested more than %d levels deep. Write it in a flatter form.",
                        PV_MAX_NESTING);
}

PvExcerpt
pv_report_excerpt(const PvReport *report, PvSpan span)
{
    PvExcerpt excerpt = {{0}};
    const char *start = report->text + span.start;
    const char *end = report->text + span.end;
    const char *at = start;
    /* Leaves room for one more character, the dots and the terminator. */
    while (at < end && *at != '\n' && *at != '\r' && at - start < (gssize)sizeof excerpt.text - 8)
        at = g_utf8_next_char(at);
    memcpy(excerpt.text, start, at - start);
    if (at < end)
        g_strlcat(excerpt.text, "...", sizeof excerpt.text);
    return excerpt;
}
