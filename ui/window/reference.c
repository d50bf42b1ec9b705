#include "ui/window/reference.h"

#include <glib/gi18n.h>

#include "ui/window/labels.h"
#include "ui/window/manual.h"

/* A search for one letter would otherwise lay out the whole manual. */
#define MOST_FOUND 120

struct _PvReference {
    AdwWindow parent_instance;

    GtkEditable *search;
    GtkListBox *contents;
    GtkScrolledWindow *scroller;
    AdwClamp *sheet;
};

G_DEFINE_FINAL_TYPE(PvReference, pv_reference, ADW_TYPE_WINDOW)

static gboolean on_link(PvReference *self, const char *anchor);

static GtkWidget *
make_label(PvReference *self, const char *markup, const char *style)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "use-markup", TRUE, "label", markup, "xalign", 0.0, "yalign",
                     0.0, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);

    pv_label_forbid_hyphens(GTK_LABEL(label));
    gtk_widget_add_css_class(label, style);
    g_signal_connect_swapped(label, "activate-link", G_CALLBACK(on_link), self);
    return label;
}

static void
add_row(PvReference *self, GtkGrid *table, int row, const PvPassage *passage)
{
    for (int i = 0; passage->cells[i] != NULL; i++) {
        GtkWidget *cell = make_label(self, passage->cells[i], row == 0 ? "columns" : "cell");
        const glong length = g_utf8_strlen(gtk_label_get_text(GTK_LABEL(cell)), -1);

        gtk_label_set_width_chars(GTK_LABEL(cell), (int)MIN(length + 1, 13));
        gtk_label_set_max_width_chars(GTK_LABEL(cell), 44);
        gtk_widget_set_hexpand(cell, passage->cells[i + 1] == NULL);
        gtk_grid_attach(table, cell, i, row, 1, 1);
    }
}

static GtkWidget *
make_block(PvReference *self, const PvPassage *passage)
{
    static const char *const styles[] = {[PV_PASSAGE_HEADING] = "title-3",
                                         [PV_PASSAGE_PARAGRAPH] = "prose",
                                         [PV_PASSAGE_ITEM] = "prose",
                                         [PV_PASSAGE_CODE] = "code"};
    GtkWidget *label = make_label(self, passage->cells[0], styles[passage->kind]);

    gtk_label_set_selectable(GTK_LABEL(label), passage->kind == PV_PASSAGE_CODE);
    if (passage->kind != PV_PASSAGE_ITEM)
        return label;

    GtkWidget *item = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    gtk_box_append(GTK_BOX(item), make_label(self, "•", "prose"));
    gtk_box_append(GTK_BOX(item), label);
    return item;
}

/* Returns the page, for a last word. */
static GtkBox *
show_passages(PvReference *self, PvPassage *const *passages, guint count)
{
    GtkBox *page = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 12));
    GtkGrid *table = NULL;
    int row = 0;

    for (guint i = 0; i < count; i++) {
        if (passages[i]->kind == PV_PASSAGE_COLUMNS) {
            table = GTK_GRID(gtk_grid_new());
            row = 0;
            gtk_box_append(page, GTK_WIDGET(table));
        }
        if (passages[i]->kind >= PV_PASSAGE_COLUMNS)
            add_row(self, table, row++, passages[i]);
        else
            gtk_box_append(page, make_block(self, passages[i]));
    }
    adw_clamp_set_child(self->sheet, GTK_WIDGET(page));
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
    return page;
}

static void
on_chapter_selected(PvReference *self, GtkListBoxRow *row)
{
    if (row == NULL)
        return;

    const PvChapter *chapter =
        g_ptr_array_index(pv_manual_get_chapters(), gtk_list_box_row_get_index(row));
    show_passages(self, (PvPassage *const *)chapter->passages->pdata, chapter->passages->len);
    gtk_editable_set_text(self->search, "");
}

static void
select_chapter(PvReference *self, guint index)
{
    gtk_list_box_select_row(self->contents,
                            gtk_list_box_get_row_at_index(self->contents, (int)index));
}

/* A link to a section within a chapter shows the chapter from there on. */
static gboolean
on_link(PvReference *self, const char *anchor)
{
    const PvChapter *chapter = pv_manual_find_anchor(anchor);
    g_autoptr(GtkWidget) page_with_link = g_object_ref(adw_clamp_get_child(self->sheet));
    guint index = 0;

    if (!g_ptr_array_find((GPtrArray *)pv_manual_get_chapters(), chapter, &index))
        return TRUE;
    gtk_widget_grab_focus(GTK_WIDGET(self->search));
    select_chapter(self, index);

    PvPassage *const *passages = (PvPassage *const *)chapter->passages->pdata;
    guint first = 0;
    while (g_strcmp0(passages[first]->anchor, anchor) != 0)
        first++;
    if (first > 0)
        gtk_list_box_unselect_all(self->contents);
    show_passages(self, passages + first, chapter->passages->len - first);
    return TRUE;
}

static void
on_search_changed(PvReference *self)
{
    const char *query = gtk_editable_get_text(self->search);

    if (*query == '\0')
        return;

    g_autoptr(GPtrArray) found = pv_manual_search(query);
    GtkBox *page =
        show_passages(self, (PvPassage *const *)found->pdata, MIN(found->len, MOST_FOUND));
    gtk_list_box_unselect_all(self->contents);
    if (found->len == 0)
        gtk_box_append(page, make_label(self, _("Nothing has all of these words."), "dim-label"));
    else if (found->len > MOST_FOUND)
        gtk_box_append(page, make_label(self, _("There is more. Add a word to narrow the search."),
                                        "dim-label"));
}

static void
on_search_stopped(PvReference *self)
{
    if (*gtk_editable_get_text(self->search) != '\0')
        select_chapter(self, 0);
    else
        gtk_window_close(GTK_WINDOW(self));
}

static gboolean
focus_search(GtkWidget *self, G_GNUC_UNUSED GVariant *arguments, G_GNUC_UNUSED gpointer data)
{
    return gtk_widget_grab_focus(GTK_WIDGET(PV_REFERENCE(self)->search));
}

static gboolean
on_page_key(PvReference *self, guint key)
{
    GtkAdjustment *place = gtk_scrolled_window_get_vadjustment(self->scroller);
    const int direction = (key == GDK_KEY_Page_Down) - (key == GDK_KEY_Page_Up);

    if (direction != 0)
        gtk_adjustment_set_value(place, gtk_adjustment_get_value(place) +
                                            direction * gtk_adjustment_get_page_increment(place));
    return direction != 0;
}

/* The focus may stay in the search or the contents while the page is read. */
static void
catch_page_keys(PvReference *self)
{
    GtkEventController *keys = gtk_event_controller_key_new();

    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_page_key), self);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
}

static void
pv_reference_class_init(PvReferenceClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/reference.ui");
    gtk_widget_class_bind_template_child(widget_class, PvReference, search);
    gtk_widget_class_bind_template_child(widget_class, PvReference, contents);
    gtk_widget_class_bind_template_child(widget_class, PvReference, scroller);
    gtk_widget_class_bind_template_child(widget_class, PvReference, sheet);
    gtk_widget_class_bind_template_callback(widget_class, on_chapter_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_search_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_search_stopped);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_f, GDK_CONTROL_MASK, focus_search, NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_w, GDK_CONTROL_MASK, "window.close",
                                        NULL);
}

static void
pv_reference_init(PvReference *self)
{
    const GPtrArray *chapters = pv_manual_get_chapters();

    gtk_widget_init_template(GTK_WIDGET(self));
    for (guint i = 0; i < chapters->len; i++) {
        const PvChapter *chapter = g_ptr_array_index(chapters, i);
        GtkWidget *title =
            g_object_new(GTK_TYPE_LABEL, "label", chapter->title, "xalign", 0.0, NULL);

        gtk_list_box_append(self->contents, title);
        gtk_accessible_update_property(GTK_ACCESSIBLE(gtk_widget_get_parent(title)),
                                       GTK_ACCESSIBLE_PROPERTY_LABEL, chapter->title, -1);
    }
    select_chapter(self, 0);
    catch_page_keys(self);
}

void
pv_reference_present(GtkWindow *parent, const char *query)
{
    static PvReference *shown;

    if (shown == NULL)
        g_set_weak_pointer(&shown, g_object_new(PV_TYPE_REFERENCE, NULL));

    /* It is no transient, so that it can lie beside or behind the text. */
    g_signal_connect_object(parent, "unrealize", G_CALLBACK(gtk_window_destroy), shown,
                            G_CONNECT_SWAPPED);
    if (query != NULL)
        gtk_editable_set_text(shown->search, query);
    gtk_window_present(GTK_WINDOW(shown));
    gtk_widget_grab_focus(GTK_WIDGET(shown->search));
    gtk_editable_select_region(shown->search, 0, -1);
}
