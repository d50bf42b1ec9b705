/* An expression of two variables as a map: bands of shade between level curves. It is sampled for
 * the view as it is drawn, so it belongs to the set. It illustrates, and proves nothing. */
#pragma once

#include "ui/figure/keys.h"

typedef enum {
    PV_DEEPEN_DOWNWARD, /* the lowest values have the most ink */
    PV_DEEPEN_UPWARD,
} PvDeepening;

typedef struct PvShading PvShading;

/* Borrows the sheet. Further variables are held at the middle of `through`, which is NULL without
 * any. NULL once cancelled, and with the domain out of view. */
PvShading *pv_shading_new(const PvSheet *sheet, PvNode node, const PvInterval *through,
                          GCancellable *cancellable);
void pv_shading_free(PvShading *shading);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvShading, pv_shading_free)

/* These do nothing for NULL, and other things may go between them. */
void pv_shading_draw_bands(const PvShading *shading, PvDeepening deepening);
void pv_shading_draw_levels(const PvShading *shading);

/* Writes the values on the longer curves, clear of the PvPatches in `avoided`. */
void pv_shading_draw_values(const PvShading *shading, const GArray *avoided);

void pv_keys_add_shading(GArray *keys, const PvFigure *figure, const char *name,
                         PvDeepening deepening);
