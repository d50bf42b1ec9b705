/* The picture of an integral, or of one of its steps: over each piece, the area from the axis and
 * the band between its lower and upper bounds, in the colour of its rule. The strip shows the
 * pieces. These are the members of its PvDrawing. */
#pragma once

#include "core/result/integral.h"
#include "ui/figure/keys.h"

void pv_integral_draw_set(const PvFigure *part, PvPen *pen, double scale,
                          GCancellable *cancellable);
void pv_integral_draw_marks(const PvFigure *part, PvPen *pen);
void pv_keys_add_integral(GArray *keys, const PvFigure *figure);
guint pv_integral_count_rows(const PvFigure *figure);

PvColor pv_figure_get_quadrature_color(const PvFigure *figure, PvQuadrature rule);
