/* How quickly the real window answers real keys and a real drag. It needs an X display and xdotool.
 *
 * A time starts when the window gets the event, and ends when the X server has drawn the frame.
 */
#include "tests/window/driver.h"

#include <stdlib.h>

#include "tests/bench/median.h"
#include "ui/window/lazy-list.h"

#define KEYSTROKES 20
#define STOPS 10
#define DRAG_LAPS 4
#define DRAG_STEPS 120 /* in a lap, 8 ms apart as from a mouse of 125 Hz */

#define SLIDING_RING "let r = 4 in [3, 5]; x, y in [-5, 5]; 9 <= x^2 + y^2 <= r^2"
#define TORUS "x, y in [-3.2, 3.2]; z in [-1.6, 1.6]; (hypot(x, y) - 2)^2 + z^2 <= 1"
#define WAVES "sin(x^2+y^2) <= cos(x y)"

typedef struct {
    PvWindow *window;
    gint64 key_time; /* 0 once the key is answered */
    bool (*is_answered)(PvWindow *window);
    gint64 frame_start;
    GArray *answers; /* milliseconds, as are the rest */
    GArray *frames;
    bool has_new_picture;
    guint pictures; /* frames that showed a new one */
} Watch;

/* GLib's poll function has no argument to carry these. */
static gint64 busy_since;
static double longest_stall;

static double
milliseconds_since(gint64 start)
{
    return (double)(g_get_monotonic_time() - start) / G_TIME_SPAN_MILLISECOND;
}

static int
timed_poll(GPollFD *descriptors, guint count, int timeout)
{
    longest_stall = fmax(longest_stall, milliseconds_since(busy_since));

    const int ready = g_poll(descriptors, count, timeout);
    busy_since = g_get_monotonic_time();
    return ready;
}

static gboolean
on_key(Watch *watch)
{
    watch->key_time = g_get_monotonic_time();
    return GDK_EVENT_PROPAGATE;
}

static void
on_picture(Watch *watch)
{
    watch->has_new_picture = true;
}

static void
on_frame_start(Watch *watch)
{
    watch->frame_start = g_get_monotonic_time();
}

static void
on_frame_end(Watch *watch)
{
    gdk_display_sync(gdk_display_get_default());

    const double frame = milliseconds_since(watch->frame_start);
    g_array_append_val(watch->frames, frame);
    watch->pictures += watch->has_new_picture;
    watch->has_new_picture = false;
    if (watch->key_time != 0 && watch->is_answered != NULL && watch->is_answered(watch->window)) {
        const double answer = milliseconds_since(watch->key_time);
        g_array_append_val(watch->answers, answer);
        watch->key_time = 0;
    }
}

static double
percentile(GArray *times, guint percent)
{
    return find_percentile((double *)times->data, times->len, percent);
}

static void
report(const char *what, double milliseconds, double aim)
{
    g_print("  %-44s %6.1f ms   aim %3.0f ms   %s\n", what, milliseconds, aim,
            milliseconds <= aim ? "met" : "MISSED");
}

static void
report_answers(Watch *watch, double aim)
{
    report("median", percentile(watch->answers, 50), aim);
    report("longest", percentile(watch->answers, 100), aim);
    g_array_set_size(watch->answers, 0);
}

static void
time_key(Watch *watch, const char *key, bool (*is_answered)(PvWindow *window))
{
    const guint before = watch->answers->len;

    watch->key_time = 0;
    watch->is_answered = is_answered;
    pv_driver_press(key);
    PV_WAIT_FOR(watch->answers->len > before);
    watch->is_answered = NULL;
}

static bool
shows_text(PvWindow *window)
{
    g_autofree char *text = pv_document_dup_text(window->document);

    return g_str_equal(pv_driver_get_result(window)->problem->text, text);
}

static bool
shows_stopped(PvWindow *window)
{
    return pv_driver_find(GTK_WIDGET(window->findings), GTK_TYPE_LABEL, "Stopped") != NULL;
}

static void
load(PvWindow *window, const char *text)
{
    gtk_text_buffer_set_modified(GTK_TEXT_BUFFER(window->document), FALSE);
    pv_window_open_text(window, text);
    PV_WAIT_FOR(shows_text(window));
}

/* `text` ends in a number, which gains and loses a digit. */
static void
measure_keystrokes(Watch *watch, const char *text)
{
    load(watch->window, text);
    pv_driver_press("ctrl+End");
    for (guint i = 0; i < KEYSTROKES; i++)
        time_key(watch, i % 2 == 0 ? "5" : "BackSpace", shows_text);
    g_print("Keystroke to first picture: %s\n", text);
    report_answers(watch, 100);
}

static void
measure_stop(Watch *watch, const char *text)
{
    PvWindow *window = watch->window;

    load(window, text);
    for (guint i = 0; i < STOPS; i++) {
        pv_runner_solve_again(window->runner);
        PV_WAIT_FOR(gtk_widget_get_visible(window->stop_button) && !shows_stopped(window));
        time_key(watch, "Escape", shows_stopped);
        pv_driver_settle(window);
    }
    g_print("Stop to the stopped paving's findings: %s\n", text);
    report_answers(watch, 50);
}

/* Drags in circles from where the pointer is, and returns the seconds that it took. */
static double
drag_around(Watch *watch)
{
    g_autoptr(GString) drag = g_string_new("mousedown 1");

    for (guint i = 0; i < DRAG_LAPS * DRAG_STEPS; i++) {
        const double angle = 2 * G_PI * i / DRAG_STEPS;
        g_string_append_printf(drag, "\nsleep 0.008 mousemove_relative -- %ld %ld",
                               lround(5 * cos(angle)), lround(5 * sin(angle)));
    }

    const gint64 start = g_get_monotonic_time();
    g_array_set_size(watch->frames, 0);
    watch->pictures = 0;
    busy_since = start;
    longest_stall = 0;
    pv_driver_run("%s mouseup 1", drag->str);
    return milliseconds_since(start) / 1000;
}

static void
point_at_picture(PvWindow *window, const char *text)
{
    load(window, text);
    pv_driver_settle(window);
    pv_driver_point_at(GTK_WIDGET(window->canvas), (PvPoint){400, 250});
}

static void
measure_pan(Watch *watch, const char *text)
{
    point_at_picture(watch->window, text);

    const guint64 boxes =
        pv_paving_get_total(pv_result_get_paving(pv_driver_get_result(watch->window), 0));
    const double seconds = drag_around(watch);
    g_print("Panning %" G_GUINT64_FORMAT " boxes, %.0f frames a second: %s\n", boxes,
            watch->frames->len / seconds, text);
    report("frame, median", percentile(watch->frames, 50), 16);
    report("frame, 95th percentile", percentile(watch->frames, 95), 16);
    report("longest stall of the main loop", longest_stall, 50);
}

static void
report_pictures(Watch *watch, const char *what, const char *text)
{
    const double seconds = drag_around(watch);

    g_print("%s, %.0f pictures a second: %s\n", what, watch->pictures / seconds, text);
    report("from picture to picture, mean", 1000 * seconds / watch->pictures, 1000.0 / 30);
    report("longest stall of the main loop", longest_stall, 50);
}

static void
measure_slider(Watch *watch, const char *text)
{
    load(watch->window, text);
    pv_driver_settle(watch->window);

    GtkWidget *scale = pv_driver_find(GTK_WIDGET(watch->window->controls), GTK_TYPE_SCALE, NULL);
    pv_driver_point_at(
        scale, (PvPoint){gtk_widget_get_width(scale) / 2.0, gtk_widget_get_height(scale) / 2.0});
    report_pictures(watch, "Dragging a slider", text);
}

static void
measure_turn(Watch *watch, const char *text)
{
    point_at_picture(watch->window, text);
    report_pictures(watch, "Turning a solid", text);
}

/* A drag of the scroll bar fills every row anew on each frame. */
static void
measure_roots(Watch *watch, const char *text)
{
    PvWindow *window = watch->window;
    const gint64 start = g_get_monotonic_time();

    busy_since = start;
    longest_stall = 0;
    load(window, text);
    pv_driver_settle(window);
    g_print("Listing %u roots, %.1f s: %s\n",
            pv_roots_get_length(pv_driver_get_result(window)->roots),
            milliseconds_since(start) / 1000, text);
    report("longest stall of the main loop", longest_stall, 50);

    GtkWidget *list = pv_driver_find(GTK_WIDGET(window->findings), PV_TYPE_LAZY_LIST, NULL);
    pv_driver_point_at(list, (PvPoint){100, 40});
    g_array_set_size(watch->frames, 0);
    pv_driver_run("click --repeat 100 --delay 15 5");
    report("wheel: frame, median", percentile(watch->frames, 50), 16);
    report("wheel: frame, 95th percentile", percentile(watch->frames, 95), 16);
    pv_driver_point_at(list, (PvPoint){gtk_widget_get_width(list) - 5, 15});
    drag_around(watch);
    report("scroll bar: frame, median", percentile(watch->frames, 50), 16);
    report("scroll bar: longest stall of the main loop", longest_stall, 50);
    pv_driver_point_at(GTK_WIDGET(window->canvas), (PvPoint){400, 250});
    drag_around(watch);
    report("panning: frame, median", percentile(watch->frames, 50), 16);
    report("panning: longest stall of the main loop", longest_stall, 50);
}

static void
start_watching(Watch *watch)
{
    GtkWidget *window = GTK_WIDGET(watch->window);
    GdkFrameClock *clock = gtk_widget_get_frame_clock(window);
    GtkEventController *keys = gtk_event_controller_key_new();

    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), watch);
    gtk_widget_add_controller(window, keys);
    g_signal_connect_swapped(clock, "before-paint", G_CALLBACK(on_frame_start), watch);
    g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(on_frame_end), watch);
    g_signal_connect_swapped(watch->window->canvas, "picture-changed", G_CALLBACK(on_picture),
                             watch);
    g_main_context_set_poll_func(NULL, timed_poll);
}

int
main(void)
{
    g_autoptr(GArray) answers = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GArray) frames = g_array_new(FALSE, FALSE, sizeof(double));

    pv_driver_init();
    Watch watch = {.window = pv_driver_open_window(NULL), .answers = answers, .frames = frames};
    start_watching(&watch);
    g_print("The window, at %dx%d\n", gtk_widget_get_allocated_width(GTK_WIDGET(watch.window)),
            gtk_widget_get_allocated_height(GTK_WIDGET(watch.window)));

    measure_keystrokes(&watch, "9 <= x^2 + y^2 <= 16");
    measure_keystrokes(&watch, "with eps = 1e-4; " WAVES " + 0.1");
    measure_stop(&watch, "x, y in [-10, 10]; with eps = 1e-6; " WAVES);
    measure_pan(&watch, "x, y in [-5, 5]; with eps = 1e-4; 9 <= x^2 + y^2 <= 16");
    measure_pan(&watch, "x, y in [-10, 10]; with eps = 5e-3; " WAVES);
    measure_pan(&watch, WAVES);
    measure_slider(&watch, SLIDING_RING "; with eps = 0.1, outlines");
    measure_slider(&watch, SLIDING_RING);
    measure_slider(&watch, TORUS "; with show = slice, axes = (x, z)");
    measure_turn(&watch, TORUS);
    measure_roots(&watch, "x in [-20, 20]; solve cos(pi*(8x^3-1)) + sin(pi*(8x^2-1)) = 0");
    pv_driver_close_window(watch.window);
    return EXIT_SUCCESS;
}
