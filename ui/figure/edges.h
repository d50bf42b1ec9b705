/* The edges of a solid's boxes, as far as they can be seen: what `outlines` draws. */
#pragma once

#include "ui/figure/pen.h"
#include "ui/figure/relief.h"

/* Draws into a panel whose top left is at the origin. The relief has `scale` cells a unit. */
void pv_relief_draw_edges(const PvRelief *relief, const PvFigure *part, double scale, PvPen *pen,
                          GCancellable *cancellable);
