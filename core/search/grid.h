/* Where boxes are cut, and when they are small enough.
 *
 * A box that meets the focus is split until no side is wider than its `fine`, any other down to
 * `coarse`. The side cut is the one that is the most times its `fine`, of those still too wide; of
 * near equals, the first. The choice depends on the box alone, never on the order of the work.
 */
#pragma once

#include "core/interval/boxes.h"

/* Along an unbounded axis, boxes away from the focus grow with their distance from 0, and beyond
 * the horizon they stay whole. That keeps the paving of an unbounded set finite. */
#define PV_GRID_HORIZON 0x1p+64

typedef struct {
    PvInterval domain;
    PvInterval focus;
    double fine;
    double coarse;   /* at least `fine` */
    double relative; /* the width of a far box, as a share of its distance */
    bool is_integer;
} PvAxis;

#define PV_MIXED_AXES G_MAXUINT32

typedef struct PvGrid PvGrid;

/* Masks come as arrays, with one for each batch of the boxes. */
typedef struct {
    /* The boxes of the batch that are to be split. */
    PvMask (*find_splittable)(const PvGrid *grid, PvBatch batch);

    /* Puts the halves of box k at 2k and 2k + 1. Returns the axis of the cuts, or PV_MIXED_AXES;
     * `axes`, padded like bounds, gets each one. */
    guint32 (*bisect)(const PvGrid *grid, const PvBoxes *boxes, PvBoxes *halves, double *axes);

    /* Appends the chosen boxes of the batch. */
    void (*gather)(PvBatch batch, PvMask chosen, PvBoxes *to);

    /* Encloses the total volume of the chosen boxes, and widens `hull`, if given, to hold them. An
     * integer side counts its members. */
    PvInterval (*measure)(const PvGrid *grid, const PvBoxes *boxes, const PvMask *chosen,
                          PvInterval *hull);
} PvGridKernels;

struct PvGrid {
    const PvGridKernels *kernels;
    guint dimension;
    PvAxis *axes;
    double *weights; /* proportional to 1 / fine */
    double horizon;
    bool is_plain; /* real, bounded and in focus throughout */
};

/* Copies the axes. */
PvGrid *pv_grid_new(const PvAxis *axes, guint dimension, PvIsa isa);
void pv_grid_free(PvGrid *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvGrid, pv_grid_free)

/* Roughly how many cuts lead from the domain to the smallest box. */
guint pv_axes_estimate_depth(const PvAxis *axes, guint dimension);
