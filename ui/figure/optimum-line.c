/* The optimiser in one variable. */
#include <glib/gi18n.h>

#include "core/result/optimum-words.h"
#include "ui/figure/chart.h"
#include "ui/figure/guides.h"
#include "ui/figure/labels.h"
#include "ui/figure/layout.h"
#include "ui/figure/optimum.h"
#include "ui/figure/step.h"
#include "ui/figure/text.h"

#define BAR_HEIGHT 0.56 /* of the strip's */
#define FORMER_ALPHA 0.45

/* In ems. */
#define OUTLINE_WIDTH 0.13
#define THRESHOLD_WIDTH 0.1
#define FORMER_SPACING 0.3
#define LEAST_SIZE 0.25
#define DASH 0.3

static PvPatch
place_bar(const PvSheet *strip, const PvInterval *box)
{
    return (PvPatch){pv_sheet_place_x(strip, box[0]),
                     {strip->height * (1 - BAR_HEIGHT) / 2, strip->height * (1 + BAR_HEIGHT) / 2}};
}

static PvPatch
place_enclosure(const PvSheet *sheet, PvInterval side, PvInterval values)
{
    const PvInterval y = pv_interval_is_empty(values) ? values : pv_sheet_place_y(sheet, values);
    return (PvPatch){pv_interval_is_empty(y) ? y : pv_sheet_place_x(sheet, side), y};
}

static PvInterval
get_bounds(const PvFigure *figure)
{
    const PvStep *step = pv_figure_find_step(figure);
    return step != NULL ? step->optimum : figure->result->optimum->value;
}

/* At the height of the threshold. */
static PvPatch
place_best(const PvSheet *sheet, const PvInterval *box)
{
    const double threshold = pv_problem_get_worst(sheet->problem, get_bounds(sheet->part));
    return place_enclosure(sheet, box[0], isfinite(threshold) ? pv_point(threshold) : PV_EMPTY);
}

static void
draw_enclosures(const PvSheet *sheet, const PvOptimum *optimum, PvCurves *curves,
                GCancellable *cancellable)
{
    g_auto(PvVerdictPatches) patches = pv_verdict_patches_make();
    for (guint i = 0; i < optimum->notes->len && !g_cancellable_is_cancelled(cancellable); i++) {
        const PvBoxVerdict verdict = pv_optimum_get_note(optimum, i)->verdict;
        const PvInterval side = *pv_optimum_get_box(optimum, i);
        const PvInterval x = pv_sheet_place_x(sheet, side);
        const bool is_kept = pv_box_verdict_keeps(verdict);
        if (pv_interval_is_empty(x) || (!is_kept && pv_interval_width(x) < sheet->line / 4))
            continue;

        const PvUnion values = is_kept ? (PvUnion){0} : pv_curves_enclose(curves, 0, side);
        pv_verdict_patches_add(&patches, sheet, verdict,
                               place_enclosure(sheet, side,
                                               pv_optimum_get_values(optimum, sheet->problem, i,
                                                                     pv_union_get_hull(&values))));
    }
    pv_verdict_patches_draw_discarded(&patches, sheet);
    pv_verdict_patches_draw_kept(&patches, sheet);
}

/* NaN out of view. */
static double
place_level(const PvSheet *sheet, double level)
{
    return pv_interval_contains(sheet->part->view.y, level)
               ? pv_sheet_place_y(sheet, pv_point(level)).lo
               : NAN;
}

static void
draw_level(const PvSheet *sheet, double y, PvStroke stroke)
{
    if (!isnan(y))
        pv_sheet_trace_line(sheet, 0, y, sheet->width, y);
    pv_pen_stroke(sheet->pen, stroke);
}

/* From the newest back, as far as they stand apart. */
static void
draw_thresholds(const PvSheet *sheet, const PvOptimum *optimum)
{
    const PvStroke former = {pv_color_fade(sheet->accents.image, FORMER_ALPHA), sheet->line, false,
                             DASH * sheet->em};
    double last = place_level(sheet, pv_problem_get_worst(sheet->problem, optimum->value));

    pv_pen_begin_group(sheet->pen, "threshold");
    draw_level(sheet, last,
               (PvStroke){.color = sheet->accents.image, .width = THRESHOLD_WIDTH * sheet->em});
    for (guint i = optimum->history->len; i-- > 0;) {
        const PvInterval value = g_array_index(optimum->history, PvMilestone, i).value;
        const double y = place_level(sheet, pv_problem_get_worst(sheet->problem, value));
        if (isnan(y) || fabs(y - last) < FORMER_SPACING * sheet->em)
            continue;
        draw_level(sheet, y, former);
        last = y;
    }
    pv_pen_end_group(sheet->pen);
}

void
pv_optimum_line_draw_set(const PvFigure *part, PvPen *pen, double scale, GCancellable *cancellable)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    g_autoptr(PvCurves) curves = pv_chart_dup_curves(part);
    if (curves == NULL)
        return;

    g_autoptr(PvOptimum) optimum = pv_result_dup_optimum_at(part->result, part->step);
    draw_enclosures(&sheet, optimum, curves, cancellable);
    pv_chart_draw(part, pen, scale, cancellable);
    pv_guides_veil_infeasible(&sheet, scale, cancellable);
    draw_thresholds(&sheet, optimum);
}

static void
outline_box(const PvSheet *sheet, PvPatch patch)
{
    pv_sheet_trace_patch(sheet, pv_patch_grow(patch, LEAST_SIZE * sheet->em));
    pv_pen_stroke(sheet->pen,
                  (PvStroke){.color = sheet->inks.text, .width = OUTLINE_WIDTH * sheet->em});
}

/* X with its enclosure, tied to the strip below. */
static void
draw_construction(const PvSheet *sheet, const PvStep *step)
{
    const PvPatch patch = place_enclosure(sheet, step->box[0], *step->ranges);
    const PvInterval x = pv_sheet_place_x(sheet, step->box[0]);
    g_auto(PvLabels) labels = pv_labels_make(sheet);

    labels.has_plates = true;
    pv_sheet_begin_clipped(sheet, "construction");
    if (!pv_interval_is_empty(x)) {
        const double top = pv_patch_is_absent(patch) ? 0 : patch.y.hi;
        pv_sheet_trace_line(sheet, x.lo, top, x.lo, sheet->height);
        pv_sheet_trace_line(sheet, x.hi, top, x.hi, sheet->height);
        pv_pen_stroke(sheet->pen,
                      (PvStroke){sheet->inks.axes, sheet->line, false, sheet->line * 2});
    }
    if (!pv_patch_is_absent(patch)) {
        g_autofree char *values = pv_side_dup_label(*step->ranges, 8);
        /* Translators: the name of a function, and an interval that holds its values. */
        g_autofree char *words =
            g_strdup_printf(pv_text_to_markup(C_("values", "%s in %s")), "<i>f</i>", values);
        const double y = CLAMP(pv_interval_middle(patch.y), 0, sheet->height);
        const double middle = pv_interval_middle(patch.x);
        /* Beside it are its neighbours, so above or below is better. */
        const PvPeg pegs[] = {{middle, patch.y.lo, 90},
                              {middle, patch.y.hi, 270},
                              {patch.x.hi, y, 0},
                              {patch.x.lo, y, 180}};
        outline_box(sheet, patch);
        pv_labels_avoid_outline(&labels, patch);
        if (isfinite(step->ranges->lo) || isfinite(step->ranges->hi))
            pv_labels_write_at_best(&labels, words, pegs, G_N_ELEMENTS(pegs), sheet->inks.text);
    }
    if (step->action == PV_ACTION_PROBE || step->action == PV_ACTION_DESCEND) {
        const PvPatch point = place_best(sheet, step->images);
        pv_labels_write(&labels, "<i>p</i>", point.x.lo, point.y.lo, 300, sheet->accents.image);
    }
    pv_pen_end_group(sheet->pen);
}

static void
mark_graph(const PvFigure *part, PvPen *pen, const PvOptimum *optimum)
{
    const PvSheet sheet = pv_sheet_make(part, pen);

    pv_markers_begin_group(&sheet, "best points");
    if (pv_figure_find_step(part) != NULL)
        draw_construction(&sheet, pv_figure_find_step(part));
    if (optimum->witness != NULL)
        pv_optimum_draw_best_point(&sheet, place_best(&sheet, optimum->witness));
    pv_optimum_draw_candidates(&sheet, place_best);
    pv_pen_end_group(pen);
}

/* The strip is drawn on every frame, so of the boxes within one line's width it takes one of each
 * verdict. */
static void
add_bars(PvVerdictPatches *patches, const PvSheet *strip, const PvOptimum *optimum)
{
    const int columns = (int)(strip->width / strip->line) + 1;
    g_autofree guint *seen = g_new0(guint, columns);
    for (guint i = 0; i < optimum->notes->len; i++) {
        const PvBoxVerdict verdict = pv_optimum_get_note(optimum, i)->verdict;
        PvPatch bar = place_bar(strip, pv_optimum_get_box(optimum, i));
        const double column = floor(bar.x.lo / strip->line);
        if (column >= 0 && column < columns && bar.x.hi <= (column + 1) * strip->line) {
            if (seen[(int)column] >> verdict & 1)
                continue;
            seen[(int)column] |= 1U << verdict;
            bar.x = (PvInterval){column * strip->line, (column + 1) * strip->line};
        }
        pv_verdict_patches_add(patches, strip, verdict, bar);
    }
}

static void
mark_strip(const PvFigure *strip, PvPen *pen, const PvOptimum *optimum)
{
    const PvSheet sheet = pv_sheet_make(strip, pen);
    const PvStep *step = pv_figure_find_step(strip);
    g_auto(PvVerdictPatches) patches = pv_verdict_patches_make();

    add_bars(&patches, &sheet, optimum);
    pv_markers_begin_group(&sheet, "candidates");
    pv_sheet_begin_clipped(&sheet, "boxes");
    pv_verdict_patches_draw_discarded(&patches, &sheet);
    pv_verdict_patches_draw_kept(&patches, &sheet);
    pv_optimum_hatch_discarded(&sheet, place_bar);
    if (step != NULL)
        outline_box(&sheet, place_bar(&sheet, step->box));
    pv_pen_end_group(pen);
    pv_optimum_draw_candidates(&sheet, place_bar);
    pv_pen_end_group(pen);
}

void
pv_optimum_line_draw_marks(const PvFigure *part, PvPen *pen)
{
    g_autoptr(PvOptimum) optimum = pv_result_dup_optimum_at(part->result, part->step);
    PvFigure strip = *part;

    strip.plot = pv_figure_get_strip(part);
    if (strip.plot.y > part->plot.y)
        mark_graph(part, pen, optimum);
    mark_strip(&strip, pen, optimum);
}

void
pv_keys_add_optimum_line(GArray *keys, const PvFigure *figure)
{
    const double threshold = pv_problem_get_worst(figure->result->problem, get_bounds(figure));

    pv_keys_add_curves(keys, figure);
    if (keys->len > 0) {
        pv_keys_add(keys, _("threshold (dashed: earlier)"),
                    (PvKey){.look = PV_KEY_LINE,
                            .is_listed = isfinite(threshold),
                            .colors = {pv_figure_get_accents(figure).image}});
        pv_keys_add_infeasible(keys, figure);
    }
    pv_keys_add_verdicts(keys, figure);
}
