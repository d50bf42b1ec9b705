/* When the canvas has a picture rendered, and how finely. */
#include "ui/window/canvas-private.h"

#include "ui/window/camera.h"
#include "ui/window/looks.h"

/* A moving draft is sharpened only after this long a rest, or a slow drag would flicker. */
#define REST_MILLISECONDS 140

static PvHaste
choose_haste(PvCanvas *self)
{
    const PvPicture *picture = self->picture;

    if (picture == NULL)
        return PV_HASTE_FIRST;
    if (!pv_results_are_akin(picture->figure.result, self->result))
        return self->change == PV_CHANGE_GRADUAL ? PV_HASTE_MOVING : PV_HASTE_FIRST;
    return self->is_turning && !pv_camera_equal(picture->figure.camera, self->camera)
               ? PV_HASTE_MOVING
               : PV_HASTE_NONE;
}

/* An old problem is not worth sharpening. */
static void
render_if_of_use(gpointer data)
{
    PvCanvas *self = data;

    self->rest_timer = 0;
    if (self->result->problem == self->problem || choose_haste(self) == PV_HASTE_MOVING)
        pv_canvas_render(self);
}

static void
on_rendered(G_GNUC_UNUSED GObject *source, GAsyncResult *outcome, gpointer data)
{
    g_autoptr(PvCanvas) self = data;
    PvPicture *picture = pv_picture_render_finish(outcome);

    if (picture == NULL)
        return;

    const bool is_draft = picture->coarseness > 1;
    const bool is_moving = picture->haste == PV_HASTE_MOVING;
    g_clear_object(&self->rendering);
    pv_canvas_show_picture(self, picture);
    if (self->renders_again || (is_draft && !is_moving))
        render_if_of_use(self);
    else if (is_draft && self->rendering == NULL)
        self->rest_timer = g_timeout_add_once(REST_MILLISECONDS, render_if_of_use, self);
}

/* One rendering at a time, and each is seen through: if every move cancelled the one under way, a
 * drag would never get a new picture. */
void
pv_canvas_render(PvCanvas *self)
{
    self->renders_again = self->rendering != NULL;
    if (self->renders_again || self->result == NULL || !pv_canvas_has_size(self))
        return;

    self->haste = choose_haste(self);
    PvPicture request = {
        .figure = pv_canvas_make_figure(self, self->result),
        .viewport = self->viewport,
        .scale = gtk_widget_get_scale_factor(GTK_WIDGET(self)),
        .haste = self->haste,
        .coarseness =
            self->haste == PV_HASTE_MOVING ? pv_picture_advise_coarseness(self->picture) : 1,
    };
    request.figure.view = pv_viewport_get_view(&self->viewport);
    g_clear_handle_id(&self->rest_timer, g_source_remove);
    self->rendering = g_cancellable_new();
    pv_picture_render_async(&request, self->rendering, on_rendered, g_object_ref(self));
}

void
pv_canvas_cancel_rendering(PvCanvas *self)
{
    g_cancellable_cancel(self->rendering);
    g_clear_object(&self->rendering);
    g_clear_handle_id(&self->rest_timer, g_source_remove);
}

void
pv_canvas_stop_sharpening(PvCanvas *self)
{
    if (self->haste == PV_HASTE_NONE)
        pv_canvas_cancel_rendering(self);
}

bool
pv_canvas_is_rendering(PvCanvas *self)
{
    return self->rendering != NULL || self->rest_timer != 0 || self->resize_idle != 0;
}
