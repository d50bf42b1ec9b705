/* The space of a solid, and how the camera sees it.
 *
 * Its coordinates run from 0 to `size` along each axis, in the cells of the picture: so many to a
 * unit of the figure. The view is orthographic, and a point's nearness grows towards the eye.
 */
#pragma once

#include "ui/figure/panel.h"
#include "ui/figure/ruler.h"

typedef struct {
    double at[3];
} PvVector;

/* A box in that space. */
typedef struct {
    PvVector lo;
    PvVector hi;
} PvBrick;

/* From the top left of the plot. */
typedef struct {
    double x;
    double y;
} PvSpot;

typedef struct {
    guint axes[3];
    double margins[3]; /* a whole number is drawn as the cell of width 1 around it */
    PvMapping mappings[3];
    PvVector size;
    PvVector reach; /* of half a cell of the picture, along each axis */

    PvVector right;
    PvVector down;
    PvVector eye;   /* towards it; no part of it is 0 */
    PvVector slope; /* 1 over each part of that */
    PvSpot origin;

    bool has_hull;
    PvBrick hull; /* of the visible sets */
    bool has_cutaway;
    PvVector cut; /* the inner corner of what is cut away */
} PvSpace;

/* Of one panel, at `scale` cells a unit. */
PvSpace pv_space_make(const PvFigure *part, double scale);

static inline double
pv_vector_dot(PvVector a, PvVector b)
{
    return a.at[0] * b.at[0] + a.at[1] * b.at[1] + a.at[2] * b.at[2];
}

static inline PvSpot
pv_space_project(const PvSpace *space, PvVector point)
{
    return (PvSpot){space->origin.x + pv_vector_dot(point, space->right),
                    space->origin.y + pv_vector_dot(point, space->down)};
}

/* A coordinate of the point that is seen at `spot` and has this nearness. */
static inline double
pv_space_unproject(const PvSpace *space, PvSpot spot, double nearness, guint axis)
{
    return (spot.x - space->origin.x) * space->right.at[axis] +
           (spot.y - space->origin.y) * space->down.at[axis] + nearness * space->eye.at[axis];
}

/* Where the face that looks at the eye lies along an axis. */
static inline double
pv_brick_get_front(const PvBrick *brick, const PvSpace *space, guint axis)
{
    return space->eye.at[axis] > 0 ? brick->hi.at[axis] : brick->lo.at[axis];
}

static inline double
pv_brick_get_back(const PvBrick *brick, const PvSpace *space, guint axis)
{
    return space->eye.at[axis] > 0 ? brick->lo.at[axis] : brick->hi.at[axis];
}

/* Bit i of `corner` chooses the front along axis i, and else the back. */
PvVector pv_brick_get_corner(const PvBrick *brick, const PvSpace *space, guint corner);

static inline double
pv_brick_get_longest(const PvBrick *brick)
{
    const double x = brick->hi.at[0] - brick->lo.at[0];
    const double y = brick->hi.at[1] - brick->lo.at[1];
    const double z = brick->hi.at[2] - brick->lo.at[2];

    return MAX(x, MAX(y, z));
}

/* The part of a box that is in the space; false where there is none. */
static inline bool
pv_space_place(const PvSpace *space, const PvInterval *box, PvBrick *brick)
{
    for (guint i = 0; i < 3; i++) {
        const PvMapping *mapping = &space->mappings[i];
        const double lo = box[space->axes[i]].lo - space->margins[i];
        const double hi = box[space->axes[i]].hi + space->margins[i];

        if (G_UNLIKELY(lo >= mapping->range.hi || hi <= mapping->range.lo) &&
            (lo < hi || !pv_interval_contains(mapping->range, lo)))
            return false;
        brick->lo.at[i] = pv_mapping_apply(mapping, lo);
        brick->hi.at[i] = pv_mapping_apply(mapping, hi);
    }
    return true;
}

/* What the cutaway leaves of a brick, as at most three. Returns how many. */
guint pv_space_cut(const PvSpace *space, const PvBrick *brick, PvBrick pieces[3]);

/* Whether the front of a brick lies where the space ends or is cut open, and not on the set's own
 * boundary. */
bool pv_space_is_cut_at(const PvSpace *space, const PvBrick *brick, guint axis);

/* The nearness at which the line of sight through `spot` enters the brick, once that is grown by so
 * many half cells; -INFINITY if it misses. */
double pv_space_hit(const PvSpace *space, const PvBrick *brick, double growth, PvSpot spot);
