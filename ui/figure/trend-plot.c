#include "ui/figure/trend-plot.h"

#include <glib/gi18n.h>

#include "ui/figure/gauge.h"
#include "ui/figure/linear.h"
#include "ui/figure/palette.h"
#include "ui/figure/range.h"
#include "ui/figure/text.h"

/* In ems. */
#define LEAST_ROW 1.7
#define LEAST_COLUMN 3.0
#define CURVE_WIDTH 0.13
#define GUIDE_WIDTH 0.07
#define MARKER_RADIUS 0.24
#define KEY_LENGTH 1.4
#define KEY_GAP 0.35
#define KEY_ROW 1.2
#define LEAST_STRIDE 0.02 /* points that are closer than this to the last one drawn are skipped */

typedef struct {
    PvGaugePlot base;
    const PvTrend *trend;
    PvGauge x, y;
} Plot;

static const PvTrendLine *
get_line(const PvTrend *trend, guint index)
{
    return &g_array_index(trend->lines, PvTrendLine, index);
}

/* In the units of the gauges. False where the axes cannot show it. */
static bool
find_point(const PvTrend *trend, guint line, guint index, PvTrendPoint *point)
{
    const PvTrendPoint own = g_array_index(get_line(trend, line)->points, PvTrendPoint, index);

    *point = (PvTrendPoint){trend->is_x_logarithmic ? log10(own.x) : own.x,
                            trend->is_y_logarithmic ? log10(own.y) : own.y};
    return isfinite(point->x) && isfinite(point->y);
}

static PvView
find_extent(const PvTrend *trend, bool *is_x_whole)
{
    PvView extent = {PV_EMPTY, PV_EMPTY};
    PvTrendPoint point;

    *is_x_whole = true;
    for (guint line = 0; line < trend->lines->len; line++) {
        for (guint i = 0; i < get_line(trend, line)->points->len; i++) {
            if (!find_point(trend, line, i, &point))
                continue;
            extent.x = pv_interval_hull(extent.x, pv_point(point.x));
            extent.y = pv_interval_hull(extent.y, pv_point(point.y));
            *is_x_whole &= point.x == floor(point.x);
        }
    }
    return extent;
}

bool
pv_trend_can_be_drawn(const PvTrend *trend)
{
    bool is_x_whole = false;

    return trend != NULL && !pv_interval_is_empty(find_extent(trend, &is_x_whole).x);
}

static PvTrendPoint
place(const Plot *plot, PvTrendPoint point)
{
    const cairo_rectangle_t area = plot->base.area;

    return (PvTrendPoint){area.x + area.width * pv_gauge_find_share(&plot->x, point.x),
                          area.y + area.height * (1 - pv_gauge_find_share(&plot->y, point.y))};
}

/* Okabe and Ito's colours, which colour-blind readers can tell apart. In grey the markers do. */
static PvColor
get_color(const Plot *plot, guint line)
{
    static const PvColor colors[] = {
        {0, 0.45, 0.70, 1}, {0.84, 0.37, 0, 1},    {0, 0.62, 0.45, 1},    {0.80, 0.47, 0.65, 1},
        {0.90, 0.62, 0, 1}, {0.34, 0.71, 0.91, 1}, {0.42, 0.37, 0.82, 1}, {0.5, 0.46, 0.42, 1},
    };
    const PvFigure *figure = plot->base.figure;
    const PvInks inks = pv_figure_get_inks(figure);
    PvColor own;

    if (get_line(plot->trend, line)->is_form)
        return pv_form_get_stroke(figure, get_line(plot->trend, line)->form).color;
    if (figure->result != NULL && figure->result->problem->task == PV_TASK_LINEAR &&
        pv_linear_find_color(figure, get_line(plot->trend, line)->name, &own))
        return own;
    if (pv_figure_is_grey(figure))
        return pv_color_mix(inks.text, inks.paper, 0.25 * (line % 3));
    /* The lines of a range are its forms, which have colours in its picture. */
    if (figure->result != NULL && figure->result->problem->task == PV_TASK_RANGE &&
        line < pv_range_count_forms(pv_result_get_range(figure->result)))
        return pv_form_get_stroke(
                   figure, pv_range_get_form(pv_result_get_range(figure->result), line)->method)
            .color;
    return pv_color_mix(colors[line % G_N_ELEMENTS(colors)], inks.text,
                        figure->theme == PV_THEME_DARK ? 0.3 : 0);
}

/* A regular polygon, another for each line. */
static void
draw_marker(const Plot *plot, guint line, PvTrendPoint at)
{
    static const struct {
        int corners;
        double turn;
        double size;
    } shapes[] = {{16, 0, 1}, {4, 0.5, 1.25}, {3, 0, 1.4}, {4, 0, 1.3}, {3, 0.5, 1.4}};
    const guint kind = line % G_N_ELEMENTS(shapes);
    const double radius = shapes[kind].size * MARKER_RADIUS * plot->base.em;
    const PvColor color = get_color(plot, line);

    for (int i = 0; i < shapes[kind].corners; i++) {
        const double angle = 2 * G_PI * (i + shapes[kind].turn) / shapes[kind].corners;

        pv_pen_line_to(plot->base.pen, at.x + radius * sin(angle), at.y - radius * cos(angle));
    }
    pv_pen_close(plot->base.pen);
    if (line < G_N_ELEMENTS(shapes))
        pv_pen_fill(plot->base.pen, color);
    else
        pv_pen_fill_and_stroke(plot->base.pen, pv_figure_get_inks(plot->base.figure).paper,
                               (PvStroke){color, GUIDE_WIDTH * plot->base.em, true, 0});
}

static void
stroke_line(const Plot *plot, guint line)
{
    pv_pen_stroke(plot->base.pen,
                  (PvStroke){get_color(plot, line), CURVE_WIDTH * plot->base.em, true, 0});
}

/* PvTrendPoint, in the coordinates of the figure. */
static GArray *
dup_places(const Plot *plot, guint line)
{
    GArray *places = g_array_new(false, false, sizeof(PvTrendPoint));
    PvTrendPoint last = {INFINITY, INFINITY};
    PvTrendPoint point;

    for (guint i = 0; i < get_line(plot->trend, line)->points->len; i++) {
        if (!find_point(plot->trend, line, i, &point))
            continue;
        point = place(plot, point);
        if (hypot(point.x - last.x, point.y - last.y) < LEAST_STRIDE * plot->base.em)
            continue;
        g_array_append_val(places, point);
        last = point;
    }
    return places;
}

/* A staircase has markers only where it would otherwise not show. */
static void
draw_line(const Plot *plot, guint line)
{
    g_autoptr(GArray) places = dup_places(plot, line);
    const PvTrendPoint *points = (const PvTrendPoint *)places->data;
    const bool is_staircase = plot->trend->is_staircase;
    const bool has_room = places->len * 3 * MARKER_RADIUS * plot->base.em < plot->base.area.width;

    pv_pen_begin_group(plot->base.pen, get_line(plot->trend, line)->name);
    for (guint i = 0; i < places->len; i++) {
        if (is_staircase && i > 0)
            pv_pen_line_to(plot->base.pen, points[i].x, points[i - 1].y);
        pv_pen_line_to(plot->base.pen, points[i].x, points[i].y);
    }
    stroke_line(plot, line);
    for (guint i = 0; i < places->len; i++)
        if (i + 1 == places->len || (has_room && !is_staircase))
            draw_marker(plot, line, points[i]);
    pv_pen_end_group(plot->base.pen);
}

/* In the lower left corner, which falling lines leave free. */
static void
draw_guides(const Plot *plot)
{
    /* Translators: an order of convergence. */
    static const char *const names[] = {N_("order 1"), N_("order 2")};
    const PvInterval x = plot->x.range;
    const PvInterval y = plot->y.range;
    const double run = fmin(0.4 * (x.hi - x.lo), 0.2 * (y.hi - y.lo));
    const PvTrendPoint start = {x.lo + 0.06 * (x.hi - x.lo), y.lo + 0.08 * (y.hi - y.lo) + 2 * run};
    const PvColor color = pv_color_fade(pv_figure_get_inks(plot->base.figure).axes, 0.7);
    const double em = plot->base.em;

    for (guint order = 1; order <= G_N_ELEMENTS(names); order++) {
        const PvTrendPoint from = place(plot, start);
        const PvTrendPoint to = place(plot, (PvTrendPoint){start.x + run, start.y - order * run});
        const double angle = atan2(from.y - to.y, to.x - from.x) * 180 / G_PI;

        pv_pen_move_to(plot->base.pen, from.x, from.y);
        pv_pen_line_to(plot->base.pen, to.x, to.y);
        pv_pen_stroke(plot->base.pen, (PvStroke){color, GUIDE_WIDTH * em, false, 0.3 * em});
        pv_gauge_plot_write(&plot->base, pv_text_to_markup(_(names[order - 1])),
                            (PvPlacement){to.x, to.y, {1, order == 1 ? 1 : 0}, angle});
    }
}

static void
draw_mark(const Plot *plot)
{
    const PvTrend *trend = plot->trend;
    const double mark = trend->is_x_logarithmic ? log10(trend->mark) : trend->mark;
    const cairo_rectangle_t area = plot->base.area;
    const double width = 2 * MARKER_RADIUS * plot->base.em;

    if (!trend->has_mark || !pv_interval_contains(plot->x.range, mark))
        return;
    pv_pen_add_rectangle(plot->base.pen, place(plot, (PvTrendPoint){mark, 0}).x - width / 2, area.y,
                         width, area.height);
    pv_pen_fill(plot->base.pen,
                pv_color_fade(pv_figure_get_accents(plot->base.figure).image, 0.22));
}

/* In rows above the plot. Returns their height. */
static double
draw_legend(const Plot *plot)
{
    const PvTrend *trend = plot->trend;
    const double em = plot->base.em;
    const double left = trend->lines->len > 2 ? em : plot->base.area.x;
    PvTrendPoint at = {left, KEY_ROW * em / 2};

    for (guint line = 0; line < trend->lines->len; line++) {
        g_autoptr(PangoLayout) name =
            pv_text_new(plot->base.figure, PV_GAUGE_TEXT_SIZE, get_line(trend, line)->name);
        const double width = (KEY_LENGTH + KEY_GAP) * em + pv_text_get_extents(name).width;

        if (at.x > left && at.x + width > plot->base.figure->width)
            at = (PvTrendPoint){left, at.y + KEY_ROW * em};
        pv_pen_move_to(plot->base.pen, at.x, at.y);
        pv_pen_line_to(plot->base.pen, at.x + KEY_LENGTH * em, at.y);
        stroke_line(plot, line);
        draw_marker(plot, line, (PvTrendPoint){at.x + KEY_LENGTH * em / 2, at.y});
        pv_pen_write(plot->base.pen, name,
                     (PvPlacement){at.x + (KEY_LENGTH + KEY_GAP) * em, at.y, {0, 0.5}, 0},
                     pv_figure_get_inks(plot->base.figure).text);
        at.x += width + em;
    }
    return at.y + KEY_ROW * em / 2;
}

static void
choose_gauges(Plot *plot)
{
    bool is_x_whole = false;
    const PvView extent = find_extent(plot->trend, &is_x_whole);
    const double columns = plot->base.area.width / (LEAST_COLUMN * plot->base.em);
    const double rows = plot->base.area.height / (LEAST_ROW * plot->base.em);

    plot->x = plot->trend->is_x_logarithmic ? pv_gauge_for_counts(extent.x, columns)
                                            : pv_gauge_for_values(extent.x, columns, is_x_whole);
    plot->y = plot->trend->is_y_logarithmic ? pv_gauge_for_powers(extent.y, rows)
                                            : pv_gauge_for_values(extent.y, rows, false);
}

void
pv_trend_draw(const PvTrend *trend, const PvFigure *figure, PvPen *pen)
{
    if (!pv_trend_can_be_drawn(trend))
        return;

    Plot plot = {.base = pv_gauge_plot_make(figure, pen, 0), .trend = trend};
    g_autofree char *x_name = g_markup_escape_text(trend->x_label, -1);
    g_autofree char *y_name = g_markup_escape_text(trend->y_label, -1);

    plot.base = pv_gauge_plot_make(figure, pen, draw_legend(&plot));
    choose_gauges(&plot);
    pv_gauge_plot_draw_x(&plot.base, &plot.x, x_name);
    pv_gauge_plot_draw_y(&plot.base, &plot.y, y_name);
    draw_mark(&plot);
    if (trend->shows_orders)
        draw_guides(&plot);
    for (guint line = 0; line < trend->lines->len; line++)
        draw_line(&plot, line);
}
