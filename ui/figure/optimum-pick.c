/* Finding the optimiser's box under the pointer. */
#include "ui/figure/layout.h"
#include "ui/figure/optimum.h"

/* In units: how far from a kept box it is still meant. */
#define KEPT_REACH 2.0

static bool
is_on_marker(const PvSheet *sheet, double x, double y)
{
    guint index = 0;
    return pv_figure_pick_root(sheet->part, x, y, &index) &&
           pv_sheet_is_small(
               sheet, pv_sheet_place(sheet, pv_roots_get(sheet->part->result->roots, index).box));
}

static bool
reaches(PvInterval side, double position, double reach)
{
    return side.lo - reach <= position && position <= side.hi + reach;
}

void
pv_optimum_pick(const PvFigure *part, double x, double y, PvPick *pick)
{
    const PvSheet sheet = pv_sheet_make(part, NULL);
    const bool is_band = pv_figure_is_band(part);
    const cairo_rectangle_t lowest = is_band ? pv_figure_get_strip(part) : part->plot;
    if (!reaches((PvInterval){0, sheet.width}, x - part->plot.x, 0) ||
        !reaches((PvInterval){part->plot.y, lowest.y + lowest.height}, y, 0) ||
        is_on_marker(&sheet, x, y))
        return;

    /* Kept boxes are listed last, and drawn last. */
    g_autoptr(PvOptimum) optimum = pv_result_dup_optimum_at(part->result, part->step);
    for (guint i = optimum->notes->len; i-- > 0;) {
        const PvBoxNote *note = pv_optimum_get_note(optimum, i);
        const PvInterval *box = pv_optimum_get_box(optimum, i);
        const PvPatch patch = pv_sheet_place(&sheet, box);
        const double reach = pv_box_verdict_keeps(note->verdict) ? KEPT_REACH : 0;
        if (pv_figure_shows_verdict(part, note->verdict) &&
            reaches(patch.x, x - part->plot.x, reach) &&
            (is_band || reaches(patch.y, y - part->plot.y, reach))) {
            pick->box = g_memdup2(box, sheet.problem->variables->len * sizeof *box);
            pick->note = *note;
            pick->bounds = optimum->value;
            pick->step = part->step;
            return;
        }
    }
}
