#include "ui/figure/lines.h"

void
pv_append_printable(GString *out, const char *text, gsize length)
{
    for (const char *next = text; next < text + length; next = g_utf8_next_char(next)) {
        const gunichar character = g_utf8_get_char(next);
        const bool is_allowed =
            !g_unichar_iscntrl(character) && character != 0xfffe && character != 0xffff;

        g_string_append_unichar(out, is_allowed ? character : ' ');
    }
}

static void
run_clear(gpointer run)
{
    g_string_free(((PvTextRun *)run)->text, TRUE);
}

static void
line_clear(gpointer line)
{
    g_array_unref(((PvTextLine *)line)->runs);
}

/* A run without text, in the style that the markup has at a byte. */
static PvTextRun
get_style(PangoLayout *text, guint offset)
{
    PangoAttrList *list = pango_layout_get_attributes(text);
    GSList *attributes = list != NULL ? pango_attr_list_get_attributes(list) : NULL;
    PvTextRun style = {0};

    for (const GSList *link = attributes; link != NULL; link = link->next) {
        PangoAttribute *attribute = link->data;

        if (offset < attribute->start_index || offset >= attribute->end_index)
            continue;
        if (attribute->klass->type == PANGO_ATTR_STYLE)
            style.is_italic = pango_attribute_as_int(attribute)->value != PANGO_STYLE_NORMAL;
        if (attribute->klass->type == PANGO_ATTR_BASELINE_SHIFT)
            style.level = pango_attribute_as_int(attribute)->value == PANGO_BASELINE_SHIFT_SUBSCRIPT
                              ? PV_SCRIPT_LOWERED
                              : PV_SCRIPT_RAISED;
        if (attribute->klass->type == PANGO_ATTR_FOREGROUND) {
            const PangoColor ink = pango_attribute_as_color(attribute)->color;
            style.has_color = true;
            style.color = (guint32)((ink.red >> 8) << 16 | (ink.green >> 8) << 8 | ink.blue >> 8);
        }
    }
    g_slist_free_full(attributes, (GDestroyNotify)pango_attribute_destroy);
    return style;
}

/* Pango also parts runs where the font or the script changes. Those are joined again. */
static void
add_item(GArray *runs, PangoLayout *text, const PangoItem *item)
{
    PvTextRun style = get_style(text, (guint)item->offset);
    PvTextRun *run = runs->len > 0 ? &g_array_index(runs, PvTextRun, runs->len - 1) : NULL;

    if (run == NULL || run->is_italic != style.is_italic || run->level != style.level ||
        run->has_color != style.has_color || run->color != style.color) {
        style.text = g_string_new(NULL);
        g_array_append_val(runs, style);
        run = &style;
    }
    if (item->analysis.flags & PANGO_ANALYSIS_FLAG_IS_ELLIPSIS)
        g_string_append(run->text, "\u2026");
    else
        pv_append_printable(run->text, pango_layout_get_text(text) + item->offset,
                            (gsize)item->length);
}

static int
compare_offsets(gconstpointer a, gconstpointer b)
{
    return ((const PangoGlyphItem *)a)->item->offset - ((const PangoGlyphItem *)b)->item->offset;
}

static GArray *
collect_runs(PangoLayout *text, const PangoLayoutLine *line)
{
    g_autoptr(GSList) items = g_slist_sort(g_slist_copy(line->runs), compare_offsets);
    GArray *runs = g_array_new(FALSE, FALSE, sizeof(PvTextRun));

    g_array_set_clear_func(runs, run_clear);
    for (const GSList *link = items; link != NULL; link = link->next)
        add_item(runs, text, ((const PangoGlyphItem *)link->data)->item);

    /* The space at which a line was wrapped takes no room. */
    GString *last = g_array_index(runs, PvTextRun, runs->len - 1).text;
    g_string_truncate(last, strlen(g_strchomp(last->str)));
    return runs;
}

GArray *
pv_text_dup_lines(PangoLayout *text, PvAnchor anchor)
{
    const cairo_rectangle_t whole = pv_text_get_extents(text);
    const PvTextSide side = (PvTextSide)CLAMP(lround(2 * anchor.x), 0, 2);
    PangoLayoutIter *iterator = pango_layout_get_iter(text);
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(PvTextLine));

    g_array_set_clear_func(lines, line_clear);
    do {
        const PangoLayoutLine *source = pango_layout_iter_get_line_readonly(iterator);
        PangoRectangle extents;

        if (source->runs == NULL)
            continue;
        pango_layout_iter_get_line_extents(iterator, NULL, &extents);

        const PvTextLine line = {
            .side = side,
            .x = pango_units_to_double(extents.x) +
                 side / 2.0 * pango_units_to_double(extents.width) - whole.x -
                 anchor.x * whole.width,
            .baseline = pango_units_to_double(pango_layout_iter_get_baseline(iterator)) - whole.y -
                        anchor.y * whole.height,
            .runs = collect_runs(text, source),
        };
        g_array_append_val(lines, line);
    } while (pango_layout_iter_next_line(iterator));
    pango_layout_iter_free(iterator);
    return lines;
}

double
pv_text_get_size(PangoLayout *text)
{
    return pango_units_to_double(pango_font_description_get_size(
        pango_context_get_font_description(pango_layout_get_context(text))));
}
