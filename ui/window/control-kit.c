#include "ui/window/control-kit.h"

#include <glib/gi18n.h>

bool
pv_overrides_have(const char *const *overrides, const char *key)
{
    for (guint i = 0; overrides != NULL && overrides[i] != NULL; i++) {
        g_autofree char *name = g_strndup(overrides[i], strcspn(overrides[i], "="));

        if (g_ascii_strcasecmp(g_strstrip(name), key) == 0)
            return true;
    }
    return false;
}

void
pv_control_lock(GtkWidget *control, const char *key, const char *const *overrides)
{
    if (pv_overrides_have(overrides, key)) {
        gtk_widget_set_sensitive(control, FALSE);
        gtk_widget_set_tooltip_text(control, _("Set by --with on the command line"));
    }
}

static bool
has_items(GtkStringList *list, const char *const *items)
{
    for (guint i = 0; list != NULL && g_strcmp0(gtk_string_list_get_string(list, i), items[i]) == 0;
         i++)
        if (items[i] == NULL)
            return true;
    return false;
}

void
pv_drop_down_offer(GtkDropDown *drop_down, const char *const *items, guint selected)
{
    if (!has_items(GTK_STRING_LIST(gtk_drop_down_get_model(drop_down)), items)) {
        g_autoptr(GtkStringList) list = gtk_string_list_new(items);

        gtk_drop_down_set_model(drop_down, G_LIST_MODEL(list));
    }
    gtk_drop_down_set_selected(drop_down, selected);
}

const char *
pv_drop_down_get_text(GtkDropDown *drop_down)
{
    return gtk_string_object_get_string(gtk_drop_down_get_selected_item(drop_down));
}

GtkWidget *
pv_box_set_row_count(GtkBox *box, guint count, PvRowMaker make_row, GtkWidget *owner)
{
    GtkWidget *widget = GTK_WIDGET(box);
    guint present = 0;

    for (GtkWidget *row = gtk_widget_get_first_child(widget); row != NULL;
         row = gtk_widget_get_next_sibling(row))
        present++;
    for (; present < count; present++)
        gtk_box_append(box, make_row(owner));
    for (; present > count; present--)
        gtk_box_remove(box, gtk_widget_get_last_child(widget));
    gtk_widget_set_visible(widget, count > 0);
    return gtk_widget_get_first_child(widget);
}
