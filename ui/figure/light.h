/* The light on a relief, and the colours that it makes.
 *
 * Boxes that are large enough to tell apart are lit face by face. Smaller ones are lit like the
 * surface that they enclose, since their faces would only make a moiré. The light changes how
 * bright a cell is, and never which box it shows.
 */
#pragma once

#include "ui/figure/relief.h"

#define PV_N_TONES 256

/* A tone for each cell that has an owner, from dark to bright. Once cancelled, some are left 0. */
guint8 *pv_relief_dup_tones(const PvRelief *relief, const PvFigure *part, double scale,
                            GCancellable *cancellable);

/* The colour of a layer's shell or inside, in middling light. */
PvColor pv_light_get_color(const PvFigure *figure, guint layer, bool is_shell);

/* Such a colour at a tone from 0 to PV_N_TONES - 1. */
PvColor pv_light_apply(PvColor color, double tone);
