/* What the files of the canvas share: canvas.c is the widget, and each other has one job. */
#pragma once

#include <adwaita.h>

#include "ui/window/canvas.h"

struct _PvCanvas {
    GtkWidget parent_instance;

    PvProblem *problem; /* the newest, or NULL */
    PvChange change;    /* that led to it */
    PvResult *result;   /* the newest, of this problem or an earlier one */
    PvPicture *picture; /* of this result or an earlier one */
    guint step;
    guint chosen_root; /* of `result` */
    PvMarks marks;

    PvViewport viewport;
    PvView home;
    PvView fitting; /* the view that fits the result */
    bool can_fit;
    PvHistory history;
    PvCamera camera;
    bool is_turning; /* the camera is ahead of the text */

    AdwAnimation *glide; /* the last one, or NULL */
    PvView glide_start;
    PvView glide_end;

    /* A new problem has taken the view elsewhere. The old picture would only flash by in that
     * view, so it holds still until one of the new problem is there. */
    bool holds_still;

    GCancellable *rendering;
    PvHaste haste; /* of that rendering */
    bool renders_again;
    guint rest_timer;
    guint resize_idle;
};

/* Draws and announces the view and camera as they now are. */
void pv_canvas_change_view(PvCanvas *self);

bool pv_canvas_has_size(PvCanvas *self);
PvFigure pv_canvas_make_figure(PvCanvas *self, PvResult *result);

/* Takes the picture, which may be NULL. */
void pv_canvas_show_picture(PvCanvas *self, PvPicture *picture);

void pv_canvas_stop_gliding(PvCanvas *self);
void pv_canvas_take_home_from_result(PvCanvas *self);
void pv_canvas_render(PvCanvas *self);
void pv_canvas_cancel_rendering(PvCanvas *self);

/* Gives up a rendering that may take long, for one that the user is waiting for. */
void pv_canvas_stop_sharpening(PvCanvas *self);
