#include "tests/window/exports.h"

void
pv_open_export_dialog(void)
{
    pv_driver_press("ctrl+e");
    pv_driver_await_dialog(PV_TYPE_EXPORT_DIALOG);
}

void
pv_save_export_to(PvWindow *window, const char *path)
{
    pv_driver_press("ctrl+s");
    pv_driver_choose(window, path);
}

void
pv_export_to(PvWindow *window, const char *path)
{
    pv_open_export_dialog();
    pv_save_export_to(window, path);
}

GBytes *
pv_load_bytes(const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    GBytes *bytes = g_file_load_bytes(file, NULL, NULL, NULL);

    g_assert_nonnull(bytes);
    return bytes;
}

void
pv_assert_command_line_agrees(PvFixture *fixture, const char *path)
{
    g_autofree char *text = pv_document_dup_text(fixture->window->document);
    g_autofree char *name = g_strconcat("again", strrchr(path, '.'), NULL);
    const char *again = pv_fixture_get_path(fixture, name);
    const char *flag = g_str_has_suffix(path, ".csv") ? "--boxes" : "-o";

    g_free(pv_run_tool((const char *[]){g_getenv("PAVIOR"), "-e", text, flag, again, NULL}));

    g_autoptr(GBytes) from_window = pv_load_bytes(path);
    g_autoptr(GBytes) from_command = pv_load_bytes(again);
    g_assert_true(g_bytes_equal(from_window, from_command));
}
