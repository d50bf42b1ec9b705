#include "ui/figure/gauge.h"

#include <float.h>

#include "ui/figure/layout.h"
#include "ui/figure/palette.h"

/* In ems. */
#define LEFT_MARGIN 4.6
#define RIGHT_MARGIN 1.0
#define TOP_MARGIN 0.9
#define BOTTOM_MARGIN 2.8
#define LABEL_GAP 0.35
#define MINOR_TICK 0.25

/* Around the values, as a share of their spread. */
#define SLACK 0.04

#define MOST_PARTS (PV_TICKS_MOST_STEPS - 2)
#define LARGEST_PLAIN_COUNT 9999.0

int
pv_gauge_choose_stride(double span, double count)
{
    int stride = 1;

    for (int i = 0; span > stride * fmax(count, 2); i++)
        stride = i % 3 == 1 ? stride / 2 * 5 : stride * 2;
    return stride;
}

double
pv_gauge_find_share(const PvGauge *gauge, double value)
{
    /* Halved, so that no difference overflows. */
    return (value / 2 - gauge->range.lo / 2) / (gauge->range.hi / 2 - gauge->range.lo / 2);
}

static char *
add_tick(PvGauge *gauge, double value)
{
    PvTick *tick = &gauge->ticks.ticks[gauge->ticks.count++];

    tick->position = pv_gauge_find_share(gauge, value);
    return tick->label;
}

static void
add_powers(PvGauge *gauge, double count)
{
    const int stride =
        pv_gauge_choose_stride(gauge->range.hi - gauge->range.lo, fmin(count, MOST_PARTS));

    gauge->has_decades = stride == 1;
    for (int power = (int)ceil(gauge->range.lo / stride) * stride; power <= gauge->range.hi;
         power += stride) {
        char *label = add_tick(gauge, power);

        if (power == 0 || power == 1)
            g_strlcpy(label, power == 0 ? "1" : "10", PV_NUMBER_SIZE);
        else
            g_snprintf(label, PV_NUMBER_SIZE, "10<sup>%s%d</sup>", power < 0 ? "−" : "",
                       abs(power));
    }
}

PvGauge
pv_gauge_for_powers(PvInterval exponents, double count)
{
    const double most = ceil(exponents.hi);
    PvGauge gauge = {.range = {fmin(floor(exponents.lo), most - 1), most}};

    add_powers(&gauge, count);
    return gauge;
}

static PvInterval
add_slack(PvInterval values, double least)
{
    const double slack = fmax(2 * SLACK * (values.hi / 2 - values.lo / 2), least);

    return (PvInterval){fmax(values.lo - slack, -G_MAXDOUBLE),
                        fmin(values.hi + slack, G_MAXDOUBLE)};
}

PvGauge
pv_gauge_for_counts(PvInterval exponents, double count)
{
    const double doubling = log10(2);
    PvGauge gauge = {.range = add_slack(exponents, exponents.lo < exponents.hi ? 0 : doubling)};

    if (exponents.lo < 0 || exponents.hi > log10(LARGEST_PLAIN_COUNT)) {
        if (gauge.range.hi - gauge.range.lo < 2)
            return pv_gauge_for_powers(exponents, count);
        add_powers(&gauge, count);
        return gauge;
    }

    const int stride =
        (int)fmax(ceil((exponents.hi - exponents.lo) / doubling / fmax(count, 2)), 1);
    for (int power = 0; power * doubling <= gauge.range.hi; power += stride)
        if (power * doubling >= gauge.range.lo)
            g_snprintf(add_tick(&gauge, power * doubling), PV_NUMBER_SIZE, "%d", 1 << power);
    return gauge;
}

PvGauge
pv_gauge_for_values(PvInterval values, double count, bool is_whole)
{
    const double size = fmax(fabs(values.lo), fabs(values.hi));
    const double least = values.lo < values.hi ? fmax(4 * DBL_EPSILON * size, DBL_MIN)
                         : is_whole            ? 1
                                               : fmax(size / 8, size > 0 ? DBL_MIN : 1);
    PvGauge gauge = {.range = add_slack(values, least)};

    gauge.ticks = pv_ticks_choose(
        gauge.range, fmin(fmax(count, 3), is_whole ? gauge.range.hi - gauge.range.lo : INFINITY));
    return gauge;
}

PvGaugePlot
pv_gauge_plot_make(const PvFigure *figure, PvPen *pen, double top)
{
    const double em = pv_figure_get_em(figure);
    const cairo_rectangle_t area = {
        LEFT_MARGIN * em, top + TOP_MARGIN * em,
        fmax(figure->width - (LEFT_MARGIN + RIGHT_MARGIN) * em, 1),
        fmax(figure->height - top - (TOP_MARGIN + BOTTOM_MARGIN) * em, 1)};

    return (PvGaugePlot){figure, pen, area, em};
}

void
pv_gauge_plot_write(const PvGaugePlot *plot, const char *markup, PvPlacement placement)
{
    g_autoptr(PangoLayout) text = pv_text_new(plot->figure, PV_GAUGE_TEXT_SIZE, "");

    pango_layout_set_markup(text, markup, -1);
    pv_pen_write(plot->pen, text, placement, pv_figure_get_inks(plot->figure).axes);
}

/* From the left or the bottom side, at a share of the other. Returns where that is. */
static double
add_rule(const PvGaugePlot *plot, bool is_of_y, double share, double length)
{
    const cairo_rectangle_t area = plot->area;
    const double bottom = area.y + area.height;
    const double place = pv_figure_snap(plot->figure, is_of_y ? bottom - share * area.height
                                                              : area.x + share * area.width) +
                         pv_figure_get_line_width(plot->figure) / 2;

    pv_pen_move_to(plot->pen, is_of_y ? area.x : place, is_of_y ? place : bottom);
    pv_pen_line_to(plot->pen, is_of_y ? area.x + length : place, is_of_y ? place : bottom - length);
    return place;
}

static void
stroke_rules(const PvGaugePlot *plot, PvColor color)
{
    pv_pen_stroke(plot->pen,
                  (PvStroke){.color = color, .width = pv_figure_get_line_width(plot->figure)});
}

static void
draw_gauge(const PvGaugePlot *plot, const PvGauge *gauge, bool is_of_y)
{
    const cairo_rectangle_t area = plot->area;
    const PvInks inks = pv_figure_get_inks(plot->figure);
    const double gap = LABEL_GAP * plot->em;

    for (guint i = 0; i < gauge->ticks.count; i++) {
        const PvTick *tick = &gauge->ticks.ticks[i];
        const double place =
            add_rule(plot, is_of_y, tick->position, is_of_y ? area.width : area.height);

        stroke_rules(plot, inks.grid);
        pv_gauge_plot_write(plot, tick->label,
                            is_of_y
                                ? (PvPlacement){area.x - gap, place, {1, 0.5}, 0}
                                : (PvPlacement){place, area.y + area.height + gap, {0.5, 0}, 0});
    }
    if (!gauge->has_decades)
        return;
    for (int power = (int)floor(gauge->range.lo); power < gauge->range.hi; power++)
        for (int digit = 2; digit < 10; digit++)
            if (pv_interval_contains(gauge->range, power + log10(digit)))
                add_rule(plot, is_of_y, pv_gauge_find_share(gauge, power + log10(digit)),
                         MINOR_TICK * plot->em);
    stroke_rules(plot, pv_color_fade(inks.axes, 0.45));
}

void
pv_gauge_plot_draw_y(const PvGaugePlot *plot, const PvGauge *gauge, const char *name)
{
    g_autofree char *whole = pv_ticks_describe(&gauge->ticks, name);

    draw_gauge(plot, gauge, true);
    pv_gauge_plot_write(plot, whole,
                        (PvPlacement){0, plot->area.y + plot->area.height / 2, {0.5, 0}, 90});
}

void
pv_gauge_plot_draw_x(const PvGaugePlot *plot, const PvGauge *gauge, const char *name)
{
    g_autofree char *whole = pv_ticks_describe(&gauge->ticks, name);

    draw_gauge(plot, gauge, false);
    pv_gauge_plot_write(
        plot, whole,
        (PvPlacement){plot->area.x + plot->area.width / 2, plot->figure->height, {0.5, 1}, 0});
}

void
pv_gauge_plot_draw_dot(const PvGaugePlot *plot, double x, double y, double size, PvColor color)
{
    pv_pen_move_to(plot->pen, x, y);
    pv_pen_line_to(plot->pen, x, y);
    pv_pen_stroke(plot->pen, (PvStroke){color, size * plot->em, true, 0});
}
