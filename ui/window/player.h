/* Which step of a Result is shown, and the playing of one after the other.
 *
 * Like the view, the step is no part of the text: the option `step` only says where to start.
 * Step 0 is the result, which lies beyond the last step.
 *
 * Signals:
 *   changed   any of the answers below
 */
#pragma once

#include <glib-object.h>

#include "core/result/result.h"

#define PV_TYPE_PLAYER (pv_player_get_type())
G_DECLARE_FINAL_TYPE(PvPlayer, pv_player, PV, PLAYER, GObject)

/* The step stays, unless the text names another or has only now asked for steps. */
void pv_player_set_result(PvPlayer *self, PvResult *result);

/* Makes the next Result start afresh, for a text that has nothing to do with the last. */
void pv_player_forget(PvPlayer *self);

/* NULL unless it has a record of steps. */
PvResult *pv_player_get_result(PvPlayer *self);
guint pv_player_get_count(PvPlayer *self);
guint pv_player_get_step(PvPlayer *self);

/* The place on the timeline: the step, or one more than their count for the result. */
guint pv_player_get_place(PvPlayer *self);

/* Pauses, and goes to the place that is nearest to this. */
void pv_player_go(PvPlayer *self, guint place);

/* From the result it starts over. It pauses by itself once it is there again. */
void pv_player_set_playing(PvPlayer *self, bool is_playing);
bool pv_player_is_playing(PvPlayer *self);

/* How many times the normal speed, at which a sentence can be read. */
void pv_player_set_speed(PvPlayer *self, double speed);
double pv_player_get_step_seconds(PvPlayer *self);

/* A step decides the view until the user takes that over, by a move or by the option `view`. */
void pv_player_set_view_taken(PvPlayer *self, bool is_taken);
bool pv_player_leads_view(PvPlayer *self);

/* Whether the option `follow` is on, and the view has not been taken over. */
bool pv_player_is_following(PvPlayer *self);
