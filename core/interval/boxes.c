#include "core/interval/boxes.h"

#include <sys/mman.h>

#define HUGE_PAGE ((gsize)2 << 20)

/* With thousands of variables, a fault for every small page would be most of a solver's time. */
double *
pv_bounds_new(gsize count)
{
    const gsize bytes = count * sizeof(double);
    if (bytes < HUGE_PAGE)
        return g_aligned_alloc0(count, sizeof(double), PV_LANES_PADDING * sizeof(double));
    double *bounds = g_aligned_alloc(count, sizeof(double), HUGE_PAGE);
    madvise(bounds, bytes, MADV_HUGEPAGE);
    return memset(bounds, 0, bytes);
}

void
pv_boxes_init(PvBoxes *boxes, guint dimension, guint capacity)
{
    const gsize stride = capacity + PV_LANES_PADDING;
    *boxes = (PvBoxes){dimension, 0, stride, pv_bounds_new(2 * stride * dimension)};
}

void
pv_boxes_clear(PvBoxes *boxes)
{
    g_clear_pointer(&boxes->bounds, g_aligned_free);
}

gsize
pv_boxes_get_size(const PvBoxes *boxes)
{
    return 2 * boxes->stride * boxes->dimension * sizeof(double);
}

void
pv_boxes_append(PvBoxes *boxes, const PvInterval *box)
{
    g_assert(boxes->count + PV_LANES_PADDING < boxes->stride);
    for (guint axis = 0; axis < boxes->dimension; axis++)
        pv_boxes_set_side(boxes, boxes->count, axis, box[axis]);
    boxes->count++;
}

void
pv_boxes_copy_batch(PvBoxes *to, PvBatch batch)
{
    for (guint axis = 0; axis < to->dimension; axis++) {
        memcpy(pv_boxes_lo(to, axis), pv_boxes_lo(batch.boxes, axis) + batch.first,
               batch.count * sizeof(double));
        memcpy(pv_boxes_hi(to, axis), pv_boxes_hi(batch.boxes, axis) + batch.first,
               batch.count * sizeof(double));
    }
    to->count = batch.count;
}
