/* The picture of a step: what the step recorded, over the boxes as they stand after it. These are
 * the members of its PvDrawings, and what they share. */
#pragma once

#include "ui/figure/keys.h"

/* With one variable: the construction on the graph, and the intervals in rows beneath it. */
void pv_step_graph_draw_set(const PvFigure *part, PvPen *pen, double scale,
                            GCancellable *cancellable);
void pv_step_graph_draw_marks(const PvFigure *part, PvPen *pen);
void pv_step_line_draw_marks(const PvFigure *part, PvPen *pen);
guint pv_step_line_count_rows(const PvFigure *figure);

void pv_step_plane_draw_set(const PvFigure *part, PvPen *pen, double scale,
                            GCancellable *cancellable);
void pv_step_plane_draw_marks(const PvFigure *part, PvPen *pen);

void pv_keys_add_step(GArray *keys, const PvFigure *figure);

#define PV_BOX_MARKUP "<i>X</i>"

/* The name of the step's images as markup, such as N(X); NULL if it has no operator. */
const char *pv_step_get_image_markup(const PvStep *step);

/* Whether some of X is in none of the parts, or in one that is outside. */
bool pv_step_discards(const PvStep *step, guint dimension);

/* With one variable: the PvIntervals of X that it discards, from left to right. */
GArray *pv_step_dup_discarded(const PvStep *step);
