/* Moves of the view that take a moment, so that the eye can follow them. */
#include "ui/window/canvas-private.h"

static void
on_glided(double fraction, gpointer data)
{
    PvCanvas *self = data;

    self->viewport.wanted = pv_view_blend(self->glide_start, self->glide_end, fraction);
    self->holds_still &= self->result == NULL || self->result->problem != self->problem;
    pv_canvas_change_view(self);
}

bool
pv_canvas_is_gliding(PvCanvas *self)
{
    return self->glide != NULL && adw_animation_get_state(self->glide) == ADW_ANIMATION_PLAYING;
}

void
pv_canvas_stop_gliding(PvCanvas *self)
{
    if (pv_canvas_is_gliding(self))
        adw_animation_pause(self->glide);
}

void
pv_canvas_glide(PvCanvas *self, PvView view, double seconds)
{
    const bool is_under_way = pv_canvas_is_gliding(self);

    if (pv_canvas_shows_solid(self) ||
        pv_view_equal(view, is_under_way ? self->glide_end : self->viewport.wanted))
        return;
    pv_canvas_stop_gliding(self);
    g_clear_object(&self->glide);
    self->glide_start = self->viewport.wanted;
    self->glide_end = view;
    self->glide = adw_timed_animation_new(GTK_WIDGET(self), 0, 1, (guint)(1000 * seconds),
                                          adw_callback_animation_target_new(on_glided, self, NULL));

    /* A view that is moving already must not start from rest, or scrubbing would stall it. */
    adw_timed_animation_set_easing(ADW_TIMED_ANIMATION(self->glide),
                                   is_under_way ? ADW_EASE_OUT_CUBIC : ADW_EASE_IN_OUT_SINE);
    adw_animation_play(self->glide);
}

void
pv_canvas_visit(PvCanvas *self, PvView view)
{
    if (!pv_canvas_is_gliding(self) && !pv_view_equal(view, self->viewport.wanted)) {
        pv_history_end_step(&self->history);
        pv_history_leave(&self->history, self->viewport.wanted);
        pv_history_end_step(&self->history);
    }
    pv_canvas_glide(self, view, PV_GLIDE_SECONDS);
}
