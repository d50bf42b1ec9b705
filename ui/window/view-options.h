/* The view on screen as options of the text, so that the command line shows the same. */
#pragma once

#include "ui/window/canvas.h"
#include "ui/window/document.h"

/* The values of `view` and `scale`; NULL where the text already says it. */
typedef struct {
    char *view;
    char *scale;
} PvViewOptions;

/* Its bounds are rounded outward to short decimals, by less than a pixel. */
PvViewOptions pv_view_options_make(PvCanvas *canvas, const PvProblem *problem);
void pv_view_options_clear(PvViewOptions *options);

/* The text with these options. */
char *pv_view_options_apply(const PvViewOptions *options, const char *text);

/* In one step of the history. */
void pv_view_options_write(const PvViewOptions *options, PvDocument *document);

/* `overrides` and then these, which thus win over a view from the command line. */
GStrv pv_view_options_override(const PvViewOptions *options, const char *const *overrides);
