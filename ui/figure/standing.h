/* The boxes as they stand after a figure's step: the parts that the steps of its layer have left,
 * and that no step up to it has taken. */
#pragma once

#include "ui/figure/keys.h"

typedef struct {
    GArray *ground;            /* PvPatch: the boxes that the solver started from */
    GArray *parts[PV_N_FATES]; /* PvPatch */
} PvStanding;

/* Those in view. With one variable, every patch has `bar` for its y. */
PvStanding pv_standing_collect(const PvSheet *sheet, PvInterval bar);
void pv_standing_clear(PvStanding *standing);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvStanding, pv_standing_clear)

/* What no part covers of the ground has been discarded. */
void pv_standing_draw_ground(const PvStanding *standing, const PvSheet *sheet);

/* The boxes, but for those that are drawn as roots. */
void pv_standing_draw_boxes(const PvStanding *standing, const PvSheet *sheet);
void pv_standing_draw_roots(const PvStanding *standing, const PvSheet *sheet);

/* Opaque, for the layer of the figure's step. */
PvColor pv_figure_get_fate_color(const PvFigure *figure, PvFate fate);

void pv_keys_add_fates(GArray *keys, const PvFigure *figure);
