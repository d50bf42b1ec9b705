/* The controls that every problem has: how it is paved, what with to compare that, and how the
 * boxes are drawn. */
#pragma once

#include <adwaita.h>

#include "core/lang/problem.h"
#include "ui/window/document.h"

#define PV_TYPE_PAVING_CONTROLS (pv_paving_controls_get_type())
G_DECLARE_FINAL_TYPE(PvPavingControls, pv_paving_controls, PV, PAVING_CONTROLS, AdwBin)

void pv_paving_controls_attach(PvPavingControls *self, PvDocument *document,
                               const char *const *overrides);
void pv_paving_controls_show(PvPavingControls *self, const PvProblem *problem);
