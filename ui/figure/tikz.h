/* The pen that writes TikZ: one file that a paper can \input and that also compiles by itself.
 *
 * TikZ takes milliseconds and hundreds of words of memory for each point of a path. So only short
 * paths are written in its language, and long ones as PDF operators within the picture.
 */
#pragma once

#include "ui/figure/pen.h"

/* For a figure in points. It borrows `file`, which is complete once the pen is freed. */
PvPen *pv_pen_new_for_tikz(const PvFigure *figure, GString *file);

/* The share of TeX's memory to spare that the heaviest path of such a file takes. */
double pv_tikz_get_load(const GString *file);
