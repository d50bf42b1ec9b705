/* A walk over the nodes of a paving that reach into a view, each seen in the view's plane. */
#pragma once

#include <gio/gio.h>

#include "core/result/result.h"

/* Nodes between two looks at the cancellable: some tens of microseconds. */
#define PV_WALK_POLL 1024

typedef struct {
    PvCursor *cursor;
    PvInterval x; /* of the node */
    PvInterval y; /* the whole line where there is one variable */

    const PvInterval *box;
    bool has_y;
    PvView view;
    GCancellable *cancellable;
    guint steps;
} PvWalk;

static inline PvWalk
pv_walk_start(const PvPaving *paving, PvView view, GCancellable *cancellable)
{
    PvCursor *cursor = pv_cursor_new(paving);

    return (PvWalk){
        .cursor = cursor,
        .box = pv_cursor_get_box(cursor),
        .has_y = pv_paving_get_dimension(paving) > 1,
        .view = view,
        .cancellable = cancellable,
    };
}

static inline void
pv_walk_clear(PvWalk *walk)
{
    pv_cursor_free(walk->cursor);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvWalk, pv_walk_clear)

/* False at the end, and once cancelled. */
static inline bool
pv_walk_next(PvWalk *walk)
{
    while (pv_cursor_next(walk->cursor)) {
        if (walk->steps++ % PV_WALK_POLL == 0 && g_cancellable_is_cancelled(walk->cancellable))
            return false;

        walk->x = walk->box[0];
        walk->y = walk->has_y ? walk->box[1] : PV_ENTIRE;
        if (walk->x.lo <= walk->view.x.hi && walk->x.hi >= walk->view.x.lo &&
            walk->y.lo <= walk->view.y.hi && walk->y.hi >= walk->view.y.lo)
            return true;
        pv_cursor_skip(walk->cursor);
    }
    return false;
}
