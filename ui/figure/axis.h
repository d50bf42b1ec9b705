/* An axis of the plot: its ticks, their labels, its name and its lines of the grid. */
#pragma once

#include "ui/figure/pen.h"
#include "ui/figure/ticks.h"

typedef enum {
    PV_AXIS_X,
    PV_AXIS_Y,
    PV_AXIS_Z, /* of a solid */
} PvAxisKind;

typedef struct {
    const PvFigure *figure;
    PvAxisKind kind;
    cairo_rectangle_t plot;
    PvTicks ticks;
    double label_width; /* of the widest label */
    bool is_shared;     /* the panel beside it has the labels and the name */
} PvPlotAxis;

/* Chooses ticks whose labels keep clear of one another. It borrows the figure. */
PvPlotAxis pv_plot_axis_make(const PvFigure *figure, PvAxisKind kind, cairo_rectangle_t plot);

void pv_plot_axis_draw(const PvPlotAxis *axis, PvPen *pen);

/* Adds its lines of the grid to the path. */
void pv_plot_axis_trace_grid(const PvPlotAxis *axis, PvPen *pen);

/* As Pango markup: the option's label or the variable's name, and what the ticks leave out. */
char *pv_figure_dup_axis_name(const PvFigure *figure, PvAxisKind kind, const PvTicks *ticks);

/* `steps`, or fewer if that would put ticks between the values of a whole variable. */
double pv_figure_limit_steps(const PvFigure *figure, PvAxisKind kind, PvInterval range,
                             double steps);
