/* The pen that writes SVG: named groups, lines with their true widths, and text that is text. */
#pragma once

#include "ui/figure/pen.h"

/* For a figure in points with a Result. `record` is from pv_embedding_encode(). It borrows `file`,
 * which is complete once the pen is freed. */
PvPen *pv_pen_new_for_svg(const PvFigure *figure, const char *record, GString *file);
