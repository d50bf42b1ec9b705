/* The controls of a set in three or more variables: solid, projection or slice, the axes, and where
 * the slice lies. With fewer variables they are hidden. */
#pragma once

#include <adwaita.h>

#include "core/lang/problem.h"
#include "ui/window/document.h"

#define PV_TYPE_SPACE_CONTROLS (pv_space_controls_get_type())
G_DECLARE_FINAL_TYPE(PvSpaceControls, pv_space_controls, PV, SPACE_CONTROLS, AdwBin)

void pv_space_controls_attach(PvSpaceControls *self, PvDocument *document,
                              const char *const *overrides);
void pv_space_controls_show(PvSpaceControls *self, PvProblem *problem);
