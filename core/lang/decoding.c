#include "core/lang/decoding.h"

#include <stdbool.h>
#include <string.h>

#define BYTE_ORDER_MARK 0xfeff
#define UTF8_MARK "\xef\xbb\xbf"

typedef struct {
    guint width; /* of a code unit, in bytes */
    bool is_big_endian;
} Form;

static gunichar
get_unit(const GByteArray *bytes, Form form, guint index)
{
    gunichar unit = 0;
    for (guint i = 0; i < form.width; i++)
        unit = unit << 8 |
               bytes->data[index * form.width + (form.is_big_endian ? i : form.width - 1 - i)];
    return unit;
}

static guint
count_ascii(const GByteArray *bytes, Form form)
{
    guint count = 0;
    for (guint i = 0; i < bytes->len / form.width; i++) {
        const gunichar unit = get_unit(bytes, form, i);
        count += unit > 0 && unit < 0x80;
    }
    return count;
}

static Form
find_form(const GByteArray *bytes)
{
    /* The mark of UTF-32 starts as that of UTF-16 does. */
    static const Form forms[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    const Form narrow = {1, false};
    for (gsize i = 0; i < G_N_ELEMENTS(forms); i++) {
        if (bytes->len >= forms[i].width && get_unit(bytes, forms[i], 0) == BYTE_ORDER_MARK)
            return forms[i];
    }
    if (bytes->len == 0 || memchr(bytes->data, 0, bytes->len) == NULL)
        return narrow;
    const guint little = count_ascii(bytes, (Form){2, false});
    const guint big = count_ascii(bytes, (Form){2, true});
    const bool is_wide = MAX(little, big) > 1 + bytes->len / 16 + 4 * MIN(little, big);
    return is_wide ? (Form){2, big > little} : narrow;
}

static GString *
decode_wide(const GByteArray *bytes, Form form)
{
    const guint count = bytes->len / form.width;
    GString *text = g_string_sized_new(count);
    for (guint i = 0; i < count; i++) {
        gunichar character = get_unit(bytes, form, i);
        const gunichar next = i + 1 < count ? get_unit(bytes, form, i + 1) : 0;
        if (character >> 10 == 0xd800 >> 10 && next >> 10 == 0xdc00 >> 10) {
            character = 0x10000 + ((character & 0x3ff) << 10) + (next & 0x3ff);
            i++;
        }
        if (g_unichar_validate(character))
            g_string_append_unichar(text, character);
        else
            g_string_append(text, "\xff");
    }
    if (bytes->len % form.width != 0)
        g_string_append(text, "\xff");
    return text;
}

/* Of the character of UTF-8 at `at`, or 0. */
static gsize
measure_character(const GString *text, gsize at)
{
    const gsize length = (gsize)g_utf8_skip[(guchar)text->str[at]];
    return length <= text->len - at && g_utf8_validate_len(text->str + at, length, NULL) ? length
                                                                                         : 0;
}

/* Western words have few accents in a row. Other scripts, in their own code pages, are all such
 * bytes; and a text with some UTF-8 in it was damaged or pieced together. */
static bool
looks_western(const GString *text)
{
    guint run = 0;
    for (gsize at = 0; at < text->len; at++) {
        const guchar byte = (guchar)text->str[at];
        if (byte < 0x80 || byte == 0xa0)
            run = 0;
        else if (run == 0 || text->str[at - 1] != text->str[at])
            run++;
        if (run > 4 || (byte >= 0x80 && measure_character(text, at) > 0))
            return false;
    }
    return true;
}

void
pv_decode_stray_bytes(GString *text)
{
    /* Where Windows-1252 differs from Latin-1. */
    static const gunichar from_0x80[] = {
        0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008d, 0x017d, 0x008f, 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
    };
    if (g_utf8_validate_len(text->str, text->len, NULL))
        return;
    g_autoptr(GString) given = g_string_new_len(text->str, (gssize)text->len);
    g_string_truncate(text, 0);
    for (gsize at = 0; at < given->len;) {
        const guchar byte = (guchar)given->str[at];
        const gsize length = byte < 0x80 ? 1 : measure_character(given, at);
        if (length > 0)
            g_string_append_len(text, given->str + at, (gssize)length);
        else
            g_string_append_unichar(text, byte < 0xa0 ? from_0x80[byte - 0x80] : byte);
        at += MAX(length, 1);
    }
}

/* "\r\r\n" is what a "\r\n" becomes when Windows translates it once more. */
static void
unify_line_ends(GString *text)
{
    gsize kept = 0;
    for (gsize at = 0; at < text->len; at++) {
        const char *rest = text->str + at;
        if (*rest != '\r')
            text->str[kept++] = *rest;
        else if (rest[1] != '\n' && (rest[1] != '\r' || rest[2] != '\n'))
            text->str[kept++] = '\n';
    }
    g_string_truncate(text, kept);
}

GString *
pv_decode(const GByteArray *bytes)
{
    const Form form = find_form(bytes);
    GString *text = form.width > 1 ? decode_wide(bytes, form)
                                   : g_string_new_len((const char *)bytes->data, bytes->len);
    if (form.width == 1 && looks_western(text))
        pv_decode_stray_bytes(text);
    gsize marks = 0;
    while (strncmp(text->str + marks, UTF8_MARK, strlen(UTF8_MARK)) == 0)
        marks += strlen(UTF8_MARK);
    g_string_erase(text, 0, (gssize)marks);
    unify_line_ends(text);
    return text;
}
