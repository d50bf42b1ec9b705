/* The view and the step on screen as options of the text, so that the command line shows the same.
 */
#pragma once

#include "ui/window/canvas.h"
#include "ui/window/document.h"
#include "ui/window/player.h"

#define PV_MOST_VIEW_OPTIONS 4

/* Only those that the text does not say already. */
typedef struct {
    guint step; /* on screen, or 0 */
    guint count;
    const char *keys[PV_MOST_VIEW_OPTIONS];
    char *values[PV_MOST_VIEW_OPTIONS]; /* as for pv_edit_set_option() */
} PvViewOptions;

/* The view's bounds are rounded outward to short decimals, by less than a pixel. */
PvViewOptions pv_view_options_make(PvCanvas *canvas, PvPlayer *player, const PvProblem *problem);
void pv_view_options_clear(PvViewOptions *options);

/* The text with these options. */
char *pv_view_options_apply(const PvViewOptions *options, const char *text);

/* In one step of the history. */
void pv_view_options_write(const PvViewOptions *options, PvDocument *document);

/* `overrides` without those that would win over these options. */
GStrv pv_view_options_override(const PvViewOptions *options, const char *const *overrides);
