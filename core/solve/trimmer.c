#include "core/solve/trimmer.h"

#include "core/interval/rounding.h"

/* A thinner slab is not worth a box of its own. */
#define THINNEST_SLAB 0x1p-10

void
pv_trimmer_init(PvTrimmer *trimmer, const PvRules *rules, const PvTree *tree)
{
    *trimmer = (PvTrimmer){rules, tree, .trims = g_array_new(false, false, sizeof(PvTrim))};
    pv_boxes_init(&trimmer->slab, tree->dimension, 0);
}

void
pv_trimmer_clear(PvTrimmer *trimmer)
{
    pv_boxes_clear(&trimmer->slab);
    g_array_unref(trimmer->trims);
}

GArray *
pv_trimmer_begin(PvTrimmer *trimmer, PvBoxes *nodes, PvTally *tally)
{
    trimmer->nodes = nodes;
    trimmer->tally = tally;
    return trimmer->trims->len > 0 ? g_array_set_size(trimmer->trims, 0) : trimmer->trims;
}

static void
add_trim(PvTrimmer *trimmer, PvTrim trim)
{
    const PvMask only = 1;
    for (guint axis = 0; axis < trimmer->nodes->dimension; axis++)
        pv_boxes_set_side(&trimmer->slab, 0, axis,
                          pv_boxes_get_side(trimmer->nodes, trim.node, axis));
    pv_boxes_set_side(&trimmer->slab, 0, trim.axis,
                      pv_tree_trim(trimmer->tree, trimmer->nodes, &trim));
    trimmer->slab.count = 1;
    pv_tally_add(trimmer->tally, trimmer->rules->grid, &trimmer->slab, &only, trim.class);
    g_array_append_val(trimmer->trims, trim);
}

/* Cuts off what a side has beyond `kept`, where that is more than `thinnest` wide. */
static void
trim_side(PvTrimmer *trimmer, guint node, guint axis, PvInterval kept, double thinnest,
          PvClass class)
{
    const PvInterval side = pv_boxes_get_side(trimmer->nodes, node, axis);
    if (kept.lo - side.lo > thinnest)
        add_trim(trimmer, (PvTrim){kept.lo, axis, (guint16)node, class, false});
    if (side.hi - kept.hi > thinnest)
        add_trim(trimmer, (PvTrim){kept.hi, axis, (guint16)node, class, true});
}

PvInterval
pv_trimmer_find_certain_part(const PvTrimmer *trimmer, guint axis, PvInterval side)
{
    const PvVariable *variable = pv_problem_get_variable(trimmer->rules->problem, axis);
    return pv_interval_intersect(side, pv_variable_find_piece(variable, side)->inner);
}

/* False where nothing else would remain. */
static bool
trim_slivers(PvTrimmer *trimmer, guint node)
{
    const GArray *rough_axes = trimmer->rules->rough_axes;
    for (guint i = 0; i < rough_axes->len; i++) {
        const guint axis = g_array_index(rough_axes, guint, i);
        const PvInterval certain = pv_trimmer_find_certain_part(
            trimmer, axis, pv_boxes_get_side(trimmer->nodes, node, axis));
        if (pv_interval_is_empty(certain))
            return false;
        trim_side(trimmer, node, axis, certain, 0, PV_CLASS_UNDECIDED);
    }
    return true;
}

PvMask
pv_trimmer_cut_slivers(PvTrimmer *trimmer, PvBatch batch, PvMask chosen)
{
    for (PvMask rest = trimmer->rules->rough_axes->len > 0 ? chosen : 0; rest != 0;) {
        const guint lane = pv_mask_take(&rest);
        if (!trim_slivers(trimmer, batch.first + lane))
            chosen &= ~pv_mask_of(lane);
    }
    return chosen;
}

/* Boxes are closed, and a slab must have no point of what the contractor kept. So it ends one
 * binary64 number, or one whole number, short of it. */
static PvInterval
add_margin(PvInterval kept, PvInterval side, bool is_integer)
{
    if (is_integer && pv_interval_abs(kept).hi < PV_LAST_WHOLE)
        return pv_interval_intersect(side, (PvInterval){ceil(kept.lo), floor(kept.hi)});
    const PvInterval wider = {isinf(kept.lo) ? kept.lo : pv_next_down(kept.lo),
                              isinf(kept.hi) ? kept.hi : pv_next_up(kept.hi)};
    return pv_interval_intersect(side, is_integer ? (PvInterval){floor(wider.lo), ceil(wider.hi)}
                                                  : wider);
}

/* Cuts off the slivers that the slabs beyond `kept` would reach, and no others: the rest of the
 * box may yet turn out to be outside. False where no certain point is kept. */
static bool
trim_slivers_of_slabs(PvTrimmer *trimmer, guint node, guint axis, PvInterval kept, double thinnest)
{
    const GArray *rough_axes = trimmer->rules->rough_axes;
    const PvInterval own = pv_boxes_get_side(trimmer->nodes, node, axis);
    const bool cuts_lo = kept.lo - own.lo > thinnest;
    const bool cuts_hi = own.hi - kept.hi > thinnest;

    for (guint i = 0; (cuts_lo || cuts_hi) && i < rough_axes->len; i++) {
        const guint rough = g_array_index(rough_axes, guint, i);
        const PvInterval side = pv_boxes_get_side(trimmer->nodes, node, rough);
        PvInterval certain = pv_trimmer_find_certain_part(trimmer, rough, side);
        if (pv_interval_is_empty(rough == axis ? pv_interval_intersect(certain, kept) : certain))
            return false;
        if (rough == axis)
            certain = (PvInterval){cuts_lo ? certain.lo : side.lo, cuts_hi ? certain.hi : side.hi};
        trim_side(trimmer, node, rough, certain, 0, PV_CLASS_UNDECIDED);
    }
    return true;
}

bool
pv_trimmer_cut_down(PvTrimmer *trimmer, guint node, const PvBoxes *contracted, guint lane,
                    PvClass class)
{
    for (guint axis = 0; axis < trimmer->nodes->dimension; axis++) {
        const PvInterval side = pv_boxes_get_side(trimmer->nodes, node, axis);
        const PvInterval kept = add_margin(pv_boxes_get_side(contracted, lane, axis), side,
                                           trimmer->tree->is_integer[axis]);
        const double thinnest =
            pv_interval_is_bounded(side) ? THINNEST_SLAB * side.hi - THINNEST_SLAB * side.lo : 0;
        if (pv_interval_is_empty(kept) ||
            (class == PV_CLASS_INSIDE &&
             !trim_slivers_of_slabs(trimmer, node, axis, kept, thinnest)))
            return false;
        trim_side(trimmer, node, axis, kept, thinnest, class);
    }
    return true;
}
