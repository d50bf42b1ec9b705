/* The plot of convergence: the width of each iterate on a logarithmic axis. Halving is a straight
 * line in it, and quadratic convergence a fall that doubles with each step. */
#pragma once

#include "ui/figure/figure.h"

/* Draws the iterates around `step` (0 for the line to the first root) with that step marked, and no
 * paper behind them. For NULL or a Result without steps it draws nothing. */
void pv_convergence_draw(PvResult *result, guint step, PvTheme theme, double font_size,
                         double width, double height, cairo_t *cr);
