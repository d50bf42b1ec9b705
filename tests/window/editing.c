/* Typing, errors, the controls and Stop, in the real window. */
#include "tests/window/fixture.h"

#include "ui/figure/text.h"

static char *
dup_underlined(PvWindow *window)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(window->document);
    GtkTextTag *tag = gtk_text_tag_table_lookup(gtk_text_buffer_get_tag_table(buffer), "error");
    GString *text = g_string_new(NULL);
    GtkTextIter place;

    for (gtk_text_buffer_get_start_iter(buffer, &place); !gtk_text_iter_is_end(&place);
         gtk_text_iter_forward_char(&place))
        if (gtk_text_iter_has_tag(&place, tag))
            g_string_append_unichar(text, gtk_text_iter_get_char(&place));
    return g_string_free(text, FALSE);
}

static bool
is_dimmed(PvWindow *window)
{
    return gtk_widget_has_css_class(GTK_WIDGET(window->canvas), "stale");
}

static void
test_first_start(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    const PvResult *result = pv_driver_get_result(window);
    GtkSourceBuffer *buffer = GTK_SOURCE_BUFFER(window->document);

    g_assert_cmpint(result->outcome, ==, PV_OUTCOME_COMPLETE);
    g_assert_cmpuint(pv_paving_get_count(pv_result_get_paving(result, 0), PV_CLASS_INSIDE), >, 0);
    g_assert_true(pv_shows_label(window->findings, "area"));
    g_assert_false(gtk_text_buffer_get_modified(GTK_TEXT_BUFFER(buffer)));
    g_assert_nonnull(gtk_source_buffer_get_language(buffer));
    g_assert_nonnull(gtk_source_buffer_get_style_scheme(buffer));
}

static void
test_error(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    /* The letters of two bytes put the error's offset in bytes apart from that in characters. */
    pv_show_text(window, "# αβγ\nx^2 < y");
    const PvResult *before = pv_driver_get_result(window);

    gtk_text_buffer_set_text(GTK_TEXT_BUFFER(window->document), "# αβγ\nx^2 < sni(y)", -1);
    pv_driver_settle(window);
    g_autofree char *underlined = dup_underlined(window);
    g_assert_cmpstr(underlined, ==, "sni");
    g_assert_true(pv_shows_label(window->editor, "Line 2, column 7"));
    g_assert_true(pv_shows_label(window->editor, pv_runner_get_error(window->runner)->message));
    g_assert_true(is_dimmed(window));
    g_assert_true(pv_driver_get_result(window) == before);

    pv_driver_press("ctrl+i Delete Delete Delete s i n");
    pv_driver_settle(window);
    g_autofree char *left = dup_underlined(window);
    g_assert_cmpstr(left, ==, "");
    g_assert_false(is_dimmed(window));
    g_assert_false(pv_shows_label(window->editor, "Line 2"));
    g_assert_cmpstr(pv_driver_get_result(window)->problem->text, ==, "# αβγ\nx^2 < sin(y)");
}

static void
test_error_at_end(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, "x^2 <");
    g_autofree char *underlined = dup_underlined(window);
    g_assert_cmpstr(underlined, ==, "<");

    /* The picture and the slider before were those of another document. */
    g_assert_null(pv_driver_get_result(window));
    g_assert_null(pv_driver_find(GTK_WIDGET(window->controls), GTK_TYPE_SCALE, NULL));
}

static void
test_newest_text_wins(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_start_endless(window);
    pv_driver_retype("x < 12345");
    pv_driver_settle(window);
    g_assert_cmpstr(pv_driver_get_result(window)->problem->text, ==, "x < 12345");
    g_assert_false(gtk_widget_get_visible(window->stop_button));
}

static void
test_long_message(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_start_endless(window);
    gtk_text_buffer_set_text(GTK_TEXT_BUFFER(window->document), "x^2 + y^2 + 1234567890", -1);

    /* It settles only if the job of the old text is given up. The message takes several lines. */
    pv_driver_settle(window);
    g_assert_true(pv_shows_label(window->editor, "relation"));
}

static void
test_controls(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, PV_RING "  # a ring\n");
    GtkWidget *label = pv_driver_find(GTK_WIDGET(window->controls), GTK_TYPE_LABEL, "Grid");
    GtkCheckButton *grid = GTK_CHECK_BUTTON(gtk_widget_get_parent(label));

    pv_driver_click(label);
    pv_driver_settle(window);
    g_assert_true(pv_driver_get_result(window)->problem->options.grid);

    pv_driver_press("ctrl+z");
    pv_driver_settle(window);
    pv_assert_text(window, PV_RING "  # a ring\n");
    g_assert_false(gtk_check_button_get_active(grid));
    g_assert_false(gtk_text_buffer_get_modified(GTK_TEXT_BUFFER(window->document)));

    pv_driver_press("ctrl+shift+z");
    pv_driver_settle(window);
    g_assert_true(gtk_check_button_get_active(grid));

    pv_driver_press("alt+q");
    pv_driver_settle(window);
    g_assert_false(pv_canvas_get_viewport(window->canvas)->has_equal_scale);
}

static void
test_box_width(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    GtkDropDown *width = pv_find_drop_down(window, "Box width");

    pv_show_text(window, PV_RING "\nwith eps = 0.37");
    g_assert_cmpstr(gtk_string_object_get_string(gtk_drop_down_get_selected_item(width)), ==,
                    "0.37");

    gtk_drop_down_set_selected(width, 1);
    pv_driver_settle(window);
    pv_assert_text(window, PV_RING "\nwith eps = 1");

    gtk_drop_down_set_selected(width, 0);
    pv_driver_settle(window);
    g_assert_cmpfloat(pv_driver_get_result(window)->problem->options.eps, ==, 0);

    /* Replacing a value takes out text and puts in text, and is one step all the same. */
    pv_driver_press("ctrl+z ctrl+z");
    pv_assert_text(window, PV_RING "\nwith eps = 0.37");
}

static int
measure_least_width(gpointer widget)
{
    int width = 0;

    gtk_widget_measure(widget, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
    return width;
}

static void
test_stop(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    const int least_width = measure_least_width(window->stage);

    pv_start_endless(window);
    g_assert_cmpint(pv_driver_get_result(window)->outcome, ==, PV_OUTCOME_RUNNING);
    g_assert_true(pv_shows_label(window->stage, "Solving"));
    g_assert_cmpint(measure_least_width(window->stage), <, least_width + 10);

    pv_driver_click(window->stop_button);
    pv_driver_settle(window);
    g_assert_cmpint(pv_driver_get_result(window)->outcome, ==, PV_OUTCOME_CANCELLED);
    g_assert_false(pv_shows_label(window->stage, "Solving"));

    pv_driver_click(window->solve_button);
    PV_WAIT_FOR(pv_driver_get_result(window)->outcome == PV_OUTCOME_RUNNING);
    PV_WAIT_FOR(gtk_widget_get_visible(window->stop_button));
    pv_driver_press("Escape");
    pv_driver_settle(window);
    g_assert_cmpint(pv_driver_get_result(window)->outcome, ==, PV_OUTCOME_CANCELLED);
}

static void
test_early_escape(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_window_open_text(window, "x^2 + y^2 <= 16; with eps = 0.01, strict");
    PV_WAIT_FOR(pv_runner_is_busy(window->runner));
    g_assert_false(gtk_widget_get_visible(window->stop_button));
    gtk_widget_activate_action(GTK_WIDGET(window), "win.stop", NULL);
    pv_driver_settle(window);
    g_assert_cmpint(pv_driver_get_result(window)->outcome, ==, PV_OUTCOME_COMPLETE);
}

static void
test_half_typed_word(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(window->document);

    pv_show_text(window, "y < x");
    pv_driver_press("ctrl+plus ctrl+End");
    pv_driver_settle(window);
    const PvView zoomed = pv_get_view(window);

    /* As long as the window waits at the `s`, it has not begun to read that text. */
    pv_driver_type(" + ");
    PV_WAIT_FOR(window->text_idle == 0 && !pv_runner_is_parsing(window->runner));
    gtk_text_buffer_insert_at_cursor(buffer, "s", -1);
    const guint first = window->text_idle;
    PV_WAIT_FOR(window->text_idle != first);
    g_assert_cmpuint(window->text_idle, !=, 0);
    gtk_text_buffer_insert_at_cursor(buffer, "in(x)", -1);
    pv_driver_settle(window);
    g_assert_true(pv_view_equal(pv_get_view(window), zoomed));

    /* A letter that stays alone is a variable after all. */
    pv_driver_retype("y < t");
    pv_driver_settle(window);
    g_assert_cmpstr(pv_driver_get_result(window)->problem->text, ==, "y < t");
}

static void
test_sidebar(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    const int width = gtk_widget_get_width(GTK_WIDGET(window->canvas));

    pv_driver_press("ctrl+b");
    PV_WAIT_FOR(gtk_widget_get_width(GTK_WIDGET(window->canvas)) > width + 300);
    g_assert_true(gtk_widget_has_focus(GTK_WIDGET(window->canvas)));
    pv_driver_press("ctrl+1");
    PV_WAIT_FOR(gtk_widget_get_width(GTK_WIDGET(window->canvas)) == width);

    /* A mistake must not lie out of sight. */
    pv_driver_press("ctrl+b");
    pv_show_text(window, "x <");
    g_assert_true(pv_shows_label(window, "Line 1"));
}

static void
test_signs(void)
{
    static const char *const cases[][2] = {
        {"N(X) = [-inf, -1.5e-3] ∪ [2, inf].", "N(X) = [−∞, −1.5e−3] ∪ [2, ∞]."},
        {"m ≈ (-1, -2) by mean-value", "m ≈ (−1, −2) by mean-value"},
        {"x-1 - inf, in [xinf, line-2]", "x-1 - inf, in [xinf, line-2]"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *shown = pv_text_dup_with_signs(cases[i][0]);
        g_assert_cmpstr(shown, ==, cases[i][1]);
    }
}

static void
test_text_is_not_markup(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, "layer \"<b>a & b\"\nx < y");
    g_assert_true(pv_shows_label(window->findings, "<b>a & b"));
}

static void
test_huge_line(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    g_autoptr(GString) sum = g_string_new("y >= x");

    for (guint i = 1; i < 100000; i++)
        g_string_append(sum, " + x");
    pv_show_text(window, sum->str);
    g_assert_cmpstr(pv_driver_get_result(window)->problem->text, ==, sum->str);
    g_assert_true(pv_shows_label(window->editor, "too long to show"));

    pv_driver_press("ctrl+End Left Up End ctrl+a ctrl+x");
    pv_assert_text(window, "");
    g_assert_false(pv_shows_label(window->editor, "too long to show"));
    g_assert_nonnull(gtk_source_buffer_get_language(GTK_SOURCE_BUFFER(window->document)));

    pv_driver_press("ctrl+v");
    PV_WAIT_FOR(gtk_text_buffer_get_char_count(GTK_TEXT_BUFFER(window->document)) > 0);
    pv_assert_text(window, sum->str);
}

static void
test_settings(void)
{
    const char *const overrides[] = {"grid", NULL};
    PvWindow *window = pv_driver_open_window(&(PvRunSettings){overrides, 1, 0.05});

    pv_show_text(window, PV_ENDLESS);
    const PvResult *result = pv_driver_get_result(window);
    g_assert_true(result->problem->options.grid);
    g_assert_cmpint(result->outcome, ==, PV_OUTCOME_TIMEOUT);
    g_assert_cmpuint(result->stats.threads, ==, 1);
    g_assert_false(gtk_widget_is_sensitive(
        pv_driver_find(GTK_WIDGET(window->controls), GTK_TYPE_LABEL, "Grid")));
    pv_driver_close_window(window);
}

static void
test_help(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_driver_press("ctrl+question");
    GtkWindow *shortcuts = pv_driver_await_dialog(GTK_TYPE_SHORTCUTS_WINDOW);
    g_assert_true(pv_shows_label(shortcuts, "Zoom in"));
    g_assert_true(pv_shows_label(shortcuts, "Next step"));
    gtk_window_destroy(shortcuts);

    gtk_widget_activate_action(GTK_WIDGET(window), "win.about", NULL);
    GtkWindow *about = pv_driver_await_dialog(ADW_TYPE_ABOUT_WINDOW);
    g_assert_true(gtk_icon_theme_has_icon(gtk_icon_theme_get_for_display(gdk_display_get_default()),
                                          PV_APPLICATION_ID));
    gtk_window_destroy(about);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    pv_driver_init();
    pv_fixture_add("/editing/first-start", test_first_start);
    pv_fixture_add("/editing/error", test_error);
    pv_fixture_add("/editing/error-at-end", test_error_at_end);
    pv_fixture_add("/editing/newest-text-wins", test_newest_text_wins);
    pv_fixture_add("/editing/long-message", test_long_message);
    pv_fixture_add("/editing/controls", test_controls);
    pv_fixture_add("/editing/box-width", test_box_width);
    pv_fixture_add("/editing/stop", test_stop);
    pv_fixture_add("/editing/early-escape", test_early_escape);
    pv_fixture_add("/editing/half-typed-word", test_half_typed_word);
    pv_fixture_add("/editing/sidebar", test_sidebar);
    g_test_add_func("/editing/signs", test_signs);
    pv_fixture_add("/editing/text-is-not-markup", test_text_is_not_markup);
    pv_fixture_add("/editing/huge-line", test_huge_line);
    pv_fixture_add("/editing/help", test_help);
    g_test_add_func("/editing/settings", test_settings);
    return g_test_run();
}
