/* A relief: for each cell of a solid's picture, the nearest box that is not outside.
 *
 * A box of the shell, which is undecided or crossed, takes every cell that it touches, so nothing
 * thin is lost. An inside box takes one from it by being nearer at the cell's middle; in a
 * projection, where it settles the matter, also by being as near.
 */
#pragma once

#include "ui/figure/space.h"
#include "ui/figure/stripes.h"

/* A leaf, a part of one, or a branch that is smaller than a cell. */
typedef struct {
    PvBrick brick;
    guint layer;
    bool is_shell;
    guint8 cuts;  /* a bit for each axis along which its front is on a cut */
    guint8 grown; /* and for each along which it takes the cells that it only touches */
} PvStone;

typedef struct {
    PvSpace space;
    int width;
    int height;
    PvCells columns; /* no cell beyond these has an owner, or a nearness that may be read */
    PvCells rows;
    float *nearness;                 /* row by row from the top */
    guint32 *owners;                 /* 0 for none */
    GArray *stones[PV_MOST_STRIPES]; /* PvStone, some of them hidden after all */
} PvRelief;

/* Of one panel, at `scale` cells a unit. Once cancelled, it is left unfinished. */
PvRelief *pv_relief_new(const PvFigure *part, double scale, int width, int height,
                        GCancellable *cancellable);
void pv_relief_free(PvRelief *relief);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvRelief, pv_relief_free)

/* Stripes for work on each cell that may have an owner. */
static inline PvStripes
pv_relief_get_stripes(const PvRelief *relief, PvStripeWork *work)
{
    const guint64 columns = relief->columns.end - relief->columns.first;
    return (PvStripes){work, relief->rows,
                       columns * (relief->rows.end - relief->rows.first) / PV_CELLS_PER_BOX};
}

static inline guint32
pv_relief_make_owner(guint stripe, guint index)
{
    return (index + 1) * PV_MOST_STRIPES + stripe;
}

static inline const PvStone *
pv_relief_get_stone(const PvRelief *relief, guint32 owner)
{
    return &g_array_index(relief->stones[owner % PV_MOST_STRIPES], PvStone,
                          owner / PV_MOST_STRIPES - 1);
}

/* The axis of the face that is seen at `spot`. */
guint pv_stone_find_face(const PvStone *stone, const PvSpace *space, PvSpot spot);

/* The boxes in the visible layers of a panel. */
guint64 pv_relief_count_boxes(const PvFigure *part);

/* By how much a box counts as nearer than it is, in cells. */
static inline double
pv_relief_get_advantage(bool is_projected, bool is_shell)
{
    return is_shell != is_projected ? 0.05 : 0;
}
