#include "ui/figure/convergence.h"

#include "core/result/iterates.h"
#include "ui/figure/layout.h"
#include "ui/figure/palette.h"

/* In ems. */
#define TEXT_SIZE 0.85
#define LEFT_MARGIN 4.6
#define RIGHT_MARGIN 1.0
#define TOP_MARGIN 0.9
#define BOTTOM_MARGIN 2.8
#define INSET 0.7 /* from the plot's sides to the first and the last iterate */
#define LABEL_GAP 0.35
#define LEAST_ROW 1.7
#define LEAST_COLUMN 3.0
#define DOT_SIZE 0.45
#define RING_SIZE 1.15
#define CURVE_WIDTH 0.13

typedef struct {
    const PvFigure *figure;
    PvPen *pen;
    GPtrArray *iterates;
    cairo_rectangle_t plot;
    double em;
    int least; /* the exponents at the bottom and the top, and between two ticks */
    int most;
    int stride;
} Plot;

static const PvIterate *
get_iterate(const Plot *plot, guint index)
{
    return g_ptr_array_index(plot->iterates, index);
}

/* 1, 2 or 5 times a power of ten, that cuts `span` into no more than `count` parts. */
static int
choose_stride(double span, double count)
{
    int stride = 1;

    for (int i = 0; span > stride * fmax(count, 2); i++)
        stride = i % 3 == 1 ? stride / 2 * 5 : stride * 2;
    return stride;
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

    plot->most = (int)ceil(range.hi);
    plot->least = MIN((int)floor(range.lo), plot->most - 1);
    plot->stride =
        choose_stride(plot->most - plot->least, plot->plot.height / (LEAST_ROW * plot->em));
}

static double
get_x(const Plot *plot, guint index)
{
    const double inset = INSET * plot->em;
    return plot->plot.x + inset +
           (plot->plot.width - 2 * inset) * index / MAX(plot->iterates->len - 1, 1);
}

static double
get_y(const Plot *plot, double exponent)
{
    const double share = (plot->most - exponent) / (plot->most - plot->least);
    return plot->plot.y + plot->plot.height * CLAMP(share, 0, 1);
}

static void
write_label(const Plot *plot, const char *markup, PvPlacement placement)
{
    g_autoptr(PangoLayout) text = pv_text_new(plot->figure, TEXT_SIZE, "");

    pango_layout_set_markup(text, markup, -1);
    pv_pen_write(plot->pen, text, placement, pv_figure_get_inks(plot->figure).axes);
}

static void
draw_width_axis(const Plot *plot)
{
    const cairo_rectangle_t area = plot->plot;
    const double line = pv_figure_get_line_width(plot->figure);

    for (int power = (int)ceil((double)plot->least / plot->stride) * plot->stride;
         power <= plot->most; power += plot->stride) {
        const double y = pv_figure_snap(plot->figure, get_y(plot, power)) + line / 2;
        g_autofree char *label =
            power == 0 ? g_strdup("1")
                       : g_strdup_printf("10<sup>%s%d</sup>", power < 0 ? "−" : "", abs(power));

        pv_pen_move_to(plot->pen, area.x, y);
        pv_pen_line_to(plot->pen, area.x + area.width, y);
        pv_pen_stroke(plot->pen,
                      (PvStroke){.color = pv_figure_get_inks(plot->figure).grid, .width = line});
        write_label(plot, label, (PvPlacement){area.x - LABEL_GAP * plot->em, y, {1, 0.5}, 0});
    }
    write_label(plot, "width", (PvPlacement){0, area.y + area.height / 2, {0.5, 0}, 90});
}

/* The iterates are evenly spaced, and named by their steps. */
static void
draw_step_axis(const Plot *plot)
{
    const cairo_rectangle_t area = plot->plot;
    const guint stride =
        (guint)choose_stride(plot->iterates->len, area.width / (LEAST_COLUMN * plot->em));
    const double y = area.y + area.height + LABEL_GAP * plot->em;

    for (guint i = 0; i < plot->iterates->len; i += stride) {
        g_autofree char *label = g_strdup_printf("%u", get_iterate(plot, i)->step);
        write_label(plot, label, (PvPlacement){get_x(plot, i), y, {0.5, 0}, 0});
    }
    write_label(plot, "step",
                (PvPlacement){area.x + area.width / 2, plot->figure->height, {0.5, 1}, 0});
}

static void
draw_dot(const Plot *plot, guint index, double size, PvColor color)
{
    const double y = get_y(plot, get_iterate(plot, index)->log_width);

    pv_pen_move_to(plot->pen, get_x(plot, index), y);
    pv_pen_line_to(plot->pen, get_x(plot, index), y);
    pv_pen_stroke(plot->pen, (PvStroke){color, size * plot->em, true, 0});
}

static void
draw_iterates(const Plot *plot, guint step)
{
    const PvAccents accents = pv_figure_get_accents(plot->figure);
    const guint count = plot->iterates->len;
    guint present = 0;

    for (guint i = 0; i < count; i++) {
        pv_pen_line_to(plot->pen, get_x(plot, i), get_y(plot, get_iterate(plot, i)->log_width));
        present = get_iterate(plot, i)->step <= step ? i : present;
    }
    pv_pen_stroke(plot->pen, (PvStroke){accents.image, CURVE_WIDTH * plot->em, true, 0});

    if (step > 0)
        draw_dot(plot, present, RING_SIZE, pv_color_fade(accents.image, 0.35));
    for (guint i = 0; i < count; i++) {
        const PvFate fate = get_iterate(plot, i)->fate;

        if (count * DOT_SIZE * plot->em < plot->plot.width || (step > 0 && i == present))
            draw_dot(plot, i, DOT_SIZE,
                     fate == PV_FATE_UNIQUE   ? accents.roots[PV_ROOT_UNIQUE]
                     : fate == PV_FATE_EXISTS ? accents.roots[PV_ROOT_EXISTS]
                                              : accents.image);
    }
}

void
pv_convergence_draw(PvResult *result, guint step, PvTheme theme, double font_size, double width,
                    double height, cairo_t *cr)
{
    if (result == NULL || result->steps == NULL || pv_steps_get_count(result->steps) < MAX(step, 1))
        return;

    /* With an aspect, a low figure keeps its font. */
    const PvFigure figure = {.result = result, .width = width, .height = height,
                             .font_size = font_size, .theme = theme, .aspect = 1};
    const double em = pv_figure_get_em(&figure);
    g_autoptr(GPtrArray) iterates = pv_result_dup_iterates(result, step, false);
    g_autoptr(PvPen) pen = pv_pen_new_for_cairo(cr);
    Plot plot = {
        .figure = &figure,
        .pen = pen,
        .iterates = iterates,
        .plot = {LEFT_MARGIN * em, TOP_MARGIN * em, width - (LEFT_MARGIN + RIGHT_MARGIN) * em,
                 height - (TOP_MARGIN + BOTTOM_MARGIN) * em},
        .em = em,
    };

    if (iterates->len == 0)
        return;
    choose_exponents(&plot);
    draw_width_axis(&plot);
    draw_step_axis(&plot);
    draw_iterates(&plot, step);
}
