#include "ui/figure/paint.h"

#define MOST_THREADS 8
#define BOXES_PER_THREAD 25000

typedef struct {
    PvCells x;
    PvCells y;
} Block;

/* One thread's share of the work: a stripe of rows that no other thread reads or writes. */
typedef struct {
    PvRaster *raster;
    const PvScene *scene;
    PvCells rows;
    GThread *thread;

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
raise_to(const Painter *painter, Block block, guint8 shade)
{
    block = cut_to_stripe(painter, block);
    for (int y = block.y.first; y < block.y.end; y++) {
        guint8 *row = pv_raster_get_row(painter->raster, y);
        for (int x = block.x.first; x < block.x.end; x++)
            row[x] = MAX(row[x], shade);
    }
}

static inline bool
is_at_least(const Painter *painter, Block block, guint8 shade)
{
    block = cut_to_stripe(painter, block);
    for (int y = block.y.first; y < block.y.end && count_cells(block.x) > 0; y++) {
        const guint8 *row = pv_raster_get_row(painter->raster, y);
        guint8 least = row[block.x.first];

        /* The first cell mostly settles it; the rest is a loop that the compiler vectorises. */
        if (least >= shade)
            for (int x = block.x.first + 1; x < block.x.end; x++)
                least = MIN(least, row[x]);
        if (least < shade)
            return false;
    }
    return true;
}

/* The latest shade of the leaves below a node. */
static PvShade
get_shade_below(const PvCursor *cursor)
{
    static const PvClass classes[] = {PV_CLASS_UNDECIDED, PV_CLASS_CROSSED, PV_CLASS_INSIDE};

    for (gsize i = 0; i < G_N_ELEMENTS(classes); i++)
        if (pv_cursor_holds(cursor, classes[i]))
            return pv_class_get_shade(classes[i]);
    return PV_SHADE_OUTSIDE;
}

/* Whether an inside box below a node of a projection might cover a cell that is not covered yet. */
static bool
may_cover_more(const Painter *painter, const PvWalk *walk, Block touched)
{
    return !is_at_least(painter, get_covered(painter, walk, touched), PV_SHADE_COVERED) &&
           pv_cursor_holds(walk->cursor, PV_CLASS_INSIDE);
}

static inline void
paint_leaf(const Painter *painter, const PvWalk *walk, Block touched)
{
    const PvClass class = pv_cursor_get_class(walk->cursor);

    raise_to(painter, touched, pv_class_get_shade(class));
    if (walk->scene.dimension > 2 && class == PV_CLASS_INSIDE)
        raise_to(painter, get_covered(painter, walk, touched), PV_SHADE_COVERED);
}

/* Deals with all that is below a node at once. False where that takes a closer look. */
static inline bool
paint_branch(const Painter *painter, const PvWalk *walk, Block touched)
{
    const bool is_settled = is_at_least(painter, touched, PV_SHADE_UNDECIDED);
    const bool is_within_a_cell = count_cells(touched.x) == 1 && count_cells(touched.y) == 1 &&
                                  pv_walk_is_wholly_in_view(walk);

    if (!is_settled && !is_within_a_cell)
        return false;
    if (walk->scene.dimension > 2 && may_cover_more(painter, walk, touched))
        return false;
    if (!is_settled)
        raise_to(painter, touched, get_shade_below(walk->cursor));
    return true;
}

static gpointer
paint_stripe(gpointer data)
{
    Painter *painter = data;
    g_auto(PvWalk) walk = pv_walk_start(painter->scene);

    while (pv_walk_next(&walk)) {
        const Block touched = {pv_ruler_get_touched(&painter->raster->x, walk.x),
                               pv_ruler_get_touched(&painter->raster->y, walk.y)};

        /* A node that only abuts the view may still hold a single point on its edge. */
        if (count_cells(touched.x) == 0 || count_cells(touched.y) == 0)
            continue;

        if (pv_cursor_is_leaf(walk.cursor))
            paint_leaf(painter, &walk, touched);
        else if (paint_branch(painter, &walk, touched))
            pv_cursor_skip(walk.cursor);
    }
    return NULL;
}

void
pv_raster_paint(PvRaster *raster, const PvScene *scene)
{
    const int rows = raster->y.count;
    const guint64 worthwhile = 1 + pv_paving_get_total(scene->paving) / BOXES_PER_THREAD;
    const int threads = (int)MIN(worthwhile, MIN(g_get_num_processors(), MOST_THREADS));
    const int stripes = MIN(threads, rows);
    g_autofree Painter *painters = g_new(Painter, stripes);

    for (int i = 0; i < stripes; i++) {
        Painter *painter = &painters[i];

        painter->raster = raster;
        painter->scene = scene;
        painter->rows = (PvCells){rows * i / stripes, rows * (i + 1) / stripes};
        painter->thread =
            i > 0 ? g_thread_try_new("pavior-paint", paint_stripe, painter, NULL) : NULL;
    }
    for (int i = 0; i < stripes; i++) {
        if (painters[i].thread != NULL)
            g_thread_join(painters[i].thread);
        else
            paint_stripe(&painters[i]);
    }
}
