/* A list of boxes that together hold every solution, each with what is proved about it.
 *
 * A solver fills it, and from then on it never changes and threads may share it.
 */
#pragma once

#include <glib.h>
#include <mpfi.h>

#include "core/interval/interval.h"

typedef enum {
    PV_ROOT_POSSIBLE, /* the box could not be ruled out */
    PV_ROOT_EXISTS,   /* it holds at least one solution */
    PV_ROOT_UNIQUE,   /* it holds exactly one */
    PV_N_ROOT_STATUSES,
} PvRootStatus;

/* Why no more is proved. Of boxes that are merged, the last of these stays. */
typedef enum {
    PV_DOUBT_NONE,
    PV_DOUBT_EDGE,      /* the equations have one zero here, but it may lie outside the domain */
    PV_DOUBT_CONDITION, /* the same, but it may break an inequality */
    PV_DOUBT_SURPLUS,   /* some equations have one zero here, and the others cannot be decided */
    PV_DOUBT_METHOD,    /* the tests of a named method did not succeed */
    PV_DOUBT_FLAT,      /* the Jacobian may be singular: a multiple root, or roots close together */
    PV_DOUBT_BROKEN,    /* a pole, a jump or the edge of a function's domain may lie here */
    PV_DOUBT_UNBOUNDED, /* the box reaches beyond the largest number */
    PV_DOUBT_SPREAD,    /* of `bvp`: the parameters vary too much */
    PV_DOUBT_ESCAPE,    /* of `bvp`: solutions from here could not be followed to the other end */
    PV_DOUBT_CONTINUUM, /* the solutions seem not to be isolated, so the box was left wide */
    PV_DOUBT_UNFINISHED, /* the search has not been here yet */
    PV_N_DOUBTS,
} PvDoubt;

/* A view of one entry, which borrows from the list. */
typedef struct {
    PvRootStatus status;
    PvDoubt doubt;
    const PvInterval *box; /* one interval per variable */
    /* NULL, or one interval per variable in more bits, within `box`. The status is then about this
     * box, and `box` may hold the solutions of other entries too. */
    mpfi_srcptr precise;
} PvRoot;

typedef struct PvRoots PvRoots;

PvRoots *pv_roots_new(guint dimension);

/* Empty, with room for as many entries as `like` has. */
PvRoots *pv_roots_new_like(const PvRoots *like);

PvRoots *pv_roots_ref(PvRoots *roots);
void pv_roots_unref(PvRoots *roots);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvRoots, pv_roots_unref)

/* Copies the boxes. */
void pv_roots_add(PvRoots *roots, PvRoot root);
void pv_roots_add_all(PvRoots *roots, const PvRoots *more);

/* By the lower bounds, the first variable's first. A Result's roots are in this order. Neither
 * list may be added to afterwards, since they may be one. */
PvRoots *pv_roots_dup_sorted(const PvRoots *roots);

guint pv_roots_get_dimension(const PvRoots *roots);
guint pv_roots_get_length(const PvRoots *roots);
guint pv_roots_count(const PvRoots *roots, PvRootStatus status);
PvRoot pv_roots_get(const PvRoots *roots, guint index);

/* All the binary64 boxes, one after the other. */
const PvInterval *pv_roots_get_boxes(const PvRoots *roots);

/* Roughly the bytes that an entry without a precise box takes. */
gsize pv_roots_get_entry_size(guint dimension);

/* "possible", "exists" or "unique". */
const char *pv_root_status_get_name(PvRootStatus status);
