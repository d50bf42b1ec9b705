/* A landscape: an expression sampled on a grid over two variables, and its level curves. It
 * illustrates, and proves nothing. */
#pragma once

#include <gio/gio.h>

#include "core/lang/problem.h"

typedef struct {
    const PvProblem *problem; /* of at least two variables; the grid lies along its option `axes` */
    PvNode node;
    const PvInterval *through; /* the other variables are held at its middle; NULL without them */
    PvView area;
    guint columns, rows; /* of cells; at least 1 */
} PvSurvey;

/* A corner of a closed path. */
typedef struct {
    double x, y;   /* as shares of the area, from its least corner */
    bool is_level; /* it lies on the level curve, and not on the rim of the area or of the values */
    bool is_last;  /* the path closes after it */
} PvLandmark;

typedef struct PvLandscape PvLandscape;

/* A long expression gets a coarser grid. NULL once cancelled. */
PvLandscape *pv_landscape_new(const PvSurvey *survey, GCancellable *cancellable);
void pv_landscape_free(PvLandscape *landscape);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvLandscape, pv_landscape_free)

/* Rising doubles, at most `most`: round numbers that cut the area into about equal shares. */
GArray *pv_landscape_dup_levels(const PvLandscape *landscape, guint most);

/* The PvLandmarks around where the expression is above `level`, or for -inf where it has a value.
 * Holes wind the other way. */
GArray *pv_landscape_dup_outline(const PvLandscape *landscape, double level);
