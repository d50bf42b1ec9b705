/* What the files that draw tubes share. */
#pragma once

#include "ui/figure/labels.h"
#include "ui/figure/tube-color.h"
#include "ui/figure/tubes.h"

/* In ems. */
#define PV_THIN_TUBE_WIDTH 0.13
#define PV_TUBE_EDGE_WIDTH 0.08

#define PV_TUBE_ALPHA 0.25

/* The bundle as far as the figure's step has come. */
PvBundle pv_figure_get_bundle(const PvFigure *figure, guint index);

/* The step that is shown if its box is one of time and states, else NULL. */
const PvStep *pv_figure_find_flow_step(const PvFigure *figure);

/* Picard's nested tubes that are shown. */
PvIndices pv_figure_get_iterates(const PvFigure *figure);

/* Of the region that the sets of a tube of that colour sweep in the phase plane. It is opaque. */
PvColor pv_figure_get_swept_color(const PvFigure *figure, PvColor color);

/* Where the proof ends short of the domain, and the figure is to say so; else NULL. */
const PvTubeEnd *pv_figure_find_halt(const PvFigure *figure, guint end);

/* The times beyond that, at which not even a solution's existence is proved; or empty. */
PvInterval pv_figure_get_unproved_time(const PvFigure *figure, guint end);

/* "proof ends at t = 2.003", as markup. */
char *pv_halt_dup_label(const PvProblem *problem, const PvTubeEnd *halt, guint end);

/* The dashed box of a step. */
void pv_sheet_draw_step_box(const PvSheet *sheet);

/* In units; not finite where the value is far out of view. */
static inline PvPhasePoint
pv_sheet_map(const PvSheet *sheet, double x, double y)
{
    return (PvPhasePoint){pv_mapping_extend(&sheet->x, x),
                          sheet->height - pv_mapping_extend(&sheet->y, y)};
}

void pv_tube_time_draw_set(const PvFigure *part, PvPen *pen, double scale,
                           GCancellable *cancellable);
void pv_tube_time_draw_marks(const PvFigure *part, PvPen *pen);
void pv_tube_phase_draw_set(const PvFigure *part, PvPen *pen, double scale,
                            GCancellable *cancellable);
void pv_tube_phase_draw_marks(const PvFigure *part, PvPen *pen);

/* The box of a bundle in the phase plane at one time, in units. It may lie anywhere. */
PvPatch pv_sheet_map_moment(const PvSheet *sheet, const PvBundle *bundle, double time);

/* Draws its sets at that time, or a dot where they are too small to be seen. */
void pv_sheet_draw_sets(const PvSheet *sheet, const PvBundle *bundle, double time, PvColor color);
