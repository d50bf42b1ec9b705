/* Where the parts of a figure go. From the top: the title, the legend, the captions of compared
 * panels, the plots, the strips of a problem in one variable, and the x axes.
 *
 * Nothing here depends on the view or on how far the solver has come.
 */
#pragma once

#include "ui/figure/legend.h"
#include "ui/figure/panel.h"

/* Lengths around the plot, in ems. */
#define PV_TICK_LENGTH 0.4
#define PV_TICK_LABEL_GAP 0.65 /* from the plot to the labels of the ticks */
#define PV_TICK_LABEL_WIDTH 3.4
#define PV_TICK_LABEL_HEIGHT 1.1
#define PV_AXIS_NAME_HEIGHT 1.5
#define PV_CAPTION_HEIGHT 2.7

typedef struct {
    cairo_rectangle_t plots[PV_MOST_PANELS];
    bool has_captions;
    PangoLayout *title; /* NULL without one, or without room for it */
    double title_x;     /* of its middle */
    double title_y;     /* of its top */
    PvLegend *legend;   /* NULL likewise */
    double legend_x;
    double legend_y;
} PvLayout;

PvLayout pv_layout_make(const PvFigure *figure);
void pv_layout_clear(PvLayout *layout);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvLayout, pv_layout_clear)

/* The height that suits the width and the aspect of a figure. Its own height is not read. */
double pv_figure_get_natural_height(const PvFigure *figure);

/* The font size, made smaller where the figure is too small for it. */
double pv_figure_get_em(const PvFigure *figure);

/* Whether it has one variable, and so a strip of intervals. */
bool pv_figure_is_band(const PvFigure *figure);

/* Of one panel: below the plot if that has a graph, and else the plot itself. */
cairo_rectangle_t pv_figure_get_strip(const PvFigure *part);

/* Of the figure's lattice. */
double pv_figure_get_step(const PvFigure *figure);

/* The nearest step of the figure's lattice. */
double pv_figure_snap(const PvFigure *figure, double length);

/* Of the axes and ticks: a whole number of steps. */
double pv_figure_get_line_width(const PvFigure *figure);
