/* The canvas: a Result between axes, in a view that pans and zooms.
 *
 * The set is rendered on another thread. Until a new picture is ready, the last one moves with the
 * view.
 *
 * Signals:
 *   view-changed      the view, or the number of pixels that show it
 *   picture-changed   a new picture is drawn from the next frame on
 */
#pragma once

#include <gtk/gtk.h>

#include "ui/window/picture.h"

#define PV_TYPE_CANVAS (pv_canvas_get_type())
G_DECLARE_FINAL_TYPE(PvCanvas, pv_canvas, PV, CANVAS, GtkWidget)

/* Takes the scale and the home view from `problem`. The view moves only if the home view is another
 * than before. */
void pv_canvas_set_problem(PvCanvas *self, const PvProblem *problem);

/* Makes the next problem start at its home view, whatever that is. */
void pv_canvas_forget_view(PvCanvas *self);

void pv_canvas_set_result(PvCanvas *self, PvResult *result);

/* Leaves bare axes. */
void pv_canvas_clear(PvCanvas *self);

/* What is on screen, or NULL. */
const PvPicture *pv_canvas_get_picture(PvCanvas *self);

/* Whether a newer picture is on its way. */
bool pv_canvas_is_rendering(PvCanvas *self);

/* Its plot is empty until the canvas has a size. */
const PvViewport *pv_canvas_get_viewport(PvCanvas *self);

void pv_canvas_pan(PvCanvas *self, PvPoint offset);
void pv_canvas_zoom_about(PvCanvas *self, double factor, PvPoint pixel);
void pv_canvas_zoom(PvCanvas *self, double factor);
void pv_canvas_go_home(PvCanvas *self);
bool pv_canvas_is_home(PvCanvas *self);
