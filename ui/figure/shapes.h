/* The set as vector shapes: the boxes of each class, merged into one path. */
#pragma once

#include "ui/figure/figure.h"

/* Draws the set into the plot. Boxes larger than a cell, of which there are `resolution` to a unit,
 * keep their exact edges; smaller ones merge as they do in a pixel. The cells grow where the shapes
 * would otherwise make too large a file. Once cancelled, it leaves the drawing unfinished. */
void pv_figure_draw_shapes(const PvFigure *figure, cairo_t *cr, double resolution,
                           GCancellable *cancellable);
