/* The boxes whose edges the `outlines` option draws. */
#pragma once

#include "ui/figure/palette.h"

/* Outlines fade in this many steps as boxes get small, before they can swamp the colours. */
#define PV_OUTLINE_STEPS 4

typedef struct {
    double left, top, right, bottom; /* cut to the plot */
    PvShade shade;
    guint strength; /* from 1 to PV_OUTLINE_STEPS */
} PvOutline;

/* The width of the lines, in the figure's units. */
double pv_outlines_get_line_width(const PvFigure *figure);

/* The PvOutlines of a layer, in a plot of the given size with its origin at the top left. There are
 * none without the option, and none in a projection, where they would only hide one another. */
GArray *pv_outlines_collect(const PvFigure *figure, guint layer, double width, double height,
                            double line_width, GCancellable *cancellable);

/* For a box whose shorter side is so many line widths; 0 for no outline. */
guint pv_outline_get_strength(double line_widths);

PvColor pv_outline_get_color(const PvPalette *palette, PvShade shade, guint strength);
