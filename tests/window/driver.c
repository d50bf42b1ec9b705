#include "tests/window/driver.h"

#include <gdk/x11/gdkx.h>

#define PATIENCE (90 * G_TIME_SPAN_SECOND)

static gboolean
wake(G_GNUC_UNUSED gpointer data)
{
    return G_SOURCE_CONTINUE;
}

void
pv_driver_step(gint64 since, const char *awaited)
{
    if (g_get_monotonic_time() - since > PATIENCE)
        g_error("Waited in vain at %s", awaited);
    g_main_context_iteration(NULL, TRUE);
}

/* GTK names a widget that it left out of a frame only by its type and its address, which is valid
 * while the message is written. Its ancestors tell which it is. */
static GLogWriterOutput
write_log(GLogLevelFlags level, const GLogField *fields, gsize count, gpointer data)
{
    for (gsize i = 0; i < count; i++) {
        gpointer widget = NULL;

        if (g_str_equal(fields[i].key, "MESSAGE") &&
            sscanf(fields[i].value, "Trying to snapshot %*s %p", &widget) == 1)
            for (GtkWidget *at = widget; at != NULL; at = gtk_widget_get_parent(at))
                g_printerr("# not allocated: in %s\n", G_OBJECT_TYPE_NAME(at));
    }
    return g_log_writer_default(level, fields, count, data);
}

void
pv_driver_init(void)
{
    g_autoptr(GError) error = NULL;

    g_log_set_always_fatal(G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL);
    g_log_set_writer_func(write_log, NULL, NULL);
    g_application_register(
        G_APPLICATION(adw_application_new(PV_APPLICATION_ID, G_APPLICATION_NON_UNIQUE)), NULL,
        &error);
    g_assert_no_error(error);
    g_object_set(gtk_settings_get_default(), "gtk-recent-files-enabled", FALSE,
                 "gtk-enable-animations", FALSE, "gtk-cursor-blink", FALSE, NULL);

    /* Some conditions come true on other threads, without an event. */
    g_timeout_add(5, wake, NULL);
}

static void
set_flag(bool *flag)
{
    *flag = true;
}

static void
await_frame(GtkWidget *widget)
{
    GdkFrameClock *clock = gtk_widget_get_frame_clock(widget);
    bool is_painted = false;
    const gulong handler =
        g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(set_flag), &is_painted);

    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
    PV_WAIT_FOR(is_painted);
    g_signal_handler_disconnect(clock, handler);
}

/* One xdotool takes all commands, since starting it costs more than most of them. It ends with its
 * input, and so with us. */
static GSubprocess *
get_xdotool(void)
{
    static GSubprocess *xdotool;
    g_autoptr(GError) error = NULL;

    /* With the last flag GLib need not fork, after which each page of ours would fault again. */
    if (xdotool == NULL)
        xdotool = g_subprocess_new(G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE |
                                       G_SUBPROCESS_FLAGS_INHERIT_FDS,
                                   &error, "xdotool", "-", NULL);
    g_assert_no_error(error);
    return xdotool;
}

static void
on_answered(GObject *pipe, GAsyncResult *outcome, gpointer has_answered)
{
    g_autoptr(GBytes) line = g_input_stream_read_bytes_finish(G_INPUT_STREAM(pipe), outcome, NULL);

    /* A command that fails ends xdotool. */
    g_assert_true(line != NULL && g_bytes_get_size(line) > 0);
    set_flag(has_answered);
}

static gboolean
on_drained(gpointer is_drained)
{
    set_flag(is_drained);
    return G_SOURCE_REMOVE;
}

void
pv_driver_run(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *words = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    /* The answer to the second line tells that the X server has had the first. */
    bool has_answered = false;
    g_assert_true(g_output_stream_printf(g_subprocess_get_stdin_pipe(get_xdotool()), NULL, NULL,
                                         NULL, "%s\ngetdisplaygeometry\n", words));
    g_input_stream_read_bytes_async(g_subprocess_get_stdout_pipe(get_xdotool()), 100,
                                    G_PRIORITY_DEFAULT, NULL, on_answered, &has_answered);
    PV_WAIT_FOR(has_answered);

    /* After a round trip the events are in the queue, and they go before anything less urgent. */
    bool is_drained = false;
    gdk_display_sync(gdk_display_get_default());
    g_idle_add_full(G_PRIORITY_HIGH_IDLE, on_drained, &is_drained, NULL);
    PV_WAIT_FOR(is_drained);
}

void
pv_driver_press(const char *keys)
{
    pv_driver_run("key --delay 1 %s", keys);
}

void
pv_driver_type(const char *text)
{
    g_autoptr(GString) keys = g_string_new(NULL);

    for (; *text != '\0'; text++) {
        const guint key = *text == '\n'   ? GDK_KEY_Return
                          : *text == '\t' ? GDK_KEY_Tab
                                          : gdk_unicode_to_keyval(*text);

        g_string_append_printf(keys, " %s", gdk_keyval_name(key));
    }
    pv_driver_press(keys->str);
}

void
pv_driver_retype(const char *text)
{
    pv_driver_press("ctrl+a");
    pv_driver_type(text);
}

static void
on_pasted(GObject *clipboard, GAsyncResult *outcome, gpointer text)
{
    *(char **)text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), outcome, NULL);
}

char *
pv_driver_paste(void)
{
    char *text = NULL;

    gdk_clipboard_read_text_async(gdk_display_get_clipboard(gdk_display_get_default()), NULL,
                                  on_pasted, &text);
    PV_WAIT_FOR(text != NULL);
    return text;
}

static unsigned long
get_id(GtkNative *native)
{
    return gdk_x11_surface_get_xid(gtk_native_get_surface(native));
}

void
pv_driver_point_at(GtkWidget *widget, PvPoint point)
{
    GtkNative *native = gtk_widget_get_native(widget);
    const int scale = gtk_widget_get_scale_factor(widget);
    PvPoint margin;

    await_frame(widget);
    gtk_native_get_surface_transform(native, &margin.x, &margin.y);
    g_assert_true(gtk_widget_translate_coordinates(widget, GTK_WIDGET(native), point.x, point.y,
                                                   &point.x, &point.y));
    pv_driver_run("mousemove --window %lu %d %d", get_id(native), (int)(point.x + margin.x) * scale,
                  (int)(point.y + margin.y) * scale);

    /* GDK holds a motion back for the start of a frame, which need not be the one that is due. */
    await_frame(widget);
    await_frame(widget);
}

/* It misses a widget that is still on its way to its place. */
static bool
hits(GtkWidget *widget)
{
    await_frame(widget);
    pv_driver_point_at(
        widget, (PvPoint){gtk_widget_get_width(widget) / 2.0, gtk_widget_get_height(widget) / 2.0});
    return (gtk_widget_get_state_flags(widget) & GTK_STATE_FLAG_PRELIGHT) != 0;
}

void
pv_driver_click(GtkWidget *widget)
{
    PV_WAIT_FOR(hits(widget));
    pv_driver_run("click --delay 1 1");
}

void
pv_driver_focus(GtkWindow *window)
{
    PV_WAIT_FOR(gtk_widget_get_mapped(GTK_WIDGET(window)));
    await_frame(GTK_WIDGET(window));
    pv_driver_run("windowfocus %lu", get_id(GTK_NATIVE(window)));
    PV_WAIT_FOR(gtk_window_is_active(window));
}

const PvResult *
pv_driver_get_result(PvWindow *window)
{
    const PvPicture *picture = pv_canvas_get_picture(window->canvas);

    return picture != NULL ? picture->figure.result : NULL;
}

bool
pv_driver_is_settled(PvWindow *window)
{
    return window->opening == NULL && window->fetching == NULL && window->saving == NULL &&
           window->text_idle == 0 && !pv_runner_is_parsing(window->runner) && window->tick == 0 &&
           !pv_canvas_is_rendering(window->canvas) && !pv_canvas_is_gliding(window->canvas) &&
           !pv_iterates_panel_is_busy(window->iterates);
}

void
pv_driver_settle(PvWindow *window)
{
    do {
        PV_WAIT_FOR(pv_driver_is_settled(window));
        await_frame(GTK_WIDGET(window));
    } while (!pv_driver_is_settled(window));
}

PvWindow *
pv_driver_open_window(const PvRunSettings *settings)
{
    PvWindow *window = pv_window_new(GTK_APPLICATION(g_application_get_default()),
                                     settings != NULL ? settings : &(PvRunSettings){0});

    gtk_window_present(GTK_WINDOW(window));
    pv_driver_focus(GTK_WINDOW(window));
    pv_driver_settle(window);
    return window;
}

void
pv_driver_close_window(PvWindow *window)
{
    g_object_add_weak_pointer(G_OBJECT(window), (gpointer *)&window);
    gtk_window_destroy(GTK_WINDOW(window));
    PV_WAIT_FOR(window == NULL);
}

static GtkWindow *
find_dialog(GType type)
{
    GListModel *windows = gtk_window_get_toplevels();

    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
        g_autoptr(GtkWidget) window = g_list_model_get_item(windows, i);

        if (G_TYPE_CHECK_INSTANCE_TYPE(window, type) && gtk_widget_get_visible(window))
            return GTK_WINDOW(window);
    }
    return NULL;
}

GtkWindow *
pv_driver_await_dialog(GType type)
{
    PV_WAIT_FOR(find_dialog(type) != NULL);
    pv_driver_focus(find_dialog(type));
    return find_dialog(type);
}

char *
pv_driver_answer(PvWindow *window, const char *keys)
{
    g_autoptr(GtkWindow) dialog = g_object_ref(pv_driver_await_dialog(ADW_TYPE_MESSAGE_DIALOG));
    char *heading = g_strdup(adw_message_dialog_get_heading(ADW_MESSAGE_DIALOG(dialog)));

    pv_driver_press(keys);
    PV_WAIT_FOR(!gtk_widget_get_visible(GTK_WIDGET(dialog)));
    if (window != NULL)
        pv_driver_focus(GTK_WINDOW(window));
    return heading;
}

static void
click_at_once(GtkWidget *button)
{
    g_signal_emit_by_name(button, "clicked");
}

void
pv_driver_choose(PvWindow *window, const char *path)
{
    GtkWindow *dialog = pv_driver_await_dialog(GTK_TYPE_FILE_CHOOSER_DIALOG);
    GtkWidget *accept = gtk_dialog_get_widget_for_response(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT);

    if (gtk_file_chooser_get_action(GTK_FILE_CHOOSER(dialog)) == GTK_FILE_CHOOSER_ACTION_OPEN)
        pv_driver_press("ctrl+l");

    /* In one piece, as the entry's completion races with single keys. */
    gtk_editable_set_text(GTK_EDITABLE(gtk_window_get_focus(dialog)), path);
    PV_WAIT_FOR(gtk_widget_is_sensitive(accept));

    /* GTK would show the button pressed for a quarter of a second, and do so twice. */
    g_signal_connect(accept, "activate", G_CALLBACK(click_at_once), NULL);
    click_at_once(accept);
    PV_WAIT_FOR(window->chooser == NULL);
    pv_driver_focus(GTK_WINDOW(window));
}

static bool
shows(GtkWidget *widget, const char *text)
{
    const char *own = GTK_IS_LABEL(widget) ? gtk_label_get_text(GTK_LABEL(widget))
                      : GTK_IS_INSCRIPTION(widget)
                          ? gtk_inscription_get_text(GTK_INSCRIPTION(widget))
                          : NULL;

    if (text == NULL || own == NULL)
        return text == NULL;

    g_autoptr(GString) spaced = g_string_new(own);
    g_string_replace(spaced, "\u00a0", " ", 0);
    return strstr(spaced->str, text) != NULL;
}

GtkWidget *
pv_driver_find(GtkWidget *root, GType type, const char *text)
{
    if (!gtk_widget_get_visible(root))
        return NULL;
    if (G_TYPE_CHECK_INSTANCE_TYPE(root, type) && shows(root, text))
        return root;
    for (GtkWidget *child = gtk_widget_get_first_child(root); child != NULL;
         child = gtk_widget_get_next_sibling(child)) {
        GtkWidget *found = pv_driver_find(child, type, text);
        if (found != NULL)
            return found;
    }
    return NULL;
}
