/* Opening and saving, and the question that keeps typed text from being lost. */
#include "ui/window/window-private.h"

#include "core/lang/minibex.h"
#include "ui/window/examples.h"
#include "ui/window/files.h"

static void
add_filter(GtkFileChooser *chooser, const char *name, const char *patterns)
{
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    g_auto(GStrv) each = g_strsplit(patterns, " ", -1);

    gtk_file_filter_set_name(filter, name);
    for (guint i = 0; each[i] != NULL; i++)
        gtk_file_filter_add_pattern(filter, each[i]);
    gtk_file_chooser_add_filter(chooser, filter);
}

static GtkFileChooser *
make_problem_chooser(PvWindow *self, const char *title, GtkFileChooserAction action)
{
    GFile *file = pv_document_get_file(self->document);
    GtkFileChooser *chooser =
        pv_window_make_chooser(self, title, action, file != NULL ? file : self->export_file);
    const bool is_open = action == GTK_FILE_CHOOSER_ACTION_OPEN;
    const bool is_minibex = pv_document_is_minibex(self->document);

    if (is_open)
        add_filter(chooser, "Problems and figures", "*.pave *.bch *.mbx *.pdf *.svg *.png");
    if (is_open || !is_minibex)
        add_filter(chooser, "Pavior problems", "*.pave");
    if (is_open || is_minibex)
        add_filter(chooser, "Minibex problems", "*.bch *.mbx");
    add_filter(chooser, "All files", "*");
    return chooser;
}

static void
on_saved(G_GNUC_UNUSED GObject *source, GAsyncResult *outcome, gpointer data)
{
    g_autoptr(PvWindow) self = data;
    g_autoptr(GFile) file = g_steal_pointer(&self->saving);
    g_autoptr(GError) error = NULL;
    const PvSequel sequel = self->after_saving;

    self->after_saving = NULL;
    pv_window_update_actions(self);
    if (!pv_document_save_finish(self->document, outcome, &error))
        pv_window_show_failure(self, "save", file, error);
    else if (sequel != NULL)
        pv_window_confirm_loss(self, sequel); /* more may have been typed meanwhile */
}

static void
save_to(PvWindow *self, GFile *file)
{
    self->saving = g_object_ref(file);
    pv_window_update_actions(self);
    pv_document_save_async(self->document, file, on_saved, g_object_ref(self));
}

static void
save_as_then(PvWindow *self, PvSequel sequel)
{
    GtkFileChooser *chooser = make_problem_chooser(self, "Save As", GTK_FILE_CHOOSER_ACTION_SAVE);

    self->after_saving = sequel;
    gtk_file_chooser_set_current_name(chooser, pv_document_get_name(self->document));
    pv_window_show_chooser(self, save_to);
}

static void
save_then(PvWindow *self, PvSequel sequel)
{
    GFile *file = pv_document_get_file(self->document);

    self->after_saving = sequel;
    if (file != NULL)
        save_to(self, file);
    else
        save_as_then(self, sequel);
}

void
pv_window_save(PvWindow *self)
{
    save_then(self, NULL);
}

void
pv_window_save_as(PvWindow *self)
{
    save_as_then(self, NULL);
}

static void
on_loss_answered(PvWindow *self, const char *answer, GtkWindow *dialog)
{
    const PvSequel sequel = self->after_asking;

    /* The answer may close the window, and GTK 4.8 would then leave the dialog a dangling parent.
     */
    gtk_window_set_transient_for(dialog, NULL);
    self->after_asking = NULL;
    if (sequel == NULL)
        return;
    if (g_str_equal(answer, "save"))
        save_then(self, sequel);
    else if (g_str_equal(answer, "discard"))
        sequel(self);
}

static void
ask_about_loss(PvWindow *self)
{
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(self), "Save Changes?", NULL));

    adw_message_dialog_format_body(dialog, "“%s” has changes that are lost unless you save them.",
                                   pv_document_get_name(self->document));
    adw_message_dialog_add_responses(dialog, "cancel", "_Cancel", "discard", "_Discard", "save",
                                     "_Save", NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "save");
    adw_message_dialog_set_close_response(dialog, "cancel");
    g_signal_connect_object(dialog, "response", G_CALLBACK(on_loss_answered), self,
                            G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}

/* Goes on with `sequel` once the text is saved or given up, and not at all if the user declines. */
void
pv_window_confirm_loss(PvWindow *self, PvSequel sequel)
{
    if (self->saving != NULL) {
        self->after_saving = sequel;
    } else if (gtk_text_buffer_get_modified(GTK_TEXT_BUFFER(self->document))) {
        if (self->after_asking == NULL)
            ask_about_loss(self);
        self->after_asking = sequel;
    } else {
        sequel(self);
    }
}

void
pv_incoming_clear(PvIncoming *incoming)
{
    g_clear_pointer(&incoming->text, g_free);
    g_clear_pointer(&incoming->name, g_free);
    g_clear_object(&incoming->file);
}

static void
take_incoming(PvWindow *self)
{
    pv_runner_reset(self->runner);
    pv_canvas_forget_view(self->canvas);
    pv_player_forget(self->player);
    pv_document_reset(self->document, self->incoming.text, self->incoming.name,
                      self->incoming.file);
    pv_incoming_clear(&self->incoming);
    pv_window_read_text(self);
    gtk_widget_grab_focus(GTK_WIDGET(self->editor));
}

/* Takes over what `incoming` holds. */
static void
offer(PvWindow *self, PvIncoming incoming)
{
    g_cancellable_cancel(self->opening);
    g_clear_object(&self->opening);
    pv_incoming_clear(&self->incoming);
    self->incoming = incoming;
    pv_window_confirm_loss(self, take_incoming);
}

static char *
dup_name_for(const char *text, const char *name)
{
    return pv_files_change_ending(name, pv_text_is_minibex(text) ? ".mbx" : ".pave");
}

/* The text of a figure has no file: saving it asks for one, beside the figure. */
static void
offer_figure(PvWindow *self, char *text, GFile *figure)
{
    g_autofree char *name = pv_files_dup_name(figure);

    g_set_object(&self->export_file, figure);
    pv_output_from_name(name, &self->export_output);
    offer(self, (PvIncoming){text, dup_name_for(text, name), NULL});
}

static void
on_read(G_GNUC_UNUSED GObject *source, GAsyncResult *outcome, gpointer data)
{
    g_autoptr(PvWindow) self = data;
    g_autoptr(GError) error = NULL;
    GFile *file = pv_files_read_get_file(outcome);
    char *text = pv_files_read_finish(outcome, &error);

    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return;
    g_clear_object(&self->opening);
    if (text != NULL && pv_files_read_is_figure(outcome))
        offer_figure(self, text, file);
    else if (text != NULL)
        offer(self, (PvIncoming){text, pv_files_dup_name(file), g_object_ref(file)});
    else
        pv_window_show_failure(self, "open", file, error);
}

void
pv_window_open_file(PvWindow *self, GFile *file)
{
    g_cancellable_cancel(self->opening);
    g_clear_object(&self->opening);
    self->opening = g_cancellable_new();
    pv_files_read_async(file, self->opening, on_read, g_object_ref(self));
}

void
pv_window_open_text(PvWindow *self, const char *text)
{
    char *valid = g_utf8_make_valid(text, -1);

    offer(self, (PvIncoming){valid, dup_name_for(valid, "untitled"), NULL});
}

/* The conversion has no file, so that saving it cannot overwrite the Minibex one. */
void
pv_window_convert(PvWindow *self)
{
    g_autofree char *text = pv_document_dup_text(self->document);
    char *conversion = pv_minibex_convert(text, NULL);

    if (conversion != NULL)
        offer(self,
              (PvIncoming){conversion,
                           dup_name_for(conversion, pv_document_get_name(self->document)), NULL});
}

void
pv_window_open_example(PvWindow *self, const char *name)
{
    char *text = pv_example_dup_text(name);

    g_return_if_fail(text != NULL);
    offer(self, (PvIncoming){text, g_strdup(pv_example_get_short_name(name)), NULL});
}

void
pv_window_open(PvWindow *self)
{
    make_problem_chooser(self, "Open", GTK_FILE_CHOOSER_ACTION_OPEN);
    pv_window_show_chooser(self, pv_window_open_file);
}
