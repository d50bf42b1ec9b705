/* Several documents, their files and their drafts: no text is lost, ours or another program's. */
#include "tests/window/fixture.h"

#include <glib/gstdio.h>
#include <unistd.h>

#include "ui/window/recent.h"

static void
put(const char *path, const char *text)
{
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
}

static void
open_path(PvWindow *window, const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);

    pv_window_open_file(window, file);
    PV_WAIT_FOR(window->opening == NULL);
}

static GList *
get_windows(void)
{
    return gtk_application_get_windows(GTK_APPLICATION(g_application_get_default()));
}

static void
test_several(PvFixture *fixture, PvWindow *window)
{
    const char *first = pv_fixture_get_path(fixture, "first.pave");
    const char *second = pv_fixture_get_path(fixture, "second.pave");
    const char *alias = pv_fixture_get_path(fixture, "alias.pave");
    g_autoptr(GFile) file = g_file_new_for_path(second);

    put(first, "x < 1");
    put(second, "x < 2");
    g_assert_cmpint(symlink(first, alias), ==, 0);
    open_path(window, first);
    open_path(window, alias);
    g_assert_cmpuint(g_list_length(get_windows()), ==, 1);
    open_path(window, second);
    pv_assert_text(window, "x < 1");

    PvWindow *other = pv_window_find_holder(window, file);
    pv_driver_focus(GTK_WINDOW(other));
    pv_driver_type("3");
    pv_window_quit(window);
    pv_assert_answer(other, "Save Changes?", "Escape");
    g_assert_cmpuint(g_list_length(get_windows()), ==, 2);

    pv_driver_press("ctrl+q");
    pv_assert_answer(NULL, "Save Changes?", "alt+s");
    PV_WAIT_FOR(get_windows() == NULL && fixture->window == NULL);
    pv_assert_file(second, "3x < 2");
}

static void
test_changed_on_disk(PvFixture *fixture, PvWindow *window)
{
    const char *path = pv_fixture_get_path(fixture, "shared.pave");

    put(path, "x < 1");
    open_path(window, path);
    put(path, "x < 2");
    PV_WAIT_FOR(pv_shows_label(window->disk_banner, "has changed on disk"));
    pv_driver_press("ctrl+r");
    PV_WAIT_FOR(!gtk_widget_get_visible(GTK_WIDGET(window->disk_banner)));
    pv_assert_text(window, "x < 2");
    g_assert_false(pv_document_is_unsaved(window->document));

    /* The save comes before the notice. */
    put(path, "x < 3");
    pv_window_save(window);
    pv_assert_answer(window, "Replace the Changed File?", "Escape");
    pv_assert_file(path, "x < 3");

    PV_WAIT_FOR(pv_shows_label(window->disk_banner, "has changed on disk"));
    pv_window_keep_text(window);
    g_assert_true(pv_document_is_unsaved(window->document));
    pv_window_save(window);
    pv_assert_answer(window, "Replace the Changed File?", "alt+r");
    PV_WAIT_FOR(!pv_document_is_unsaved(window->document));
    pv_assert_file(path, "x < 2");

    g_assert_cmpint(g_unlink(path), ==, 0);
    PV_WAIT_FOR(pv_shows_label(window->disk_banner, "moved or deleted"));
    g_assert_true(pv_document_is_unsaved(window->document));
    pv_window_save(window);
    PV_WAIT_FOR(!pv_document_is_unsaved(window->document));
    pv_assert_file(path, "x < 2");
}

static bool
shows_solution(PvWindow *window, const char *solution)
{
    return pv_driver_is_settled(window) && pv_runner_get_error(window->runner) == NULL &&
           pv_shows_label(window->findings, solution);
}

static void
test_named_file_changes(PvFixture *fixture, PvWindow *window)
{
    const char *path = pv_fixture_get_path(fixture, "system.pave");
    const char *matrix = pv_fixture_get_path(fixture, "A.csv");

    put(path, "linear matrix(\"A.csv\") x = vector(4936)");
    open_path(window, path);
    PV_WAIT_FOR(pv_shows_label(window->editor, "is not there"));
    put(matrix, "4");
    PV_WAIT_FOR(shows_solution(window, "1234"));
    put(matrix, "2");
    PV_WAIT_FOR(shows_solution(window, "2468"));
    g_assert_false(pv_document_is_unsaved(window->document));
}

static guint
count_orphans(void)
{
    pv_backups_flush();

    g_autoptr(GPtrArray) orphans = pv_backups_claim_orphans();
    return orphans->len;
}

static bool
has_draft_with(const char *text)
{
    g_autofree char *path = g_build_filename(g_get_user_state_dir(), "pavior", "drafts", NULL);
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);

    for (const char *name; folder != NULL && (name = g_dir_read_name(folder)) != NULL;) {
        g_autofree char *draft = g_build_filename(path, name, NULL);
        g_autofree char *contents = NULL;

        if (g_file_get_contents(draft, &contents, NULL, NULL) && g_str_has_suffix(contents, text))
            return true;
    }
    return false;
}

static void
test_recovery_after_kill(PvFixture *fixture, PvWindow *window)
{
    const char *path = pv_fixture_get_path(fixture, "killed.pave");

    put(path, "x < y\n\n# é\n");
    g_autoptr(GSubprocess) program =
        g_subprocess_new(G_SUBPROCESS_FLAGS_INHERIT_FDS, NULL, g_getenv("PAVIOR"), path, NULL);
    g_free(pv_run_tool((const char *[]){"xdotool", "search", "--sync", "--onlyvisible", "--name",
                                        "^killed.pave", "windowfocus", "--sync", NULL}));
    pv_driver_press("7");
    PV_WAIT_FOR(has_draft_with("7x < y\n\n# é\n"));
    g_assert_cmpuint(count_orphans(), ==, 0);

    g_subprocess_force_exit(program);
    g_assert_true(g_subprocess_wait(program, NULL, NULL));
    pv_window_offer_recovery(window);
    g_assert_true(pv_shows_label(window->recovery_banner, "killed.pave"));
    g_assert_cmpuint(count_orphans(), ==, 0);
    pv_window_postpone_recovery(window);
    pv_backups_flush();

    pv_window_offer_recovery(window);
    pv_window_recover(window);
    pv_assert_text(window, "7x < y\n\n# é\n");
    g_assert_true(pv_document_is_unsaved(window->document));
    pv_window_save(window);
    PV_WAIT_FOR(!pv_document_is_unsaved(window->document));
    pv_assert_file(path, "7x < y\n\n# é\n");
    pv_backups_flush();
    g_assert_false(has_draft_with(""));
}

/* A file in the place of the folder stops root too. */
static void
test_unwritable_draft(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    g_autofree char *folder = g_build_filename(g_get_user_state_dir(), "pavior", "drafts", NULL);
    g_autofree char *aside = g_strconcat(folder, "-aside", NULL);

    g_mkdir_with_parents(folder, 0700);
    g_assert_cmpint(g_rename(folder, aside), ==, 0);
    put(folder, "");
    pv_driver_retype("x < 1");
    PV_WAIT_FOR(pv_shows_label(window->draft_banner, "Not a directory"));
    pv_driver_press("alt+i");
    PV_WAIT_FOR(!gtk_widget_get_visible(GTK_WIDGET(window->draft_banner)));

    pv_driver_press("2");
    PV_WAIT_FOR(window->draft_timeout == 0);
    pv_backups_flush();
    pv_driver_settle(window);
    g_assert_false(gtk_widget_get_visible(GTK_WIDGET(window->draft_banner)));

    g_assert_cmpint(g_unlink(folder), ==, 0);
    g_assert_cmpint(g_rename(aside, folder), ==, 0);
    pv_driver_press("3");
    PV_WAIT_FOR(has_draft_with("x < 123"));
}

static void
test_foreign_drafts(void)
{
    static const char *const texts[] = {"", "\xff\n\n", "[Pavior draft]\nformat=1\n\nx",
                                        "[Pavior draft]\nformat=2\nname=a\n\nx"};
    g_autofree char *folder = g_build_filename(g_get_user_state_dir(), "pavior", "drafts", NULL);
    g_autofree char *path = g_build_filename(folder, "a.draft", NULL);

    g_mkdir_with_parents(folder, 0700);
    for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
        put(path, texts[i]);
        g_assert_cmpuint(count_orphans(), ==, 0);
        pv_assert_file(path, texts[i]);
    }
    put(path, "[Pavior draft]\nformat=1\nname=a\n\nx");
    g_assert_cmpuint(count_orphans(), ==, 1);
}

static void
drop(PvWindow *window, const GValue *value)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(GTK_WIDGET(window));
    gboolean is_taken = FALSE;

    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) target = g_list_model_get_item(controllers, i);

        if (GTK_IS_DROP_TARGET(target) &&
            *gtk_drop_target_get_gtypes(GTK_DROP_TARGET(target), NULL) == G_VALUE_TYPE(value))
            g_signal_emit_by_name(target, "drop", value, 0.0, 0.0, &is_taken);
    }
    g_assert_true(is_taken);
}

static char *
dup_newest_recent(void)
{
    char *label = NULL;

    g_menu_model_get_item_attribute(pv_recent_get_menu(), 0, "label", "s", &label);
    return label;
}

static bool
newest_recent_starts(const char *prefix)
{
    g_autofree char *label = dup_newest_recent();

    return g_str_has_prefix(label, prefix);
}

static void
test_drops_and_recent(PvFixture *fixture, PvWindow *window)
{
    const char *path = pv_fixture_get_path(fixture, "my_drop.pave");
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_auto(GValue) text = G_VALUE_INIT;
    g_auto(GValue) files = G_VALUE_INIT;

    g_object_set(gtk_settings_get_default(), "gtk-recent-files-enabled", TRUE, NULL);
    g_value_set_static_string(g_value_init(&text, G_TYPE_STRING), "x < 1\r\ny < 2");
    drop(window, &text);
    pv_assert_text(window, "x < 1\ny < 2");

    put(path, "x < 3");
    g_value_set_boxed(g_value_init(&files, GDK_TYPE_FILE_LIST), &(GSList){file, NULL});
    drop(window, &files);
    PV_WAIT_FOR(window->opening == NULL);
    pv_assert_text(window, "x < 1\ny < 2");
    pv_assert_text(pv_window_find_holder(window, file), "x < 3");
    pv_driver_close_window(pv_window_find_holder(window, file));

    PV_WAIT_FOR(newest_recent_starts("my__drop.pave"));
    pv_recent_clear();
    PV_WAIT_FOR(newest_recent_starts("No Recent Files"));
}

int
main(int argc, char **argv)
{
    /* The drafts of a test that once failed must not meet this one. */
    g_autofree char *state = g_dir_make_tmp("pavior-state-XXXXXX", NULL);

    g_setenv("XDG_STATE_HOME", state, TRUE);
    g_test_init(&argc, &argv, NULL);
    pv_driver_init();
    pv_fixture_add("/documents/several", test_several);
    pv_fixture_add("/documents/changed-on-disk", test_changed_on_disk);
    pv_fixture_add("/documents/named-file-changes", test_named_file_changes);
    pv_fixture_add("/documents/recovery-after-kill", test_recovery_after_kill);
    pv_fixture_add("/documents/unwritable-draft", test_unwritable_draft);
    pv_fixture_add("/documents/drops-and-recent", test_drops_and_recent);
    g_test_add_func("/documents/foreign-drafts", test_foreign_drafts);

    const int status = g_test_run();
    pv_backups_flush();
    g_free(pv_run_tool((const char *[]){"rm", "-r", state, NULL}));
    return status;
}
