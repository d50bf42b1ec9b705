#include "ui/figure/range.h"

#include <glib/gi18n.h>

#include "ui/figure/chart.h"
#include "ui/figure/guides.h"
#include "ui/figure/layout.h"
#include "ui/figure/shading.h"

#define FORM_LINE 0.085  /* in ems */
#define LEAST_FRAMED 0.3 /* in ems: a smaller piece gets no outline of its own */
#define FILL_ALPHA 0.22  /* of all forms together */
#define FORMS_BEHIND_BANDS 0.3
#define BAND_ALPHA 0.16
#define MOST_FRAMED 4096
#define FINEST_SCALE 4.0
#define OUT_OF_SIGHT 1e12

PvStroke
pv_form_get_stroke(const PvFigure *figure, PvMethod method)
{
    /* In grey, forms differ in ink and in dashes. */
    static const struct {
        PvColor hue;
        double paleness;
        double dash;
    } looks[PV_METHOD_TAYLOR + 1] = {
        [PV_METHOD_AUTO] = {{0.18, 0.11, 0.37, 1}, 0.1, 0},
        [PV_METHOD_NATURAL] = {{0.76, 0.25, 0.55, 1}, 0.55, 0},
        [PV_METHOD_HORNER] = {{0.72, 0.55, 0.00, 1}, 0.4, 0.15},
        [PV_METHOD_MEAN_VALUE] = {{0.00, 0.55, 0.42, 1}, 0.1, 0.4},
        [PV_METHOD_SUCCESSIVE] = {{0.42, 0.42, 0.42, 1}, 0.48, 0.4},
        [PV_METHOD_CENTERED] = {{0.55, 0.27, 0.13, 1}, 0.2, 0.8},
        [PV_METHOD_SLOPE] = {{0.42, 0.33, 0.82, 1}, 0.3, 0},
        [PV_METHOD_TAYLOR] = {{0.05, 0.33, 0.62, 1}, 0, 0.15},
    };
    const PvInks inks = pv_figure_get_inks(figure);
    const double em = pv_figure_get_em(figure);
    if (figure->result->problem->options.palette == PV_PALETTE_GREY)
        return (PvStroke){pv_color_mix(inks.text, inks.paper, looks[method].paleness),
                          FORM_LINE * em, false, looks[method].dash * em};
    return (PvStroke){
        pv_color_mix(looks[method].hue, inks.text, figure->theme == PV_THEME_DARK ? 0.35 : 0),
        FORM_LINE * em, false, 0};
}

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
        const PvColor color = pv_form_get_stroke(figure, method).color;
        pv_keys_add(
            keys, pv_form_get_label(method),
            (PvKey){.is_listed = true, .colors = {pv_color_fade(color, 0.6)}, .rim = color});
    }
    pv_keys_add(keys, truth, (PvKey){.is_listed = true, .colors = {palette.fill[PV_SHADE_INSIDE]}});
    pv_keys_add(keys, _("undecided"),
                (PvKey){.is_listed = has_visible_doubt(figure->result),
                        .colors = {palette.fill[PV_SHADE_UNDECIDED]}});
}

static PvPatch
place(const PvSheet *sheet, PvView box)
{
    const PvInterval y = pv_sheet_place_y(sheet, box.y);
    return (PvPatch){pv_interval_is_empty(y) ? PV_EMPTY : pv_sheet_place_x(sheet, box.x), y};
}

/* The PvPatches in view: each piece's enclosure, over its side or against its second term's. */
static GArray *
dup_patches(const PvSheet *sheet, const PvFormRange *form)
{
    const PvPieces *pieces = &pv_result_get_range(sheet->part->result)->pieces;
    const PvInterval *values = (const PvInterval *)form->values->data;
    GArray *patches = g_array_new(false, false, sizeof(PvPatch));
    for (gsize i = 0; i < pieces->count; i++) {
        PvView box = sheet->problem->term_count > 1
                         ? (PvView){values[2 * i], values[2 * i + 1]}
                         : (PvView){g_array_index(pieces->sides, PvInterval, i), values[i]};
        if (sheet->problem->term_count == 1 &&
            pv_problem_get_variable(sheet->problem, 0)->is_integer)
            box.x = (PvInterval){box.x.lo - 0.4, box.x.hi + 0.4};
        const PvPatch patch = place(sheet, box);
        if (!pv_patch_is_absent(patch))
            g_array_append_val(patches, patch);
    }
    return patches;
}

static bool
are_framed(const PvSheet *sheet, const GArray *patches)
{
    double width = 0;
    for (guint i = 0; i < patches->len; i++)
        width += pv_interval_width(g_array_index(patches, PvPatch, i).x);
    return patches->len <= MOST_FRAMED && width >= LEAST_FRAMED * sheet->em * patches->len;
}

/* Boxes too small or too many to tell apart become one darker shape. */
static void
draw_form(const PvSheet *sheet, const PvFormRange *form, double alpha, double scale)
{
    const PvStroke stroke = pv_form_get_stroke(sheet->part, form->method);
    g_autoptr(GArray) patches = dup_patches(sheet, form);
    pv_sheet_begin_clipped(sheet, pv_form_get_label(form->method));
    if (are_framed(sheet, patches)) {
        PvStroke thinned = stroke;
        thinned.width *= sheet->problem->term_count > 1 && patches->len > 16 ? 0.55 : 1;
        for (guint i = 0; i < patches->len; i++)
            pv_sheet_trace_patch(sheet, g_array_index(patches, PvPatch, i));
        pv_pen_fill_and_stroke(sheet->pen, pv_color_fade(stroke.color, alpha), thinned);
    } else {
        pv_sheet_trace_crowd(sheet, patches, 1 / CLAMP(scale, 1, FINEST_SCALE), true);
        pv_pen_fill(sheet->pen, pv_color_fade(stroke.color, 2.5 * alpha));
    }
    pv_pen_end_group(sheet->pen);
}

static void
draw_forms(const PvSheet *sheet, double strength, double scale, GCancellable *cancellable)
{
    const PvRange *range = pv_result_get_range(sheet->part->result);
    const guint count = pv_range_count_forms(range);
    for (guint i = count; i-- > 0 && !g_cancellable_is_cancelled(cancellable);)
        draw_form(sheet, pv_range_get_form(range, i), strength * FILL_ALPHA / sqrt(count), scale);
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
            sheet, place(sheet, (PvView){PV_ENTIRE,
                                         g_array_index(range->truths[0].inner, PvInterval, i)}));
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
            const PvPatch patch =
                place(sheet, axis == 0 ? (PvView){gap, PV_ENTIRE} : (PvView){PV_ENTIRE, gap});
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
    draw_forms(&sheet, has_bands ? FORMS_BEHIND_BANDS : 1, scale, cancellable);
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
        pieces->count > MOST_FRAMED)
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
                pv_sheet_trace_patch(sheet,
                                     pv_patch_grow(place(sheet, patch.box), is_rim * sheet->line));
        }
        pv_pen_fill(sheet->pen, palette.fill[is_rim ? PV_SHADE_UNDECIDED : PV_SHADE_INSIDE]);
        pv_pen_end_group(sheet->pen);
    }
}

static PvStroke
get_hull_stroke(const PvFigure *figure)
{
    const double em = pv_figure_get_em(figure);
    return (PvStroke){pv_figure_get_inks(figure).text, FORM_LINE * em, false, 0.35 * em};
}

static void
draw_image(const PvFigure *part, PvPen *pen, double scale, GCancellable *cancellable)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    const PvRange *range = pv_result_get_range(part->result);
    if (range->image.patches != NULL)
        draw_cover(&sheet, range->image.patches);
    draw_forms(&sheet, 0.5, scale, cancellable);

    pv_sheet_begin_clipped(&sheet, "hull");
    pv_sheet_trace_patch(&sheet,
                         place(&sheet, (PvView){pv_parts_get_hull(range->truths[0].outer),
                                                pv_parts_get_hull(range->truths[1].outer)}));
    pv_pen_stroke(pen, get_hull_stroke(part));
    pv_pen_end_group(pen);
}

static void
add_image_keys(GArray *keys, const PvFigure *figure)
{
    pv_keys_add_enclosures(keys, figure, _("image"));
    pv_keys_add(keys, _("box of the ranges"),
                (PvKey){PV_KEY_LINE, .is_listed = true, .colors = {get_hull_stroke(figure).color}});
}

static char *
dup_axis_name(const PvFigure *figure, guint axis)
{
    return pv_problem_dup_term_name(figure->result->problem, axis);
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
