/* The options and the title of a Minibex text, which stand in its comments. */
#include <string.h>

#include "core/lang/minibex-lexer.h"
#include "core/lang/minibex.h"

/* The first note from `offset` on, or else the end. */
static PvMbxToken
find_note(const char *text, guint offset)
{
    PvMbxToken token = pv_mbx_scan(text, offset);
    while (token.kind != PV_MBX_NOTE && token.kind != PV_MBX_END)
        token = pv_mbx_scan(text, token.span.end);
    return token;
}

char *
pv_minibex_dup_notes(const char *text)
{
    GString *notes = g_string_new(NULL);
    for (PvMbxToken note = find_note(text, 0); note.kind == PV_MBX_NOTE;
         note = find_note(text, note.span.end)) {
        const PvSpan body = pv_mbx_note_get_body(text, note);
        g_string_append_len(notes, text + body.start, body.end - body.start);
        g_string_append_c(notes, '\n');
    }
    return g_string_free(notes, FALSE);
}

/* Appends the text between the notes to `kept`. Returns the span from the first note to the end of
 * the last one's line, or else the end of the text. */
static PvSpan
cut_notes(const char *text, GString *kept)
{
    PvMbxToken note = find_note(text, 0);
    PvSpan span = {note.span.start, note.span.start};
    for (; note.kind == PV_MBX_NOTE; note = find_note(text, span.end)) {
        const bool has_own_line = note.span.start == 0 || text[note.span.start - 1] == '\n';
        g_string_append_len(kept, text + span.end, note.span.start - span.end);
        span.end = note.span.end + (has_own_line && text[note.span.end] == '\n');
    }
    return span;
}

PvEdit
pv_minibex_edit_notes(const char *text, PvEdit edit)
{
    g_autofree char *before = pv_minibex_dup_notes(text);
    g_autofree char *after = pv_edit_apply(&edit, before);
    pv_edit_clear(&edit);
    if (g_str_equal(before, after))
        return (PvEdit){{0, 0}, g_strdup("")};

    GString *written = g_string_new(NULL);
    const PvSpan span = cut_notes(text, written);
    const char *last = written->len > 0 ? &written->str[written->len - 1]
                       : span.start > 0 ? &text[span.start - 1]
                                        : "\n";
    if (*last != '\n')
        g_string_append_c(written, '\n');
    g_auto(GStrv) lines = g_strsplit_set(after, "\r\n", -1);
    for (char **line = lines; *line != NULL; line++) {
        if (**line != '\0')
            g_string_append_printf(written, PV_MBX_NOTE_MARK " %s\n", *line);
    }
    return (PvEdit){span, g_string_free(written, FALSE)};
}
