/* Opening and saving, and the question that keeps typed text from being lost. */
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

#include "core/lang/minibex.h"
#include "ui/window/examples.h"
#include "ui/window/files.h"
#include "ui/window/recent.h"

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
        add_filter(chooser, _("Problems and figures"), "*.pave *.bch *.mbx *.pdf *.svg *.png");
    if (is_open || !is_minibex)
        add_filter(chooser, _("Pavior problems"), "*.pave");
    if (is_open || is_minibex)
        add_filter(chooser, _("Minibex problems"), "*.bch *.mbx");
    add_filter(chooser, _("All files"), "*");
    return chooser;
}

static void save_over(PvWindow *self, GFile *file);
static void save_as_then(PvWindow *self, PvSequel sequel);

static void
on_conflict_answered(PvWindow *self, const char *answer)
{
    GFile *file = pv_document_get_file(self->document);

    if (g_str_equal(answer, "replace") && file != NULL)
        save_over(self, file);
    else if (g_str_equal(answer, "save-as"))
        save_as_then(self, self->after_saving);
}

static void
ask_about_conflict(PvWindow *self, PvSequel sequel)
{
    g_autofree char *body = g_strdup_printf(
        _("Another program has changed “%s”. Those changes are lost if you replace it."),
        pv_document_get_name(self->document));
    const PvQuestion question = {_("Replace the Changed File?"),
                                 body,
                                 {"replace", _("_Replace")},
                                 {"save-as", _("Save _As…")}};

    self->after_saving = sequel;
    pv_window_ask(self, &question, on_conflict_answered);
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
    if (pv_document_save_finish(self->document, outcome, &error)) {
        pv_recent_add(file);
        if (sequel != NULL)
            pv_window_confirm_loss(self, sequel); /* more may have been typed meanwhile */
    } else if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG) && !self->is_closed) {
        ask_about_conflict(self, sequel);
    } else {
        pv_window_show_failure(self, _("Could not save “%s”"), file, error);
    }
}

static void
save_to(PvWindow *self, GFile *file, bool may_replace)
{
    self->saving = g_object_ref(file);
    pv_window_update_actions(self);
    pv_document_save_async(self->document, file, may_replace, on_saved, g_object_ref(self));
}

/* For when the user has agreed to replace it, as in the file chooser. */
static void
save_over(PvWindow *self, GFile *file)
{
    save_to(self, file, true);
}

static void
save_as_then(PvWindow *self, PvSequel sequel)
{
    GtkFileChooser *chooser =
        make_problem_chooser(self, _("Save As"), GTK_FILE_CHOOSER_ACTION_SAVE);

    self->after_saving = sequel;
    gtk_file_chooser_set_current_name(chooser, pv_document_get_name(self->document));
    pv_window_show_chooser(self, save_over);
}

static void
save_then(PvWindow *self, PvSequel sequel)
{
    GFile *file = pv_document_get_file(self->document);

    self->after_saving = sequel;
    if (file != NULL)
        save_to(self, file, false);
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
on_loss_answered(PvWindow *self, const char *answer)
{
    const PvSequel sequel = self->after_asking;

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
    g_autofree char *body =
        g_strdup_printf(_("“%s” has changes that are lost unless you save them."),
                        pv_document_get_name(self->document));
    const PvQuestion question = {
        _("Save Changes?"), body, {"discard", _("_Discard")}, {"save", _("_Save")}};

    pv_window_ask(self, &question, on_loss_answered);
}

/* Goes on with `sequel` once the text is saved or given up, and not at all if the user declines. */
void
pv_window_confirm_loss(PvWindow *self, PvSequel sequel)
{
    if (self->saving != NULL) {
        self->after_saving = sequel;
    } else if (pv_window_has_work(self)) {
        if (self->after_asking == NULL)
            ask_about_loss(self);
        self->after_asking = sequel;
    } else {
        sequel(self);
    }
}

void
pv_window_load(PvWindow *self, const PvCopy *copy)
{
    pv_runner_reset(self->runner);
    pv_canvas_forget_view(self->canvas);
    pv_player_forget(self->player);
    pv_document_load(self->document, copy);
    self->holds_import = false;
    pv_window_read_text(self);
    pv_window_show_new_text(self);
}

static void
take_incoming(PvWindow *self)
{
    pv_window_load(self, &self->incoming);
    pv_copy_clear(&self->incoming);
}

void
pv_window_offer(PvWindow *self, PvCopy copy)
{
    pv_copy_clear(&self->incoming);
    self->incoming = copy;
    pv_window_confirm_loss(self, take_incoming);
}

/* Takes over the text and the name. */
static void
offer(PvWindow *self, char *text, char *name)
{
    pv_window_offer(self, (PvCopy){.text = text, .name = name});
}

static char *
dup_name_for(const char *text, const char *name)
{
    return pv_files_change_ending(name, pv_text_is_minibex(text) ? ".mbx" : ".pave");
}

/* The text of a figure has no file: saving it asks for one, beside the figure. */
static void
load_figure(PvWindow *self, char *text, GFile *figure)
{
    g_autofree char *name = pv_files_dup_name(figure);
    g_autofree char *own_name = dup_name_for(text, name);

    g_set_object(&self->export_file, figure);
    pv_output_from_name(name, &self->export_output);
    pv_window_load(self, &(PvCopy){.text = text, .name = own_name});
    self->holds_import = true;
}

static void
show_file(PvWindow *self, char *text, GAsyncResult *outcome)
{
    GFile *file = pv_files_read_get_file(outcome);
    PvWindow *holder = pv_window_find_holder(self, file);
    g_autofree char *name = pv_files_dup_name(file);

    if (holder != NULL)
        gtk_window_present(GTK_WINDOW(holder));
    else if (pv_files_read_is_figure(outcome))
        load_figure(pv_window_find_room(self), text, file);
    else
        pv_window_load(
            pv_window_find_room(self),
            &(PvCopy){text, name, file, (char *)pv_files_read_get_stamp(outcome), false});
    pv_recent_add(file);
}

static void read_next(PvWindow *self);

static void
on_read(G_GNUC_UNUSED GObject *source, GAsyncResult *outcome, gpointer data)
{
    g_autoptr(PvWindow) self = data;
    g_autoptr(GError) error = NULL;
    g_autoptr(GFile) file = g_queue_pop_head(&self->awaited);
    g_autofree char *text = pv_files_read_finish(outcome, &error);

    if (self->is_closed)
        return;
    if (text != NULL)
        show_file(self, text, outcome);
    else if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_IS_DIRECTORY))
        pv_window_open_folder(self, file);
    else
        pv_window_show_failure(self, _("Could not open “%s”"), file, error);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND))
        pv_recent_forget(file);
    read_next(self);
}

static void
read_next(PvWindow *self)
{
    g_clear_object(&self->opening);
    if (g_queue_is_empty(&self->awaited))
        return;
    self->opening = g_cancellable_new();
    pv_files_read_async(g_queue_peek_head(&self->awaited), self->opening, on_read,
                        g_object_ref(self));
}

void
pv_window_open_file(PvWindow *self, GFile *file)
{
    g_queue_push_tail(&self->awaited, g_object_ref(file));
    if (self->opening == NULL)
        read_next(self);
}

void
pv_window_open_text(PvWindow *self, const char *text)
{
    char *valid = g_utf8_make_valid(text, -1);

    offer(self, valid, dup_name_for(valid, _("untitled")));
}

/* The conversion has no file, so that saving it cannot overwrite the Minibex one. */
void
pv_window_convert(PvWindow *self)
{
    g_autofree char *text = pv_document_dup_text(self->document);
    char *conversion = pv_minibex_convert(text, NULL);

    if (conversion != NULL)
        offer(self, conversion, dup_name_for(conversion, pv_document_get_name(self->document)));
}

void
pv_window_open_example(PvWindow *self, const char *name)
{
    char *text = pv_example_dup_text(name);

    g_return_if_fail(text != NULL);
    offer(self, text, g_strdup(pv_lesson_get_short_name(name)));
}

void
pv_window_open(PvWindow *self)
{
    make_problem_chooser(self, _("Open"), GTK_FILE_CHOOSER_ACTION_OPEN);
    pv_window_show_chooser(self, pv_window_open_file);
}
