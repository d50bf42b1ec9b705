/* The controls of a range or an integral: into how many pieces its domain is cut, and which further
 * forms of a range are shown. For any other task they hide. */
#pragma once

#include <adwaita.h>

#include "core/lang/problem.h"
#include "ui/window/document.h"

#define PV_TYPE_FORM_CONTROLS (pv_form_controls_get_type())
G_DECLARE_FINAL_TYPE(PvFormControls, pv_form_controls, PV, FORM_CONTROLS, AdwBin)

void pv_form_controls_attach(PvFormControls *self, PvDocument *document,
                             const char *const *overrides);
void pv_form_controls_show(PvFormControls *self, const PvProblem *problem);
