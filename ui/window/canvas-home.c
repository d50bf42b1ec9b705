/* The home view, and when a new problem or result takes the view there. */
#include "ui/window/canvas-private.h"

#include "core/run/view.h"
#include "ui/window/discard.h"

static bool
have_same_axes(const PvOptions *a, const PvOptions *b)
{
    const guint count = pv_show_count_axes(a->show);

    return count == pv_show_count_axes(b->show) &&
           memcmp(a->axes, b->axes, count * sizeof *a->axes) == 0;
}

/* The height of a graph's home view changes with every key, which must not undo a zoom. */
static bool
calls_home(PvCanvas *self, const PvProblem *problem, PvView home)
{
    if (problem->options.show == PV_SHOW_LINE && !problem->options.has_view &&
        !pv_canvas_is_home(self))
        return !pv_interval_equal(home.x, self->home.x);
    return !pv_view_equal(home, self->home);
}

/* Whether the home view that the last result gave stands until the next one has come. */
static bool
keeps_home(PvCanvas *self, const PvProblem *problem)
{
    return self->problem != NULL && pv_problem_leaves_view_to_result(problem) &&
           pv_problem_leaves_view_to_result(self->problem) &&
           have_same_axes(&self->problem->options, &problem->options) &&
           pv_view_equal(pv_problem_get_home_view(self->problem),
                         pv_problem_get_home_view(problem));
}

void
pv_canvas_set_problem(PvCanvas *self, PvProblem *problem, PvChange change)
{
    const PvView home = keeps_home(self, problem) ? self->home : pv_problem_get_home_view(problem);
    const PvView before = pv_viewport_get_view(&self->viewport);
    const bool starts_afresh =
        self->problem == NULL || !have_same_axes(&self->problem->options, &problem->options);

    pv_canvas_stop_sharpening(self);
    if (starts_afresh || (change == PV_CHANGE_ABRUPT && calls_home(self, problem, home))) {
        pv_canvas_stop_gliding(self);
        self->viewport.wanted = home;
    }
    if (starts_afresh) {
        self->history = (PvHistory){0};
        self->is_turning = false;
    }
    if (!self->is_turning)
        self->camera = problem->options.camera;
    g_clear_pointer(&self->problem, pv_discard_problem);
    self->problem = pv_problem_ref(problem);
    self->change = change;
    self->home = home;
    self->viewport.has_equal_scale = pv_problem_has_equal_scale(problem);
    if (starts_afresh || !pv_view_equal(before, pv_viewport_get_view(&self->viewport))) {
        self->holds_still = self->picture != NULL;
        pv_canvas_change_view(self);
    }
}

void
pv_canvas_forget_view(PvCanvas *self)
{
    g_clear_pointer(&self->problem, pv_discard_problem);
}

/* A view that is at home follows it. Under a slider it only grows, so that the change is seen. */
void
pv_canvas_take_home_from_result(PvCanvas *self)
{
    const bool was_home = pv_canvas_is_home(self);
    const bool only_grows = self->change == PV_CHANGE_GRADUAL;
    const PvView given = pv_result_get_home_view(self->result);
    const PvView home = only_grows ? (PvView){pv_interval_hull(self->home.x, given.x),
                                              pv_interval_hull(self->home.y, given.y)}
                                   : given;

    self->home = home;
    if (!was_home || pv_canvas_is_gliding(self) || pv_view_equal(home, self->viewport.wanted))
        return;
    self->viewport.wanted = home;
    g_signal_emit_by_name(self, "view-changed");
}
