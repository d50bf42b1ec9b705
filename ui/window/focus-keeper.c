#include "ui/window/focus-keeper.h"

typedef struct {
    GtkWindow *window;
    GtkWidget *last; /* weak: the last to have the focus outside a menu */
    guint idle;
} Keeper;

static gboolean
restore(gpointer data)
{
    Keeper *keeper = data;
    GtkWidget *focus = gtk_window_get_focus(keeper->window);

    keeper->idle = 0;
    if (keeper->last != NULL && gtk_widget_get_mapped(keeper->last) &&
        (focus == NULL || !gtk_widget_get_mapped(focus)))
        gtk_widget_grab_focus(keeper->last);
    return G_SOURCE_REMOVE;
}

static void
on_menu_closed(GtkWindow *window)
{
    Keeper *keeper = g_object_get_data(G_OBJECT(window), "focus-keeper");

    if (keeper->idle == 0)
        keeper->idle = g_idle_add(restore, keeper);
}

static void
on_focus_moved(Keeper *keeper)
{
    GtkWidget *focus = gtk_window_get_focus(keeper->window);
    GtkWidget *menu = focus != NULL ? gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER) : NULL;

    if (menu != NULL) {
        g_signal_handlers_disconnect_by_func(menu, on_menu_closed, keeper->window);
        g_signal_connect_object(menu, "closed", G_CALLBACK(on_menu_closed), keeper->window,
                                G_CONNECT_SWAPPED);
    } else if (focus != NULL) {
        g_set_weak_pointer(&keeper->last, focus);
    }
}

static void
keeper_free(gpointer data)
{
    g_autofree Keeper *keeper = data;

    g_clear_handle_id(&keeper->idle, g_source_remove);
    g_clear_weak_pointer(&keeper->last);
}

void
pv_focus_keeper_attach(GtkWindow *window)
{
    Keeper *keeper = g_new0(Keeper, 1);

    keeper->window = window;
    g_object_set_data_full(G_OBJECT(window), "focus-keeper", keeper, keeper_free);
    g_signal_connect_swapped(window, "notify::focus-widget", G_CALLBACK(on_focus_moved), keeper);
}
