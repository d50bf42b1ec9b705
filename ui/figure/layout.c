#include "ui/figure/layout.h"

/* In ems. */
#define PADDING 0.6
#define RIGHT_MARGIN 1.8 /* half of the last label reaches into it */
#define LEFT_MARGIN (PV_TICK_LABEL_GAP + PV_TICK_LABEL_WIDTH + PV_AXIS_NAME_HEIGHT + 0.3)
#define BOTTOM_MARGIN (PV_TICK_LABEL_GAP + PV_TICK_LABEL_HEIGHT + PV_AXIS_NAME_HEIGHT + 0.3)
#define HEADING_GAP 0.5
#define BAND_HEIGHT 3.0
#define LOWEST_PLOT 2.5 /* title and legend give way to leave this much */
#define LEAST_WIDTH 16.0
#define LEAST_HEIGHT 14.0
#define LEAST_FLAT_HEIGHT 7.0

#define TITLE_SIZE 1.15
#define TITLE_LINES 3

/* Height over width, of a plot whose height is free. */
#define FREE_ASPECT 0.7
#define TALLEST_ASPECT 1.3

double
pv_figure_get_em(const PvFigure *figure)
{
    const bool may_be_flat = figure->aspect > 0 || pv_figure_is_band(figure);
    const double least_height = may_be_flat ? LEAST_FLAT_HEIGHT : LEAST_HEIGHT;
    const double fitting = fmin(figure->width / LEAST_WIDTH, figure->height / least_height);

    return fmax(fmin(figure->font_size, fitting), 0.1);
}

bool
pv_figure_is_band(const PvFigure *figure)
{
    return figure->result != NULL && figure->result->problem->variables->len == 1;
}

static double
get_step(const PvFigure *figure)
{
    return figure->lattice > 0 ? 1 / figure->lattice : 1;
}

double
pv_figure_snap(const PvFigure *figure, double length)
{
    return round(length / get_step(figure)) * get_step(figure);
}

static double
snap_size(const PvFigure *figure, double size)
{
    return fmax(pv_figure_snap(figure, size), get_step(figure));
}

double
pv_figure_get_line_width(const PvFigure *figure)
{
    return snap_size(figure, pv_figure_get_em(figure) / 17);
}

static double
get_title_height(const PvLayout *layout, double em)
{
    return layout->title ? pv_text_get_extents(layout->title).height + HEADING_GAP * em : 0;
}

static double
get_legend_height(const PvLayout *layout, double em)
{
    return layout->legend ? pv_legend_get_height(layout->legend) + HEADING_GAP * em : 0;
}

static double
get_heading_height(const PvLayout *layout, double em)
{
    return get_title_height(layout, em) + get_legend_height(layout, em);
}

static void
add_heading(PvLayout *layout, const PvFigure *figure, double most_height)
{
    const double em = pv_figure_get_em(figure);
    const double width = figure->width - 2 * PADDING * em;

    if (figure->result == NULL)
        return;

    const PvProblem *problem = figure->result->problem;
    if (problem->options.legend)
        layout->legend = pv_legend_new(figure, width);
    if (problem->title != NULL && *problem->title != '\0') {
        layout->title = pv_text_new(figure, TITLE_SIZE, problem->title);
        pango_layout_set_alignment(layout->title, PANGO_ALIGN_CENTER);
        pv_text_limit(layout->title, width, TITLE_LINES);
        if (get_heading_height(layout, em) > most_height)
            pv_text_limit(layout->title, width, 1);
    }

    if (get_heading_height(layout, em) > most_height)
        g_clear_pointer(&layout->legend, pv_legend_free);
    if (get_heading_height(layout, em) > most_height)
        g_clear_object(&layout->title);
}

/* What the plot and the heading share. */
static cairo_rectangle_t
get_room(const PvFigure *figure)
{
    const double em = pv_figure_get_em(figure);
    const double left = (pv_figure_is_band(figure) ? RIGHT_MARGIN : LEFT_MARGIN) * em;

    return (cairo_rectangle_t){
        .x = left,
        .y = PADDING * em,
        .width = figure->width - left - RIGHT_MARGIN * em,
        .height = figure->height - (PADDING + BOTTOM_MARGIN) * em,
    };
}

static cairo_rectangle_t
fit_plot(const PvFigure *figure, cairo_rectangle_t room)
{
    double width = room.width;
    double height = room.height;

    if (pv_figure_is_band(figure)) {
        height = fmin(height, BAND_HEIGHT * pv_figure_get_em(figure));
    } else if (figure->aspect > 0) {
        width = snap_size(figure, fmin(width, height / figure->aspect));
        height = width * figure->aspect;
    }
    return (cairo_rectangle_t){
        .x = pv_figure_snap(figure, room.x + (room.width - width) / 2),
        .y = pv_figure_snap(figure, room.y + (room.height - height) / 2),
        .width = snap_size(figure, width),
        .height = snap_size(figure, height),
    };
}

/* The middle of something that is centred on the plot as far as the figure's edge allows. */
static double
centre_on_plot(const PvFigure *figure, cairo_rectangle_t plot, double width)
{
    const double rightmost = figure->width - PADDING * pv_figure_get_em(figure) - width / 2;
    return fmin(plot.x + plot.width / 2, rightmost);
}

PvLayout
pv_layout_make(const PvFigure *figure)
{
    const double em = pv_figure_get_em(figure);
    cairo_rectangle_t room = get_room(figure);
    PvLayout layout = {0};

    add_heading(&layout, figure, room.height - LOWEST_PLOT * em);
    room.y += get_heading_height(&layout, em);
    room.height -= get_heading_height(&layout, em);
    layout.plot = fit_plot(figure, room);

    layout.legend_y = layout.plot.y - get_legend_height(&layout, em);
    layout.title_y = layout.legend_y - get_title_height(&layout, em);
    if (layout.legend != NULL)
        layout.legend_x = centre_on_plot(figure, layout.plot, pv_legend_get_width(layout.legend));
    if (layout.title != NULL)
        layout.title_x =
            centre_on_plot(figure, layout.plot, pv_text_get_extents(layout.title).width);
    return layout;
}

void
pv_layout_clear(PvLayout *layout)
{
    g_clear_object(&layout->title);
    g_clear_pointer(&layout->legend, pv_legend_free);
}

double
pv_figure_get_natural_height(const PvFigure *figure)
{
    PvFigure tall = *figure;
    g_auto(PvLayout) layout = {0};

    tall.height = INFINITY;
    add_heading(&layout, &tall, INFINITY);

    const double em = pv_figure_get_em(&tall);
    const double aspect = figure->aspect > 0 ? fmin(figure->aspect, TALLEST_ASPECT) : FREE_ASPECT;
    const double plot = pv_figure_is_band(figure) ? 0 : get_room(&tall).width * aspect;

    return (PADDING + BOTTOM_MARGIN) * em + get_heading_height(&layout, em) +
           fmax(plot, BAND_HEIGHT * em);
}

cairo_rectangle_t
pv_figure_get_plot(const PvFigure *figure)
{
    g_auto(PvLayout) layout = pv_layout_make(figure);
    return layout.plot;
}
