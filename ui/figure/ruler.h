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

/* Values beyond the range go to its ends. */
static inline double
pv_mapping_apply(const PvMapping *mapping, double value)
{
    const double within = CLAMP(value, mapping->range.lo, mapping->range.hi);
    return (within * mapping->unit - mapping->origin) * mapping->factor;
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

/* The cell that holds `value`, which is in the range: on an edge, the one above if there is one. */
static inline int
pv_ruler_find(const PvRuler *ruler, double value)
{
    const int last = ruler->count - 1;
    const int guess = (int)pv_mapping_apply(&ruler->mapping, value);
    int cell = MIN(guess, last);

    while (value < ruler->edges[cell].value.hi)
        cell--;
    while (cell < last && value >= ruler->edges[cell + 1].value.hi)
        cell++;
    return cell;
}

/* The cells whose interior `side` meets; for a single point, the cell that holds it. */
static inline PvCells
pv_ruler_get_touched(const PvRuler *ruler, PvInterval side)
{
    const PvInterval seen = pv_interval_intersect(side, ruler->mapping.range);

    if (seen.lo >= seen.hi && (side.lo < side.hi || pv_interval_is_empty(seen)))
        return (PvCells){0, 0};

    const int first = pv_ruler_find(ruler, seen.lo);
    const int last = pv_ruler_find(ruler, seen.hi);
    const bool ends_on_edge = last > first && seen.hi <= ruler->edges[last].value.lo;
    return (PvCells){first, last + !ends_on_edge};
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
