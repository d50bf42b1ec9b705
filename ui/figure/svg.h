/* The pen that writes SVG: named groups, lines with their true widths, and text that is text. */
#pragma once

#include "ui/figure/pen.h"

/* For a figure in points with a Result. `record` is from pv_embedding_encode(). It borrows `file`,
 * which is complete once the pen is freed. */
PvPen *pv_pen_new_for_svg(const PvFigure *figure, const char *record, GString *file);

/* The bytes of such a file that its lines take, as against its fills and texts. */
gsize pv_svg_count_line_bytes(const GString *file);
