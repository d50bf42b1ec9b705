/* The export dialog: its choices, its preview and the clipboard. */
#include "tests/window/exports.h"

#include "ui/window/export-preview.h"

static PvExportPreview *
get_preview(PvWindow *window)
{
    return PV_EXPORT_PREVIEW(
        pv_driver_find(GTK_WIDGET(window->export_dialog), PV_TYPE_EXPORT_PREVIEW, NULL));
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
test_choices_are_text(PvFixture *fixture, PvWindow *window)
{
    const char *png = pv_fixture_get_path(fixture, "disc.png");

    pv_show_text(window, PV_DISC);
    pv_open_export_dialog();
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
    pv_save_export_to(window, png);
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
    pv_assert_command_line_agrees(fixture, png);

    while (gtk_text_buffer_get_can_undo(GTK_TEXT_BUFFER(window->document)))
        gtk_text_buffer_undo(GTK_TEXT_BUFFER(window->document));
    pv_assert_text(window, PV_DISC);
}

static void
test_preview(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, PV_DISC "with width = 3 in, height = 2 in\n");
    pv_open_export_dialog();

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
    pv_assert_text(window, PV_DISC "with width = 3 in, height = 2 in, palette = classic\n");
}

static void
test_preset_and_unit(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_show_text(window, PV_DISC "with height = 6 cm\n");
    pv_open_export_dialog();

    GtkWidget *dialog = GTK_WIDGET(window->export_dialog);
    GtkWidget *preset = pv_driver_find(dialog, GTK_TYPE_DROP_DOWN, NULL);
    GtkWidget *unit = gtk_grid_get_child_at(GTK_GRID(gtk_widget_get_parent(preset)), 2, 1);

    gtk_drop_down_set_selected(GTK_DROP_DOWN(preset), 2);
    PV_WAIT_FOR(pv_shows_label(dialog, "8.9 × 4.4 cm"));
    pv_assert_text(window, PV_DISC "with height = 1.75 in, width = 3.5 in\n");
    gtk_drop_down_set_selected(GTK_DROP_DOWN(unit), 2);
    close_dialog(window);
    pv_assert_text(window, PV_DISC "with height = 525 px, width = 1050 px\n");
}

static void
test_stopping_the_preview(PvFixture *fixture, PvWindow *window)
{
    const char *svg = pv_fixture_get_path(fixture, "waves.svg");

    pv_start_endless(window);
    pv_open_export_dialog();

    GtkWidget *preview = GTK_WIDGET(get_preview(window));
    GtkWidget *stop = pv_driver_find(preview, GTK_TYPE_BUTTON, NULL);
    PV_WAIT_FOR(gtk_widget_get_mapped(stop));
    pv_driver_click(stop);
    PV_WAIT_FOR(pv_shows_label(preview, "stopped early"));
    pv_save_export_to(window, svg);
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

    pv_open_export_dialog();
    pv_driver_press("alt+c");
    PV_WAIT_FOR(offers(clipboard, "application/pdf"));
    g_assert_true(offers(clipboard, "image/png"));

    pv_driver_press("alt+k ctrl+c");
    PV_WAIT_FOR(offers(clipboard, "text/x-tex"));
    close_dialog(window);
    g_autofree char *text = pv_driver_paste();
    g_assert_nonnull(strstr(text, "\\begin{tikzpicture}"));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    pv_driver_init();

    /* One test waits beside a job that never ends, which would take every core. */
    pv_fixture_set_threads(1);
    pv_fixture_add("/export-dialog/choices-are-text", test_choices_are_text);
    pv_fixture_add("/export-dialog/preview", test_preview);
    pv_fixture_add("/export-dialog/stopping-the-preview", test_stopping_the_preview);
    pv_fixture_add("/export-dialog/preset-and-unit", test_preset_and_unit);
    pv_fixture_add("/export-dialog/copy", test_copy);
    return g_test_run();
}
