/* The set in three axes: its outer enclosure, lit, in front of the walls of its box.
 *
 * Both draw one panel, from pv_figure_get_part(), whose top left is at the origin.
 */
#pragma once

#include "ui/figure/pen.h"

/* As vector shapes, for a device with `scale` dots a unit. */
void pv_solid_draw(const PvFigure *part, PvPen *pen, double scale, GCancellable *cancellable);

/* As the pixels of `image`, an ARGB32 one with `scale` of them a unit, on which the pen draws. */
void pv_solid_render(const PvFigure *part, PvPen *pen, double scale, cairo_surface_t *image,
                     GCancellable *cancellable);
