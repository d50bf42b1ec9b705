#include "ui/window/window-private.h"

#include "ui/window/files.h"
#include "ui/window/focus-keeper.h"

/* The panes of window.ui are divided for this. */
#define TEMPLATE_HEIGHT 800

G_DEFINE_FINAL_TYPE(PvWindow, pv_window, ADW_TYPE_APPLICATION_WINDOW)

static void
update_title(PvWindow *self)
{
    GFile *file = pv_document_get_file(self->document);
    const bool is_modified = pv_document_is_unsaved(self->document);
    g_autofree char *folder = file != NULL ? pv_files_dup_folder(file) : NULL;
    g_autofree char *name =
        g_strconcat(is_modified ? "• " : "", pv_document_get_name(self->document), NULL);
    g_autofree char *title = g_strconcat(name, " – Pavior", NULL);

    adw_window_title_set_title(self->title, name);
    adw_window_title_set_subtitle(self->title, folder);
    gtk_window_set_title(GTK_WINDOW(self), title);
}

static void
close_now(PvWindow *self)
{
    gtk_window_destroy(GTK_WINDOW(self));
}

static gboolean
pv_window_close_request(GtkWindow *window)
{
    pv_window_confirm_loss(PV_WINDOW(window), close_now);
    return GDK_EVENT_STOP;
}

/* Work on other threads keeps the window alive, so it is called off here and not in dispose. */
static void
pv_window_unrealize(GtkWidget *widget)
{
    PvWindow *self = PV_WINDOW(widget);

    self->is_closed = true;
    g_clear_handle_id(&self->text_idle, g_source_remove);
    g_cancellable_cancel(self->opening);
    pv_window_stop_guarding(self);
    pv_window_stop_fetching(self);
    pv_runner_reset(self->runner);
    pv_player_forget(self->player);
    if (self->exporter != NULL)
        pv_exporter_stop(self->exporter);
    GTK_WIDGET_CLASS(pv_window_parent_class)->unrealize(widget);
}

static void
pv_window_finalize(GObject *object)
{
    PvWindow *self = PV_WINDOW(object);

    g_clear_handle_id(&self->text_idle, g_source_remove);
    g_clear_object(&self->runner);
    g_clear_object(&self->player);
    g_clear_object(&self->course);
    g_clear_weak_pointer(&self->end_toast);
    g_clear_object(&self->chooser);
    g_clear_object(&self->opening);
    g_clear_object(&self->export_file);
    pv_view_options_clear(&self->export_view);
    pv_copy_clear(&self->incoming);
    g_queue_clear_full(&self->awaited, g_object_unref);
    g_strfreev(self->overrides);
    G_OBJECT_CLASS(pv_window_parent_class)->finalize(object);
}

static void
pv_window_class_init(PvWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = pv_window_finalize;
    GTK_WINDOW_CLASS(class)->close_request = pv_window_close_request;
    widget_class->unrealize = pv_window_unrealize;

    gtk_source_init();
    g_type_ensure(PV_TYPE_BANNER);
    g_type_ensure(PV_TYPE_CONTROLS);
    g_type_ensure(PV_TYPE_EDITOR);
    g_type_ensure(PV_TYPE_FINDINGS_PANEL);
    g_type_ensure(PV_TYPE_GALLERY);
    g_type_ensure(PV_TYPE_ITERATES_PANEL);
    g_type_ensure(PV_TYPE_LESSON_PANE);
    g_type_ensure(PV_TYPE_STAGE);
    g_type_ensure(PV_TYPE_TIMELINE);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/window.ui");
    gtk_widget_class_bind_template_child(widget_class, PvWindow, title);
    gtk_widget_class_bind_template_child(widget_class, PvWindow, header);
    gtk_widget_class_bind_template_child(widget_class, PvWindow, gallery_button);
    gtk_widget_class_bind_template_child(widget_class, PvWindow, pages);
    gtk_widget_class_bind_template_child(widget_class, PvWindow, gallery);
    gtk_widget_class_bind_template_child(widget_class, PvWindow, lesson_pane);
    gtk_widget_class_bind_template_child(widget_class, PvWindow, lectern_place);
    gtk_widget_class_bind_template_child(widget_class, PvWindow, timeline_place);
    gtk_widget_class_bind_template_child(widget_class, PvWindow, menu_button);
    gtk_widget_class_bind_template_child(widget_class, PvWindow, recovery_banner);
    gtk_widget_class_bind_template_child(widget_class, PvWindow, disk_banner);
    gtk_widget_class_bind_template_child(widget_class, PvWindow, draft_banner);
    gtk_widget_class_bind_template_child(widget_class, PvWindow, stop_button);
    gtk_widget_class_bind_template_child(widget_class, PvWindow, solve_button);
    gtk_widget_class_bind_template_child(widget_class, PvWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, PvWindow, editor);
    gtk_widget_class_bind_template_child(widget_class, PvWindow, controls);
    gtk_widget_class_bind_template_child(widget_class, PvWindow, findings);
    gtk_widget_class_bind_template_child(widget_class, PvWindow, stage);
    gtk_widget_class_bind_template_child(widget_class, PvWindow, iterates);
    gtk_widget_class_bind_template_child(widget_class, PvWindow, timeline);
    gtk_widget_class_bind_template_child(widget_class, PvWindow, steps_switch);
    gtk_widget_class_bind_template_child(widget_class, PvWindow, sidebar);
    gtk_widget_class_bind_template_child(widget_class, PvWindow, sidebar_button);
    pv_window_class_install_actions(widget_class);
}

static void
pv_window_init(PvWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->document = pv_editor_get_document(self->editor);
    self->canvas = pv_stage_get_canvas(self->stage);
    pv_window_fill_menus(self);
    pv_window_accept_drops(self);
    pv_focus_keeper_attach(GTK_WINDOW(self));
}

void
pv_window_connect(PvWindow *self, gpointer part, const char *signal, PvSequel handler)
{
    g_signal_connect_object(part, signal, G_CALLBACK(handler), self, G_CONNECT_SWAPPED);
}

/* A default size that does not fit would put the window's edges out of reach. */
static void
fit_small_screen(PvWindow *self)
{
    GListModel *monitors = gdk_display_get_monitors(gtk_widget_get_display(GTK_WIDGET(self)));
    g_autoptr(GdkMonitor) monitor = g_list_model_get_item(monitors, 0);
    GdkRectangle screen;
    int width = 0;
    int height = 0;

    if (monitor == NULL)
        return;
    gdk_monitor_get_geometry(monitor, &screen);
    gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);

    g_object_set(self, "maximized", screen.width < width || screen.height < height, NULL);

    const int new_height = MIN(height, screen.height * 9 / 10);
    gtk_window_set_default_size(GTK_WINDOW(self), MIN(width, screen.width * 19 / 20), new_height);
    gtk_paned_set_position(self->sidebar, gtk_paned_get_position(self->sidebar) -
                                              CLAMP(TEMPLATE_HEIGHT - new_height, 0, 400) / 2);
}

PvWindow *
pv_window_new(GtkApplication *application, const PvRunSettings *settings)
{
    PvWindow *self = g_object_new(PV_TYPE_WINDOW, "application", application, NULL);

    pv_window_join_family(self, settings);
    self->runner = pv_runner_new(settings);
    pv_controls_attach(self->controls, self->document, settings->overrides);
    pv_window_connect(self, self->document, "standing-changed", update_title);
    pv_window_connect(self, self->document, "notify::can-undo", pv_window_update_actions);
    pv_window_connect(self, self->document, "notify::can-redo", pv_window_update_actions);
    pv_window_connect_solving(self);
    pv_window_connect_steps(self, settings->overrides);
    pv_window_connect_gallery(self);
    pv_window_connect_presenting(self);
    pv_window_watch_disk(self);
    pv_window_guard_text(self);
    fit_small_screen(self);
    pv_window_open_lesson(self, 0);

    /* A button that is first disabled during the first layout may stay grey for good. */
    pv_window_update_actions(self);
    return self;
}
