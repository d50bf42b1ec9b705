/* The pictures of `range`: the members of their PvDrawings, and what they share. The true range has
 * the colours of a paving: inside where its numbers are proved to be values, and else undecided. */
#pragma once

#include "core/run/range-view.h"
#include "ui/figure/drawing.h"
#include "ui/figure/keys.h"

#define PV_FORM_LINE 0.085 /* in ems */

/* More pieces than these have no outlines. */
#define PV_MOST_FRAMED 4096

/* By PvRangePicture. */
extern const PvDrawing pv_range_drawings[];

PvStroke pv_form_get_stroke(const PvFigure *figure, PvMethod method);

/* Those of the forms and of the true range, which `truth` names. */
void pv_keys_add_enclosures(GArray *keys, const PvFigure *figure, const char *truth);

/* The polynomials of the Taylor form around the graph, if the Result has them. */
void pv_range_draw_bands(const PvFigure *part, PvPen *pen);

/* The forms, and then the true range. */
guint pv_figure_count_bars(const PvFigure *figure);

/* Upright bars in the margin right of the plot, on the scale of its y axis. */
void pv_range_draw_columns(const PvFigure *part, PvPen *pen);
PvMargins pv_range_get_column_margins(const PvFigure *figure);

/* Named and numbered bars that fill the plot, on the scale of its x axis. */
void pv_range_draw_rows(const PvFigure *part, PvPen *pen);

/* The same below the x axis, on a scale of their own. */
void pv_range_draw_footer(const PvFigure *part, PvPen *pen);
PvMargins pv_range_get_footer_margins(const PvFigure *figure);

/* The boxes of all forms. A `strength` below 1 makes their fills paler. */
void pv_range_draw_forms(const PvSheet *sheet, double strength, double scale,
                         GCancellable *cancellable);

static inline PvPatch
pv_sheet_place_view(const PvSheet *sheet, PvView box)
{
    const PvInterval y = pv_sheet_place_y(sheet, box.y);
    return (PvPatch){pv_interval_is_empty(y) ? PV_EMPTY : pv_sheet_place_x(sheet, box.x), y};
}
