/* The optimiser in a plane, or projected on one. */
#include <glib/gi18n.h>

#include "core/result/narration.h"
#include "core/result/optimum-words.h"
#include "ui/figure/guides.h"
#include "ui/figure/labels.h"
#include "ui/figure/optimum.h"
#include "ui/figure/shading.h"
#include "ui/figure/step.h"

#define MOST_NAME_CHARACTERS 36
#define MOST_AVOIDED 64

/* In ems. */
#define OUTLINE_WIDTH 0.13
#define LEAST_SIZE 0.25
#define DASH 0.35

static PvDeepening
get_deepening(const PvProblem *problem)
{
    return problem->is_maximum ? PV_DEEPEN_UPWARD : PV_DEEPEN_DOWNWARD;
}

/* In grey, lightness tells the verdicts apart, and the level curves stand alone. */
static bool
has_bands(const PvProblem *problem)
{
    return problem->options.palette != PV_PALETTE_GREY || problem->variables->len > 2;
}

/* With more variables it is a slice through the result's best point, the same for all steps. */
static bool
has_shading(const PvResult *result)
{
    return result->problem->variables->len == 2 || result->optimum->witness != NULL;
}

/* The PvPatches between the pieces of the domain. */
static GArray *
dup_gaps(const PvSheet *sheet)
{
    GArray *gaps = g_array_new(false, false, sizeof(PvPatch));
    for (guint axis = 0; axis < 2; axis++) {
        const GArray *pieces =
            pv_problem_get_variable(sheet->problem, sheet->problem->options.axes[axis])->pieces;
        for (guint i = 1; i < pieces->len; i++) {
            const PvInterval gap = {g_array_index(pieces, PvPiece, i - 1).outer.hi,
                                    g_array_index(pieces, PvPiece, i).outer.lo};
            const PvPatch patch = {pv_sheet_place_x(sheet, axis == 0 ? gap : PV_ENTIRE),
                                   pv_sheet_place_y(sheet, axis == 1 ? gap : PV_ENTIRE)};
            if (!pv_patch_is_absent(patch) && !pv_interval_is_empty(patch.y))
                g_array_append_val(gaps, patch);
        }
    }
    return gaps;
}

static void
cover_gaps(const PvSheet *sheet)
{
    g_autoptr(GArray) gaps = dup_gaps(sheet);
    for (guint i = 0; i < gaps->len; i++)
        pv_sheet_trace_patch(sheet, g_array_index(gaps, PvPatch, i));
    pv_pen_fill(sheet->pen, sheet->inks.paper);
}

static void
draw_values(const PvSheet *sheet, const PvShading *shading)
{
    const PvRoots *candidates = sheet->part->result->roots;
    g_autoptr(GArray) avoided = dup_gaps(sheet);
    for (guint i = 0; i < pv_roots_get_length(candidates) && avoided->len < MOST_AVOIDED; i++) {
        const PvPatch patch = pv_sheet_place(sheet, pv_roots_get(candidates, i).box);
        if (!pv_patch_is_absent(patch) && pv_sheet_is_small(sheet, patch))
            g_array_append_val(avoided, patch);
    }
    pv_shading_draw_values(shading, avoided);
}

void
pv_optimum_plane_draw_set(const PvFigure *part, PvPen *pen, double scale, GCancellable *cancellable)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    const PvProblem *problem = sheet.problem;
    g_autoptr(PvOptimum) optimum = pv_result_dup_optimum_at(part->result, part->step);
    g_auto(PvVerdictPatches) patches = pv_verdict_patches_make();
    g_autoptr(PvShading) shading = has_shading(part->result)
                                       ? pv_shading_new(&sheet, problem->terms[0].node,
                                                        part->result->optimum->witness, cancellable)
                                       : NULL;

    for (guint i = 0; i < optimum->notes->len; i++)
        pv_verdict_patches_add(&patches, &sheet, pv_optimum_get_note(optimum, i)->verdict,
                               pv_sheet_place(&sheet, pv_optimum_get_box(optimum, i)));
    if (has_bands(problem))
        pv_shading_draw_bands(shading, get_deepening(problem));
    pv_verdict_patches_draw_discarded(&patches, &sheet);
    pv_verdict_patches_draw_kept(&patches, &sheet);
    pv_shading_draw_levels(shading);
    cover_gaps(&sheet);
    pv_guides_veil_infeasible(&sheet, scale, cancellable);
    pv_optimum_hatch_discarded(&sheet, pv_sheet_place);
    pv_guides_draw_curves(&sheet, scale, cancellable);
    draw_values(&sheet, shading);
}

static void
draw_outline(PvLabels *labels, const PvInterval *box, const char *name, PvStroke stroke)
{
    const PvSheet *sheet = labels->sheet;
    const PvPatch patch = pv_sheet_place(sheet, box);
    const bool is_image = stroke.dash > 0;
    if (pv_patch_is_absent(patch))
        return;

    if (pv_sheet_is_small(sheet, patch) && !is_image) {
        pv_sheet_encircle(sheet, patch, stroke.color);
        pv_labels_keep_clear(labels, pv_patch_grow(patch, 2 * PV_MARKER_SIZE * sheet->em));
    } else {
        pv_sheet_trace_patch(sheet, pv_patch_grow(patch, LEAST_SIZE * sheet->em));
        pv_pen_stroke(sheet->pen, stroke);
        pv_labels_avoid_outline(labels, patch);
    }
    pv_labels_write(labels, name, CLAMP(is_image ? patch.x.hi : patch.x.lo, 0, sheet->width),
                    CLAMP(patch.y.lo, 0, sheet->height), is_image ? 45 : 135, stroke.color);
}

static void
draw_construction(const PvSheet *sheet, const PvStep *step)
{
    const double width = OUTLINE_WIDTH * sheet->em;
    g_auto(PvLabels) labels = pv_labels_make(sheet);

    labels.has_plates = true;
    pv_sheet_begin_clipped(sheet, "construction");
    draw_outline(&labels, step->box, PV_BOX_MARKUP,
                 (PvStroke){.color = sheet->inks.text, .width = width});
    if (step->action == PV_ACTION_KRAWCZYK) {
        draw_outline(&labels, step->images, pv_step_get_image_markup(step),
                     (PvStroke){sheet->accents.image, width, false, DASH * sheet->em});
    } else if (step->image_count > 0) {
        const PvPatch point = pv_sheet_place(sheet, step->images);
        pv_labels_keep_clear(&labels, pv_patch_grow(point, PV_MARKER_SIZE * sheet->em));
        pv_labels_write(&labels, "<i>p</i>", point.x.lo, point.y.lo, 315, sheet->accents.image);
    }
    pv_pen_end_group(sheet->pen);
}

void
pv_optimum_plane_draw_marks(const PvFigure *part, PvPen *pen)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    const PvInterval *witness = pv_result_find_witness_at(part->result, part->step);

    pv_markers_begin_group(&sheet, "candidates");
    if (pv_figure_find_step(part) != NULL)
        draw_construction(&sheet, pv_figure_find_step(part));
    if (witness != NULL)
        pv_optimum_draw_best_point(&sheet, pv_sheet_place(&sheet, witness));
    pv_optimum_draw_candidates(&sheet, pv_sheet_place);
    pv_pen_end_group(pen);
}

void
pv_keys_add_optimum_plane(GArray *keys, const PvFigure *figure)
{
    const PvProblem *problem = figure->result->problem;
    g_autofree char *objective =
        pv_problem_dup_excerpt(problem, problem->terms[0].span, MOST_NAME_CHARACTERS);
    /* Translators: %s is the objective, drawn on a slice through that point. */
    g_autofree char *name = problem->variables->len > 2
                                ? g_strdup_printf(_("%s through the best point"), objective)
                                : g_strdup(objective);

    if (has_bands(problem)) {
        pv_keys_add_shading(keys, figure, name, get_deepening(problem));
        g_array_index(keys, PvKey, keys->len - 1).is_listed = has_shading(figure->result);
    } else {
        pv_keys_add(keys, name,
                    (PvKey){.look = PV_KEY_LINE,
                            .is_listed = true,
                            .colors = {pv_figure_get_accents(figure).excluded}});
    }
    pv_keys_add_guide_curves(keys, figure);
    pv_keys_add_infeasible(keys, figure);
    pv_keys_add_verdicts(keys, figure);
}
