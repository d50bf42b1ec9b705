/* The export dialog's choice among the steps of a Result.
 *
 * Signals:
 *   changed   the user has chosen something else
 */
#pragma once

#include <adwaita.h>

#include "ui/window/exporter.h"

#define PV_TYPE_EXPORT_STEPS (pv_export_steps_get_type())
G_DECLARE_FINAL_TYPE(PvExportSteps, pv_export_steps, PV, EXPORT_STEPS, AdwBin)

/* `step` is the one on screen, or 0. Where the Result has none, the choice stays hidden. */
void pv_export_steps_show(PvExportSteps *self, const PvResult *result, guint step);

/* Takes in a half-typed number. */
void pv_export_steps_flush(PvExportSteps *self);

PvSubject pv_export_steps_get_subject(PvExportSteps *self);
