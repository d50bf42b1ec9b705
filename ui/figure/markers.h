/* The marks of roots. Each status has a shape as well as a colour. */
#pragma once

#include "ui/figure/sheet.h"

#define PV_MARKER_SIZE 0.62 /* in ems */

#define PV_ROOT_BOX_ALPHA 0.3

/* Up to so many patches are quick enough for every frame. */
#define PV_FEW_PATCHES 600

typedef enum {
    PV_MARKER_POSSIBLE = PV_ROOT_POSSIBLE, /* a hollow square */
    PV_MARKER_EXISTS = PV_ROOT_EXISTS,     /* a diamond */
    PV_MARKER_UNIQUE = PV_ROOT_UNIQUE,     /* a disc */
    PV_MARKER_START,                       /* a cross */
    PV_MARKER_POINT,                       /* a small disc: a point that a step has used */
} PvMarker;

void pv_marker_draw(const PvFigure *figure, PvPen *pen, PvMarker marker, double x, double y);

/* The legend's words for it. */
const char *pv_marker_get_meaning(PvMarker marker);

/* Whether a patch is drawn as a marker. With one variable its height does not count. */
bool pv_sheet_is_small(const PvSheet *sheet, PvPatch patch);

/* Draws the PvPatches of roots: small ones as markers, and the others as the boxes that they are.
 * Where markers would hide one another they become dots, or ticks on a line. Every patch shows. */
void pv_markers_draw(const PvSheet *sheet, PvRootStatus status, const GArray *patches);

/* A ring around a small patch, and a frame around a larger one. */
void pv_sheet_encircle(const PvSheet *sheet, PvPatch patch, PvColor color);

/* As pv_part_begin_group(), but a marker on the plot's edge is whole. */
void pv_markers_begin_group(const PvSheet *sheet, const char *name);
