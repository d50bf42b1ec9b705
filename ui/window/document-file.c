/* Loading and saving the document, and how its text stands to its file. */
#include "ui/window/document-private.h"

#include <glib/gi18n.h>

#include "ui/window/files.h"

void
pv_document_announce_standing(PvDocument *self)
{
    if (!self->is_loading)
        g_signal_emit_by_name(self, "standing-changed");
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
    pv_document_announce_standing(self);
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
    pv_document_announce_standing(self);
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
    g_signal_emit_by_name(self, "renamed");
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
        pv_document_announce_standing(self);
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
