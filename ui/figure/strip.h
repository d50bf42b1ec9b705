/* The set of a problem in one variable, as intervals on a line for each visible layer. The lines
 * are cheap, and belong to the frame, so they hold still while the graph above them moves.
 *
 * Every figure here is one panel, from pv_figure_get_part().
 */
#pragma once

#include "ui/figure/palette.h"
#include "ui/figure/pen.h"

/* A stretch of one shade, in units from the left of the plot. */
typedef struct {
    double left;
    double right;
    PvShade shade;
} PvRun;

/* The PvRuns of a layer, from left to right. */
GArray *pv_strip_collect_runs(const PvFigure *part, guint layer);

/* Adds the runs of a shade to the path as parts of `bar`, none of them thinner than a line. */
void pv_strip_trace_runs(const PvFigure *part, PvPen *pen, const GArray *runs, PvShade shade,
                         cairo_rectangle_t bar);

/* The whole numbers in view, where the variable is whole and they are at least `spacing` ems
 * apart; else 0. */
guint pv_strip_count_wholes(const PvFigure *part, double spacing);

/* The room of a visible layer's line. */
cairo_rectangle_t pv_strip_get_row(const PvFigure *part, guint layer);

void pv_strip_draw(const PvFigure *part, PvPen *pen);
