/* The program itself: its command line reaches the window, and closing the window ends it. */
#include "tests/window/fixture.h"

static GSubprocess *
launch(GSubprocessLauncher *launcher, const char *first, const char *second)
{
    g_autoptr(GError) error = NULL;

    g_subprocess_launcher_setenv(launcher, "G_DEBUG", "fatal-warnings", TRUE);

    GSubprocess *program =
        g_subprocess_launcher_spawn(launcher, &error, g_getenv("PAVIOR"), first, second, NULL);
    g_assert_no_error(error);
    return program;
}

static void
test_file(PvFixture *fixture, G_GNUC_UNUSED PvWindow *window)
{
    const char *path = pv_fixture_get_path(fixture, "launched.pave");
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_NONE);

    g_assert_true(g_file_set_contents(path, "x < y", -1, NULL));
    g_autoptr(GSubprocess) program = launch(launcher, path, NULL);

    g_free(pv_run_tool((const char *[]){"xdotool", "search", "--sync", "--onlyvisible", "--name",
                                        "^launched.pave", "windowfocus", "--sync", NULL}));
    pv_driver_press("2 ctrl+s ctrl+q");
    PV_WAIT_FOR(g_subprocess_get_identifier(program) == NULL);
    g_assert_true(g_subprocess_wait_check(program, NULL, NULL));
    pv_assert_file(path, "2x < y");
}

static void
test_no_display(void)
{
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDERR_PIPE);
    g_autofree char *complaint = NULL;

    g_subprocess_launcher_unsetenv(launcher, "DISPLAY");
    g_autoptr(GSubprocess) program = launch(launcher, "-e", "x < y");
    g_assert_true(g_subprocess_communicate_utf8(program, NULL, NULL, NULL, &complaint, NULL));
    g_assert_cmpint(g_subprocess_get_exit_status(program), ==, 1);
    g_assert_nonnull(strstr(complaint, "no display"));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    pv_driver_init();
    pv_fixture_add("/launching/file", test_file);
    g_test_add_func("/launching/no-display", test_no_display);
    return g_test_run();
}
