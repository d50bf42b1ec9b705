/* Enclosing sets in the phase plane, and the region that they sweep. Lengths are in units. */
#pragma once

#include "ui/figure/tube-parts.h"

#define PV_SMALLEST_SET 0.3 /* in ems: a smaller one has no shape */

static inline double
pv_patch_get_size(PvPatch patch)
{
    return fmax(patch.x.hi - patch.x.lo, patch.y.hi - patch.y.lo);
}

static inline PvPhasePoint
pv_patch_get_middle(PvPatch patch)
{
    return (PvPhasePoint){(patch.x.lo + patch.x.hi) / 2, (patch.y.lo + patch.y.hi) / 2};
}

static inline bool
pv_sheet_sees(const PvSheet *sheet, PvPatch patch)
{
    return patch.x.hi >= -sheet->em && patch.x.lo <= sheet->width + sheet->em &&
           patch.y.hi >= -sheet->em && patch.y.lo <= sheet->height + sheet->em;
}

/* Appends the PvPhasePoints around a piece's set at one time. A set that reaches too far to be
 * clipped truly gives way to its box. */
void pv_corners_add_set(GArray *corners, const PvSheet *sheet, const PvTubePiece *piece,
                        double time);

/* Draws the region, and a line where the sets are too small for a shape. */
void pv_sheet_sweep_bundle(const PvSheet *sheet, const PvBundle *bundle, PvStroke stroke,
                           double scale, GCancellable *cancellable);
