#include "ui/window/stage.h"

#define WHEEL_ZOOM 1.25       /* a notch */
#define PIXELS_PER_NOTCH 40.0 /* of a touchpad */
#define KEY_PAN 48.0          /* pixels */

struct _PvStage {
    AdwBin parent_instance;

    PvCanvas *canvas;
    GtkInscription *coordinates;
    GtkWidget *progress;
    GtkInscription *activity;
    GtkProgressBar *progress_bar;

    PvPoint pointer;
    bool has_pointer;

    /* How much of the gesture under way has been applied. */
    PvPoint dragged;
    double pinched;
};

G_DEFINE_FINAL_TYPE(PvStage, pv_stage, ADW_TYPE_BIN)

/* With the digits that tell one pixel from the next, and no more. */
static void
append_coordinate(GString *text, const PvVariable *variable, double value, double pixel)
{
    const double unit = floor(log10(pixel));
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    g_autofree char *format =
        unit >= -14 && fabs(value) < 1e9
            ? g_strdup_printf("%%.%df", (int)fmax(0, -unit))
            : g_strdup_printf("%%.%de", (int)fmin(16, fmax(0, floor(log10(fabs(value))) - unit)));

    g_ascii_formatd(number, sizeof number, format, value);
    g_string_append_printf(text, "%s = %s    ", variable->name, number);
    g_string_replace(text, "-", "−", 0);
}

static bool
is_within(cairo_rectangle_t rectangle, PvPoint point)
{
    return point.x >= rectangle.x && point.x < rectangle.x + rectangle.width &&
           point.y >= rectangle.y && point.y < rectangle.y + rectangle.height;
}

static void
update_coordinates(PvStage *self)
{
    const PvViewport *viewport = pv_canvas_get_viewport(self->canvas);
    const PvPicture *picture = pv_canvas_get_picture(self->canvas);
    g_autoptr(GString) text = g_string_new(NULL);

    if (picture != NULL && self->has_pointer && is_within(viewport->plot, self->pointer)) {
        const PvProblem *problem = picture->figure.result->problem;
        const PvPoint here = pv_viewport_locate(viewport, self->pointer);
        const PvPoint next =
            pv_viewport_locate(viewport, (PvPoint){self->pointer.x + 1, self->pointer.y - 1});

        append_coordinate(text, pv_problem_get_variable(problem, 0), here.x, next.x - here.x);
        if (problem->variables->len > 1)
            append_coordinate(text, pv_problem_get_variable(problem, 1), here.y, next.y - here.y);
    }
    gtk_inscription_set_text(self->coordinates, g_strchomp(text->str));
}

static void
on_motion(PvStage *self, double x, double y)
{
    self->pointer = (PvPoint){x, y};
    self->has_pointer = true;
    update_coordinates(self);
}

static void
on_leave(PvStage *self)
{
    self->has_pointer = false;
    update_coordinates(self);
}

static void
on_drag_begin(PvStage *self)
{
    self->dragged = (PvPoint){0, 0};
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self->canvas), "grabbing");
}

static void
on_drag_update(PvStage *self, double x, double y)
{
    const PvPoint offset = {x - self->dragged.x, y - self->dragged.y};

    self->dragged = (PvPoint){x, y};
    pv_canvas_pan(self->canvas, offset);
}

static void
on_drag_end(PvStage *self)
{
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self->canvas), "crosshair");
}

static void
zoom_about_pointer(PvStage *self, double factor)
{
    if (self->has_pointer)
        pv_canvas_zoom_about(self->canvas, factor, self->pointer);
    else
        pv_canvas_zoom(self->canvas, factor);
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
    return GDK_EVENT_STOP;
}

static void
on_pinch_begin(PvStage *self)
{
    self->pinched = 1;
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
}

static void
pan_by_key(GtkWidget *widget, G_GNUC_UNUSED const char *name, GVariant *direction)
{
    int right = 0;
    int down = 0;

    g_variant_get(direction, "(ii)", &right, &down);
    pv_canvas_pan(PV_STAGE(widget)->canvas, (PvPoint){-right * KEY_PAN, -down * KEY_PAN});
}

PvCanvas *
pv_stage_get_canvas(PvStage *self)
{
    return self->canvas;
}

void
pv_stage_show_progress(PvStage *self, const char *activity, double fraction)
{
    gtk_inscription_set_text(self->activity, activity);
    gtk_progress_bar_set_fraction(self->progress_bar, fraction);
    gtk_widget_show(self->progress);
}

void
pv_stage_hide_progress(PvStage *self)
{
    gtk_widget_hide(self->progress);
}

static void
pv_stage_class_init(PvStageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    g_type_ensure(PV_TYPE_CANVAS);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/stage.ui");
    gtk_widget_class_bind_template_child(widget_class, PvStage, canvas);
    gtk_widget_class_bind_template_child(widget_class, PvStage, coordinates);
    gtk_widget_class_bind_template_child(widget_class, PvStage, progress);
    gtk_widget_class_bind_template_child(widget_class, PvStage, activity);
    gtk_widget_class_bind_template_child(widget_class, PvStage, progress_bar);
    gtk_widget_class_bind_template_callback(widget_class, update_coordinates);
    gtk_widget_class_bind_template_callback(widget_class, on_motion);
    gtk_widget_class_bind_template_callback(widget_class, on_leave);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_begin);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_update);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_end);
    gtk_widget_class_bind_template_callback(widget_class, on_scroll);
    gtk_widget_class_bind_template_callback(widget_class, on_pinch_begin);
    gtk_widget_class_bind_template_callback(widget_class, on_pinch);
    gtk_widget_class_install_action(widget_class, "stage.pan", "(ii)", pan_by_key);
}

static void
pv_stage_init(PvStage *self)
{
    self->pinched = 1;
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self->canvas), "crosshair");
}
