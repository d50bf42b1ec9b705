#include "ui/window/picture.h"

#include <time.h>

#include "ui/figure/panel.h"
#include "ui/window/background.h"
#include "ui/window/discard.h"

/* Stretched further the image shows nothing of use, and overflows Cairo's fixed-point numbers. */
#define MAX_STRETCH 64

/* A draft takes between a fifth and a twenty-fifth of the time of the sharp image. */
#define FIRST_COARSENESS 5
#define QUICK_DRAFT (4 * G_TIME_SPAN_MILLISECOND)
#define FEW_BOXES 150000 /* are drawn within a frame or so */

/* The gap between these keeps a drag from flickering between two degrees of coarseness. */
#define TOO_SLOW (28 * G_TIME_SPAN_MILLISECOND)
#define QUICK_ENOUGH (18 * G_TIME_SPAN_MILLISECOND)
#define MOST_COARSENESS 4

static void
clear_images(PvPicture *picture)
{
    for (guint panel = 0; panel < PV_MOST_PANELS; panel++)
        g_clear_pointer(&picture->images[panel], cairo_surface_destroy);
}

void
pv_picture_free(PvPicture *picture)
{
    pv_discard_result(picture->figure.result);
    clear_images(picture);
    g_free(picture);
}

/* Unlike the wall clock, it does not count the turns of the solver. */
static GTimeSpan
get_thread_time(void)
{
    struct timespec now;

    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec * G_USEC_PER_SEC + now.tv_nsec / 1000;
}

static void
render_images(PvPicture *picture, guint coarseness, GCancellable *cancellable)
{
    const GTimeSpan start = get_thread_time();

    clear_images(picture);
    for (guint panel = 0; panel < pv_figure_count_panels(&picture->figure); panel++)
        picture->images[panel] =
            pv_figure_render_set(&picture->figure, panel, picture->scale / coarseness, cancellable);
    picture->coarseness = coarseness;
    picture->effort = get_thread_time() - start;
}

static guint64
count_boxes(const PvResult *result)
{
    guint64 count = 0;

    for (guint layer = 0; layer < result->pavings->len; layer++)
        count += pv_paving_get_total(pv_result_get_paving(result, layer));
    return result->rival != NULL ? count + count_boxes(result->rival) : count;
}

static void
render(GTask *task, G_GNUC_UNUSED gpointer source, gpointer data, GCancellable *cancellable)
{
    PvPicture *picture = data;

    if (picture->haste == PV_HASTE_FIRST && count_boxes(picture->figure.result) > FEW_BOXES) {
        render_images(picture, FIRST_COARSENESS, cancellable);

        /* The sharp image will not be long either, and a draft for one frame is a flicker. */
        if (picture->effort < QUICK_DRAFT)
            render_images(picture, 1, cancellable);
    } else {
        render_images(picture, picture->coarseness, cancellable);
    }
    g_task_return_pointer(task, picture, (GDestroyNotify)pv_picture_free);
}

void
pv_picture_render_async(const PvPicture *request, GCancellable *cancellable,
                        GAsyncReadyCallback callback, gpointer data)
{
    g_autoptr(GTask) task = g_task_new(NULL, cancellable, callback, data);

    pv_result_ref(request->figure.result);
    g_task_set_task_data(task, g_memdup2(request, sizeof *request), NULL);

    /* The user is waiting for a draft, and it is brief: it goes ahead of the solver. */
    if (request->haste != PV_HASTE_NONE)
        g_task_run_in_thread(task, render);
    else
        pv_task_run_in_background(task, render);
}

PvPicture *
pv_picture_render_finish(GAsyncResult *outcome)
{
    return g_task_propagate_pointer(G_TASK(outcome), NULL);
}

/* The effort is taken to grow with the number of pixels. */
static double
predict_effort(const PvPicture *picture, guint coarseness)
{
    return (double)picture->effort * pow((double)picture->coarseness / coarseness, 2);
}

guint
pv_picture_advise_coarseness(const PvPicture *picture)
{
    guint coarseness = MIN(picture->coarseness, MOST_COARSENESS);

    while (coarseness < MOST_COARSENESS && predict_effort(picture, coarseness) > TOO_SLOW)
        coarseness++;
    while (coarseness > 1 && predict_effort(picture, coarseness - 1) < QUICK_ENOUGH)
        coarseness--;
    return coarseness;
}

static bool
is_useful_stretch(double stretch)
{
    return stretch >= 1.0 / MAX_STRETCH && stretch <= MAX_STRETCH;
}

static bool
overlap(cairo_rectangle_t a, cairo_rectangle_t b)
{
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height;
}

static void
draw_panel(const PvPicture *picture, const PvFigure *frame, guint panel, cairo_t *cr)
{
    const cairo_rectangle_t plot = pv_figure_get_panel(frame, panel);
    const PvViewport viewport = {.wanted = frame->view, .plot = plot};
    const cairo_rectangle_t place = pv_figure_get_show(frame) == PV_SHOW_SOLID
                                        ? plot
                                        : pv_viewport_place(&viewport, picture->figure.view);
    cairo_surface_t *image = picture->images[panel];
    const double scale = picture->scale;

    /* On whole device pixels a pan is a plain copy, which is both sharp and fast. */
    const double stretch_x = round(place.width * scale) / cairo_image_surface_get_width(image);
    const double stretch_y = round(place.height * scale) / cairo_image_surface_get_height(image);
    if (!is_useful_stretch(stretch_x) || !is_useful_stretch(stretch_y) || !overlap(place, plot))
        return;

    cairo_save(cr);
    cairo_rectangle(cr, plot.x, plot.y, plot.width, plot.height);
    cairo_clip(cr);
    cairo_translate(cr, round(place.x * scale) / scale, round(place.y * scale) / scale);
    cairo_scale(cr, stretch_x / scale, stretch_y / scale);
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_BILINEAR);
    cairo_paint(cr);
    cairo_restore(cr);
}

void
pv_picture_draw(const PvPicture *picture, const PvFigure *frame, cairo_t *cr)
{
    for (guint panel = 0; panel < pv_figure_count_panels(frame); panel++)
        draw_panel(picture, frame, panel, cr);
}
