#include "ui/figure/axis.h"

#include <glib/gi18n.h>

#include "ui/figure/drawing.h"
#include "ui/figure/layout.h"
#include "ui/figure/palette.h"
#include "ui/figure/text.h"

/* In ems. */
#define LABEL_SIZE 0.9
#define LABEL_CLEARANCE 0.7
#define PLEASANT_SPACING 4.5
#define LEAST_MINOR_SPACING 0.5
#define MINOR_TICK_LENGTH 0.22
#define WIDEST_UPRIGHT_NAME 1.4
#define NAME_OVERHANG 0.6

/* A step is at most 2.5 times what was asked for, so asking for five gives two ticks or more. */
#define FEWEST_STEPS 5
#define MOST_STEPS 14

#define LONGEST_LABEL 100 /* in characters */

static double
get_length(const PvPlotAxis *axis)
{
    return axis->kind == PV_AXIS_X ? axis->plot.width : axis->plot.height;
}

static double
measure_labels(const PvPlotAxis *axis, PangoLayout *text)
{
    double widest = 0;

    for (guint i = 0; i < axis->ticks.count; i++) {
        pango_layout_set_text(text, axis->ticks.ticks[i].label, -1);
        widest = fmax(widest, pv_text_get_extents(text).width);
    }
    return widest;
}

static bool
is_crowded(const PvPlotAxis *axis)
{
    const double em = pv_figure_get_em(axis->figure);
    const double label = axis->kind == PV_AXIS_X ? axis->label_width : LABEL_SIZE * em;

    return axis->ticks.count > 1 &&
           axis->ticks.spacing * get_length(axis) < label + LABEL_CLEARANCE * em;
}

static bool
is_whole(const PvFigure *figure, PvAxisKind kind)
{
    if (kind == PV_AXIS_X && pv_figure_get_drawing(figure)->counts_across)
        return true;
    if (figure->result == NULL || pv_figure_get_drawing(figure)->dup_value_name != NULL ||
        kind >= pv_show_count_axes(pv_figure_get_show(figure)))
        return false;

    const PvProblem *problem = figure->result->problem;
    return pv_problem_get_variable(problem, problem->options.axes[kind])->is_integer;
}

double
pv_figure_limit_steps(const PvFigure *figure, PvAxisKind kind, PvInterval range, double steps)
{
    return is_whole(figure, kind) ? CLAMP(1.01 * (range.hi - range.lo), 1, steps) : steps;
}

PvPlotAxis
pv_plot_axis_make(const PvFigure *figure, PvAxisKind kind, cairo_rectangle_t plot)
{
    const PvInterval range = kind == PV_AXIS_X ? figure->view.x : figure->view.y;
    PangoLayout *text = pv_text_new(figure, LABEL_SIZE, "");
    PvPlotAxis axis = {.figure = figure, .kind = kind, .plot = plot};

    /* The same spacing on both axes gives them the same step at equal scale. */
    const double spacing = fmax(PLEASANT_SPACING * pv_figure_get_em(figure),
                                fmax(plot.width, plot.height) / MOST_STEPS);
    double steps =
        pv_figure_limit_steps(figure, kind, range, fmax(get_length(&axis) / spacing, FEWEST_STEPS));

    do {
        axis.ticks = pv_ticks_choose(range, steps);
        axis.label_width = measure_labels(&axis, text);
        steps = 0.99 / axis.ticks.spacing;
    } while (is_crowded(&axis) && steps >= 1);
    g_object_unref(text);

    if (is_crowded(&axis))
        axis.ticks.count = 1;
    return axis;
}

/* The middle of a sharp line at `position`. At either end it is in line with the plot's border. */
static double
locate(const PvPlotAxis *axis, double position)
{
    const double half = pv_figure_get_line_width(axis->figure) / 2;
    const double length = get_length(axis);
    const double start = axis->kind == PV_AXIS_X ? axis->plot.x : axis->plot.y;
    const double along = length * (axis->kind == PV_AXIS_X ? position : 1 - position);

    if (along < half)
        return start - half;
    if (along > length - half)
        return start + length + half;
    return pv_figure_snap(axis->figure, start + along - half + 1e-6) + half;
}

/* A line across the axis, between two distances outward from the plot. */
static void
trace_across(const PvPlotAxis *axis, PvPen *pen, double position, double from, double to)
{
    const double at = locate(axis, position);

    if (axis->kind == PV_AXIS_X) {
        pv_pen_move_to(pen, at, axis->plot.y + axis->plot.height + from);
        pv_pen_line_to(pen, at, axis->plot.y + axis->plot.height + to);
    } else {
        pv_pen_move_to(pen, axis->plot.x - from, at);
        pv_pen_line_to(pen, axis->plot.x - to, at);
    }
}

static void
draw_ticks(const PvPlotAxis *axis, PvPen *pen)
{
    const PvTicks *ticks = &axis->ticks;
    const double em = pv_figure_get_em(axis->figure);
    const double line = pv_figure_get_line_width(axis->figure);
    const double major = line + pv_figure_snap(axis->figure, PV_TICK_LENGTH * em - line);
    const double minor = line + pv_figure_snap(axis->figure, MINOR_TICK_LENGTH * em - line);
    const int parts = (int)ticks->subdivisions;
    const double step = ticks->spacing / parts;
    const bool has_minor =
        step * get_length(axis) >= LEAST_MINOR_SPACING * em && !is_whole(axis->figure, axis->kind);

    for (int i = 1 - parts; i < (int)ticks->count * parts; i++) {
        const double position = ticks->ticks[0].position + i * step;

        if (i % parts == 0)
            trace_across(axis, pen, position, 0, major);
        else if (has_minor && position > -1e-6 && position < 1 + 1e-6)
            trace_across(axis, pen, position, 0, minor);
    }
    pv_pen_stroke(pen, (PvStroke){.color = pv_figure_get_inks(axis->figure).axes, .width = line});
}

static void
draw_labels(const PvPlotAxis *axis, PvPen *pen)
{
    const double gap = PV_TICK_LABEL_GAP * pv_figure_get_em(axis->figure);
    PangoLayout *text = pv_text_new(axis->figure, LABEL_SIZE, "");

    for (guint i = 0; i < axis->ticks.count; i++) {
        const double at = locate(axis, axis->ticks.ticks[i].position);
        const PvPlacement below = {at, axis->plot.y + axis->plot.height + gap, {0.5, 0}, 0};
        const PvPlacement beside = {axis->plot.x - gap, at, {1, 0.5}, 0};

        pango_layout_set_text(text, axis->ticks.ticks[i].label, -1);
        pv_pen_write(pen, text, axis->kind == PV_AXIS_X ? below : beside,
                     pv_figure_get_inks(axis->figure).text);
    }
    g_object_unref(text);
}

static char *
dup_plain_name(const PvFigure *figure, PvAxisKind kind, const PvTicks *ticks)
{
    if (figure->result == NULL)
        return pv_text_mark_up_variable(kind == PV_AXIS_X ? "x" : "y");

    const PvProblem *problem = figure->result->problem;
    const char *label = problem->options.labels[kind];
    if (label != NULL) {
        g_autofree char *shown =
            g_utf8_substring(label, 0, MIN(g_utf8_strlen(label, -1), LONGEST_LABEL));
        return g_markup_printf_escaped("%s%s", shown, label[strlen(shown)] != '\0' ? "…" : "");
    }
    if (pv_figure_get_drawing(figure)->dup_value_name != NULL) {
        g_autofree char *name = pv_figure_get_drawing(figure)->dup_value_name(figure, kind);
        return g_markup_escape_text(name, -1);
    }
    /* The legend names the curves of a graph. */
    if (kind >= pv_show_count_axes(problem->dynamics != NULL ? problem->options.show
                                                             : pv_figure_get_show(figure)))
        return g_strdup(
            ticks->offset.digits != 0 || ticks->exponent != 0 ? pv_text_to_markup(_("value")) : "");
    return pv_text_mark_up_variable(
        pv_problem_get_variable(problem, problem->options.axes[kind])->name);
}

char *
pv_figure_dup_axis_name(const PvFigure *figure, PvAxisKind kind, const PvTicks *ticks)
{
    g_autofree char *name = dup_plain_name(figure, kind, ticks);
    return pv_ticks_describe(ticks, name);
}

static PangoLayout *
typeset_name(const PvPlotAxis *axis, double size)
{
    g_autofree char *markup = pv_figure_dup_axis_name(axis->figure, axis->kind, &axis->ticks);
    PangoLayout *text = pv_text_new(axis->figure, size, "");

    pango_layout_set_markup(text, markup, -1);
    return text;
}

static void
draw_name(const PvPlotAxis *axis, PvPen *pen)
{
    const PvFigure *figure = axis->figure;
    const cairo_rectangle_t plot = axis->plot;
    const double em = pv_figure_get_em(figure);
    const double gap = (PV_TICK_LABEL_GAP + PV_AXIS_NAME_HEIGHT / 2) * em;
    PangoLayout *text = typeset_name(axis, 1);
    const double width = pv_text_get_extents(text).width;
    const double room = get_length(axis) + NAME_OVERHANG * em;
    PvPlacement placement = {.anchor = {0.5, 0.5}};

    /* An offset must keep all its digits, so a name that is too long is set smaller. */
    if (width > room) {
        g_object_unref(text);
        text = typeset_name(axis, room / width);
    }
    if (axis->kind == PV_AXIS_X) {
        placement.x = plot.x + plot.width / 2;
        placement.y = plot.y + plot.height + PV_TICK_LABEL_HEIGHT * em + gap;
    } else {
        placement.x = plot.x - fmin(axis->label_width + 0.3 * em, PV_TICK_LABEL_WIDTH * em) - gap;
        placement.y = plot.y + plot.height / 2;
        placement.angle = width > WIDEST_UPRIGHT_NAME * em ? 90 : 0;
    }
    pv_pen_write(pen, text, placement, pv_figure_get_inks(figure).text);
    g_object_unref(text);
}

void
pv_plot_axis_draw(const PvPlotAxis *axis, PvPen *pen)
{
    pv_pen_begin_group(pen, axis->kind == PV_AXIS_X ? "x" : "y");
    if (axis->ticks.count > 0)
        draw_ticks(axis, pen);
    if (!axis->is_shared) {
        draw_labels(axis, pen);
        draw_name(axis, pen);
    }
    pv_pen_end_group(pen);
}

void
pv_plot_axis_trace_grid(const PvPlotAxis *axis, PvPen *pen)
{
    const double across = axis->kind == PV_AXIS_X ? axis->plot.height : axis->plot.width;

    for (guint i = 0; i < axis->ticks.count; i++)
        trace_across(axis, pen, axis->ticks.ticks[i].position, 0, -across);
}
