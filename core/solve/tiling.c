#include "core/solve/tiling.h"

static guint
count_cuts(const PvVariable *variable, PvInterval side, guint per_side)
{
    if (!pv_interval_is_bounded(side) || nextafter(side.lo, INFINITY) >= side.hi)
        return 1;
    return variable->is_integer ? (guint)fmin(per_side, side.hi - side.lo + 1) : per_side;
}

static guint
get_per_side(const PvRangeSetup *setup, guint axis, guint per_side)
{
    return axis < setup->problem->variables->len ? per_side : 1;
}

static double
count_boxes(const PvRangeSetup *setup, guint per_side)
{
    double boxes = 1;
    for (guint axis = 0; axis < setup->variables->len; axis++) {
        const PvVariable *variable = pv_range_setup_get_variable(setup, axis);
        double sides = 0;
        for (guint i = 0; i < variable->pieces->len; i++)
            sides += count_cuts(variable, g_array_index(variable->pieces, PvPiece, i).outer,
                                get_per_side(setup, axis, per_side));
        boxes *= sides;
    }
    return boxes;
}

static guint
find_affordable(const PvRangeSetup *setup, guint per_side, guint most)
{
    guint good = 1;
    for (guint bad = per_side + 1; bad - good > 1;) {
        const guint middle = (good + bad) / 2;
        *(count_boxes(setup, middle) <= most ? &good : &bad) = middle;
    }
    return good;
}

static void
add_sides(GArray *sides, const PvVariable *variable, PvInterval whole, guint per_side)
{
    const guint count = count_cuts(variable, whole, per_side);
    const bool is_counted = variable->is_integer && pv_interval_abs(whole).hi < PV_LAST_WHOLE;
    const double end = whole.hi + is_counted;
    double lo = whole.lo;
    for (guint i = 1; i < count; i++) {
        const double share = (double)i / count;
        const double rise = (end - whole.lo) * i / count;
        double cut = isfinite(rise) ? whole.lo + rise : (1 - share) * whole.lo + share * end;
        cut = fmin(variable->is_integer ? floor(cut) : cut, whole.hi);
        if (cut <= lo)
            continue;
        g_array_append_val(sides, ((PvInterval){lo, cut - is_counted}));
        lo = cut;
    }
    g_array_append_val(sides, ((PvInterval){lo, whole.hi}));
}

PvTiling *
pv_tiling_new(const PvRangeSetup *setup, guint per_side, guint most)
{
    PvTiling *tiling = g_new(PvTiling, 1);
    *tiling = (PvTiling){setup->variables->len, find_affordable(setup, per_side, most), 1,
                         g_new(GArray *, setup->variables->len)};
    for (guint axis = 0; axis < tiling->dimension; axis++) {
        const PvVariable *variable = pv_range_setup_get_variable(setup, axis);
        GArray *sides = tiling->sides[axis] = g_array_new(false, false, sizeof(PvInterval));
        for (guint i = 0; i < variable->pieces->len; i++)
            add_sides(sides, variable, g_array_index(variable->pieces, PvPiece, i).outer,
                      get_per_side(setup, axis, tiling->per_side));
        if ((guint64)tiling->count * sides->len > most)
            g_array_index(g_array_set_size(sides, 1), PvInterval, 0) =
                pv_variable_get_hull(variable);
        tiling->count *= sides->len;
    }
    return tiling;
}

void
pv_tiling_free(PvTiling *tiling)
{
    if (tiling == NULL)
        return;
    for (guint axis = 0; axis < tiling->dimension; axis++)
        g_array_unref(tiling->sides[axis]);
    g_free(tiling->sides);
    g_free(tiling);
}

PvBatch
pv_tiling_load(const PvTiling *tiling, guint first, PvBoxes *boxes)
{
    boxes->count = MIN(tiling->count - first, PV_LANES);
    for (guint lane = 0; lane < boxes->count; lane++) {
        for (guint axis = 0, rest = first + lane; axis < tiling->dimension; axis++) {
            const GArray *sides = tiling->sides[axis];
            pv_boxes_set_side(boxes, lane, axis,
                              g_array_index(sides, PvInterval, rest % sides->len));
            rest /= sides->len;
        }
    }
    return pv_boxes_get_batch(boxes, 0);
}
