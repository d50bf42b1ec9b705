/* Panning and zooming, and what the canvas really draws. */
#include "tests/window/fixture.h"

#include <float.h>

#include "ui/window/stage-private.h"

static void
test_picture_moves_with_view(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, "(x - 3)^2 + (y - 2)^2 <= 1");
    pv_assert_drawn(window, (PvPoint){3, 2}, PV_CLASS_INSIDE);

    pv_canvas_pan(window->canvas, (PvPoint){-90, 70});
    pv_canvas_zoom(window->canvas, 1.7);
    pv_assert_drawn(window, (PvPoint){3, 2.8}, PV_CLASS_INSIDE);
    pv_assert_drawn(window, (PvPoint){3, 3.2}, PV_CLASS_OUTSIDE);

    pv_driver_settle(window);
    pv_assert_drawn(window, (PvPoint){3.8, 2}, PV_CLASS_INSIDE);
    pv_assert_drawn(window, (PvPoint){4.2, 2}, PV_CLASS_OUTSIDE);
}

static void
test_drag(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, PV_RING);
    const PvPoint before = pv_get_pixel(window, (PvPoint){0, 0});

    pv_driver_point_at(GTK_WIDGET(window->canvas), (PvPoint){300, 300});
    g_assert_true(pv_shows_label(window->stage, "y = "));
    pv_driver_run("mousedown 1");
    pv_driver_point_at(GTK_WIDGET(window->canvas), (PvPoint){420, 250});
    pv_driver_run("mouseup 1");
    pv_driver_settle(window);

    const PvPoint after = pv_get_pixel(window, (PvPoint){0, 0});
    g_assert_cmpfloat_with_epsilon(after.x - before.x, 120, 0.01);
    g_assert_cmpfloat_with_epsilon(after.y - before.y, -50, 0.01);
    g_assert_true(pv_view_equal(pv_driver_get_result(window)->view, pv_get_view(window)));
}

/* Xvfb has no touchpad, so the gesture's signals stand in for the fingers. */
static void
test_pinch_and_sideways_scroll(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(GTK_WIDGET(window->canvas));
    const PvInterval home = pv_get_view(window).x;

    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);

        if (GTK_IS_GESTURE_ZOOM(controller)) {
            g_signal_emit_by_name(controller, "scale-changed", 1.5);
            g_signal_emit_by_name(controller, "scale-changed", 4.0);
        }
    }
    const PvInterval pinched = pv_get_view(window).x;
    g_assert_cmpfloat_with_epsilon(pinched.hi - pinched.lo, (home.hi - home.lo) / 4, 1e-9);

    pv_driver_point_at(GTK_WIDGET(window->canvas), (PvPoint){300, 300});
    pv_driver_run("click 7");
    PV_WAIT_FOR(pv_get_view(window).x.lo > pinched.lo);
    g_assert_cmpfloat(pv_get_view(window).x.hi, >, pinched.hi);
}

static void
test_keys(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    const PvView home = pv_get_view(window);
    const PvResult *result = pv_driver_get_result(window);

    pv_driver_press("ctrl+2 plus Right Up");
    pv_driver_settle(window);
    const PvView view = pv_get_view(window);
    g_assert_cmpfloat_with_epsilon(view.x.hi - view.x.lo, (home.x.hi - home.x.lo) / 2, 1e-9);
    g_assert_cmpfloat(view.x.lo + view.x.hi, >, 0);
    g_assert_cmpfloat(view.y.lo + view.y.hi, >, 0);

    /* The first example fixes its domains and its box width: it is drawn again, not solved. */
    g_assert_true(pv_driver_get_result(window) == result);
    g_assert_true(pv_view_equal(pv_canvas_get_picture(window->canvas)->figure.view, view));

    pv_driver_press("Home");
    g_assert_true(pv_view_equal(pv_get_view(window), home));
}

static void
drag(PvWindow *window, PvView across, const char *press, const char *release)
{
    const PvPoint end = pv_get_pixel(window, (PvPoint){across.x.hi, across.y.hi});

    pv_driver_point_at(GTK_WIDGET(window->canvas),
                       pv_get_pixel(window, (PvPoint){across.x.lo, across.y.lo}));
    pv_driver_run("%s", press);
    pv_driver_point_at(GTK_WIDGET(window->canvas), end);
    PV_WAIT_FOR(pv_canvas_get_marks(window->canvas)->band.width > 0);
    pv_driver_run("%s", release);
}

static void
assert_wanted(PvWindow *window, PvView expected)
{
    const PvView wanted = pv_canvas_get_viewport(window->canvas)->wanted;

    g_assert_cmpfloat_with_epsilon(wanted.x.lo, expected.x.lo, 0.05);
    g_assert_cmpfloat_with_epsilon(wanted.x.hi, expected.x.hi, 0.05);
    g_assert_cmpfloat_with_epsilon(wanted.y.lo, expected.y.lo, 0.05);
    g_assert_cmpfloat_with_epsilon(wanted.y.hi, expected.y.hi, 0.05);
}

static void
test_rectangles(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    const PvView views[] = {{{-4, 3}, {-3, 4}}, {{-2, 2}, {0, 3}}, {{0, 1}, {1, 2}}};

    drag(window, views[0], "keydown shift mousedown 1 keyup shift", "key Escape mouseup 1");
    drag(window, views[1], "mousedown 3", "key Escape mouseup 3");
    g_assert_true(pv_canvas_is_home(window->canvas));

    drag(window, views[0], "keydown shift mousedown 1", "mouseup 1 keyup shift");
    assert_wanted(window, views[0]);
    drag(window, views[1], "mousedown 3", "mouseup 3");
    assert_wanted(window, views[1]);
    pv_driver_click(GTK_WIDGET(window->stage->band_button));
    drag(window, views[2], "mousedown 1", "mouseup 1");
    assert_wanted(window, views[2]);
    g_assert_false(gtk_toggle_button_get_active(window->stage->band_button));
}

static void
test_fit_and_history(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    const PvView fitted = {{1.84, 4.16}, {0.84, 3.16}};

    pv_show_text(window, "x, y in [-5, 5]; (x - 3)^2 + (y - 2)^2 <= 1");
    g_assert_false(pv_canvas_can_go(window->canvas, PV_HEADING_BACK));
    pv_driver_press("ctrl+9");
    assert_wanted(window, fitted);

    /* A drag is one step, and so is a run of wheel steps. */
    pv_driver_point_at(GTK_WIDGET(window->canvas), (PvPoint){300, 300});
    pv_driver_run("mousedown 1");
    pv_driver_point_at(GTK_WIDGET(window->canvas), (PvPoint){340, 300});
    pv_driver_point_at(GTK_WIDGET(window->canvas), (PvPoint){380, 340});
    pv_driver_run("mouseup 1");
    const PvView dragged = pv_get_view(window);
    pv_driver_run("click --repeat 4 --delay 1 4");
    pv_driver_settle(window);
    const PvView zoomed = pv_get_view(window);

    pv_driver_press("alt+Left");
    g_assert_true(pv_view_equal(pv_get_view(window), dragged));
    pv_driver_press("alt+Left");
    assert_wanted(window, fitted);
    pv_driver_press("alt+Left");
    g_assert_true(pv_canvas_is_home(window->canvas));
    pv_driver_press("alt+Right alt+Right alt+Right");
    g_assert_true(pv_view_equal(pv_get_view(window), zoomed));
    g_assert_false(pv_canvas_can_go(window->canvas, PV_HEADING_FORWARD));
}

static void
test_view_while_typing(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, "x, y in [-5, 5]; x^2 + y^2 <= 1");
    pv_driver_press("ctrl+plus");
    const PvView zoomed = pv_get_view(window);
    g_assert_false(pv_canvas_is_home(window->canvas));

    pv_driver_press("ctrl+End 6");
    pv_driver_settle(window);
    g_assert_true(pv_view_equal(pv_get_view(window), zoomed));

    gtk_text_buffer_set_text(GTK_TEXT_BUFFER(window->document), "x, y in [0, 7]; x < y", -1);
    pv_driver_settle(window);
    g_assert_true(
        pv_view_equal(pv_canvas_get_viewport(window->canvas)->wanted, (PvView){{0, 7}, {0, 7}}));
}

static void
test_ends_of_zoom(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, "x, y in [0, 2]; x^2 <= y");
    while (pv_canvas_get_zoom_range(window->canvas).hi > 1)
        pv_canvas_zoom(window->canvas, PV_ZOOM_STEP);
    pv_driver_settle(window);
    const PvView view = pv_get_view(window);
    g_assert_cmpfloat(view.y.hi - view.y.lo, <=, 40 * DBL_EPSILON);
    g_assert_true(pv_shows_label(window->stage, "end of binary64"));
    PV_WAIT_FOR(pv_shows_label(window->findings, "end of binary64"));

    /* An undecided box is one gap between two numbers wide. */
    const PvPoint corner = pv_get_pixel(window, (PvPoint){1, 1});
    const PvPoint next = pv_get_pixel(window, (PvPoint){1 + DBL_EPSILON, 1 + DBL_EPSILON});
    pv_driver_point_at(GTK_WIDGET(window->canvas),
                       (PvPoint){(corner.x + next.x) / 2, (corner.y + next.y) / 2});
    const PvPick *pick = &pv_canvas_get_marks(window->canvas)->hovered;
    PV_WAIT_FOR(pick->result != NULL);
    g_assert_cmpint(pick->class, ==, PV_CLASS_UNDECIDED);
    g_assert_true(pv_interval_equal(pick->box[0], (PvInterval){1, 1 + DBL_EPSILON}));

    /* Its bounds are too long for one line of the bar. */
    g_assert_true(g_str_has_prefix(gtk_inscription_get_text(window->stage->place), "x in [1, 1.0"));
    g_assert_true(
        g_str_has_prefix(gtk_inscription_get_text(window->stage->bounds), "y in [1, 1.0"));

    /* Between the lines that are ruled at the numbers, which lie twice as close below 1. */
    const double x = (corner.x + next.x) / 2;
    const double gap = corner.y - next.y;
    pv_assert_pixel_drawn(window, (PvPoint){x, corner.y - 6.5 * gap}, PV_CLASS_INSIDE);
    pv_assert_pixel_drawn(window, (PvPoint){x, corner.y + 6.25 * gap}, PV_CLASS_OUTSIDE);

    pv_show_text(window, "x <= y");
    pv_canvas_zoom(window->canvas, 1e-308);
    pv_driver_settle(window);
    pv_assert_drawn(window, (PvPoint){-1e298, 1e298}, PV_CLASS_INSIDE);
    g_assert_false(pv_shows_label(window->stage, "end of binary64"));
}

static void
test_dark(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                       ADW_COLOR_SCHEME_FORCE_DARK);
    pv_driver_settle(window);
    g_assert_cmpint(pv_canvas_get_picture(window->canvas)->figure.theme, ==, PV_THEME_DARK);
    g_assert_cmpstr(gtk_source_style_scheme_get_id(
                        gtk_source_buffer_get_style_scheme(GTK_SOURCE_BUFFER(window->document))),
                    ==, "pavior-dark");
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(), ADW_COLOR_SCHEME_DEFAULT);
}

static double
get_scale(void)
{
    const char *asked = g_getenv("GDK_SCALE");

    return asked != NULL ? g_ascii_strtod(asked, NULL) : 1;
}

static void
test_device_pixels(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    const double scale = get_scale();
    const cairo_rectangle_t plot = pv_canvas_get_viewport(window->canvas)->plot;
    cairo_surface_t *image = pv_canvas_get_picture(window->canvas)->images[0];

    g_assert_cmpfloat(cairo_image_surface_get_width(image), ==, plot.width * scale);
    g_assert_cmpfloat(cairo_image_surface_get_height(image), ==, plot.height * scale);
}

static void
test_fits_small_screen(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    GtkRequisition least;

    pv_start_endless(window);
    gtk_widget_get_preferred_size(GTK_WIDGET(window), &least, NULL);
    g_assert_cmpint(least.width, <=, 900);
    g_assert_cmpint(least.height, <=, 600);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    pv_driver_init();
    pv_fixture_add("/navigating/picture-moves-with-view", test_picture_moves_with_view);
    pv_fixture_add("/navigating/drag", test_drag);
    pv_fixture_add("/navigating/ends-of-zoom", test_ends_of_zoom);
    pv_fixture_add("/navigating/device-pixels", test_device_pixels);

    /* Those above set device pixels against the view or the pointer, and run at each scale. */
    if (get_scale() > 1)
        return g_test_run();
    pv_fixture_add("/navigating/pinch-and-sideways-scroll", test_pinch_and_sideways_scroll);
    pv_fixture_add("/navigating/keys", test_keys);
    pv_fixture_add("/navigating/rectangles", test_rectangles);
    pv_fixture_add("/navigating/fit-and-history", test_fit_and_history);
    pv_fixture_add("/navigating/view-while-typing", test_view_while_typing);
    pv_fixture_add("/navigating/dark", test_dark);
    pv_fixture_add("/navigating/fits-small-screen", test_fits_small_screen);
    return g_test_run();
}
