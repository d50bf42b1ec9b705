/* The window on a German desktop, with a file from Windows. */
#include <locale.h>

#include "tests/window/fixture.h"

#define DISC "x^2 + y^2 <= 1\n"

static void
test_file_and_slider(PvFixture *fixture, PvWindow *window)
{
    const char *path = pv_fixture_get_path(fixture, "Größe.pave");
    g_autoptr(GFile) file = g_file_new_for_path(path);

    g_assert_true(g_file_set_contents(path,
                                      "title \x84Gr\xf6\xdf"
                                      "e\x93\r\nlet r = 4.5 in [3, 5]\r\nx\xb2\xa0\x96\ty < r\r\n",
                                      -1, NULL));
    pv_window_open_file(window, file);
    pv_driver_settle(window);
    g_assert_cmpstr(pv_driver_get_result(window)->problem->title, ==, "Größe");

    pv_driver_press("ctrl+3 Right");
    pv_driver_settle(window);
    pv_driver_press("ctrl+s");
    pv_driver_settle(window);
    pv_assert_file(path, "title „Größe“\nlet r = 4.6 in [3, 5]\nx²\u00a0–\ty < r\n");
}

static void
test_typed_comma(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, DISC "with width = 3 in, height = 2 in\n");
    pv_driver_press("ctrl+e");
    pv_driver_await_dialog(PV_TYPE_EXPORT_DIALOG);
    pv_driver_press("alt+w");
    pv_driver_retype("2,5\t");
    pv_driver_press("Escape");
    PV_WAIT_FOR(window->export_dialog == NULL);
    pv_driver_settle(window);
    pv_assert_text(window, DISC "with width = 2.5 in, height = 2 in\n");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    pv_driver_init();
    g_assert_cmpstr(localeconv()->decimal_point, ==, ",");
    pv_fixture_add("/german/file-and-slider", test_file_and_slider);
    pv_fixture_add("/german/typed-comma", test_typed_comma);
    return g_test_run();
}
