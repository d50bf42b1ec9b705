#include "app/preferences.h"

#include <errno.h>

static char *
dup_path(void)
{
    return g_build_filename(g_get_user_config_dir(), "pavior", "preferences.ini", NULL);
}

GKeyFile *
pv_preferences_load(void)
{
    g_autofree char *path = dup_path();
    GKeyFile *preferences = g_key_file_new();

    g_key_file_load_from_file(preferences, path, G_KEY_FILE_KEEP_COMMENTS, NULL);
    return preferences;
}

void
pv_preferences_save(GKeyFile *preferences)
{
    g_autofree char *path = dup_path();
    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(GError) error = NULL;

    if (g_mkdir_with_parents(folder, 0700) != 0)
        g_message("The preferences are not remembered: %s: %s", folder, g_strerror(errno));
    else if (!g_key_file_save_to_file(preferences, path, &error))
        g_message("The preferences are not remembered: %s", error->message);
}
