#include "ui/window/long-lines.h"

#include "ui/window/document.h"
#include "ui/window/highlighting.h"

/* In characters. */
#define LONGEST_HIGHLIGHTED 4000
#define LONGEST_SHOWN 30000

#define HIDDEN "hidden"

static void
set_highlighted(GtkTextBuffer *buffer, bool is_highlighted)
{
    gtk_source_buffer_set_language(
        GTK_SOURCE_BUFFER(buffer),
        is_highlighted ? pv_highlighting_get_language(pv_document_is_minibex(PV_DOCUMENT(buffer)))
                       : NULL);
    gtk_source_buffer_set_highlight_matching_brackets(GTK_SOURCE_BUFFER(buffer), is_highlighted);
}

static bool
hides_text(GtkTextBuffer *buffer)
{
    GtkTextTag *tag = gtk_text_tag_table_lookup(gtk_text_buffer_get_tag_table(buffer), HIDDEN);
    GtkTextIter place;

    gtk_text_buffer_get_start_iter(buffer, &place);
    return gtk_text_iter_forward_to_tag_toggle(&place, tag);
}

/* Looks at the lines from that of `start` to that of `end`. */
static void
review(GtkTextBuffer *buffer, GtkTextIter start, GtkTextIter end, GtkWidget *notice)
{
    const int last_line = gtk_text_iter_get_line(&end);

    gtk_text_iter_set_line_offset(&start, 0);
    gtk_text_iter_forward_line(&end);
    if (gtk_widget_get_visible(notice))
        gtk_text_buffer_remove_tag_by_name(buffer, HIDDEN, &start, &end);
    do {
        const int length = gtk_text_iter_get_chars_in_line(&start);

        if (length > LONGEST_HIGHLIGHTED)
            set_highlighted(buffer, false);
        if (length > LONGEST_SHOWN) {
            end = start;
            gtk_text_iter_set_line_offset(&start, LONGEST_SHOWN);
            gtk_text_iter_forward_to_line_end(&end);
            gtk_text_buffer_apply_tag_by_name(buffer, HIDDEN, &start, &end);
        }
    } while (gtk_text_iter_get_line(&start) < last_line && gtk_text_iter_forward_line(&start));

    /* The text may have changed its language. */
    if (gtk_text_buffer_get_char_count(buffer) <= LONGEST_HIGHLIGHTED ||
        gtk_source_buffer_get_language(GTK_SOURCE_BUFFER(buffer)) != NULL)
        set_highlighted(buffer, true);
    gtk_widget_set_visible(notice, hides_text(buffer));
}

static void
on_inserted(GtkTextBuffer *buffer, const GtkTextIter *end, const char *text, int length,
            GtkWidget *notice)
{
    GtkTextIter start = *end;

    gtk_text_iter_backward_chars(&start, (int)g_utf8_strlen(text, length));
    review(buffer, start, *end, notice);
}

static void
on_deleted(GtkTextBuffer *buffer, const GtkTextIter *start, const GtkTextIter *end,
           GtkWidget *notice)
{
    review(buffer, *start, *end, notice);
}

/* GTK's own copying leaves out what is hidden. False where that does no harm. */
static bool
copy_whole(GtkTextView *view)
{
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(view);
    GtkTextIter start;
    GtkTextIter end;

    if (!hides_text(buffer) || !gtk_text_buffer_get_selection_bounds(buffer, &start, &end))
        return false;

    g_autofree char *text = gtk_text_iter_get_slice(&start, &end);
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(view)), text);
    return true;
}

static void
on_copy(GtkTextView *view)
{
    if (copy_whole(view))
        g_signal_stop_emission_by_name(view, "copy-clipboard");
}

static void
on_cut(GtkTextView *view)
{
    if (copy_whole(view)) {
        gtk_text_buffer_delete_selection(gtk_text_view_get_buffer(view), TRUE, TRUE);
        g_signal_stop_emission_by_name(view, "cut-clipboard");
    }
}

void
pv_long_lines_watch(GtkTextView *view, GtkWidget *notice)
{
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(view);

    set_highlighted(buffer, true);
    gtk_text_buffer_create_tag(buffer, HIDDEN, "invisible", TRUE, NULL);
    g_signal_connect_object(buffer, "insert-text", G_CALLBACK(on_inserted), notice,
                            G_CONNECT_AFTER);
    g_signal_connect_object(buffer, "delete-range", G_CALLBACK(on_deleted), notice,
                            G_CONNECT_AFTER);
    g_signal_connect(view, "copy-clipboard", G_CALLBACK(on_copy), NULL);
    g_signal_connect(view, "cut-clipboard", G_CALLBACK(on_cut), NULL);
}
