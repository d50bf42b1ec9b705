/* The picture of `eigen`: a bar for each eigenvalue set, the largest at the top. It has the colours
 * of a paving: inside where the numbers are proved to be eigenvalues, and else undecided. */
#pragma once

#include "ui/figure/drawing.h"

extern const PvDrawing pv_spectrum_drawing;
