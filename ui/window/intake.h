/* From the newest text to a Problem or an error, on another thread.
 *
 * What an older text gives is dropped, unless the change is gradual. The text is read again when a
 * file that it names changes.
 *
 * Signals:
 *   accepted   there is a new Problem
 *   refused    there is an error; the last Problem stays
 */
#pragma once

#include <gio/gio.h>

#include "core/lang/problem.h"
#include "ui/window/change.h"

#define PV_TYPE_INTAKE (pv_intake_get_type())
G_DECLARE_FINAL_TYPE(PvIntake, pv_intake, PV, INTAKE, GObject)

/* `overrides` are as for pv_problem_parse(). */
PvIntake *pv_intake_new(const char *const *overrides);

/* The files that the text names lie beside `file`, or for NULL in the working directory. */
void pv_intake_set_text(PvIntake *self, const char *text, GFile *file, PvChange change);

/* As pv_file_watch_look(), for each of them. */
void pv_intake_look_at_files(PvIntake *self);

/* Forgets the text and all that came of it. */
void pv_intake_reset(PvIntake *self);

/* Of the last text that parsed: its Problem or NULL, its pv_problem_dup_substance(), and how it
 * followed on the one before. */
PvProblem *pv_intake_get_problem(PvIntake *self);
const char *pv_intake_get_substance(PvIntake *self);
PvChange pv_intake_get_change(PvIntake *self);

/* What is wrong with the text, or NULL. */
const GError *pv_intake_get_error(PvIntake *self);

/* Whether a signal is still to come for the newest text. */
bool pv_intake_is_busy(PvIntake *self);
