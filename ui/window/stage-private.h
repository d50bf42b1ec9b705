/* What the files of the stage share, and what its tests look at. */
#pragma once

#include "core/interval/decimal.h"
#include "ui/window/explanation-card.h"
#include "ui/window/stage.h"

typedef enum {
    PV_DRAG_NONE,
    PV_DRAG_CLICK, /* a button is down, and the pointer has hardly moved */
    PV_DRAG_PAN,
    PV_DRAG_BAND,
} PvDrag;

struct _PvStage {
    AdwBin parent_instance;

    PvCanvas *canvas;
    PvExplanationCard *card;
    GtkLabel *limit;
    GtkInscription *place;
    GtkInscription *bounds;
    guint fitting_idle;
    GtkWidget *progress;
    GtkInscription *activity;
    GtkProgressBar *progress_bar;
    GtkToggleButton *band_button;

    PvPoint pointer;
    bool has_pointer;
    bool keys_lead; /* they were used on the canvas since the pointer last moved */

    PvDrag drag;
    PvPoint drag_start;
    PvPoint dragged; /* how much of the gesture under way has been applied */
    double pinched;
    guint run_timer; /* ends a run of wheel steps or keys */
};

/* stage-gestures.c */
void pv_stage_class_install_gestures(GtkWidgetClass *class);
void pv_stage_update_cursor(PvStage *self);

/* stage-inspection.c */
void pv_stage_update_inspection(PvStage *self);
void pv_stage_click_at(PvStage *self, PvPoint pixel);
void pv_stage_close_explanation(PvStage *self);

/* The pixel that the user means: the pointer's, or the middle of the plot for the keyboard. */
bool pv_stage_find_aim(PvStage *self, PvPoint *pixel);

/* The coordinate of a pixel along the first or second axis. */
PvDecimal pv_stage_read_axis(PvStage *self, PvPoint pixel, guint axis);

/* stage-roots.c */
bool pv_figure_shows_roots(const PvFigure *figure);
void pv_stage_choose_or_guess(PvStage *self, const PvFigure *figure, PvPoint pixel);

/* Names the root at a pixel in `name` and returns its box; without one, what a click there does. */
char *pv_stage_describe_root(const PvFigure *figure, PvPoint pixel, GString *name);
