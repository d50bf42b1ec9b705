/* Opening, saving and closing through the real dialogs: typed text is never lost. */
#include "tests/window/fixture.h"

static bool
is_modified(PvWindow *window)
{
    return gtk_text_buffer_get_modified(GTK_TEXT_BUFFER(window->document));
}

static void
open_path(PvWindow *window, const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);

    pv_window_open_file(window, file);
}

static void
test_save_and_open(PvFixture *fixture, PvWindow *window)
{
    const char *path = pv_fixture_get_path(fixture, "a<b>&c.pave");

    pv_driver_retype("x < y");
    g_assert_true(g_str_has_prefix(gtk_window_get_title(GTK_WINDOW(window)), "•"));
    pv_driver_press("ctrl+s");
    pv_driver_choose(window, path);
    pv_driver_settle(window);
    pv_assert_file(path, "x < y");
    g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(window)), ==, "a<b>&c.pave – Pavior");

    pv_driver_press("asciicircum 2 ctrl+s");
    pv_driver_settle(window);
    pv_assert_file(path, "x < y^2");

    pv_show_text(window, "");
    pv_assert_text(window, "");
    g_assert_null(pv_driver_get_result(window));

    pv_driver_press("ctrl+o");
    pv_driver_choose(window, path);
    pv_driver_settle(window);
    g_assert_cmpstr(pv_driver_get_result(window)->problem->text, ==, "x < y^2");
    g_assert_false(is_modified(window));
}

static void
test_question_before_replacing(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_driver_retype("x < y");
    gtk_widget_activate_action(GTK_WIDGET(window), "win.open-example", "s", "01-2-heart.pave");
    pv_assert_answer(window, "Save Changes?", "Escape");
    pv_assert_text(window, "x < y");

    gtk_widget_activate_action(GTK_WIDGET(window), "win.open-example", "s", "01-2-heart.pave");
    pv_assert_answer(window, "Save Changes?", "alt+d");
    g_assert_cmpstr(pv_document_get_name(window->document), ==, "heart.pave");
}

static void
test_question_before_closing(PvFixture *fixture, PvWindow *window)
{
    const char *path = pv_fixture_get_path(fixture, "kept.pave");

    g_assert_true(g_file_set_contents(path, "x < 1", -1, NULL));
    open_path(window, path);
    pv_driver_settle(window);
    pv_driver_retype("x < 2");

    pv_driver_press("ctrl+q");
    pv_assert_answer(window, "Save Changes?", "Escape");
    pv_assert_file(path, "x < 1");

    pv_driver_press("ctrl+q");
    pv_assert_answer(NULL, "Save Changes?", "alt+s");
    PV_WAIT_FOR(fixture->window == NULL);
    pv_assert_file(path, "x < 2");
}

static void
test_closing_without_saving(PvFixture *fixture, G_GNUC_UNUSED PvWindow *window)
{
    pv_driver_retype("x < y");
    pv_driver_press("ctrl+w");
    pv_assert_answer(NULL, "Save Changes?", "alt+d");
    PV_WAIT_FOR(fixture->window == NULL);
}

static void
test_failed_open(PvFixture *fixture, PvWindow *window)
{
    const char *binary = pv_fixture_get_path(fixture, "binary.pave");

    pv_driver_retype("x < y");
    open_path(window, pv_fixture_get_path(fixture, "missing.pave"));
    pv_assert_answer(window, "Could not open “missing.pave”", "Escape");

    g_assert_true(g_file_set_contents(binary, "x\0\xff\xfe", 4, NULL));
    open_path(window, binary);
    pv_assert_answer(window, "Could not open “binary.pave”", "Escape");
    pv_assert_text(window, "x < y");
}

static void
test_failed_save(PvFixture *fixture, PvWindow *window)
{
    g_autoptr(GFile) file = g_file_new_for_path(pv_fixture_get_path(fixture, "gone/lost.pave"));

    pv_pretend_file(window, "", file);
    pv_driver_retype("x < y");
    pv_driver_press("ctrl+q");
    pv_assert_answer(NULL, "Save Changes?", "alt+s");
    pv_assert_answer(window, "Could not save “lost.pave”", "Escape");
    pv_assert_text(window, "x < y");
    g_assert_true(is_modified(window));
}

static void
test_typing_while_saving(PvFixture *fixture, PvWindow *window)
{
    const char *path = pv_fixture_get_path(fixture, "slow.pave");
    g_autoptr(GFile) file = g_file_new_for_path(path);

    pv_pretend_file(window, "x < y", file);
    pv_window_save(window);
    gtk_text_buffer_insert_at_cursor(GTK_TEXT_BUFFER(window->document), "2", -1);
    pv_driver_settle(window);
    pv_assert_file(path, "x < y");
    g_assert_true(is_modified(window));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    pv_driver_init();
    pv_fixture_add("/saving/save-and-open", test_save_and_open);
    pv_fixture_add("/saving/question-before-replacing", test_question_before_replacing);
    pv_fixture_add("/saving/question-before-closing", test_question_before_closing);
    pv_fixture_add("/saving/closing-without-saving", test_closing_without_saving);
    pv_fixture_add("/saving/failed-open", test_failed_open);
    pv_fixture_add("/saving/failed-save", test_failed_save);
    pv_fixture_add("/saving/typing-while-saving", test_typing_while_saving);
    return g_test_run();
}
