/* Panning and zooming, and what the canvas really draws. */
#include "tests/window/fixture.h"

static PvPoint
get_pixel(PvWindow *window, PvPoint point)
{
    const cairo_rectangle_t place = pv_viewport_place(
        pv_canvas_get_viewport(window->canvas), (PvView){pv_point(point.x), pv_point(point.y)});

    return (PvPoint){place.x, place.y};
}

/* Draws the canvas as it is this moment, without running the main loop. */
static void
assert_drawn(PvWindow *window, PvPoint point, PvClass class)
{
    GtkWidget *canvas = GTK_WIDGET(window->canvas);
    GtkSnapshot *snapshot = gtk_snapshot_new();

    GTK_WIDGET_GET_CLASS(canvas)->snapshot(canvas, snapshot);
    g_autoptr(GskRenderNode) node = gtk_snapshot_free_to_node(snapshot);
    g_autoptr(GdkTexture) image =
        gsk_renderer_render_texture(gtk_native_get_renderer(GTK_NATIVE(window)), node, NULL);
    pv_assert_color(
        image, get_pixel(window, point),
        pv_figure_get_class_color(&pv_canvas_get_picture(window->canvas)->figure, 0, class));
}

static void
test_picture_moves_with_view(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, "(x - 3)^2 + (y - 2)^2 <= 1");
    assert_drawn(window, (PvPoint){3, 2}, PV_CLASS_INSIDE);

    pv_canvas_pan(window->canvas, (PvPoint){-90, 70});
    pv_canvas_zoom(window->canvas, 1.7);
    assert_drawn(window, (PvPoint){3, 2.8}, PV_CLASS_INSIDE);
    assert_drawn(window, (PvPoint){3, 3.2}, PV_CLASS_OUTSIDE);

    pv_driver_settle(window);
    assert_drawn(window, (PvPoint){3.8, 2}, PV_CLASS_INSIDE);
    assert_drawn(window, (PvPoint){4.2, 2}, PV_CLASS_OUTSIDE);
}

static void
test_drag(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, PV_RING);
    const PvPoint before = get_pixel(window, (PvPoint){0, 0});

    pv_driver_point_at(GTK_WIDGET(window->canvas), (PvPoint){300, 300});
    g_assert_true(pv_shows_label(window->stage, "y = "));
    pv_driver_run("mousedown 1");
    pv_driver_point_at(GTK_WIDGET(window->canvas), (PvPoint){420, 250});
    pv_driver_run("mouseup 1");
    pv_driver_settle(window);

    const PvPoint after = get_pixel(window, (PvPoint){0, 0});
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
    pv_canvas_zoom(window->canvas, 1e300);
    pv_driver_settle(window);
    const PvView view = pv_get_view(window);
    g_assert_cmpfloat(view.x.hi - view.x.lo, <, 1e-10);
    assert_drawn(window, (PvPoint){1, 1 + (view.y.hi - 1) / 3}, PV_CLASS_INSIDE);
    assert_drawn(window, (PvPoint){1, 1 - (view.y.hi - 1) / 3}, PV_CLASS_OUTSIDE);

    pv_show_text(window, "x <= y");
    pv_canvas_zoom(window->canvas, 1e-308);
    pv_driver_settle(window);
    assert_drawn(window, (PvPoint){-1e298, 1e298}, PV_CLASS_INSIDE);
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

static void
test_device_pixels(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    const char *asked = g_getenv("GDK_SCALE");
    const double scale = asked != NULL ? g_ascii_strtod(asked, NULL) : 1;
    const cairo_rectangle_t plot = pv_canvas_get_viewport(window->canvas)->plot;
    cairo_surface_t *image = pv_canvas_get_picture(window->canvas)->image;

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
    pv_fixture_add("/navigating/pinch-and-sideways-scroll", test_pinch_and_sideways_scroll);
    pv_fixture_add("/navigating/keys", test_keys);
    pv_fixture_add("/navigating/view-while-typing", test_view_while_typing);
    pv_fixture_add("/navigating/ends-of-zoom", test_ends_of_zoom);
    pv_fixture_add("/navigating/dark", test_dark);
    pv_fixture_add("/navigating/device-pixels", test_device_pixels);
    pv_fixture_add("/navigating/fits-small-screen", test_fits_small_screen);
    return g_test_run();
}
