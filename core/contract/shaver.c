#include "core/contract/shaver.h"

#define SLICES 4U
#define TOLERANCE 0.1

void
pv_shaver_init(PvShaver *shaver, PvContractor *contractor, guint dimension)
{
    shaver->contractor = contractor;
    pv_boxes_init(&shaver->slices, dimension, PV_LANES);
}

void
pv_shaver_clear(PvShaver *shaver)
{
    pv_boxes_clear(&shaver->slices);
}

/* The slices cover a bounded side whatever the rounding, since neighbours share their end. */
static void
add_slices(PvBoxes *slices, const PvBoxes *boxes, guint lane, guint sliced)
{
    const guint first = slices->count;
    slices->count += SLICES;
    for (guint axis = 0; axis < boxes->dimension; axis++)
        for (guint place = first; place < slices->count; place++)
            pv_boxes_set_side(slices, place, axis, pv_boxes_get_side(boxes, lane, axis));

    const PvInterval side = pv_boxes_get_side(boxes, lane, sliced);
    double cut = side.lo;
    for (guint i = 1; i < SLICES; i++) {
        const double share = (double)i / SLICES;
        cut = CLAMP((1 - share) * side.lo + share * side.hi, cut, side.hi);
        pv_boxes_hi(slices, sliced)[first + i - 1] = pv_boxes_lo(slices, sliced)[first + i] = cut;
    }
}

static void
take_hull(PvBoxes *boxes, guint lane, const PvBoxes *slices, PvMask chosen)
{
    for (guint axis = 0; axis < boxes->dimension; axis++) {
        PvInterval hull = PV_EMPTY;
        for (PvMask rest = chosen; rest != 0;)
            hull = pv_interval_hull(hull, pv_boxes_get_side(slices, pv_mask_take(&rest), axis));
        pv_boxes_set_side(boxes, lane, axis, hull);
    }
}

PvMask
pv_shaver_narrow(PvShaver *shaver, PvBoxes *boxes, guint axis, PvMask alive)
{
    PvBoxes *slices = &shaver->slices;
    for (PvMask waiting = alive; waiting != 0;) {
        PvMask loaded = 0;
        for (slices->count = 0; waiting != 0 && slices->count < PV_LANES;) {
            const guint lane = pv_mask_take(&waiting);
            if (!pv_interval_is_bounded(pv_boxes_get_side(boxes, lane, axis)))
                continue;
            add_slices(slices, boxes, lane, axis);
            loaded |= pv_mask_of(lane);
        }

        const PvMask left =
            pv_contractor_narrow(shaver->contractor, (PvContractorGoal){true, false, TOLERANCE},
                                 slices, pv_mask_first(slices->count));
        for (guint first = 0; loaded != 0; first += SLICES) {
            const guint lane = pv_mask_take(&loaded);
            const PvMask own = left & pv_mask_first(SLICES) << first;
            if (own != 0)
                take_hull(boxes, lane, slices, own);
            else
                alive &= ~pv_mask_of(lane);
        }
    }
    return alive;
}
