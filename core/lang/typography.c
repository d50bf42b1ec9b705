#include "core/lang/typography.h"

#include <stdbool.h>

static bool
is_blank(gunichar character)
{
    if (character < 0x80)
        return character == ' ' || character == '\t' || character == '\f' || character == '\v';
    return g_unichar_type(character) == G_UNICODE_SPACE_SEPARATOR ||
           g_utf8_strchr("\u200b\u200e\u2060\u2061\u2062\ufeff", -1, character) != NULL;
}

static bool
is_minus(gunichar character)
{
    if (character < 0x80)
        return character == '-';
    return g_utf8_strchr("\u2212\u2010\u2011\u2012\u2013\ufe63\uff0d", -1, character) != NULL;
}

const char *
pv_typography_skip_blanks(const char *at)
{
    while (is_blank(g_utf8_get_char(at)))
        at = g_utf8_next_char(at);
    return at;
}

const char *
pv_typography_skip_minus(const char *at)
{
    return is_minus(g_utf8_get_char(at)) ? g_utf8_next_char(at) : at;
}

char *
pv_typography_simplify(char *text)
{
    char *kept = text;
    for (const char *at = text; *at != '\0';) {
        const gunichar character = (guchar)*at >= 0xc0 ? g_utf8_get_char(at) : 0;
        if (character != 0 && (is_blank(character) || is_minus(character))) {
            at = g_utf8_next_char(at);
            *kept++ = is_blank(character) ? ' ' : '-';
        } else {
            *kept++ = *at++;
        }
    }
    *kept = '\0';
    return text;
}
