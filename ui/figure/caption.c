#include "ui/figure/caption.h"

#include <glib/gi18n.h>

#include "core/result/narration.h"
#include "ui/figure/layout.h"
#include "ui/figure/palette.h"

/* In ems. */
#define TEXT_SIZE 0.92
#define PADDING 0.8
#define HEADING_HEIGHT 1.5

#define MOST_LINES 10

/* Of a figure whose height is given. */
#define MOST_SHARE 0.4

/* No line breaks within an interval, or in F′(X). */
static void
bind_formulas(PangoLayout *text)
{
    const char *start = pango_layout_get_text(text);
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();

    for (const char *at = start; *at != '\0'; at++) {
        const char *end = *at == '['                   ? strchr(at, ']')
                          : g_str_has_prefix(at, "′(") ? strchr(at, ')')
                                                       : NULL;
        if (end == NULL)
            continue;

        PangoAttribute *bond = pango_attr_allow_breaks_new(false);
        bond->start_index = (guint)(at - start);
        bond->end_index = (guint)(end - start) + 1;
        pango_attr_list_insert(attributes, bond);
    }
    pango_layout_set_attributes(text, attributes);
}

static PangoLayout *
sentence_new(const PvFigure *figure, guint step, int lines)
{
    g_autofree char *plain = pv_result_dup_step_sentence(figure->result, step);
    g_autofree char *sentence = pv_text_dup_with_signs(plain);
    PangoLayout *text = pv_text_new(figure, TEXT_SIZE, sentence);

    bind_formulas(text);

    pv_text_limit(text, figure->width - 2 * PADDING * pv_figure_get_em(figure), lines);
    return text;
}

double
pv_captions_measure(const PvFigure *figure, guint last)
{
    if (pv_figure_find_step(figure) == NULL)
        return 0;

    PvFigure sized = *figure;
    double height = 0;

    sized.height = figure->height > 0 ? figure->height : INFINITY;
    for (guint step = figure->step; step <= last; step++) {
        g_autoptr(PangoLayout) text = sentence_new(&sized, step, MOST_LINES);
        height = fmax(height, pv_text_get_extents(text).height);
    }
    return fmin(height + (HEADING_HEIGHT + PADDING) * pv_figure_get_em(&sized),
                MOST_SHARE * sized.height);
}

void
pv_caption_draw(const PvFigure *figure, PvPen *pen)
{
    const PvStep *step = pv_figure_find_step(figure);
    if (step == NULL || figure->footer == 0)
        return;

    const double em = pv_figure_get_em(figure);
    const double top = figure->height - figure->footer;
    const PvColor ink = pv_figure_get_inks(figure).text;
    g_autofree char *words =
        g_strdup_printf(_("Step %u: %s"), figure->step, pv_step_get_title(step));
    g_autoptr(PangoLayout) heading = pv_text_new(figure, 1, words);
    g_autoptr(PangoLayout) sentence = sentence_new(figure, figure->step, MOST_LINES);

    for (int lines = pango_layout_get_line_count(sentence) - 1;
         lines > 0 && pv_text_get_extents(sentence).height > figure->footer - HEADING_HEIGHT * em;
         lines--)
        pango_layout_set_height(sentence, -lines);

    pv_pen_begin_group(pen, "step");
    pv_pen_write(pen, heading, (PvPlacement){PADDING * em, top, {0, 0}, 0}, ink);
    pv_pen_write(pen, sentence, (PvPlacement){PADDING * em, top + HEADING_HEIGHT * em, {0, 0}, 0},
                 ink);
    pv_pen_end_group(pen);
}
