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
