#include "core/lang/encoding.h"

#include <glib/gi18n.h>

#include "core/lang/report.h"
#include "core/lang/source.h"

bool
pv_encoding_check_length(gsize length, GError **error)
{
    if (length <= PV_SOURCE_MAX_BYTES)
        return true;
    g_set_error(error, PV_TEXT_ERROR, PV_TEXT_ERROR_LIMIT,
                _("The text is longer than %u MB, the most that a problem may be."),
                (guint)(PV_SOURCE_MAX_BYTES >> 20));
    return false;
}

bool
pv_encoding_check(const char *text, gsize length, GError **error)
{
    const char *bad = NULL;
    if (g_utf8_validate_len(text, length, &bad))
        return true;

    PvReport report = {.text = text};
    const guint offset = (guint)(bad - text);
    const PvSpan span = {offset, offset + 1};
    if (*bad == '\0')
        pv_report(&report, span,
                  "There is a NUL byte here, which no text has. Save the problem as plain text in "
                  "UTF-8.");
    else
        pv_report(
            &report, span,
            "The bytes here are not valid UTF-8: the file is damaged, mixes encodings, or has a "
            "code page other than Windows-1252. Save the problem as plain text in UTF-8.");
    g_propagate_error(error, report.error);
    return false;
}
