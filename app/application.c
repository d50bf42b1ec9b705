#include "app/application.h"

#include <errno.h>
#include <stdlib.h>

#include "ui/window/window.h"

#define PREFERENCES_GROUP "Window"

static const struct {
    const char *name;
    AdwColorScheme scheme;
} themes[] = {
    {"system", ADW_COLOR_SCHEME_DEFAULT},
    {"light", ADW_COLOR_SCHEME_FORCE_LIGHT},
    {"dark", ADW_COLOR_SCHEME_FORCE_DARK},
};

static char *
dup_preferences_path(void)
{
    return g_build_filename(g_get_user_config_dir(), "pavior", "preferences.ini", NULL);
}

/* NULL if none was ever chosen. */
static char *
recall_theme(void)
{
    g_autofree char *path = dup_preferences_path();
    g_autoptr(GKeyFile) preferences = g_key_file_new();

    g_key_file_load_from_file(preferences, path, G_KEY_FILE_NONE, NULL);
    return g_key_file_get_string(preferences, PREFERENCES_GROUP, "theme", NULL);
}

/* Where this fails the choice still holds until the program ends, which is not worth a dialog. */
static void
remember_theme(const char *name)
{
    g_autofree char *path = dup_preferences_path();
    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(GKeyFile) preferences = g_key_file_new();
    g_autoptr(GError) error = NULL;

    g_key_file_set_string(preferences, PREFERENCES_GROUP, "theme", name);
    if (g_mkdir_with_parents(folder, 0700) != 0)
        g_message("The theme is not remembered: %s: %s", folder, g_strerror(errno));
    else if (!g_key_file_save_to_file(preferences, path, &error))
        g_message("The theme is not remembered: %s", error->message);
}

static void
apply_theme(GSimpleAction *action, const char *name)
{
    for (guint i = 0; i < G_N_ELEMENTS(themes); i++) {
        if (g_strcmp0(name, themes[i].name) == 0) {
            adw_style_manager_set_color_scheme(adw_style_manager_get_default(), themes[i].scheme);
            g_simple_action_set_state(action, g_variant_new_string(name));
        }
    }
}

static void
on_theme_chosen(GSimpleAction *action, GVariant *name, G_GNUC_UNUSED gpointer data)
{
    apply_theme(action, g_variant_get_string(name, NULL));
    remember_theme(g_variant_get_string(name, NULL));
}

static void
on_startup(GApplication *application, G_GNUC_UNUSED gpointer data)
{
    g_autofree char *theme = recall_theme();
    g_autoptr(GSimpleAction) action = g_simple_action_new_stateful(
        "theme", G_VARIANT_TYPE_STRING, g_variant_new_string(themes[0].name));

    apply_theme(action, theme);
    g_signal_connect(action, "change-state", G_CALLBACK(on_theme_chosen), NULL);
    g_action_map_add_action(G_ACTION_MAP(application), G_ACTION(action));
    gtk_window_set_default_icon_name(PV_APPLICATION_ID);
}

static void
on_activate(GtkApplication *application, const PvLaunch *launch)
{
    const PvRunSettings settings = {launch->overrides, launch->threads, launch->timeout};
    PvWindow *window = pv_window_new(application, &settings);

    if (launch->path != NULL) {
        g_autoptr(GFile) file = g_file_new_for_path(launch->path);

        pv_window_open_text(window, "");
        pv_window_open_file(window, file);
    } else if (launch->text != NULL) {
        pv_window_open_text(window, launch->text);
    }
    gtk_window_present(GTK_WINDOW(window));
}

int
pv_application_run(const PvLaunch *launch)
{
    /* The canvas is drawn by Cairo in any case, and without a graphics card GL takes several times
     * as long to put it on screen. */
    g_setenv("GSK_RENDERER", "cairo", FALSE);
    g_set_application_name("Pavior");
    if (!gtk_init_check()) {
        g_printerr("pavior: there is no display to open the window on; "
                   "--print, --json and -o work without one\n");
        return EXIT_FAILURE;
    }

    g_autoptr(AdwApplication) application =
        adw_application_new(PV_APPLICATION_ID, G_APPLICATION_NON_UNIQUE);
    g_signal_connect(application, "startup", G_CALLBACK(on_startup), NULL);
    g_signal_connect(application, "activate", G_CALLBACK(on_activate), (gpointer)launch);
    return g_application_run(G_APPLICATION(application), 0, NULL);
}
