/* What the optimiser's pictures share: the colours of the verdicts, the boxes and the candidates.
 */
#include <glib/gi18n.h>

#include "core/result/optimum-words.h"
#include "ui/figure/layout.h"
#include "ui/figure/optimum.h"

#define RIM_ALPHA 0.7
#define WAITING_ALPHA 0.6
#define KEPT_ALPHA 0.6

/* Smaller boxes, in widths of a line, would be all outline. */
#define LEAST_OUTLINED 3

/* In ems. */
#define LEAST_KEPT 0.14
#define DASH 0.3

typedef struct {
    guint32 hue;
    double alpha;
} Veil;

/* By palette and theme, in the order of the verdicts. The default hues are told apart with any
 * common colour blindness, and leave orange and yellow to what is kept. Grey goes by lightness. */
static const Veil veils[][2][PV_BOX_WAITING] = {
    [PV_PALETTE_DEFAULT] =
        {
            {{0x3d8fe6, 0.3},
             {0x8c8377, 0.16},
             {0x17b8a6, 0.17},
             {0x6aa81c, 0.38},
             {0xd6549b, 0.38},
             {0x6a48e0, 0.36}},
            {{0x3f8fe0, 0.3},
             {0xa69c90, 0.14},
             {0x22c7b5, 0.2},
             {0x8fd03c, 0.34},
             {0xf06eb4, 0.42},
             {0xa08cff, 0.42}},
        },
    [PV_PALETTE_GREY] =
        {
            {{0x000000, 0.08},
             {0x000000, 0},
             {0x000000, 0.18},
             {0x000000, 0.29},
             {0x000000, 0.41},
             {0x000000, 0.54}},
            {{0xffffff, 0.08},
             {0xffffff, 0},
             {0xffffff, 0.18},
             {0xffffff, 0.29},
             {0xffffff, 0.41},
             {0xffffff, 0.54}},
        },
    [PV_PALETTE_CLASSIC] =
        {
            {{0x2f7fe0, 0.5},
             {0x606060, 0.2},
             {0x00c8e0, 0.4},
             {0x12b040, 0.5},
             {0xe040d0, 0.5},
             {0x4a20a8, 0.6}},
            {{0x2f6fd8, 0.5},
             {0xb0b0b0, 0.2},
             {0x00c8e0, 0.4},
             {0x2fd060, 0.5},
             {0xf060e0, 0.5},
             {0xa080ff, 0.65}},
        },
};

static bool
is_grey(const PvFigure *figure)
{
    return figure->result->problem->options.palette == PV_PALETTE_GREY;
}

static PvColor
get_fill(const PvFigure *figure, PvBoxVerdict verdict)
{
    const PvAccents accents = pv_figure_get_accents(figure);
    if (verdict == PV_BOX_KEPT)
        return pv_color_fade(accents.roots[PV_ROOT_POSSIBLE], is_grey(figure) ? 1 : KEPT_ALPHA);
    if (verdict == PV_BOX_WAITING)
        return pv_color_fade(is_grey(figure) ? pv_figure_get_inks(figure).paper : accents.waiting,
                             WAITING_ALPHA);

    const Veil veil = veils[figure->result->problem->options.palette][figure->theme][verdict];
    return pv_color_from_hex(veil.hue, veil.alpha);
}

static PvColor
get_rim(const PvFigure *figure, PvBoxVerdict verdict)
{
    PvColor rim = get_fill(figure, verdict);
    if (pv_box_verdict_keeps(verdict))
        return pv_figure_get_root_color(figure, PV_ROOT_POSSIBLE);
    rim.alpha = is_grey(figure) ? RIM_ALPHA / 2 : RIM_ALPHA;
    return rim;
}

PvColor
pv_figure_get_verdict_color(const PvFigure *figure, PvBoxVerdict verdict)
{
    PvColor opaque = get_fill(figure, verdict);
    const double share = opaque.alpha;
    opaque.alpha = 1;
    return pv_color_mix(pv_figure_get_inks(figure).paper, opaque, share);
}

PvVerdictPatches
pv_verdict_patches_make(void)
{
    PvVerdictPatches patches;
    for (PvBoxVerdict verdict = 0; verdict < PV_N_BOX_VERDICTS; verdict++)
        patches.by_verdict[verdict] = g_array_new(false, false, sizeof(PvPatch));
    return patches;
}

void
pv_verdict_patches_clear(PvVerdictPatches *patches)
{
    for (PvBoxVerdict verdict = 0; verdict < PV_N_BOX_VERDICTS; verdict++)
        g_array_unref(patches->by_verdict[verdict]);
}

void
pv_verdict_patches_add(PvVerdictPatches *patches, const PvSheet *sheet, PvBoxVerdict verdict,
                       PvPatch patch)
{
    if (pv_patch_is_absent(patch) || pv_interval_is_empty(patch.y) ||
        !pv_figure_shows_verdict(sheet->part, verdict))
        return;
    if (pv_box_verdict_keeps(verdict))
        patch = pv_patch_grow(patch, LEAST_KEPT * sheet->em);
    g_array_append_val(patches->by_verdict[verdict], patch);
}

static void
draw_verdict(const PvSheet *sheet, PvBoxVerdict verdict, const GArray *patches)
{
    const double least = verdict == PV_BOX_WAITING ? 0 : LEAST_OUTLINED * sheet->line;
    const double cell = sheet->line / (patches->len > PV_FEW_PATCHES ? 2 : 8);
    g_autoptr(GArray) outlined = g_array_new(false, false, sizeof(PvPatch));
    if (patches->len == 0)
        return;

    for (guint i = 0; i < patches->len; i++) {
        const PvPatch patch = g_array_index(patches, PvPatch, i);
        if (fmin(pv_interval_width(patch.x), pv_interval_width(patch.y)) >= least)
            g_array_append_val(outlined, patch);
    }
    pv_pen_begin_group(sheet->pen, pv_box_verdict_get_label(verdict));
    pv_sheet_trace_crowd(sheet, patches, cell, true);
    pv_pen_fill(sheet->pen, get_fill(sheet->part, verdict));
    pv_sheet_trace_crowd(sheet, outlined, patches->len > PV_FEW_PATCHES ? sheet->line : cell,
                         false);
    pv_pen_stroke(sheet->pen,
                  (PvStroke){.color = get_rim(sheet->part, verdict), .width = 0.8 * sheet->line});
    pv_pen_end_group(sheet->pen);
}

void
pv_verdict_patches_draw_discarded(const PvVerdictPatches *patches, const PvSheet *sheet)
{
    for (PvBoxVerdict verdict = 0; verdict < PV_BOX_WAITING; verdict++)
        draw_verdict(sheet, verdict, patches->by_verdict[verdict]);
}

void
pv_verdict_patches_draw_kept(const PvVerdictPatches *patches, const PvSheet *sheet)
{
    for (PvBoxVerdict verdict = PV_BOX_WAITING; verdict < PV_N_BOX_VERDICTS; verdict++)
        draw_verdict(sheet, verdict, patches->by_verdict[verdict]);
}

/* Before the end, the waiting boxes say more than their hulls. */
static PvRoots *
dup_candidates(const PvFigure *figure)
{
    const PvResult *result = figure->result;
    const bool is_step = pv_figure_find_step(figure) != NULL;
    if (!is_step && result->optimum->ending != PV_ENDING_OPEN)
        return pv_roots_ref(result->roots);

    PvRoots *proved = pv_roots_new(result->problem->variables->len);
    for (guint number = 1; is_step && number <= figure->step; number++) {
        const PvStep *step = pv_steps_get(result->steps, number);
        if (step->action == PV_ACTION_ISOLATE)
            pv_roots_add(proved, (PvRoot){.status = PV_ROOT_UNIQUE, .box = step->parts[0].box});
    }
    return proved;
}

static void
draw_status(const PvSheet *sheet, const PvRoots *candidates, PvRootStatus status,
            PvBoxPlacer *place)
{
    g_autoptr(GArray) small = g_array_new(false, false, sizeof(PvPatch));
    for (guint i = 0; i < pv_roots_get_length(candidates); i++) {
        const PvRoot candidate = pv_roots_get(candidates, i);
        const PvPatch patch = candidate.status == status ? place(sheet, candidate.box)
                                                         : (PvPatch){PV_EMPTY, PV_EMPTY};
        if (!pv_patch_is_absent(patch) && pv_sheet_is_small(sheet, patch))
            g_array_append_val(small, patch);
        else
            pv_sheet_trace_patch(sheet, pv_patch_grow(patch, PV_MARKER_SIZE * sheet->em));
    }
    pv_pen_stroke(sheet->pen,
                  (PvStroke){sheet->accents.roots[status], sheet->line, false, DASH * sheet->em});
    pv_markers_draw(sheet, status, small);
}

void
pv_optimum_draw_candidates(const PvSheet *sheet, PvBoxPlacer *place)
{
    const PvFigure *part = sheet->part;
    g_autoptr(PvRoots) candidates = dup_candidates(part);

    draw_status(sheet, candidates, PV_ROOT_UNIQUE, place);
    draw_status(sheet, candidates, PV_ROOT_POSSIBLE, place);
    if (pv_figure_find_step(part) == NULL && part->chosen_root > 0 &&
        part->chosen_root <= pv_roots_get_length(part->result->roots))
        pv_sheet_encircle(
            sheet, place(sheet, pv_roots_get(part->result->roots, part->chosen_root - 1).box),
            sheet->inks.text);
}

void
pv_optimum_hatch_discarded(const PvSheet *sheet, PvBoxPlacer *place)
{
    const PvStep *step = pv_figure_find_step(sheet->part);
    if (step == NULL)
        return;

    g_autoptr(PvOptimum) discarded = pv_result_dup_discarded_by(sheet->part->result, step);
    pv_pen_begin_group(sheet->pen, "discarded now");
    for (guint i = 0; i < discarded->notes->len; i++)
        pv_sheet_hatch(sheet, place(sheet, pv_optimum_get_box(discarded, i)));
    pv_pen_end_group(sheet->pen);
}

void
pv_optimum_draw_best_point(const PvSheet *sheet, PvPatch patch)
{
    if (!pv_patch_is_absent(patch) && !pv_interval_is_empty(patch.y))
        pv_marker_draw(sheet->part, sheet->pen, PV_MARKER_POINT, pv_interval_middle(patch.x),
                       pv_interval_middle(patch.y));
}

static void
add_candidate_keys(GArray *keys, const PvFigure *figure)
{
    const bool is_maximum = figure->result->problem->is_maximum;
    g_autoptr(PvRoots) candidates = dup_candidates(figure);
    const char *unique = is_maximum ? _("unique local maximiser") : _("unique local minimiser");
    const char *possible = is_maximum ? _("possible maximiser") : _("possible minimiser");
    const PvStep *step = pv_figure_find_step(figure);
    const PvInterval value = step != NULL ? step->optimum : figure->result->optimum->value;
    const guint proved = pv_roots_count(candidates, PV_ROOT_UNIQUE);

    pv_keys_add(
        keys, _("best point"),
        (PvKey){.look = PV_KEY_MARKER,
                .marker = PV_MARKER_POINT,
                .is_listed =
                    isfinite(pv_problem_get_worst(figure->result->problem, value)) && proved == 0});
    pv_keys_add(
        keys, unique,
        (PvKey){.look = PV_KEY_MARKER, .marker = PV_MARKER_UNIQUE, .is_listed = proved > 0});
    pv_keys_add(keys, possible,
                (PvKey){.look = PV_KEY_MARKER,
                        .marker = PV_MARKER_POSSIBLE,
                        .is_listed = pv_roots_get_length(candidates) > proved});
}

/* The legend keeps no room for the tests that a method lacks. */
static bool
may_give(const PvProblem *problem, PvBoxVerdict verdict)
{
    if (verdict == PV_BOX_PROPAGATION || verdict == PV_BOX_CURVATURE)
        return problem->options.method == PV_METHOD_AUTO;
    return (verdict != PV_BOX_MONOTONE && verdict != PV_BOX_GRADIENT) ||
           problem->options.method != PV_METHOD_BASIC;
}

void
pv_keys_add_verdicts(GArray *keys, const PvFigure *figure)
{
    const PvResult *result = figure->result;
    const PvStep *step = pv_figure_find_step(figure);
    guint given = pv_result_find_verdicts_at(result, figure->step);

    /* A marker stands for the kept boxes of a unique candidate. */
    if (step == NULL &&
        pv_roots_count(result->roots, PV_ROOT_UNIQUE) == pv_roots_get_length(result->roots))
        given &= ~(1U << PV_BOX_KEPT);
    for (PvBoxVerdict verdict = 0; verdict < PV_N_BOX_VERDICTS; verdict++)
        if (pv_figure_shows_verdict(figure, verdict) && may_give(result->problem, verdict))
            pv_keys_add(keys, pv_box_verdict_get_label(verdict),
                        (PvKey){.is_listed = given >> verdict & 1,
                                .colors = {pv_figure_get_verdict_color(figure, verdict)},
                                .rim = get_rim(figure, verdict)});
    if (step != NULL)
        pv_keys_add(keys, _("discarded now"),
                    (PvKey){.look = PV_KEY_HATCHED,
                            .is_listed = pv_optimum_step_discards(step),
                            .rim = pv_figure_get_accents(figure).discarded});
    add_candidate_keys(keys, figure);
}
