/* Beside the canvas: the task's own table and trend, or else the iterates around a step and the
 * plot of their widths. Choosing a row activates `win.go-to-step` with its step. */
#pragma once

#include <adwaita.h>

#include "core/result/result.h"

#define PV_TYPE_ITERATES_PANEL (pv_iterates_panel_get_type())
G_DECLARE_FINAL_TYPE(PvIteratesPanel, pv_iterates_panel, PV, ITERATES_PANEL, AdwBin)

/* The Result has a table of its own, or steps. `step` is 0 for the result. NULL hides the panel.
 * The table is made on another thread. */
void pv_iterates_panel_show(PvIteratesPanel *self, PvResult *result, guint step);

/* Whether a newer table is on its way. */
bool pv_iterates_panel_is_busy(PvIteratesPanel *self);
