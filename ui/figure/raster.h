/* A raster: what a paving shows in each cell of a grid over the view. Images and vector shapes are
 * both made from it, so this is where a picture is kept honest.
 *
 * A cell has the first of crossed, undecided, inside and outside among the boxes that touch it. In
 * a projection the boxes lie over one another, and a cell that inside boxes cover is inside,
 * whatever else lies over it.
 */
#pragma once

#include "ui/figure/palette.h"
#include "ui/figure/ruler.h"
#include "ui/figure/walk.h"

typedef enum {
    PV_SPACING_EVEN,   /* equal cells, as for pixels */
    PV_SPACING_FITTED, /* the lines move onto the edges of the boxes that are larger than a cell */
} PvSpacing;

typedef struct {
    PvRuler x;
    PvRuler y;      /* a single cell where there is one variable */
    guint8 *shades; /* PvShade, row by row from the bottom */
} PvRaster;

/* NULL once cancelled. */
PvRaster *pv_raster_new(const PvScene *scene, int columns, int rows, PvSpacing spacing);
void pv_raster_free(PvRaster *raster);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvRaster, pv_raster_free)

static inline guint8 *
pv_raster_get_row(const PvRaster *raster, int row)
{
    return raster->shades + (gsize)row * raster->x.count;
}
