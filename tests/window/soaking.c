/* A seeded stream of all that a user does, much of it before the last thing is done.
 * PAVIOR_TEST_SCALE makes it long, and --verbose tells each action. */
#include "tests/window/fixture.h"

#include <malloc.h>

#include "core/run/view.h"
#include "tests/support/chance.h"
#include "ui/window/examples.h"

#define ACTIONS 80

/* It ends what a random edit has made endless. */
#define TIMEOUT_SECONDS 0.25

/* In bytes, for the caches of fonts and styles, whose contents follow the timing. */
#define HEAP_SLACK (1 << 20)

#define PICK(soak, array) ((array)[roll(soak, G_N_ELEMENTS(array))])

typedef struct {
    GRand *chance;
    PvWindow *window;
    bool has_stopped; /* since a text was last opened */
} Soak;

/* It draws one number whatever the count, so that a seed's course does not follow the timing. */
static guint
roll(Soak *soak, guint count)
{
    return g_rand_int(soak->chance) % MAX(count, 1);
}

static void
load(Soak *soak, const char *text)
{
    g_auto(PvCopy) copy = {.text = g_strdup(text), .name = g_strdup("soak.pave")};

    pv_window_load(soak->window, &copy);
    soak->has_stopped = false;
}

static char *
dup_any_text(Soak *soak)
{
    static const char *const others[] = {
        "Variables\nx in [-3, 3];\ny in [-3, 3];\nConstraints\nx^2 + y^2 = 4;\nx*y = 1;\nend\n",
        "Variables\nx[2] in [-2, 2];\nMinimize\nx(1)^2 - x(2);\nConstraints\nx(2) <= 1;\nend\n",
        "Constants\nr = 2;\nVariables\nx;\ny;\nConstraints\nx^2 + y^2 <= r;\nend\n",
        PV_ENDLESS,
        "",
    };
    g_auto(GStrv) names = pv_examples_dup_names();
    const char *name = names[roll(soak, g_strv_length(names))];

    return roll(soak, 6) > 0 ? pv_example_dup_text(name) : g_strdup(PICK(soak, others));
}

static void
open_another(Soak *soak)
{
    g_autofree char *text = dup_any_text(soak);

    load(soak, text);
}

/* Unlike opening, this keeps the view, the step and the controls of the last task. */
static void
paste_another(Soak *soak)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(soak->window->document);
    g_autofree char *text = dup_any_text(soak);
    GtkTextIter start, end;

    gtk_text_buffer_begin_user_action(buffer);
    gtk_text_buffer_get_bounds(buffer, &start, &end);
    gtk_text_buffer_delete(buffer, &start, &end);
    gtk_text_buffer_insert(buffer, &start, text, -1);
    gtk_text_buffer_end_user_action(buffer);
}

static gboolean
is_digit(gunichar character, G_GNUC_UNUSED gpointer data)
{
    return g_unichar_isdigit(character);
}

/* At a digit in the latter half, where comments are few and many edits still parse. */
static void
edit(Soak *soak)
{
    static const char *const words[] = {"0",   "1",  "2", "7", "-3", ".5",     "1e300", "1e-300",
                                        "inf", "pi", "x", "(", "",   "[1, 2]", "1/0",   "√2"};
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(soak->window->document);
    const int length = gtk_text_buffer_get_char_count(buffer);
    GtkTextIter start;

    gtk_text_buffer_get_iter_at_offset(buffer, &start, length - (int)roll(soak, length / 2));
    gtk_text_iter_backward_find_char(&start, is_digit, NULL, NULL);

    GtkTextIter end = start;
    gtk_text_iter_forward_char(&end);
    gtk_text_buffer_begin_user_action(buffer);
    gtk_text_buffer_delete(buffer, &start, &end);
    gtk_text_buffer_insert(buffer, &start, PICK(soak, words), -1);
    gtk_text_buffer_end_user_action(buffer);
}

static void
activate(Soak *soak)
{
    static const char *const actions[] = {
        "win.undo",        "win.undo",       "win.redo",       "win.solve-again",
        "win.zoom-in",     "win.zoom-out",   "win.go-home",    "win.zoom-to-fit",
        "win.go-back",     "win.go-forward", "win.first-step", "win.previous-step",
        "win.next-step",   "win.next-step",  "win.last-step",  "win.play",
        "win.go-to-error", "win.sidebar",
    };

    gtk_widget_activate_action(GTK_WIDGET(soak->window), PICK(soak, actions), NULL);
}

static PvPoint
pick_pixel(Soak *soak)
{
    GtkWidget *canvas = GTK_WIDGET(soak->window->canvas);
    const double x = roll(soak, gtk_widget_get_width(canvas));

    return (PvPoint){x, roll(soak, gtk_widget_get_height(canvas))};
}

static void
move_view(Soak *soak)
{
    static const double factors[] = {0.01, 0.5, 1, 1, 2, 30, 1e6};
    PvCanvas *canvas = soak->window->canvas;
    const PvPoint pixel = pick_pixel(soak);
    const PvInterval range = pv_canvas_get_zoom_range(canvas);
    const double factor = PICK(soak, factors);

    if (factor == 1)
        pv_canvas_pan(canvas, (PvPoint){pixel.x - 250, pixel.y - 250});
    else
        pv_canvas_zoom_about(canvas, CLAMP(factor, range.lo, range.hi), pixel);
    pv_canvas_end_move(canvas);
}

static void
click_picture(Soak *soak)
{
    pv_driver_point_at(GTK_WIDGET(soak->window->canvas), pick_pixel(soak));
    pv_driver_run("click --delay 1 1");
}

static void
collect_controls(GtkWidget *widget, GPtrArray *controls)
{
    if (!gtk_widget_get_visible(widget) || !gtk_widget_is_sensitive(widget))
        return;
    if (GTK_IS_SCALE(widget) || GTK_IS_DROP_DOWN(widget) || GTK_IS_SWITCH(widget) ||
        GTK_IS_CHECK_BUTTON(widget) || GTK_IS_SPIN_BUTTON(widget)) {
        g_ptr_array_add(controls, widget);
        return;
    }
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        collect_controls(child, controls);
}

static void
operate(GtkWidget *control, double share)
{
    if (GTK_IS_SCALE(control)) {
        GtkAdjustment *span = gtk_range_get_adjustment(GTK_RANGE(control));
        const double lower = gtk_adjustment_get_lower(span);
        gboolean is_handled = FALSE;

        g_signal_emit_by_name(control, "change-value", GTK_SCROLL_JUMP,
                              lower + share * (gtk_adjustment_get_upper(span) - lower),
                              &is_handled);
    } else if (GTK_IS_DROP_DOWN(control)) {
        const guint count =
            g_list_model_get_n_items(gtk_drop_down_get_model(GTK_DROP_DOWN(control)));

        gtk_drop_down_set_selected(GTK_DROP_DOWN(control), (guint)(share * count));
    } else if (GTK_IS_SPIN_BUTTON(control)) {
        gtk_spin_button_spin(GTK_SPIN_BUTTON(control),
                             share < 0.5 ? GTK_SPIN_STEP_BACKWARD : GTK_SPIN_STEP_FORWARD, 1);
    } else {
        g_object_set(control, "active", share < 0.6, NULL);
    }
}

static void
use_control(Soak *soak)
{
    g_autoptr(GPtrArray) controls = g_ptr_array_new();

    collect_controls(GTK_WIDGET(soak->window->controls), controls);
    collect_controls(GTK_WIDGET(soak->window->timeline), controls);
    collect_controls(GTK_WIDGET(soak->window->steps_switch), controls);

    const guint index = roll(soak, controls->len);
    const double share = g_rand_double(soak->chance);
    if (index < controls->len)
        operate(g_ptr_array_index(controls, index), share);
}

static void
stop(Soak *soak)
{
    pv_runner_stop(soak->window->runner);
    soak->has_stopped = true;
}

static void
open_window(Soak *soak)
{
    soak->window = pv_driver_open_window(&(PvRunSettings){.timeout = TIMEOUT_SECONDS});
}

static void
count_down(gpointer count)
{
    --*(guint *)count;
}

/* An object's data last until it is finalized, whereas a weak pointer ends with dispose. */
static void
count_while_alive(gpointer object, guint *count)
{
    /* That is the display's, and only visits. */
    if (g_str_equal(G_OBJECT_TYPE_NAME(object), "GtkTooltipWindow"))
        return;
    ++*count;
    g_object_set_data_full(object, "soak-count", count, count_down);
    if (!GTK_IS_WIDGET(object))
        return;
    for (GtkWidget *child = gtk_widget_get_first_child(object); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        count_while_alive(child, count);
}

/* A button of the last window to close lives until another opens. */
static void
replace_window(Soak *soak)
{
    guint alive = 0;

    count_while_alive(soak->window, &alive);
    count_while_alive(soak->window->document, &alive);
    count_while_alive(soak->window->runner, &alive);
    pv_driver_close_window(soak->window);
    open_window(soak);
    PV_WAIT_FOR(alive == 0);
}

static void
close_in_mid_solve(Soak *soak)
{
    open_another(soak);
    PV_WAIT_FOR(soak->window->text_idle == 0 && !pv_runner_is_parsing(soak->window->runner));
    replace_window(soak);
}

/* Stop leaves the boxes of an earlier view, which are still true. */
static void
check_picture(const Soak *soak, const char *text)
{
    PvWindow *window = soak->window;
    const PvPicture *picture = pv_canvas_get_picture(window->canvas);

    g_assert_nonnull(picture);

    const PvResult *result = picture->figure.result;
    g_assert_cmpstr(pv_problem_get_given_text(result->problem), ==, text);
    g_assert_true(result == pv_runner_get_result(window->runner));
    g_assert_cmpint(result->outcome, !=, PV_OUTCOME_RUNNING);
    g_assert_cmpuint(picture->coarseness, <=, 1);
    g_assert_cmpuint(picture->figure.step, ==, pv_player_get_step(window->player));
    g_assert_true(pv_view_equal(pv_viewport_get_view(&picture->viewport), pv_get_view(window)));
    if (pv_problem_follows_view(result->problem) && !result->problem->options.steps &&
        !soak->has_stopped)
        g_assert_true(pv_view_equal(result->view, pv_get_view(window)));
}

static void
check_when_idle(Soak *soak)
{
    PvWindow *window = soak->window;

    pv_player_set_playing(window->player, false);
    pv_driver_settle(window);

    g_autofree char *text = pv_document_dup_text(window->document);
    g_autoptr(GError) error = NULL;
    g_autoptr(PvProblem) problem = pv_problem_parse(text, -1, NULL, &error);
    if (g_test_verbose())
        g_test_message("%s", text);
    g_assert_cmpint(pv_runner_get_error(window->runner) != NULL, ==, problem == NULL);
    g_assert_cmpint(gtk_widget_has_css_class(GTK_WIDGET(window->canvas), "stale"), ==,
                    problem == NULL);
    if (problem != NULL)
        check_picture(soak, text);
    else
        gtk_text_buffer_undo(GTK_TEXT_BUFFER(window->document));
}

static void
act(Soak *soak)
{
    static const struct {
        const char *name;
        void (*run)(Soak *soak);
        guint percent;
    } actions[] = {
        {"open", open_another, 6},
        {"paste", paste_another, 8},
        {"edit", edit, 14},
        {"action", activate, 17},
        {"move", move_view, 12},
        {"click", click_picture, 4},
        {"control", use_control, 20},
        {"stop", stop, 4},
        {"check", check_when_idle, 14},
        {"close", close_in_mid_solve, 1},
    };
    guint index = 0;

    for (guint left = roll(soak, 100); left >= actions[index].percent; index++)
        left -= actions[index].percent;
    if (g_test_verbose())
        g_test_message("%s", actions[index].name);
    actions[index].run(soak);

    for (guint turns = roll(soak, 2) * roll(soak, 12); turns > 0; turns--)
        g_main_context_iteration(NULL, TRUE);
}

static gsize
measure_heap(void)
{
    const struct mallinfo2 heap = mallinfo2();

    return heap.uordblks + heap.hblkhd;
}

static void
run_round(void)
{
    g_autoptr(GRand) chance = chance_new();
    Soak soak = {.chance = chance};

    open_window(&soak);
    for (guint i = 0; i < chance_rounds(ACTIONS); i++)
        act(&soak);
    check_when_idle(&soak);
    close_in_mid_solve(&soak);
    pv_driver_close_window(soak.window);
    g_test_message("%zu kB in use", measure_heap() / 1024);
}

/* The second round does the same again, and so finds the caches full. */
static void
test_soak(void)
{
    run_round();

    const gsize first = measure_heap();
    run_round();

    /* Results are freed on another thread. */
    PV_WAIT_FOR(measure_heap() <= first + HEAP_SLACK);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    pv_driver_init();
    g_test_add_func("/soaking/soak", test_soak);
    return g_test_run();
}
