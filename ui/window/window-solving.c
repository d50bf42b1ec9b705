/* From the text through the runner to the picture, the findings and the signs of progress. */
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

#include "ui/window/camera.h"
#include "ui/window/looks.h"

/* Work that ends sooner shows no progress, which would only blink. */
#define LASTING_SECONDS 0.3

/* A letter that nothing follows for so long is a word of its own. */
#define WORD_MILLISECONDS 600

static gboolean
hand_over_text(gpointer data)
{
    PvWindow *self = data;
    g_autofree char *text = pv_document_dup_text(self->document);

    self->text_idle = 0;
    pv_window_update_lesson(self);
    pv_runner_set_text(self->runner, text, pv_document_get_file(self->document),
                       pv_document_get_change(self->document));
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

void
pv_window_connect_solving(PvWindow *self)
{
    const struct {
        gpointer part;
        const char *signal;
        void (*handler)(PvWindow *self);
    } connections[] = {
        {self->document, "changed", pv_window_read_text},
        {self->document, "renamed", on_renamed},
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
