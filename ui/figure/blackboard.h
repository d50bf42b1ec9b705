/* The picture of a calculation: a row for each operation, with its interval and a bar, and the
 * result beneath them. It has no axes and no view, and is as cheap as a frame. */
#pragma once

#include "ui/figure/pen.h"

bool pv_figure_shows_calculation(const PvFigure *figure);

/* Into the plot of `part`. Rows that do not fit are left out of the middle. */
void pv_blackboard_draw(const PvFigure *part, PvPen *pen);

/* That of a plot this wide that has room for all rows, or for a page of them. */
double pv_blackboard_get_natural_height(const PvFigure *figure, double width);
