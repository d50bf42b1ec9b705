/* The solution set of an interval linear system, as convex cells that share no point.
 *
 * Where the system has irrational ends, or infinite ones in A, the set is caught between two such
 * regions. It never changes, and threads may share it.
 */
#pragma once

#include <gio/gio.h>

#include "core/interval/long-union.h"
#include "core/linalg/polytope.h"

typedef struct {
    guint unknowns;
    GPtrArray *outer;      /* PvPolytope: they hold every solution */
    GPtrArray *inner;      /* they hold only solutions. It is `outer` itself where that is exact */
    PvLongUnion *sides;    /* the projection of `outer` on each axis, rounded outward */
    bool is_sharp;         /* those are the set's own projections, but for rounding */
    PvInterval *landmarks; /* the hull of the vertices of `outer` */
    gsize size;            /* its vertices and rays, counted in each cell */

    /* With two unknowns, else empty. An infinite area is [DBL_MAX, inf]. */
    PvInterval area;
} PvSolutionSet;

/* Takes a reference to both arrays. NULL once the ration is used up. */
PvSolutionSet *pv_solution_set_new(guint unknowns, GPtrArray *outer, GPtrArray *inner,
                                   PvRation *ration);
PvSolutionSet *pv_solution_set_ref(PvSolutionSet *set);
void pv_solution_set_unref(PvSolutionSet *set);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvSolutionSet, pv_solution_set_unref)

static inline bool
pv_solution_set_is_exact(const PvSolutionSet *set)
{
    return set->inner == set->outer;
}

/* Whether one of the cells has a point in the box. */
bool pv_cells_meet_box(const GPtrArray *cells, const PvInterval *box);

/* For pictures. A cell is cut to the box exactly, and only then rounded, so it is right at any
 * zoom. */

/* A place in a box, from 0 to 1 along each axis of the picture. */
typedef struct {
    double at[3];
} PvShares;

/* A convex polygon, which may be a segment or a point. */
typedef struct {
    GArray *corners; /* PvShares, in order; anticlockwise in a plane */
    PvShares normal; /* in a solid: outward, and of length 1 */
    bool is_cut;     /* in a solid: it is where the box ends, and not the cell */
} PvFacet;

/* PvFacet: the shadow of each cell on two axes, along which the box is bounded. */
GArray *pv_cells_dup_shadows(const GPtrArray *cells, const PvInterval *box, const guint *axes,
                             GCancellable *cancellable);

/* PvFacet: for three unknowns, the faces in `part` of a bounded `box` that look at the eye. None is
 * hidden by an earlier one. A flat cell is its own face. `eye` is the direction towards it, in
 * shares. */
GArray *pv_cells_dup_faces(GPtrArray *cells, const PvInterval *box, const PvInterval *part,
                           const guint *axes, PvShares eye, GCancellable *cancellable);
