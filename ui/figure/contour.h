/* The borders of the regions of a raster, as closed paths along the lines of its grid. */
#pragma once

#include "ui/figure/raster.h"

typedef struct {
    int x; /* edges of the raster's rulers */
    int y;
    bool is_last; /* the path closes after it */
} PvCorner;

/* The PvCorners around the cells that have `shade` or a later one. Holes wind the other way. */
GArray *pv_contour_trace(const PvRaster *raster, PvShade shade);

/* For a plot of this size, whose top left is at the origin. */
void pv_contour_add_to_path(const PvRaster *raster, const GArray *corners, PvPen *pen, double width,
                            double height);
