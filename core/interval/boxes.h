/* A list of boxes laid out for the lanes: all lower bounds of a side, then all its upper bounds. */
#pragma once

#include "core/interval/lanes.h"

typedef struct {
    guint dimension;
    guint count;
    gsize stride; /* the capacity, and padding */
    double *bounds;
} PvBoxes;

/* At most PV_LANES consecutive boxes; `first` is a multiple of PV_LANES. */
typedef struct {
    const PvBoxes *boxes;
    guint first;
    guint count;
} PvBatch;

/* Zeroed and aligned for the widest vector; freed with g_aligned_free(). */
double *pv_bounds_new(gsize count);

/* `capacity` is a multiple of PV_LANES. */
void pv_boxes_init(PvBoxes *boxes, guint dimension, guint capacity);
void pv_boxes_clear(PvBoxes *boxes);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvBoxes, pv_boxes_clear)

gsize pv_boxes_get_size(const PvBoxes *boxes);
void pv_boxes_append(PvBoxes *boxes, const PvInterval *box);

/* Makes `to` the boxes of the batch. */
void pv_boxes_copy_batch(PvBoxes *to, PvBatch batch);

static inline double *
pv_boxes_lo(const PvBoxes *boxes, gsize axis)
{
    return boxes->bounds + 2 * axis * boxes->stride;
}

static inline double *
pv_boxes_hi(const PvBoxes *boxes, gsize axis)
{
    return pv_boxes_lo(boxes, axis) + boxes->stride;
}

static inline PvInterval
pv_boxes_get_side(const PvBoxes *boxes, guint index, guint axis)
{
    return (PvInterval){pv_boxes_lo(boxes, axis)[index], pv_boxes_hi(boxes, axis)[index]};
}

static inline void
pv_boxes_set_side(PvBoxes *boxes, guint index, guint axis, PvInterval side)
{
    pv_boxes_lo(boxes, axis)[index] = side.lo;
    pv_boxes_hi(boxes, axis)[index] = side.hi;
}

static inline guint
pv_boxes_count_batches(const PvBoxes *boxes)
{
    return (boxes->count + PV_LANES - 1) / PV_LANES;
}

static inline PvBatch
pv_boxes_get_batch(const PvBoxes *boxes, guint number)
{
    const guint first = number * PV_LANES;
    return (PvBatch){boxes, first, MIN(boxes->count - first, PV_LANES)};
}

/* From here on, neighbouring boxes on an integer axis share an end, since adding 1 may round. */
#define PV_LAST_WHOLE 0x1p+52

/* The halves of a side, bit for bit as the paver's kernels make them. An unbounded side is cut at
 * 0, or at twice its finite end. */
static inline PvPair
pv_side_bisect(PvInterval side, bool is_integer)
{
    double cut = 0.5 * side.lo + 0.5 * side.hi;
    if (side.hi == INFINITY)
        cut = side.lo < 0 ? 0 : MAX(2 * side.lo, 1);
    else if (side.lo == -INFINITY)
        cut = side.hi > 0 ? 0 : MIN(2 * side.hi, -1);

    if (is_integer && fabs(cut) < PV_LAST_WHOLE)
        return (PvPair){{side.lo, floor(cut)}, {floor(cut) + 1, side.hi}};
    return (PvPair){{side.lo, cut}, {cut, side.hi}};
}
