#include "ui/window/editor.h"

#include "core/lang/error.h"
#include "ui/window/long-lines.h"

struct _PvEditor {
    AdwBin parent_instance;

    GtkTextView *view;
    PvDocument *document;
    GtkWidget *long_line_notice;
    GtkWidget *notice;
    GtkLabel *place;
    GtkLabel *message;

    GtkTextTag *error_tag;
};

G_DEFINE_FINAL_TYPE(PvEditor, pv_editor, ADW_TYPE_BIN)

/* An error about something missing has no text of its own, so the nearest takes the underline. */
static void
widen_to_visible(GtkTextIter *start, GtkTextIter *end)
{
    if (gtk_text_iter_equal(start, end))
        gtk_text_iter_forward_char(end);
    while (gtk_text_iter_ends_line(start) || g_unichar_isspace(gtk_text_iter_get_char(start)))
        if (!gtk_text_iter_backward_char(start))
            break;
}

static void
underline(PvEditor *self, PvSpan span)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self->document);
    GtkTextIter start;
    GtkTextIter end;

    pv_document_get_span(self->document, span, &start, &end);
    widen_to_visible(&start, &end);
    gtk_text_tag_set_priority(
        self->error_tag, gtk_text_tag_table_get_size(gtk_text_buffer_get_tag_table(buffer)) - 1);
    gtk_text_buffer_apply_tag(buffer, self->error_tag, &start, &end);
}

void
pv_editor_show_error(PvEditor *self, const GError *error)
{
    GtkTextIter start;
    GtkTextIter end;

    gtk_text_buffer_get_bounds(GTK_TEXT_BUFFER(self->document), &start, &end);
    gtk_text_buffer_remove_tag(GTK_TEXT_BUFFER(self->document), self->error_tag, &start, &end);
    gtk_widget_set_visible(self->notice, error != NULL);
    gtk_accessible_update_state(
        GTK_ACCESSIBLE(self->view), GTK_ACCESSIBLE_STATE_INVALID,
        error != NULL ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE, -1);
    gtk_label_set_text(self->message, error != NULL ? error->message : "");
    if (error == NULL)
        return;

    gtk_widget_remove_css_class(self->notice, "hint");
    if (error->code == PV_TEXT_ERROR_EMPTY) {
        gtk_widget_add_css_class(self->notice, "hint");
        gtk_label_set_text(self->place, "Nothing to solve yet");
    } else if (error->code == PV_TEXT_ERROR_OVERRIDE) {
        gtk_label_set_text(self->place, "On the command line");
    } else {
        const PvPlace place = pv_text_error_get_place(error);
        g_autofree char *text = g_strdup_printf("Line %u, column %u", place.line, place.column);

        gtk_label_set_text(self->place, text);
        underline(self, place.span);
    }
}

void
pv_editor_go_to_error(PvEditor *self)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self->document);
    GtkTextIter place;

    gtk_text_buffer_get_start_iter(buffer, &place);
    if (gtk_text_iter_has_tag(&place, self->error_tag) ||
        gtk_text_iter_forward_to_tag_toggle(&place, self->error_tag)) {
        gtk_text_buffer_place_cursor(buffer, &place);
        gtk_text_view_scroll_mark_onscreen(self->view, gtk_text_buffer_get_insert(buffer));
    }
    gtk_widget_grab_focus(GTK_WIDGET(self->view));
}

PvDocument *
pv_editor_get_document(PvEditor *self)
{
    return self->document;
}

static gboolean
on_query_tooltip(PvEditor *self, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
    GtkTextIter place;

    gtk_text_view_window_to_buffer_coords(self->view, GTK_TEXT_WINDOW_WIDGET, x, y, &x, &y);
    if (by_keyboard || !gtk_text_view_get_iter_at_location(self->view, &place, x, y) ||
        !gtk_text_iter_has_tag(&place, self->error_tag))
        return FALSE;
    gtk_tooltip_set_text(tooltip, gtk_label_get_text(self->message));
    return TRUE;
}

static gboolean
pv_editor_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(PV_EDITOR(widget)->view));
}

static void
pv_editor_class_init(PvEditorClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    widget_class->grab_focus = pv_editor_grab_focus;
    g_type_ensure(PV_TYPE_DOCUMENT);
    g_type_ensure(GTK_SOURCE_TYPE_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/editor.ui");
    gtk_widget_class_bind_template_child(widget_class, PvEditor, view);
    gtk_widget_class_bind_template_child(widget_class, PvEditor, document);
    gtk_widget_class_bind_template_child(widget_class, PvEditor, long_line_notice);
    gtk_widget_class_bind_template_child(widget_class, PvEditor, notice);
    gtk_widget_class_bind_template_child(widget_class, PvEditor, place);
    gtk_widget_class_bind_template_child(widget_class, PvEditor, message);
    gtk_widget_class_bind_template_callback(widget_class, on_query_tooltip);
    gtk_widget_class_bind_template_callback(widget_class, pv_editor_go_to_error);
}

static void
pv_editor_init(PvEditor *self)
{
    /* A red that stands out on both the light and the dark scheme. */
    const GdkRGBA red = {0.93F, 0.2F, 0.23F, 1};
    const GdkRGBA tint = {red.red, red.green, red.blue, 0.16F};

    gtk_widget_init_template(GTK_WIDGET(self));
    pv_long_lines_watch(self->view, self->long_line_notice);
    self->error_tag = gtk_text_buffer_create_tag(
        GTK_TEXT_BUFFER(self->document), "error", "underline", PANGO_UNDERLINE_ERROR,
        "underline-rgba", &red, "background-rgba", &tint, NULL);
}
