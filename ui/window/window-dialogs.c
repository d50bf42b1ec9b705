/* The dialogs and notices that the window's commands share. */
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

#include "core/lang/error.h"
#include "ui/window/files.h"
#include "ui/window/reference.h"

void
pv_window_show_toast(PvWindow *self, const char *text)
{
    g_autofree char *markup = g_markup_escape_text(text, -1);

    if (!self->is_closed)
        adw_toast_overlay_add_toast(self->toasts, adw_toast_new(markup));
}

static char *
describe(const GError *error)
{
    g_autofree char *message = g_utf8_make_valid(error->message, -1);

    if (!g_error_matches(error, PV_TEXT_ERROR, PV_TEXT_ERROR_INVALID))
        return g_steal_pointer(&message);

    const PvPlace place = pv_text_error_get_place(error);
    return g_strdup_printf(_("Line %u, column %u: %s"), place.line, place.column, message);
}

void
pv_window_show_failure(PvWindow *self, const char *heading, GFile *file, const GError *error)
{
    if (self->is_closed)
        return;

    g_autofree char *name = pv_files_dup_name(file);
    g_autoptr(GString) named = g_string_new(heading);
    g_autofree char *body = describe(error);
    GtkWidget *dialog = adw_message_dialog_new(GTK_WINDOW(self), NULL, body);

    g_string_replace(named, "%s", name, 1);
    adw_message_dialog_set_heading(ADW_MESSAGE_DIALOG(dialog), named->str);
    adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
    adw_message_dialog_set_default_response(ADW_MESSAGE_DIALOG(dialog), "close");
    gtk_window_present(GTK_WINDOW(dialog));
}

/* The answer may close the window, and GTK 4.8 would then leave the dialog a dangling parent. */
static void
leave_parent(GtkWindow *dialog)
{
    gtk_window_set_transient_for(dialog, NULL);
}

static void
add_reply(AdwMessageDialog *dialog, PvReply reply, AdwResponseAppearance appearance)
{
    if (reply.answer == NULL)
        return;
    adw_message_dialog_add_response(dialog, reply.answer, reply.label);
    adw_message_dialog_set_response_appearance(dialog, reply.answer, appearance);
    if (appearance != ADW_RESPONSE_DESTRUCTIVE)
        adw_message_dialog_set_default_response(dialog, reply.answer);
}

void
pv_window_ask(PvWindow *self, const PvQuestion *question, PvAnswerSequel sequel)
{
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
        adw_message_dialog_new(GTK_WINDOW(self), question->heading, question->body));

    add_reply(dialog, (PvReply){"cancel", _("_Cancel")}, ADW_RESPONSE_DEFAULT);
    add_reply(dialog, question->harmful, ADW_RESPONSE_DESTRUCTIVE);
    add_reply(dialog, question->safe, ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_close_response(dialog, "cancel");
    g_signal_connect(dialog, "response", G_CALLBACK(leave_parent), NULL);
    g_signal_connect_object(dialog, "response", G_CALLBACK(sequel), self, G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}

/* A selected word or two is looked up. */
void
pv_window_show_reference(PvWindow *self)
{
    const int longest = 40;
    GtkTextIter start;
    GtkTextIter end;
    const bool has_words =
        gtk_text_buffer_get_selection_bounds(GTK_TEXT_BUFFER(self->document), &start, &end) &&
        gtk_text_iter_get_line(&start) == gtk_text_iter_get_line(&end) &&
        gtk_text_iter_get_offset(&end) - gtk_text_iter_get_offset(&start) <= longest;
    g_autofree char *query = has_words ? gtk_text_iter_get_slice(&start, &end) : NULL;

    pv_reference_present(GTK_WINDOW(self), query);
}

void
pv_window_show_about(PvWindow *self)
{
    adw_show_about_window(
        GTK_WINDOW(self), "application-name", "Pavior", "application-icon", PV_APPLICATION_ID,
        "version", PV_VERSION, "developer-name", _("Type a constraint, see what is proved"),
        "comments",
        _("Pavior covers the solutions of your constraints with boxes, and proves "
          "by interval arithmetic which of them lie inside the set and which "
          "outside."),
        NULL);
}

void
pv_window_show_shortcuts(PvWindow *self)
{
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(PV_RESOURCES "/ui/shortcuts.ui");
    GtkWindow *shortcuts = GTK_WINDOW(gtk_builder_get_object(builder, "shortcuts"));

    if (pv_player_get_result(self->player) != NULL)
        g_object_set(shortcuts, "section-name", "steps", NULL);
    gtk_window_set_transient_for(shortcuts, GTK_WINDOW(self));
    gtk_window_present(shortcuts);
}

static void
on_chooser_response(PvWindow *self, int response)
{
    g_autoptr(GtkFileChooserNative) chooser = g_steal_pointer(&self->chooser);
    g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT
                                ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(chooser))
                                : NULL;

    if (file != NULL)
        self->after_choice(self, file);
}

/* Until it has read its first folder, the path bar of GTK 4.8 gives its two arrows no place, yet
 * tries to paint them, with a warning. It shows them itself once they have one. */
static void
hide_path_arrows(GtkWidget *widget)
{
    const bool is_path_bar = g_str_equal(G_OBJECT_TYPE_NAME(widget), "GtkPathBar");

    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child)) {
        if (is_path_bar && gtk_widget_has_css_class(child, "slider-button"))
            gtk_widget_set_child_visible(child, FALSE);
        else
            hide_path_arrows(child);
    }
}

/* A native chooser comes with a dialog of GTK's own, for a desktop that has none. */
static void
mend_newest_dialog(void)
{
    GListModel *windows = gtk_window_get_toplevels();
    g_autoptr(GtkWidget) dialog =
        g_list_model_get_item(windows, g_list_model_get_n_items(windows) - 1);

    if (GTK_IS_FILE_CHOOSER(dialog))
        hide_path_arrows(dialog);
}

GtkFileChooser *
pv_window_make_chooser(PvWindow *self, const char *title, GtkFileChooserAction action,
                       GFile *neighbour)
{
    g_autoptr(GFile) folder = neighbour != NULL ? g_file_get_parent(neighbour) : NULL;

    g_clear_object(&self->chooser);
    self->chooser = gtk_file_chooser_native_new(title, GTK_WINDOW(self), action, NULL, NULL);
    mend_newest_dialog();
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(self->chooser), TRUE);
    if (folder != NULL)
        gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(self->chooser), folder, NULL);
    g_signal_connect_swapped(self->chooser, "response", G_CALLBACK(on_chooser_response), self);
    return GTK_FILE_CHOOSER(self->chooser);
}

void
pv_window_show_chooser(PvWindow *self, PvFileSequel sequel)
{
    self->after_choice = sequel;
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(self->chooser));
}
