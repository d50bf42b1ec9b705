/* The controls under the editor, as far as the problem has use for them. They hold no state: each
 * edits the text, and shows what the text then says. */
#pragma once

#include <adwaita.h>

#include "ui/figure/figure.h"
#include "ui/window/document.h"

#define PV_TYPE_CONTROLS (pv_controls_get_type())
G_DECLARE_FINAL_TYPE(PvControls, pv_controls, PV, CONTROLS, AdwBin)

/* A control whose option is among `overrides` is switched off, as editing would change nothing. */
void pv_controls_attach(PvControls *self, PvDocument *document, const char *const *overrides);

void pv_controls_show_problem(PvControls *self, PvProblem *problem);

/* Takes the layers' colours from a figure, which has a result. */
void pv_controls_show_colors(PvControls *self, const PvFigure *figure);

/* In place of pv_controls_show_problem(): only the sliders. False if there are none. */
bool pv_controls_show_sliders(PvControls *self, PvProblem *problem);
