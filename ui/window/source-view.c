#include "ui/window/source-view.h"

struct _PvSourceView {
    GtkSourceView parent_instance;
};

G_DEFINE_FINAL_TYPE(PvSourceView, pv_source_view, GTK_SOURCE_TYPE_VIEW)

/* The gutter also keeps the lines that it last drew, and they the view. It drops them only as it
 * starts to draw again, which without a renderer is all that it does. */
void
pv_source_view_let_go(PvSourceView *self)
{
    GtkWidget *gutter =
        GTK_WIDGET(gtk_source_view_get_gutter(GTK_SOURCE_VIEW(self), GTK_TEXT_WINDOW_LEFT));
    g_autoptr(GtkSnapshot) unused = gtk_snapshot_new();
    GtkWidget *child;

    while ((child = gtk_widget_get_first_child(gutter)) != NULL)
        gtk_source_gutter_remove(GTK_SOURCE_GUTTER(gutter), GTK_SOURCE_GUTTER_RENDERER(child));
    GTK_WIDGET_GET_CLASS(gutter)->snapshot(gutter, unused);
}

/* It stays where it is, and places its slider if that is due. */
static void
lay_out_again(GtkWidget *scrollbar)
{
    GtkAllocation place;

    if (!gtk_widget_get_mapped(scrollbar))
        return;
    gtk_widget_get_allocation(scrollbar, &place);
    gtk_widget_get_preferred_size(scrollbar, NULL, NULL);
    gtk_widget_size_allocate(scrollbar, &place, -1);
}

/* A text view may highlight, measure and scroll as late as when it paints. The scrollbars, which
 * are painted next, then wait for a layout, and GTK would leave them out with a warning. */
static void
pv_source_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    GtkScrolledWindow *scroller = GTK_SCROLLED_WINDOW(gtk_widget_get_parent(widget));

    GTK_WIDGET_CLASS(pv_source_view_parent_class)->snapshot(widget, snapshot);
    lay_out_again(gtk_scrolled_window_get_hscrollbar(scroller));
    lay_out_again(gtk_scrolled_window_get_vscrollbar(scroller));
}

static void
pv_source_view_class_init(PvSourceViewClass *class)
{
    GTK_WIDGET_CLASS(class)->snapshot = pv_source_view_snapshot;
}

static void
pv_source_view_init(G_GNUC_UNUSED PvSourceView *self)
{
}
