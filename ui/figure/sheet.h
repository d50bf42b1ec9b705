/* A sheet: a plot to draw boxes on, with its top left at the origin. However far a box reaches,
 * what is drawn of it ends just beyond the plot. */
#pragma once

#include "ui/figure/palette.h"
#include "ui/figure/panel.h"
#include "ui/figure/ruler.h"

typedef struct {
    const PvFigure *part;
    const PvProblem *problem;
    PvPen *pen;
    PvMapping x;
    PvMapping y;
    double width;
    double height;
    double em;
    double line; /* the width of a thin one */
    PvInks inks;
    PvAccents accents;
} PvSheet;

/* In units, with y down. It is absent where `x` is empty. */
typedef struct {
    PvInterval x;
    PvInterval y;
} PvPatch;

/* Of a panel with a Result. `pen` may be NULL if nothing is drawn. */
PvSheet pv_sheet_make(const PvFigure *part, PvPen *pen);

/* Begins a group that is clipped to the plot. */
void pv_sheet_begin_clipped(const PvSheet *sheet, const char *name);

/* A point, which has a number for each variable, as a box. */
PvInterval *pv_sheet_dup_point(const PvSheet *sheet, const double *point);

/* Where values lie across and up the plot; empty out of view. */
PvInterval pv_sheet_place_x(const PvSheet *sheet, PvInterval values);
PvInterval pv_sheet_place_y(const PvSheet *sheet, PvInterval values);

/* A box, projected on the axes. With one variable it is as tall as the plot. */
PvPatch pv_sheet_place(const PvSheet *sheet, const PvInterval *box);

/* Moves `index` on to the first root that meets `across` on the horizontal axis, if there is one.
 * That takes far less than placing each of a long list. */
bool pv_sheet_seek_root(const PvSheet *sheet, PvInterval across, guint *index);

static inline bool
pv_patch_is_absent(PvPatch patch)
{
    return pv_interval_is_empty(patch.x);
}

/* About its middle, until neither side is shorter than `size`. */
PvPatch pv_patch_grow(PvPatch patch, double size);

/* These add to the pen's path. */
void pv_sheet_trace_patch(const PvSheet *sheet, PvPatch patch);
void pv_sheet_trace_line(const PvSheet *sheet, double x0, double y0, double x1, double y1);

/* Adds PvPatches to the path, each grown outward to multiples of `cell`, and then only once.
 * With `merges`, neighbours in a row become one. However many there are, the path is no longer than
 * the cells allow. */
void pv_sheet_trace_crowd(const PvSheet *sheet, const GArray *patches, double cell, bool merges);

/* Draws the slanting lines that mark what is discarded. Those of neighbours line up. */
void pv_sheet_hatch(const PvSheet *sheet, PvPatch patch);

/* A side as the figure writes it, rounded outward to the digits that tell its ends apart, but no
 * more than so many. */
char *pv_side_dup_label(PvInterval side, guint most_digits);
