/* The window's named actions: what each does, its keys, and when it is enabled. */
#include "ui/window/window-private.h"

#include "ui/window/recent.h"

static void
undo(PvWindow *self)
{
    gtk_text_buffer_undo(GTK_TEXT_BUFFER(self->document));
}

static void
redo(PvWindow *self)
{
    gtk_text_buffer_redo(GTK_TEXT_BUFFER(self->document));
}

/* Until Stop shows, Escape is meant for something else, and would only spoil the next picture. */
static void
stop(PvWindow *self)
{
    if (!gtk_widget_get_visible(self->stop_button))
        return;
    if (self->exporter != NULL)
        pv_exporter_stop(self->exporter);
    pv_runner_stop(self->runner);
}

static void
solve_again(PvWindow *self)
{
    pv_runner_solve_again(self->runner);
}

static void
zoom_in(PvWindow *self)
{
    pv_canvas_zoom(self->canvas, PV_ZOOM_STEP);
}

static void
zoom_out(PvWindow *self)
{
    pv_canvas_zoom(self->canvas, 1 / PV_ZOOM_STEP);
}

static void
go_home(PvWindow *self)
{
    pv_canvas_go_home(self->canvas);
}

static void
zoom_to_fit(PvWindow *self)
{
    pv_canvas_zoom_to_fit(self->canvas);
}

static void
go_back(PvWindow *self)
{
    pv_canvas_go(self->canvas, PV_HEADING_BACK);
}

static void
go_forward(PvWindow *self)
{
    pv_canvas_go(self->canvas, PV_HEADING_FORWARD);
}

static void
toggle_sidebar(PvWindow *self)
{
    if (pv_window_is_presenting(self) || pv_window_shows_gallery(self)) {
        pv_window_show_sidebar(self);
        return;
    }
    gtk_toggle_button_set_active(self->sidebar_button,
                                 !gtk_toggle_button_get_active(self->sidebar_button));
    gtk_widget_grab_focus(gtk_toggle_button_get_active(self->sidebar_button)
                              ? GTK_WIDGET(self->editor)
                              : GTK_WIDGET(self->canvas));
}

void
pv_window_show_sidebar(PvWindow *self)
{
    pv_window_stop_presenting(self);
    if (pv_window_shows_gallery(self))
        pv_window_leave_gallery(self);
    gtk_toggle_button_set_active(self->sidebar_button, TRUE);
}

static void
focus_controls(PvWindow *self)
{
    pv_window_show_sidebar(self);
    gtk_window_set_focus(GTK_WINDOW(self), NULL);
    gtk_widget_child_focus(GTK_WIDGET(self->controls), GTK_DIR_TAB_FORWARD);
}

static void
focus_text(PvWindow *self)
{
    pv_window_show_sidebar(self);
    gtk_widget_grab_focus(GTK_WIDGET(self->editor));
}

static void
focus_picture(PvWindow *self)
{
    pv_window_leave_gallery(self);
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

static void
focus_findings(PvWindow *self)
{
    pv_window_show_sidebar(self);
    gtk_widget_grab_focus(GTK_WIDGET(self->findings));
}

static void
focus_timeline(PvWindow *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->timeline));
}

static void
go_to_first_step(PvWindow *self)
{
    pv_player_go(self->player, 1);
}

static void
go_to_previous_step(PvWindow *self)
{
    pv_player_go(self->player, pv_player_get_place(self->player) - 1);
}

static void
go_to_next_step(PvWindow *self)
{
    pv_player_go(self->player, pv_player_get_place(self->player) + 1);
}

static void
go_to_result(PvWindow *self)
{
    pv_player_go(self->player, G_MAXUINT);
}

static void
play_or_pause(PvWindow *self)
{
    pv_player_set_playing(self->player, !pv_player_is_playing(self->player));
}

static void
go_to_error(PvWindow *self)
{
    pv_window_show_sidebar(self);
    pv_editor_go_to_error(self->editor);
}

static void
toggle_lesson(PvWindow *self)
{
    pv_lesson_pane_toggle(self->lesson_pane);
}

static void
go_to_previous_lesson(PvWindow *self)
{
    pv_window_turn_lesson(self, -1);
}

static void
go_to_next_lesson(PvWindow *self)
{
    pv_window_turn_lesson(self, 1);
}

static void
clear_recent(G_GNUC_UNUSED PvWindow *self)
{
    pv_recent_clear();
}

static void
close_window(PvWindow *self)
{
    gtk_window_close(GTK_WINDOW(self));
}

/* The focused widget has the keys first, so the editor keeps those that it types or moves with. */
static const struct {
    const char *name;
    void (*activate)(PvWindow *self);
    const char *keys; /* as for gtk_shortcut_trigger_parse_string() */
} actions[] = {
    {"win.new", pv_window_start_another, "<Control>n"},
    {"win.open", pv_window_open, "<Control>o"},
    {"win.save", pv_window_save, "<Control>s"},
    {"win.save-as", pv_window_save_as, "<Control><Shift>s"},
    {"win.convert", pv_window_convert, NULL},
    {"win.clear-recent", clear_recent, NULL},
    {"win.reload", pv_window_reload, "<Control>r"},
    {"win.keep-text", pv_window_keep_text, NULL},
    {"win.dismiss-draft-notice", pv_window_dismiss_draft_notice, NULL},
    {"win.recover", pv_window_recover, NULL},
    {"win.postpone-recovery", pv_window_postpone_recovery, NULL},
    {"win.discard-orphans", pv_window_discard_orphans, NULL},
    {"win.export", pv_window_export, "<Control>e"},
    {"win.undo", undo, "<Control>z"},
    {"win.redo", redo, "<Control><Shift>z"},
    {"win.stop", stop, "Escape"},
    {"win.solve-again", solve_again, "<Control>F5"},
    {"win.zoom-in", zoom_in, "<Control>plus|<Control>equal|<Control>KP_Add"},
    {"win.zoom-out", zoom_out, "<Control>minus|<Control>KP_Subtract"},
    {"win.go-home", go_home, "<Control>0|<Control>KP_0"},
    {"win.zoom-to-fit", zoom_to_fit, "<Control>9|<Control>KP_9"},
    {"win.go-back", go_back, "<Alt>Left|Back"},
    {"win.go-forward", go_forward, "<Alt>Right|Forward"},
    {"win.focus-text", focus_text, "<Control>1"},
    {"win.focus-picture", focus_picture, "<Control>2"},
    {"win.focus-controls", focus_controls, "<Control>3"},
    {"win.focus-findings", focus_findings, "<Control>4"},
    {"win.focus-timeline", focus_timeline, "<Control>5"},
    {"win.first-step", go_to_first_step, "<Alt>Home"},
    {"win.previous-step", go_to_previous_step, "<Alt>Page_Up|Page_Up|comma"},
    {"win.next-step", go_to_next_step, "<Alt>Page_Down|Page_Down|period"},
    {"win.last-step", go_to_result, "<Alt>End"},
    {"win.play", play_or_pause, "F9|p"},
    {"win.go-to-error", go_to_error, "<Control>i"},
    {"win.sidebar", toggle_sidebar, "<Control>b"},
    {"win.gallery", pv_window_toggle_gallery, "<Control>g"},
    {"win.examples", pv_window_show_examples, NULL},
    {"win.open-folder", pv_window_choose_folder, "<Control><Shift>o"},
    {"win.lesson", toggle_lesson, "<Control>l"},
    {"win.previous-lesson", go_to_previous_lesson, "F3"},
    {"win.next-lesson", go_to_next_lesson, "F4"},
    {"win.present", pv_window_toggle_presenting, "F5|<Shift>F5|F11"},
    {"win.reference", pv_window_show_reference, "F1"},
    {"win.shortcuts", pv_window_show_shortcuts, "<Control>question"},
    {"win.about", pv_window_show_about, NULL},
    {"win.close", close_window, "<Control>w"},
    {"win.quit", pv_window_quit, "<Control>q"},
};

static void
activate(GtkWidget *widget, const char *name, G_GNUC_UNUSED GVariant *parameter)
{
    for (guint i = 0; i < G_N_ELEMENTS(actions); i++)
        if (g_str_equal(name, actions[i].name))
            actions[i].activate(PV_WINDOW(widget));
}

static void
open_example(GtkWidget *widget, G_GNUC_UNUSED const char *name, GVariant *example)
{
    pv_window_open_example(PV_WINDOW(widget), g_variant_get_string(example, NULL));
}

static void
open_recent(GtkWidget *widget, G_GNUC_UNUSED const char *name, GVariant *uri)
{
    g_autoptr(GFile) file = g_file_new_for_uri(g_variant_get_string(uri, NULL));

    pv_window_open_file(PV_WINDOW(widget), file);
}

static void
open_lesson(GtkWidget *widget, G_GNUC_UNUSED const char *name, GVariant *index)
{
    pv_window_open_lesson(PV_WINDOW(widget), g_variant_get_uint32(index));
}

static void
choose_root(GtkWidget *widget, G_GNUC_UNUSED const char *name, GVariant *number)
{
    pv_window_choose_root(PV_WINDOW(widget), g_variant_get_uint32(number));
}

static void
guess(GtkWidget *widget, G_GNUC_UNUSED const char *name, GVariant *start)
{
    pv_window_guess(PV_WINDOW(widget), g_variant_get_string(start, NULL));
}

static void
go_to_step(GtkWidget *widget, G_GNUC_UNUSED const char *name, GVariant *step)
{
    pv_player_go(PV_WINDOW(widget)->player, g_variant_get_uint32(step));
}

void
pv_window_class_install_actions(GtkWidgetClass *class)
{
    for (guint i = 0; i < G_N_ELEMENTS(actions); i++) {
        gtk_widget_class_install_action(class, actions[i].name, NULL, activate);
        if (actions[i].keys != NULL) {
            g_autoptr(GtkShortcut) shortcut =
                gtk_shortcut_new(gtk_shortcut_trigger_parse_string(actions[i].keys),
                                 gtk_named_action_new(actions[i].name));
            gtk_widget_class_add_shortcut(class, shortcut);
        }
    }
    gtk_widget_class_install_action(class, "win.open-example", "s", open_example);
    gtk_widget_class_install_action(class, "win.open-recent", "s", open_recent);
    gtk_widget_class_install_action(class, "win.open-lesson", "u", open_lesson);
    gtk_widget_class_install_action(class, "win.choose-root", "u", choose_root);
    gtk_widget_class_install_action(class, "win.guess", "s", guess);
    gtk_widget_class_install_action(class, "win.go-to-step", "u", go_to_step);
}

/* All windows share one menu, since GTK 4.8 never frees the sections of one that it has held. */
void
pv_window_fill_menus(PvWindow *self)
{
    static GtkBuilder *menus;

    if (menus == NULL) {
        menus = gtk_builder_new_from_resource(PV_RESOURCES "/ui/main-menu.ui");
        g_menu_prepend_section(G_MENU(gtk_builder_get_object(menus, "recent_menu")), NULL,
                               pv_recent_get_menu());
    }
    gtk_menu_button_set_menu_model(self->menu_button,
                                   G_MENU_MODEL(gtk_builder_get_object(menus, "main_menu")));
}

static void
update_step_actions(PvWindow *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const guint count = pv_player_get_count(self->player);
    const guint place = pv_player_get_place(self->player);

    gtk_widget_action_set_enabled(widget, "win.focus-timeline", count > 0);
    gtk_widget_action_set_enabled(widget, "win.first-step", place > 1);
    gtk_widget_action_set_enabled(widget, "win.previous-step", place > 1);
    gtk_widget_action_set_enabled(widget, "win.next-step", place <= count);
    gtk_widget_action_set_enabled(widget, "win.last-step", place <= count);
    gtk_widget_action_set_enabled(widget, "win.play", count > 0);
}

void
pv_window_update_actions(PvWindow *self)
{
    if (self->is_closed)
        return;

    GtkWidget *widget = GTK_WIDGET(self);
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self->document);
    const PvInterval zoom = pv_canvas_get_zoom_range(self->canvas);
    const bool is_wrong = pv_runner_get_error(self->runner) != NULL;
    const bool is_exporting = self->exporter != NULL;
    const bool can_export =
        !is_wrong && !is_exporting && pv_runner_get_result(self->runner) != NULL;

    gtk_widget_action_set_enabled(widget, "win.save", self->saving == NULL);
    gtk_widget_action_set_enabled(widget, "win.save-as", self->saving == NULL);
    gtk_widget_action_set_enabled(widget, "win.convert", !is_wrong);
    gtk_widget_action_set_enabled(widget, "win.export", can_export);
    gtk_widget_action_set_enabled(widget, "win.undo", gtk_text_buffer_get_can_undo(buffer));
    gtk_widget_action_set_enabled(widget, "win.redo", gtk_text_buffer_get_can_redo(buffer));
    gtk_widget_action_set_enabled(widget, "win.solve-again",
                                  pv_runner_get_problem(self->runner) != NULL);
    gtk_widget_action_set_enabled(widget, "win.zoom-in", zoom.hi > 1);
    gtk_widget_action_set_enabled(widget, "win.zoom-out", zoom.lo < 1);
    gtk_widget_action_set_enabled(widget, "win.go-home", !pv_canvas_is_home(self->canvas));
    gtk_widget_action_set_enabled(widget, "win.zoom-to-fit", pv_canvas_can_fit(self->canvas));
    gtk_widget_action_set_enabled(widget, "win.go-back",
                                  pv_canvas_can_go(self->canvas, PV_HEADING_BACK));
    gtk_widget_action_set_enabled(widget, "win.go-forward",
                                  pv_canvas_can_go(self->canvas, PV_HEADING_FORWARD));
    gtk_widget_action_set_enabled(widget, "win.go-to-error", is_wrong);
    update_step_actions(self);
}
