/* The image of the domain under two terms, on a raster of their values.
 *
 * The domain is cut into a fine grid, whose boxes' enclosures cover the image. A point is inner
 * where the image of a loop of those boxes winds about it, the terms being continuous and the
 * relations true within the loop: by the Brouwer degree, it is then a value.
 */
#pragma once

#include "core/solve/range-setup.h"

typedef struct PvImager PvImager;

/* The raster is fine within `frame`, whose sides are bounded. It borrows the setup. */
PvImager *pv_imager_new(PvRangeSetup *setup, PvView frame);
void pv_imager_free(PvImager *imager);

/* Works for a short turn, and returns whether there is another. */
bool pv_imager_advance(PvImager *imager);

/* Once there is no other. `hull` holds the image. The caller owns the patches. */
PvRangeImage pv_imager_dup_image(const PvImager *imager, PvView hull);
