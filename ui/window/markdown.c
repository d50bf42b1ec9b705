#include "ui/window/markdown.h"

typedef struct {
    const char *page;
    PvLinkResolver resolve;
    GString *markup;
    GString *plain;
} Conversion;

static void
append_text(const Conversion *conversion, const char *start, const char *end)
{
    g_autofree char *escaped = g_markup_escape_text(start, end - start);

    g_string_append(conversion->markup, escaped);
    g_string_append_len(conversion->plain, start, end - start);
}

/* This and the next return where the text goes on, or NULL if it does not start with their kind. */
static const char *
append_span(const Conversion *conversion, const char *text)
{
    static const struct {
        const char *mark;
        const char *opening;
        const char *closing;
    } spans[] = {
        {"`", "<span font_family='monospace' size='92%' bgcolor='#808080' bgalpha='14%'>",
         "</span>"},
        {"**", "<b>", "</b>"},
        {"*", "<i>", "</i>"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(spans); i++) {
        const gsize length = strlen(spans[i].mark);
        const char *end =
            g_str_has_prefix(text, spans[i].mark) ? strstr(text + length, spans[i].mark) : NULL;

        if (end != NULL && (i == 0 || text[length] != ' ')) {
            g_string_append(conversion->markup, spans[i].opening);
            append_text(conversion, text + length, end);
            g_string_append(conversion->markup, spans[i].closing);
            return end + length;
        }
    }
    return NULL;
}

static const char *
append_link(const Conversion *conversion, const char *text)
{
    const char *middle = *text == '[' ? strchr(text, ']') : NULL;
    const char *end = middle != NULL && middle[1] == '(' ? strchr(middle, ')') : NULL;

    if (end == NULL)
        return NULL;

    g_autofree char *target = g_strndup(middle + 2, end - middle - 2);
    g_autofree char *address = conversion->resolve(conversion->page, target);
    g_autofree char *opening =
        address != NULL ? g_markup_printf_escaped("<a href='%s'>", address) : g_strdup("");
    g_string_append(conversion->markup, opening);
    for (text++; text < middle; text = g_utf8_next_char(text))
        if (*text != '`')
            append_text(conversion, text, g_utf8_next_char(text));
    g_string_append(conversion->markup, address != NULL ? "</a>" : "");
    return end + 1;
}

char *
pv_markdown_to_markup(const char *line, const char *page, PvLinkResolver resolve, GString *plain)
{
    const Conversion conversion = {page, resolve, g_string_new(NULL), plain};

    while (*line != '\0') {
        const char *rest = append_span(&conversion, line);

        if (rest == NULL)
            rest = append_link(&conversion, line);
        if (rest == NULL) {
            rest = g_utf8_next_char(line);
            append_text(&conversion, line, rest);
        }
        line = rest;
    }
    return g_string_free(conversion.markup, FALSE);
}

GStrv
pv_markdown_split_row(const char *line)
{
    g_autoptr(GStrvBuilder) cells = g_strv_builder_new();
    g_autoptr(GString) cell = g_string_new(NULL);

    for (line++; *line != '\0'; line++) {
        if (*line == '|') {
            g_strv_builder_add(cells, g_strstrip(cell->str));
            g_string_truncate(cell, 0);
        } else {
            line += g_str_has_prefix(line, "\\|");
            g_string_append_c(cell, *line);
        }
    }
    return g_strv_builder_end(cells);
}

char *
pv_markdown_dup_slug(const char *heading)
{
    GString *slug = g_string_new(NULL);

    for (; *heading != '\0'; heading++)
        if (g_ascii_isalnum(*heading) || *heading == ' ' || *heading == '-')
            g_string_append_c(slug, *heading == ' ' ? '-' : g_ascii_tolower(*heading));
    return g_string_free(slug, FALSE);
}
