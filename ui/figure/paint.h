/* Painting the boxes of a scene into the cells of a raster, on several threads where that pays. */
#pragma once

#include "ui/figure/raster.h"

/* In a projection: proved inside, which nothing else over the cell can change. */
#define PV_SHADE_COVERED PV_N_SHADES

/* Raises each cell to the latest shade of the boxes that touch it, and in a projection to
 * PV_SHADE_COVERED where one inside box covers it. Once cancelled, it leaves cells unpainted. */
void pv_raster_paint(PvRaster *raster, const PvScene *scene);
