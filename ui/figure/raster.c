#include "ui/figure/raster.h"

#include "ui/figure/paint.h"

static void
fit_grid(PvRaster *raster, const PvScene *scene)
{
    g_auto(PvWalk) walk = pv_walk_start(scene);

    while (pv_walk_next(&walk)) {
        const double columns = pv_ruler_snap(&raster->x, walk.x);
        const double rows = scene->dimension > 1 ? pv_ruler_snap(&raster->y, walk.y) : 0;
        if (columns <= 1 && rows <= 1)
            pv_cursor_skip(walk.cursor);
    }
}

static void
resolve_coats(PvRaster *raster)
{
    guint8 *shades = raster->shades;
    const gsize count = (gsize)raster->x.count * raster->y.count;

    for (gsize i = 0; i < count; i++)
        shades[i] = shades[i] == PV_COAT_COVERED   ? PV_SHADE_INSIDE
                    : shades[i] == PV_COAT_CROSSED ? PV_SHADE_CROSSED
                                                   : shades[i];
}

/* The cells of `fitted` that overlap a cell of `even`, whose edges they had before they moved. */
static PvCells
get_overlapping(const PvRuler *fitted, const PvRuler *even, int cell)
{
    return (PvCells){
        cell - (fitted->edges[cell].value.lo > even->edges[cell].value.lo),
        cell + 1 + (fitted->edges[cell + 1].value.hi < even->edges[cell + 1].value.hi),
    };
}

/* Marks the cells of `even` that lie wholly within covered cells of `fitted`. */
static void
copy_covered(PvRaster *even, const PvRaster *fitted)
{
    const int columns = even->x.count;
    g_autofree guint8 *least = g_malloc(columns);
    g_autofree PvCells *sources = g_new(PvCells, columns);

    for (int x = 0; x < columns; x++)
        sources[x] = get_overlapping(&fitted->x, &even->x, x);

    for (int y = 0; y < even->y.count; y++) {
        const PvCells rows = get_overlapping(&fitted->y, &even->y, y);
        const guint8 *below = pv_raster_get_row(fitted, rows.first);
        const guint8 *level = pv_raster_get_row(fitted, y);
        const guint8 *above = pv_raster_get_row(fitted, rows.end - 1);
        guint8 *row = pv_raster_get_row(even, y);

        for (int x = 0; x < columns; x++)
            least[x] = MIN(level[x], MIN(below[x], above[x]));
        for (int x = 0; x < columns; x++)
            if (least[x] == PV_COAT_COVERED && least[sources[x].first] == PV_COAT_COVERED &&
                least[sources[x].end - 1] == PV_COAT_COVERED)
                row[x] = PV_COAT_COVERED;
    }
}

static PvRaster *
raster_new_blank(PvView view, int columns, int rows)
{
    PvRaster *raster = g_new(PvRaster, 1);

    pv_ruler_init(&raster->x, view.x, columns);
    pv_ruler_init(&raster->y, view.y, rows);
    raster->shades = g_malloc0_n(rows, columns);
    return raster;
}

/* A cell astride the edge between two inside boxes of a projection is covered by neither, and the
 * edge would show as an undecided line. On a fitted grid no cell lies astride it. */
static void
cover_by_unions(PvRaster *even, const PvScene *scene)
{
    g_autoptr(PvRaster) fitted = raster_new_blank(scene->view, even->x.count, even->y.count);

    fit_grid(fitted, scene);
    /* Starting from there, it passes over all that cannot cover a cell. */
    memset(fitted->shades, PV_COAT_CROSSED, (gsize)even->x.count * even->y.count);
    pv_raster_paint(fitted, scene);
    copy_covered(even, fitted);
}

PvRaster *
pv_raster_new(const PvScene *scene, int columns, int rows, PvSpacing spacing)
{
    const guint dimension = scene->dimension;
    g_autoptr(PvRaster) raster = raster_new_blank(scene->view, columns, dimension > 1 ? rows : 1);

    if (scene->paving == NULL)
        return g_steal_pointer(&raster);
    if (spacing == PV_SPACING_FITTED)
        fit_grid(raster, scene);
    else if (scene->is_projected && pv_paving_get_count(scene->paving, PV_CLASS_INSIDE) > 0)
        cover_by_unions(raster, scene);

    pv_raster_paint(raster, scene);
    if (scene->is_projected || pv_paving_get_count(scene->paving, PV_CLASS_CROSSED) > 0)
        resolve_coats(raster);
    return g_cancellable_is_cancelled(scene->cancellable) ? NULL : g_steal_pointer(&raster);
}

void
pv_raster_free(PvRaster *raster)
{
    pv_ruler_clear(&raster->x);
    pv_ruler_clear(&raster->y);
    g_free(raster->shades);
    g_free(raster);
}
