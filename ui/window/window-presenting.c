/* Presenting: the picture and the lectern alone on the screen, and the keys of a clicker. */
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

/* Of the window's width, and of its height. */
#define LECTERN_SHARE 0.33
#define LESSON_SHARE 0.19

/* Boxes stop at this share of the type's size, so that a curve is as thick as a line. */
#define BOX_SHARE (1.0 / 12)

/* The style sheet gives each its size of type. */
static const struct {
    const char *name;
    int least_width;
    int least_height;
    int font_size;
} screens[] = {
    {"small-screen", 0, 0, 20},
    {"medium-screen", 1400, 880, 24},
    {"large-screen", 1700, 1040, 29},
    {"huge-screen", 2400, 1400, 39},
};

bool
pv_window_is_presenting(PvWindow *self)
{
    return self->lectern != NULL;
}

static guint
classify_screen(PvWindow *self)
{
    GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(self));
    guint i = G_N_ELEMENTS(screens) - 1;

    while (gdk_surface_get_width(surface) < screens[i].least_width ||
           gdk_surface_get_height(surface) < screens[i].least_height)
        i--;
    return i;
}

double
pv_window_get_box_pixels(PvWindow *self)
{
    if (!pv_window_is_presenting(self))
        return 1.0 / gtk_widget_get_scale_factor(GTK_WIDGET(self->canvas));
    return round(BOX_SHARE * screens[classify_screen(self)].font_size);
}

static void
fit_to_size(PvWindow *self)
{
    GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(self));

    for (guint i = 0; i < G_N_ELEMENTS(screens); i++) {
        if (pv_window_is_presenting(self) && i == classify_screen(self))
            gtk_widget_add_css_class(GTK_WIDGET(self), screens[i].name);
        else
            gtk_widget_remove_css_class(GTK_WIDGET(self), screens[i].name);
    }
    if (pv_window_is_presenting(self))
        gtk_widget_set_size_request(GTK_WIDGET(self->lectern),
                                    (int)(LECTERN_SHARE * gdk_surface_get_width(surface)), -1);
    pv_lesson_pane_limit_height(self->lesson_pane,
                                (int)(LESSON_SHARE * gdk_surface_get_height(surface)));
}

static void
on_realized(PvWindow *self)
{
    GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(self));

    pv_window_connect(self, surface, "notify::width", fit_to_size);
    pv_window_connect(self, surface, "notify::height", fit_to_size);
}

/* It tells of the picture on screen, so that words and picture change together. */
static void
narrate(PvWindow *self)
{
    const PvPicture *picture = pv_canvas_get_picture(self->canvas);

    if (!pv_window_is_presenting(self))
        return;
    if (pv_runner_get_error(self->runner) != NULL)
        pv_lectern_show_error(self->lectern, pv_runner_get_error(self->runner));
    else if (pv_canvas_is_current(self->canvas))
        pv_lectern_narrate(self->lectern, picture->figure.result, picture->figure.step);
    else if (picture == NULL || pv_runner_get_change(self->runner) != PV_CHANGE_GRADUAL)
        pv_lectern_narrate(self->lectern, NULL, 0);
}

static bool
is_reading(PvWindow *self)
{
    return self->fetching != NULL || self->text_idle != 0 || pv_runner_is_parsing(self->runner);
}

static void
on_parsed(PvWindow *self)
{
    if (pv_window_is_presenting(self) && !is_reading(self))
        pv_lectern_show_problem(self->lectern, pv_runner_get_problem(self->runner));
    narrate(self);
}

static bool
is_blank(PvWindow *self)
{
    return gtk_widget_has_css_class(GTK_WIDGET(self), "blank");
}

/* What is not seen cannot be clicked, and does not play on. */
static void
set_blank(PvWindow *self, bool is_wanted)
{
    if (is_wanted) {
        gtk_widget_add_css_class(GTK_WIDGET(self), "blank");
        pv_player_set_playing(self->player, false);
    } else {
        gtk_widget_remove_css_class(GTK_WIDGET(self), "blank");
    }
    gtk_widget_set_can_target(GTK_WIDGET(self->pages), !is_wanted);
}

static void
show_mode(PvWindow *self)
{
    const bool is_presenting = pv_window_is_presenting(self);

    if (is_presenting)
        gtk_widget_add_css_class(GTK_WIDGET(self), "presenting");
    else
        gtk_widget_remove_css_class(GTK_WIDGET(self), "presenting");
    gtk_widget_set_visible(self->header, !is_presenting);
    gtk_widget_set_visible(self->timeline_place, !is_presenting);
    gtk_toggle_button_set_active(self->sidebar_button, !is_presenting && self->had_sidebar);
    pv_stage_set_bare(self->stage, is_presenting);
    g_object_set(self, "fullscreened", is_presenting, NULL);
    self->presents_table = false;
    self->is_tabbing = false;
    set_blank(self, false);
    fit_to_size(self);
    pv_window_update_lesson(self);
    pv_window_update_iterates(self);
}

void
pv_window_stop_presenting(PvWindow *self)
{
    if (!pv_window_is_presenting(self))
        return;
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
    self->lectern = NULL;
    adw_bin_set_child(self->lectern_place, NULL);
    show_mode(self);
}

/* From the gallery it starts with the lesson that is chosen there. */
void
pv_window_toggle_presenting(PvWindow *self)
{
    guint index = 0;
    const bool has_choice =
        pv_window_shows_gallery(self) && pv_gallery_find_choice(self->gallery, &index);

    if (pv_window_is_presenting(self)) {
        pv_window_stop_presenting(self);
        return;
    }
    self->had_sidebar = gtk_toggle_button_get_active(self->sidebar_button);
    self->lectern = g_object_new(PV_TYPE_LECTERN, NULL);
    pv_lectern_attach(self->lectern, self->document, self->settings.overrides);
    adw_bin_set_child(self->lectern_place, GTK_WIDGET(self->lectern));
    show_mode(self);
    pv_window_leave_gallery(self);
    on_parsed(self);
    if (has_choice)
        pv_window_open_lesson(self, index);
}

/* A press that comes too soon would skip steps that are not known yet. */
static bool
awaits_steps(PvWindow *self)
{
    const PvProblem *problem = pv_runner_get_problem(self->runner);
    const PvResult *result = pv_runner_get_result(self->runner);

    return is_reading(self) ||
           (problem != NULL && problem->options.steps && pv_runner_is_busy(self->runner) &&
            (result == NULL || result->problem != problem));
}

static void
turn_lesson(PvWindow *self, int heading)
{
    if (!pv_window_turn_lesson(self, heading) && heading > 0 && self->end_toast == NULL) {
        g_set_weak_pointer(&self->end_toast, adw_toast_new(_("That was the last. Esc leaves.")));
        adw_toast_overlay_add_toast(self->toasts, self->end_toast);
    }
}

/* A key that is held down runs through the steps, but not out of the lesson. */
static void
advance(PvWindow *self, int heading, bool is_held)
{
    const guint place = pv_player_get_place(self->player) + heading;

    self->is_tabbing = false;
    if (awaits_steps(self))
        return;
    if (place >= 1 && place <= pv_player_get_count(self->player) + 1)
        pv_player_go(self->player, place);
    else if (!is_held)
        turn_lesson(self, heading);
}

/* 1 for on, -1 for back, or 0. After Tab, arrows and Space belong to the widget with the focus. */
static int
get_heading(PvWindow *self, guint key)
{
    switch (key) {
    case GDK_KEY_Page_Down:
    case GDK_KEY_KP_Page_Down:
        return 1;
    case GDK_KEY_Page_Up:
    case GDK_KEY_KP_Page_Up:
    case GDK_KEY_BackSpace:
        return -1;
    case GDK_KEY_Right:
    case GDK_KEY_KP_Right:
    case GDK_KEY_Down:
    case GDK_KEY_KP_Down:
    case GDK_KEY_space:
        return self->is_tabbing ? 0 : 1;
    case GDK_KEY_Left:
    case GDK_KEY_KP_Left:
    case GDK_KEY_Up:
    case GDK_KEY_KP_Up:
        return self->is_tabbing ? 0 : -1;
    default:
        return 0;
    }
}

static bool
obey_key(PvWindow *self, guint key, bool is_held)
{
    if (get_heading(self, key) != 0) {
        advance(self, get_heading(self, key), is_held);
    } else if (key == GDK_KEY_Escape) {
        if (pv_canvas_get_marks(self->canvas)->explained.result != NULL &&
            gtk_widget_has_focus(GTK_WIDGET(self->canvas)))
            return false; /* it closes the card */
        pv_window_stop_presenting(self);
    } else if (key == GDK_KEY_End) {
        pv_player_go(self->player, G_MAXUINT);
    } else if (key == GDK_KEY_b || key == GDK_KEY_B || key == GDK_KEY_period) {
        set_blank(self, !is_held);
    } else if (key == GDK_KEY_t) {
        self->presents_table = !self->presents_table;
        pv_window_update_iterates(self);
    } else {
        return false;
    }
    return true;
}

static gboolean
on_key(PvWindow *self, guint key, G_GNUC_UNUSED guint code, GdkModifierType state)
{
    const bool is_held = key == self->held_key;

    self->held_key = key;
    if (!pv_window_is_presenting(self))
        return GDK_EVENT_PROPAGATE;
    if (is_blank(self)) {
        set_blank(self, is_held);
        return GDK_EVENT_STOP;
    }
    if (gtk_widget_has_focus(GTK_WIDGET(self->canvas)))
        self->is_tabbing = false;
    self->is_tabbing |= key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab;
    return !(state & (GDK_SHIFT_MASK | GDK_CONTROL_MASK | GDK_ALT_MASK)) &&
           obey_key(self, key, is_held);
}

static void
forget_key(PvWindow *self)
{
    self->held_key = 0;
}

static void
on_clicked(PvWindow *self)
{
    set_blank(self, false);
}

void
pv_window_connect_presenting(PvWindow *self)
{
    GtkEventController *keys = gtk_event_controller_key_new();
    GtkGesture *click = gtk_gesture_click_new();

    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    g_signal_connect_swapped(keys, "key-released", G_CALLBACK(forget_key), self);
    g_signal_connect(self, "notify::is-active", G_CALLBACK(forget_key), NULL);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_clicked), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));
    g_signal_connect(self, "realize", G_CALLBACK(on_realized), NULL);
    pv_window_connect(self, self->runner, "parsed", on_parsed);
    pv_window_connect(self, self->canvas, "picture-changed", narrate);
}
