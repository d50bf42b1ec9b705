/* A paving: boxes that tile a domain, each with what is proved about it.
 *
 * It never changes, and any number of threads may read it. The boxes are the leaves of a tree,
 * which a cursor walks from the root down, so that a reader can stop where it has seen enough.
 */
#pragma once

#include <glib.h>

#include "core/interval/interval.h"

typedef enum {
    PV_CLASS_INSIDE,    /* every point is a solution */
    PV_CLASS_OUTSIDE,   /* no point is */
    PV_CLASS_UNDECIDED, /* nothing is proved */
    PV_CLASS_CROSSED,   /* some point is, and some point is not */
    PV_N_CLASSES,
} PvClass;

/* "inside", "outside", "undecided" or "crossed". */
const char *pv_class_get_name(PvClass class);

typedef struct PvPaving PvPaving;

guint pv_paving_get_dimension(const PvPaving *paving);
guint64 pv_paving_get_count(const PvPaving *paving, PvClass class);
guint64 pv_paving_get_total(const PvPaving *paving);

/* Holds the length, area or volume of the set within the domain. */
PvInterval pv_paving_get_volume(const PvPaving *paving);

/* A box that holds the set, or NULL where the set is proved empty. */
const PvInterval *pv_paving_get_hull(const PvPaving *paving);

/* Walks the tree, each node before the nodes that tile it. It borrows the paving.
 *
 *     g_autoptr(PvCursor) cursor = pv_cursor_new(paving);
 *     while (pv_cursor_next(cursor))
 *         if (pv_cursor_is_leaf(cursor))
 *             use(pv_cursor_get_box(cursor), pv_cursor_get_class(cursor));
 */
typedef struct PvCursor PvCursor;

PvCursor *pv_cursor_new(const PvPaving *paving);
void pv_cursor_free(PvCursor *cursor);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvCursor, pv_cursor_free)

/* Moves to the next node; false at the end. */
bool pv_cursor_next(PvCursor *cursor);

/* Makes the next move pass over everything below this node. */
void pv_cursor_skip(PvCursor *cursor);

/* One interval per variable. Sides may be unbounded or a single point. The pointer is the same
 * for the cursor's whole life. */
const PvInterval *pv_cursor_get_box(const PvCursor *cursor);

bool pv_cursor_is_leaf(const PvCursor *cursor);

/* Of a leaf. */
PvClass pv_cursor_get_class(const PvCursor *cursor);

/* Whether a leaf at or below this node has the class. It searches whole rows of the tree at a
 * time, and stops at the first. */
bool pv_cursor_holds(const PvCursor *cursor, PvClass class);
