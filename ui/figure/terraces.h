/* A lit relief as vector shapes: a region for each step of brightness.
 *
 * Each region reaches under brighter ones, which are then painted over it, so there are no seams.
 */
#pragma once

#include "ui/figure/pen.h"
#include "ui/figure/relief.h"

/* Draws into a panel whose top left is at the origin. The relief has `scale` cells a unit. */
void pv_relief_draw_terraces(const PvRelief *relief, const guint8 *tones, const PvFigure *part,
                             double scale, PvPen *pen, GCancellable *cancellable);
