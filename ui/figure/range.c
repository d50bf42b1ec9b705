#include "ui/figure/range.h"

#include <glib/gi18n.h>

#include "ui/figure/chart.h"
#include "ui/figure/guides.h"
#include "ui/figure/layout.h"
#include "ui/figure/shading.h"

#define KEY_ALPHA 0.4
#define FORMS_BEHIND_BANDS 0.3
#define BAND_ALPHA 0.16
#define OUT_OF_SIGHT 1e12

static bool
has_visible_doubt(const PvResult *result)
{
    const PvTrueRange *truth = &pv_result_get_range(result)->truths[0];
    const PvInterval outer = pv_parts_get_hull(truth->outer);
    const PvInterval inner = pv_parts_get_hull(truth->inner);
    if (result->problem->term_count > 1 || (truth->inner->len == 0 && truth->outer->len > 0))
        return true;
    if (truth->fit == PV_FIT_UNBOUNDED)
        return (isinf(outer.lo) && inner.lo > -OUT_OF_SIGHT) ||
               (isinf(outer.hi) && inner.hi < OUT_OF_SIGHT);
    return truth->fit != PV_FIT_TOLERANCE && truth->fit != PV_FIT_EMPTY;
}

void
pv_keys_add_enclosures(GArray *keys, const PvFigure *figure, const char *truth)
{
    const PvPalette palette = pv_figure_get_palette(figure, 0);
    g_autoptr(GArray) methods = pv_problem_list_forms(figure->result->problem);
    for (guint i = 0; i < methods->len; i++) {
        const PvMethod method = g_array_index(methods, PvMethod, i);
        const PvStroke stroke = pv_form_get_stroke(figure, method);
        pv_keys_add(keys, pv_form_get_label(method),
                    pv_figure_is_grey(figure)
                        ? (PvKey){PV_KEY_STROKE, .is_listed = true, .stroke = stroke}
                        : (PvKey){.is_listed = true,
                                  .colors = {pv_color_fade(stroke.color, KEY_ALPHA)},
                                  .rim = stroke.color});
    }
    pv_keys_add(keys, truth, (PvKey){.is_listed = true, .colors = {palette.fill[PV_SHADE_INSIDE]}});
    pv_keys_add(keys, _("undecided"),
                (PvKey){.is_listed = has_visible_doubt(figure->result),
                        .colors = {palette.fill[PV_SHADE_UNDECIDED]}});
}

/* The values that are taken reach across the graph. Beneath forms, the ends are enough. */
static void
draw_band(const PvSheet *sheet)
{
    const PvRange *range = pv_result_get_range(sheet->part->result);
    const PvPalette palette = pv_figure_get_palette(sheet->part, 0);
    const GArray *outer = range->truths[0].outer;
    const bool is_alone = pv_figure_count_bars(sheet->part) == 1;
    pv_sheet_begin_clipped(sheet, "range");
    for (guint i = 0; is_alone && i < range->truths[0].inner->len; i++)
        pv_sheet_trace_patch(
            sheet,
            pv_sheet_place_view(
                sheet, (PvView){PV_ENTIRE, g_array_index(range->truths[0].inner, PvInterval, i)}));
    pv_pen_fill(sheet->pen, pv_color_fade(palette.fill[PV_SHADE_INSIDE], BAND_ALPHA));
    for (guint i = 0; outer->len * sheet->em < sheet->height && i < outer->len; i++) {
        const PvInterval y = pv_sheet_place_y(sheet, g_array_index(outer, PvInterval, i));
        if (pv_interval_is_empty(y))
            continue;
        pv_sheet_trace_line(sheet, 0, y.lo, sheet->width, y.lo);
        if (y.hi > y.lo)
            pv_sheet_trace_line(sheet, 0, y.hi, sheet->width, y.hi);
    }
    pv_pen_stroke(sheet->pen,
                  (PvStroke){palette.edge[PV_SHADE_INSIDE], sheet->line, false, 0.3 * sheet->em});
    pv_pen_end_group(sheet->pen);
}

/* What lies between the parts of a domain is hatched. */
static void
draw_gaps(const PvSheet *sheet)
{
    const PvProblem *problem = sheet->problem;
    pv_sheet_begin_clipped(sheet, "gaps");
    for (guint axis = 0; axis < problem->variables->len; axis++) {
        const GArray *parts = pv_problem_get_variable(problem, problem->options.axes[axis])->pieces;
        for (guint i = 1; i < parts->len; i++) {
            const PvInterval gap = {g_array_index(parts, PvPiece, i - 1).outer.hi,
                                    g_array_index(parts, PvPiece, i).outer.lo};
            const PvPatch patch = pv_sheet_place_view(sheet, axis == 0 ? (PvView){gap, PV_ENTIRE}
                                                                       : (PvView){PV_ENTIRE, gap});
            pv_sheet_trace_patch(sheet, patch);
            pv_pen_fill(sheet->pen, sheet->inks.paper);
            pv_sheet_hatch(sheet, patch);
        }
    }
    pv_pen_end_group(sheet->pen);
}

static void
draw_graph(const PvFigure *part, PvPen *pen, double scale, GCancellable *cancellable)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    const bool has_bands = pv_result_get_range(part->result)->bands != NULL;
    pv_range_draw_forms(&sheet, has_bands ? FORMS_BEHIND_BANDS : 1, scale, cancellable);
    pv_range_draw_bands(part, pen);
    draw_band(&sheet);
    pv_chart_draw(part, pen, scale, cancellable);
    draw_gaps(&sheet);
    pv_guides_veil_infeasible(&sheet, scale, cancellable);
}

static void
add_graph_keys(GArray *keys, const PvFigure *figure)
{
    pv_keys_add_curves(keys, figure);
    pv_keys_add_enclosures(keys, figure, _("values taken"));
    pv_keys_add_infeasible(keys, figure);
}

static void
draw_cuts(const PvSheet *sheet)
{
    const PvPieces *pieces = &pv_result_get_range(sheet->part->result)->pieces;
    if (pieces->count < 2 || pieces->per_side * sheet->em > 2 * sheet->width ||
        pieces->count > PV_MOST_FRAMED)
        return;
    pv_sheet_begin_clipped(sheet, "pieces");
    for (gsize i = 0; i < pieces->count; i++)
        pv_sheet_trace_patch(
            sheet, pv_sheet_place(sheet, &g_array_index(pieces->sides, PvInterval, 2 * i)));
    pv_pen_stroke(sheet->pen,
                  (PvStroke){.color = pv_color_fade(sheet->inks.axes, 0.5), .width = sheet->line});
    pv_pen_end_group(sheet->pen);
}

static void
draw_map(const PvFigure *part, PvPen *pen, double scale, GCancellable *cancellable)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    g_autoptr(PvShading) shading =
        pv_shading_new(&sheet, sheet.problem->terms[0].node, NULL, cancellable);
    g_autoptr(GArray) avoided = g_array_new(false, false, sizeof(PvPatch));
    pv_shading_draw_bands(shading, PV_DEEPEN_UPWARD);
    pv_shading_draw_levels(shading);
    draw_cuts(&sheet);
    pv_guides_veil_infeasible(&sheet, scale, cancellable);
    pv_guides_draw_curves(&sheet, scale, cancellable);
    pv_shading_draw_values(shading, avoided);
    draw_gaps(&sheet);
}

/* The bars have their names beside them. */
static void
add_bar_keys(GArray *keys, const PvFigure *figure)
{
    const guint first = keys->len;
    pv_keys_add_enclosures(keys, figure, _("values taken"));
    g_array_remove_range(keys, first, pv_figure_count_bars(figure) - 1);
}

static void
add_map_keys(GArray *keys, const PvFigure *figure)
{
    g_autofree char *name = pv_problem_dup_term_name(figure->result->problem, 0);
    pv_keys_add_shading(keys, figure, name, PV_DEEPEN_UPWARD);
    pv_keys_add_guide_curves(keys, figure);
    pv_keys_add_infeasible(keys, figure);
    add_bar_keys(keys, figure);
}

/* The undecided patches grow to be seen, and go over the others. */
static void
draw_cover(const PvSheet *sheet, const GArray *patches)
{
    const PvPalette palette = pv_figure_get_palette(sheet->part, 0);
    for (guint is_rim = 0; is_rim < 2; is_rim++) {
        pv_sheet_begin_clipped(sheet, is_rim ? "undecided" : "image");
        for (guint i = 0; i < patches->len; i++) {
            const PvImagePatch patch = g_array_index(patches, PvImagePatch, i);
            if (!is_rim || !patch.is_inner)
                pv_sheet_trace_patch(sheet, pv_patch_grow(pv_sheet_place_view(sheet, patch.box),
                                                          is_rim * sheet->line));
        }
        pv_pen_fill(sheet->pen, palette.fill[is_rim ? PV_SHADE_UNDECIDED : PV_SHADE_INSIDE]);
        pv_pen_end_group(sheet->pen);
    }
}

static PvStroke
get_hull_stroke(const PvFigure *figure)
{
    const double em = pv_figure_get_em(figure);
    return (PvStroke){pv_figure_get_inks(figure).text, PV_FORM_LINE * em, false, 0.35 * em};
}

static void
draw_image(const PvFigure *part, PvPen *pen, double scale, GCancellable *cancellable)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    const PvRange *range = pv_result_get_range(part->result);
    if (range->image.patches != NULL)
        draw_cover(&sheet, range->image.patches);
    pv_range_draw_forms(&sheet, 0.5, scale, cancellable);

    pv_sheet_begin_clipped(&sheet, "hull");
    pv_sheet_trace_patch(
        &sheet, pv_sheet_place_view(&sheet, (PvView){pv_parts_get_hull(range->truths[0].outer),
                                                     pv_parts_get_hull(range->truths[1].outer)}));
    pv_pen_stroke(pen, get_hull_stroke(part));
    pv_pen_end_group(pen);
}

static void
add_image_keys(GArray *keys, const PvFigure *figure)
{
    pv_keys_add_enclosures(keys, figure, _("image"));
    pv_keys_add(keys, _("box of the ranges"),
                (PvKey){PV_KEY_STROKE, .is_listed = true, .stroke = get_hull_stroke(figure)});
}

static char *
dup_axis_name(const PvFigure *figure, guint axis)
{
    g_autofree char *typed = pv_problem_dup_term_name(figure->result->problem, axis);
    return pv_text_dup_formula(typed);
}

const PvDrawing pv_range_drawings[] = {
    [PV_RANGE_GRAPH] = {.draw_set = draw_graph,
                        .draw_marks = pv_range_draw_columns,
                        .add_keys = add_graph_keys,
                        .get_margins = pv_range_get_column_margins},
    [PV_RANGE_MAP] = {.draw_set = draw_map,
                      .draw_marks = pv_range_draw_footer,
                      .add_keys = add_map_keys,
                      .get_margins = pv_range_get_footer_margins},
    [PV_RANGE_BARS] = {.draw_set = pv_draw_no_set,
                       .draw_marks = pv_range_draw_rows,
                       .add_keys = add_bar_keys,
                       .dup_value_name = dup_axis_name,
                       .count_bars = pv_figure_count_bars},
    [PV_RANGE_IMAGE] = {.draw_set = draw_image,
                        .add_keys = add_image_keys,
                        .dup_value_name = dup_axis_name},
};
