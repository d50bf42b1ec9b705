#include "ui/window/document.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#include "core/lang/edit.h"
#include "core/lang/minibex.h"
#include "ui/window/file-watch.h"
#include "ui/window/files.h"
#include "ui/window/highlighting.h"
#include "ui/window/signals.h"

struct _PvDocument {
    GtkSourceBuffer parent_instance;

    char *name;
    GFile *file;
    char *stamp; /* of the file, when it was last read or written */
    PvFileWatch *watch;
    bool is_only_copy; /* whatever the history says */
    bool news_is_dismissed;
    bool is_saving;
    bool is_loading;  /* the text is modified only for a moment */
    guint revision;   /* counts the changes */
    guint generation; /* counts the loads */
    PvChange change;
    char typed_initial;
    bool is_in_step;
    bool step_has_edits;
};

G_DEFINE_FINAL_TYPE(PvDocument, pv_document, GTK_SOURCE_TYPE_BUFFER)

static guint renamed_signal;
static guint standing_signal;

static void
announce_standing(PvDocument *self)
{
    if (!self->is_loading)
        g_signal_emit(self, standing_signal, 0);
}

static PvFileNews
compare_with_file(PvDocument *self)
{
    const char *found = self->watch != NULL ? pv_file_watch_get_stamp(self->watch) : self->stamp;

    if (g_strcmp0(found, self->stamp) == 0)
        return PV_FILE_NEWS_NONE;
    return found != NULL ? PV_FILE_NEWS_CHANGED : PV_FILE_NEWS_GONE;
}

PvFileNews
pv_document_get_news(PvDocument *self)
{
    return self->news_is_dismissed || self->is_saving ? PV_FILE_NEWS_NONE : compare_with_file(self);
}

void
pv_document_dismiss_news(PvDocument *self)
{
    self->is_only_copy |= pv_document_get_news(self) == PV_FILE_NEWS_CHANGED;
    self->news_is_dismissed = true;
    announce_standing(self);
}

void
pv_document_look_at_file(PvDocument *self)
{
    if (self->watch != NULL)
        pv_file_watch_look(self->watch);
}

bool
pv_document_is_unsaved(PvDocument *self)
{
    return gtk_text_buffer_get_modified(GTK_TEXT_BUFFER(self)) || self->is_only_copy ||
           compare_with_file(self) == PV_FILE_NEWS_GONE;
}

static void
on_file_changed(PvDocument *self)
{
    self->news_is_dismissed = false;
    announce_standing(self);
}

static void
belong_to(PvDocument *self, GFile *file, const char *stamp)
{
    g_set_object(&self->file, file);
    g_free(self->stamp);
    self->stamp = g_strdup(stamp);
    g_clear_object(&self->watch);
    if (file != NULL) {
        self->watch = pv_file_watch_new(file, stamp);
        g_signal_connect_swapped(self->watch, "changed", G_CALLBACK(on_file_changed), self);
    }
    on_file_changed(self);
}

static void
rename_to(PvDocument *self, const char *name, GFile *file, const char *stamp)
{
    g_free(self->name);
    self->name = g_strdup(name);
    belong_to(self, file, stamp);
    g_signal_emit(self, renamed_signal, 0);
}

void
pv_document_load(PvDocument *self, const PvCopy *copy)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self);
    GtkTextIter start;

    self->generation++;
    self->is_loading = true;
    pv_document_end_step(self);
    gtk_text_buffer_begin_irreversible_action(buffer);
    gtk_text_buffer_set_text(buffer, copy->text, -1);
    gtk_text_buffer_end_irreversible_action(buffer);
    gtk_text_buffer_get_start_iter(buffer, &start);
    gtk_text_buffer_place_cursor(buffer, &start);
    gtk_text_buffer_set_modified(buffer, FALSE);
    self->is_loading = false;
    self->is_only_copy = copy->is_unsaved;
    rename_to(self, copy->name, copy->file, copy->stamp);
}

PvCopy
pv_document_copy(PvDocument *self)
{
    return (PvCopy){pv_document_dup_text(self), g_strdup(self->name),
                    self->file != NULL ? g_object_ref(self->file) : NULL, g_strdup(self->stamp),
                    pv_document_is_unsaved(self)};
}

void
pv_document_reload(PvDocument *self, const char *text, const char *stamp)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self);
    GtkTextIter start;
    GtkTextIter end;

    gtk_text_buffer_get_iter_at_mark(buffer, &start, gtk_text_buffer_get_insert(buffer));
    const int line = gtk_text_iter_get_line(&start);

    pv_document_end_step(self);
    gtk_text_buffer_begin_user_action(buffer);
    gtk_text_buffer_get_bounds(buffer, &start, &end);
    gtk_text_buffer_delete(buffer, &start, &end);
    gtk_text_buffer_insert(buffer, &start, text, -1);
    gtk_text_buffer_end_user_action(buffer);
    gtk_text_buffer_get_iter_at_line(buffer, &start, line);
    gtk_text_buffer_place_cursor(buffer, &start);
    gtk_text_buffer_set_modified(buffer, FALSE);
    self->is_only_copy = false;
    belong_to(self, self->file, stamp);
}

char *
pv_document_dup_text(PvDocument *self)
{
    GtkTextIter start;
    GtkTextIter end;

    gtk_text_buffer_get_bounds(GTK_TEXT_BUFFER(self), &start, &end);
    return gtk_text_iter_get_slice(&start, &end);
}

const char *
pv_document_get_name(PvDocument *self)
{
    return self->name;
}

GFile *
pv_document_get_file(PvDocument *self)
{
    return self->file;
}

bool
pv_document_is_minibex(PvDocument *self)
{
    const int opening = 20000;
    GtkTextIter start;
    GtkTextIter end;

    gtk_text_buffer_get_start_iter(GTK_TEXT_BUFFER(self), &start);
    gtk_text_buffer_get_iter_at_offset(GTK_TEXT_BUFFER(self), &end, opening);

    g_autofree char *text = gtk_text_iter_get_slice(&start, &end);
    return pv_text_is_minibex(text);
}

void
pv_document_get_span(PvDocument *self, PvSpan span, GtkTextIter *start, GtkTextIter *end)
{
    g_autofree char *text = pv_document_dup_text(self);

    gtk_text_buffer_get_iter_at_offset(GTK_TEXT_BUFFER(self), start,
                                       (int)g_utf8_strlen(text, span.start));
    gtk_text_buffer_get_iter_at_offset(GTK_TEXT_BUFFER(self), end,
                                       (int)g_utf8_strlen(text, span.end));
}

void
pv_document_begin_step(PvDocument *self)
{
    self->is_in_step = true;
}

void
pv_document_end_step(PvDocument *self)
{
    if (self->step_has_edits)
        gtk_text_buffer_end_user_action(GTK_TEXT_BUFFER(self));
    self->is_in_step = false;
    self->step_has_edits = false;
}

/* Takes the edit, which is one of `text`. */
static void
apply(PvDocument *self, const char *text, PvEdit edit, PvChange change)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self);
    g_autofree char *edited = pv_edit_apply(&edit, text);
    GtkTextIter start;
    GtkTextIter end;

    if (!g_str_equal(edited, text)) {
        if (!self->step_has_edits)
            gtk_text_buffer_begin_user_action(buffer);
        self->step_has_edits = true;
        pv_document_get_span(self, edit.span, &start, &end);
        gtk_text_buffer_delete(buffer, &start, &end);
        gtk_text_buffer_insert(buffer, &start, edit.replacement, -1);
        self->change = change;
        if (!self->is_in_step)
            pv_document_end_step(self);
    }
    pv_edit_clear(&edit);
}

void
pv_document_set_option(PvDocument *self, const char *key, const char *value)
{
    g_autofree char *text = pv_document_dup_text(self);

    apply(self, text, pv_edit_set_option(text, key, value), PV_CHANGE_ABRUPT);
}

void
pv_document_set_layer_option(PvDocument *self, guint layer, const char *key, const char *value)
{
    g_autofree char *text = pv_document_dup_text(self);

    apply(self, text, pv_edit_set_layer_option(text, layer, key, value), PV_CHANGE_ABRUPT);
}

void
pv_document_slide_constant(PvDocument *self, const char *name, const char *value)
{
    g_autofree char *text = pv_document_dup_text(self);

    apply(self, text, pv_edit_set_slider(text, name, value), PV_CHANGE_GRADUAL);
}

void
pv_document_slide_option(PvDocument *self, const char *key, const char *value)
{
    g_autofree char *text = pv_document_dup_text(self);

    apply(self, text, pv_edit_set_option(text, key, value), PV_CHANGE_GRADUAL);
}

PvChange
pv_document_get_change(PvDocument *self)
{
    return self->change;
}

typedef struct {
    GFile *file;
    GBytes *contents;
    char *stamp; /* what the file should hold now */
    bool may_replace;
    guint revision;
    guint generation;
} Saving;

static void
saving_free(gpointer data)
{
    Saving *saving = data;

    g_object_unref(saving->file);
    g_bytes_unref(saving->contents);
    g_free(saving->stamp);
    g_free(saving);
}

static void
save_in_thread(GTask *task, G_GNUC_UNUSED gpointer source, gpointer data,
               G_GNUC_UNUSED GCancellable *cancellable)
{
    const Saving *saving = data;
    g_autofree char *found = saving->may_replace ? NULL : pv_files_dup_stamp(saving->file);
    GError *error = NULL;

    if (found != NULL && g_strcmp0(found, saving->stamp) != 0)
        g_task_return_new_error(task, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG,
                                _("Another program has changed the file."));
    else if (pv_files_write(saving->file, saving->contents, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

void
pv_document_save_async(PvDocument *self, GFile *file, bool may_replace,
                       GAsyncReadyCallback callback, gpointer data)
{
    g_autoptr(GTask) task = g_task_new(NULL, NULL, callback, data);
    char *text = pv_document_dup_text(self);
    Saving *saving = g_new(Saving, 1);

    *saving = (Saving){g_object_ref(file),    g_bytes_new_take(text, strlen(text)),
                       g_strdup(self->stamp), may_replace,
                       self->revision,        self->generation};
    self->is_saving = true;
    g_task_set_task_data(task, saving, saving_free);
    g_task_run_in_thread(task, save_in_thread);
}

bool
pv_document_save_finish(PvDocument *self, GAsyncResult *outcome, GError **error)
{
    const Saving *saving = g_task_get_task_data(G_TASK(outcome));

    self->is_saving = false;
    if (!g_task_propagate_boolean(G_TASK(outcome), error)) {
        announce_standing(self);
        return false;
    }

    /* What was typed or opened while the disk was busy is not in the file. */
    if (saving->revision == self->revision)
        gtk_text_buffer_set_modified(GTK_TEXT_BUFFER(self), FALSE);
    if (saving->generation == self->generation) {
        g_autofree char *name = pv_files_dup_name(saving->file);
        g_autofree char *stamp = pv_files_dup_stamp_for(saving->contents);

        self->is_only_copy = false;
        rename_to(self, name, saving->file, stamp);
    }
    return true;
}

static void
follow_theme(PvDocument *self)
{
    const bool is_dark = adw_style_manager_get_dark(adw_style_manager_get_default());

    gtk_source_buffer_set_style_scheme(GTK_SOURCE_BUFFER(self),
                                       pv_highlighting_get_scheme(is_dark));
}

static void
pv_document_changed(GtkTextBuffer *buffer)
{
    PV_DOCUMENT(buffer)->revision++;
    PV_DOCUMENT(buffer)->change = PV_CHANGE_ABRUPT;
    PV_DOCUMENT(buffer)->typed_initial = '\0';
    GTK_TEXT_BUFFER_CLASS(pv_document_parent_class)->changed(buffer);
}

static void
pv_document_insert_text(GtkTextBuffer *buffer, GtkTextIter *place, const char *text, int length)
{
    GtkTextIter before = *place;
    const bool is_initial = length == 1 && g_ascii_islower(*text) &&
                            !(gtk_text_iter_backward_char(&before) &&
                              g_unichar_isalpha(gtk_text_iter_get_char(&before)));

    GTK_TEXT_BUFFER_CLASS(pv_document_parent_class)->insert_text(buffer, place, text, length);
    if (is_initial)
        PV_DOCUMENT(buffer)->typed_initial = *text;
}

char
pv_document_get_typed_initial(PvDocument *self)
{
    return self->typed_initial;
}

static void
pv_document_constructed(GObject *object)
{
    G_OBJECT_CLASS(pv_document_parent_class)->constructed(object);

    gtk_text_buffer_set_max_undo_levels(GTK_TEXT_BUFFER(object), 0);
    follow_theme(PV_DOCUMENT(object));
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(follow_theme), object, G_CONNECT_SWAPPED);
}

static void
pv_document_finalize(GObject *object)
{
    PvDocument *self = PV_DOCUMENT(object);

    g_free(self->name);
    g_clear_object(&self->file);
    g_free(self->stamp);
    g_clear_object(&self->watch);
    G_OBJECT_CLASS(pv_document_parent_class)->finalize(object);
}

static void
pv_document_class_init(PvDocumentClass *class)
{
    G_OBJECT_CLASS(class)->constructed = pv_document_constructed;
    G_OBJECT_CLASS(class)->finalize = pv_document_finalize;
    GTK_TEXT_BUFFER_CLASS(class)->changed = pv_document_changed;
    GTK_TEXT_BUFFER_CLASS(class)->insert_text = pv_document_insert_text;
    renamed_signal = pv_signal_new(PV_TYPE_DOCUMENT, "renamed");
    standing_signal = pv_signal_new(PV_TYPE_DOCUMENT, "standing-changed");
}

static void
pv_document_init(PvDocument *self)
{
    self->name = g_strdup("");
    g_signal_connect(self, "modified-changed", G_CALLBACK(announce_standing), NULL);
}
