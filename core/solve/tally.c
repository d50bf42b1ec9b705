#include "core/solve/tally.h"

static void
make_empty(PvInterval *box, guint dimension)
{
    for (guint i = 0; i < dimension; i++)
        box[i] = PV_EMPTY;
}

static void
reset(PvTally *tally)
{
    *tally = (PvTally){
        .hull = tally->hull, .waiting_hull = tally->waiting_hull, .dimension = tally->dimension};
    make_empty(tally->hull, tally->dimension);
    make_empty(tally->waiting_hull, tally->dimension);
}

void
pv_tally_init(PvTally *tally, guint dimension)
{
    tally->dimension = dimension;
    tally->hull = g_new(PvInterval, dimension);
    tally->waiting_hull = g_new(PvInterval, dimension);
    reset(tally);
}

void
pv_tally_clear(PvTally *tally)
{
    g_clear_pointer(&tally->hull, g_free);
    g_clear_pointer(&tally->waiting_hull, g_free);
}

void
pv_tally_add(PvTally *tally, const PvGrid *grid, const PvBoxes *boxes, const PvMask *chosen,
             PvClass class)
{
    guint count = 0;
    for (guint i = 0; i < pv_boxes_count_batches(boxes); i++)
        count += pv_mask_count(chosen[i]);
    tally->counts[class] += count;
    if (count == 0 || class == PV_CLASS_OUTSIDE)
        return;

    const PvInterval volume = grid->kernels->measure(grid, boxes, chosen, tally->hull);
    pv_sum_add(&tally->upper, volume.hi);
    if (class == PV_CLASS_INSIDE)
        pv_sum_add(&tally->lower, volume.lo);
}

static double
measure_waiting(const PvGrid *grid, const PvBoxes *boxes, PvInterval *hull)
{
    PvMask all[PV_MAX_WORDS] = {0};
    for (guint i = 0; i < pv_boxes_count_batches(boxes); i++)
        all[i] = pv_mask_first(pv_boxes_get_batch(boxes, i).count);
    return grid->kernels->measure(grid, boxes, all, hull).hi;
}

void
pv_tally_postpone(PvTally *tally, const PvGrid *grid, const PvBoxes *boxes)
{
    tally->counts[PV_CLASS_UNDECIDED] += boxes->count;
    pv_sum_add(&tally->upper, measure_waiting(grid, boxes, tally->waiting_hull));
}

void
pv_tally_resume(PvTally *tally, const PvGrid *grid, const PvBoxes *boxes)
{
    tally->counts[PV_CLASS_UNDECIDED] -= boxes->count;
    pv_sum_remove(&tally->upper, measure_waiting(grid, boxes, NULL));
}

void
pv_tally_forget_waiting(PvTally *tally)
{
    make_empty(tally->waiting_hull, tally->dimension);
}

void
pv_tally_take(PvTally *tally, PvTally *other)
{
    for (PvClass class = 0; class < PV_N_CLASSES; ++class)
        tally->counts[class] += other->counts[class];
    pv_sum_merge(&tally->lower, &other->lower);
    pv_sum_merge(&tally->upper, &other->upper);
    for (guint i = 0; i < tally->dimension; i++) {
        tally->hull[i] = pv_interval_hull(tally->hull[i], other->hull[i]);
        tally->waiting_hull[i] = pv_interval_hull(tally->waiting_hull[i], other->waiting_hull[i]);
    }
    reset(other);
}

PvPaving *
pv_tally_dup_paving(const PvTally *tally, PvTree *tree, guint layer, guint depth)
{
    PvPaving *paving = g_new0(PvPaving, 1);
    paving->tree = pv_tree_ref(tree);
    paving->layer = layer;
    paving->depth = depth;
    for (PvClass class = 0; class < PV_N_CLASSES; ++class)
        paving->counts[class] = (guint64)tally->counts[class];
    paving->volume =
        (PvInterval){pv_sum_enclose(&tally->lower).lo, pv_sum_enclose(&tally->upper).hi};

    if (paving->counts[PV_CLASS_OUTSIDE] < pv_paving_get_total(paving)) {
        paving->hull = g_new(PvInterval, tally->dimension);
        for (guint i = 0; i < tally->dimension; i++)
            paving->hull[i] = pv_interval_hull(tally->hull[i], tally->waiting_hull[i]);
    }
    return paving;
}
