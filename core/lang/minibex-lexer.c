#include "core/lang/minibex-lexer.h"

#include <string.h>

#include "core/lang/minibex.h"
#include "core/lang/typography.h"

#define DIGITS "0123456789"

static const char *
skip_blank_lines(const char *at)
{
    for (at = pv_typography_skip_blanks(at); *at == '\r' || *at == '\n';)
        at = pv_typography_skip_blanks(at + 1);
    return at;
}

static const char *
skip_number(const char *at)
{
    at += strspn(at, DIGITS);
    if (*at == '.')
        at += 1 + strspn(at + 1, DIGITS);
    if (*at != 'e' && *at != 'E')
        return at;
    const char *exponent = at[1] == '+' ? at + 2 : pv_typography_skip_minus(at + 1);
    return g_ascii_isdigit(*exponent) ? exponent + strspn(exponent, DIGITS) : at;
}

static const char *
skip_word(const char *at)
{
    while (g_ascii_isalnum(*at) || *at == '_')
        at++;
    return at;
}

static const char *
skip_block_comment(const char *at, PvMbxKind *kind)
{
    for (const char *end = at + 2; *end != '\0'; end++) {
        if (end[0] == '*' && end[1] == '/') {
            *kind = PV_MBX_COMMENT;
            return end + 2;
        }
    }
    *kind = PV_MBX_OPEN_COMMENT;
    return at + strlen(at);
}

static const char *
skip_token(const char *at, PvMbxKind *kind)
{
    if (at[0] == '/' && at[1] == '*')
        return skip_block_comment(at, kind);
    if (at[0] == '/' && at[1] == '/') {
        const bool is_note = strncmp(at, PV_MBX_NOTE_MARK, strlen(PV_MBX_NOTE_MARK)) == 0;
        *kind = is_note ? PV_MBX_NOTE : PV_MBX_COMMENT;
        return at + strcspn(at, "\r\n");
    }
    if (g_ascii_isdigit(at[0]) || (at[0] == '.' && g_ascii_isdigit(at[1]))) {
        *kind = PV_MBX_NUMBER;
        return skip_number(at);
    }
    if (at[0] == '#' && g_ascii_isxdigit(at[1])) {
        *kind = PV_MBX_BITS;
        return skip_word(at + 1);
    }
    if (g_ascii_isalpha(*at) || *at == '_') {
        *kind = PV_MBX_WORD;
        return skip_word(at);
    }
    *kind = *at == '\0' ? PV_MBX_END : PV_MBX_SIGN;
    if (*at == '\0')
        return at;
    return (at[0] == '<' || at[0] == '>') && at[1] == '=' ? at + 2 : g_utf8_next_char(at);
}

PvMbxToken
pv_mbx_scan(const char *text, guint offset)
{
    PvMbxToken token = {.span.start = (guint)(skip_blank_lines(text + offset) - text)};
    token.span.end = (guint)(skip_token(text + token.span.start, &token.kind) - text);
    return token;
}

PvMbxToken
pv_mbx_scan_code(const char *text, guint offset)
{
    PvMbxToken token = pv_mbx_scan(text, offset);
    while (token.kind >= PV_MBX_COMMENT)
        token = pv_mbx_scan(text, token.span.end);
    return token;
}

/* The ASCII that a pasted sign stands for, or "". */
static const char *
spell_sign(const char *at)
{
    static const char *const signs[][2] = {
        {"’", "'"}, {"‘", "'"}, {"′", "'"}, {"≤", "<="}, {"≥", ">="}, {"×", "*"}, {"·", "*"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(signs); i++) {
        if (strncmp(at, signs[i][0], strlen(signs[i][0])) == 0)
            return signs[i][1];
    }
    return pv_typography_skip_minus(at) > at ? "-" : "";
}

bool
pv_mbx_token_is(const char *text, PvMbxToken token, const char *spelling)
{
    const guint length = token.span.end - token.span.start;
    if (token.kind == PV_MBX_SIGN && (guchar)text[token.span.start] >= 0x80)
        return g_str_equal(spell_sign(text + token.span.start), spelling);
    return (text[token.span.start] | 0x20) == (spelling[0] | 0x20) && strlen(spelling) == length &&
           g_ascii_strncasecmp(text + token.span.start, spelling, length) == 0;
}

PvSpan
pv_mbx_note_get_body(const char *text, PvMbxToken note)
{
    const guint start = note.span.start + (guint)strlen(PV_MBX_NOTE_MARK);
    return (PvSpan){(guint)(pv_typography_skip_blanks(text + start) - text), note.span.end};
}

/* In Pavior's language these words are free, but a statement about them goes on in another way. */
static bool
opens_with_block(const char *text)
{
    const PvMbxToken first = pv_mbx_scan_code(text, 0);
    if (!pv_mbx_token_is(text, first, "variables") && !pv_mbx_token_is(text, first, "constants") &&
        !pv_mbx_token_is(text, first, "function"))
        return false;
    const PvMbxToken second = pv_mbx_scan_code(text, first.span.end);
    return second.kind == PV_MBX_END ||
           (second.kind == PV_MBX_WORD && !pv_mbx_token_is(text, second, "in"));
}

static bool
is_alone(const char *line, const char *word)
{
    if (g_ascii_strncasecmp(line, word, strlen(word)) != 0)
        return false;
    line += strlen(word);
    return strchr("\r\n", *pv_typography_skip_blanks(line)) != NULL;
}

bool
pv_text_is_minibex(const char *text)
{
    if (opens_with_block(text))
        return true;
    for (const char *line = text; *line != '\0'; line += strcspn(line, "\r\n")) {
        line = skip_blank_lines(line);
        if (is_alone(line, "variables") || is_alone(line, "constraints"))
            return true;
    }
    return false;
}
