#include "ui/window/picture.h"

#include "ui/window/background.h"
#include "ui/window/discard.h"

/* Stretched further the image shows nothing of use, and overflows Cairo's fixed-point numbers. */
#define MAX_STRETCH 64

/* A draft takes between a fifth and a twenty-fifth of the time of the sharp image. */
#define DRAFT_SCALE 0.2
#define QUICK_DRAFT (4 * G_TIME_SPAN_MILLISECOND)
#define FEW_BOXES 150000 /* are drawn within a frame or so */

void
pv_picture_free(PvPicture *picture)
{
    pv_discard_result(picture->figure.result);
    g_clear_pointer(&picture->image, cairo_surface_destroy);
    g_free(picture);
}

/* NULL where it came so quickly that the sharp image will not be long either: a draft that shows
 * for a single frame is a flicker. */
static cairo_surface_t *
render_draft(const PvFigure *figure, GCancellable *cancellable)
{
    const gint64 start = g_get_monotonic_time();
    cairo_surface_t *image = pv_figure_render_set(figure, 0, DRAFT_SCALE, cancellable);

    if (g_get_monotonic_time() - start < QUICK_DRAFT)
        g_clear_pointer(&image, cairo_surface_destroy);
    return image;
}

static guint64
count_boxes(const PvResult *result)
{
    guint64 count = 0;

    for (guint layer = 0; layer < result->pavings->len; layer++)
        count += pv_paving_get_total(pv_result_get_paving(result, layer));
    return count;
}

static void
render(GTask *task, G_GNUC_UNUSED gpointer source, gpointer data, GCancellable *cancellable)
{
    PvPicture *picture = data;

    if (picture->is_draft && count_boxes(picture->figure.result) > FEW_BOXES)
        picture->image = render_draft(&picture->figure, cancellable);
    picture->is_draft = picture->image != NULL;
    if (!picture->is_draft)
        picture->image = pv_figure_render_set(&picture->figure, 0, picture->scale, cancellable);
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
    if (request->is_draft)
        g_task_run_in_thread(task, render);
    else
        pv_task_run_in_background(task, render);
}

PvPicture *
pv_picture_render_finish(GAsyncResult *outcome)
{
    return g_task_propagate_pointer(G_TASK(outcome), NULL);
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

void
pv_picture_draw(const PvPicture *picture, const PvViewport *viewport, cairo_t *cr)
{
    const cairo_rectangle_t plot = viewport->plot;
    const cairo_rectangle_t place = pv_viewport_place(viewport, picture->figure.view);
    const double scale = picture->scale;

    /* On whole device pixels a pan is a plain copy, which is both sharp and fast. */
    const double stretch_x =
        round(place.width * scale) / cairo_image_surface_get_width(picture->image);
    const double stretch_y =
        round(place.height * scale) / cairo_image_surface_get_height(picture->image);
    if (!is_useful_stretch(stretch_x) || !is_useful_stretch(stretch_y) || !overlap(place, plot))
        return;

    cairo_save(cr);
    cairo_rectangle(cr, plot.x, plot.y, plot.width, plot.height);
    cairo_clip(cr);
    cairo_translate(cr, round(place.x * scale) / scale, round(place.y * scale) / scale);
    cairo_scale(cr, stretch_x / scale, stretch_y / scale);
    cairo_set_source_surface(cr, picture->image, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_BILINEAR);
    cairo_paint(cr);
    cairo_restore(cr);
}
