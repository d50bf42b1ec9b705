#include "ui/figure/walk.h"

PvScene
pv_figure_get_scene(const PvFigure *figure, guint layer, GCancellable *cancellable)
{
    const PvProblem *problem = figure->result->problem;
    const PvShow show = problem->options.show;
    PvScene scene = {
        .paving = pv_figure_shows_layer(figure, layer) ? pv_result_get_paving(figure->result, layer)
                                                       : NULL,
        .dimension = problem->variables->len,
        .is_projected = problem->variables->len > 2 && show != PV_SHOW_SLICE,
        .section = show == PV_SHOW_SLICE ? figure->result->section : NULL,
        .view = figure->view,
        .cancellable = cancellable,
    };

    for (guint axis = 0; axis < MIN(scene.dimension, 2); axis++) {
        scene.axes[axis] = problem->options.axes[axis];
        scene.margins[axis] =
            pv_problem_get_variable(problem, scene.axes[axis])->is_integer ? 0.5 : 0;
    }
    return scene;
}

PvWalk
pv_walk_start(const PvScene *scene)
{
    if (scene->paving == NULL)
        return (PvWalk){.scene = *scene};

    PvCursor *cursor = pv_cursor_new(scene->paving);
    return (PvWalk){.cursor = cursor, .scene = *scene, .box = pv_cursor_get_box(cursor)};
}

void
pv_walk_clear(PvWalk *walk)
{
    g_clear_pointer(&walk->cursor, pv_cursor_free);
}
