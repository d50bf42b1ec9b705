/* The axes of the small plots that stand beside a picture, linear or logarithmic. */
#pragma once

#include "ui/figure/pen.h"
#include "ui/figure/ticks.h"

/* Of their labels, as a share of the figure's font. */
#define PV_GAUGE_TEXT_SIZE 0.85

typedef struct {
    PvInterval range; /* bounded and longer than 0; of the exponents, if it is logarithmic */
    PvTicks ticks;    /* their labels are Pango markup */
    bool has_decades; /* each tick is a power of ten and the next one, with minor ticks between */
} PvGauge;

/* 1, 2 or 5 times a power of ten, that cuts `span` into no more than `count` parts. */
int pv_gauge_choose_stride(double span, double count);

/* From the power of ten below `exponents` to that above, in no more than `count` parts. */
PvGauge pv_gauge_for_powers(PvInterval exponents, double count);

/* For counts of pieces or boxes: just `exponents`, with ticks at powers of 2 or of 10. */
PvGauge pv_gauge_for_counts(PvInterval exponents, double count);

/* `values` and a margin. With `is_whole` there is no tick between whole numbers. */
PvGauge pv_gauge_for_values(PvInterval values, double count, bool is_whole);

/* From 0 to 1 within the range. */
double pv_gauge_find_share(const PvGauge *gauge, double value);

/* Where a small plot is drawn. */
typedef struct {
    const PvFigure *figure;
    PvPen *pen;
    cairo_rectangle_t area; /* within its axes */
    double em;
} PvGaugePlot;

/* It fills the figure, but for `top` units above it. */
PvGaugePlot pv_gauge_plot_make(const PvFigure *figure, PvPen *pen, double top);

void pv_gauge_plot_write(const PvGaugePlot *plot, const char *markup, PvPlacement placement);

/* A grid line and a label for each tick, and the name, which is markup. */
void pv_gauge_plot_draw_y(const PvGaugePlot *plot, const PvGauge *gauge, const char *name);
void pv_gauge_plot_draw_x(const PvGaugePlot *plot, const PvGauge *gauge, const char *name);

/* `size` is in ems. */
void pv_gauge_plot_draw_dot(const PvGaugePlot *plot, double x, double y, double size,
                            PvColor color);
