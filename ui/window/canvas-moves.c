/* The moves of the canvas: each goes to the view, or for a solid to the camera. */
#include "ui/window/canvas-private.h"

#include "ui/window/camera.h"

bool
pv_canvas_shows_solid(PvCanvas *self)
{
    return self->problem != NULL && self->problem->options.show == PV_SHOW_SOLID && self->step == 0;
}

/* A calculation has no axes. */
static bool
is_fixed(PvCanvas *self)
{
    return self->problem != NULL && self->problem->task == PV_TASK_CALCULATE;
}

PvCamera
pv_canvas_get_camera(PvCanvas *self)
{
    return self->camera;
}

PvPoint
pv_canvas_fold(PvCanvas *self, PvPoint pixel)
{
    const cairo_rectangle_t panel = pv_canvas_find_panel(self, pixel);

    return (PvPoint){pixel.x - panel.x + self->viewport.plot.x,
                     pixel.y - panel.y + self->viewport.plot.y};
}

static void
show_view(PvCanvas *self, PvView wanted)
{
    pv_canvas_stop_gliding(self);
    self->viewport.wanted = wanted;
    self->holds_still = false;
    pv_canvas_change_view(self);
    g_signal_emit_by_name(self, "view-taken");
}

static void
move_view(PvCanvas *self, PvView wanted)
{
    if (is_fixed(self) || pv_view_equal(wanted, self->viewport.wanted))
        return;
    pv_history_leave(&self->history, self->viewport.wanted);
    show_view(self, wanted);
}

static void
move_camera(PvCanvas *self, PvCamera camera)
{
    if (pv_camera_equal(camera, self->camera))
        return;
    self->camera = camera;
    self->is_turning = true;
    pv_canvas_stop_sharpening(self);
    pv_canvas_change_view(self);
}

void
pv_canvas_pan(PvCanvas *self, PvPoint offset)
{
    PvViewport moved = self->viewport;

    if (pv_canvas_shows_solid(self)) {
        move_camera(self, pv_camera_turn(self->camera, offset));
        return;
    }
    pv_viewport_pan(&moved, offset);
    self->viewport.owed = moved.owed;
    move_view(self, moved.wanted);
}

void
pv_canvas_zoom_about(PvCanvas *self, double factor, PvPoint pixel)
{
    PvViewport moved = self->viewport;

    if (pv_canvas_shows_solid(self)) {
        move_camera(self, pv_camera_zoom(self->camera, factor));
        return;
    }
    pv_viewport_zoom(&moved, factor, pv_canvas_fold(self, pixel));
    move_view(self, moved.wanted);
}

void
pv_canvas_end_move(PvCanvas *self)
{
    pv_history_end_step(&self->history);
    if (self->is_turning) {
        move_camera(self, pv_camera_round(self->camera));
        self->is_turning = false;
        g_signal_emit_by_name(self, "camera-moved");
    }
}

static void
jump(PvCanvas *self, PvView wanted, PvCamera camera)
{
    pv_history_end_step(&self->history);
    if (pv_canvas_shows_solid(self))
        move_camera(self, camera);
    else
        move_view(self, wanted);
    pv_canvas_end_move(self);
}

void
pv_canvas_zoom(PvCanvas *self, double factor)
{
    const cairo_rectangle_t plot = self->viewport.plot;
    PvViewport moved = self->viewport;

    pv_viewport_zoom(&moved, factor, (PvPoint){plot.x + plot.width / 2, plot.y + plot.height / 2});
    jump(self, moved.wanted, pv_camera_zoom(self->camera, factor));
}

void
pv_canvas_zoom_to_rectangle(PvCanvas *self, cairo_rectangle_t pixels)
{
    const PvPoint centre =
        pv_canvas_fold(self, (PvPoint){pixels.x + pixels.width / 2, pixels.y + pixels.height / 2});
    PvViewport moved = self->viewport;

    pixels.x = centre.x - pixels.width / 2;
    pixels.y = centre.y - pixels.height / 2;
    pv_viewport_frame(&moved, pixels);
    jump(self, moved.wanted, self->camera);
}

bool
pv_canvas_can_fit(PvCanvas *self)
{
    return pv_canvas_shows_solid(self) ? self->camera.zoom != 1 : self->can_fit;
}

void
pv_canvas_zoom_to_fit(PvCanvas *self)
{
    PvCamera camera = self->camera;

    camera.zoom = 1;
    if (pv_canvas_can_fit(self))
        jump(self, self->fitting, camera);
}

void
pv_canvas_go_home(PvCanvas *self)
{
    jump(self, self->home, pv_camera_go_home(self->camera));
}

PvView
pv_canvas_get_home(PvCanvas *self)
{
    return self->home;
}

bool
pv_canvas_is_home(PvCanvas *self)
{
    return pv_canvas_shows_solid(self)
               ? pv_camera_equal(self->camera, pv_camera_go_home(self->camera))
               : pv_view_equal(self->viewport.wanted, self->home);
}

void
pv_canvas_go(PvCanvas *self, PvHeading heading)
{
    show_view(self, pv_history_go(&self->history, heading, self->viewport.wanted));
}

bool
pv_canvas_can_go(PvCanvas *self, PvHeading heading)
{
    return pv_history_can_go(&self->history, heading);
}

PvInterval
pv_canvas_get_zoom_range(PvCanvas *self)
{
    if (is_fixed(self))
        return pv_point(1);
    return pv_canvas_shows_solid(self) ? pv_camera_get_zoom_range(self->camera)
                                       : pv_viewport_get_zoom_range(&self->viewport);
}
