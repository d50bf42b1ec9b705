#include "ui/figure/axis.h"

#include "ui/figure/layout.h"
#include "ui/figure/palette.h"

/* In ems. */
#define LABEL_SIZE 0.9
#define LABEL_CLEARANCE 0.7
#define PLEASANT_SPACING 4.5
#define LEAST_MINOR_SPACING 0.5
#define MINOR_TICK_LENGTH 0.22
#define WIDEST_UPRIGHT_NAME 1.4
#define NAME_OVERHANG 1.0

/* A step is at most 2.5 times what was asked for, so asking for five gives two ticks or more. */
#define FEWEST_STEPS 5
#define MOST_STEPS 14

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

PvPlotAxis
pv_plot_axis_make(const PvFigure *figure, PvAxisKind kind, cairo_rectangle_t plot)
{
    const PvInterval range = kind == PV_AXIS_X ? figure->view.x : figure->view.y;
    PangoLayout *text = pv_text_new(figure, LABEL_SIZE, "");
    PvPlotAxis axis = {.figure = figure, .kind = kind, .plot = plot};

    /* The same spacing on both axes gives them the same step at equal scale. */
    const double spacing = fmax(PLEASANT_SPACING * pv_figure_get_em(figure),
                                fmax(plot.width, plot.height) / MOST_STEPS);
    double steps = fmax(get_length(&axis) / spacing, FEWEST_STEPS);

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
trace_across(const PvPlotAxis *axis, cairo_t *cr, double position, double from, double to)
{
    const double at = locate(axis, position);

    if (axis->kind == PV_AXIS_X) {
        cairo_move_to(cr, at, axis->plot.y + axis->plot.height + from);
        cairo_line_to(cr, at, axis->plot.y + axis->plot.height + to);
    } else {
        cairo_move_to(cr, axis->plot.x - from, at);
        cairo_line_to(cr, axis->plot.x - to, at);
    }
}

static void
draw_ticks(const PvPlotAxis *axis, cairo_t *cr)
{
    const PvTicks *ticks = &axis->ticks;
    const double em = pv_figure_get_em(axis->figure);
    const double line = pv_figure_get_line_width(axis->figure);
    const double major = line + pv_figure_snap(axis->figure, PV_TICK_LENGTH * em - line);
    const double minor = line + pv_figure_snap(axis->figure, MINOR_TICK_LENGTH * em - line);
    const int parts = (int)ticks->subdivisions;
    const double step = ticks->spacing / parts;
    const bool has_minor = step * get_length(axis) >= LEAST_MINOR_SPACING * em;

    for (int i = 1 - parts; i < (int)ticks->count * parts; i++) {
        const double position = ticks->ticks[0].position + i * step;

        if (i % parts == 0)
            trace_across(axis, cr, position, 0, major);
        else if (has_minor && position > -1e-6 && position < 1 + 1e-6)
            trace_across(axis, cr, position, 0, minor);
    }
    cairo_set_line_width(cr, line);
    cairo_stroke(cr);
}

static void
draw_labels(const PvPlotAxis *axis, cairo_t *cr)
{
    const double gap = PV_TICK_LABEL_GAP * pv_figure_get_em(axis->figure);
    PangoLayout *text = pv_text_new(axis->figure, LABEL_SIZE, "");

    for (guint i = 0; i < axis->ticks.count; i++) {
        const double at = locate(axis, axis->ticks.ticks[i].position);

        pango_layout_set_text(text, axis->ticks.ticks[i].label, -1);
        if (axis->kind == PV_AXIS_X)
            pv_text_draw(text, cr, at, axis->plot.y + axis->plot.height + gap, (PvAnchor){0.5, 0});
        else
            pv_text_draw(text, cr, axis->plot.x - gap, at, (PvAnchor){1, 0.5});
    }
    g_object_unref(text);
}

static PangoLayout *
typeset_name(const PvPlotAxis *axis)
{
    const PvResult *result = axis->figure->result;
    const char *fallback = axis->kind == PV_AXIS_X ? "x" : "y";
    g_autofree char *name = pv_text_mark_up_variable(
        result != NULL ? pv_problem_get_variable(result->problem, axis->kind)->name : fallback);
    g_autofree char *markup = pv_ticks_describe(&axis->ticks, name);
    PangoLayout *text = pv_text_new(axis->figure, 1, "");

    pango_layout_set_markup(text, markup, -1);
    return text;
}

static void
draw_name(const PvPlotAxis *axis, cairo_t *cr)
{
    const PvFigure *figure = axis->figure;
    const cairo_rectangle_t plot = axis->plot;
    const double em = pv_figure_get_em(figure);
    const double gap = (PV_TICK_LABEL_GAP + PV_AXIS_NAME_HEIGHT / 2) * em;
    PangoLayout *text = typeset_name(axis);
    const double width = pv_text_get_extents(text).width;
    /* An offset must keep all its digits, so a name that is too long is set smaller. */
    const double scale = fmin(1, (get_length(axis) + NAME_OVERHANG * em) / width);

    cairo_save(cr);
    if (axis->kind == PV_AXIS_X) {
        cairo_translate(cr, plot.x + plot.width / 2,
                        plot.y + plot.height + PV_TICK_LABEL_HEIGHT * em + gap);
    } else {
        const double labels = fmin(axis->label_width + 0.3 * em, PV_TICK_LABEL_WIDTH * em);
        cairo_translate(cr, plot.x - labels - gap, plot.y + plot.height / 2);
        if (width > WIDEST_UPRIGHT_NAME * em)
            cairo_rotate(cr, -G_PI / 2);
    }
    cairo_scale(cr, scale, scale);
    pv_text_draw(text, cr, 0, 0, (PvAnchor){0.5, 0.5});
    cairo_restore(cr);
    g_object_unref(text);
}

void
pv_plot_axis_draw(const PvPlotAxis *axis, cairo_t *cr)
{
    const PvInks inks = pv_figure_get_inks(axis->figure);

    pv_set_source_color(cr, inks.axes);
    if (axis->ticks.count > 0)
        draw_ticks(axis, cr);
    pv_set_source_color(cr, inks.text);
    draw_labels(axis, cr);
    draw_name(axis, cr);
}

void
pv_plot_axis_trace_grid(const PvPlotAxis *axis, cairo_t *cr)
{
    const double across = axis->kind == PV_AXIS_X ? axis->plot.height : axis->plot.width;

    for (guint i = 0; i < axis->ticks.count; i++)
        trace_across(axis, cr, axis->ticks.ticks[i].position, 0, -across);
}
