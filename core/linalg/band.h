/* Gaussian elimination on a sparse interval matrix, with mignitude pivoting, in memory that follows
 * the entries that are not 0. If it goes through, every member of the matrix is regular. */
#pragma once

#include <glib.h>

#include "core/interval/interval.h"

/* How far from the diagonal the entries that are not 0 may lie. */
typedef struct {
    guint below;
    guint above;
} PvBand;

/* The columns of a row that lie in the band: from the first to before the end. */
static inline guint
pv_band_get_first(PvBand band, guint row)
{
    return row - MIN(row, band.below);
}

static inline guint
pv_band_get_end(PvBand band, guint row, guint columns)
{
    return MIN(row + band.above + 1, columns);
}

/* `matrix` is square and stored in full, row after row; only its band is read. `vector` is the
 * right side, and becomes an enclosure of all solutions. False where a pivot holds 0, or the rows
 * fill up. */
bool pv_band_solve(PvBand band, guint order, const PvInterval *matrix, PvInterval *vector);
