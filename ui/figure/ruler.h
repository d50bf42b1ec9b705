/* A ruler cuts one side of the view into cells, and tells exactly which of them an interval meets.
 *
 * The edges of the cells are real numbers, seldom binary64 ones. Each is kept as its tightest
 * enclosure, and comparing a binary64 number with the right end of that is comparing it with the
 * edge itself. So no rounding can move a box by a cell, at any zoom.
 */
#pragma once

#include <glib.h>

#include "core/interval/interval.h"

/* An approximate map from `range` to [0, length] that neither overflows nor underflows. */
typedef struct {
    PvInterval range;
    double unit; /* a power of two that brings the range near 1 */
    double origin;
    double factor;
} PvMapping;

PvMapping pv_mapping_make(PvInterval range, double length);

/* Values beyond the range go beyond the length, perhaps to infinity. */
static inline double
pv_mapping_extend(const PvMapping *mapping, double value)
{
    return (value * mapping->unit - mapping->origin) * mapping->factor;
}

/* Values beyond the range go to its ends. */
static inline double
pv_mapping_apply(const PvMapping *mapping, double value)
{
    return pv_mapping_extend(mapping, CLAMP(value, mapping->range.lo, mapping->range.hi));
}

/* The cells first <= i < end. */
typedef struct {
    int first;
    int end;
} PvCells;

typedef struct {
    PvInterval value;
    double shift;  /* from its even place, in cells */
    double weight; /* of what it has snapped to */
} PvRulerEdge;

typedef struct {
    int count; /* of cells */
    bool is_even;
    PvMapping mapping;
    PvRulerEdge *edges; /* one more than cells */
} PvRuler;

/* `count` equal cells. */
void pv_ruler_init(PvRuler *ruler, PvInterval range, int count);
void pv_ruler_clear(PvRuler *ruler);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvRuler, pv_ruler_clear)

/* Moves the nearest edges onto the ends of `side`, unless a longer side has taken them or a cell
 * would all but vanish. No edge moves by over half a cell. Returns the length in view, in cells. */
double pv_ruler_snap(PvRuler *ruler, PvInterval side);

/* Where an edge lies, from 0 to 1. */
double pv_ruler_get_position(const PvRuler *ruler, int edge);

/* The cells whose interior `side` meets; for a single point, the cell that holds it. */
PvCells pv_ruler_find_touched(const PvRuler *ruler, PvInterval side);

/* The same, but quick where both ends are well clear of an edge. The mapping rounds four times, so
 * it errs by under 2^-50 of the count of cells. */
static inline PvCells
pv_ruler_get_touched(const PvRuler *ruler, PvInterval side)
{
    const double lo = pv_mapping_apply(&ruler->mapping, side.lo);
    const double hi = pv_mapping_apply(&ruler->mapping, side.hi);
    const int first = (int)lo;
    const int last = (int)hi;
    const double clear = 0.5 - 0x1p-18;

    if (G_LIKELY(ruler->is_even && fabs(lo - first - 0.5) < clear && fabs(hi - last - 0.5) < clear))
        return (PvCells){first, last + 1};
    return pv_ruler_find_touched(ruler, side);
}

/* Those of the cells touched by `side` that lie wholly within it. */
static inline PvCells
pv_ruler_get_covered(const PvRuler *ruler, PvInterval side, PvCells touched)
{
    return (PvCells){
        touched.first + (side.lo > ruler->edges[touched.first].value.lo),
        touched.end - (side.hi < ruler->edges[touched.end].value.hi),
    };
}
