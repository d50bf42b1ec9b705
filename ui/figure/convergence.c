#include "ui/figure/convergence.h"

#include <glib/gi18n.h>

#include "core/result/iterates.h"
#include "ui/figure/gauge.h"
#include "ui/figure/palette.h"
#include "ui/figure/text.h"

/* In ems. */
#define INSET 0.7 /* from the plot's sides to the first and the last iterate */
#define LABEL_GAP 0.35
#define LEAST_ROW 1.7
#define LEAST_COLUMN 3.0
#define DOT_SIZE 0.45
#define RING_SIZE 1.15
#define CURVE_WIDTH 0.13

typedef struct {
    PvGaugePlot base;
    GPtrArray *iterates;
    PvGauge widths;
} Plot;

static const PvIterate *
get_iterate(const Plot *plot, guint index)
{
    return g_ptr_array_index(plot->iterates, index);
}

static void
choose_exponents(Plot *plot)
{
    PvInterval range = PV_EMPTY;

    for (guint i = 0; i < plot->iterates->len; i++)
        if (isfinite(get_iterate(plot, i)->log_width))
            range = pv_interval_hull(range, pv_point(get_iterate(plot, i)->log_width));
    if (pv_interval_is_empty(range))
        range = pv_point(0);
    /* A point has no logarithm, and goes to the bottom. It must not seem as wide as a box there. */
    if (get_iterate(plot, plot->iterates->len - 1)->log_width == -INFINITY)
        range.lo -= 1 + pv_interval_width(range) / 4;

    plot->widths = pv_gauge_for_powers(range, plot->base.area.height / (LEAST_ROW * plot->base.em));
}

static double
get_x(const Plot *plot, guint index)
{
    const double inset = INSET * plot->base.em;
    return plot->base.area.x + inset +
           (plot->base.area.width - 2 * inset) * index / MAX(plot->iterates->len - 1, 1);
}

static double
get_y(const Plot *plot, double exponent)
{
    const double share = 1 - pv_gauge_find_share(&plot->widths, exponent);
    return plot->base.area.y + plot->base.area.height * CLAMP(share, 0, 1);
}

/* The iterates are evenly spaced, and named by their steps. */
static void
draw_step_axis(const Plot *plot)
{
    const cairo_rectangle_t area = plot->base.area;
    const guint stride = (guint)pv_gauge_choose_stride(plot->iterates->len,
                                                       area.width / (LEAST_COLUMN * plot->base.em));
    const double y = area.y + area.height + LABEL_GAP * plot->base.em;

    for (guint i = 0; i < plot->iterates->len; i += stride) {
        g_autofree char *label = g_strdup_printf("%u", get_iterate(plot, i)->step);
        pv_gauge_plot_write(&plot->base, label, (PvPlacement){get_x(plot, i), y, {0.5, 0}, 0});
    }
    pv_gauge_plot_draw_x(&plot->base, &(PvGauge){0}, pv_text_to_markup(_("step")));
}

static void
draw_dot(const Plot *plot, guint index, double size, PvColor color)
{
    pv_gauge_plot_draw_dot(&plot->base, get_x(plot, index),
                           get_y(plot, get_iterate(plot, index)->log_width), size, color);
}

static void
draw_iterates(const Plot *plot, guint step)
{
    const PvAccents accents = pv_figure_get_accents(plot->base.figure);
    const guint count = plot->iterates->len;
    guint present = 0;

    for (guint i = 0; i < count; i++) {
        pv_pen_line_to(plot->base.pen, get_x(plot, i),
                       get_y(plot, get_iterate(plot, i)->log_width));
        present = get_iterate(plot, i)->step <= step ? i : present;
    }
    pv_pen_stroke(plot->base.pen, (PvStroke){accents.image, CURVE_WIDTH * plot->base.em, true, 0});

    if (step > 0)
        draw_dot(plot, present, RING_SIZE, pv_color_fade(accents.image, 0.35));
    for (guint i = 0; i < count; i++) {
        const PvFate fate = get_iterate(plot, i)->fate;

        if (count * DOT_SIZE * plot->base.em < plot->base.area.width || (step > 0 && i == present))
            draw_dot(plot, i, DOT_SIZE,
                     fate == PV_FATE_UNIQUE   ? accents.roots[PV_ROOT_UNIQUE]
                     : fate == PV_FATE_EXISTS ? accents.roots[PV_ROOT_EXISTS]
                                              : accents.image);
    }
}

void
pv_convergence_draw(const PvFigure *figure, PvPen *pen)
{
    const PvResult *result = figure->result;

    if (result == NULL || result->steps == NULL ||
        pv_steps_get_count(result->steps) < MAX(figure->step, 1))
        return;

    g_autoptr(GPtrArray) iterates = pv_result_dup_iterates(result, figure->step, false);
    Plot plot = {.base = pv_gauge_plot_make(figure, pen, 0), .iterates = iterates};

    if (iterates->len == 0)
        return;
    choose_exponents(&plot);
    pv_gauge_plot_draw_y(&plot.base, &plot.widths, pv_text_to_markup(_("width")));
    draw_step_axis(&plot);
    draw_iterates(&plot, figure->step);
}
