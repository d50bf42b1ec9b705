#include "app/application.h"

#include <glib/gi18n.h>
#include <stdlib.h>

#include "app/preferences.h"
#include "ui/window/backup.h"
#include "ui/window/window.h"

static const struct {
    const char *name;
    AdwColorScheme scheme;
} themes[] = {
    {"system", ADW_COLOR_SCHEME_DEFAULT},
    {"light", ADW_COLOR_SCHEME_FORCE_LIGHT},
    {"dark", ADW_COLOR_SCHEME_FORCE_DARK},
};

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
    g_autoptr(GKeyFile) preferences = pv_preferences_load();

    apply_theme(action, g_variant_get_string(name, NULL));
    g_key_file_set_string(preferences, PV_PREFERENCES_GROUP, "theme",
                          g_variant_get_string(name, NULL));
    pv_preferences_save(preferences);
}

/* The window then shrinks to the screen, if it must. */
static void
recall_size(G_GNUC_UNUSED GtkApplication *application, GtkWindow *window)
{
    g_autoptr(GKeyFile) preferences = pv_preferences_load();
    const int width = g_key_file_get_integer(preferences, PV_PREFERENCES_GROUP, "width", NULL);
    const int height = g_key_file_get_integer(preferences, PV_PREFERENCES_GROUP, "height", NULL);

    if (width > 0 && height > 0)
        gtk_window_set_default_size(window, width, height);
    if (g_key_file_get_boolean(preferences, PV_PREFERENCES_GROUP, "maximized", NULL))
        gtk_window_maximize(window);
}

static void
remember_size(G_GNUC_UNUSED GtkApplication *application, GtkWindow *window)
{
    g_autoptr(GKeyFile) preferences = pv_preferences_load();
    int width = 0;
    int height = 0;

    gtk_window_get_default_size(window, &width, &height);
    g_key_file_set_integer(preferences, PV_PREFERENCES_GROUP, "width", width);
    g_key_file_set_integer(preferences, PV_PREFERENCES_GROUP, "height", height);
    g_key_file_set_boolean(preferences, PV_PREFERENCES_GROUP, "maximized",
                           gtk_window_is_maximized(window));
    pv_preferences_save(preferences);
}

static void
on_startup(GApplication *application, G_GNUC_UNUSED gpointer data)
{
    g_autoptr(GKeyFile) preferences = pv_preferences_load();
    g_autofree char *theme =
        g_key_file_get_string(preferences, PV_PREFERENCES_GROUP, "theme", NULL);
    g_autoptr(GSimpleAction) action = g_simple_action_new_stateful(
        "theme", G_VARIANT_TYPE_STRING, g_variant_new_string(themes[0].name));

    apply_theme(action, theme);
    g_signal_connect(action, "change-state", G_CALLBACK(on_theme_chosen), NULL);
    g_action_map_add_action(G_ACTION_MAP(application), G_ACTION(action));
    gtk_window_set_default_icon_name(PV_APPLICATION_ID);
}

/* With the first example if `text` is NULL. */
static PvWindow *
start_window(GtkApplication *application, const PvLaunch *launch, const char *text)
{
    const PvRunSettings settings = {launch->overrides, launch->threads, launch->timeout};
    PvWindow *window = pv_window_new(application, &settings);

    if (text != NULL)
        pv_window_open_text(window, text);
    pv_window_offer_recovery(window);
    gtk_window_present(GTK_WINDOW(window));
    return window;
}

static void
on_activate(GtkApplication *application, const PvLaunch *launch)
{
    start_window(application, launch, launch->text);
}

static void
on_open(GtkApplication *application, GFile **files, int count, G_GNUC_UNUSED const char *hint,
        const PvLaunch *launch)
{
    GtkWindow *active = gtk_application_get_active_window(application);
    PvWindow *window = active != NULL ? PV_WINDOW(active) : start_window(application, launch, "");

    for (int i = 0; i < count; i++)
        pv_window_open_file(window, files[i]);
}

/* Another process could not read a pipe, or a descriptor, that was given to this one. */
static bool
can_be_handed_over(const PvLaunch *launch)
{
    for (const char *const *path = launch->paths; path != NULL && *path != NULL; path++)
        if (g_str_has_prefix(*path, "/dev/") || g_str_has_prefix(*path, "/proc/"))
            return false;
    return launch->text == NULL && launch->overrides == NULL && launch->threads == 0 &&
           launch->timeout == 0;
}

/* As addresses, so that no name is taken for an option or a URI. */
static GStrv
dup_command(const PvLaunch *launch)
{
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();

    g_strv_builder_add(words, "pavior");
    for (const char *const *path = launch->paths; path != NULL && *path != NULL; path++) {
        g_autoptr(GFile) file = g_file_new_for_path(*path);
        g_autofree char *uri = g_file_get_uri(file);

        g_strv_builder_add(words, uri != NULL ? uri : "");
    }
    return g_strv_builder_end(words);
}

int
pv_application_run(const PvLaunch *launch)
{
    /* The canvas is drawn by Cairo in any case, and without a graphics card GL takes several times
     * as long to put it on screen. */
    g_setenv("GSK_RENDERER", "cairo", FALSE);
    g_set_application_name("Pavior");
    if (!gtk_init_check()) {
        g_printerr("%s", _("pavior: there is no display to open the window on; "
                           "--print, --json and -o work without one\n"));
        return EXIT_FAILURE;
    }

    g_auto(GStrv) command = dup_command(launch);
    g_autoptr(AdwApplication) application = adw_application_new(
        PV_APPLICATION_ID,
        G_APPLICATION_HANDLES_OPEN | (can_be_handed_over(launch) ? 0 : G_APPLICATION_NON_UNIQUE));
    g_object_set(application, "register-session", TRUE, NULL);
    g_signal_connect(application, "startup", G_CALLBACK(on_startup), NULL);
    g_signal_connect(application, "activate", G_CALLBACK(on_activate), (gpointer)launch);
    g_signal_connect(application, "open", G_CALLBACK(on_open), (gpointer)launch);
    g_signal_connect(application, "window-added", G_CALLBACK(recall_size), NULL);
    g_signal_connect(application, "window-removed", G_CALLBACK(remember_size), NULL);

    const int status =
        g_application_run(G_APPLICATION(application), (int)g_strv_length(command), command);
    pv_backups_flush();
    return status;
}
