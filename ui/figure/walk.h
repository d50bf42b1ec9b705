/* A walk over the nodes of a layer that reach into a figure's view, each seen in its plane.
 *
 * This is the one place that knows how a box of any dimension becomes a rectangle.
 */
#pragma once

#include "ui/figure/panel.h"

/* Nodes between two looks at the cancellable: some tens of microseconds. */
#define PV_WALK_POLL 1024

/* What is drawn. It borrows everything. */
typedef struct {
    const PvPaving *paving; /* NULL for a hidden layer, which has no nodes */
    guint dimension;
    guint axes[2];
    bool is_projected;         /* boxes lie over one another */
    const PvInterval *section; /* NULL but in a slice */
    PvView view;
    double margins[2]; /* a whole number is drawn as the cell of width 1 around it */
    GCancellable *cancellable;
} PvScene;

PvScene pv_figure_get_scene(const PvFigure *figure, guint layer, GCancellable *cancellable);

typedef struct {
    PvCursor *cursor;
    PvInterval x; /* of the node */
    PvInterval y; /* that of the view where there is one variable */

    PvScene scene;
    const PvInterval *box;
    guint steps;
} PvWalk;

PvWalk pv_walk_start(const PvScene *scene);
void pv_walk_clear(PvWalk *walk);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvWalk, pv_walk_clear)

static inline PvInterval
pv_walk_get_side(const PvWalk *walk, guint axis)
{
    const double margin = walk->scene.margins[axis];
    const PvInterval side = walk->box[walk->scene.axes[axis]];
    return (PvInterval){side.lo - margin, side.hi + margin};
}

static inline bool
pv_walk_is_in_section(const PvWalk *walk)
{
    const PvScene *scene = &walk->scene;

    for (guint i = 0; scene->section != NULL && i < scene->dimension; i++)
        if (!pv_interval_is_subset(scene->section[i], walk->box[i]))
            return false;
    return true;
}

/* False at the end, and once cancelled. */
static inline bool
pv_walk_next(PvWalk *walk)
{
    const PvScene *scene = &walk->scene;

    while (walk->cursor != NULL && pv_cursor_next(walk->cursor)) {
        if (walk->steps++ % PV_WALK_POLL == 0 && g_cancellable_is_cancelled(scene->cancellable))
            return false;

        walk->x = pv_walk_get_side(walk, 0);
        walk->y = scene->dimension > 1 ? pv_walk_get_side(walk, 1) : scene->view.y;
        if (walk->x.lo <= scene->view.x.hi && walk->x.hi >= scene->view.x.lo &&
            walk->y.lo <= scene->view.y.hi && walk->y.hi >= scene->view.y.lo &&
            pv_walk_is_in_section(walk))
            return true;
        pv_cursor_skip(walk->cursor);
    }
    return false;
}

static inline bool
pv_walk_is_wholly_in_view(const PvWalk *walk)
{
    return pv_interval_is_subset(walk->x, walk->scene.view.x) &&
           pv_interval_is_subset(walk->y, walk->scene.view.y);
}
