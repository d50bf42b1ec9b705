/* Roots and steps: the list, a guess, the timeline, and what is exported of them. */
#include "tests/window/fixture.h"

#include "ui/window/lazy-list.h"

#define NEWTON "x in [1, 2]\nsolve x^2 = 2\nwith method = newton"
#define SINE "x in [-1, 10]\nsolve sin(x) = 0\n"

static PvFigure
get_figure(PvWindow *window)
{
    pv_driver_settle(window);
    return pv_canvas_get_figure(window->canvas);
}

static void
assert_step(PvWindow *window, guint step)
{
    const PvFigure figure = get_figure(window);
    g_autofree char *place =
        g_strdup_printf("Step %u of %u", step, pv_steps_get_count(figure.result->steps));

    g_assert_cmpuint(figure.step, ==, step);
    g_assert_true(pv_shows_label(window->timeline, step > 0 ? place : "The result"));
}

static void
assert_narrow_around(PvInterval side, double value, double width)
{
    g_assert_true(pv_interval_contains(side, value));
    g_assert_cmpfloat(side.hi - side.lo, <, width);
}

static void
click_label(gpointer widget, const char *text)
{
    GtkWidget *label = pv_driver_find(widget, GTK_TYPE_WIDGET, text);

    g_assert_nonnull(label);
    pv_driver_click(label);
}

static void
click_at(PvWindow *window, PvPoint point)
{
    pv_driver_point_at(GTK_WIDGET(window->canvas), pv_get_pixel(window, point));
    pv_driver_run("click --delay 1 1");
}

static void
test_stepping(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, NEWTON);
    g_assert_false(gtk_widget_get_visible(GTK_WIDGET(window->timeline)));
    pv_driver_click(GTK_WIDGET(window->steps_switch));
    PV_WAIT_FOR(gtk_widget_get_visible(GTK_WIDGET(window->timeline)));
    pv_assert_text(window, NEWTON ", steps");
    assert_step(window, 1);
    g_assert_true(pv_shows_label(window->timeline, "1 box waiting"));

    /* The first iterate is [11/8, 23/16]. */
    pv_driver_press("alt+Next");
    assert_step(window, 2);
    g_assert_true(pv_shows_label(window->timeline, "exactly one"));
    g_assert_true(pv_shows_label(window->timeline, "1.375"));
    g_assert_true(pv_shows_label(window->iterates, "1.4375"));

    pv_driver_press("alt+Next alt+Next");
    assert_step(window, 4);
    assert_narrow_around(pv_get_view(window).x, G_SQRT2, 0.01);
    click_label(window->iterates, "Step 3");
    assert_step(window, 3);
    pv_driver_press("comma");
    assert_step(window, 2);

    pv_driver_press("alt+End");
    assert_step(window, 0);
    g_assert_true(pv_canvas_is_home(window->canvas));

    /* Play goes through every step from the first, and ends at the result. */
    pv_player_set_speed(window->player, 50);
    gtk_widget_activate_action(GTK_WIDGET(window), "win.play", NULL);
    for (guint step = 1; step <= pv_player_get_count(window->player); step++)
        PV_WAIT_FOR(pv_player_get_step(window->player) == step);
    PV_WAIT_FOR(!pv_player_is_playing(window->player));
    assert_step(window, 0);

    pv_driver_press("alt+Home ctrl+1 ctrl+End numbersign p period comma");
    assert_step(window, 1);
    pv_assert_text(window, NEWTON ", steps#p.,");
}

static void
test_own_view(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, PV_RING "\nwith step = 30");
    assert_step(window, 30);

    /* Without steps, this paving would be made anew for each view. */
    const PvResult *result = pv_driver_get_result(window);
    pv_driver_press("ctrl+minus");
    const PvView view = pv_get_view(window);
    pv_driver_press("alt+Next");
    assert_step(window, 31);
    g_assert_true(pv_driver_get_result(window) == result);
    g_assert_true(pv_view_equal(pv_get_view(window), view));

    GtkWidget *follow = pv_driver_find(GTK_WIDGET(window->timeline), GTK_TYPE_SWITCH, NULL);
    g_assert_false(gtk_switch_get_active(GTK_SWITCH(follow)));
    pv_driver_click(follow);
    PV_WAIT_FOR(!pv_view_equal(pv_get_view(window), view));
    pv_driver_click(follow);
    PV_WAIT_FOR(!pv_driver_get_result(window)->problem->options.follow);
    pv_assert_text(window, PV_RING "\nwith step = 30, follow = off");
    assert_step(window, 31);

    pv_driver_click(GTK_WIDGET(window->steps_switch));
    PV_WAIT_FOR(pv_driver_get_result(window)->steps == NULL);
    pv_assert_text(window, PV_RING "\nwith follow = off");
    g_assert_true(pv_canvas_is_home(window->canvas));
}

static void
test_choosing(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, SINE);
    click_label(window->findings, "2 · unique");
    g_assert_cmpuint(get_figure(window).chosen_root, ==, 2);
    assert_narrow_around(pv_get_view(window).x, G_PI, 2 * G_PI);

    pv_driver_press("Down ctrl+c");
    g_assert_cmpuint(get_figure(window).chosen_root, ==, 3);
    assert_narrow_around(pv_get_view(window).x, 2 * G_PI, 2 * G_PI);
    g_autofree char *copied = pv_driver_paste();
    g_assert_true(g_str_has_prefix(copied, "x in [6.28318530717958"));

    pv_driver_press("ctrl+0");
    pv_driver_settle(window);
    click_at(window, (PvPoint){3 * G_PI, 0});
    g_assert_cmpuint(get_figure(window).chosen_root, ==, 4);
    g_assert_cmpuint(pv_lazy_list_get_chosen(PV_LAZY_LIST(
                         pv_driver_find(GTK_WIDGET(window->findings), PV_TYPE_LAZY_LIST, NULL))),
                     ==, 3);
    pv_assert_text(window, SINE);

    pv_driver_press("ctrl+9");
    assert_narrow_around(pv_get_view(window).x, 0, 11);
    assert_narrow_around(pv_get_view(window).x, 3 * G_PI, 11);
}

static void
test_long_list(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, "x in [1, 10000]; solve sin(x) = 0");
    pv_driver_press("ctrl+4 End");
    g_assert_cmpuint(get_figure(window).chosen_root, ==, 3183);
    g_assert_true(pv_shows_label(window->findings, "9999.6894"));
    g_assert_false(pv_shows_label(window->findings, "3.14159"));

    /* The list shrinks under the chosen row. */
    gtk_text_buffer_set_text(GTK_TEXT_BUFFER(window->document), SINE, -1);
    g_assert_cmpuint(get_figure(window).chosen_root, ==, 0);
    g_assert_true(pv_shows_label(window->findings, "3.14159"));
}

static void
test_guessing(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, SINE);
    click_at(window, (PvPoint){5.8, 0.6});

    const PvResult *result = get_figure(window).result;
    g_assert_cmpfloat_with_epsilon(result->problem->options.start[0], 5.8, 0.05);
    assert_narrow_around(pv_roots_get(result->guess, 0).box[0], 2 * G_PI, 1e-12);
    g_assert_true(pv_shows_label(window->findings, "guess leads to a proved root"));
    pv_driver_press("ctrl+z");
    pv_assert_text(window, SINE);

    pv_driver_press("ctrl+minus");
    pv_driver_settle(window);
    click_at(window, (PvPoint){12, 0.6});
    PV_WAIT_FOR(pv_shows_label(window, "has to lie in the domain"));
    pv_assert_text(window, SINE);
}

static void
test_controls(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, "solve x^2 + y^2 = 1; x = y");
    g_assert_false(pv_shows_label(window->controls, "Compare"));

    /* union-newton, which needs one variable, is not on offer. */
    gtk_drop_down_set_selected(pv_find_drop_down(window, "Method"), 3);
    gtk_drop_down_set_selected(pv_find_drop_down(window, "Precision"), 2);
    const PvOptions *options = &get_figure(window).result->problem->options;
    g_assert_cmpint(options->method, ==, PV_METHOD_KRAWCZYK);
    g_assert_cmpuint(options->precision, ==, 256);
    g_assert_true(pv_shows_label(window->findings, "0.70710 67811 86547 52440"));
}

static void
test_exporting(PvFixture *fixture, PvWindow *window)
{
    const char *pdf = pv_fixture_get_path(fixture, "steps.pdf");
    const char *deck = pv_fixture_get_path(fixture, "deck.pdf");
    const char *first = pv_fixture_get_path(fixture, "slide-001.png");
    const char *second = pv_fixture_get_path(fixture, "slide-002.png");
    const char *table = pv_fixture_get_path(fixture, "table.tex");

    pv_show_text(window, NEWTON ", steps, dpi = 72");
    pv_driver_press("alt+Next");
    pv_export_choice(window, 0, pdf);
    pv_assert_text(window, NEWTON ", steps, dpi = 72, step = 2");
    g_autofree char *page = pv_run_tool((const char *[]){"pdftotext", pdf, "-", NULL});
    g_assert_nonnull(strstr(page, "Step 2"));

    pv_export_choice(window, 1, deck);
    g_autofree char *pages = pv_run_tool((const char *[]){"pdftotext", deck, "-", NULL});
    g_auto(GStrv) each = g_strsplit(pages, "\f", -1);
    g_assert_cmpuint(g_strv_length(each) - 1, ==, pv_player_get_count(window->player));

    /* The range is at first that up to the step on screen. */
    g_assert_true(g_file_set_contents(second, "old", -1, NULL));
    pv_export_choice(window, 2, pv_fixture_get_path(fixture, "slide.png"));
    g_assert_false(g_file_test(first, G_FILE_TEST_EXISTS));
    pv_assert_answer(window, "Replace File?", "alt+r");
    pv_driver_settle(window);
    g_autoptr(GdkTexture) image = gdk_texture_new_from_filename(second, NULL);
    g_assert_nonnull(image);
    g_assert_true(g_file_test(first, G_FILE_TEST_EXISTS));

    pv_export_choice(window, 3, table);
    g_autofree char *latex = NULL;
    g_assert_true(g_file_get_contents(table, &latex, NULL, NULL));
    g_assert_nonnull(strstr(latex, "\\begin{tabular}"));
    g_assert_nonnull(strstr(latex, "4375"));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    pv_driver_init();
    pv_fixture_add("/solving/own-view", test_own_view);
    pv_fixture_add("/solving/choosing", test_choosing);
    pv_fixture_add("/solving/long-list", test_long_list);
    pv_fixture_add("/solving/guessing", test_guessing);
    pv_fixture_add("/solving/controls", test_controls);
    pv_fixture_add("/solving/exporting", test_exporting);
    pv_fixture_add("/solving/stepping", test_stepping);
    return g_test_run();
}
