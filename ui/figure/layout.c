#include "ui/figure/layout.h"

#include "ui/figure/blackboard.h"
#include "ui/figure/chart.h"
#include "ui/figure/drawing.h"

/* In ems. */
#define PADDING 0.6
#define RIGHT_MARGIN 1.8 /* half of the last label reaches into it */
#define LEFT_MARGIN (PV_TICK_LABEL_GAP + PV_TICK_LABEL_WIDTH + PV_AXIS_NAME_HEIGHT + 0.3)
#define BOTTOM_MARGIN (PV_TICK_LABEL_GAP + PV_TICK_LABEL_HEIGHT + PV_AXIS_NAME_HEIGHT + 0.3)
#define HEADING_GAP 0.5
#define PANEL_GAP 2.6
#define ROW_HEIGHT 1.6 /* in the strip */
#define LONE_ROW_HEIGHT 2.0
#define LOWEST_PLOT 2.5 /* title and legend give way to leave this much */
#define LEAST_WIDTH 16.0
#define LEAST_HEIGHT 14.0
#define LEAST_FLAT_HEIGHT 7.0

#define AMPLE_HEIGHT 16 /* in widths */

/* In pixels. Type this large on a screen is read from afar, and gets thicker lines. */
#define PROJECTED_EM 19.0

#define TITLE_SIZE 1.15
#define TITLE_LINES 3

/* Height over width, of a plot whose height is free. */
#define FREE_ASPECT 0.7
#define GRAPH_ASPECT 0.5
#define STEP_GRAPH_ASPECT 0.68 /* its labels need the room */
#define BAR_ASPECT 0.1
#define SOLID_ASPECT 0.92
#define TALLEST_ASPECT 1.3

/* Of the height of the figure. */
#define MOST_STRIP_SHARE 0.3

double
pv_figure_get_em(const PvFigure *figure)
{
    const bool may_be_flat =
        figure->aspect > 0 || pv_figure_shows_calculation(figure) || pv_figure_is_band(figure);
    const double least_height = may_be_flat ? LEAST_FLAT_HEIGHT : LEAST_HEIGHT;
    const double least_width = LEAST_WIDTH * (1 + pv_figure_count_panels(figure)) / 2;
    const double fitting = fmin(figure->width / least_width, figure->height / least_height);

    return fmax(fmin(figure->font_size, fitting), 0.1);
}

bool
pv_figure_is_band(const PvFigure *figure)
{
    return pv_figure_get_show(figure) == PV_SHOW_LINE;
}

static bool
has_graph(const PvFigure *figure)
{
    g_autoptr(PvCurves) curves = pv_chart_dup_curves(figure);
    return curves != NULL;
}

double
pv_figure_get_step(const PvFigure *figure)
{
    return figure->lattice > 0 ? 1 / figure->lattice : 1;
}

double
pv_figure_snap(const PvFigure *figure, double length)
{
    return round(length / pv_figure_get_step(figure)) * pv_figure_get_step(figure);
}

static double
snap_size(const PvFigure *figure, double size)
{
    return fmax(pv_figure_snap(figure, size), pv_figure_get_step(figure));
}

double
pv_figure_get_line_width(const PvFigure *figure)
{
    const double em = pv_figure_get_em(figure);
    const bool is_projected = figure->lattice == 0 && em >= PROJECTED_EM;

    return snap_size(figure, em / (is_projected ? 11 : 17));
}

static double
get_strip_height(const PvFigure *figure)
{
    if (!pv_figure_is_band(figure) || pv_figure_get_drawing(figure)->count_rows == NULL)
        return 0;

    const double rows =
        fmax(ROW_HEIGHT * pv_figure_get_drawing(figure)->count_rows(figure), LONE_ROW_HEIGHT);
    return snap_size(figure,
                     fmin(rows * pv_figure_get_em(figure), MOST_STRIP_SHARE * figure->height));
}

cairo_rectangle_t
pv_figure_get_strip(const PvFigure *part)
{
    const cairo_rectangle_t plot = part->plot;

    if (get_strip_height(part) == 0 || !has_graph(part))
        return plot;
    return (cairo_rectangle_t){plot.x, plot.y + plot.height + pv_figure_get_line_width(part),
                               plot.width, get_strip_height(part)};
}

static double
get_caption_height(const PvLayout *layout, double em)
{
    return layout->has_captions ? PV_CAPTION_HEIGHT * em : 0;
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
    return get_title_height(layout, em) + get_legend_height(layout, em) +
           get_caption_height(layout, em);
}

static void
add_heading(PvLayout *layout, const PvFigure *figure, double most_height)
{
    const double em = pv_figure_get_em(figure);
    const double width = figure->width - 2 * PADDING * em;

    if (figure->result == NULL)
        return;

    const PvProblem *problem = figure->result->problem;
    layout->has_captions = pv_figure_count_panels(figure) > 1;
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
    if (get_heading_height(layout, em) > most_height)
        layout->has_captions = false;
}

/* What the plots and the heading share. A solid has its axes within its plot, and a calculation
 * has none. */
static cairo_rectangle_t
get_room(const PvFigure *figure)
{
    const double em = pv_figure_get_em(figure);
    const bool is_frameless =
        pv_figure_get_show(figure) == PV_SHOW_SOLID || pv_figure_shows_calculation(figure);
    const bool is_bare_strip = pv_figure_is_band(figure) && !has_graph(figure);
    const PvDrawing *drawing = pv_figure_get_drawing(figure);
    const PvMargins more =
        drawing->get_margins != NULL ? drawing->get_margins(figure) : (PvMargins){0};
    /* A file has the page around it, but a canvas ends at its neighbours. */
    const double padding =
        pv_figure_shows_calculation(figure) && figure->lattice == 0 ? RIGHT_MARGIN : PADDING;
    const double right = (is_frameless ? padding : RIGHT_MARGIN) * em + more.right;
    const bool has_row_names = pv_figure_find_step(figure) != NULL;
    const double left =
        is_frameless || (is_bare_strip && !has_row_names) ? right : LEFT_MARGIN * em;
    const double bottom = (is_frameless ? PADDING : BOTTOM_MARGIN) * em +
                          (is_bare_strip ? 0 : get_strip_height(figure));

    return (cairo_rectangle_t){left, PADDING * em, figure->width - left - right,
                               figure->height - PADDING * em - bottom - more.bottom -
                                   figure->footer};
}

static double
get_panel_gap(const PvFigure *figure)
{
    const double gap = pv_figure_get_show(figure) == PV_SHOW_SOLID ? PADDING : PANEL_GAP;
    return pv_figure_count_panels(figure) > 1
               ? pv_figure_snap(figure, gap * pv_figure_get_em(figure))
               : 0;
}

static double
get_panel_width(const PvFigure *figure, cairo_rectangle_t room)
{
    return (room.width - get_panel_gap(figure)) / pv_figure_count_panels(figure);
}

static void
place_plots(PvLayout *layout, const PvFigure *figure, cairo_rectangle_t room)
{
    const guint panels = pv_figure_count_panels(figure);
    const double gap = get_panel_gap(figure);
    double width = get_panel_width(figure, room);
    double height = room.height;

    if (pv_figure_is_band(figure)) {
        height = has_graph(figure) ? height : fmin(height, get_strip_height(figure));
    } else if (figure->aspect > 0 && pv_figure_get_show(figure) != PV_SHOW_SOLID) {
        width = snap_size(figure, fmin(width, height / figure->aspect));
        height = width * figure->aspect;
    }

    const double left = pv_figure_snap(figure, room.x + (room.width - gap - panels * width) / 2);
    for (guint i = 0; i < panels; i++)
        layout->plots[i] = (cairo_rectangle_t){
            .x = left + i * (snap_size(figure, width) + gap),
            .y = pv_figure_snap(figure, room.y + (room.height - height) / 2),
            .width = snap_size(figure, width),
            .height = snap_size(figure, height),
        };
}

/* The middle of something that is centred on the plots as far as the figure's edge allows. */
static double
centre_on_plots(const PvFigure *figure, const PvLayout *layout, double width)
{
    const cairo_rectangle_t last = layout->plots[pv_figure_count_panels(figure) - 1];
    const double rightmost = figure->width - PADDING * pv_figure_get_em(figure) - width / 2;

    return fmin((layout->plots[0].x + last.x + last.width) / 2, rightmost);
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
    place_plots(&layout, figure, room);

    layout.title_y = layout.plots[0].y - get_heading_height(&layout, em);
    layout.legend_y = layout.title_y + get_title_height(&layout, em);
    if (layout.legend != NULL)
        layout.legend_x = centre_on_plots(figure, &layout, pv_legend_get_width(layout.legend));
    if (layout.title != NULL)
        layout.title_x = centre_on_plots(figure, &layout, pv_text_get_extents(layout.title).width);
    return layout;
}

void
pv_layout_clear(PvLayout *layout)
{
    g_clear_object(&layout->title);
    g_clear_pointer(&layout->legend, pv_legend_free);
}

/* Height over width. */
static double
get_natural_aspect(const PvFigure *figure)
{
    const PvDrawing *drawing = pv_figure_get_drawing(figure);

    if (drawing->count_bars != NULL)
        return BAR_ASPECT * (drawing->count_bars(figure) + 0.5);
    if (has_graph(figure))
        return pv_figure_find_step(figure) != NULL || drawing->count_rows == NULL
                   ? STEP_GRAPH_ASPECT
                   : GRAPH_ASPECT;
    if (pv_figure_is_band(figure))
        return 0;
    if (pv_figure_get_show(figure) == PV_SHOW_SOLID)
        return SOLID_ASPECT;
    return figure->aspect > 0 ? fmin(figure->aspect, TALLEST_ASPECT) : FREE_ASPECT;
}

double
pv_figure_get_natural_height(const PvFigure *figure)
{
    PvFigure tall = *figure;
    g_auto(PvLayout) layout = {0};

    tall.height = AMPLE_HEIGHT * figure->width;
    add_heading(&layout, &tall, INFINITY);

    const double em = pv_figure_get_em(&tall);
    const cairo_rectangle_t room = get_room(&tall);
    const double plot = pv_figure_shows_calculation(figure)
                            ? pv_blackboard_get_natural_height(&tall, room.width)
                            : get_panel_width(&tall, room) * get_natural_aspect(figure);

    return tall.height - room.height + get_heading_height(&layout, em) +
           fmax(plot, fmax(get_strip_height(&tall), (LOWEST_PLOT + HEADING_GAP) * em));
}
