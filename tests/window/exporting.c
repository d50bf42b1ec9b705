/* From typed text to a figure on disk, through the real window and its dialogs. */
#include "tests/window/fixture.h"

#include <signal.h>
#include <sys/resource.h>

#include "ui/window/export-preview.h"

#define DISC "x, y in [-5, 5]\nx^2 + y^2 <= 16\n"

/* Where the size is beside the point, a figure is quicker to make with few pixels. */
#define COARSELY "with dpi = 72\n"

static PvExportPreview *
get_preview(PvWindow *window)
{
    return PV_EXPORT_PREVIEW(
        pv_driver_find(GTK_WIDGET(window->export_dialog), PV_TYPE_EXPORT_PREVIEW, NULL));
}

static void
open_dialog(void)
{
    pv_driver_press("ctrl+e");
    pv_driver_await_dialog(PV_TYPE_EXPORT_DIALOG);
}

static void
close_dialog(PvWindow *window)
{
    pv_driver_press("Escape");
    PV_WAIT_FOR(window->export_dialog == NULL);
    pv_driver_focus(GTK_WINDOW(window));
    pv_driver_settle(window);
}

static void
save_to(PvWindow *window, const char *path)
{
    pv_driver_press("ctrl+s");
    pv_driver_choose(window, path);
}

static void
export_to(PvWindow *window, const char *path)
{
    open_dialog();
    save_to(window, path);
}

static GBytes *
load(const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    GBytes *bytes = g_file_load_bytes(file, NULL, NULL, NULL);

    g_assert_nonnull(bytes);
    return bytes;
}

/* That the command line makes the same bytes of the window's text. */
static void
assert_command_line_agrees(PvFixture *fixture, const char *path)
{
    g_autofree char *text = pv_document_dup_text(fixture->window->document);
    g_autofree char *name = g_strconcat("again", strrchr(path, '.'), NULL);
    const char *again = pv_fixture_get_path(fixture, name);
    const char *flag = g_str_has_suffix(path, ".csv") ? "--boxes" : "-o";

    g_free(pv_run_tool((const char *[]){g_getenv("PAVIOR"), "-e", text, flag, again, NULL}));

    g_autoptr(GBytes) from_window = load(path);
    g_autoptr(GBytes) from_command = load(again);
    g_assert_true(g_bytes_equal(from_window, from_command));
}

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

    export_to(window, pdf);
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

    pv_show_text(window, DISC COARSELY);
    export_to(window, png);
    PV_WAIT_FOR(pv_shows_label(window, "Exported “a&b.png”"));
    g_autoptr(GdkTexture) image = gdk_texture_new_from_filename(png, NULL);
    g_assert_nonnull(image);

    /* A name without an ending gets that of the last export, and replaces nothing unasked. */
    g_assert_true(g_file_set_contents(second, "old", -1, NULL));
    export_to(window, pv_fixture_get_path(fixture, "second"));
    pv_assert_answer(NULL, "Replace File?", "Escape");
    pv_assert_file(second, "old");

    pv_driver_focus(GTK_WINDOW(window->export_dialog));
    save_to(window, pv_fixture_get_path(fixture, "second"));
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
        {"x, y in [0, 2]; x^2 <= y\n" COARSELY, 1e300, "nearest.svg"},
        {"x <= y\n" COARSELY, 1e-308, "farthest.svg"},
        {"sin(x) <= 0\n" COARSELY, 2, "line.svg"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(views); i++) {
        const char *path = pv_fixture_get_path(fixture, views[i].name);

        pv_show_text(window, views[i].text);
        pv_canvas_zoom(window->canvas, views[i].zoom);
        export_to(window, path);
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
    export_to(window, svg);
    PV_WAIT_FOR(pv_shows_label(window->stage, "Exporting"));
    pv_driver_press("Escape");
    pv_driver_settle(window);
    PV_WAIT_FOR(pv_shows_label(window, "Export stopped"));
    g_assert_false(g_file_test(svg, G_FILE_TEST_EXISTS));

    /* Now that the paving is stopped it is written as it is: solving again would never end. */
    export_to(window, svg);
    pv_driver_settle(window);
    g_autoptr(GdkTexture) image = gdk_texture_new_from_filename(svg, NULL);
    g_assert_nonnull(image);
}

static void
test_closing_while_exporting(PvFixture *fixture, PvWindow *window)
{
    const char *pdf = pv_fixture_get_path(fixture, "waves.pdf");

    pv_start_endless(window);
    export_to(window, pdf);
    pv_driver_press("ctrl+q");
    PV_WAIT_FOR(fixture->window == NULL);
    g_assert_false(g_file_test(pdf, G_FILE_TEST_EXISTS));
}

static void
test_choices_are_text(PvFixture *fixture, PvWindow *window)
{
    const char *png = pv_fixture_get_path(fixture, "disc.png");

    pv_show_text(window, DISC);
    open_dialog();
    pv_driver_press("alt+n alt+l alt+g alt+o alt+b alt+t");
    pv_driver_retype("<b> & 5% \\ $ \" =");
    pv_driver_press("alt+x");
    pv_driver_retype("a \"b\"");
    pv_driver_press("alt+r");
    pv_driver_retype("254");
    pv_driver_press("alt+f");
    pv_driver_retype("7.5");
    pv_driver_press("alt+a alt+h");
    pv_driver_retype("6");
    pv_driver_press("alt+w");
    pv_driver_retype("8");
    save_to(window, png);
    pv_driver_settle(window);

    const PvProblem *problem = pv_driver_get_result(window)->problem;
    const PvOptions *options = &problem->options;
    g_assert_cmpstr(problem->title, ==, "<b> & 5% \\ $ \" =");
    g_assert_cmpstr(options->labels[0], ==, "a \"b\"");
    g_assert_cmpfloat(options->font_size, ==, 7.5);
    g_assert_true(!options->legend && options->grid && options->outlines && options->transparent);

    g_autoptr(GdkTexture) image = gdk_texture_new_from_filename(png, NULL);
    g_assert_cmpint(gdk_texture_get_width(image), ==, 800);
    g_assert_cmpint(gdk_texture_get_height(image), ==, 600);
    assert_command_line_agrees(fixture, png);

    while (gtk_text_buffer_get_can_undo(GTK_TEXT_BUFFER(window->document)))
        gtk_text_buffer_undo(GTK_TEXT_BUFFER(window->document));
    pv_assert_text(window, DISC);
}

static void
test_zoomed_view_is_text(PvFixture *fixture, PvWindow *window)
{
    static const char *const names[] = {"disc.svg", "disc.tex", "disc.csv"};

    pv_show_text(window, DISC COARSELY);
    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        const char *path = pv_fixture_get_path(fixture, names[i]);

        pv_canvas_zoom(window->canvas, 1.2);
        pv_driver_settle(window);
        export_to(window, path);
        pv_driver_settle(window);
        g_assert_true(pv_driver_get_result(window)->problem->options.has_view);
        assert_command_line_agrees(fixture, path);
    }
}

static void
test_preview(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, DISC "with width = 3 in, height = 2 in\n");
    open_dialog();

    GtkWidget *dialog = GTK_WIDGET(window->export_dialog);
    pv_driver_press("alt+n");
    PV_WAIT_FOR(pv_shows_label(dialog, "900 × 600 pixels"));

    pv_driver_press("alt+e");
    PV_WAIT_FOR(pv_driver_find(dialog, GTK_TYPE_POPOVER, NULL) != NULL);
    pv_driver_press("Down Down Return");
    PV_WAIT_FOR(
        pv_export_preview_get_yield(get_preview(window)) != NULL &&
        pv_export_preview_get_yield(get_preview(window))->result->problem->options.palette ==
            PV_PALETTE_CLASSIC);

    const PvFigure page = pv_export_get_figure(
        pv_export_preview_get_yield(get_preview(window))->result, PV_FORMAT_PNG);
    GdkTexture *shown = GDK_TEXTURE(
        gtk_picture_get_paintable(GTK_PICTURE(pv_driver_find(dialog, GTK_TYPE_PICTURE, NULL))));
    pv_assert_color(
        shown, (PvPoint){gdk_texture_get_width(shown) / 2.0, gdk_texture_get_height(shown) / 2.0},
        pv_figure_get_class_color(&page, 0, PV_CLASS_INSIDE));

    /* Too many pixels are refused, and the text stays sound. */
    pv_driver_focus(GTK_WINDOW(dialog));
    pv_driver_press("alt+w");
    pv_driver_retype("190\t");
    PV_WAIT_FOR(pv_shows_label(dialog, "The figure would be 57000 by 600 pixels"));
    g_assert_cmpint(gtk_widget_get_width(dialog), <=, 1000);
    g_assert_cmpint(gtk_widget_get_height(dialog), <=, 640);
    close_dialog(window);
    pv_assert_text(window, DISC "with width = 3 in, height = 2 in, palette = classic\n");
}

static void
test_preset_and_unit(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, DISC "with height = 6 cm\n");
    open_dialog();

    GtkWidget *dialog = GTK_WIDGET(window->export_dialog);
    GtkWidget *preset = pv_driver_find(dialog, GTK_TYPE_DROP_DOWN, NULL);
    GtkWidget *unit = gtk_grid_get_child_at(GTK_GRID(gtk_widget_get_parent(preset)), 2, 1);

    gtk_drop_down_set_selected(GTK_DROP_DOWN(preset), 2);
    PV_WAIT_FOR(pv_shows_label(dialog, "8.9 × 4.4 cm"));
    pv_assert_text(window, DISC "with height = 1.75 in, width = 3.5 in\n");
    gtk_drop_down_set_selected(GTK_DROP_DOWN(unit), 2);
    close_dialog(window);
    pv_assert_text(window, DISC "with height = 525 px, width = 1050 px\n");
}

static void
test_stopping_the_preview(PvFixture *fixture, PvWindow *window)
{
    const char *svg = pv_fixture_get_path(fixture, "waves.svg");

    pv_start_endless(window);
    open_dialog();

    GtkWidget *preview = GTK_WIDGET(get_preview(window));
    GtkWidget *stop = pv_driver_find(preview, GTK_TYPE_BUTTON, NULL);
    PV_WAIT_FOR(gtk_widget_get_mapped(stop));
    pv_driver_click(stop);
    PV_WAIT_FOR(pv_shows_label(preview, "stopped early"));
    save_to(window, svg);
    PV_WAIT_FOR(pv_shows_label(window, "Exported “waves.svg” from a paving that stopped early"));
}

static bool
offers(GdkClipboard *clipboard, const char *mime_type)
{
    return gdk_content_formats_contain_mime_type(gdk_clipboard_get_formats(clipboard), mime_type);
}

static void
test_copy(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    GdkClipboard *clipboard = gtk_widget_get_clipboard(GTK_WIDGET(window));

    open_dialog();
    pv_driver_press("alt+c");
    PV_WAIT_FOR(offers(clipboard, "application/pdf"));
    g_assert_true(offers(clipboard, "image/png"));

    pv_driver_press("alt+k ctrl+c");
    PV_WAIT_FOR(offers(clipboard, "text/x-tex"));
    close_dialog(window);
    g_autofree char *text = pv_driver_paste();
    g_assert_nonnull(strstr(text, "\\begin{tikzpicture}"));
}

static void
test_reopening(PvFixture *fixture, PvWindow *window)
{
    const char *pdf = pv_fixture_get_path(fixture, "disc.pdf");
    const char *pave = pv_fixture_get_path(fixture, "disc.pave");
    g_autoptr(GFile) file = g_file_new_for_path(pdf);

    pv_show_text(window, DISC COARSELY);
    export_to(window, pdf);
    pv_driver_settle(window);
    pv_show_text(window, "x < y");
    pv_driver_press("ctrl+o");
    pv_driver_choose(window, pdf);
    pv_driver_settle(window);
    pv_assert_text(window, DISC COARSELY);
    g_assert_cmpstr(pv_document_get_name(window->document), ==, "disc.pave");

    g_autoptr(GBytes) before = load(pdf);
    pv_driver_press("ctrl+s");
    pv_driver_choose(window, pave);
    pv_driver_settle(window);
    pv_assert_file(pave, DISC COARSELY);

    /* Not even when it is told to. */
    pv_pretend_file(window, DISC COARSELY, file);
    pv_driver_press("ctrl+s");
    pv_assert_answer(NULL, "Replace the Changed File?", "alt+r");
    pv_assert_answer(window, "Could not save “disc.pdf”", "Escape");
    g_autoptr(GBytes) after = load(pdf);
    g_assert_true(g_bytes_equal(before, after));
}

/* A limit on the size of files stands for a full disk, and holds for root too. */
static void
test_failed_write(PvFixture *fixture, PvWindow *window)
{
    const char *svg = pv_fixture_get_path(fixture, "old.svg");
    struct rlimit before;

    g_assert_true(g_file_set_contents(svg, "old", -1, NULL));
    pv_show_text(window, DISC COARSELY);
    pv_canvas_zoom(window->canvas, 1.2);
    open_dialog();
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
    pv_assert_text(window, DISC COARSELY);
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
    pv_fixture_add("/exporting/choices-are-text", test_choices_are_text);
    pv_fixture_add("/exporting/zoomed-view-is-text", test_zoomed_view_is_text);
    pv_fixture_add("/exporting/preview", test_preview);
    pv_fixture_add("/exporting/stopping-the-preview", test_stopping_the_preview);
    pv_fixture_add("/exporting/preset-and-unit", test_preset_and_unit);
    pv_fixture_add("/exporting/copy", test_copy);
    pv_fixture_add("/exporting/reopening", test_reopening);
    pv_fixture_add("/exporting/failed-write", test_failed_write);
    return g_test_run();
}
