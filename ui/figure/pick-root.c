/* Finding the root under the pointer: pv_figure_pick_root(). */

#include "ui/figure/layout.h"
#include "ui/figure/sheet.h"

#define REACH 0.6 /* in ems */

static double
get_distance(PvInterval side, double position)
{
    return fdim(side.lo, position) + fdim(position, side.hi);
}

/* The values on the horizontal axis within `reach` of `x`, and a little beyond. */
static PvInterval
get_surroundings(const PvFigure *part, double x, double reach)
{
    const double unit = pv_interval_width(part->view.x) / part->plot.width;
    const double offset = x - part->plot.x;

    return (PvInterval){part->view.x.lo + (offset - reach - 1) * unit,
                        part->view.x.lo + (offset + reach + 1) * unit};
}

bool
pv_figure_pick_root(const PvFigure *figure, double x, double y, guint *index)
{
    if (figure->result == NULL || figure->result->roots == NULL ||
        figure->result->problem->dynamics != NULL || pv_figure_count_layers(figure) > 0 ||
        pv_figure_find_step(figure) != NULL)
        return false;

    const PvRoots *roots = figure->result->roots;
    const PvFigure part = pv_figure_get_part(figure, 0);
    const PvSheet sheet = pv_sheet_make(&part, NULL);
    const bool is_band = pv_figure_is_band(&part);
    const cairo_rectangle_t lowest = is_band ? pv_figure_get_strip(&part) : part.plot;
    const double reach = REACH * sheet.em;
    const PvInterval near = get_surroundings(&part, x, reach);
    double best = INFINITY;

    if (x < part.plot.x || x > part.plot.x + part.plot.width || y < part.plot.y ||
        y > lowest.y + lowest.height)
        return false;
    for (guint i = 0; pv_sheet_seek_root(&sheet, near, &i); i++) {
        const PvPatch patch = pv_sheet_place(&sheet, pv_roots_get(roots, i).box);
        const double across = get_distance(patch.x, x - part.plot.x);
        if (across > reach)
            continue;

        const double distance = hypot(across, is_band ? 0 : get_distance(patch.y, y - part.plot.y));
        /* A mark wins over a wide box, which is easy to hit elsewhere. */
        const double size = pv_interval_width(patch.x) + (is_band ? 0 : pv_interval_width(patch.y));
        const double score = distance + fmin(size, reach);
        if (distance <= reach && score < best) {
            best = score;
            *index = i;
        }
    }
    return best < INFINITY;
}
