/* The optimiser's boxes, and the list that gives the most promising first. Inside the optimiser the
 * objective is always minimised. */
#pragma once

#include "core/solve/root-split.h"

typedef enum {
    PV_NEXT_TEST, /* it is new, or has shrunk so much that it is worth testing again */
    PV_NEXT_CUT,
    PV_NEXT_SMALL, /* it is no wider than eps */
    PV_NEXT_STUCK, /* binary64 can tell no more about it */
} PvNext;

typedef struct {
    PvInterval values; /* of the objective at its feasible points */
    double middle;     /* about the value at its middle, which breaks ties */
    double key;        /* the list's order */
    guint64 serial;
    guint program;
    guint rest; /* levels until it is shaved again */
    PvNext next;
    PvCut cut;
    PvInterval sides[];
} PvCell;

static inline gsize
pv_cell_get_size(guint dimension)
{
    return sizeof(PvCell) + dimension * sizeof(PvInterval);
}

/* A binary heap in a GPtrArray, which owns no cell. The least key comes first; of equal ones the
 * least middle, unless they have no bound, and then the newest. */
void pv_cells_push(GPtrArray *heap, PvCell *cell);
PvCell *pv_cells_pop(GPtrArray *heap);

/* After keys have changed, or cells were taken out. */
void pv_cells_reorder(GPtrArray *heap);
