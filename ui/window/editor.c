#include "ui/window/editor.h"

#include <glib/gi18n.h>

#include "core/lang/error.h"
#include "core/lang/lookup.h"
#include "ui/window/completer.h"
#include "ui/window/long-lines.h"
#include "ui/window/reading-bar.h"
#include "ui/window/source-view.h"

/* Above and below the text, as in editor.ui. */
#define MARGIN 10

struct _PvEditor {
    AdwBin parent_instance;

    GtkTextView *view;
    PvDocument *document;
    GtkWidget *long_line_notice;
    GtkWidget *minibex_bar;
    GtkWidget *notice;
    GtkLabel *place;
    GtkLabel *message;
    PvReadingBar *reading_bar;

    GtkTextTag *error_tag;
    PvOutliner *outliner;
    PvCompleter *completer;
    guint reading_idle;
    GtkTextMark *opening; /* where the view starts */
    bool is_at_opening;   /* neither the cursor nor the text has moved on since */
    guint room_idle;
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
        gtk_label_set_text(self->place, _("Nothing to solve yet"));
    } else if (error->code == PV_TEXT_ERROR_OVERRIDE) {
        gtk_label_set_text(self->place, _("On the command line"));
    } else {
        const PvPlace place = pv_text_error_get_place(error);
        g_autofree char *text = g_strdup_printf(_("Line %u, column %u"), place.line, place.column);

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

/* Even a short problem has to be able to push the comments above it out of sight. */
static void
make_room(gpointer data)
{
    PvEditor *self = data;
    GtkTextIter opening;
    GtkTextIter end;
    GdkRectangle sight;
    int top = 0;
    int last = 0;
    int line = 0;

    self->room_idle = 0;
    gtk_text_buffer_get_iter_at_mark(GTK_TEXT_BUFFER(self->document), &opening, self->opening);
    gtk_text_buffer_get_end_iter(GTK_TEXT_BUFFER(self->document), &end);
    gtk_text_view_get_visible_rect(self->view, &sight);
    gtk_text_view_get_line_yrange(self->view, &opening, &top, NULL);
    gtk_text_view_get_line_yrange(self->view, &end, &last, &line);

    const bool is_first = gtk_text_iter_is_start(&opening);
    gtk_text_view_set_bottom_margin(
        self->view, is_first ? MARGIN : MAX(MARGIN, sight.height - (last + line - top)));

    /* Told to put the first line at the top, a view that is still new cuts it in half. */
    if (self->is_at_opening)
        gtk_text_view_scroll_to_mark(self->view, self->opening, 0.03, TRUE, 1, is_first ? 1 : 0);
}

static void
queue_room(PvEditor *self)
{
    if (self->room_idle == 0 && self->outliner != NULL)
        self->room_idle = g_idle_add_once(make_room, self);
}

static void
leave_opening(PvEditor *self)
{
    self->is_at_opening = false;
}

void
pv_editor_start_at(PvEditor *self, int offset)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self->document);
    GtkTextIter place;

    gtk_text_buffer_get_iter_at_offset(buffer, &place, offset);
    gtk_text_buffer_place_cursor(buffer, &place);
    gtk_text_buffer_move_mark(buffer, self->opening, &place);
    self->is_at_opening = true;
    g_clear_handle_id(&self->room_idle, g_source_remove);
    make_room(self);
    queue_room(self);
}

PvDocument *
pv_editor_get_document(PvEditor *self)
{
    return self->document;
}

/* NULL while it is being made, and for Minibex, which has none. */
static PvOutline *
get_outline(PvEditor *self)
{
    return pv_document_is_minibex(self->document) ? NULL : pv_outliner_get_current(self->outliner);
}

static gboolean
show_reading(gpointer data)
{
    PvEditor *self = data;
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self->document);
    PvOutline *outline = get_outline(self);
    const bool is_minibex = pv_document_is_minibex(self->document);
    GtkTextIter cursor;

    self->reading_idle = 0;
    gtk_widget_set_visible(self->minibex_bar, is_minibex);
    gtk_widget_set_visible(GTK_WIDGET(self->reading_bar), !is_minibex);
    gtk_widget_set_sensitive(GTK_WIDGET(self->reading_bar), outline != NULL);
    if (outline == NULL)
        return G_SOURCE_REMOVE;
    gtk_text_buffer_get_iter_at_mark(buffer, &cursor, gtk_text_buffer_get_insert(buffer));

    g_autoptr(PvReading) reading =
        pv_reading_new(outline, pv_outliner_find_offset(outline, &cursor));
    pv_reading_bar_show(self->reading_bar, reading);
    return G_SOURCE_REMOVE;
}

/* Once for a run of changes, and before the next frame. */
static void
queue_reading(PvEditor *self)
{
    if (self->reading_idle == 0 && self->outliner != NULL)
        self->reading_idle = g_idle_add_full(G_PRIORITY_HIGH_IDLE, show_reading, self, NULL);
}

static char *
dup_explanation_markup(PvEditor *self, const GtkTextIter *place)
{
    PvOutline *outline = get_outline(self);
    g_autoptr(PvEntry) entry =
        outline != NULL ? pv_look_up(outline, pv_outliner_find_offset(outline, place)) : NULL;

    if (entry == NULL)
        return NULL;
    return g_markup_printf_escaped("<tt><b>%s</b></tt>\n%s", entry->usage, entry->description);
}

static gboolean
on_query_tooltip(PvEditor *self, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
    GtkTextIter place;

    gtk_text_view_window_to_buffer_coords(self->view, GTK_TEXT_WINDOW_WIDGET, x, y, &x, &y);
    if (by_keyboard || x < 0 || !gtk_text_view_get_iter_at_position(self->view, &place, NULL, x, y))
        return FALSE;
    if (gtk_text_iter_has_tag(&place, self->error_tag)) {
        gtk_tooltip_set_text(tooltip, gtk_label_get_text(self->message));
        return TRUE;
    }

    g_autofree char *markup = dup_explanation_markup(self, &place);
    gtk_tooltip_set_markup(tooltip, markup);
    return markup != NULL;
}

static gboolean
pv_editor_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(PV_EDITOR(widget)->view));
}

static void
pv_editor_dispose(GObject *object)
{
    PvEditor *self = PV_EDITOR(object);

    g_clear_handle_id(&self->reading_idle, g_source_remove);
    g_clear_handle_id(&self->room_idle, g_source_remove);
    if (self->completer != NULL)
        pv_source_view_let_go(PV_SOURCE_VIEW(self->view));
    g_clear_object(&self->completer);
    g_clear_object(&self->outliner);
    G_OBJECT_CLASS(pv_editor_parent_class)->dispose(object);
}

static void
pv_editor_class_init(PvEditorClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = pv_editor_dispose;
    widget_class->grab_focus = pv_editor_grab_focus;
    g_type_ensure(PV_TYPE_DOCUMENT);
    g_type_ensure(PV_TYPE_READING_BAR);
    g_type_ensure(PV_TYPE_SOURCE_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/editor.ui");
    gtk_widget_class_bind_template_child(widget_class, PvEditor, view);
    gtk_widget_class_bind_template_child(widget_class, PvEditor, document);
    gtk_widget_class_bind_template_child(widget_class, PvEditor, long_line_notice);
    gtk_widget_class_bind_template_child(widget_class, PvEditor, minibex_bar);
    gtk_widget_class_bind_template_child(widget_class, PvEditor, notice);
    gtk_widget_class_bind_template_child(widget_class, PvEditor, place);
    gtk_widget_class_bind_template_child(widget_class, PvEditor, message);
    gtk_widget_class_bind_template_child(widget_class, PvEditor, reading_bar);
    gtk_widget_class_bind_template_callback(widget_class, on_query_tooltip);
    gtk_widget_class_bind_template_callback(widget_class, pv_editor_go_to_error);
}

static void
watch_opening(PvEditor *self)
{
    GtkAdjustment *scroll = gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self->view));
    GtkTextIter start;

    gtk_text_buffer_get_start_iter(GTK_TEXT_BUFFER(self->document), &start);
    self->opening =
        gtk_text_buffer_create_mark(GTK_TEXT_BUFFER(self->document), NULL, &start, TRUE);
    g_signal_connect_object(scroll, "changed", G_CALLBACK(queue_room), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->document, "cursor-moved", G_CALLBACK(leave_opening), self,
                            G_CONNECT_SWAPPED);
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

    watch_opening(self);
    self->outliner = pv_outliner_new(self->document);
    self->completer = pv_completer_new(self->view, self->outliner, GTK_WIDGET(self));
    g_signal_connect_object(self->outliner, "caught-up", G_CALLBACK(queue_reading), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->document, "changed", G_CALLBACK(queue_reading), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->document, "cursor-moved", G_CALLBACK(queue_reading), self,
                            G_CONNECT_SWAPPED);
}
