/* Files and text that are dropped on the window. */
#include "ui/window/window-private.h"

#include "core/lang/source.h"

static gboolean
on_files_dropped(PvWindow *self, const GValue *value)
{
    for (const GSList *file = g_value_get_boxed(value); file != NULL; file = file->next)
        pv_window_open_file(self, file->data);
    return TRUE;
}

static gboolean
on_text_dropped(PvWindow *self, const GValue *value)
{
    const char *dropped = g_value_get_string(value) != NULL ? g_value_get_string(value) : "";
    g_autoptr(GInputStream) stream = g_memory_input_stream_new_from_data(dropped, -1, NULL);
    g_autoptr(GError) error = NULL;
    g_autofree char *text = pv_source_read_stream(stream, NULL, &error);

    if (text == NULL) {
        pv_window_show_toast(self, error->message);
        return FALSE;
    }

    PvWindow *room = pv_window_find_room(self);
    pv_window_open_text(room, text);
    room->holds_import = true;
    return TRUE;
}

static void
add_target(PvWindow *self, GType type, GtkPropagationPhase phase, GCallback on_drop)
{
    GtkEventController *target = GTK_EVENT_CONTROLLER(gtk_drop_target_new(type, GDK_ACTION_COPY));

    gtk_event_controller_set_propagation_phase(target, phase);
    g_signal_connect_swapped(target, "drop", on_drop, self);
    gtk_widget_add_controller(GTK_WIDGET(self), target);
}

/* Files are caught before the editor, which would insert their names. Text is the editor's first.
 */
void
pv_window_accept_drops(PvWindow *self)
{
    add_target(self, GDK_TYPE_FILE_LIST, GTK_PHASE_CAPTURE, G_CALLBACK(on_files_dropped));
    add_target(self, G_TYPE_STRING, GTK_PHASE_BUBBLE, G_CALLBACK(on_text_dropped));
}
