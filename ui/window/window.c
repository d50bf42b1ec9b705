#include "ui/window/window-private.h"

#include <glib/gi18n.h>

#include "ui/window/camera.h"
#include "ui/window/files.h"
#include "ui/window/focus-keeper.h"
#include "ui/window/looks.h"

/* Work that ends sooner shows no progress, which would only blink. */
#define LASTING_SECONDS 0.3

/* A letter that nothing follows for so long is a word of its own. */
#define WORD_MILLISECONDS 600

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

static gboolean
hand_over_text(gpointer data)
{
    PvWindow *self = data;
    g_autofree char *text = pv_document_dup_text(self->document);

    self->text_idle = 0;
    pv_window_update_lesson(self);
    pv_runner_set_file(self->runner, pv_document_get_file(self->document));
    pv_runner_set_text(self->runner, text, pv_document_get_change(self->document));
    return G_SOURCE_REMOVE;
}

/* In its new folder, a text may find the files that it names. */
static void
on_renamed(PvWindow *self)
{
    if (pv_runner_get_error(self->runner) != NULL)
        pv_window_read_text(self);
}

/* On the way to `sin` or `and`, the `s` or `a` alone would be one more variable. Its picture would
 * flash by, and its axes take the user's view away. No word starts with x, y or z. */
static bool
is_starting_word(PvWindow *self)
{
    const PvProblem *problem = pv_runner_get_problem(self->runner);
    const char letter[] = {pv_document_get_typed_initial(self->document), '\0'};

    if (problem == NULL || letter[0] == '\0' || strchr("xyz", letter[0]) != NULL)
        return false;
    for (guint i = 0; i < problem->variables->len; i++)
        if (g_str_equal(pv_problem_get_variable(problem, i)->name, letter))
            return false;
    for (guint i = 0; i < problem->sliders->len; i++)
        if (g_str_equal(g_array_index(problem->sliders, PvSlider, i).name, letter))
            return false;
    return true;
}

static gboolean
on_edited(gpointer data)
{
    PvWindow *self = data;

    if (!is_starting_word(self))
        return hand_over_text(self);
    self->text_idle = g_timeout_add(WORD_MILLISECONDS, hand_over_text, self);
    return G_SOURCE_REMOVE;
}

/* One edit may be several changes, so the text is taken after them, but ahead of drawing. */
void
pv_window_read_text(PvWindow *self)
{
    g_clear_handle_id(&self->text_idle, g_source_remove);
    self->text_idle = g_idle_add_full(G_PRIORITY_DEFAULT, on_edited, self, NULL);
}

static void
set_dimmed(GtkWidget *widget, bool is_dimmed)
{
    if (is_dimmed)
        gtk_widget_add_css_class(widget, "stale");
    else
        gtk_widget_remove_css_class(widget, "stale");
}

/* A result is stale while the text is wrong, and from when its successor is slow to come until one
 * has caught up with the text, so that a drag does not blink. */
static void
update_staleness(PvWindow *self)
{
    const PvResult *result = pv_runner_get_result(self->runner);
    const bool is_behind = result != NULL && pv_runner_is_busy(self->runner) &&
                           result->problem != pv_runner_get_problem(self->runner);
    const bool is_slow = pv_runner_get_seconds(self->runner) > LASTING_SECONDS ||
                         gtk_widget_has_css_class(GTK_WIDGET(self->canvas), "stale");
    const bool is_stale = pv_runner_get_error(self->runner) != NULL || (is_behind && is_slow);

    set_dimmed(GTK_WIDGET(self->canvas), is_stale);
    set_dimmed(GTK_WIDGET(self->findings), is_stale);
    set_dimmed(GTK_WIDGET(self->timeline), is_stale);
    set_dimmed(GTK_WIDGET(self->iterates), is_stale);
}

static void
on_parsed(PvWindow *self)
{
    const GError *error = pv_runner_get_error(self->runner);
    PvProblem *problem = pv_runner_get_problem(self->runner);

    pv_editor_show_error(self->editor, error);
    if (error != NULL && !pv_window_is_presenting(self) && !pv_window_shows_gallery(self))
        pv_window_show_sidebar(self);
    update_staleness(self);
    gtk_widget_set_visible(GTK_WIDGET(self->controls), problem != NULL);
    if (error == NULL) {
        pv_canvas_set_problem(self->canvas, problem, pv_runner_get_change(self->runner));

        /* A text that is out of date already would put a slider back for a moment. */
        if (self->text_idle == 0 && !pv_runner_is_parsing(self->runner)) {
            pv_controls_show_problem(self->controls, problem);
            pv_window_show_steps_option(self, problem);
        }
    } else if (problem == NULL) {
        pv_canvas_clear(self->canvas);
        pv_player_set_result(self->player, NULL);
    }
    pv_window_update_actions(self);
}

/* They come with the first picture of a problem, and after that need not wait for the drawing. */
void
pv_window_update_findings(PvWindow *self)
{
    const PvPicture *picture = pv_canvas_get_picture(self->canvas);
    PvResult *newest = pv_runner_get_result(self->runner);
    PvFigure figure = picture != NULL ? picture->figure : (PvFigure){0};

    if (picture != NULL && newest != NULL && pv_results_are_akin(newest, figure.result))
        figure.result = newest;
    figure.chosen_root = figure.result == newest ? pv_canvas_get_chosen_root(self->canvas) : 0;
    pv_findings_panel_show(self->findings, &figure);
    if (figure.result != NULL)
        pv_controls_show_colors(self->controls, &figure);
}

static void
on_result_changed(PvWindow *self)
{
    pv_canvas_set_result(self->canvas, pv_runner_get_result(self->runner));
    pv_player_set_result(self->player, pv_runner_get_result(self->runner));
    pv_window_update_findings(self);
}

static void
on_view_changed(PvWindow *self)
{
    const PvViewport *viewport = pv_canvas_get_viewport(self->canvas);
    const double box = pv_window_get_box_pixels(self);

    pv_runner_set_view(self->runner, pv_viewport_get_view(viewport),
                       (guint)round(viewport->plot.width / box),
                       (guint)round(viewport->plot.height / box));
    pv_window_update_actions(self);
}

static void
on_picture_changed(PvWindow *self)
{
    pv_window_update_findings(self);
    pv_window_update_actions(self);
}

static void
on_camera_moved(PvWindow *self)
{
    pv_camera_write(pv_canvas_get_camera(self->canvas), self->document);
}

static void
update_progress(PvWindow *self)
{
    const PvResult *result = pv_runner_get_result(self->runner);
    const bool is_exporting =
        self->exporter != NULL && pv_exporter_get_seconds(self->exporter) > LASTING_SECONDS;
    const bool is_solving = pv_runner_get_seconds(self->runner) > LASTING_SECONDS;

    if (is_exporting)
        pv_stage_show_progress(self->stage, _("Exporting"),
                               pv_exporter_get_progress(self->exporter));
    else if (is_solving)
        pv_stage_show_progress(self->stage, _("Solving"), pv_runner_get_progress(self->runner));
    else
        pv_stage_hide_progress(self->stage);
    gtk_widget_set_visible(self->stop_button, is_exporting || is_solving);
    gtk_widget_set_visible(self->solve_button, !is_exporting && !pv_runner_is_busy(self->runner) &&
                                                   result != NULL &&
                                                   result->outcome == PV_OUTCOME_CANCELLED);
}

static gboolean
on_tick(GtkWidget *widget, G_GNUC_UNUSED GdkFrameClock *clock, G_GNUC_UNUSED gpointer data)
{
    PvWindow *self = PV_WINDOW(widget);

    pv_runner_poll(self->runner);
    update_staleness(self);
    update_progress(self);
    if (pv_runner_is_busy(self->runner) || self->exporter != NULL)
        return G_SOURCE_CONTINUE;
    self->tick = 0;
    return G_SOURCE_REMOVE;
}

/* Follows the runner and the exporter from frame to frame, until both are idle. */
void
pv_window_watch_work(PvWindow *self)
{
    if (self->tick == 0)
        self->tick = gtk_widget_add_tick_callback(GTK_WIDGET(self), on_tick, NULL, NULL);
    pv_window_update_actions(self);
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
    gtk_widget_class_bind_template_child(widget_class, PvWindow, recent_menu);
    gtk_widget_class_bind_template_child(widget_class, PvWindow, recovery_banner);
    gtk_widget_class_bind_template_child(widget_class, PvWindow, disk_banner);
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

static void
connect_parts(PvWindow *self)
{
    const struct {
        gpointer part;
        const char *signal;
        void (*handler)(PvWindow *self);
    } connections[] = {
        {self->document, "changed", pv_window_read_text},
        {self->document, "standing-changed", update_title},
        {self->document, "renamed", on_renamed},
        {self->document, "notify::can-undo", pv_window_update_actions},
        {self->document, "notify::can-redo", pv_window_update_actions},
        {self->runner, "parsed", on_parsed},
        {self->runner, "result-changed", on_result_changed},
        {self->runner, "busy-changed", pv_window_watch_work},
        {self->canvas, "view-changed", on_view_changed},
        {self->canvas, "picture-changed", on_picture_changed},
        {self->canvas, "camera-moved", on_camera_moved},
    };

    for (guint i = 0; i < G_N_ELEMENTS(connections); i++)
        pv_window_connect(self, connections[i].part, connections[i].signal, connections[i].handler);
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
    connect_parts(self);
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
