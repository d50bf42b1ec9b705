/* Painting the boxes of a scene into the cells of a raster, on several threads where that pays. */
#pragma once

#include "ui/figure/raster.h"

/* While it is painted, a cell holds a PvShade or one of these, and the greatest wins. */
enum {
    PV_COAT_CROSSED = PV_N_SHADES, /* over undecided, so that a proved curve is one unbroken line */
    PV_COAT_COVERED, /* in a projection: proved inside, whatever else lies over the cell */
};

static inline guint8
pv_shade_get_coat(PvShade shade)
{
    return (guint8)(shade == PV_SHADE_CROSSED ? PV_COAT_CROSSED : shade);
}

/* Raises each cell to the greatest coat of the boxes that touch it, and in a projection to
 * PV_COAT_COVERED where one inside box covers it. Once cancelled, it leaves cells unpainted. */
void pv_raster_paint(PvRaster *raster, const PvScene *scene);
