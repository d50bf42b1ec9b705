/* The graph of a problem in one variable: its curves and levels, over a tint where the set is. */
#pragma once

#include "core/result/curves.h"
#include "ui/figure/pen.h"

/* Those that the figure graphs, or NULL. */
PvCurves *pv_chart_dup_curves(const PvFigure *figure);

/* Draws a panel whose top left is at the origin, for a device with `scale` dots a unit. A curve
 * covers the enclosure of its term on every column of dots. Without a graph it draws nothing. */
void pv_chart_draw(const PvFigure *part, PvPen *pen, double scale, GCancellable *cancellable);

PvStroke pv_chart_get_curve_stroke(const PvFigure *figure, guint curve);
