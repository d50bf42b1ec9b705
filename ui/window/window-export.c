/* Exporting: the dialog, the choice of a file, and the word on how it went. */
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

#include "ui/figure/deck.h"
#include "ui/window/files.h"

/* Whatever has been typed or opened while the file was written is left alone. */
static void
keep_view(PvWindow *self, const char *exported_text)
{
    g_autofree char *text = pv_document_dup_text(self->document);
    g_autofree char *with_view = pv_view_options_apply(&self->export_view, text);

    if (g_str_equal(with_view, exported_text))
        pv_view_options_write(&self->export_view, self->document);
}

static char *
describe_success(const PvExportOrder *order, const PvResult *result)
{
    g_autofree char *name = pv_files_dup_name(order->file);
    const bool is_complete = result->outcome == PV_OUTCOME_COMPLETE;
    const bool is_paved = result->problem->is_paved;

    if (!pv_export_order_is_numbered(order))
        return g_strdup_printf(is_complete ? _("Exported “%s”")
                               : is_paved  ? _("Exported “%s” from a paving that stopped early")
                                          : _("Exported “%s” from a search that stopped early"),
                               name);

    const PvSubject *deck = &order->subject;
    g_autofree char *first = pv_export_steps_dup_png_path(name, deck->first, deck->last);
    g_autofree char *last = pv_export_steps_dup_png_path(name, deck->last, deck->last);
    return g_strdup_printf(is_complete ? _("Exported “%s” to “%s”")
                           : is_paved ? _("Exported “%s” to “%s” from a paving that stopped early")
                                      : _("Exported “%s” to “%s” from a search that stopped early"),
                           first, last);
}

static void
on_exported(G_GNUC_UNUSED GObject *source, GAsyncResult *outcome, gpointer data)
{
    g_autoptr(PvWindow) self = data;
    g_autoptr(PvExporter) exporter = g_steal_pointer(&self->exporter);
    g_autoptr(GError) error = NULL;
    const PvExportOrder *order = pv_exporter_get_order(exporter);
    const PvExportYield *yield = pv_exporter_finish(exporter, outcome, &error);

    if (yield != NULL) {
        g_autofree char *text = describe_success(order, yield->result);

        pv_window_show_toast(self, text);
        if (!self->is_closed && order->subject.kind == PV_SUBJECT_FIGURE)
            keep_view(self, pv_problem_get_given_text(yield->result->problem));
    } else if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        pv_window_show_toast(self, pv_export_order_is_numbered(order)
                                       ? _("Export stopped; the files written so far stay")
                                       : _("Export stopped; no file was written"));
    } else {
        pv_window_show_failure(self, _("Could not export “%s”"), order->file, error);
    }
    pv_window_update_actions(self);

    /* The hold lets a write that is under way finish after the window has closed. */
    g_application_release(g_application_get_default());
}

static void
start_export(PvWindow *self)
{
    g_application_hold(g_application_get_default());
    self->exporter = pv_export_dialog_save(self->export_dialog, self->export_file, on_exported,
                                           g_object_ref(self));
    gtk_window_close(GTK_WINDOW(self->export_dialog));

    /* When the file chooser goes, a window manager gives the keys to the dialog, which is gone too.
     */
    gtk_window_present(GTK_WINDOW(self));
    pv_window_watch_work(self);
}

static void
on_replace(PvWindow *self, G_GNUC_UNUSED const char *answer, GtkWindow *question)
{
    /* Its parent is about to close, and GTK 4.8 would leave it dangling. */
    gtk_window_set_transient_for(question, NULL);
    start_export(self);
}

static void
ask_before_replacing(PvWindow *self, GFile *file)
{
    g_autofree char *name = pv_files_dup_name(file);
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
        adw_message_dialog_new(GTK_WINDOW(self->export_dialog), _("Replace File?"), NULL));

    adw_message_dialog_format_body(dialog, _("“%s” is already there."), name);
    adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "replace", _("_Replace"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "replace", ADW_RESPONSE_DESTRUCTIVE);
    g_signal_connect_object(dialog, "response::replace", G_CALLBACK(on_replace), self,
                            G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}

/* A file that the export would replace, or NULL. */
static GFile *
find_victim(PvWindow *self, bool was_asked)
{
    const PvExportOrder order = {.output = self->export_output,
                                 .subject = pv_export_dialog_get_subject(self->export_dialog)};
    g_autofree char *uri = g_file_get_uri(self->export_file);

    if (!pv_export_order_is_numbered(&order))
        return !was_asked && g_file_query_exists(self->export_file, NULL)
                   ? g_object_ref(self->export_file)
                   : NULL;
    for (guint step = order.subject.first; step <= order.subject.last; step++) {
        g_autofree char *numbered = pv_export_steps_dup_png_path(uri, step, order.subject.last);
        g_autoptr(GFile) file = g_file_new_for_uri(numbered);

        if (g_file_query_exists(file, NULL))
            return g_steal_pointer(&file);
    }
    return NULL;
}

/* An ending that was typed decides the format, if it is on offer. Otherwise the format's is added,
 * and that makes a name which the file chooser has not asked about. */
static void
export_to(PvWindow *self, GFile *file)
{
    g_autofree char *uri = g_file_get_uri(file);
    PvOutput typed = self->export_output;
    const bool has_ending =
        pv_output_from_name(uri, &typed) && pv_export_dialog_offers(self->export_dialog, typed);
    g_autofree char *target =
        g_strconcat(uri, has_ending ? "" : pv_output_get_info(self->export_output)->ending, NULL);

    if (has_ending)
        self->export_output = typed;
    pv_export_dialog_set_output(self->export_dialog, self->export_output);
    g_clear_object(&self->export_file);
    self->export_file = g_file_new_for_uri(target);

    g_autoptr(GFile) victim = find_victim(self, has_ending);
    if (victim != NULL)
        ask_before_replacing(self, victim);
    else
        start_export(self);
}

static void
choose_file(PvWindow *self)
{
    self->export_output = pv_export_dialog_get_output(self->export_dialog);

    const PvFormatInfo *info = pv_output_get_info(self->export_output);
    g_autofree char *title = g_strdup_printf(_("Export as %s"), info->name);
    g_autofree char *name =
        pv_files_change_ending(pv_document_get_name(self->document), info->ending);
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    GtkFileChooser *chooser = pv_window_make_chooser(
        self, title, GTK_FILE_CHOOSER_ACTION_SAVE,
        self->export_file != NULL ? self->export_file : pv_document_get_file(self->document));

    gtk_native_dialog_set_transient_for(GTK_NATIVE_DIALOG(chooser),
                                        GTK_WINDOW(self->export_dialog));
    gtk_file_filter_set_name(filter, info->name);
    gtk_file_filter_add_suffix(filter, info->ending + 1);
    gtk_file_chooser_add_filter(chooser, filter);
    gtk_file_chooser_set_current_name(chooser, name);
    pv_window_show_chooser(self, export_to);
}

static void
on_dialog_closed(PvWindow *self)
{
    self->export_output = pv_export_dialog_get_output(self->export_dialog);
    self->export_dialog = NULL;
}

/* The dialog starts from the problem and its Result, which a keystroke leaves behind for a moment.
 */
static bool
is_catching_up(PvWindow *self)
{
    const PvResult *result = pv_runner_get_result(self->runner);

    return self->text_idle != 0 || pv_runner_is_parsing(self->runner) ||
           (pv_runner_is_busy(self->runner) &&
            (result == NULL || result->problem != pv_runner_get_problem(self->runner)));
}

static gboolean
open_dialog(GtkWidget *widget, G_GNUC_UNUSED GdkFrameClock *clock, G_GNUC_UNUSED gpointer data)
{
    PvWindow *self = PV_WINDOW(widget);
    const PvResult *result = pv_runner_get_result(self->runner);

    if (is_catching_up(self) || pv_canvas_is_gliding(self->canvas))
        return G_SOURCE_CONTINUE;
    if (self->export_dialog != NULL || self->exporter != NULL ||
        pv_runner_get_error(self->runner) != NULL || result == NULL ||
        result->problem != pv_runner_get_problem(self->runner))
        return G_SOURCE_REMOVE;

    pv_view_options_clear(&self->export_view);
    self->export_view =
        pv_view_options_make(self->canvas, self->player, pv_runner_get_problem(self->runner));
    self->export_dialog =
        pv_export_dialog_new(GTK_WINDOW(self), self->document, self->runner, &self->export_view);
    pv_export_dialog_set_output(self->export_dialog, self->export_output);
    g_signal_connect_object(self->export_dialog, "save", G_CALLBACK(choose_file), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->export_dialog, "unrealize", G_CALLBACK(on_dialog_closed), self,
                            G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(self->export_dialog));
    return G_SOURCE_REMOVE;
}

void
pv_window_export(PvWindow *self)
{
    if (pv_player_is_playing(self->player))
        pv_player_set_playing(self->player, false);
    gtk_widget_add_tick_callback(GTK_WIDGET(self), open_dialog, NULL, NULL);
}
