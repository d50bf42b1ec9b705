/* The canvas: a Result between axes, in a view that pans and zooms.
 *
 * The set is rendered on another thread. Until a new picture is ready, the last one moves with the
 * view. A solid has a camera instead of a view: panning turns it.
 *
 * Signals:
 *   view-changed      the view, or the number of pixels that show it
 *   view-taken        the user has moved the view
 *   picture-changed   a new picture is drawn from the next frame on
 *   camera-moved      a move of the camera has ended, so that the text should take it down
 */
#pragma once

#include <gtk/gtk.h>

#include "ui/window/change.h"
#include "ui/window/history.h"
#include "ui/window/marks.h"
#include "ui/window/picture.h"

#define PV_GLIDE_SECONDS 0.6

#define PV_TYPE_CANVAS (pv_canvas_get_type())
G_DECLARE_FINAL_TYPE(PvCanvas, pv_canvas, PV, CANVAS, GtkWidget)

/* Takes the scale, the camera and the home view from `problem`. The view moves only if an abrupt
 * change brings another home view or other axes. Where only a result can tell the home view, that
 * comes with the result. */
void pv_canvas_set_problem(PvCanvas *self, PvProblem *problem, PvChange change);

/* Makes the next problem start at its home view, whatever that is. */
void pv_canvas_forget_view(PvCanvas *self);

void pv_canvas_set_result(PvCanvas *self, PvResult *result);

/* The step that is drawn; 0, or one that the result lacks, draws the result. */
void pv_canvas_set_step(PvCanvas *self, guint step);

/* Marks a root of the newest result, counted from 1; 0 for none. Other roots end the choice. */
void pv_canvas_choose_root(PvCanvas *self, guint number);
guint pv_canvas_get_chosen_root(PvCanvas *self);

/* Leaves bare axes. */
void pv_canvas_clear(PvCanvas *self);

/* What is on screen, or NULL. */
const PvPicture *pv_canvas_get_picture(PvCanvas *self);

/* Whether what is on screen comes from the newest problem. */
bool pv_canvas_is_current(PvCanvas *self);

/* Whether a newer picture is on its way. */
bool pv_canvas_is_rendering(PvCanvas *self);

/* Its plot is empty until the canvas has a size. */
const PvViewport *pv_canvas_get_viewport(PvCanvas *self);

/* The figure as it is drawn this moment. Its result is the picture's, or NULL. */
PvFigure pv_canvas_get_figure(PvCanvas *self);

/* For the caller to change. They are drawn again with the next frame. */
PvMarks *pv_canvas_edit_marks(PvCanvas *self);
const PvMarks *pv_canvas_get_marks(PvCanvas *self);

bool pv_canvas_shows_solid(PvCanvas *self);
PvCamera pv_canvas_get_camera(PvCanvas *self);

/* The panel that is nearest to a pixel. */
cairo_rectangle_t pv_canvas_find_panel(PvCanvas *self, PvPoint pixel);

/* The pixel of the viewport's plot that shows the same as `pixel` does in its own panel. */
PvPoint pv_canvas_fold(PvCanvas *self, PvPoint pixel);

/* The parts of a move. All until pv_canvas_end_move() are one step of the history. */
void pv_canvas_pan(PvCanvas *self, PvPoint offset);
void pv_canvas_zoom_about(PvCanvas *self, double factor, PvPoint pixel);
void pv_canvas_end_move(PvCanvas *self);

/* Whole moves. */
void pv_canvas_zoom(PvCanvas *self, double factor);
void pv_canvas_zoom_to_rectangle(PvCanvas *self, cairo_rectangle_t pixels);
void pv_canvas_zoom_to_fit(PvCanvas *self);
void pv_canvas_go_home(PvCanvas *self);
void pv_canvas_go(PvCanvas *self, PvHeading heading);

/* Moves that take a moment, and that any other move cuts short. Only a visit is in the history. */
void pv_canvas_glide(PvCanvas *self, PvView view, double seconds);
void pv_canvas_visit(PvCanvas *self, PvView view);
bool pv_canvas_is_gliding(PvCanvas *self);

/* The magnifications that are possible; it holds 1. */
PvInterval pv_canvas_get_zoom_range(PvCanvas *self);

bool pv_canvas_can_fit(PvCanvas *self);
PvView pv_canvas_get_home(PvCanvas *self);
bool pv_canvas_is_home(PvCanvas *self);
bool pv_canvas_can_go(PvCanvas *self, PvHeading heading);
