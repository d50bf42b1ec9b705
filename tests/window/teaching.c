/* The gallery, the lesson beside the picture, and presenting. */
#include "tests/window/fixture.h"

#include <sys/stat.h>

#include "ui/window/gallery-private.h"

#define NEWTON                                                                                    \
    "# Gödel’s <b>root</b>\n# Topic: Roots\nx in [1, 2]\nsolve x^2 = 2\nwith steps, method = " \
    "newton\n"
#define DISC "# A disc\n# Topic: Sets\nlet r = 2 in [1, 3]\nx^2 + y^2 <= r^2\n"

static void
write_file(PvFixture *fixture, const char *name, const char *text)
{
    g_assert_true(g_file_set_contents(pv_fixture_get_path(fixture, name), text, -1, NULL));
}

static void
open_folder(PvFixture *fixture, PvWindow *window)
{
    g_autoptr(GFile) folder = g_file_new_for_path(fixture->folder);

    pv_window_open_file(window, folder);
    PV_WAIT_FOR(pv_window_shows_gallery(window));
}

static PvLessonCard *
get_card(PvWindow *window, guint index)
{
    return g_ptr_array_index(window->gallery->cards, index);
}

static void
press(PvWindow *window, const char *keys)
{
    pv_driver_press(keys);
    pv_driver_settle(window);
}

static void
assert_name(PvWindow *window, const char *name)
{
    g_assert_cmpstr(pv_document_get_name(window->document), ==, name);
}

static void
test_examples(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    const guint count = pv_course_get_length(window->course);

    g_assert_true(pv_shows_label(window->lesson_pane, "in the gallery"));
    pv_driver_press("ctrl+g");
    g_assert_cmpuint(window->gallery->cards->len, ==, count);
    PV_WAIT_FOR(pv_lesson_card_get_thumbnail(get_card(window, 0)) != NULL);
    g_assert_null(pv_lesson_card_get_thumbnail(get_card(window, count - 1)));

    pv_driver_press("Down Right");
    g_assert_true(gtk_widget_has_focus(GTK_WIDGET(get_card(window, 1))));
    pv_driver_type("qqq");
    g_assert_true(pv_shows_label(window->gallery, "Nothing Found"));
    g_assert_cmpstr(gtk_editable_get_text(GTK_EDITABLE(window->gallery->search)), ==, "qqq");
    pv_driver_press("Escape");
    pv_driver_type("KRAW solve");
    g_assert_false(g_ptr_array_find(window->gallery->found, get_card(window, 0), NULL));
    press(window, "Return");
    g_assert_false(pv_window_shows_gallery(window));
    g_assert_cmpint(pv_driver_get_result(window)->problem->task, ==, PV_TASK_SOLVE);
}

static void
test_folder(PvFixture *fixture, PvWindow *window)
{
    write_file(fixture, "10-endless.pave", PV_ENDLESS);
    write_file(fixture, "2-newton.pave", NEWTON);
    write_file(fixture, "3-broken.pave", "sni(x) < 1");
    write_file(fixture, "notes.txt", DISC);
    g_assert_cmpint(mkfifo(pv_fixture_get_path(fixture, "pipe.pave"), 0600), ==, 0);
    open_folder(fixture, window);
    g_assert_cmpuint(window->gallery->cards->len, ==, 3);
    g_assert_true(pv_shows_label(get_card(window, 0), "Gödel’s <b>root</b>"));
    PV_WAIT_FOR(pv_lesson_card_get_thumbnail(get_card(window, 0)) != NULL);
    PV_WAIT_FOR(pv_shows_label(get_card(window, 1), "sin"));
    PV_WAIT_FOR(pv_lesson_card_get_thumbnail(get_card(window, 2)) != NULL);

    pv_driver_type("godel's");
    g_assert_true(pv_shows_label(window->gallery, "1 of 3 lessons"));
    press(window, "Down Return");
    PV_WAIT_FOR(!pv_window_shows_gallery(window));
    pv_assert_text(window, NEWTON);
    g_assert_nonnull(pv_document_get_file(window->document));
}

static void
test_search(PvFixture *fixture, PvWindow *window)
{
    const char *const texts[] = {
        "# Custard\n",  "# One\n# To start.\n", "# Two\n# A star.\n", "# Three\n# Topic: Star\n",
        "# Starting\n", "# The star\n",         "# Optimisation\n"};

    for (guint i = 0; i < G_N_ELEMENTS(texts); i++)
        write_file(fixture, (char[]){(char)('1' + i), '.', 'p', 'a', 'v', 'e', '\0'}, texts[i]);
    open_folder(fixture, window);
    pv_driver_type("star");

    const char *const titles[] = {"The star", "Starting", "Three", "Two", "One", "Custard"};
    g_assert_cmpuint(window->gallery->found->len, ==, G_N_ELEMENTS(titles));
    for (guint i = 0; i < G_N_ELEMENTS(titles); i++)
        g_assert_true(pv_shows_label(g_ptr_array_index(window->gallery->found, i), titles[i]));
    pv_driver_retype("optimiz");
    g_assert_true(pv_shows_label(window->gallery, "1 of 7 lessons"));
}

static bool
is_in_sight(GtkWidget *widget, GtkWidget *frame)
{
    graphene_rect_t bounds;

    return gtk_widget_compute_bounds(widget, frame, &bounds) && bounds.size.height > 0 &&
           bounds.origin.y + bounds.size.height <= (float)gtk_widget_get_height(frame);
}

static int
get_top_line(PvWindow *window)
{
    GtkTextView *view =
        GTK_TEXT_VIEW(pv_driver_find(GTK_WIDGET(window->editor), GTK_TYPE_TEXT_VIEW, NULL));
    GdkRectangle sight;
    GtkTextIter top;

    gtk_text_view_get_visible_rect(view, &sight);
    gtk_text_view_get_line_at_y(view, &top, sight.y, NULL);
    return gtk_text_iter_get_line(&top);
}

static void
test_opening(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    GtkWidget *pane = GTK_WIDGET(window->lesson_pane);

    pv_show_text(window, "# Long\n# - a\n# - b\n# - c\n# - d\n# - e\n# - f\n# - g\n# - h\n# - i\n"
                         "# Try: this\n\n" PV_RING);
    PV_WAIT_FOR(is_in_sight(pv_driver_find(pane, GTK_TYPE_LABEL, "Try this. this"), pane));
    PV_WAIT_FOR(get_top_line(window) == 11);
}

static void
test_tweaks(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_document_slide_constant(window->document, "r", "4.5");
    pv_document_slide_constant(window->document, "r", "5");
    pv_driver_press("ctrl+z");
    g_assert_true(pv_document_is_unsaved(window->document));
    press(window, "F4");
    assert_name(window, "heart.pave");

    press(window, "F3");
    pv_driver_type(" ");
    pv_document_slide_constant(window->document, "r", "4.5");
    pv_driver_press("F4");
    pv_assert_answer(window, "Save Changes?", "Escape");

    pv_driver_retype("x<y");
    pv_driver_settle(window);
    g_assert_false(gtk_widget_get_visible(GTK_WIDGET(window->lesson_pane)));
}

static void
test_lesson(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, PV_RING);
    g_assert_false(gtk_widget_get_visible(GTK_WIDGET(window->lesson_pane)));
    pv_show_text(window, "# Ring\n# If <i>a</i> & b\n# Source: Moore\n" PV_RING);
    g_assert_true(pv_shows_label(window->lesson_pane, "If <i>a</i> & b"));
    g_assert_true(pv_shows_label(window->lesson_pane, "Source: Moore"));
    pv_driver_type("# Try: Zoom\n");
    pv_driver_settle(window);
    g_assert_true(pv_shows_label(window->lesson_pane, "Try this. Zoom"));
}

static void
test_presenting(PvFixture *fixture, PvWindow *window)
{
    write_file(fixture, "1-newton.pave", NEWTON);
    write_file(fixture, "2-disc.pave", DISC);
    open_folder(fixture, window);
    press(window, "F5");
    assert_name(window, "1-newton.pave");
    g_assert_cmpfloat(pv_canvas_get_figure(window->canvas).font_size, >=, 20);
    g_assert_true(pv_shows_label(window->lectern, "solve x^2 = 2"));
    g_assert_true(pv_shows_label(window->lectern, "Step 1 of"));
    press(window, "Right space Page_Down Page_Up");
    g_assert_true(pv_shows_label(window->lectern, "Step 3 of"));
    pv_driver_run("keydown Page_Down");
    PV_WAIT_FOR(pv_shows_label(window->lectern, "The result"));
    pv_driver_run("sleep 0.15 keyup Page_Down");
    assert_name(window, "1-newton.pave");
    press(window, "Page_Up End");
    g_assert_true(pv_shows_label(window->lectern, "The result"));
    g_assert_true(pv_shows_label(window->lectern, "[1.414213562"));
    press(window, "Page_Down");
    assert_name(window, "2-disc.pave");
    g_assert_true(pv_shows_label(window->lectern, "The area"));
    g_assert_true(pv_shows_label(window->lectern, "Only points of the domain count"));
    press(window, "F3");
    assert_name(window, "1-newton.pave");
    press(window, "F4");
    press(window, "Page_Down");
    assert_name(window, "2-disc.pave");

    pv_driver_click(pv_driver_find(GTK_WIDGET(window->lectern), GTK_TYPE_SCALE, NULL));
    pv_document_slide_constant(window->document, "r", "2.5");
    pv_driver_settle(window);
    g_assert_true(pv_shows_label(window->lectern, "let r = 2.5"));
    press(window, "Left");
    assert_name(window, "1-newton.pave");
    pv_assert_file(pv_fixture_get_path(fixture, "2-disc.pave"), DISC);

    press(window, "period");
    g_assert_true(gtk_widget_has_css_class(GTK_WIDGET(window), "blank"));
    press(window, "Page_Down b b");
    g_assert_false(gtk_widget_has_css_class(GTK_WIDGET(window), "blank"));
    g_assert_true(pv_shows_label(window->lectern, "Step 1 of"));
    press(window, "F4");

    press(window, "Escape");
    g_assert_false(pv_window_is_presenting(window));
    g_assert_true(gtk_widget_get_visible(GTK_WIDGET(window->sidebar)));
    g_assert_cmpfloat(pv_canvas_get_figure(window->canvas).font_size, <, 20);
    pv_document_slide_constant(window->document, "r", "2.5");
    pv_driver_press("F3");
    pv_assert_answer(window, "Save Changes?", "Escape");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    pv_driver_init();
    pv_fixture_add("/teaching/examples", test_examples);
    pv_fixture_add("/teaching/folder", test_folder);
    pv_fixture_add("/teaching/search", test_search);
    pv_fixture_add("/teaching/opening", test_opening);
    pv_fixture_add("/teaching/tweaks", test_tweaks);
    pv_fixture_add("/teaching/lesson", test_lesson);
    pv_fixture_add("/teaching/presenting", test_presenting);
    return g_test_run();
}
