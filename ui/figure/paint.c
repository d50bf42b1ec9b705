#include "ui/figure/paint.h"

#include "ui/figure/stripes.h"

typedef struct {
    PvCells x;
    PvCells y;
} Block;

typedef struct {
    PvStripes stripes;
    PvRaster *raster;
    const PvScene *scene;
} Painting;

/* One thread's share of it. */
typedef struct {
    PvRaster *raster;
    PvCells rows;
    guint8 top; /* the greatest coat that a box can give to a cell that it does not cover */
} Painter;

static inline int
count_cells(PvCells cells)
{
    return cells.end - cells.first;
}

static inline Block
cut_to_stripe(const Painter *painter, Block block)
{
    block.y.first = MAX(block.y.first, painter->rows.first);
    block.y.end = MIN(block.y.end, painter->rows.end);
    return block;
}

static inline Block
get_covered(const Painter *painter, const PvWalk *walk, Block touched)
{
    return (Block){pv_ruler_get_covered(&painter->raster->x, walk->x, touched.x),
                   pv_ruler_get_covered(&painter->raster->y, walk->y, touched.y)};
}

static inline void
raise_to(const Painter *painter, Block block, guint8 coat)
{
    block = cut_to_stripe(painter, block);
    for (int y = block.y.first; y < block.y.end; y++) {
        guint8 *row = pv_raster_get_row(painter->raster, y);
        for (int x = block.x.first; x < block.x.end; x++)
            row[x] = MAX(row[x], coat);
    }
}

static inline bool
is_at_least(const Painter *painter, Block block, guint8 coat)
{
    block = cut_to_stripe(painter, block);
    for (int y = block.y.first; y < block.y.end && count_cells(block.x) > 0; y++) {
        const guint8 *row = pv_raster_get_row(painter->raster, y);
        guint8 least = row[block.x.first];

        /* The first cell mostly settles it; the rest is a loop that the compiler vectorises. */
        if (least >= coat)
            for (int x = block.x.first + 1; x < block.x.end; x++)
                least = MIN(least, row[x]);
        if (least < coat)
            return false;
    }
    return true;
}

static inline guint8
get_coat(PvClass class)
{
    return pv_shade_get_coat(pv_class_get_shade(class));
}

/* The greatest coat of the leaves below a node. */
static guint8
get_coat_below(const PvCursor *cursor)
{
    static const PvClass classes[] = {PV_CLASS_CROSSED, PV_CLASS_UNDECIDED, PV_CLASS_INSIDE};

    for (gsize i = 0; i < G_N_ELEMENTS(classes); i++)
        if (pv_cursor_holds(cursor, classes[i]))
            return get_coat(classes[i]);
    return PV_SHADE_OUTSIDE;
}

/* Whether an inside box below a node of a projection might cover a cell that is not covered yet. */
static bool
may_cover_more(const Painter *painter, const PvWalk *walk, Block touched)
{
    return !is_at_least(painter, get_covered(painter, walk, touched), PV_COAT_COVERED) &&
           pv_cursor_holds(walk->cursor, PV_CLASS_INSIDE);
}

static inline void
paint_leaf(const Painter *painter, const PvWalk *walk, Block touched)
{
    const PvClass class = pv_cursor_get_class(walk->cursor);

    raise_to(painter, touched, get_coat(class));
    if (walk->scene.is_projected && class == PV_CLASS_INSIDE)
        raise_to(painter, get_covered(painter, walk, touched), PV_COAT_COVERED);
}

/* Deals with all that is below a node at once. False where that takes a closer look. */
static inline bool
paint_branch(const Painter *painter, const PvWalk *walk, Block touched)
{
    const bool is_settled = is_at_least(painter, touched, painter->top);
    /* Most of what lies below a node of a slice is not in the slice. */
    const bool is_within_a_cell = count_cells(touched.x) == 1 && count_cells(touched.y) == 1 &&
                                  walk->scene.section == NULL && pv_walk_is_wholly_in_view(walk);

    if (!is_settled && !is_within_a_cell)
        return false;
    if (walk->scene.is_projected && may_cover_more(painter, walk, touched))
        return false;
    if (!is_settled)
        raise_to(painter, touched, get_coat_below(walk->cursor));
    return true;
}

static void
paint_stripe(const PvStripes *stripes, guint stripe G_GNUC_UNUSED, PvCells rows)
{
    const Painting *painting = (const Painting *)stripes;
    const bool has_crossed = pv_paving_get_count(painting->scene->paving, PV_CLASS_CROSSED) > 0;
    const Painter painter = {painting->raster, rows,
                             has_crossed ? PV_COAT_CROSSED : PV_SHADE_UNDECIDED};
    g_auto(PvWalk) walk = pv_walk_start(painting->scene);

    while (pv_walk_next(&walk)) {
        const Block touched = {pv_ruler_get_touched(&painter.raster->x, walk.x),
                               pv_ruler_get_touched(&painter.raster->y, walk.y)};

        /* A node that only abuts the view may still hold a single point on its edge. */
        if (count_cells(touched.x) == 0 || count_cells(touched.y) == 0)
            continue;

        if (pv_cursor_is_leaf(walk.cursor))
            paint_leaf(&painter, &walk, touched);
        else if (paint_branch(&painter, &walk, touched))
            pv_cursor_skip(walk.cursor);
    }
}

void
pv_raster_paint(PvRaster *raster, const PvScene *scene)
{
    const Painting painting = {
        {paint_stripe, {0, raster->y.count}, pv_paving_get_total(scene->paving)}, raster, scene};

    pv_stripes_run(&painting.stripes);
}
