#include "ui/figure/drawing.h"

#include "core/result/convexity.h"
#include "ui/figure/blackboard.h"
#include "ui/figure/chart.h"
#include "ui/figure/image.h"
#include "ui/figure/integral.h"
#include "ui/figure/linear.h"
#include "ui/figure/optimum.h"
#include "ui/figure/range.h"
#include "ui/figure/roots.h"
#include "ui/figure/shapes.h"
#include "ui/figure/solid.h"
#include "ui/figure/spectrum.h"
#include "ui/figure/step.h"
#include "ui/figure/strip.h"
#include "ui/figure/tubes.h"

typedef enum {
    SUBJECT_PAVINGS,
    SUBJECT_ROOTS,
    SUBJECT_STEP,
    SUBJECT_OPTIMUM,
    SUBJECT_INTEGRAL,
    SUBJECT_CALCULATION,
    N_SUBJECTS,
} Subject;

static void
render_plane(const PvFigure *part, PvPen *pen G_GNUC_UNUSED, double scale, cairo_surface_t *image,
             GCancellable *cancellable)
{
    pv_image_render_plane(part, scale, image, cancellable);
}

void
pv_draw_no_set(const PvFigure *part G_GNUC_UNUSED, PvPen *pen G_GNUC_UNUSED,
               double scale G_GNUC_UNUSED, GCancellable *cancellable G_GNUC_UNUSED)
{
}

/* By the number of axes, less 1. */
static const PvDrawing drawings[N_SUBJECTS][3] = {
    [SUBJECT_PAVINGS] =
        {
            {.draw_set = pv_chart_draw,
             .draw_marks = pv_strip_draw,
             .add_keys = pv_keys_add_pavings,
             .count_rows = pv_figure_count_shown_layers},
            {.render_set = render_plane,
             .print_set = pv_figure_draw_shapes,
             .add_keys = pv_keys_add_pavings},
            {.draw_set = pv_solid_draw,
             .render_set = pv_solid_render,
             .add_keys = pv_keys_add_pavings},
        },
    [SUBJECT_ROOTS] =
        {
            {.draw_set = pv_root_line_draw_set,
             .draw_marks = pv_root_line_draw_marks,
             .add_keys = pv_keys_add_roots,
             .count_rows = pv_root_line_count_rows},
            {.draw_set = pv_root_plane_draw_set,
             .draw_marks = pv_root_plane_draw_marks,
             .add_keys = pv_keys_add_roots},
        },
    [SUBJECT_OPTIMUM] =
        {
            {.draw_set = pv_optimum_line_draw_set,
             .draw_marks = pv_optimum_line_draw_marks,
             .add_keys = pv_keys_add_optimum_line,
             .count_rows = pv_root_line_count_rows},
            {.draw_set = pv_optimum_plane_draw_set,
             .draw_marks = pv_optimum_plane_draw_marks,
             .add_keys = pv_keys_add_optimum_plane},
        },
    [SUBJECT_INTEGRAL] =
        {
            {.draw_set = pv_integral_draw_set,
             .draw_marks = pv_integral_draw_marks,
             .add_keys = pv_keys_add_integral,
             .count_rows = pv_integral_count_rows},
        },
    /* It takes the whole plot, as a plane does. */
    [SUBJECT_CALCULATION] = {[1] = {.draw_set = pv_draw_no_set, .draw_marks = pv_blackboard_draw}},
    [SUBJECT_STEP] =
        {
            {.draw_set = pv_step_graph_draw_set,
             .draw_marks = pv_step_line_draw_marks,
             .add_keys = pv_keys_add_step,
             .count_rows = pv_step_line_count_rows},
            {.draw_set = pv_step_plane_draw_set,
             .draw_marks = pv_step_plane_draw_marks,
             .add_keys = pv_keys_add_step},
        },
};

static Subject
get_subject(const PvFigure *figure)
{
    if (figure->result->problem->task == PV_TASK_INTEGRATE)
        return SUBJECT_INTEGRAL;
    if (pv_figure_shows_calculation(figure))
        return SUBJECT_CALCULATION;
    if (pv_figure_shows_optimum(figure))
        return SUBJECT_OPTIMUM;
    if (pv_figure_find_step(figure) != NULL)
        return SUBJECT_STEP;
    return pv_figure_shows_pavings(figure) ? SUBJECT_PAVINGS : SUBJECT_ROOTS;
}

const PvDrawing *
pv_figure_get_drawing(const PvFigure *figure)
{
    static const PvDrawing bare = {0};

    if (figure->result == NULL)
        return &bare;
    if (pv_figure_shows_tubes(figure))
        return &pv_tube_drawings[pv_problem_shows_phase(figure->result->problem)];
    if (figure->result->problem->task == PV_TASK_LINEAR)
        return pv_figure_get_linear_drawing(figure);
    if (pv_problem_shows_spectrum(figure->result->problem))
        return &pv_spectrum_drawing;
    if (figure->result->problem->task == PV_TASK_RANGE)
        return &pv_range_drawings[pv_problem_get_range_picture(figure->result->problem)];
    return &drawings[get_subject(figure)][pv_show_count_axes(pv_figure_get_show(figure)) - 1];
}
