/* Exporting the view on screen: the choice of a file, and the word on how it went. */
#include "ui/window/window-private.h"

#include "ui/window/files.h"

static void
on_exported(G_GNUC_UNUSED GObject *source, GAsyncResult *outcome, gpointer data)
{
    g_autoptr(PvWindow) self = data;
    g_autoptr(PvExporter) exporter = g_steal_pointer(&self->exporter);
    g_autoptr(GError) error = NULL;
    GFile *file = pv_exporter_get_file(exporter);

    if (pv_exporter_write_finish(outcome, &error)) {
        g_autofree char *name = pv_files_dup_name(file);
        g_autofree char *text = g_strdup_printf(
            "Exported “%s”%s", name,
            pv_exporter_is_complete(exporter) ? "" : " from a paving that stopped early");
        pv_window_show_toast(self, text);
    } else if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        pv_window_show_toast(self, "Export stopped; no file was written");
    } else {
        pv_window_show_failure(self, "export", file, error);
    }
    pv_window_update_actions(self);

    /* The hold lets a write that is under way finish after the window has closed. */
    g_application_release(g_application_get_default());
}

static void
start_export(PvWindow *self)
{
    PvResult *result = pv_runner_get_result(self->runner);

    if (result == NULL || self->exporter != NULL)
        return;
    self->exporter = pv_exporter_new(result, pv_canvas_get_viewport(self->canvas),
                                     pv_runner_get_settings(self->runner));
    g_application_hold(g_application_get_default());
    pv_exporter_write_async(self->exporter, self->export_file, self->export_format, on_exported,
                            g_object_ref(self));
    pv_window_watch_work(self);
}

static void
ask_before_replacing(PvWindow *self)
{
    g_autofree char *name = pv_files_dup_name(self->export_file);
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(self), "Replace File?", NULL));

    adw_message_dialog_format_body(dialog, "“%s” is already there.", name);
    adw_message_dialog_add_responses(dialog, "close", "_Cancel", "replace", "_Replace", NULL);
    adw_message_dialog_set_response_appearance(dialog, "replace", ADW_RESPONSE_DESTRUCTIVE);
    g_signal_connect_object(dialog, "response::replace", G_CALLBACK(start_export), self,
                            G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}

/* An ending that was typed decides the format. Without one, the format's is added, and that makes a
 * name which the file chooser has not asked about. */
static void
export_to(PvWindow *self, GFile *file)
{
    g_autofree char *uri = g_file_get_uri(file);
    PvFormat typed_format = self->export_format;
    const bool has_ending = pv_format_from_name(uri, &typed_format);

    if (has_ending)
        self->export_format = typed_format;

    g_autofree char *target =
        g_strconcat(uri, has_ending ? "" : pv_format_get_info(self->export_format)->ending, NULL);
    g_clear_object(&self->export_file);
    self->export_file = g_file_new_for_uri(target);
    if (!has_ending && g_file_query_exists(self->export_file, NULL))
        ask_before_replacing(self);
    else
        start_export(self);
}

static char *
suggest_name(PvWindow *self, const PvFormatInfo *info)
{
    const char *name = pv_document_get_name(self->document);
    const char *dot = strrchr(name, '.');

    return g_strdup_printf("%.*s%s", (int)(dot != NULL ? dot - name : (gssize)strlen(name)), name,
                           info->ending);
}

void
pv_window_export(PvWindow *self, PvFormat format)
{
    const PvFormatInfo *info = pv_format_get_info(format);
    g_autofree char *title = g_strdup_printf("Export as %s", info->name);
    g_autofree char *name = suggest_name(self, info);
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    GtkFileChooser *chooser = pv_window_make_chooser(
        self, title, GTK_FILE_CHOOSER_ACTION_SAVE,
        self->export_file != NULL ? self->export_file : pv_document_get_file(self->document));

    self->export_format = format;
    gtk_file_filter_set_name(filter, info->name);
    gtk_file_filter_add_suffix(filter, info->ending + 1);
    gtk_file_chooser_add_filter(chooser, filter);
    gtk_file_chooser_set_current_name(chooser, name);
    pv_window_show_chooser(self, export_to);
}
