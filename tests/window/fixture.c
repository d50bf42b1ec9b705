#include "tests/window/fixture.h"

#include "ui/window/export-steps.h"

#include <glib/gstdio.h>

static PvRunSettings settings;

void
pv_fixture_set_threads(guint threads)
{
    settings.threads = threads;
}

static void
set_up(PvFixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
    fixture->folder = g_dir_make_tmp("pavior-XXXXXX", NULL);
    fixture->paths = g_ptr_array_new_with_free_func(g_free);
    fixture->window = pv_driver_open_window(&settings);
    g_object_add_weak_pointer(G_OBJECT(fixture->window), (gpointer *)&fixture->window);
}

static void
run(PvFixture *fixture, gconstpointer test)
{
    (*(const PvWindowTest *)test)(fixture, fixture->window);
}

static void
tear_down(PvFixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
    if (fixture->window != NULL)
        pv_driver_close_window(fixture->window);
    for (guint i = 0; i < fixture->paths->len; i++)
        g_remove(g_ptr_array_index(fixture->paths, i));

    /* This fails if the program has left a file that the test did not ask for. */
    g_assert_cmpint(g_rmdir(fixture->folder), ==, 0);
    g_ptr_array_unref(fixture->paths);
    g_free(fixture->folder);
}

void
pv_fixture_add(const char *name, PvWindowTest test)
{
    g_test_add(name, PvFixture, g_memdup2(&test, sizeof test), set_up, run, tear_down);
}

const char *
pv_fixture_get_path(PvFixture *fixture, const char *name)
{
    char *path = g_build_filename(fixture->folder, name, NULL);

    g_ptr_array_add(fixture->paths, path);
    return path;
}

char *
pv_run_tool(const char *const *argv)
{
    g_autoptr(GError) error = NULL;
    char *output = NULL;
    int status = 0;

    g_spawn_sync(NULL, (GStrv)argv, NULL, G_SPAWN_SEARCH_PATH | G_SPAWN_LEAVE_DESCRIPTORS_OPEN,
                 NULL, NULL, &output, NULL, &status, &error);
    g_assert_no_error(error);
    g_assert_true(g_spawn_check_wait_status(status, NULL));
    return output;
}

void
pv_show_text(PvWindow *window, const char *text)
{
    pv_window_open_text(window, text);
    pv_driver_settle(window);
}

void
pv_pretend_file(PvWindow *window, const char *text, GFile *file)
{
    g_auto(PvCopy) copy = {
        .text = g_strdup(text), .name = g_file_get_basename(file), .file = g_object_ref(file)};

    pv_window_load(window, &copy);
}

void
pv_start_endless(PvWindow *window)
{
    pv_window_open_text(window, PV_ENDLESS);
    PV_WAIT_FOR(gtk_widget_get_visible(window->stop_button) &&
                pv_driver_get_result(window)->problem->options.strict);
}

bool
pv_shows_label(gpointer widget, const char *text)
{
    return pv_driver_find(GTK_WIDGET(widget), GTK_TYPE_WIDGET, text) != NULL;
}

PvView
pv_get_view(PvWindow *window)
{
    return pv_viewport_get_view(pv_canvas_get_viewport(window->canvas));
}

void
pv_assert_text(PvWindow *window, const char *expected)
{
    g_autofree char *text = pv_document_dup_text(window->document);

    g_assert_cmpstr(text, ==, expected);
}

void
pv_assert_file(const char *path, const char *expected)
{
    g_autofree char *contents = NULL;

    g_assert_true(g_file_get_contents(path, &contents, NULL, NULL));
    g_assert_cmpstr(contents, ==, expected);
}

void
pv_assert_answer(PvWindow *window, const char *heading, const char *keys)
{
    g_autofree char *asked = pv_driver_answer(window, keys);

    g_assert_cmpstr(asked, ==, heading);
}

void
pv_assert_color(GdkTexture *image, PvPoint pixel, PvColor color)
{
    const gsize width = gdk_texture_get_width(image);
    g_autofree guint32 *pixels = g_new(guint32, width * gdk_texture_get_height(image));

    gdk_texture_download(image, (guchar *)pixels, width * sizeof *pixels);

    const guint32 found = pixels[(gsize)pixel.y * width + (gsize)pixel.x];
    g_assert_cmpfloat_with_epsilon((found >> 16 & 0xff) / 255.0, color.red, 0.02);
    g_assert_cmpfloat_with_epsilon((found >> 8 & 0xff) / 255.0, color.green, 0.02);
    g_assert_cmpfloat_with_epsilon((found & 0xff) / 255.0, color.blue, 0.02);
}

PvPoint
pv_get_pixel(PvWindow *window, PvPoint point)
{
    const cairo_rectangle_t place = pv_viewport_place(
        pv_canvas_get_viewport(window->canvas), (PvView){pv_point(point.x), pv_point(point.y)});

    return (PvPoint){place.x, place.y};
}

void
pv_assert_pixel_drawn(PvWindow *window, PvPoint pixel, PvClass class)
{
    GtkWidget *canvas = GTK_WIDGET(window->canvas);
    GtkSnapshot *snapshot = gtk_snapshot_new();

    GTK_WIDGET_GET_CLASS(canvas)->snapshot(canvas, snapshot);
    g_autoptr(GskRenderNode) node = gtk_snapshot_free_to_node(snapshot);
    g_autoptr(GdkTexture) image =
        gsk_renderer_render_texture(gtk_native_get_renderer(GTK_NATIVE(window)), node, NULL);
    pv_assert_color(
        image, pixel,
        pv_figure_get_class_color(&pv_canvas_get_picture(window->canvas)->figure, 0, class));
}

void
pv_assert_drawn(PvWindow *window, PvPoint point, PvClass class)
{
    pv_assert_pixel_drawn(window, pv_get_pixel(window, point), class);
}

GtkWidget *
pv_find_control(PvWindow *window, GType type, const char *text)
{
    GtkWidget *control = pv_driver_find(GTK_WIDGET(window->controls), type, text);

    g_assert_nonnull(control);
    return control;
}

GtkDropDown *
pv_find_drop_down(PvWindow *window, const char *label)
{
    return GTK_DROP_DOWN(
        gtk_label_get_mnemonic_widget(GTK_LABEL(pv_find_control(window, GTK_TYPE_LABEL, label))));
}

void
pv_export_choice(PvWindow *window, guint choice, const char *path)
{
    pv_driver_press("ctrl+e");

    GtkWidget *dialog = GTK_WIDGET(pv_driver_await_dialog(PV_TYPE_EXPORT_DIALOG));
    PvExportSteps *steps = PV_EXPORT_STEPS(pv_driver_find(dialog, PV_TYPE_EXPORT_STEPS, NULL));
    gtk_drop_down_set_selected(
        GTK_DROP_DOWN(pv_driver_find(GTK_WIDGET(steps), GTK_TYPE_DROP_DOWN, NULL)), choice);
    pv_driver_press("ctrl+s");
    pv_driver_choose(window, path);
    pv_driver_settle(window);
}
