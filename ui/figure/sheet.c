#include "ui/figure/sheet.h"

#include "core/interval/decimal.h"
#include "ui/figure/layout.h"

/* In ems. */
#define OVERHANG 1.0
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

void
pv_sheet_begin_clipped(const PvSheet *sheet, const char *name)
{
    pv_pen_begin_group(sheet->pen, name);
    pv_pen_clip(sheet->pen, (cairo_rectangle_t){0, 0, sheet->width, sheet->height});
}

PvInterval *
pv_sheet_dup_point(const PvSheet *sheet, const double *point)
{
    PvInterval *box = g_new(PvInterval, sheet->problem->variables->len);

    for (guint i = 0; i < sheet->problem->variables->len; i++)
        box[i] = pv_point(point[i]);
    return box;
}

static PvInterval
place(const PvMapping *mapping, PvInterval values, double overhang)
{
    if (!(values.lo <= mapping->range.hi && values.hi >= mapping->range.lo))
        return PV_EMPTY;
    return (PvInterval){
        fmax(pv_mapping_extend(mapping, values.lo), -overhang),
        fmin(pv_mapping_extend(mapping, values.hi), pv_mapping_apply(mapping, INFINITY) + overhang),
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

bool
pv_sheet_seek_root(const PvSheet *sheet, PvInterval across, guint *index)
{
    const PvRoots *roots = sheet->part->result->roots;
    const PvInterval *boxes = pv_roots_get_boxes(roots);
    const gsize dimension = pv_roots_get_dimension(roots);
    const guint count = pv_roots_get_length(roots);
    const guint axis = sheet->problem->options.axes[0];

    for (guint i = *index; i < count; i++) {
        const PvInterval side = boxes[i * dimension + axis];

        if (side.lo <= across.hi && side.hi >= across.lo) {
            *index = i;
            return true;
        }
    }
    return false;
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

typedef struct {
    int top;
    int bottom;
    int left;
    int right;
} Block;

static int
compare_blocks(gconstpointer first, gconstpointer second)
{
    const Block *a = first;
    const Block *b = second;

    return a->top != b->top         ? a->top - b->top
           : a->bottom != b->bottom ? a->bottom - b->bottom
           : a->left != b->left     ? a->left - b->left
                                    : a->right - b->right;
}

static void
append_block(GArray *blocks, Block block, bool merges)
{
    Block *last = blocks->len > 0 ? &g_array_index(blocks, Block, blocks->len - 1) : NULL;

    if (last != NULL && merges && last->top == block.top && last->bottom == block.bottom &&
        last->left <= block.left && block.left <= last->right)
        last->right = MAX(last->right, block.right);
    else if (last == NULL || compare_blocks(last, &block) != 0)
        g_array_append_val(blocks, block);
}

void
pv_sheet_trace_crowd(const PvSheet *sheet, const GArray *patches, double cell, bool merges)
{
    g_autoptr(GArray) blocks = g_array_new(false, false, sizeof(Block));
    g_autoptr(GArray) distinct = g_array_new(false, false, sizeof(Block));

    for (guint i = 0; i < patches->len; i++) {
        const PvPatch patch = g_array_index(patches, PvPatch, i);
        const int top = (int)floor(patch.y.lo / cell);
        const int left = (int)floor(patch.x.lo / cell);

        append_block(blocks,
                     (Block){top, MAX((int)ceil(patch.y.hi / cell), top + 1), left,
                             MAX((int)ceil(patch.x.hi / cell), left + 1)},
                     merges);
    }
    g_array_sort(blocks, compare_blocks);
    for (guint i = 0; i < blocks->len; i++)
        append_block(distinct, g_array_index(blocks, Block, i), merges);
    for (guint i = 0; i < distinct->len; i++) {
        const Block block = g_array_index(distinct, Block, i);
        pv_pen_add_rectangle(sheet->pen, block.left * cell, block.top * cell,
                             (block.right - block.left) * cell, (block.bottom - block.top) * cell);
    }
}

void
pv_sheet_hatch(const PvSheet *sheet, PvPatch patch)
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
    pv_pen_stroke(sheet->pen, (PvStroke){.color = pv_color_fade(sheet->accents.discarded, 0.55),
                                         .width = 0.8 * sheet->line});
}

char *
pv_side_dup_label(PvInterval side, guint most_digits)
{
    g_autofree char *plain =
        pv_interval_to_string(side, MIN(pv_interval_telling_digits(side, 3), most_digits));
    GString *label = g_string_new(plain);

    g_string_replace(label, "-", "−", 0);
    g_string_replace(label, "inf", "∞", 0);
    return g_string_free(label, false);
}
