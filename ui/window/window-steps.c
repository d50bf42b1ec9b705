/* Steps: the switch that asks for them, and the canvas in the player's wake. */
#include "ui/window/window-private.h"

#include "core/lang/task-options.h"
#include "core/result/table-formats.h"
#include "core/run/view.h"
#include "ui/window/control-kit.h"

/* In play, the view is at rest for the remainder of a step. */
#define GLIDING_SHARE 0.5

static void
on_steps_switched(PvWindow *self)
{
    const bool is_on = gtk_switch_get_active(self->steps_switch);

    pv_document_begin_step(self->document);
    if (!is_on)
        pv_document_set_option(self->document, "step", NULL);
    pv_document_set_option(self->document, "steps", is_on ? "" : NULL);
    pv_document_end_step(self->document);
}

/* The picture of a calculation is a table already, and that of a boundary value problem has its
 * list of solutions. The set of a small linear system needs the room, unless methods are compared.
 */
static bool
does_without_table(const PvProblem *problem)
{
    return problem->task == PV_TASK_CALCULATE || problem->task == PV_TASK_BVP ||
           (problem->task == PV_TASK_LINEAR && problem->variables->len <= 3 &&
            problem->options.overlay == 0 && !problem->options.steps);
}

/* Those problems have a choice of their own, which starts as no. */
static void
recall_table_choice(PvWindow *self, bool does_without)
{
    GtkToggleButton *button = pv_timeline_get_iterates_button(self->timeline);
    const bool wants_table = self->other_table_choice;

    if (does_without == self->does_without_table)
        return;
    self->does_without_table = does_without;
    self->other_table_choice = gtk_toggle_button_get_active(button);
    gtk_toggle_button_set_active(button, wants_table);
}

void
pv_window_show_steps_option(PvWindow *self, const PvProblem *problem)
{
    recall_table_choice(self, does_without_table(problem));
    gtk_widget_set_sensitive(gtk_widget_get_parent(GTK_WIDGET(self->steps_switch)),
                             pv_task_takes_option(problem->task, "steps"));
    g_signal_handlers_block_by_func(self->steps_switch, on_steps_switched, self);
    gtk_switch_set_active(self->steps_switch, problem->options.steps);
    g_signal_handlers_unblock_by_func(self->steps_switch, on_steps_switched, self);
}

static double
choose_glide_seconds(PvPlayer *player)
{
    return pv_player_is_playing(player)
               ? fmin(GLIDING_SHARE * pv_player_get_step_seconds(player), PV_GLIDE_SECONDS)
               : PV_GLIDE_SECONDS;
}

/* The view is that of the exported step: without `follow`, the first step's. It comes home with the
 * result. */
static void
follow(PvWindow *self)
{
    const guint step = pv_player_get_step(self->player);
    const bool was_led = self->view_is_led;
    const PvProblem *problem = pv_runner_get_problem(self->runner);
    PvView view;

    self->view_is_led = pv_player_leads_view(self->player);
    if (self->view_is_led &&
        pv_result_find_step_view(pv_player_get_result(self->player),
                                 pv_player_is_following(self->player) ? step : 1, &view))
        pv_canvas_glide(self->canvas, view, choose_glide_seconds(self->player));
    else if (was_led && step == 0 && problem != NULL)
        pv_canvas_glide(self->canvas, pv_canvas_get_home(self->canvas), PV_GLIDE_SECONDS);
}

void
pv_window_update_iterates(PvWindow *self)
{
    const bool is_wanted =
        pv_window_is_presenting(self)
            ? self->presents_table
            : gtk_toggle_button_get_active(pv_timeline_get_iterates_button(self->timeline));
    PvResult *result = pv_runner_get_result(self->runner);

    if (result == NULL || !pv_result_has_own_table(result))
        result = pv_player_get_result(self->player);
    pv_iterates_panel_show(self->iterates, is_wanted && !self->is_closed ? result : NULL,
                           pv_player_get_step(self->player));
}

static void
on_player_changed(PvWindow *self)
{
    if (self->is_closed)
        return;
    if (pv_player_get_step(self->player) > 0)
        pv_window_choose_root(self, 0);
    pv_canvas_set_step(self->canvas, pv_player_get_step(self->player));
    follow(self);
    pv_window_update_iterates(self);
    pv_window_update_actions(self);
}

static void
on_view_taken(PvWindow *self)
{
    if (pv_player_get_step(self->player) > 0)
        pv_player_set_view_taken(self->player, true);
}

void
pv_window_connect_steps(PvWindow *self, const char *const *overrides)
{
    GtkToggleButton *button = pv_timeline_get_iterates_button(self->timeline);
    g_autoptr(GPropertyAction) table = g_property_action_new("table", button, "active");

    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(table));
    self->player = g_object_new(PV_TYPE_PLAYER, NULL);
    pv_timeline_attach(self->timeline, self->player, self->document, overrides);
    pv_control_lock(GTK_WIDGET(self->steps_switch), "steps", overrides);
    pv_control_lock(GTK_WIDGET(self->steps_switch), "step", overrides);
    pv_window_connect(self, self->steps_switch, "notify::active", on_steps_switched);
    pv_window_connect(self, self->player, "changed", on_player_changed);
    pv_window_connect(self, self->canvas, "view-taken", on_view_taken);
    pv_window_connect(self, button, "toggled", pv_window_update_iterates);
    pv_window_connect(self, self->runner, "result-changed", pv_window_update_iterates);
}
