/* Why a box has its class: a card over the canvas with each constraint, its enclosure on the box
 * and the verdict.
 *
 * Signals:
 *   dismissed   its close button was pressed
 */
#pragma once

#include <adwaita.h>

#include "ui/figure/figure.h"

#define PV_TYPE_EXPLANATION_CARD (pv_explanation_card_get_type())
G_DECLARE_FINAL_TYPE(PvExplanationCard, pv_explanation_card, PV, EXPLANATION_CARD, AdwBin)

/* It shows once another thread has worked out the explanation. `color` is that of the box. */
void pv_explanation_card_open(PvExplanationCard *self, const PvPick *pick, PvColor color);
void pv_explanation_card_close(PvExplanationCard *self);

/* "Undecided box", with the name of its layer if that has one. */
char *pv_pick_dup_name(const PvPick *pick);
