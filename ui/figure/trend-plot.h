/* The plot of a PvTrend: its lines with their legend, and guides to the order of convergence. */
#pragma once

#include "core/result/trend.h"
#include "ui/figure/pen.h"

/* Whether it has a point that its axes can show. */
bool pv_trend_can_be_drawn(const PvTrend *trend);

/* Fills the figure, with no paper behind it. */
void pv_trend_draw(const PvTrend *trend, const PvFigure *figure, PvPen *pen);
