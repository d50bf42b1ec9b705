/* A write that fails says why, and leaves the old file whole. */
#include <gio/gio.h>
#include <glib/gstdio.h>
#include <linux/securebits.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/resource.h>

/* A limit on the size of files stands for a full disk. */
static void
leave_no_room(G_GNUC_UNUSED gpointer data)
{
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){2000, 2000});
}

/* So that permissions hold even where the tests run as root. */
static void
give_up_privileges(G_GNUC_UNUSED gpointer data)
{
    prctl(PR_SET_SECUREBITS, SECBIT_NOROOT);
}

static void
assert_fails(GSpawnChildSetupFunc hinder, int mode, const char *cause)
{
    static const char *const names[] = {"a.pdf", "a.svg", "a.png", "a.tex", "a.csv"};
    g_autofree char *program = g_test_build_filename(G_TEST_BUILT, "..", "app", "pavior", NULL);
    g_autofree char *folder = g_dir_make_tmp("pavior-XXXXXX", NULL);

    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *path = g_build_filename(folder, names[i], NULL);
        const char *flag = g_str_has_suffix(path, ".csv") ? "--boxes" : "-o";
        const char *command[] = {program, "-e", "x^2 + y^2 <= 50; with eps = 0.1",
                                 flag,    path, NULL};
        g_autofree char *expected = g_strdup_printf("pavior: Cannot write “%s”: %s\n", path, cause);
        g_autofree char *errors = NULL;
        g_autofree char *contents = NULL;
        g_autoptr(GError) error = NULL;
        int status = 0;

        g_assert_true(g_file_set_contents(path, "old", -1, NULL));
        g_chmod(path, mode);
        g_assert_true(g_spawn_sync(NULL, (GStrv)command, NULL, G_SPAWN_DEFAULT, hinder, NULL, NULL,
                                   &errors, &status, NULL));
        g_spawn_check_wait_status(status, &error);
        g_assert_error(error, G_SPAWN_EXIT_ERROR, 1);
        g_assert_cmpstr(errors, ==, expected);
        g_assert_true(g_file_get_contents(path, &contents, NULL, NULL));
        g_assert_cmpstr(contents, ==, "old");
        g_remove(path);
    }
    /* Nothing else is left in it. */
    g_assert_cmpint(g_rmdir(folder), ==, 0);
}

static void
test_no_space(void)
{
    assert_fails(leave_no_room, 0644, "File too large");
}

static void
test_no_permission(void)
{
    assert_fails(give_up_privileges, 0444, "Permission denied");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_setenv("LC_ALL", "C.UTF-8", TRUE);
    g_test_add_func("/failed-writes/no-space", test_no_space);
    g_test_add_func("/failed-writes/no-permission", test_no_permission);
    return g_test_run();
}
