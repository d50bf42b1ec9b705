#include "ui/figure/text.h"

#include "ui/figure/layout.h"

/* No figure has room for more, and shaping a megabyte of title would stall every frame. */
#define MOST_CHARACTERS 400
#define LONGEST_NAME 32

static char *
shorten(const char *text, glong characters)
{
    const char *end = text;

    while (*end != '\0' && characters-- > 0)
        end = g_utf8_next_char(end);
    return g_strdup_printf("%.*s%s", (int)(end - text), text, *end != '\0' ? "\u2026" : "");
}

PangoLayout *
pv_text_new(const PvFigure *figure, double size, const char *text)
{
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    cairo_font_options_t *options = cairo_font_options_create();
    PangoFontDescription *font = pango_font_description_new();
    g_autofree char *shown = shorten(text, MOST_CHARACTERS);

    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    pango_cairo_context_set_font_options(context, options);
    pango_context_set_round_glyph_positions(context, FALSE);
    cairo_font_options_destroy(options);

    pango_font_description_set_family(font, figure->font_family ? figure->font_family : "sans");
    pango_font_description_set_absolute_size(font, size * pv_figure_get_em(figure) * PANGO_SCALE);
    pango_context_set_font_description(context, font);
    pango_font_description_free(font);

    PangoLayout *layout = pango_layout_new(context);
    pango_layout_set_text(layout, shown, -1);
    g_object_unref(context);
    return layout;
}

void
pv_text_limit(PangoLayout *text, double width, int lines)
{
    pango_layout_set_width(text, pango_units_from_double(fmax(width, 0)));
    pango_layout_set_height(text, -lines);
    pango_layout_set_wrap(text, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_ellipsize(text, PANGO_ELLIPSIZE_END);
}

static guint
find_byte(PangoLayout *text, gsize character)
{
    const char *all = pango_layout_get_text(text);
    const gsize count = (gsize)pango_layout_get_character_count(text);

    return (guint)(g_utf8_offset_to_pointer(all, (glong)MIN(character, count)) - all);
}

void
pv_text_color(PangoLayout *text, gsize first, gsize end, PvColor color)
{
    PangoAttrList *old = pango_layout_get_attributes(text);
    g_autoptr(PangoAttrList) list = old != NULL ? pango_attr_list_copy(old) : pango_attr_list_new();
    PangoAttribute *ink = pango_attr_foreground_new((guint16)lround(color.red * G_MAXUINT16),
                                                    (guint16)lround(color.green * G_MAXUINT16),
                                                    (guint16)lround(color.blue * G_MAXUINT16));

    ink->start_index = find_byte(text, first);
    ink->end_index = find_byte(text, end);
    pango_attr_list_insert(list, ink);
    pango_layout_set_attributes(text, list);
}

cairo_rectangle_t
pv_text_get_extents(PangoLayout *text)
{
    PangoRectangle extents;

    pango_layout_get_extents(text, NULL, &extents);
    return (cairo_rectangle_t){
        pango_units_to_double(extents.x),
        pango_units_to_double(extents.y),
        pango_units_to_double(extents.width),
        pango_units_to_double(extents.height),
    };
}

char *
pv_text_dup_family(const PvFigure *figure)
{
    g_autoptr(PangoLayout) text = pv_text_new(figure, 1, "");
    PangoContext *context = pango_layout_get_context(text);
    g_autoptr(PangoFont) font =
        pango_context_load_font(context, pango_context_get_font_description(context));
    g_autoptr(PangoFontDescription) found = font != NULL ? pango_font_describe(font) : NULL;

    return g_strdup(found != NULL ? pango_font_description_get_family(found) : "sans");
}

static char *
mark_up_stem(const char *name)
{
    g_autofree char *shown = shorten(name, LONGEST_NAME);
    const char *rest = g_utf8_next_char(shown);
    const char *index = rest + (*rest == '_');
    const bool has_index =
        *index != '\0' && (*rest == '_' || rest[strspn(rest, "0123456789")] == 0);

    if (!has_index)
        return g_markup_printf_escaped("<i>%s</i>", shown);

    g_autofree char *letter = g_strndup(shown, rest - shown);
    return g_markup_printf_escaped("<i>%s</i><sub>%s</sub>", letter, index);
}

char *
pv_text_mark_up_variable(const char *name)
{
    g_autofree char *stem = g_strndup(name, strcspn(name, "'"));
    g_autofree char *marked = mark_up_stem(stem);
    GString *markup = g_string_new(marked);

    for (const char *prime = name + strlen(stem); *prime == '\''; prime++)
        g_string_append(markup, "′");
    return g_string_free(markup, false);
}

const char *
pv_text_to_markup(const char *message)
{
    g_autofree char *markup = g_markup_escape_text(message, -1);
    return g_intern_string(markup);
}

static bool
is_infinite_bound(const char *text)
{
    return g_str_has_prefix(text, "inf,") || g_str_has_prefix(text, "inf]");
}

static bool
starts_number(const char *text, const char *at)
{
    return at == text || strchr("[( ", at[-1]) != NULL ||
           (at - text >= 2 && at[-1] == 'e' && g_ascii_isdigit(at[-2]));
}

char *
pv_text_dup_with_signs(const char *text)
{
    GString *signed_text = g_string_new(NULL);
    bool is_in_interval = false;

    for (const char *at = text; *at != '\0'; at++) {
        is_in_interval = *at == '[' || (is_in_interval && *at != ']');
        if (*at == '-' && starts_number(text, at) &&
            (g_ascii_isdigit(at[1]) || (is_in_interval && is_infinite_bound(at + 1)))) {
            g_string_append(signed_text, "−");
        } else if (is_in_interval && is_infinite_bound(at) && !g_ascii_isalnum(at[-1])) {
            g_string_append(signed_text, "∞");
            at += strlen("inf") - 1;
        } else {
            g_string_append_c(signed_text, *at);
        }
    }
    return g_string_free(signed_text, false);
}

/* Those that are one digit and no more. */
static void
raise_exponents(GString *text)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    for (gsize at = 0; at + 1 < text->len; at++) {
        const char *power = text->str + at;
        if (power[0] == '^' && power[1] >= '0' && power[1] <= '9' &&
            (power[2] == '\0' || strchr(" ),+-*/=<>", power[2]) != NULL) &&
            power[2 + strspn(power + 2, " ")] != '^') {
            const char *digit = raised[power[1] - '0'];
            g_string_insert(g_string_erase(text, (gssize)at, 2), (gssize)at, digit);
        }
    }
}

char *
pv_text_dup_formula(const char *text)
{
    GString *set = g_string_new(text);

    g_string_replace(set, "+-", "±", 0);
    raise_exponents(set);
    g_string_replace(set, "-", "−", 0);
    return g_string_free(set, false);
}
