#include "ui/window/thumbnail.h"

#include <glib/gi18n.h>

#include "core/lang/source.h"
#include "core/run/job.h"
#include "ui/figure/blackboard.h"
#include "ui/figure/drawing.h"
#include "ui/figure/layout.h"
#include "ui/window/background.h"
#include "ui/window/examples.h"
#include "ui/window/picture.h"

#define FONT_SIZE 8.0
#define SOLVING_SECONDS 1.0
#define EXAMPLE_SECONDS 4.0 /* they are known to finish, even on a slow machine */
#define PATIENCE_SECONDS 8
#define POLL_SECONDS 0.05

typedef struct {
    PvCourse *course;
    guint index;
    PvThumbnailLook look;
} Commission;

/* The caller's task waits for the thread's, but not for ever. */
typedef struct {
    GCancellable *work;
    guint timer; /* 0 once the caller has an answer */
    gulong link; /* from the caller's cancellable to that of the work */
} Watch;

static void
commission_free(gpointer commission)
{
    g_object_unref(((Commission *)commission)->course);
    g_free(commission);
}

static PvProblem *
read_problem(const Commission *commission, GCancellable *cancellable, GError **error)
{
    static const char *const overrides[] = {"legend=off", NULL};
    g_autoptr(GFile) file = pv_course_dup_file(commission->course, commission->index);
    g_autoptr(GFile) folder = file != NULL ? g_file_get_parent(file) : NULL;
    g_autofree char *text =
        file != NULL ? pv_source_read_file(file, cancellable, error)
                     : pv_example_dup_text(
                           pv_course_get_lesson(commission->course, commission->index)->name);

    return text != NULL ? pv_problem_parse_in(folder != NULL ? g_file_peek_path(folder) : NULL,
                                              text, -1, overrides, error)
                        : NULL;
}

static PvView
fit_view(cairo_rectangle_t plot, const PvProblem *problem, PvView wanted)
{
    const PvViewport viewport = {
        .wanted = wanted, .plot = plot, .has_equal_scale = pv_problem_has_equal_scale(problem)};

    return pv_viewport_get_view(&viewport);
}

/* NULL if it is cancelled. Steps are those of the exported figure, as in the window. */
static PvResult *
solve(PvProblem *problem, const Commission *commission, GCancellable *cancellable)
{
    const int scale = commission->look.scale;
    const cairo_rectangle_t plot = {0, 0, PV_THUMBNAIL_WIDTH, PV_THUMBNAIL_HEIGHT};
    const PvJobSettings settings = {
        .threads = 1,
        .timeout =
            pv_course_get_folder(commission->course) != NULL ? SOLVING_SECONDS : EXAMPLE_SECONDS,
        .view = fit_view(plot, problem, pv_problem_get_home_view(problem)),
        .pixels_x = problem->options.steps ? 0 : (guint)(plot.width * scale),
        .pixels_y = problem->options.steps ? 0 : (guint)(plot.height * scale),
    };
    g_autoptr(PvJob) job = pv_job_start(problem, &settings);

    while (!pv_job_wait(job, POLL_SECONDS))
        if (g_cancellable_is_cancelled(cancellable))
            return NULL;
    return pv_job_dup_result(job);
}

/* What a thumbnail shows of a figure: the plot alone, unless its margins are part of the picture.
 */
static cairo_rectangle_t
get_motif(const PvFigure *figure)
{
    const PvFigure part = pv_figure_get_part(figure, 0);
    const PvDrawing *drawing = pv_figure_get_drawing(figure);
    const cairo_rectangle_t strip = pv_figure_get_strip(&part);
    const bool is_bare_strip =
        pv_figure_is_band(figure) && drawing->count_rows != NULL && strip.y == part.plot.y;

    if (pv_figure_count_panels(figure) > 1 || pv_figure_shows_calculation(figure) ||
        is_bare_strip || drawing->get_margins != NULL || drawing->count_bars != NULL)
        return (cairo_rectangle_t){0, 0, figure->width, figure->height};
    return (cairo_rectangle_t){strip.x, part.plot.y, strip.width,
                               strip.y + strip.height - part.plot.y};
}

/* Lets the motif fill the thumbnail. After its start, a search for roots shows its method. */
static void
aim(PvFigure *figure)
{
    const PvProblem *problem = figure->result->problem;
    const bool shows_method = problem->task == PV_TASK_SOLVE && !problem->is_paved;
    PvView view = pv_result_get_home_view(figure->result);

    if (figure->result->steps != NULL)
        figure->step = MAX(problem->options.step, shows_method ? 2U : 0U);
    if (figure->step > 0)
        figure->step = MIN(figure->step, pv_steps_get_count(figure->result->steps));
    if (figure->step > 0 && !problem->options.has_view)
        pv_result_find_step_view(figure->result, figure->step, &view);

    const cairo_rectangle_t motif = get_motif(figure);
    figure->width += PV_THUMBNAIL_WIDTH - motif.width;
    figure->height += PV_THUMBNAIL_HEIGHT - motif.height;
    figure->view = fit_view(pv_figure_get_plot(figure), problem, view);
}

static GdkTexture *
make_texture(cairo_surface_t *image)
{
    const int height = cairo_image_surface_get_height(image);
    const gsize stride = (gsize)cairo_image_surface_get_stride(image);
    g_autoptr(GBytes) bytes = g_bytes_new(cairo_image_surface_get_data(image), stride * height);

    return gdk_memory_texture_new(cairo_image_surface_get_width(image), height, GDK_MEMORY_DEFAULT,
                                  bytes, stride);
}

/* NULL if it is cancelled. It takes over the figure's result. */
static GdkTexture *
draw(const PvFigure *figure, int scale, GCancellable *cancellable)
{
    g_autoptr(PvPicture) picture =
        g_memdup2(&(PvPicture){.figure = *figure, .scale = scale}, sizeof *picture);

    for (guint panel = 0; panel < pv_figure_count_panels(figure); panel++) {
        picture->images[panel] = pv_figure_render_set(figure, panel, scale, cancellable);
        if (picture->images[panel] == NULL)
            return NULL;
    }

    cairo_surface_t *image = cairo_image_surface_create(
        CAIRO_FORMAT_ARGB32, PV_THUMBNAIL_WIDTH * scale, PV_THUMBNAIL_HEIGHT * scale);
    cairo_surface_set_device_scale(image, scale, scale);

    cairo_t *cr = cairo_create(image);
    cairo_translate(cr, -get_motif(figure).x, -get_motif(figure).y);
    pv_figure_draw_backdrop(figure, cr);
    pv_picture_draw(picture, figure, cr);
    pv_figure_draw_frame(figure, cr);
    cairo_destroy(cr);
    cairo_surface_flush(image);

    GdkTexture *texture = make_texture(image);
    cairo_surface_destroy(image);
    return texture;
}

static void
draw_in_thread(GTask *task, G_GNUC_UNUSED gpointer source, gpointer data, GCancellable *cancellable)
{
    const Commission *commission = data;
    GError *error = NULL;
    g_autoptr(PvProblem) problem = read_problem(commission, cancellable, &error);
    GdkTexture *texture = NULL;
    PvFigure figure = {.view = {{0, 1}, {0, 1}},
                       .width = PV_THUMBNAIL_WIDTH,
                       .height = PV_THUMBNAIL_HEIGHT,
                       .font_size = FONT_SIZE,
                       .theme = commission->look.theme};

    if (problem == NULL) {
        g_task_return_error(task, error);
        return;
    }
    figure.result = solve(problem, commission, cancellable);
    if (figure.result != NULL) {
        aim(&figure);
        texture = draw(&figure, commission->look.scale, cancellable);
    }
    g_task_return_pointer(task, texture, texture != NULL ? g_object_unref : NULL);
}

static void
give_up(gpointer task)
{
    Watch *watch = g_task_get_task_data(task);

    watch->timer = 0;
    g_cancellable_cancel(watch->work);
    g_task_return_new_error(task, G_IO_ERROR, G_IO_ERROR_TIMED_OUT, _("Too slow for a preview"));
}

static void
on_drawn(G_GNUC_UNUSED GObject *source, GAsyncResult *outcome, gpointer data)
{
    g_autoptr(GTask) task = data;
    Watch *watch = g_task_get_task_data(task);
    GError *error = NULL;

    g_cancellable_disconnect(g_task_get_cancellable(task), watch->link);
    g_clear_object(&watch->work);
    if (watch->timer == 0)
        return;
    g_clear_handle_id(&watch->timer, g_source_remove);

    GdkTexture *texture = g_task_propagate_pointer(G_TASK(outcome), &error);
    if (texture != NULL)
        g_task_return_pointer(task, texture, g_object_unref);
    else
        g_task_return_error(task, error);
}

static void
pass_on_cancel(G_GNUC_UNUSED GCancellable *cancellable, gpointer work)
{
    g_cancellable_cancel(work);
}

void
pv_thumbnail_draw_async(PvCourse *course, guint index, PvThumbnailLook look,
                        GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data)
{
    const Commission commission = {g_object_ref(course), index, look};
    GTask *task = g_task_new(NULL, cancellable, callback, data);
    Watch *watch = g_new(Watch, 1);

    watch->work = g_cancellable_new();
    watch->timer = g_timeout_add_once(1000 * PATIENCE_SECONDS, give_up, task);
    watch->link = g_cancellable_connect(cancellable, G_CALLBACK(pass_on_cancel), watch->work, NULL);
    g_task_set_task_data(task, watch, g_free);

    g_autoptr(GTask) work = g_task_new(NULL, watch->work, on_drawn, task);
    g_task_set_task_data(work, g_memdup2(&commission, sizeof commission), commission_free);
    pv_task_run_aside(work, draw_in_thread);
}

GdkTexture *
pv_thumbnail_draw_finish(GAsyncResult *outcome, GError **error)
{
    return g_task_propagate_pointer(G_TASK(outcome), error);
}
