#include "ui/window/thumbnail.h"

#include <glib/gi18n.h>

#include "core/lang/source.h"
#include "core/run/job.h"
#include "ui/window/background.h"
#include "ui/window/examples.h"
#include "ui/window/picture.h"

#define FONT_SIZE 8.0
#define SOLVING_SECONDS 1.0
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
fit_view(const PvFigure *figure, const PvProblem *problem, PvView wanted)
{
    const PvViewport viewport = {.wanted = wanted,
                                 .plot = pv_figure_get_plot(figure),
                                 .has_equal_scale = pv_problem_has_equal_scale(problem)};

    return pv_viewport_get_view(&viewport);
}

/* NULL if it is cancelled. Steps are those of the exported figure, as in the window. */
static PvResult *
solve(PvProblem *problem, const PvFigure *figure, int scale, GCancellable *cancellable)
{
    const cairo_rectangle_t plot = pv_figure_get_plot(figure);
    const PvJobSettings settings = {
        .threads = 1,
        .timeout = SOLVING_SECONDS,
        .view = fit_view(figure, problem, pv_problem_get_home_view(problem)),
        .pixels_x = problem->options.steps ? 0 : (guint)(plot.width * scale),
        .pixels_y = problem->options.steps ? 0 : (guint)(plot.height * scale),
    };
    g_autoptr(PvJob) job = pv_job_start(problem, &settings);

    while (!pv_job_wait(job, POLL_SECONDS))
        if (g_cancellable_is_cancelled(cancellable))
            return NULL;
    return pv_job_dup_result(job);
}

/* The first step of a search for roots shows its method; that of any other is a bare box. */
static void
aim(PvFigure *figure)
{
    const PvProblem *problem = figure->result->problem;
    const bool shows_method = problem->task == PV_TASK_SOLVE && !problem->is_paved;
    PvView view = pv_result_get_home_view(figure->result);

    if (problem->options.steps)
        figure->step = MAX(problem->options.step, shows_method ? 1U : 0U);
    if (figure->step > 0 && !problem->options.has_view)
        pv_result_find_step_view(figure->result, figure->step, &view);
    figure->view = fit_view(figure, problem, view);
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
    figure.result = solve(problem, &figure, commission->look.scale, cancellable);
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
