#include "ui/figure/panel.h"

#include <glib/gi18n.h>

#include "core/result/convexity.h"
#include "core/result/findings.h"
#include "core/run/range-view.h"
#include "ui/figure/blackboard.h"
#include "ui/figure/layout.h"

const PvStep *
pv_figure_find_step(const PvFigure *figure)
{
    const PvSteps *steps = figure->result != NULL ? figure->result->steps : NULL;

    if (steps == NULL || figure->step == 0 || figure->step > pv_steps_get_count(steps))
        return NULL;
    return pv_steps_get(steps, figure->step);
}

bool
pv_figure_shows_pavings(const PvFigure *figure)
{
    return pv_figure_count_layers(figure) > 0 && pv_figure_find_step(figure) == NULL;
}

PvShow
pv_figure_get_show(const PvFigure *figure)
{
    if (figure->result == NULL || pv_figure_shows_calculation(figure))
        return PV_SHOW_PLANE;

    const PvProblem *problem = figure->result->problem;
    if (problem->task == PV_TASK_LINEAR) {
        const PvShow show = problem->options.show;
        if (show == PV_SHOW_SOLID && pv_figure_find_step(figure) != NULL)
            return PV_SHOW_PROJECTION;
        return show == PV_SHOW_LINE ? PV_SHOW_PLANE : show;
    }
    if (pv_problem_shows_spectrum(problem) || problem->dynamics != NULL ||
        pv_problem_shows_values(problem))
        return PV_SHOW_PLANE;
    return problem->variables->len > 2 && !pv_figure_shows_pavings(figure) ? PV_SHOW_PROJECTION
                                                                           : problem->options.show;
}

guint
pv_figure_count_panels(const PvFigure *figure)
{
    return figure->plot.width == 0 && pv_figure_shows_pavings(figure) &&
                   figure->result->rival != NULL
               ? 2
               : 1;
}

cairo_rectangle_t
pv_figure_get_panel(const PvFigure *figure, guint panel)
{
    if (figure->plot.width > 0)
        return figure->plot;

    g_auto(PvLayout) layout = pv_layout_make(figure);
    return layout.plots[MIN(panel, pv_figure_count_panels(figure) - 1)];
}

cairo_rectangle_t
pv_figure_get_plot(const PvFigure *figure)
{
    return pv_figure_get_panel(figure, 0);
}

PvFigure
pv_figure_get_part(const PvFigure *figure, guint panel)
{
    PvFigure part = *figure;

    part.plot = pv_figure_get_panel(figure, panel);
    part.font_size = pv_figure_get_em(figure);
    if (panel > 0 && pv_figure_count_panels(figure) > 1)
        part.result = figure->result->rival;
    return part;
}

void
pv_part_begin_group(const PvFigure *part, PvPen *pen, const char *name)
{
    pv_pen_begin_group(pen, name);
    pv_pen_clip(pen, part->plot);
    pv_pen_translate(pen, part->plot.x, part->plot.y);
}

guint
pv_figure_count_shown_layers(const PvFigure *figure)
{
    guint count = 0;

    for (guint layer = 0; layer < pv_figure_count_layers(figure); layer++)
        count += pv_figure_shows_layer(figure, layer);
    return count;
}

guint64
pv_figure_count_boxes(const PvFigure *figure, guint layer, PvClass class)
{
    guint64 count = pv_paving_get_count(pv_result_get_paving(figure->result, layer), class);

    if (pv_figure_count_panels(figure) > 1)
        count += pv_paving_get_count(pv_result_get_paving(figure->result->rival, layer), class);
    return count;
}

char *
pv_panel_dup_caption(const PvResult *result)
{
    const bool is_brief = result->stats.seconds < 1;
    g_autofree char *label = pv_result_dup_label(result);
    g_autoptr(GString) count = g_string_new(NULL);
    char time[G_ASCII_DTOSTR_BUF_SIZE];
    guint64 boxes = 0;

    for (guint layer = 0; layer < result->pavings->len; layer++)
        boxes += pv_paving_get_total(pv_result_get_paving(result, layer));
    g_string_printf(count, "%" G_GUINT64_FORMAT, boxes);
    for (gssize at = (gssize)count->len - 3; at > 0; at -= 3)
        g_string_insert_c(count, at, ',');

    g_ascii_formatd(time, sizeof time, "%.1f", result->stats.seconds * (is_brief ? 1000 : 1));

    g_autofree char *effort =
        g_strdup_printf(is_brief ? ngettext("%s box in %s ms", "%s boxes in %s ms", boxes)
                                 : ngettext("%s box in %s s", "%s boxes in %s s", boxes),
                        count->str, time);
    return g_strjoin("\n", label, effort, NULL);
}
