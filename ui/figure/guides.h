/* The ground on which roots and steps are drawn: the zero curves of the equations, and what the
 * inequalities exclude. Both are paved for the view as they are drawn, so they belong to the set.
 */
#pragma once

#include "ui/figure/sheet.h"

/* A curve covers every zero of its equation. It is pale where none is proved. */
void pv_guides_draw_curves(const PvSheet *sheet, double scale, GCancellable *cancellable);

/* Shades only what is proved to break an inequality. */
void pv_guides_draw_excluded(const PvSheet *sheet, double scale, GCancellable *cancellable);

/* The same over other things, which it fades and hatches. */
void pv_guides_veil_infeasible(const PvSheet *sheet, double scale, GCancellable *cancellable);

void pv_keys_add_infeasible(GArray *keys, const PvFigure *figure);
void pv_keys_add_guide_curves(GArray *keys, const PvFigure *figure);
void pv_keys_add_excluded(GArray *keys, const PvFigure *figure);
