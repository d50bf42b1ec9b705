#include "ui/figure/sheet.h"

#include "ui/figure/layout.h"

/* In ems. */
#define OVERHANG 0.5
#define HATCH_SPACING 0.55

PvSheet
pv_sheet_make(const PvFigure *part, PvPen *pen)
{
    return (PvSheet){
        .part = part,
        .problem = part->result->problem,
        .pen = pen,
        .x = pv_mapping_make(part->view.x, part->plot.width),
        .y = pv_mapping_make(part->view.y, part->plot.height),
        .width = part->plot.width,
        .height = part->plot.height,
        .em = pv_figure_get_em(part),
        .line = pv_figure_get_line_width(part),
        .inks = pv_figure_get_inks(part),
        .accents = pv_figure_get_accents(part),
    };
}

static PvInterval
place(const PvMapping *mapping, PvInterval values, double overhang)
{
    if (!(values.lo <= mapping->range.hi && values.hi >= mapping->range.lo))
        return PV_EMPTY;
    return (PvInterval){
        pv_mapping_apply(mapping, values.lo) - (values.lo < mapping->range.lo ? overhang : 0),
        pv_mapping_apply(mapping, values.hi) + (values.hi > mapping->range.hi ? overhang : 0),
    };
}

PvInterval
pv_sheet_place_x(const PvSheet *sheet, PvInterval values)
{
    return place(&sheet->x, values, OVERHANG * sheet->em);
}

PvInterval
pv_sheet_place_y(const PvSheet *sheet, PvInterval values)
{
    const PvInterval up = place(&sheet->y, values, OVERHANG * sheet->em);
    return (PvInterval){sheet->height - up.hi, sheet->height - up.lo};
}

PvPatch
pv_sheet_place(const PvSheet *sheet, const PvInterval *box)
{
    const guint *axes = sheet->problem->options.axes;
    const PvInterval y =
        pv_sheet_place_y(sheet, sheet->problem->variables->len > 1 ? box[axes[1]] : PV_ENTIRE);

    return (PvPatch){pv_interval_is_empty(y) ? y : pv_sheet_place_x(sheet, box[axes[0]]), y};
}

static PvInterval
grow(PvInterval side, double size)
{
    const double growth = fdim(size, pv_interval_width(side)) / 2;
    return pv_interval_is_empty(side) ? side : (PvInterval){side.lo - growth, side.hi + growth};
}

PvPatch
pv_patch_grow(PvPatch patch, double size)
{
    return (PvPatch){grow(patch.x, size), grow(patch.y, size)};
}

void
pv_sheet_trace_patch(const PvSheet *sheet, PvPatch patch)
{
    if (!pv_patch_is_absent(patch) && !pv_interval_is_empty(patch.y))
        pv_pen_add_rectangle(sheet->pen, patch.x.lo, patch.y.lo, pv_interval_width(patch.x),
                             pv_interval_width(patch.y));
}

void
pv_sheet_trace_line(const PvSheet *sheet, double x0, double y0, double x1, double y1)
{
    pv_pen_move_to(sheet->pen, x0, y0);
    pv_pen_line_to(sheet->pen, x1, y1);
}

void
pv_sheet_trace_hatching(const PvSheet *sheet, PvPatch patch)
{
    const double spacing = fmax(HATCH_SPACING * sheet->em, sheet->width / 400);

    if (pv_patch_is_absent(patch))
        return;
    /* Along each line, x + y is a multiple of the spacing. */
    for (int i = (int)ceil((patch.x.lo + patch.y.lo) / spacing);
         i * spacing < patch.x.hi + patch.y.hi; i++) {
        const double sum = i * spacing;
        const double left = fmax(patch.x.lo, sum - patch.y.hi);
        const double right = fmin(patch.x.hi, sum - patch.y.lo);

        pv_sheet_trace_line(sheet, left, sum - left, right, sum - right);
    }
}
