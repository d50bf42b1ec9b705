/* What the mouse, the fingers and the keys do on the canvas. */
#include "ui/window/stage-private.h"

#define WHEEL_ZOOM 1.25       /* a notch */
#define PIXELS_PER_NOTCH 40.0 /* of a touchpad */
#define KEY_PAN 48.0          /* pixels */
#define FINE_KEY_PAN 3.2

/* A pointer that strays no further has clicked, and a rectangle that is no larger is a slip. */
#define SLOP 4.0

/* Wheel steps or keys that follow each other within this time are one move. */
#define RUN_MILLISECONDS 600

#define BUTTON_BACK 8
#define BUTTON_FORWARD 9

static void
end_run(gpointer data)
{
    PvStage *self = data;

    self->run_timer = 0;
    pv_canvas_end_move(self->canvas);
}

static void
end_move(PvStage *self)
{
    g_clear_handle_id(&self->run_timer, g_source_remove);
    pv_canvas_end_move(self->canvas);
}

static void
prolong_run(PvStage *self)
{
    g_clear_handle_id(&self->run_timer, g_source_remove);
    if (self->drag != PV_DRAG_PAN)
        self->run_timer = g_timeout_add_once(RUN_MILLISECONDS, end_run, self);
}

void
pv_stage_update_cursor(PvStage *self)
{
    const bool is_banding =
        self->drag == PV_DRAG_BAND || gtk_toggle_button_get_active(self->band_button);

    gtk_widget_set_cursor_from_name(GTK_WIDGET(self->canvas), self->drag == PV_DRAG_PAN ? "grabbing"
                                                              : is_banding              ? "zoom-in"
                                                                           : "crosshair");
}

static void
set_drag(PvStage *self, PvDrag drag)
{
    self->drag = drag;
    pv_canvas_edit_marks(self->canvas)->band = (cairo_rectangle_t){0};
    pv_stage_update_cursor(self);
    pv_stage_update_inspection(self);
}

static void
on_motion(PvStage *self, double x, double y)
{
    /* GTK repeats the last motion after every layout. */
    if (self->has_pointer && x == self->pointer.x && y == self->pointer.y)
        return;
    self->pointer = (PvPoint){x, y};
    self->has_pointer = true;
    self->keys_lead = false;
    pv_stage_update_inspection(self);
}

static void
on_leave(PvStage *self)
{
    self->has_pointer = false;
    pv_stage_update_inspection(self);
}

static void
on_drag_begin(PvStage *self, double x, double y, GtkGestureSingle *gesture)
{
    const guint button = gtk_gesture_single_get_current_button(gesture);
    const bool has_shift =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture)) &
        GDK_SHIFT_MASK;
    const bool wants_band = has_shift || button == GDK_BUTTON_SECONDARY ||
                            gtk_toggle_button_get_active(self->band_button);

    end_move(self);
    if (button == BUTTON_BACK || button == BUTTON_FORWARD) {
        pv_canvas_go(self->canvas, button == BUTTON_BACK ? PV_HEADING_BACK : PV_HEADING_FORWARD);
        return;
    }
    self->drag_start = (PvPoint){x, y};
    self->dragged = (PvPoint){0, 0};
    self->keys_lead = false;
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
    set_drag(self, wants_band && !pv_canvas_shows_solid(self->canvas) ? PV_DRAG_BAND
                   : button == GDK_BUTTON_PRIMARY                     ? PV_DRAG_CLICK
                                                                      : PV_DRAG_PAN);
}

/* It stays within the panel where it began. */
static cairo_rectangle_t
find_band(PvStage *self, PvPoint offset)
{
    const cairo_rectangle_t panel = pv_canvas_find_panel(self->canvas, self->drag_start);
    const PvPoint start = self->drag_start;
    const double left = fmax(start.x + fmin(offset.x, 0), panel.x);
    const double right = fmin(start.x + fmax(offset.x, 0), panel.x + panel.width);
    const double top = fmax(start.y + fmin(offset.y, 0), panel.y);
    const double bottom = fmin(start.y + fmax(offset.y, 0), panel.y + panel.height);

    if (right <= left || bottom < top)
        return (cairo_rectangle_t){0};
    return (cairo_rectangle_t){left, top, right - left, bottom - top};
}

static void
on_drag_update(PvStage *self, double x, double y)
{
    const PvPoint offset = {x - self->dragged.x, y - self->dragged.y};

    if (self->drag == PV_DRAG_CLICK && hypot(x, y) > SLOP)
        set_drag(self, PV_DRAG_PAN);
    if (self->drag == PV_DRAG_BAND)
        pv_canvas_edit_marks(self->canvas)->band = find_band(self, (PvPoint){x, y});
    if (self->drag == PV_DRAG_PAN) {
        self->dragged = (PvPoint){x, y};
        pv_canvas_pan(self->canvas, offset);
    }
}

static void
on_drag_end(PvStage *self)
{
    const cairo_rectangle_t band = pv_canvas_get_marks(self->canvas)->band;

    if (self->drag == PV_DRAG_CLICK)
        pv_stage_click_at(self, self->drag_start);
    if (band.width > SLOP && band.height > SLOP) {
        gtk_toggle_button_set_active(self->band_button, FALSE);
        pv_canvas_zoom_to_rectangle(self->canvas, band);
    }
    end_move(self);
    set_drag(self, PV_DRAG_NONE);
}

static void
abandon_drag(PvStage *self)
{
    set_drag(self, PV_DRAG_NONE);
}

static void
zoom_about_pointer(PvStage *self, double factor)
{
    const cairo_rectangle_t plot = pv_canvas_get_viewport(self->canvas)->plot;
    const PvPoint middle = {plot.x + plot.width / 2, plot.y + plot.height / 2};

    pv_canvas_zoom_about(self->canvas, factor, self->has_pointer ? self->pointer : middle);
}

/* A wheel zooms. Two fingers on a touchpad pan, as they do on a map, and zoom with Ctrl. */
static gboolean
on_scroll(PvStage *self, double dx, double dy, GtkEventControllerScroll *scroll)
{
    GtkEventController *controller = GTK_EVENT_CONTROLLER(scroll);
    GdkDevice *device = gtk_event_controller_get_current_event_device(controller);
    const bool in_pixels = gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_SURFACE;
    const bool is_touchpad =
        in_pixels || (device != NULL && gdk_device_get_source(device) == GDK_SOURCE_TOUCHPAD);
    const bool has_control =
        gtk_event_controller_get_current_event_state(controller) & GDK_CONTROL_MASK;
    const double unit = in_pixels ? 1 : PIXELS_PER_NOTCH;

    if (has_control || (!is_touchpad && dy != 0))
        zoom_about_pointer(self, pow(WHEEL_ZOOM, -dy * unit / PIXELS_PER_NOTCH));
    else
        pv_canvas_pan(self->canvas, (PvPoint){-dx * unit, -dy * unit});
    prolong_run(self);
    return GDK_EVENT_STOP;
}

static void
on_pinch_begin(PvStage *self)
{
    self->pinched = 1;
    if (self->drag != PV_DRAG_PAN)
        abandon_drag(self);
}

static void
on_pinch(PvStage *self, double scale, GtkGesture *gesture)
{
    PvPoint centre;

    if (scale <= 0)
        return;
    if (gtk_gesture_is_recognized(gesture) &&
        gtk_gesture_get_bounding_box_center(gesture, &centre.x, &centre.y))
        pv_canvas_zoom_about(self->canvas, scale / self->pinched, centre);
    else
        zoom_about_pointer(self, scale / self->pinched);
    self->pinched = scale;
    prolong_run(self);
}

static PvPoint
get_direction(guint key)
{
    return (PvPoint){
        (key == GDK_KEY_Right || key == GDK_KEY_KP_Right) -
            (key == GDK_KEY_Left || key == GDK_KEY_KP_Left),
        (key == GDK_KEY_Down || key == GDK_KEY_KP_Down) -
            (key == GDK_KEY_Up || key == GDK_KEY_KP_Up),
    };
}

/* An arrow moves the eye over a plane, and a solid's near side the way it points. */
static gboolean
on_key(PvStage *self, guint key, G_GNUC_UNUSED guint code, GdkModifierType state)
{
    const PvPoint direction = get_direction(key);
    const double pixels = (state & GDK_SHIFT_MASK ? FINE_KEY_PAN : KEY_PAN) *
                          (pv_canvas_shows_solid(self->canvas) ? 1 : -1);

    if ((direction.x == 0 && direction.y == 0) || state & (GDK_ALT_MASK | GDK_CONTROL_MASK))
        return GDK_EVENT_PROPAGATE;
    self->keys_lead = true;
    pv_canvas_pan(self->canvas, (PvPoint){direction.x * pixels, direction.y * pixels});
    prolong_run(self);
    return GDK_EVENT_STOP;
}

static void
on_focus_changed(PvStage *self)
{
    self->keys_lead = gtk_widget_is_focus(GTK_WIDGET(self->canvas)) && self->drag == PV_DRAG_NONE &&
                      !self->has_pointer;
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        pv_stage_update_inspection(self);
}

static void
explain(GtkWidget *widget, G_GNUC_UNUSED const char *name, G_GNUC_UNUSED GVariant *parameter)
{
    PvStage *self = PV_STAGE(widget);
    PvPoint pixel;

    self->keys_lead |= !self->has_pointer;
    if (pv_stage_find_aim(self, &pixel))
        pv_stage_click_at(self, pixel);
    pv_stage_update_inspection(self);
}

static void
toggle_band(GtkWidget *widget, G_GNUC_UNUSED const char *name, G_GNUC_UNUSED GVariant *parameter)
{
    GtkToggleButton *button = PV_STAGE(widget)->band_button;

    gtk_toggle_button_set_active(button, !gtk_toggle_button_get_active(button));
}

/* With nothing to call off here, Escape goes on to stop the solver. */
static gboolean
on_escape(GtkWidget *widget, G_GNUC_UNUSED GVariant *arguments, G_GNUC_UNUSED gpointer data)
{
    PvStage *self = PV_STAGE(widget);

    if (self->drag == PV_DRAG_BAND || gtk_toggle_button_get_active(self->band_button)) {
        gtk_toggle_button_set_active(self->band_button, FALSE);
        abandon_drag(self);
        return TRUE;
    }
    if (pv_canvas_get_marks(self->canvas)->explained.result == NULL)
        return FALSE;
    pv_stage_close_explanation(self);
    return TRUE;
}

void
pv_stage_class_install_gestures(GtkWidgetClass *class)
{
    gtk_widget_class_bind_template_callback(class, on_motion);
    gtk_widget_class_bind_template_callback(class, on_leave);
    gtk_widget_class_bind_template_callback(class, on_drag_begin);
    gtk_widget_class_bind_template_callback(class, on_drag_update);
    gtk_widget_class_bind_template_callback(class, on_drag_end);
    gtk_widget_class_bind_template_callback(class, abandon_drag);
    gtk_widget_class_bind_template_callback(class, on_scroll);
    gtk_widget_class_bind_template_callback(class, on_pinch_begin);
    gtk_widget_class_bind_template_callback(class, on_pinch);
    gtk_widget_class_bind_template_callback(class, on_key);
    gtk_widget_class_bind_template_callback(class, on_focus_changed);
    gtk_widget_class_install_action(class, "stage.explain", NULL, explain);
    gtk_widget_class_install_action(class, "stage.toggle-band", NULL, toggle_band);
    gtk_widget_class_add_binding(class, GDK_KEY_Escape, 0, on_escape, NULL);
}
