/* Finding the box under the pointer: pv_figure_pick(). */

#include "ui/figure/layout.h"
#include "ui/figure/optimum.h"
#include "ui/figure/relief.h"
#include "ui/figure/strip.h"
#include "ui/figure/walk.h"

/* In units: the pixel under the pointer, and how far from it a thin thing is still meant. */
#define PIXEL_REACH 0.5
#define THIN_REACH 2.0

/* With a tiny eps a pixel holds millions of boxes. After so many, only the pointer's own count. */
#define MOST_BRANCHES 20000

/* The best leaf so far, of one panel. */
typedef struct {
    const PvFigure *part;
    PvSpot spot; /* from the top left of the plot */
    double score;
    PvPick *pick;
} Search;

void
pv_pick_clear(PvPick *pick)
{
    pv_result_unref(pick->result);
    g_free(pick->box);
    *pick = (PvPick){0};
}

static bool
is_thin(PvClass class)
{
    return class == PV_CLASS_UNDECIDED || class == PV_CLASS_CROSSED;
}

static void
offer(Search *search, guint layer, const PvCursor *leaf, double score)
{
    const gsize size = search->part->result->problem->variables->len * sizeof(PvInterval);
    PvPick *pick = search->pick;

    if (score <= search->score)
        return;
    search->score = score;
    pick->layer = layer;
    pick->class = pv_cursor_get_class(leaf);
    g_free(pick->box);
    pick->box = g_memdup2(pv_cursor_get_box(leaf), size);
}

static double
interpolate(PvInterval range, double share)
{
    share = CLAMP(share, 0, 1);
    if (isinf(range.hi - range.lo))
        return range.lo * (1 - share) + range.hi * share;
    return MIN(range.lo + (range.hi - range.lo) * share, range.hi);
}

/* One direction of the plot. */
typedef struct {
    PvMapping mapping;
    double position; /* of the pointer */
    PvInterval near; /* the values within reach of it */
} Track;

static Track
make_track(PvInterval range, double length, double position, double reach)
{
    /* Where boxes are single ulps, rounding alone would move the pointer to the next one. */
    return (Track){pv_mapping_make(range, length),
                   position,
                   {nextafter(interpolate(range, (position - reach) / length), -INFINITY),
                    nextafter(interpolate(range, (position + reach) / length), INFINITY)}};
}

static double
get_distance(const Track *track, PvInterval side)
{
    return fdim(pv_mapping_apply(&track->mapping, side.lo), track->position) +
           fdim(track->position, pv_mapping_apply(&track->mapping, side.hi));
}

/* Thin things first, as they are painted; then later layers; then whatever is nearest. */
static double
score_leaf(const PvScene *scene, guint layer, PvClass class, double distance)
{
    const bool covers = scene->is_projected && class == PV_CLASS_INSIDE;
    const int rank = is_thin(class) || covers ? 2 : class == PV_CLASS_INSIDE;
    const double preference = covers ? 8 : class == PV_CLASS_CROSSED ? 0.25 : 0;

    if (distance > (is_thin(class)                        ? THIN_REACH
                    : class == PV_CLASS_INSIDE && !covers ? PIXEL_REACH
                                                          : 0))
        return -INFINITY;
    /* Only the first layer draws its outside. */
    return 1e9 * rank + (rank > 0 ? 16.0 : -16.0) * layer + preference - distance;
}

static void
search_plane(Search *search, guint layer)
{
    const PvFigure *part = search->part;
    const cairo_rectangle_t plot = part->plot;
    const Track x = make_track(part->view.x, plot.width, search->spot.x, THIN_REACH);
    const Track y = make_track(part->view.y, plot.height,
                               CLAMP(plot.height - search->spot.y, 0, plot.height), THIN_REACH);
    PvScene scene = pv_figure_get_scene(part, layer, NULL);
    guint branches = 0;

    scene.view = (PvView){x.near, y.near};
    g_auto(PvWalk) walk = pv_walk_start(&scene);
    while (pv_walk_next(&walk)) {
        const double distance =
            MAX(get_distance(&x, walk.x), scene.dimension > 1 ? get_distance(&y, walk.y) : 0);
        const double best = MAX(score_leaf(&scene, layer, PV_CLASS_CROSSED, distance),
                                score_leaf(&scene, layer, PV_CLASS_INSIDE, distance));

        if (pv_cursor_is_leaf(walk.cursor)) {
            offer(search, layer, walk.cursor,
                  score_leaf(&scene, layer, pv_cursor_get_class(walk.cursor), distance));
        } else if (best <= search->score || (++branches > MOST_BRANCHES && distance > 0)) {
            pv_cursor_skip(walk.cursor);
        }
    }
}

static void
search_solid(Search *search, guint layer, const PvSpace *space, double reach)
{
    const bool is_projected = search->part->result->problem->variables->len > 3;
    g_autoptr(PvCursor) cursor = pv_cursor_new(pv_result_get_paving(search->part->result, layer));

    while (pv_cursor_next(cursor)) {
        PvBrick brick;
        PvBrick pieces[3];
        const guint count = pv_space_place(space, pv_cursor_get_box(cursor), &brick)
                                ? pv_space_cut(space, &brick, pieces)
                                : 0;
        double nearness = -INFINITY;

        for (guint i = 0; i < count; i++)
            nearness =
                fmax(nearness, pv_space_hit(space, &pieces[i], reach / PIXEL_REACH, search->spot));
        if (nearness + pv_relief_get_advantage(false, true) <= search->score)
            pv_cursor_skip(cursor);
        else if (pv_cursor_is_leaf(cursor) && pv_cursor_get_class(cursor) != PV_CLASS_OUTSIDE)
            offer(search, layer, cursor,
                  nearness +
                      pv_relief_get_advantage(is_projected, is_thin(pv_cursor_get_class(cursor))));
    }
}

/* Where the pixel itself shows no shell, one nearby will do. */
static void
pick_in_solid(Search *search)
{
    static const double reaches[] = {PIXEL_REACH, THIN_REACH};
    const PvSpace space = pv_space_make(search->part, 1);
    PvPick *pick = search->pick;

    for (gsize i = 0; i < G_N_ELEMENTS(reaches) && (pick->box == NULL || !is_thin(pick->class));
         i++) {
        g_auto(PvPick) found = {0};
        Search round = {search->part, search->spot, -INFINITY, &found};

        for (guint layer = 0; layer < pv_figure_count_layers(search->part); layer++)
            if (pv_figure_shows_layer(search->part, layer))
                search_solid(&round, layer, &space, reaches[i]);
        if (found.box != NULL && (pick->box == NULL || is_thin(found.class))) {
            pv_pick_clear(pick);
            *pick = found;
            found.box = NULL;
        }
    }
}

static bool
is_in(cairo_rectangle_t rectangle, double x, double y)
{
    return x >= rectangle.x && x <= rectangle.x + rectangle.width && y >= rectangle.y &&
           y <= rectangle.y + rectangle.height;
}

static void
pick_in_part(const PvFigure *part, double x, double y, PvPick *pick)
{
    Search search = {part, {x - part->plot.x, y - part->plot.y}, -INFINITY, pick};
    const bool is_in_strip = pv_figure_is_band(part) && is_in(pv_figure_get_strip(part), x, y);

    if (!is_in_strip && !is_in(part->plot, x, y))
        return;
    if (pv_figure_get_show(part) == PV_SHOW_SOLID) {
        pick_in_solid(&search);
        return;
    }
    for (guint layer = 0; layer < pv_figure_count_layers(part); layer++)
        if (pv_figure_shows_layer(part, layer) &&
            (!is_in_strip || is_in(pv_strip_get_row(part, layer), x, y)))
            search_plane(&search, layer);
}

bool
pv_figure_pick(const PvFigure *figure, double x, double y, PvPick *pick)
{
    *pick = (PvPick){0};
    for (guint panel = 0; pv_figure_shows_boxes(figure) && panel < pv_figure_count_panels(figure);
         panel++) {
        const PvFigure part = pv_figure_get_part(figure, panel);

        (pv_figure_shows_optimum(figure) ? pv_optimum_pick : pick_in_part)(&part, x, y, pick);
        if (pick->box != NULL) {
            pick->result = pv_result_ref(part.result);
            pick->panel = panel;
            return true;
        }
    }
    return false;
}
