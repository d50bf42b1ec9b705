#include "ui/figure/chart.h"

#include "core/interval/boxes.h"
#include "ui/figure/layout.h"
#include "ui/figure/palette.h"
#include "ui/figure/ruler.h"
#include "ui/figure/strip.h"

/* In ems. */
#define CURVE_WIDTH 0.115
#define DASH 0.3
#define DOT_RADIUS 0.19
#define LEAST_DOT_SPACING 0.3

#define TINT_ALPHA 0.3
#define BAND_ALPHA 0.3
#define DENSE_ALPHA 0.92

/* Columns a unit. They are narrower than the curve's line, which therefore covers them. */
#define COARSEST 2.0
#define FINEST 8.0

/* A column whose enclosure is taller than the line is halved, to tell overestimation from slope.
 * A curve has so many halvings for each of its columns, and a column at most so many levels. */
#define HALVINGS_PER_COLUMN 6
#define MOST_LEVELS 5

typedef struct {
    const PvFigure *figure;
    PvPen *pen;
    PvCurves *curves;
    const PvVariable *variable;
    PvMapping x;
    PvMapping y;
    double em;

    guint curve;
    int halvings; /* left */
} Chart;

/* The enclosure on one column, in the figure's units. */
typedef struct {
    double x;
    double top;
    double bottom;
} Bar;

PvCurves *
pv_chart_dup_curves(const PvFigure *figure)
{
    if (!pv_figure_is_band(figure))
        return NULL;
    return pv_figure_find_step(figure) != NULL ? pv_curves_new_for_steps(figure->result->problem)
                                               : pv_curves_new(figure->result->problem);
}

PvStroke
pv_chart_get_curve_stroke(const PvFigure *figure, guint curve)
{
    static const PvColor hues[PV_MOST_CURVES - 1] = {
        {0.00, 0.55, 0.42, 1}, {0.76, 0.25, 0.55, 1}, {0.72, 0.55, 0.00, 1},
        {0.15, 0.42, 0.80, 1}, {0.52, 0.52, 0.52, 1},
    };
    const PvInks inks = pv_figure_get_inks(figure);
    PvColor color = inks.text;

    if (pv_figure_is_grey(figure))
        color = pv_color_mix(inks.text, inks.paper, 0.8 * curve / (curve + 0.7));
    else if (curve > 0)
        color = pv_color_mix(hues[curve - 1], inks.text, figure->theme == PV_THEME_DARK ? 0.3 : 0);
    return (PvStroke){color, CURVE_WIDTH * pv_figure_get_em(figure), true, 0};
}

static double
get_y(const Chart *chart, double value)
{
    return chart->figure->plot.height - pv_mapping_apply(&chart->y, value);
}

static double
measure_height(const Chart *chart, const PvUnion *values)
{
    double height = 0;

    for (guint i = 0; i < values->count; i++)
        height += get_y(chart, values->pieces[i].lo) - get_y(chart, values->pieces[i].hi);
    return height;
}

static void
enclose(Chart *chart, PvInterval x, int levels, PvUnion *out)
{
    const double line = CURVE_WIDTH * chart->em;
    PvUnion values = pv_curves_enclose(chart->curves, chart->curve, x);
    const PvPair halves = pv_side_bisect(x, chart->variable->is_integer);

    if (measure_height(chart, &values) > line)
        values = pv_curves_narrow(chart->curves, chart->curve, x, &values);
    if (levels > 0 && chart->halvings > 0 && x.lo < x.hi && measure_height(chart, &values) > line) {
        chart->halvings--;
        enclose(chart, halves.first, levels - 1, out);
        enclose(chart, halves.second, levels - 1, out);
        return;
    }
    for (guint i = 0; i < values.count; i++)
        pv_union_add(out, pv_interval_intersect(values.pieces[i], chart->figure->view.y));
}

/* The values in view that the curve takes on the part of `x` that is in the domain. */
static PvUnion
enclose_column(Chart *chart, PvInterval x)
{
    PvUnion values = {0};

    if (chart->variable->has_domain)
        x = pv_interval_intersect(x, pv_variable_get_hull(chart->variable));
    if (chart->variable->is_integer)
        x = (PvInterval){ceil(x.lo), floor(x.hi)};
    chart->halvings += HALVINGS_PER_COLUMN;
    if (!pv_interval_is_empty(x))
        enclose(chart, x, MOST_LEVELS, &values);
    return values;
}

/* Along the tops of the bars, and back along their bottoms. */
static void
trace_ribbon(PvPen *pen, const GArray *ribbon)
{
    const Bar *bars = &g_array_index(ribbon, Bar, 0);

    for (guint i = 0; i < ribbon->len; i++)
        pv_pen_line_to(pen, bars[i].x, bars[i].top);
    for (guint i = ribbon->len; i-- > 0;)
        pv_pen_line_to(pen, bars[i].x, bars[i].bottom);
    pv_pen_close(pen);
}

/* Of the ribbons from the last column, the one that reaches the bar; else a new one. Bars that
 * do not meet are never joined, so a pole or a jump gets no line. */
static GArray *
take_ribbon(GPtrArray *ribbons, Bar bar)
{
    for (guint i = 0; i < ribbons->len; i++) {
        const GArray *ribbon = g_ptr_array_index(ribbons, i);
        const Bar last = g_array_index(ribbon, Bar, ribbon->len - 1);
        if (last.x < bar.x && last.top <= bar.bottom && bar.top <= last.bottom)
            return g_ptr_array_steal_index(ribbons, i);
    }
    return g_array_new(false, false, sizeof(Bar));
}

static void
trace_curve(Chart *chart, const PvRuler *ruler, GCancellable *cancellable)
{
    g_autoptr(GPtrArray) ribbons = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);

    for (int i = 0; i < ruler->count && !g_cancellable_is_cancelled(cancellable); i++) {
        const double x = (i + 0.5) / ruler->count * chart->figure->plot.width;
        const PvUnion values = enclose_column(
            chart, (PvInterval){ruler->edges[i].value.lo, ruler->edges[i + 1].value.hi});

        for (guint j = 0; j < values.count; j++) {
            const Bar bar = {x, get_y(chart, values.pieces[j].hi),
                             get_y(chart, values.pieces[j].lo)};
            GArray *ribbon = take_ribbon(ribbons, bar);

            g_ptr_array_add(ribbons, g_array_append_val(ribbon, bar));
        }
        /* Those that did not go on come first. */
        while (ribbons->len > (i + 1 < ruler->count ? values.count : 0)) {
            trace_ribbon(chart->pen, g_ptr_array_index(ribbons, 0));
            g_ptr_array_remove_index(ribbons, 0);
        }
    }
}

static void
trace_dots(Chart *chart, guint count)
{
    for (guint i = 0; i < count; i++) {
        const double whole = ceil(chart->figure->view.x.lo) + i;
        const PvUnion values = enclose_column(chart, pv_point(whole));

        for (guint j = 0; j < values.count; j++) {
            const double x = pv_mapping_apply(&chart->x, whole);
            pv_pen_move_to(chart->pen, x, get_y(chart, values.pieces[j].lo));
            pv_pen_line_to(chart->pen, x, get_y(chart, values.pieces[j].hi));
        }
    }
}

/* A band that stands for a curve that swings too fast looks like its dense neighbourhood. One of
 * uncertain constants is wide everywhere, and like one under a step it would drown all else. */
static double
get_band_alpha(const Chart *chart)
{
    const PvFigure *figure = chart->figure;

    if (pv_figure_shows_pavings(figure))
        return 1;
    return figure->result->problem->uncertain->len > 0 || pv_figure_find_step(figure) != NULL
               ? BAND_ALPHA
               : DENSE_ALPHA;
}

static void
draw_curve(Chart *chart, const PvRuler *ruler, GCancellable *cancellable)
{
    const guint dots = pv_strip_count_wholes(chart->figure, LEAST_DOT_SPACING);
    g_autofree char *name = pv_curves_dup_text(chart->curves, chart->curve);
    PvStroke stroke = pv_chart_get_curve_stroke(chart->figure, chart->curve);

    pv_pen_begin_group(chart->pen, name);
    if (dots > 0) {
        stroke.width = fmin(2 * DOT_RADIUS * chart->em, chart->figure->plot.width / dots);
        trace_dots(chart, dots);
        pv_pen_stroke(chart->pen, stroke);
    } else {
        trace_curve(chart, ruler, cancellable);
        pv_pen_fill_and_stroke(chart->pen, pv_color_fade(stroke.color, get_band_alpha(chart)),
                               stroke);
    }
    pv_pen_end_group(chart->pen);
}

static void
draw_levels(const Chart *chart)
{
    const PvFigure *figure = chart->figure;
    const GArray *levels = pv_curves_get_levels(chart->curves);
    const double line = pv_figure_get_line_width(figure);
    /* In the search for a root, the level is the axis that every sentence speaks of. */
    const bool is_axis = pv_figure_find_step(figure) != NULL &&
                         pv_figure_count_layers(figure) == 0 && levels->len == 1;

    pv_pen_begin_group(chart->pen, "levels");
    for (guint i = 0; i < levels->len; i++) {
        const double level = g_array_index(levels, double, i);
        const double y = pv_figure_snap(figure, get_y(chart, level) - line / 2) + line / 2;

        if (pv_interval_contains(figure->view.y, level)) {
            pv_pen_move_to(chart->pen, 0, y);
            pv_pen_line_to(chart->pen, figure->plot.width, y);
        }
    }
    pv_pen_stroke(chart->pen, (PvStroke){pv_figure_get_inks(figure).axes, line, false,
                                         is_axis ? 0 : DASH * chart->em});
    pv_pen_end_group(chart->pen);
}

/* The intervals of the line below reach up through the graph, so that one sees why they end. */
static void
draw_tint(const Chart *chart, guint layer)
{
    const PvFigure *figure = chart->figure;
    const PvPalette palette = pv_figure_get_palette(figure, layer);
    g_autoptr(GArray) runs = pv_strip_collect_runs(figure, layer);

    for (PvShade shade = PV_SHADE_INSIDE; shade < PV_N_SHADES; shade++) {
        PvColor color = palette.fill[shade];

        color.alpha = shade == PV_SHADE_UNDECIDED ? 1.5 * TINT_ALPHA : TINT_ALPHA;
        pv_strip_trace_runs(figure, chart->pen, runs, shade,
                            (cairo_rectangle_t){0, 0, figure->plot.width, figure->plot.height});
        pv_pen_fill(chart->pen, color);
    }
}

void
pv_chart_draw(const PvFigure *part, PvPen *pen, double scale, GCancellable *cancellable)
{
    g_autoptr(PvCurves) curves = pv_chart_dup_curves(part);
    if (curves == NULL)
        return;

    g_auto(PvRuler) ruler = {0};
    Chart chart = {
        .figure = part,
        .pen = pen,
        .curves = curves,
        .variable = pv_problem_get_variable(part->result->problem, 0),
        .x = pv_mapping_make(part->view.x, part->plot.width),
        .y = pv_mapping_make(part->view.y, part->plot.height),
        .em = pv_figure_get_em(part),
    };

    pv_pen_begin_group(pen, "tint");
    for (guint layer = 0; pv_figure_shows_pavings(part) && layer < pv_figure_count_layers(part);
         layer++)
        draw_tint(&chart, layer);
    pv_pen_end_group(pen);
    draw_levels(&chart);

    pv_ruler_init(&ruler, part->view.x,
                  (int)ceil(part->plot.width * CLAMP(scale, COARSEST, FINEST)));
    for (; chart.curve < pv_curves_get_count(curves); chart.curve++)
        draw_curve(&chart, &ruler, cancellable);
}
