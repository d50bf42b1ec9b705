/* Sliders, inspecting a box, comparing, layers, slices and solids, in the real window. */
#include "tests/window/fixture.h"

#include "ui/window/layer-row.h"
#include "ui/window/slider-row.h"
#include "ui/window/stage-private.h"

#define RING_WITH(r) "let r = " r " in [3, 5]\nx, y in [-6, 6]\n9 <= x^2 + y^2 <= r^2"
#define BALL "x, y, z in [-2, 2]\nx^2 + (y - 1)^2 + z^2 <= 1\nwith eps = 0.1"

static const PvProblem *
get_problem(PvWindow *window)
{
    return pv_driver_get_result(window)->problem;
}

static double
get_shown_constant(PvWindow *window)
{
    return g_array_index(get_problem(window)->sliders, PvSlider, 0).value;
}

static void
grab_knob(GtkWidget *scale)
{
    int start = 0;
    int end = 0;

    gtk_range_get_slider_range(GTK_RANGE(scale), &start, &end);
    pv_driver_point_at(scale, (PvPoint){(start + end) / 2.0, gtk_widget_get_height(scale) / 2.0});
    pv_driver_run("mousedown 1");
}

static void
drag_knob(GtkWidget *scale, double fraction)
{
    pv_driver_point_at(scale, (PvPoint){fraction * gtk_widget_get_width(scale),
                                        gtk_widget_get_height(scale) / 2.0});
}

static void
click_on(PvWindow *window, PvPoint pixel)
{
    pv_driver_point_at(GTK_WIDGET(window->canvas), pixel);
    pv_driver_run("click 1");
}

static void
test_slider_and_explanation(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    const PvPoint probe = {4.3, 1.1};

    pv_show_text(window, RING_WITH("4"));
    pv_assert_drawn(window, probe, PV_CLASS_OUTSIDE);
    const PvView view = pv_get_view(window);
    GtkWidget *scale = pv_find_control(window, GTK_TYPE_SCALE, NULL);

    /* The picture follows while the button is still down. */
    grab_knob(scale);
    drag_knob(scale, 0.25);
    pv_driver_settle(window);
    g_assert_cmpfloat_with_epsilon(get_shown_constant(window), 3.5, 0.1);
    drag_knob(scale, 1.05);
    pv_driver_settle(window);
    pv_assert_drawn(window, probe, PV_CLASS_INSIDE);
    PV_WAIT_FOR(pv_shows_label(window->findings, "[−5.0"));
    pv_driver_run("mouseup 1");
    pv_assert_text(window, RING_WITH("5"));
    g_assert_true(pv_view_equal(pv_get_view(window), view));

    click_on(window, pv_get_pixel(window, probe));
    GtkWidget *card = GTK_WIDGET(window->stage->card);
    PV_WAIT_FOR(gtk_widget_get_visible(card));
    const PvPick *pick = &pv_canvas_get_marks(window->canvas)->explained;
    g_assert_true(pv_interval_contains(pick->box[0], probe.x));
    g_assert_true(pv_interval_contains(pick->box[1], probe.y));
    g_assert_true(pv_shows_label(card, "Inside box"));
    g_assert_true(pv_shows_label(card, "9 <= x^2 + y^2"));
    g_assert_true(pv_shows_label(card, "x^2 + y^2 is in ["));
    g_assert_true(pv_shows_label(card, "holds"));
    g_assert_false(pv_shows_label(card, "fails"));

    /* The whole drag is one step, and the explanation goes with the set that it was about. */
    pv_driver_press("ctrl+z");
    pv_driver_settle(window);
    pv_assert_text(window, RING_WITH("4"));
    g_assert_cmpfloat(gtk_range_get_value(GTK_RANGE(scale)), ==, 4);
    g_assert_false(gtk_text_buffer_get_can_undo(GTK_TEXT_BUFFER(window->document)));
    g_assert_false(gtk_widget_get_visible(card));
}

static void
test_slider_keys(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, "let r = 4 in [3, 5]; x, y in [-r, r]; x < y");
    const PvView view = pv_get_view(window);

    pv_driver_press("ctrl+3 Right Right Right");
    pv_driver_settle(window);
    pv_assert_text(window, "let r = 4.3 in [3, 5]; x, y in [-r, r]; x < y");
    g_assert_true(pv_view_equal(pv_get_view(window), view));

    pv_driver_press("ctrl+z");
    pv_driver_settle(window);
    g_assert_cmpfloat_with_epsilon(get_shown_constant(window), 4.2, 1e-12);
}

static void
test_slider_on_endless_work(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_window_open_text(window, PV_ENDLESS "; let c = 1 in [0, 2]; x < c");
    PV_WAIT_FOR(get_problem(window)->options.strict);
    GtkWidget *scale = pv_find_control(window, GTK_TYPE_SCALE, NULL);

    grab_knob(scale);
    drag_knob(scale, 1.05);
    PV_WAIT_FOR(get_shown_constant(window) == 2);
    pv_driver_run("mouseup 1");
}

/* Fails at a result that would leave the plot empty. */
static guint
count_solutions(PvWindow *window)
{
    const guint count = pv_roots_count(pv_driver_get_result(window)->roots, PV_ROOT_UNIQUE);

    g_assert_cmpuint(count, >, 0);
    return count;
}

static void
test_slider_on_boundary_problem(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, "let b = 11 in [11, 14]; x in [0, 1]; y'' + y'/x + b exp(-1/y) = 0\n"
                         "y'(0) = 0; y(1) = 0.2; y(0) in [0.2, 2]");
    GtkWidget *scale = pv_find_control(window, GTK_TYPE_SCALE, NULL);

    g_assert_cmpuint(count_solutions(window), ==, 1);
    g_assert_false(gtk_widget_is_sensitive(GTK_WIDGET(window->steps_switch)));
    grab_knob(scale);
    drag_knob(scale, 1.05);
    PV_WAIT_FOR(count_solutions(window) == 3);
    pv_driver_run("mouseup 1");
    pv_driver_settle(window);
    PV_WAIT_FOR(!gtk_widget_has_css_class(GTK_WIDGET(window->canvas), "stale"));
}

static void
test_hover_and_keys(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    GtkWidget *card = GTK_WIDGET(window->stage->card);

    pv_show_text(window, "x, y in [-4, 4]; with eps = 1, method = natural\n"
                         "layer \"<b>a & b\"\nx > 2.5 and y < 9");
    pv_driver_point_at(GTK_WIDGET(window->canvas), pv_get_pixel(window, (PvPoint){2.4, 1.5}));
    PV_WAIT_FOR(pv_shows_label(window->stage, "Undecided box of “<b>a & b”"));
    g_assert_true(pv_shows_label(window->stage, "x in [2, 3], y in [1, 2]"));

    pv_driver_press("ctrl+2 Return");
    PV_WAIT_FOR(pv_shows_label(card, "Undecided box of “<b>a & b”"));
    g_assert_true(pv_shows_label(card, "y < 9"));

    /* After an arrow key, the middle of the plot stands in for the pointer. */
    pv_driver_press("Left Return");
    PV_WAIT_FOR(pv_shows_label(card, "Outside box"));
    g_assert_true(pv_shows_label(card, "fails"));
    pv_driver_press("Escape");
    g_assert_false(gtk_widget_get_visible(card));
}

static void
test_compare(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, PV_RING "\nx, y in [-5, 5]");
    gtk_drop_down_set_selected(pv_find_drop_down(window, "Method"), PV_METHOD_NATURAL);
    pv_driver_click(pv_find_control(window, GTK_TYPE_LABEL, "Compare"));
    pv_driver_settle(window);
    gtk_drop_down_set_selected(pv_find_drop_down(window, "Against"), PV_METHOD_3B);
    pv_driver_settle(window);
    pv_assert_text(window, PV_RING "\nx, y in [-5, 5]\nwith method = natural, compare = 3b\n");

    const PvFigure figure = pv_canvas_get_figure(window->canvas);
    const cairo_rectangle_t first = pv_figure_get_panel(&figure, 0);
    const cairo_rectangle_t second = pv_figure_get_panel(&figure, 1);
    const PvPoint left = pv_get_pixel(window, (PvPoint){2.5, 2.5});
    click_on(window, (PvPoint){left.x - first.x + second.x, left.y - first.y + second.y});
    const PvPick *pick = &pv_canvas_get_marks(window->canvas)->explained;
    g_assert_cmpint(pick->result->method, ==, PV_METHOD_3B);
    g_assert_cmpint(pick->class, ==, PV_CLASS_INSIDE);

    /* The wheel in the second panel zooms both about the point under it. */
    pv_driver_run("key Escape click 4");
    PV_WAIT_FOR(!pv_canvas_is_home(window->canvas));
    const PvPoint after = pv_get_pixel(window, (PvPoint){2.5, 2.5});
    g_assert_cmpfloat_with_epsilon(after.x, left.x, 1);
    g_assert_cmpfloat_with_epsilon(after.y, left.y, 1);
}

static void
test_layers(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    g_assert_null(pv_driver_find(GTK_WIDGET(window->controls), PV_TYPE_LAYER_ROW, NULL));
    pv_show_text(window, "x, y in [-2, 2]; with eps = 0.1\nlayer \"a\"\nx < y\nlayer \"b\"\nx > 1");
    const GPtrArray *pavings = pv_driver_get_result(window)->pavings;
    GtkWidget *color = pv_find_control(window, GTK_TYPE_COLOR_BUTTON, NULL);

    gtk_color_chooser_set_rgba(GTK_COLOR_CHOOSER(color), &(GdkRGBA){1, 0, 0.2F, 1});
    g_signal_emit_by_name(color, "color-set");
    pv_driver_click(pv_find_control(window, GTK_TYPE_SWITCH, NULL));
    PV_WAIT_FOR(pv_problem_get_layer(get_problem(window), 0)->is_hidden);
    pv_driver_settle(window);
    g_assert_cmphex(pv_problem_get_layer(get_problem(window), 0)->color, ==, 0xff0033);
    g_assert_false(pv_problem_get_layer(get_problem(window), 1)->is_hidden);
    g_assert_true(pv_driver_get_result(window)->pavings == pavings);
}

static void
test_looks_keep_the_job(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_start_endless(window);
    pv_driver_press("Escape");
    pv_driver_settle(window);
    const GPtrArray *pavings = pv_driver_get_result(window)->pavings;

    pv_driver_press("alt+g");
    pv_driver_settle(window);
    g_assert_true(get_problem(window)->options.grid);
    g_assert_true(pv_driver_get_result(window)->pavings == pavings);
}

static void
test_slice(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    g_assert_false(pv_shows_label(window->controls, "Slice"));
    pv_show_text(window, BALL);
    pv_driver_click(pv_find_control(window, GTK_TYPE_LABEL, "Slice"));
    pv_driver_settle(window);
    pv_assert_drawn(window, (PvPoint){0.2, 1.1}, PV_CLASS_INSIDE);

    /* The first axis takes y, so the second gets x. */
    gtk_drop_down_set_selected(pv_find_drop_down(window, "Axes"), 1);
    pv_driver_settle(window);
    pv_assert_drawn(window, (PvPoint){1.1, 0.2}, PV_CLASS_INSIDE);

    GtkWidget *scale = pv_find_control(window, GTK_TYPE_SCALE, NULL);
    grab_knob(scale);
    drag_knob(scale, 1.05);
    pv_driver_settle(window);
    pv_assert_drawn(window, (PvPoint){1.1, 0.2}, PV_CLASS_OUTSIDE);
    pv_driver_run("mouseup 1");
    pv_assert_text(window, BALL ", show = slice, axes = (y, x), slice = (z = 2)");

    pv_driver_click(pv_find_control(window, GTK_TYPE_LABEL, "Solid"));
    pv_driver_settle(window);
    g_assert_null(pv_runner_get_error(window->runner));
    g_assert_cmpint(get_problem(window)->options.show, ==, PV_SHOW_SOLID);
    g_assert_null(pv_driver_find(GTK_WIDGET(window->controls), PV_TYPE_SLIDER_ROW, NULL));
}

static void
test_solid(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, BALL);
    const GPtrArray *pavings = pv_driver_get_result(window)->pavings;
    const PvCamera home = get_problem(window)->options.camera;

    pv_driver_point_at(GTK_WIDGET(window->canvas), (PvPoint){300, 300});
    pv_driver_run("mousedown 1");
    pv_driver_point_at(GTK_WIDGET(window->canvas), (PvPoint){396, 332});
    pv_driver_settle(window);
    g_assert_cmpfloat(pv_canvas_get_figure(window->canvas).camera.azimuth, ==, home.azimuth - 30);
    pv_assert_text(window, BALL);

    pv_driver_run("mouseup 1");
    pv_driver_settle(window);
    g_assert_cmpfloat(get_problem(window)->options.camera.azimuth, ==, home.azimuth - 30);
    g_assert_cmpfloat(get_problem(window)->options.camera.elevation, ==, home.elevation + 10);
    g_assert_cmpuint(pv_canvas_get_picture(window->canvas)->coarseness, ==, 1);

    pv_driver_press("ctrl+z");
    pv_driver_settle(window);
    pv_assert_text(window, BALL);
    g_assert_cmpfloat(pv_canvas_get_figure(window->canvas).camera.azimuth, ==, home.azimuth);

    pv_driver_run("key alt+u ctrl+2 Left click 4");
    PV_WAIT_FOR(get_problem(window)->options.camera.zoom == 1.25);
    g_assert_cmpfloat(get_problem(window)->options.camera.azimuth, ==, home.azimuth + 15);
    g_assert_true(get_problem(window)->options.camera.cutaway);
    g_assert_true(pv_driver_get_result(window)->pavings == pavings);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    pv_driver_init();
    pv_fixture_add("/exploring/slider-and-explanation", test_slider_and_explanation);
    pv_fixture_add("/exploring/slider-keys", test_slider_keys);
    pv_fixture_add("/exploring/slider-on-endless-work", test_slider_on_endless_work);
    pv_fixture_add("/exploring/slider-on-boundary-problem", test_slider_on_boundary_problem);
    pv_fixture_add("/exploring/hover-and-keys", test_hover_and_keys);
    pv_fixture_add("/exploring/compare", test_compare);
    pv_fixture_add("/exploring/layers", test_layers);
    pv_fixture_add("/exploring/looks-keep-the-job", test_looks_keep_the_job);
    pv_fixture_add("/exploring/slice", test_slice);
    pv_fixture_add("/exploring/solid", test_solid);
    return g_test_run();
}
