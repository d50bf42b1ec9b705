#include "ui/figure/svg.h"

#include <math.h>
#include <stdbool.h>

#define PATH_DATA " d=\""

/* Whole thousandths, so that relative steps add up without drift. */
typedef struct {
    gint64 x;
    gint64 y;
} Point;

static Point
read_point(const char **data)
{
    char *end = NULL;
    const double x = g_ascii_strtod(*data, &end);
    const double y = g_ascii_strtod(end, &end);

    *data = end;
    return (Point){llround(x * 1000), llround(y * 1000)};
}

/* Writes `lead`, then the number without a needless zero at either end. */
static void
append_number(GString *out, char lead, gint64 thousandths)
{
    const gint64 size = ABS(thousandths);

    g_string_append_c(out, lead);
    if (thousandths < 0)
        g_string_append_c(out, '-');
    if (size >= 1000 || size == 0)
        g_string_append_printf(out, "%" G_GINT64_FORMAT, size / 1000);
    if (size % 1000 != 0)
        g_string_append_c(out, '.');
    for (gint64 rest = size % 1000; rest != 0; rest = rest % 100 * 10)
        g_string_append_c(out, (char)('0' + rest / 100));
}

static void
append_step(GString *out, char command, Point from, Point to)
{
    if (command == 'l' && to.y == from.y) {
        append_number(out, 'h', to.x - from.x);
    } else if (command == 'l' && to.x == from.x) {
        append_number(out, 'v', to.y - from.y);
    } else {
        append_number(out, command, to.x - from.x);
        append_number(out, ' ', to.y - from.y);
    }
}

/* `data` has only the commands M, L and Z, and ends at a quote. */
static void
append_path(GString *out, const char *data)
{
    Point start = {0, 0};
    Point current = start;

    while (*data != '"') {
        const char command = *data++;

        if (command == 'Z') {
            g_string_append_c(out, 'z');
            current = start;
        } else if (command == 'M' || command == 'L') {
            const Point next = read_point(&data);
            append_step(out, g_ascii_tolower(command), current, next);
            current = next;
            if (command == 'M')
                start = next;
        }
    }
}

void
pv_svg_shorten_paths(GString *svg)
{
    g_autoptr(GString) out = g_string_new(NULL);
    const char *rest = svg->str;

    for (const char *found; (found = strstr(rest, PATH_DATA)) != NULL;) {
        const char *data = found + strlen(PATH_DATA);
        const char *end = data + strspn(data, "MLZ0123456789.- ");
        const bool is_straight = *end == '"';

        g_string_append_len(out, rest, data - rest);
        if (is_straight)
            append_path(out, data);
        rest = is_straight ? end : data;
    }
    g_string_append(out, rest);
    g_string_assign(svg, out->str);
}

void
pv_svg_set_title(GString *svg, const char *title)
{
    g_autoptr(GString) text = g_string_new(NULL);

    /* XML has no way to write most control characters, nor U+FFFE and U+FFFF. */
    for (const char *next = title; *next != '\0'; next = g_utf8_next_char(next)) {
        const gunichar character = g_utf8_get_char(next);
        const bool is_allowed = character >= ' ' && character != 0xfffe && character != 0xffff;
        g_string_append_unichar(text, is_allowed ? character : ' ');
    }

    g_autofree char *element = g_markup_printf_escaped("\n<title>%s</title>", text->str);
    const char *root_end = strchr(strstr(svg->str, "<svg"), '>');
    g_string_insert(svg, root_end + 1 - svg->str, element);
}
