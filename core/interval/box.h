/* One box, as an array with an interval for each side. For many at once, see boxes.h. */
#pragma once

#include <glib.h>

#include "core/interval/interval.h"

static inline bool
pv_box_is_bounded(const PvInterval *box, guint dimension)
{
    for (guint axis = 0; axis < dimension; axis++)
        if (!pv_interval_is_bounded(box[axis]))
            return false;
    return true;
}

static inline bool
pv_box_contains(const PvInterval *box, const double *point, guint dimension)
{
    for (guint axis = 0; axis < dimension; axis++)
        if (!pv_interval_contains(box[axis], point[axis]))
            return false;
    return true;
}

static inline bool
pv_box_is_subset(const PvInterval *box, const PvInterval *of, guint dimension)
{
    for (guint axis = 0; axis < dimension; axis++)
        if (!pv_interval_is_subset(box[axis], of[axis]))
            return false;
    return true;
}

/* Whether two that are not empty share a point, be it only a corner. */
static inline bool
pv_box_meets(const PvInterval *box, const PvInterval *other, guint dimension)
{
    for (guint axis = 0; axis < dimension; axis++)
        if (box[axis].hi < other[axis].lo || other[axis].hi < box[axis].lo)
            return false;
    return true;
}

/* Of its widest side, as pv_interval_width() gives it. */
static inline double
pv_box_width(const PvInterval *box, guint dimension)
{
    double widest = 0;
    for (guint axis = 0; axis < dimension; axis++)
        widest = MAX(widest, pv_interval_width(box[axis]));
    return widest;
}

/* Makes the box the hull of both. */
static inline void
pv_box_take_in(PvInterval *box, const PvInterval *other, guint dimension)
{
    for (guint axis = 0; axis < dimension; axis++)
        box[axis] = pv_interval_hull(box[axis], other[axis]);
}
