/* The coats of a figure below and above the set, for any pen. */
#pragma once

#include "ui/figure/pen.h"

void pv_backdrop_draw(const PvFigure *figure, PvPen *pen);

/* Grid, axes, legend and title. */
void pv_frame_draw(const PvFigure *figure, PvPen *pen);
