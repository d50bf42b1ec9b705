/* Solving as you type: from the newest text and view to Results, without ever waiting.
 *
 * It has the text read by a PvIntake, and keeps one Job going. Whatever belongs to an older text is
 * dropped, unless the change is gradual: then each job runs until it has shown something. While the
 * text does not parse, a new view is solved for the last Problem that did. A text that differs only
 * in how the set is drawn keeps the pavings and the job that there are. With steps, no view calls
 * for a new job.
 *
 * Signals:
 *   parsed           the text has given a new Problem, or an error
 *   result-changed   there is a Result worth showing
 *   busy-changed     pv_runner_is_busy() has another answer
 */
#pragma once

#include <gio/gio.h>

#include "core/run/job.h"
#include "ui/window/change.h"

/* What holds for every problem of a window. */
typedef struct {
    const char *const *overrides; /* as for pv_problem_parse() */
    guint threads;                /* as in PvJobSettings */
    double timeout;
} PvRunSettings;

#define PV_TYPE_RUNNER (pv_runner_get_type())
G_DECLARE_FINAL_TYPE(PvRunner, pv_runner, PV, RUNNER, GObject)

PvRunner *pv_runner_new(const PvRunSettings *settings);
const PvRunSettings *pv_runner_get_settings(PvRunner *self);

/* As their namesakes in intake.h. */
void pv_runner_set_text(PvRunner *self, const char *text, GFile *file, PvChange change);
void pv_runner_look_at_files(PvRunner *self);

void pv_runner_set_view(PvRunner *self, PvView view, guint pixels_x, guint pixels_y);

/* Drops the problem with its work, for a text that has nothing to do with it. */
void pv_runner_reset(PvRunner *self);

/* Of the last text that parsed, or NULL. */
PvProblem *pv_runner_get_problem(PvRunner *self);

/* How that problem followed on the one before. */
PvChange pv_runner_get_change(PvRunner *self);

/* What is wrong with the text, or NULL. */
const GError *pv_runner_get_error(PvRunner *self);

/* The newest one worth showing, or NULL. */
PvResult *pv_runner_get_result(PvRunner *self);

/* Whether `parsed` is still to come for the newest text. */
bool pv_runner_is_parsing(PvRunner *self);

/* Whether a job is running or due. For as long as it is, call pv_runner_poll() on every frame. */
bool pv_runner_is_busy(PvRunner *self);
void pv_runner_poll(PvRunner *self);

/* Of the running job; 0 without one. */
double pv_runner_get_progress(PvRunner *self);
double pv_runner_get_seconds(PvRunner *self);

void pv_runner_stop(PvRunner *self);
void pv_runner_solve_again(PvRunner *self);
