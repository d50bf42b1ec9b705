/* The controls of a linear system: which solution set, preconditioning, and single solutions. */
#pragma once

#include <adwaita.h>

#include "core/lang/problem.h"
#include "ui/window/document.h"

#define PV_TYPE_SYSTEM_CONTROLS (pv_system_controls_get_type())
G_DECLARE_FINAL_TYPE(PvSystemControls, pv_system_controls, PV, SYSTEM_CONTROLS, AdwBin)

void pv_system_controls_attach(PvSystemControls *self, PvDocument *document,
                               const char *const *overrides);

/* They hide for any other task. */
void pv_system_controls_show(PvSystemControls *self, const PvProblem *problem);
