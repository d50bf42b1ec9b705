/* Finding and marking the box under the pointer. */

#include "ui/figure/raster.h"

void
pv_pick_clear(PvPick *pick)
{
    pv_result_unref(pick->result);
    g_free(pick->box);
    *pick = (PvPick){0};
}

bool
pv_figure_pick(const PvFigure *figure, double x, double y, PvPick *pick)
{
    const cairo_rectangle_t plot = pv_figure_get_plot(figure);
    const PvView view = figure->view;
    const double across = (x - plot.x) / plot.width;
    const double up = 1 - (y - plot.y) / plot.height;

    *pick = (PvPick){0};
    if (figure->result == NULL || across < 0 || across > 1 || up < 0 || up > 1)
        return false;

    PvScene scene = pv_figure_get_scene(figure, 0, NULL);
    scene.view = (PvView){pv_point(view.x.lo + across * (view.x.hi - view.x.lo)),
                          pv_point(view.y.lo + up * (view.y.hi - view.y.lo))};
    g_auto(PvWalk) walk = pv_walk_start(&scene);
    while (pv_walk_next(&walk)) {
        if (pv_cursor_is_leaf(walk.cursor)) {
            pick->result = pv_result_ref(figure->result);
            pick->class = pv_cursor_get_class(walk.cursor);
            pick->box = g_memdup2(walk.box, scene.dimension * sizeof(PvInterval));
            return true;
        }
    }
    return false;
}

void
pv_figure_draw_pick(const PvFigure *figure, const PvPick *pick, cairo_t *cr)
{
    const cairo_rectangle_t plot = pv_figure_get_panel(figure, pick->panel);
    const PvMapping x = pv_mapping_make(figure->view.x, plot.width);
    const PvMapping y = pv_mapping_make(figure->view.y, plot.height);
    const PvInterval side = pick->result->problem->variables->len > 1 ? pick->box[1] : PV_ENTIRE;
    const double left = pv_mapping_apply(&x, pick->box[0].lo);
    const double top = pv_mapping_apply(&y, side.hi);

    pv_set_source_color(cr, pv_figure_get_inks(figure).text);
    cairo_rectangle(cr, plot.x + left - 2, plot.y + plot.height - top - 2,
                    pv_mapping_apply(&x, pick->box[0].hi) - left + 4,
                    top - pv_mapping_apply(&y, side.lo) + 4);
    cairo_stroke(cr);
}
