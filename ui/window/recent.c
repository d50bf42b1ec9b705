#include "ui/window/recent.h"

#include <glib/gi18n.h>

#include "ui/window/files.h"

/* File choosers list under our name whatever was exported; this marks what can be opened. */
#define GROUP "pavior"
#define MOST_ITEMS 10

static gint
compare_newest_first(gconstpointer a, gconstpointer b)
{
    return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)b),
                               gtk_recent_info_get_modified((GtkRecentInfo *)a));
}

static GStrv
dup_uris(void)
{
    g_autolist(GtkRecentInfo) items = g_list_sort(
        gtk_recent_manager_get_items(gtk_recent_manager_get_default()), compare_newest_first);
    g_autoptr(GStrvBuilder) uris = g_strv_builder_new();

    for (const GList *item = items; item != NULL; item = item->next)
        if (gtk_recent_info_has_group(item->data, GROUP))
            g_strv_builder_add(uris, gtk_recent_info_get_uri(item->data));
    return g_strv_builder_end(uris);
}

void
pv_recent_add(GFile *file)
{
    g_autofree char *uri = g_file_get_uri(file);
    g_autofree char *name = g_file_get_basename(file);
    g_autofree char *type = g_content_type_guess(name, NULL, 0, NULL);
    g_autofree char *mime_type = g_content_type_get_mime_type(type);
    const GtkRecentData data = {.mime_type = mime_type != NULL ? mime_type : (char[]){"text/plain"},
                                .app_name = (char[]){"Pavior"},
                                .app_exec = (char[]){"pavior %f"},
                                .groups = (char *[]){(char[]){GROUP}, NULL}};

    gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
}

void
pv_recent_forget(GFile *file)
{
    g_autofree char *uri = g_file_get_uri(file);

    gtk_recent_manager_remove_item(gtk_recent_manager_get_default(), uri, NULL);
}

void
pv_recent_clear(void)
{
    g_auto(GStrv) uris = dup_uris();

    for (guint i = 0; uris[i] != NULL; i++)
        gtk_recent_manager_remove_item(gtk_recent_manager_get_default(), uris[i], NULL);
}

static void
append_file(GMenu *menu, const char *uri)
{
    g_autoptr(GFile) file = g_file_new_for_uri(uri);
    g_autoptr(GFile) folder = g_file_get_parent(file);
    g_autofree char *name = pv_files_dup_name(file);
    g_autofree char *place = pv_files_dup_name(folder != NULL ? folder : file);
    g_autoptr(GString) label = g_string_new(NULL);

    g_string_printf(label, "%s (%s)", name, place);
    g_string_replace(label, "_", "__", 0);

    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(item, "win.open-recent", "s", uri);
    g_menu_append_item(menu, item);
}

static void
fill(GMenu *menu)
{
    g_auto(GStrv) uris = dup_uris();

    g_menu_remove_all(menu);
    for (guint i = 0; uris[i] != NULL && i < MOST_ITEMS; i++)
        append_file(menu, uris[i]);
    if (uris[0] == NULL)
        g_menu_append(menu, _("No Recent Files"), "win.nothing");
}

GMenuModel *
pv_recent_get_menu(void)
{
    static GMenu *menu;

    if (menu == NULL) {
        menu = g_menu_new();
        fill(menu);
        g_signal_connect_data(gtk_recent_manager_get_default(), "changed", G_CALLBACK(fill), menu,
                              NULL, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    }
    return G_MENU_MODEL(menu);
}
