/* The colours of a figure. */
#pragma once

#include "ui/figure/figure.h"

/* What a patch of the picture shows. Where several meet in one patch, the later one wins. */
typedef enum {
    PV_SHADE_NONE, /* beyond the domain */
    PV_SHADE_OUTSIDE,
    PV_SHADE_INSIDE,
    PV_SHADE_CROSSED,
    PV_SHADE_UNDECIDED,
    PV_N_SHADES,
} PvShade;

typedef struct {
    PvColor paper;
    PvColor text;
    PvColor axes;
    PvColor grid;
} PvInks;

/* Of one layer. Crossed and undecided are opaque, so that nothing decided shows through them. */
typedef struct {
    PvColor fill[PV_N_SHADES];
    PvColor edge[PV_N_SHADES]; /* of box outlines at full strength */
} PvPalette;

/* Of the pictures of roots and of steps. All are opaque. */
typedef struct {
    PvColor roots[PV_N_ROOT_STATUSES];
    PvColor waiting;
    PvColor image;     /* what an operator makes of a box: N(X), K(X), F(X), the cone of slopes */
    PvColor discarded; /* by the step that is shown */
    PvColor cleared;   /* the ground on which no root is left */
    PvColor excluded;  /* by the inequalities */
} PvAccents;

PvAccents pv_figure_get_accents(const PvFigure *figure);

static inline bool
pv_figure_is_grey(const PvFigure *figure)
{
    return figure->result != NULL && figure->result->problem->options.palette == PV_PALETTE_GREY;
}

PvInks pv_figure_get_inks(const PvFigure *figure);
PvPalette pv_figure_get_palette(const PvFigure *figure, guint layer);

static inline PvColor
pv_color_fade(PvColor color, double alpha)
{
    color.alpha *= alpha;
    return color;
}

/* `from` at a `share` of 0 and `to` at 1, each weighted by its alpha. */
PvColor pv_color_mix(PvColor from, PvColor to, double share);

/* 0xRRGGBB, without its alpha. */
guint32 pv_color_to_hex(PvColor color);
PvColor pv_color_from_hex(guint32 hex, double alpha);

static inline PvShade
pv_class_get_shade(PvClass class)
{
    static const PvShade shades[PV_N_CLASSES] = {
        [PV_CLASS_INSIDE] = PV_SHADE_INSIDE,
        [PV_CLASS_OUTSIDE] = PV_SHADE_OUTSIDE,
        [PV_CLASS_UNDECIDED] = PV_SHADE_UNDECIDED,
        [PV_CLASS_CROSSED] = PV_SHADE_CROSSED,
    };
    return shades[class];
}

static inline void
pv_set_source_color(cairo_t *cr, PvColor color)
{
    cairo_set_source_rgba(cr, color.red, color.green, color.blue, color.alpha);
}
