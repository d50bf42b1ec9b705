#include "ui/window/highlighting.h"

#include <glib/gstdio.h>

#define FOLDER "resource://" PV_RESOURCES "/highlighting"

GtkSourceLanguage *
pv_highlighting_get_language(bool is_minibex)
{
    static GtkSourceLanguageManager *manager;

    if (manager == NULL) {
        manager = gtk_source_language_manager_new();
        gtk_source_language_manager_prepend_search_path(manager, FOLDER);
    }
    return gtk_source_language_manager_get_language(manager, is_minibex ? "minibex" : "pavior");
}

/* GtkSourceView 5.6 reads schemes only from real files, so the resource is one for a moment. NULL
 * where there is no room for it. */
static GtkSourceStyleScheme *
load_scheme(const char *id)
{
    g_autofree char *folder = g_dir_make_tmp("pavior-XXXXXX", NULL);
    if (folder == NULL)
        return NULL;

    g_autofree char *uri = g_strdup_printf(FOLDER "/%s.xml", id);
    g_autoptr(GFile) resource = g_file_new_for_uri(uri);
    g_autoptr(GFile) copy = g_file_new_build_filename(folder, "scheme.xml", NULL);
    g_autoptr(GtkSourceStyleSchemeManager) manager = gtk_source_style_scheme_manager_new();
    GtkSourceStyleScheme *scheme = NULL;

    gtk_source_style_scheme_manager_set_search_path(manager, (const char *[]){folder, NULL});
    if (g_file_copy(resource, copy, G_FILE_COPY_NONE, NULL, NULL, NULL, NULL))
        g_set_object(&scheme, gtk_source_style_scheme_manager_get_scheme(manager, id));
    g_file_delete(copy, NULL, NULL);
    g_rmdir(folder);
    return scheme;
}

GtkSourceStyleScheme *
pv_highlighting_get_scheme(bool is_dark)
{
    static GtkSourceStyleScheme *schemes[2];

    if (schemes[is_dark] == NULL)
        schemes[is_dark] = load_scheme(is_dark ? "pavior-dark" : "pavior-light");
    if (schemes[is_dark] != NULL)
        return schemes[is_dark];
    return gtk_source_style_scheme_manager_get_scheme(gtk_source_style_scheme_manager_get_default(),
                                                      is_dark ? "Adwaita-dark" : "Adwaita");
}
