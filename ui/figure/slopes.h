/* The slopes of a relief, averaged over several boxes so that their steps do not show. They light a
 * fine solid wherever its formula cannot. */
#pragma once

#include "ui/figure/relief.h"

typedef struct PvSlopes PvSlopes;

/* For a rectangle of cells, among boxes of about `grain` cells. It borrows the relief. */
PvSlopes *pv_slopes_new(const PvRelief *relief, PvCells columns, PvCells rows, double grain);
void pv_slopes_free(PvSlopes *slopes);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvSlopes, pv_slopes_free)

/* At a cell of that rectangle; of length 1, and facing the eye. */
PvVector pv_slopes_get_normal(const PvSlopes *slopes, int x, int y);
