#include "ui/figure/walk.h"

PvScene
pv_figure_get_scene(const PvFigure *figure, guint layer, GCancellable *cancellable)
{
    const PvProblem *problem = figure->result->problem;
    PvScene scene = {
        .paving = pv_result_get_paving(figure->result, layer),
        .dimension = problem->variables->len,
        .view = figure->view,
        .cancellable = cancellable,
    };

    for (guint axis = 0; axis < MIN(scene.dimension, 2); axis++)
        scene.margins[axis] = pv_problem_get_variable(problem, axis)->is_integer ? 0.5 : 0;
    return scene;
}

PvWalk
pv_walk_start(const PvScene *scene)
{
    PvCursor *cursor = pv_cursor_new(scene->paving);
    return (PvWalk){.cursor = cursor, .scene = *scene, .box = pv_cursor_get_box(cursor)};
}

void
pv_walk_clear(PvWalk *walk)
{
    g_clear_pointer(&walk->cursor, pv_cursor_free);
}
