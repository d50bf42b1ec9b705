/* The colour of a tube, for the picture and for the lists beside it. */
#pragma once

#include "ui/figure/figure.h"

/* By the state, or by the solution of a boundary value problem. */
PvColor pv_figure_get_tube_color(const PvFigure *figure, guint bundle, guint state);
