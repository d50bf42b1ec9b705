/* The pictures of `linear`: the members of their PvDrawings, and what they share. The set has the
 * colours of a paving: inside where its points are proved to be solutions, and else undecided. */
#pragma once

#include "core/run/linear-view.h"
#include "ui/figure/drawing.h"
#include "ui/figure/keys.h"

/* In ems. */
#define PV_SET_RIM 0.085
#define PV_CROWDED_DOT 0.17

/* More corner solutions than these are dots, and not markers. */
#define PV_FEW_CORNERS 256

const PvDrawing *pv_figure_get_linear_drawing(const PvFigure *figure);

static inline const PvLinear *
pv_figure_get_linear(const PvFigure *figure)
{
    return pv_result_get_linear(figure->result);
}

/* That of the step that it shows, or NULL. */
const PvLinearMove *pv_figure_find_move(const PvFigure *figure);

/* What a method, or a step, makes of the set. */
typedef struct {
    const char *label;
    PvLongUnion *sides; /* its own; NULL where there is nothing to draw */
    guint unknowns;
    PvStroke stroke;
} PvEnclosure;

/* PvEnclosure, in the order of the legend: the methods, or the boxes of a step. */
GArray *pv_figure_list_enclosures(const PvFigure *figure);

/* The colour of the method with that label, if one was tried. */
bool pv_linear_find_color(const PvFigure *figure, const char *label, PvColor *color);

/* Whether it draws the line of each equation, as it does for a few in two unknowns with numbers
 * for entries. */
bool pv_figure_shows_equations(const PvFigure *figure);

/* The colour of the set, and that of its rim. */
PvColor pv_linear_get_fill(const PvFigure *figure, bool is_proved);
PvColor pv_linear_get_rim(const PvFigure *figure, bool is_proved);

/* A view as a box of the unknowns: unbounded along the axes that are not shown. */
PvInterval *pv_sheet_dup_seen_box(const PvSheet *sheet, PvView view);

/* PvPatch: its boxes that are in view. */
GArray *pv_sheet_dup_enclosure(const PvSheet *sheet, const PvEnclosure *enclosure);
void pv_sheet_trace_patches(const PvSheet *sheet, const GArray *patches);

/* In the plane. */
void pv_linear_plane_draw_set(const PvFigure *part, PvPen *pen, double scale,
                              GCancellable *cancellable);
void pv_linear_plane_draw_marks(const PvFigure *part, PvPen *pen);
char *pv_linear_plane_describe(const PvFigure *part, double x, double y, GString *name);

void pv_linear_solid_draw(const PvFigure *part, PvPen *pen, double scale,
                          GCancellable *cancellable);

/* One unknown. */
void pv_linear_line_draw(const PvFigure *part, PvPen *pen);
guint pv_linear_line_count_bars(const PvFigure *figure);

void pv_linear_profile_draw(const PvFigure *part, PvPen *pen);
char *pv_linear_profile_describe(const PvFigure *part, double x, double y, GString *name);
