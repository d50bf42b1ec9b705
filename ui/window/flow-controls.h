/* The controls of a differential equation: time or phase plane, and Lohner's method. */
#pragma once

#include <adwaita.h>

#include "core/lang/problem.h"
#include "ui/window/document.h"

#define PV_TYPE_FLOW_CONTROLS (pv_flow_controls_get_type())
G_DECLARE_FINAL_TYPE(PvFlowControls, pv_flow_controls, PV, FLOW_CONTROLS, AdwBin)

void pv_flow_controls_attach(PvFlowControls *self, PvDocument *document,
                             const char *const *overrides);

/* It hides itself for other tasks. */
void pv_flow_controls_show(PvFlowControls *self, const PvProblem *problem);
