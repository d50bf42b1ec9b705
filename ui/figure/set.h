/* The set of a figure of any kind, for a vector file. pv_figure_render_set() makes its pixels. */
#pragma once

#include "ui/figure/pen.h"

/* Draws the set into every panel of a figure in points, in the detail that `dpi` calls for. It goes
 * between the backdrop and the frame. Once cancelled, it leaves the drawing unfinished. */
void pv_set_draw(const PvFigure *figure, PvPen *pen, double dpi, GCancellable *cancellable);
