/* The timeline: the buttons and the scrubber that move through the steps, and what the step says.
 * It hides while the player has none. */
#pragma once

#include <adwaita.h>

#include "ui/window/document.h"
#include "ui/window/player.h"

#define PV_TYPE_TIMELINE (pv_timeline_get_type())
G_DECLARE_FINAL_TYPE(PvTimeline, pv_timeline, PV, TIMELINE, AdwBin)

/* Its Follow switch edits the document, unless `overrides` has that option. */
void pv_timeline_attach(PvTimeline *self, PvPlayer *player, PvDocument *document,
                        const char *const *overrides);

/* Whether the user wants to see the iterates. */
GtkToggleButton *pv_timeline_get_iterates_button(PvTimeline *self);
