/* The comments and notes of a Minibex text, carried into its conversion. */
#include <string.h>

#include "core/lang/minibex-reader.h"
#include "core/lang/token.h"

static bool
has_only_options(const char *statements)
{
    g_autoptr(PvTokens) tokens = pv_tokens_new(statements);
    int depth = 0;
    for (guint i = 0; i < tokens->list->len; i++) {
        const PvToken *token = &g_array_index(tokens->list, PvToken, i);
        const bool is_first = i == 0 || token[-1].kind == PV_TOKEN_END;
        if (is_first && token->kind != PV_TOKEN_WITH && token->kind != PV_TOKEN_TITLE)
            return false;
        if (token->kind == PV_TOKEN_END && pv_token_is_operator(token - 1))
            return false;
        depth += pv_token_opens(token) - pv_token_closes(token);
    }
    return depth == 0;
}

static void
add_note(PvMbxReader *reader, PvMbxToken note)
{
    PvMbxStore *store = &reader->store;
    const PvSpan body = pv_mbx_note_get_body(reader->text, note);
    const char *statements =
        g_string_chunk_insert_len(store->words, reader->text + body.start, body.end - body.start);
    store->span = body;
    if (!has_only_options(statements))
        pv_report(&store->report, body, "After '%s' comes one whole line of 'with' or 'title'.",
                  PV_MBX_NOTE_MARK);
    pv_mbx_add_line(reader, pv_mbx_name(store, statements, NULL));
}

static bool
follows_code(const char *text, guint offset)
{
    while (offset > 0 && (text[offset - 1] == ' ' || text[offset - 1] == '\t'))
        offset--;
    return offset > 0 && text[offset - 1] == ';';
}

static void
add_comment(PvMbxReader *reader, PvSpan span)
{
    PvMbxStore *store = &reader->store;
    GPtrArray *lines = reader->lines;
    const guint marks = reader->text[span.start + 1] == '*' ? 4 : 2;
    g_autofree char *words =
        g_strndup(reader->text + span.start + 2, span.end - span.start - marks);
    g_auto(GStrv) rows = g_strsplit_set(g_strstrip(words), "\r\n", -1);
    store->span = span;
    for (guint i = 0; rows[i] != NULL && pv_mbx_is_sound(store); i++) {
        const char *row = pv_mbx_print(store, "# %s", g_strstrip(rows[i]));
        const PvMbxTerm *last = lines->len > 0 ? g_ptr_array_index(lines, lines->len - 1) : NULL;
        if (i == 0 && last != NULL && follows_code(reader->text, span.start))
            lines->pdata[lines->len - 1] = pv_mbx_join(store, NULL, last, "  ", NULL, row);
        else
            pv_mbx_add_line(reader, pv_mbx_name(store, rows[i][0] != '\0' ? row : "#", NULL));
    }
}

void
pv_mbx_add_comments(PvMbxReader *reader)
{
    while (reader->commented < reader->token.span.start && pv_mbx_is_sound(&reader->store)) {
        const PvMbxToken token = pv_mbx_scan(reader->text, reader->commented);
        if (token.kind == PV_MBX_NOTE)
            add_note(reader, token);
        else if (token.kind == PV_MBX_COMMENT)
            add_comment(reader, token.span);
        reader->commented = token.span.end;
    }
}
