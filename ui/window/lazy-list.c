#include "ui/window/lazy-list.h"

#include <glib/gi18n.h>

#include "ui/window/signals.h"

/* A model that is nothing but its length. */
#define PV_TYPE_BLANKS (pv_blanks_get_type())
G_DECLARE_FINAL_TYPE(PvBlanks, pv_blanks, PV, BLANKS, GObject)

struct _PvBlanks {
    GObject parent_instance;

    guint count;
};

static GType
get_item_type(G_GNUC_UNUSED GListModel *model)
{
    return G_TYPE_OBJECT;
}

static guint
get_n_items(GListModel *model)
{
    return PV_BLANKS(model)->count;
}

static gpointer
get_item(GListModel *model, guint index)
{
    return index < get_n_items(model) ? g_object_new(G_TYPE_OBJECT, NULL) : NULL;
}

static void
init_model(GListModelInterface *model)
{
    model->get_item_type = get_item_type;
    model->get_n_items = get_n_items;
    model->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(PvBlanks, pv_blanks, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, init_model))

static void
pv_blanks_class_init(G_GNUC_UNUSED PvBlanksClass *class)
{
}

static void
pv_blanks_init(G_GNUC_UNUSED PvBlanks *self)
{
}

struct _PvLazyList {
    AdwBin parent_instance;

    GtkListView *view;
    GtkSingleSelection *selection;
    PvBlanks *blanks;

    const PvRowKind *kind;
    gpointer owner;
    GHashTable *bound; /* GtkListItem */
    guint frames_to_scroll;
    bool is_showing; /* the list is following its owner, not the user */
};

G_DEFINE_FINAL_TYPE(PvLazyList, pv_lazy_list, ADW_TYPE_BIN)

static guint chosen_signal;

static void
fill(PvLazyList *self, GtkListItem *item)
{
    const guint index = gtk_list_item_get_position(item);

    if (index < self->blanks->count)
        self->kind->fill(self->owner, gtk_list_item_get_child(item), index);
}

static void
on_setup(PvLazyList *self, GtkListItem *item)
{
    gtk_list_item_set_child(item, self->kind->make());
}

static void
on_bind(PvLazyList *self, GtkListItem *item)
{
    g_hash_table_add(self->bound, item);
    if (!self->is_showing)
        fill(self, item);
}

static void
on_unbind(PvLazyList *self, GtkListItem *item)
{
    g_hash_table_remove(self->bound, item);
}

static gboolean
on_tick(GtkWidget *widget, G_GNUC_UNUSED GdkFrameClock *clock, G_GNUC_UNUSED gpointer data)
{
    PvLazyList *self = PV_LAZY_LIST(widget);
    const guint chosen = pv_lazy_list_get_chosen(self);

    if (chosen != PV_NO_ROW)
        gtk_widget_activate_action(GTK_WIDGET(self->view), "list.scroll-to-item", "u", chosen);
    return --self->frames_to_scroll > 0;
}

/* GTK scrolls by the heights of the last layout, so it takes a second frame to get there. */
static void
reveal_chosen(PvLazyList *self)
{
    if (self->frames_to_scroll == 0)
        gtk_widget_add_tick_callback(GTK_WIDGET(self), on_tick, NULL, NULL);
    self->frames_to_scroll = 2;
}

static void
on_chosen(PvLazyList *self)
{
    if (!self->is_showing && pv_lazy_list_get_chosen(self) != PV_NO_ROW) {
        g_signal_emit(self, chosen_signal, 0);
        reveal_chosen(self);
    }
}

static void
on_activated(PvLazyList *self, guint index)
{
    if (index == pv_lazy_list_get_chosen(self))
        on_chosen(self);
    else
        gtk_single_selection_set_selected(self->selection, index);
}

/* GTK 4.8 removes the wrong rows if a removal starts between those that exist and takes some. */
static bool
can_cut_at(PvLazyList *self, guint index)
{
    GHashTableIter bound;
    gpointer item = NULL;
    guint next = PV_NO_ROW;

    for (g_hash_table_iter_init(&bound, self->bound); g_hash_table_iter_next(&bound, &item, NULL);)
        if (gtk_list_item_get_position(item) >= index)
            next = MIN(next, gtk_list_item_get_position(item));
    return next == index || next == PV_NO_ROW;
}

/* If only the end changes, the view keeps its rows, its place and its focus. */
static void
resize(PvLazyList *self, guint count)
{
    const guint before = self->blanks->count;
    const guint kept = can_cut_at(self, count) ? MIN(before, count) : 0;

    self->blanks->count = count;
    if (count != before)
        g_list_model_items_changed(G_LIST_MODEL(self->blanks), kept, before - kept, count - kept);
}

void
pv_lazy_list_show(PvLazyList *self, guint count, guint chosen)
{
    GHashTableIter bound;
    gpointer item = NULL;

    self->is_showing = true;
    resize(self, count);
    if (chosen != pv_lazy_list_get_chosen(self)) {
        gtk_single_selection_set_selected(self->selection, chosen);
        reveal_chosen(self);
    }
    self->is_showing = false;
    for (g_hash_table_iter_init(&bound, self->bound); g_hash_table_iter_next(&bound, &item, NULL);)
        fill(self, item);
}

guint
pv_lazy_list_get_chosen(PvLazyList *self)
{
    return gtk_single_selection_get_selected(self->selection);
}

void
pv_lazy_list_attach(PvLazyList *self, const PvRowKind *kind, gpointer owner)
{
    self->kind = kind;
    self->owner = owner;
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->view), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _(kind->name), -1);
}

/* Tab leaves the list. GTK would take it through every row. */
static gboolean
pv_lazy_list_focus(GtkWidget *widget, GtkDirectionType direction)
{
    if (direction != GTK_DIR_TAB_FORWARD && direction != GTK_DIR_TAB_BACKWARD)
        return GTK_WIDGET_CLASS(pv_lazy_list_parent_class)->focus(widget, direction);
    return gtk_widget_get_focus_child(widget) == NULL && gtk_widget_grab_focus(widget);
}

/* The chosen row takes it, or else the first that there is. */
static gboolean
pv_lazy_list_grab_focus(GtkWidget *widget)
{
    PvLazyList *self = PV_LAZY_LIST(widget);
    GtkListItem *best = NULL;
    GHashTableIter bound;
    gpointer item = NULL;

    for (g_hash_table_iter_init(&bound, self->bound); g_hash_table_iter_next(&bound, &item, NULL);)
        if (best == NULL || gtk_list_item_get_selected(item) ||
            (!gtk_list_item_get_selected(best) &&
             gtk_list_item_get_position(item) < gtk_list_item_get_position(best)))
            best = item;
    return best != NULL &&
           gtk_widget_grab_focus(gtk_widget_get_parent(gtk_list_item_get_child(best)));
}

static void
pv_lazy_list_dispose(GObject *object)
{
    PV_LAZY_LIST(object)->is_showing = true;
    G_OBJECT_CLASS(pv_lazy_list_parent_class)->dispose(object);
}

static void
pv_lazy_list_finalize(GObject *object)
{
    g_hash_table_unref(PV_LAZY_LIST(object)->bound);
    G_OBJECT_CLASS(pv_lazy_list_parent_class)->finalize(object);
}

static void
pv_lazy_list_class_init(PvLazyListClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = pv_lazy_list_dispose;
    G_OBJECT_CLASS(class)->finalize = pv_lazy_list_finalize;
    widget_class->focus = pv_lazy_list_focus;
    widget_class->grab_focus = pv_lazy_list_grab_focus;
    g_type_ensure(PV_TYPE_BLANKS);
    gtk_widget_class_set_css_name(widget_class, "lazylist");
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/lazy-list.ui");
    gtk_widget_class_bind_template_child(widget_class, PvLazyList, view);
    gtk_widget_class_bind_template_child(widget_class, PvLazyList, selection);
    gtk_widget_class_bind_template_child(widget_class, PvLazyList, blanks);
    gtk_widget_class_bind_template_callback(widget_class, on_setup);
    gtk_widget_class_bind_template_callback(widget_class, on_bind);
    gtk_widget_class_bind_template_callback(widget_class, on_unbind);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
    chosen_signal = pv_signal_new(PV_TYPE_LAZY_LIST, "chosen");
}

static void
pv_lazy_list_init(PvLazyList *self)
{
    self->bound = g_hash_table_new(NULL, NULL);
    gtk_widget_init_template(GTK_WIDGET(self));
}
