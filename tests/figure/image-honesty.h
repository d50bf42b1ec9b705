/* Every pixel of a paving, held against its boxes in exact arithmetic. */
#pragma once

#include "tests/figure/fixture.h"

/* The shade whose plain colour a pixel has; PV_N_SHADES for a blend. */
PvShade read_shade(const PvPalette *palette, guint32 pixel);

void add_honesty_tests(void);
