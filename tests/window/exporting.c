/* From typed text to a figure on disk, through the real window and its dialogs. */
#include "tests/window/exports.h"

#include <signal.h>
#include <sys/resource.h>

static void
test_type_zoom_export(PvFixture *fixture, PvWindow *window)
{
    const char *pdf = pv_fixture_get_path(fixture, "ring.pdf");
    const PvViewport *viewport = pv_canvas_get_viewport(window->canvas);

    pv_driver_retype(PV_RING);
    pv_driver_settle(window);
    const PvResult *result = pv_driver_get_result(window);
    const PvInterval area = pv_paving_get_volume(pv_result_get_paving(result, 0));
    g_assert_cmpstr(result->problem->text, ==, PV_RING);
    g_assert_cmpint(result->outcome, ==, PV_OUTCOME_COMPLETE);
    g_assert_true(pv_interval_contains(area, 7 * G_PI));
    g_assert_cmpfloat(area.hi - area.lo, <, 3);

    /* Twelve notches of the wheel on the ring's band, at (3.5, 0). */
    const cairo_rectangle_t band = pv_viewport_place(viewport, (PvView){{3.5, 3.5}, {0, 0}});
    const PvPoint pixel = {floor(band.x), floor(band.y)};
    const PvPoint before = pv_viewport_locate(viewport, pixel);
    pv_driver_point_at(GTK_WIDGET(window->canvas), pixel);
    pv_driver_run("click --repeat 12 --delay 20 4");
    pv_driver_settle(window);
    const PvView view = pv_get_view(window);
    g_assert_cmpfloat_with_epsilon(pv_viewport_locate(viewport, pixel).x, before.x, 1e-4);
    g_assert_cmpfloat_with_epsilon(pv_viewport_locate(viewport, pixel).y, before.y, 1e-4);
    g_assert_cmpfloat(view.x.hi - view.x.lo, <, 2.5);
    g_assert_true(pv_view_equal(pv_driver_get_result(window)->view, view));

    pv_export_to(window, pdf);
    PV_WAIT_FOR(pv_shows_label(window, "Exported “ring.pdf”"));

    /* Its ticks are those of the zoomed view. */
    g_autofree char *text = pv_run_tool((const char *[]){"pdftotext", pdf, "-", NULL});
    g_assert_nonnull(strstr(text, "3.5"));
    g_assert_null(strstr(text, "10"));

    /* The band lies right of the middle, as on screen, with the hole to its left. */
    const char *png = pv_fixture_get_path(fixture, "page.png");
    g_autofree char *stem = g_strndup(png, strlen(png) - strlen(".png"));
    g_free(pv_run_tool((const char *[]){"pdftoppm", "-png", "-singlefile", pdf, stem, NULL}));
    g_autoptr(GdkTexture) page = gdk_texture_new_from_filename(png, NULL);
    const PvPoint size = {gdk_texture_get_width(page), gdk_texture_get_height(page)};
    const PvFigure *figure = &pv_canvas_get_picture(window->canvas)->figure;
    pv_assert_color(page, (PvPoint){0.65 * size.x, 0.5 * size.y},
                    pv_figure_get_class_color(figure, 0, PV_CLASS_INSIDE));
    pv_assert_color(page, (PvPoint){0.25 * size.x, 0.5 * size.y},
                    pv_figure_get_class_color(figure, 0, PV_CLASS_OUTSIDE));
}

static void
test_ending_decides(PvFixture *fixture, PvWindow *window)
{
    const char *png = pv_fixture_get_path(fixture, "a&b.png");
    const char *second = pv_fixture_get_path(fixture, "second.png");

    pv_show_text(window, PV_DISC PV_COARSELY);
    pv_export_to(window, png);
    PV_WAIT_FOR(pv_shows_label(window, "Exported “a&b.png”"));
    g_autoptr(GdkTexture) image = gdk_texture_new_from_filename(png, NULL);
    g_assert_nonnull(image);

    /* A name without an ending gets that of the last export, and replaces nothing unasked. */
    g_assert_true(g_file_set_contents(second, "old", -1, NULL));
    pv_export_to(window, pv_fixture_get_path(fixture, "second"));
    pv_assert_answer(NULL, "Replace File?", "Escape");
    pv_assert_file(second, "old");

    pv_driver_focus(GTK_WINDOW(window->export_dialog));
    pv_save_export_to(window, pv_fixture_get_path(fixture, "second"));
    pv_assert_answer(window, "Replace File?", "alt+r");
    pv_driver_settle(window);
    g_autoptr(GdkTexture) replaced = gdk_texture_new_from_filename(second, NULL);
    g_assert_nonnull(replaced);
}

static void
test_any_view(PvFixture *fixture, PvWindow *window)
{
    static const struct {
        const char *text;
        double zoom;
        const char *name;
    } views[] = {
        {"x, y in [0, 2]; x^2 <= y\n" PV_COARSELY, 1e300, "nearest.svg"},
        {"x <= y\n" PV_COARSELY, 1e-308, "farthest.svg"},
        {"sin(x) <= 0\n" PV_COARSELY, 2, "line.svg"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(views); i++) {
        const char *path = pv_fixture_get_path(fixture, views[i].name);

        pv_show_text(window, views[i].text);
        pv_canvas_zoom(window->canvas, views[i].zoom);
        pv_export_to(window, path);
        pv_driver_settle(window);
        g_autoptr(GdkTexture) image = gdk_texture_new_from_filename(path, NULL);
        g_assert_nonnull(image);
        pv_driver_press("ctrl+z");
        pv_assert_text(window, views[i].text);
    }
}

static void
test_stopping(PvFixture *fixture, PvWindow *window)
{
    const char *svg = pv_fixture_get_path(fixture, "waves.svg");

    pv_start_endless(window);
    pv_export_to(window, svg);
    PV_WAIT_FOR(pv_shows_label(window->stage, "Exporting"));
    pv_driver_press("Escape");
    pv_driver_settle(window);
    PV_WAIT_FOR(pv_shows_label(window, "Export stopped"));
    g_assert_false(g_file_test(svg, G_FILE_TEST_EXISTS));

    /* Now that the paving is stopped it is written as it is: solving again would never end. */
    pv_export_to(window, svg);
    pv_driver_settle(window);
    g_autoptr(GdkTexture) image = gdk_texture_new_from_filename(svg, NULL);
    g_assert_nonnull(image);
}

static void
test_closing_while_exporting(PvFixture *fixture, PvWindow *window)
{
    const char *pdf = pv_fixture_get_path(fixture, "waves.pdf");

    pv_start_endless(window);
    pv_export_to(window, pdf);
    pv_driver_press("ctrl+q");
    PV_WAIT_FOR(fixture->window == NULL);
    g_assert_false(g_file_test(pdf, G_FILE_TEST_EXISTS));
}

static void
test_zoomed_view_is_text(PvFixture *fixture, PvWindow *window)
{
    static const char *const names[] = {"disc.svg", "disc.tex", "disc.csv"};

    pv_show_text(window, PV_DISC PV_COARSELY);
    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        const char *path = pv_fixture_get_path(fixture, names[i]);

        pv_canvas_zoom(window->canvas, 1.2);
        pv_driver_settle(window);
        pv_export_to(window, path);
        pv_driver_settle(window);
        g_assert_true(pv_driver_get_result(window)->problem->options.has_view);
        pv_assert_command_line_agrees(fixture, path);
    }
}

static void
test_reopening(PvFixture *fixture, PvWindow *window)
{
    const char *pdf = pv_fixture_get_path(fixture, "disc.pdf");
    const char *pave = pv_fixture_get_path(fixture, "disc.pave");
    g_autoptr(GFile) file = g_file_new_for_path(pdf);

    pv_show_text(window, PV_DISC PV_COARSELY);
    pv_export_to(window, pdf);
    pv_driver_settle(window);
    pv_show_text(window, "x < y");
    pv_driver_press("ctrl+o");
    pv_driver_choose(window, pdf);
    pv_driver_settle(window);
    pv_assert_text(window, PV_DISC PV_COARSELY);
    g_assert_cmpstr(pv_document_get_name(window->document), ==, "disc.pave");

    g_autoptr(GBytes) before = pv_load_bytes(pdf);
    pv_driver_press("ctrl+s");
    pv_driver_choose(window, pave);
    pv_driver_settle(window);
    pv_assert_file(pave, PV_DISC PV_COARSELY);

    /* Not even when it is told to. */
    pv_pretend_file(window, PV_DISC PV_COARSELY, file);
    pv_driver_press("ctrl+s");
    pv_assert_answer(NULL, "Replace the Changed File?", "alt+r");
    pv_assert_answer(window, "Could not save “disc.pdf”", "Escape");
    g_autoptr(GBytes) after = pv_load_bytes(pdf);
    g_assert_true(g_bytes_equal(before, after));
}

/* A limit on the size of files stands for a full disk, and holds for root too. */
static void
test_failed_write(PvFixture *fixture, PvWindow *window)
{
    const char *svg = pv_fixture_get_path(fixture, "old.svg");
    struct rlimit before;

    g_assert_true(g_file_set_contents(svg, "old", -1, NULL));
    pv_show_text(window, PV_DISC PV_COARSELY);
    pv_canvas_zoom(window->canvas, 1.2);
    pv_open_export_dialog();
    pv_driver_press("alt+v alt+s");
    pv_driver_choose(window, pv_fixture_get_path(fixture, "old"));

    signal(SIGXFSZ, SIG_IGN);
    getrlimit(RLIMIT_FSIZE, &before);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){4096, before.rlim_max});
    pv_assert_answer(NULL, "Replace File?", "alt+r");
    PV_WAIT_FOR(window->exporter == NULL);
    setrlimit(RLIMIT_FSIZE, &before);

    g_assert_true(
        pv_shows_label(pv_driver_await_dialog(ADW_TYPE_MESSAGE_DIALOG), "File too large"));
    pv_assert_answer(window, "Could not export “old.svg”", "Escape");
    pv_assert_file(svg, "old");
    pv_assert_text(window, PV_DISC PV_COARSELY);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    pv_driver_init();

    /* Several tests wait beside jobs that never end, which would take every core. */
    pv_fixture_set_threads(1);
    pv_fixture_add("/exporting/type-zoom-export", test_type_zoom_export);
    pv_fixture_add("/exporting/ending-decides", test_ending_decides);
    pv_fixture_add("/exporting/any-view", test_any_view);
    pv_fixture_add("/exporting/stopping", test_stopping);
    pv_fixture_add("/exporting/closing-while-exporting", test_closing_while_exporting);
    pv_fixture_add("/exporting/zoomed-view-is-text", test_zoomed_view_is_text);
    pv_fixture_add("/exporting/reopening", test_reopening);
    pv_fixture_add("/exporting/failed-write", test_failed_write);
    return g_test_run();
}
