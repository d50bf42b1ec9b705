/* Refutes a box part by part, without the paving having to store the parts. */
#include "core/contract/test-private.h"

#define MOST_INPUTS 2
#define HALVINGS 6

G_STATIC_ASSERT(1U << HALVINGS == PV_LANES);

/* A box whose middle is not refuted, as all over the plane for x - x = 0, is not worth the look. */
static PvMask
refute_middles(PvTester *tester, PvBatch batch, PvMask wanted)
{
    PvBoxes *points = &tester->points;
    pv_boxes_copy_batch(points, batch);
    for (guint axis = 0; axis < points->dimension; axis++) {
        tester->kernels->middle(pv_boxes_lo(points, axis), pv_boxes_lo(points, axis),
                                pv_boxes_hi(points, axis), batch.count);
        memcpy(pv_boxes_hi(points, axis), pv_boxes_lo(points, axis), batch.count * sizeof(double));
    }
    return pv_tester_decide(tester, pv_boxes_get_batch(points, 0), PV_PROOF_NATURAL, wanted).fails;
}

/* False for an unbounded box. */
static bool
cut_into_parts(PvBoxes *parts, PvBatch batch, guint lane)
{
    parts->count = 1;
    for (guint axis = 0; axis < parts->dimension; axis++) {
        pv_boxes_set_side(parts, 0, axis, pv_boxes_get_side(batch.boxes, batch.first + lane, axis));
        if (!pv_interval_is_bounded(pv_boxes_get_side(parts, 0, axis)))
            return false;
    }

    for (guint halving = 0; halving < HALVINGS; halving++, parts->count *= 2) {
        for (guint axis = 0; axis < parts->dimension; axis++) {
            for (guint i = 0; i < parts->count; i++) {
                const PvInterval side = pv_boxes_get_side(parts, i, axis);
                const double cut = CLAMP(0.5 * side.lo + 0.5 * side.hi, side.lo, side.hi);
                const bool is_cut = axis == halving % parts->dimension;
                pv_boxes_set_side(parts, i, axis, (PvInterval){side.lo, is_cut ? cut : side.hi});
                pv_boxes_set_side(parts, parts->count + i, axis,
                                  (PvInterval){is_cut ? cut : side.lo, side.hi});
            }
        }
    }
    return true;
}

static bool
refute_parts(PvTester *tester)
{
    const PvBatch parts = pv_boxes_get_batch(&tester->points, 0);
    PvMask left =
        ~pv_tester_decide(tester, parts, PV_PROOF_NATURAL | PV_PROOF_MEAN_VALUE, G_MAXUINT64).fails;
    /* One at a time, since it is slow and the first that stays is the last. */
    while (left != 0)
        if (pv_tester_follow_branches(tester, parts, pv_mask_of(pv_mask_take(&left))).fails == 0)
            return false;
    return true;
}

PvMask
pv_tester_refute_closely(PvTester *tester, PvBatch batch, PvMask wanted)
{
    if (wanted == 0 || batch.boxes->dimension > MOST_INPUTS || tester->test->has_quantifier)
        return 0;

    PvMask refuted =
        pv_tester_decide(tester, batch, PV_PROOF_NATURAL | PV_PROOF_MEAN_VALUE, wanted).fails;
    for (PvMask rest = refute_middles(tester, batch, wanted & ~refuted); rest != 0;) {
        const guint lane = pv_mask_take(&rest);
        if (cut_into_parts(&tester->points, batch, lane) && refute_parts(tester))
            refuted |= pv_mask_of(lane);
    }
    return refuted;
}
