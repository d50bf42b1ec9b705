/* An axis of the plot: its ticks, their labels, its name and its lines of the grid. */
#pragma once

#include "ui/figure/pen.h"
#include "ui/figure/ticks.h"

/* Also the index of the variable along it. */
typedef enum {
    PV_AXIS_X,
    PV_AXIS_Y,
} PvAxisKind;

typedef struct {
    const PvFigure *figure;
    PvAxisKind kind;
    cairo_rectangle_t plot;
    PvTicks ticks;
    double label_width; /* of the widest label */
} PvPlotAxis;

/* Chooses ticks whose labels keep clear of one another. It borrows the figure. */
PvPlotAxis pv_plot_axis_make(const PvFigure *figure, PvAxisKind kind, cairo_rectangle_t plot);

void pv_plot_axis_draw(const PvPlotAxis *axis, PvPen *pen);

/* Adds its lines of the grid to the path. */
void pv_plot_axis_trace_grid(const PvPlotAxis *axis, PvPen *pen);
