/* The stage: the canvas with all that moves its view (mouse, touchpad, touch screen, keys and
 * buttons), what it says about the box under the pointer, and the progress of the work. */
#pragma once

#include <adwaita.h>

#include "ui/window/canvas.h"

/* The magnification of one press of a zoom button or key. */
#define PV_ZOOM_STEP 2.0

#define PV_TYPE_STAGE (pv_stage_get_type())
G_DECLARE_FINAL_TYPE(PvStage, pv_stage, PV, STAGE, AdwBin)

PvCanvas *pv_stage_get_canvas(PvStage *self);

/* `activity` says what is going on, and `fraction` how far it is. */
void pv_stage_show_progress(PvStage *self, const char *activity, double fraction);
void pv_stage_hide_progress(PvStage *self);

/* A bare stage has no bar below the canvas. */
void pv_stage_set_bare(PvStage *self, bool is_bare);
