#include "ui/window/proposal-list.h"

#include "ui/window/signals.h"

/* In pixels, from the list's edge to its names; the style sheet's paddings add up to it. */
#define INDENT 13

struct _PvProposalList {
    GtkPopover parent_instance;

    GtkAdjustment *scrolling;
    GtkListBox *rows;
};

G_DEFINE_FINAL_TYPE(PvProposalList, pv_proposal_list, GTK_TYPE_POPOVER)

static guint clicked_signal;

static GtkWidget *
create_row(const PvEntry *entry, gsize typed_length, GtkSizeGroup *names)
{
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    PangoAttribute *bold = pango_attr_weight_new(PANGO_WEIGHT_BOLD);

    bold->end_index = (guint)typed_length;
    pango_attr_list_insert(attributes, bold);

    GtkWidget *name =
        g_object_new(GTK_TYPE_LABEL, "label", entry->name, "attributes", attributes, "xalign", 0.0F,
                     "css-classes", (const char *[]){"monospace", NULL}, NULL);
    GtkWidget *description =
        g_object_new(GTK_TYPE_LABEL, "label", entry->description, "xalign", 0.0F, "css-classes",
                     (const char *[]){"description", NULL}, NULL);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 16);

    gtk_size_group_add_widget(names, name);
    gtk_box_append(GTK_BOX(box), name);
    gtk_box_append(GTK_BOX(box), description);
    return g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "focusable", FALSE, NULL);
}

void
pv_proposal_list_fill(PvProposalList *self, const PvCompletion *completion)
{
    g_autoptr(GtkSizeGroup) names = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);

    for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(self->rows, 0)) != NULL;)
        gtk_list_box_remove(self->rows, GTK_WIDGET(row));
    for (guint i = 0; i < completion->entries->len; i++)
        gtk_list_box_append(self->rows, create_row(g_ptr_array_index(completion->entries, i),
                                                   strlen(completion->typed), names));
    gtk_adjustment_set_value(self->scrolling, 0);
}

void
pv_proposal_list_hang_under(PvProposalList *self, GdkRectangle word)
{
    word.x -= INDENT;
    gtk_popover_set_pointing_to(GTK_POPOVER(self), &word);
}

int
pv_proposal_list_get_chosen(PvProposalList *self)
{
    GtkListBoxRow *row = gtk_list_box_get_selected_row(self->rows);

    return row != NULL ? gtk_list_box_row_get_index(row) : -1;
}

void
pv_proposal_list_choose(PvProposalList *self, int index)
{
    GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->rows, index);
    graphene_rect_t bounds;

    gtk_list_box_select_row(self->rows, row);
    if (row != NULL && gtk_widget_compute_bounds(GTK_WIDGET(row), GTK_WIDGET(self->rows), &bounds))
        gtk_adjustment_clamp_page(self->scrolling, bounds.origin.y,
                                  bounds.origin.y + bounds.size.height);
}

static void
on_row_activated(PvProposalList *self, GtkListBoxRow *row)
{
    gtk_list_box_select_row(self->rows, row);
    g_signal_emit(self, clicked_signal, 0);
}

static void
pv_proposal_list_class_init(PvProposalListClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    clicked_signal = pv_signal_new(PV_TYPE_PROPOSAL_LIST, "clicked");
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/proposal-list.ui");
    gtk_widget_class_bind_template_child(widget_class, PvProposalList, scrolling);
    gtk_widget_class_bind_template_child(widget_class, PvProposalList, rows);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void
pv_proposal_list_init(PvProposalList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
