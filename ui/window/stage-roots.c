/* Pointing at a picture of roots: a click chooses the root that is there, or else makes a guess. */
#include "ui/window/stage-private.h"

#include <glib/gi18n.h>

#include "core/result/findings.h"
#include "ui/figure/panel.h"

bool
pv_figure_shows_roots(const PvFigure *figure)
{
    return figure->result != NULL && figure->result->roots != NULL &&
           !pv_figure_shows_tubes(figure) && !pv_figure_shows_pavings(figure) &&
           pv_figure_find_step(figure) == NULL;
}

char *
pv_stage_describe_root(const PvFigure *figure, PvPoint pixel, GString *name)
{
    guint index = 0;

    if (!pv_figure_pick_root(figure, pixel.x, pixel.y, &index))
        return pv_figure_shows_optimum(figure) ? NULL
                                               : g_strdup(_("Click to prove a root from here"));

    const PvRoot root = pv_roots_get(figure->result->roots, index);
    g_string_printf(name,
                    pv_figure_shows_optimum(figure) ? _("Candidate %u, %s,") : _("Root %u, %s,"),
                    index + 1, pv_root_status_get_label(root.status));
    return pv_result_dup_root_text(figure->result, root);
}

static bool
is_in_domain(const PvVariable *variable, const char *decimal)
{
    const double value = g_ascii_strtod(decimal, NULL);
    const PvInterval point = pv_point(variable->is_integer ? round(value) : value);

    return pv_interval_contains(pv_variable_find_piece(variable, point)->outer, point.lo);
}

/* As `win.guess` takes it. Variables that the picture does not show keep their start. */
static char *
dup_start(PvStage *self, const PvProblem *problem, PvPoint pixel)
{
    const PvOptions *options = &problem->options;
    g_autoptr(GString) values = g_string_new(NULL);

    for (guint i = 0; i < problem->variables->len; i++) {
        const PvVariable *variable = pv_problem_get_variable(problem, i);
        const bool is_shown = i == options->axes[0] || i == options->axes[1];

        if (!is_shown && (options->start == NULL || options->start[i] == options->slice[i]))
            continue;

        const PvDecimal value = is_shown ? pv_stage_read_axis(self, pixel, i != options->axes[0])
                                         : pv_decimal_round_trip(options->start[i]);
        if (!is_in_domain(variable, value.text))
            return g_strdup("");
        g_string_append_printf(values, "%s%s = %s", values->len > 0 ? ", " : "", variable->name,
                               value.text);
    }
    return g_strdup_printf("(%s)", values->str);
}

void
pv_stage_choose_or_guess(PvStage *self, const PvFigure *figure, PvPoint pixel)
{
    guint index = 0;

    if (!pv_canvas_is_current(self->canvas))
        return;
    if (pv_figure_pick_root(figure, pixel.x, pixel.y, &index)) {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.choose-root", "u", index + 1);
    } else if (!pv_figure_shows_optimum(figure)) {
        g_autofree char *start = dup_start(self, figure->result->problem, pixel);

        gtk_widget_activate_action(GTK_WIDGET(self), "win.guess", "s", start);
    }
}
