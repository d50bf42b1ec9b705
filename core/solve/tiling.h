/* A domain cut into equal pieces: every bounded interval of each variable's domain into equally
 * many. Neighbours share an end, but for a whole variable. Uncertain constants are not cut. */
#pragma once

#include "core/solve/range-setup.h"

typedef struct {
    guint dimension;
    guint per_side;
    guint count;    /* of boxes; the first axis runs fastest */
    GArray **sides; /* PvInterval, ascending, for each axis */
} PvTiling;

/* With fewer than `per_side` where that makes over `most` boxes. If even the domain's own parts are
 * more, the gaps of its last variables are filled. */
PvTiling *pv_tiling_new(const PvRangeSetup *setup, guint per_side, guint most);
void pv_tiling_free(PvTiling *tiling);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvTiling, pv_tiling_free)

/* Makes `boxes` those from `first` on, at most PV_LANES. */
PvBatch pv_tiling_load(const PvTiling *tiling, guint first, PvBoxes *boxes);
