/* Completion, explanations on hover and the reading of a line, in the real window. */
#include "tests/window/fixture.h"
#include "ui/window/proposal-list.h"
#include "ui/window/reading-bar.h"

static GtkWidget *
find_in_editor(PvWindow *window, GType type)
{
    return pv_driver_find(GTK_WIDGET(window->editor), type, NULL);
}

static bool
proposes(PvWindow *window, const char *text)
{
    GtkWidget *list = find_in_editor(window, PV_TYPE_PROPOSAL_LIST);

    return list != NULL && pv_shows_label(list, text);
}

static void
test_completion(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_driver_retype("let radius = 2\ny < sq");
    g_assert_true(proposes(window, "The square root"));
    pv_driver_press("Down Down Up Return");
    g_assert_false(proposes(window, NULL));
    pv_driver_type("ra");
    g_assert_true(proposes(window, "Stands for 2"));
    pv_driver_press("Tab parenright Return w i Tab");
    g_assert_true(proposes(window, "eps"));
    pv_driver_press("m e t Tab space equal space");
    g_assert_true(proposes(window, "mean-value"));
    pv_driver_click(
        pv_driver_find(find_in_editor(window, PV_TYPE_PROPOSAL_LIST), GTK_TYPE_LABEL, "hc4"));
    pv_assert_text(window, "let radius = 2\ny < sqrt(radius)\nwith method = hc4");
    g_assert_true(gtk_widget_has_focus(find_in_editor(window, GTK_TYPE_TEXT_VIEW)));

    pv_driver_press("ctrl+z");
    pv_assert_text(window, "let radius = 2\ny < sqrt(radius)\nwith method = ");
}

static void
test_plain_typing(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    const char *text = "ex in [0, 1]\ny < ex\nwith width = 9 cm, \ngrid\n# sq";

    pv_driver_retype(text);
    pv_assert_text(window, text);
    g_assert_false(proposes(window, NULL));

    pv_driver_retype("y < co");
    g_assert_true(proposes(window, "cosh"));
    pv_driver_press("Return");
    pv_assert_text(window, "y < co\n");
    g_assert_false(proposes(window, NULL));
}

static void
test_dismissal(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    static const char *const keys[] = {"Escape", "Left", "Up", "space", "ctrl+2"};

    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
        pv_driver_retype("x < 1\ny < h");
        g_assert_false(proposes(window, NULL));
        pv_driver_press("ctrl+space");
        g_assert_true(proposes(window, "hypot"));
        pv_driver_press(keys[i]);
        g_assert_false(proposes(window, NULL));
    }
}

static void
point_at_character(PvWindow *window, int offset)
{
    GtkTextView *view = GTK_TEXT_VIEW(find_in_editor(window, GTK_TYPE_TEXT_VIEW));
    GtkTextIter place;
    GdkRectangle area;

    gtk_text_buffer_get_iter_at_offset(GTK_TEXT_BUFFER(window->document), &place, offset);
    gtk_text_view_get_iter_location(view, &place, &area);
    gtk_text_view_buffer_to_window_coords(view, GTK_TEXT_WINDOW_WIDGET, area.x, area.y, &area.x,
                                          &area.y);
    pv_driver_point_at(GTK_WIDGET(view),
                       (PvPoint){area.x + area.width * 0.7, area.y + area.height / 2.0});
}

static void
test_hover(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, "# αβγ\ny < r ln x\nlet r = 2 # <b>\nlet f(u) = (u + # <i> &\n1)");
    point_at_character(window, 13);
    PV_WAIT_FOR(pv_shows_label(window, "ln(x)\nThe natural logarithm, for x > 0."));
    point_at_character(window, 10);
    PV_WAIT_FOR(pv_shows_label(window, "Stands for 2 (line 3)."));
    point_at_character(window, 37);
    PV_WAIT_FOR(pv_shows_label(window, "Stands for (u + # <i> &"));
    point_at_character(window, 3);
    PV_WAIT_FOR(!pv_shows_label(window, "Stands for"));
}

static bool
is_raised(GtkWidget *label, int index)
{
    g_autoptr(PangoAttrIterator) iterator =
        pango_attr_list_get_iterator(gtk_label_get_attributes(GTK_LABEL(label)));
    int end = 0;

    do
        pango_attr_iterator_range(iterator, NULL, &end);
    while (end <= index && pango_attr_iterator_next(iterator));
    return pango_attr_iterator_get(iterator, PANGO_ATTR_RISE) != NULL;
}

static void
test_reading(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    GtkWidget *bar = find_in_editor(window, PV_TYPE_READING_BAR);
    const int height = gtk_widget_get_height(bar);

    pv_show_text(window, "y < 1/2x\nx^2^y > 1\ntitle \"<b>&amp;\"\n");
    g_assert_true(pv_shows_label(bar, "y < (1/2)·x"));
    pv_driver_press("Down");
    pv_driver_settle(window);

    GtkWidget *label = pv_driver_find(bar, GTK_TYPE_LABEL, "x(2y) > 1");
    g_assert_true(!is_raised(label, 0) && is_raised(label, 2) && !is_raised(label, 6));
    g_assert_cmpint(gtk_widget_get_height(bar), ==, height);
    pv_driver_press("Down");
    PV_WAIT_FOR(pv_shows_label(bar, "title \"<b>&amp;\""));
    pv_driver_press("Down x less");
    PV_WAIT_FOR(pv_shows_label(bar, "cannot be read"));
}

static void
test_long_text(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    GtkWidget *bar = find_in_editor(window, PV_TYPE_READING_BAR);
    g_autoptr(GString) text = g_string_new("y < 2x\n");

    for (guint i = 0; i < 2000; i++)
        g_string_append_printf(text, "let step%u = %u\n", i, i);
    pv_show_text(window, text->str);
    PV_WAIT_FOR(pv_shows_label(bar, "y < 2·x"));
    pv_driver_press("End");
    pv_driver_type(" step123");
    PV_WAIT_FOR(pv_shows_label(bar, "y < 2·x·step123"));
    pv_driver_press("ctrl+space");
    g_assert_true(proposes(window, "step1239"));
}

static void
test_highlighting(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    GtkSourceBuffer *buffer = GTK_SOURCE_BUFFER(window->document);
    g_autoptr(GPtrArray) entries = pv_glossary_dup_entries();

    for (guint i = 0; i < entries->len; i++) {
        const PvEntry *entry = g_ptr_array_index(entries, i);
        GtkTextIter start;
        GtkTextIter end;

        gtk_text_buffer_set_text(GTK_TEXT_BUFFER(buffer), entry->name, -1);
        gtk_text_buffer_get_bounds(GTK_TEXT_BUFFER(buffer), &start, &end);
        gtk_source_buffer_ensure_highlight(buffer, &start, &end);
        g_assert_cmpint(gtk_source_buffer_iter_has_context_class(buffer, &start, "function"), ==,
                        entry->kind == PV_ENTRY_FUNCTION);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    pv_driver_init();
    pv_fixture_add("/assisting/completion", test_completion);
    pv_fixture_add("/assisting/plain-typing", test_plain_typing);
    pv_fixture_add("/assisting/dismissal", test_dismissal);
    pv_fixture_add("/assisting/hover", test_hover);
    pv_fixture_add("/assisting/reading", test_reading);
    pv_fixture_add("/assisting/long-text", test_long_text);
    pv_fixture_add("/assisting/highlighting", test_highlighting);
    return g_test_run();
}
