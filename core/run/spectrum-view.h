/* The values that the picture of `eigen` shows. */
#pragma once

#include "core/result/spectrum.h"

/* By a quick look at the matrix. */
PvView pv_matrix_guess_spectrum_view(const PvMatrix *matrix);

PvView pv_spectrum_get_view(const PvSpectrum *spectrum);
