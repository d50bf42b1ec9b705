/* The picture of a list of roots: on a line under the graph, or in a plane on the zero curves.
 * These are the members of its PvDrawings. */
#pragma once

#include "ui/figure/keys.h"

void pv_root_line_draw_set(const PvFigure *part, PvPen *pen, double scale,
                           GCancellable *cancellable);
void pv_root_line_draw_marks(const PvFigure *part, PvPen *pen);
guint pv_root_line_count_rows(const PvFigure *figure);

void pv_root_plane_draw_set(const PvFigure *part, PvPen *pen, double scale,
                            GCancellable *cancellable);
void pv_root_plane_draw_marks(const PvFigure *part, PvPen *pen);

void pv_keys_add_roots(GArray *keys, const PvFigure *figure);
