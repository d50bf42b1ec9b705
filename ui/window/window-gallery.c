/* The gallery in the window, the lesson that the document is, and the way from one to the next. */
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

#include "ui/window/files.h"

/* No lesson has a longer header. */
#define MOST_LESSON_LETTERS 8192

static bool
find_lesson(PvWindow *self, guint *index)
{
    return pv_course_find(self->course, pv_document_get_file(self->document),
                          pv_document_get_name(self->document), index);
}

bool
pv_window_shows_example(PvWindow *self)
{
    guint index = 0;

    return !self->holds_import &&
           pv_course_find(pv_course_get_examples(), pv_document_get_file(self->document),
                          pv_document_get_name(self->document), &index);
}

/* The lesson before or after the document's, passing over files that cannot be read. */
static bool
find_neighbour(PvWindow *self, int heading, guint *index)
{
    if (!find_lesson(self, index))
        return false;
    for (*index += heading; *index < pv_course_get_length(self->course); *index += heading)
        if (pv_course_is_readable(self->course, *index))
            return true;
    return false;
}

static char *
dup_start_of_text(PvWindow *self)
{
    GtkTextIter start;
    GtkTextIter end;

    gtk_text_buffer_get_start_iter(GTK_TEXT_BUFFER(self->document), &start);
    gtk_text_buffer_get_iter_at_offset(GTK_TEXT_BUFFER(self->document), &end, MOST_LESSON_LETTERS);
    return gtk_text_iter_get_slice(&start, &end);
}

void
pv_window_update_lesson(PvWindow *self)
{
    guint index = 0;
    const bool is_in_course = find_lesson(self, &index);
    g_autofree char *text = dup_start_of_text(self);
    g_autoptr(PvLesson) lesson =
        pv_lesson_read(is_in_course ? pv_course_get_lesson(self->course, index)->name
                                    : pv_document_get_name(self->document),
                       text);
    g_autofree char *place =
        is_in_course ? g_strdup_printf(_("%u of %u"), index + 1, pv_course_get_length(self->course))
                     : NULL;

    /* Whoever has typed over an example, comments and all, is no longer in its lesson. */
    if (lesson->header_length == 0 && pv_window_shows_example(self)) {
        *lesson->title = *lesson->topic = '\0';
        g_clear_pointer(&place, g_free);
    }
    pv_lesson_pane_show(self->lesson_pane, pv_window_is_presenting(self) ? NULL : lesson, place);
    if (pv_window_is_presenting(self))
        pv_lectern_show_lesson(self->lectern, lesson, place);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "win.previous-lesson",
                                  find_neighbour(self, -1, &index));
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "win.next-lesson",
                                  find_neighbour(self, 1, &index));
}

bool
pv_window_shows_gallery(PvWindow *self)
{
    return gtk_stack_get_visible_child(self->pages) == GTK_WIDGET(self->gallery);
}

static void
show_gallery(PvWindow *self)
{
    guint index = 0;

    pv_window_stop_presenting(self);
    pv_player_set_playing(self->player, false);
    gtk_stack_set_visible_child(self->pages, GTK_WIDGET(self->gallery));
    gtk_widget_add_css_class(self->gallery_button, "accent");
    pv_gallery_show(self->gallery, self->course);
    pv_gallery_mark(self->gallery, find_lesson(self, &index) ? index : G_MAXUINT);
}

void
pv_window_leave_gallery(PvWindow *self)
{
    gtk_stack_set_visible_child_name(self->pages, "document");
    gtk_widget_remove_css_class(self->gallery_button, "accent");
    gtk_widget_grab_focus(gtk_widget_get_visible(GTK_WIDGET(self->sidebar))
                              ? GTK_WIDGET(self->editor)
                              : GTK_WIDGET(self->canvas));
}

void
pv_window_toggle_gallery(PvWindow *self)
{
    if (pv_window_shows_gallery(self))
        pv_window_leave_gallery(self);
    else
        show_gallery(self);
}

/* The pane has the comments at the top, so the editor starts below them. */
void
pv_window_show_new_text(PvWindow *self)
{
    g_autofree char *text = dup_start_of_text(self);
    g_autoptr(PvLesson) lesson = pv_lesson_read("", text);

    pv_window_leave_gallery(self);
    pv_window_update_lesson(self);
    pv_editor_start_at(self->editor, (int)g_utf8_strlen(text, (gssize)lesson->header_length));
}

static void
take_course(PvWindow *self, PvCourse *course)
{
    g_set_object(&self->course, course);
    pv_window_update_lesson(self);
    show_gallery(self);
}

void
pv_window_show_examples(PvWindow *self)
{
    take_course(self, pv_course_get_examples());
}

void
pv_window_stop_fetching(PvWindow *self)
{
    g_cancellable_cancel(self->fetching);
    g_clear_object(&self->fetching);
}

static GCancellable *
start_fetching(PvWindow *self)
{
    pv_window_stop_fetching(self);
    self->fetching = g_cancellable_new();
    return self->fetching;
}

/* Whether there is something to show. */
static bool
end_fetching(PvWindow *self, GFile *file, const GError *error)
{
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return false;
    g_clear_object(&self->fetching);
    if (error != NULL)
        pv_window_show_failure(self, _("Could not open “%s”"), file, error);
    return error == NULL;
}

static void
on_folder_read(GObject *folder, GAsyncResult *outcome, gpointer data)
{
    g_autoptr(PvWindow) self = data;
    g_autoptr(GError) error = NULL;
    g_autoptr(PvCourse) course = pv_course_read_finish(outcome, &error);

    if (end_fetching(self, G_FILE(folder), error))
        take_course(self, course);
}

void
pv_window_open_folder(PvWindow *self, GFile *folder)
{
    pv_course_read_async(folder, start_fetching(self), on_folder_read, g_object_ref(self));
}

void
pv_window_choose_folder(PvWindow *self)
{
    pv_window_make_chooser(self, _("Open a Folder of Problems"),
                           GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
                           pv_course_get_folder(self->course));
    pv_window_show_chooser(self, pv_window_open_folder);
}

/* A presentation stays on its screen, even if another window has the file. */
static void
on_lesson_read(G_GNUC_UNUSED GObject *source, GAsyncResult *outcome, gpointer data)
{
    g_autoptr(PvWindow) self = data;
    g_autoptr(GError) error = NULL;
    GFile *file = pv_files_read_get_file(outcome);
    g_autofree char *text = pv_files_read_finish(outcome, &error);

    if (!end_fetching(self, file, error))
        return;

    PvWindow *holder = pv_window_find_holder(self, file);
    if (holder != NULL && holder != self && !pv_window_is_presenting(self))
        gtk_window_present(GTK_WINDOW(holder));
    else
        pv_window_offer(self, (PvCopy){g_steal_pointer(&text), pv_files_dup_name(file),
                                       g_object_ref(file),
                                       g_strdup(pv_files_read_get_stamp(outcome)), false});
}

void
pv_window_open_lesson(PvWindow *self, guint index)
{
    guint open = 0;

    if (index >= pv_course_get_length(self->course))
        return;

    g_autoptr(GFile) file = pv_course_dup_file(self->course, index);
    if (file == NULL)
        pv_window_open_example(self, pv_course_get_lesson(self->course, index)->name);
    else if (find_lesson(self, &open) && open == index)
        pv_window_leave_gallery(self);
    else
        pv_files_read_async(file, start_fetching(self), on_lesson_read, g_object_ref(self));
}

bool
pv_window_turn_lesson(PvWindow *self, int heading)
{
    guint index = 0;
    const bool has_neighbour = find_neighbour(self, heading, &index);

    if (has_neighbour)
        pv_window_open_lesson(self, index);
    return has_neighbour;
}

void
pv_window_connect_gallery(PvWindow *self)
{
    self->course = g_object_ref(pv_course_get_examples());
    pv_window_connect(self, self->document, "renamed", pv_window_update_lesson);
    pv_window_watch_tweaks(self);
}
