/* Where a search cuts a box, and when it does not. */
#pragma once

#include "core/solve/hunt.h"

typedef struct {
    guint axis;
    PvPair halves;
} PvCut;

/* Whether the box has one value of each parameter, and lies in one piece of the domain. Otherwise
 * `cut` brings it closer to that, unless binary64 cannot, when its axis is G_MAXUINT. */
bool pv_equations_is_connected(const PvEquations *equations, const PvInterval *box, PvCut *cut);

/* Unbounded sides come first, and of those the one that starts nearest to 0. */
double pv_side_score_width(PvInterval side);

/* Cuts, at a share of its width, the unknown's side with the highest score, or for NULL the widest,
 * among those wider than `eps` that can be cut; false if there is none. A score of -1 keeps a side
 * whole. */
bool pv_equations_choose_cut(const PvEquations *equations, const PvInterval *box,
                             const double *scores, double eps, double share, PvCut *cut);

/* The side that accounts for most of the equations' variation, among those wider than eps that can
 * be cut; false if there is none. `form` is of a box around this one. `scores` is room by column.
 */
bool pv_hunt_choose_cut(const PvHunt *hunt, const PvInterval *box, const PvLinearForm *form,
                        double *scores, PvCut *cut);

/* Whether rounding errors hide all that f does on the box, so that no cut would help. */
bool pv_linear_form_is_noise(const PvLinearForm *form);
