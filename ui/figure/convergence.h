/* The plot of convergence: the width of each iterate on a logarithmic axis. Halving is a straight
 * line in it, and quadratic convergence a fall that doubles with each step. */
#pragma once

#include "ui/figure/pen.h"

/* Fills the figure with the iterates around its step (0 for the line to the first root), with that
 * step marked, and no paper behind them. Without a Result that has steps it draws nothing. */
void pv_convergence_draw(const PvFigure *figure, PvPen *pen);
