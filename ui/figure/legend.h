/* The legend: a swatch and a word for each colour, in as many centred rows as it takes. */
#pragma once

#include "ui/figure/pen.h"

typedef struct PvLegend PvLegend;

/* For a figure with a Result, at most `width` wide. It borrows the figure. With the option off, it
 * only says how the set is cut or projected, and is NULL if there is nothing to say. */
PvLegend *pv_legend_new(const PvFigure *figure, double width);
void pv_legend_free(PvLegend *legend);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvLegend, pv_legend_free)

double pv_legend_get_width(const PvLegend *legend);

/* With room for every class, listed or not, so that the plot holds still as boxes turn up. */
double pv_legend_get_height(const PvLegend *legend);

/* `x` is its middle and `y` its top. */
void pv_legend_draw(const PvLegend *legend, PvPen *pen, double x, double y);
