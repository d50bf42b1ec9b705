/* The options of a problem: what its `with` lines and --with set. */
#pragma once

#include <glib.h>

#include "core/interval/interval.h"

/* A rectangle of the plane that is shown. Both sides are bounded and longer than 0. */
typedef struct {
    PvInterval x;
    PvInterval y;
} PvView;

typedef enum {
    PV_METHOD_AUTO,
    PV_METHOD_NATURAL,
    PV_METHOD_MEAN_VALUE,
    PV_METHOD_HC4,
    PV_METHOD_3B,
} PvMethod;

typedef enum {
    PV_SCALE_AUTO, /* equal, unless one side of the first view is over 5 times the other */
    PV_SCALE_EQUAL,
    PV_SCALE_FREE,
} PvScale;

typedef struct {
    double eps;      /* `eps`, the binary64 nearest to it; 0 for one pixel */
    PvMethod method; /* `method` */
    bool strict;     /* `strict` */
    gsize memory;    /* `memory = 200 MB`, in bytes; 1 GB by default */

    bool has_view;
    PvView view;   /* `view = ([-1, 1], [0, 2])` */
    PvScale scale; /* `scale = auto | equal | free` */
    bool outlines; /* `outlines`: draw the edges of the boxes; off by default */
    bool legend;   /* `legend`; on by default */
    bool grid;     /* `grid`; off by default */

    /* Of an exported figure. `width = 12 cm` (or mm, in, pt, px), in points. */
    double width;
    double height; /* 0 by default: whatever suits the view */
    double dpi;    /* `dpi`; 300 by default */
} PvOptions;
