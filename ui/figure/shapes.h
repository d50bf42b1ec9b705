/* The set as vector shapes: the boxes of each class, merged into one path. */
#pragma once

#include "ui/figure/pen.h"

#define PV_POINTS_PER_INCH 72.0

/* Draws the set into the plot of a figure in points. Boxes larger than a dot at `dpi` keep their
 * exact edges; smaller ones merge as they do in a pixel. Once cancelled, it leaves the drawing
 * unfinished. */
void pv_figure_draw_shapes(const PvFigure *figure, PvPen *pen, double dpi,
                           GCancellable *cancellable);
