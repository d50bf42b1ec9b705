/* Optimisation, ranges, the calculator, integrals and flows: their controls, tables and exports. */
#include "tests/window/fixture.h"

#include "ui/window/slider-row.h"
#include "ui/window/table-view.h"

#define OPTIMUM "x in [0, 2]\nminimize x^3 - x"
#define RANGE "x in [0, 1]\nrange x (1 - x)\nwith method = natural"
#define INTEGRAL "x in [0, 1]\nintegrate 1/(1 + x)"
#define FLOW "t in [0, 6]\ny'' = -y\ny(0) in [40, 50]; y'(0) = 0"

static void
choose(PvWindow *window, const char *label, const char *item)
{
    GtkDropDown *drop_down = pv_find_drop_down(window, label);
    GtkStringList *items = GTK_STRING_LIST(gtk_drop_down_get_model(drop_down));
    guint index = 0;

    while (!g_str_equal(gtk_string_list_get_string(items, index), item))
        index++;
    gtk_drop_down_set_selected(drop_down, index);
    pv_driver_settle(window);
}

static void
click_control(PvWindow *window, const char *label)
{
    pv_driver_click(pv_find_control(window, GTK_TYPE_LABEL, label));
    pv_driver_settle(window);
}

/* None of this has anything to write into the text. */
static void
look_around(PvWindow *window, const char *text)
{
    GtkWidget *canvas = GTK_WIDGET(window->canvas);

    pv_show_text(window, text);
    pv_driver_click(canvas);
    pv_driver_press("plus");
    gtk_widget_activate_action(canvas, "win.zoom-to-fit", NULL);
    pv_driver_settle(window);
    pv_assert_text(window, text);
}

static void
test_optimum(PvFixture *fixture, PvWindow *window)
{
    const char *plot = pv_fixture_get_path(fixture, "plot.pdf");

    look_around(window, OPTIMUM);
    g_assert_true(pv_shows_label(window->findings, "Candidates"));
    g_assert_true(pv_shows_label(window->iterates, "gap"));
    choose(window, "Tolerance", "0.1");
    choose(window, "Method", "basic");
    pv_assert_text(window, OPTIMUM "\nwith tol = 0.1, method = basic\n");

    pv_export_choice(window, 2, plot);
    g_autofree char *page = pv_run_tool((const char *[]){"pdftotext", plot, "-", NULL});
    g_assert_nonnull(strstr(page, "lower bound"));

    gtk_switch_set_active(window->steps_switch, TRUE);
    pv_driver_settle(window);
    GtkWidget *table = pv_driver_find(GTK_WIDGET(window->iterates), PV_TYPE_TABLE_VIEW, NULL);
    pv_driver_point_at(pv_driver_find(table, GTK_TYPE_LIST_VIEW, NULL), (PvPoint){20, 30});
    pv_driver_run("click --delay 1 1");
    PV_WAIT_FOR(pv_player_get_step(window->player) > 1);

    click_control(window, "Table");
    g_assert_false(gtk_widget_get_visible(GTK_WIDGET(window->iterates)));
}

static void
test_range(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    look_around(window, "x, y in [0, 1]; range (x + y, x y); with tol = 0.01");
    look_around(window, RANGE);
    gtk_range_set_value(GTK_RANGE(pv_find_control(window, GTK_TYPE_SCALE, NULL)), 4);
    pv_driver_settle(window);
    click_control(window, "taylor");
    click_control(window, "horner");
    GtkWidget *order = gtk_widget_get_ancestor(pv_find_control(window, GTK_TYPE_LABEL, "order"),
                                               PV_TYPE_SLIDER_ROW);
    gtk_range_set_value(GTK_RANGE(pv_driver_find(order, GTK_TYPE_SCALE, NULL)), 3);
    pv_driver_settle(window);
    pv_assert_text(window, RANGE ", pieces = 4, overlay = (horner, taylor), order = 3");
    g_assert_true(pv_shows_label(window->iterates, "horner"));
}

static void
test_calculation(PvFixture *fixture, PvWindow *window)
{
    const char *path = pv_fixture_get_path(fixture, "table.csv");
    g_autofree char *csv = NULL;

    look_around(window, "range 1/3 + [1, 2]");
    g_assert_false(gtk_widget_get_visible(GTK_WIDGET(window->iterates)));
    g_assert_false(gtk_widget_is_sensitive(GTK_WIDGET(window->steps_switch)));
    choose(window, "Precision", "3 digits");
    g_assert_true(pv_shows_label(window->findings, "[1.33, 2.34]"));
    pv_driver_press("ctrl+e");

    GtkWindow *dialog = pv_driver_await_dialog(PV_TYPE_EXPORT_DIALOG);
    g_assert_true(pv_shows_label(dialog, "Transparent"));
    g_assert_false(pv_shows_label(dialog, "Legend") || pv_shows_label(dialog, "Grid") ||
                   pv_shows_label(dialog, "outlines"));
    gtk_window_close(dialog);
    pv_driver_focus(GTK_WINDOW(window));
    pv_export_choice(window, 1, path);
    g_assert_true(g_file_get_contents(path, &csv, NULL, NULL));
    g_assert_nonnull(strstr(csv, "0.334"));

    gtk_text_buffer_set_text(GTK_TEXT_BUFFER(window->document), INTEGRAL, -1);
    pv_driver_settle(window);
    g_assert_true(gtk_widget_get_visible(GTK_WIDGET(window->iterates)));
    g_assert_true(gtk_widget_is_sensitive(GTK_WIDGET(window->steps_switch)));
}

/* A control that could only write a mistake, or nothing of use, is not offered. */
static void
test_three_variables(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, "solve x = 1; y = 2; z = 3");
    g_assert_true(pv_shows_label(window->controls, "Axes"));
    g_assert_false(pv_shows_label(window->controls, "Solid"));
    pv_show_text(window, "x, y, z in [0, 1]; range x + y + z");
    g_assert_false(pv_shows_label(window->controls, "Axes"));
}

static void
test_integral(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    look_around(window, INTEGRAL);
    g_assert_true(pv_shows_label(window->findings, "0.69314718"));
    click_control(window, "Adaptive");
    choose(window, "Method", "riemann");
    pv_assert_text(window, INTEGRAL "\nwith pieces = 4, method = riemann\n");
    g_assert_false(pv_shows_label(window->controls, "Tolerance"));
    g_assert_true(pv_shows_label(window->findings, "0.634"));
}

static void
test_flow(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, "t in [0, 1]; y' = y; y(0) = 1");
    PV_WAIT_FOR(pv_shows_label(window->iterates, "2.7182818284[5, 6]"));
    PV_WAIT_FOR(gtk_widget_get_width(
                    pv_driver_find(GTK_WIDGET(window->stage), GTK_TYPE_INSCRIPTION, NULL)) > 130);

    pv_show_text(window, FLOW);
    const PvViewport *viewport = pv_canvas_get_viewport(window->canvas);
    g_assert_true(pv_canvas_is_home(window->canvas));
    g_assert_cmpfloat_with_epsilon(viewport->wanted.y.hi, 57, 2);
    pv_driver_point_at(
        GTK_WIDGET(window->canvas),
        (PvPoint){viewport->plot.x + viewport->plot.width / 2, viewport->plot.y + 40});
    PV_WAIT_FOR(pv_canvas_get_marks(window->canvas)->has_moment);
    g_assert_cmpfloat_with_epsilon(pv_canvas_get_marks(window->canvas)->moment.time, 3, 0.2);

    choose(window, "Picture", "Phase plane (y, y')");
    g_assert_cmpfloat_with_epsilon(viewport->wanted.x.lo, -57, 2);
    click_control(window, "Lohner");
    pv_assert_text(window, FLOW "\nwith axes = (y, y'), lohner = off\n");
}

static void
test_minibex(PvFixture *fixture, PvWindow *window)
{
    const char *text = "Variables\nx in [0, 2];\nMinimize\nx^3 - x;\n";
    const char *path = pv_fixture_get_path(fixture, "cubic.mbx");
    g_autoptr(GFile) file = g_file_new_for_path(path);

    g_assert_true(g_file_set_contents(path, text, -1, NULL));
    pv_window_open_file(window, file);
    pv_driver_settle(window);
    pv_assert_text(window, text);
    g_assert_true(pv_shows_label(window->editor, "Read as Minibex"));

    /* The option goes where IBEX does not read it. */
    choose(window, "Method", "basic");
    g_autofree char *edited = pv_document_dup_text(window->document);
    g_assert_true(g_pattern_match_simple("*//*method = basic*", edited));
    g_assert_cmpint(pv_driver_get_result(window)->method, ==, PV_METHOD_BASIC);

    pv_driver_click(pv_driver_find(GTK_WIDGET(window->editor), GTK_TYPE_LABEL, "Convert"));
    pv_assert_answer(window, "Save Changes?", "alt+d");
    PV_WAIT_FOR(!pv_document_is_minibex(window->document));
    pv_driver_settle(window);
    g_assert_false(pv_shows_label(window->editor, "Read as Minibex"));
    g_assert_null(pv_document_get_file(window->document));
    g_assert_cmpstr(pv_document_get_name(window->document), ==, "cubic.pave");
    g_assert_cmpint(pv_driver_get_result(window)->method, ==, PV_METHOD_BASIC);
    g_assert_true(
        pv_interval_contains(pv_driver_get_result(window)->optimum->value, -2 / sqrt(27)));
    pv_assert_file(path, text);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    pv_driver_init();
    pv_fixture_add("/tasks/optimum", test_optimum);
    pv_fixture_add("/tasks/range", test_range);
    pv_fixture_add("/tasks/calculation", test_calculation);
    pv_fixture_add("/tasks/integral", test_integral);
    pv_fixture_add("/tasks/three-variables", test_three_variables);
    pv_fixture_add("/tasks/flow", test_flow);
    pv_fixture_add("/tasks/minibex", test_minibex);
    return g_test_run();
}
