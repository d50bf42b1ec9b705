/* The picture of `minimize` and `maximize`, and of their steps: boxes in the colour of the test
 * that removed them, over the objective. These are the members of its PvDrawings, and what they
 * share. */
#pragma once

#include "core/result/optimum-replay.h"
#include "ui/figure/keys.h"

/* With one variable: each box's enclosure on the graph, and the boxes in a row beneath it. */
void pv_optimum_line_draw_set(const PvFigure *part, PvPen *pen, double scale,
                              GCancellable *cancellable);
void pv_optimum_line_draw_marks(const PvFigure *part, PvPen *pen);
void pv_keys_add_optimum_line(GArray *keys, const PvFigure *figure);

/* In a plane, or projected on one. */
void pv_optimum_plane_draw_set(const PvFigure *part, PvPen *pen, double scale,
                               GCancellable *cancellable);
void pv_optimum_plane_draw_marks(const PvFigure *part, PvPen *pen);
void pv_keys_add_optimum_plane(GArray *keys, const PvFigure *figure);

/* As pv_figure_pick(), but for the result and the panel. A candidate's marker hides the boxes. */
void pv_optimum_pick(const PvFigure *part, double x, double y, PvPick *pick);

/* Discarded boxes lie over one another in a projection, and tell nothing there. */
static inline bool
pv_figure_shows_verdict(const PvFigure *figure, PvBoxVerdict verdict)
{
    return pv_box_verdict_keeps(verdict) || figure->result->problem->variables->len <= 2;
}

/* The PvPatches in view. */
typedef struct {
    GArray *by_verdict[PV_N_BOX_VERDICTS];
} PvVerdictPatches;

PvVerdictPatches pv_verdict_patches_make(void);
void pv_verdict_patches_clear(PvVerdictPatches *patches);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvVerdictPatches, pv_verdict_patches_clear)

/* Leaves out one that is absent, or whose verdict the figure does not show. */
void pv_verdict_patches_add(PvVerdictPatches *patches, const PvSheet *sheet, PvBoxVerdict verdict,
                            PvPatch patch);

/* Discarded boxes are a veil over the ground. Kept ones go over all else, and show however small
 * they are. */
void pv_verdict_patches_draw_discarded(const PvVerdictPatches *patches, const PvSheet *sheet);
void pv_verdict_patches_draw_kept(const PvVerdictPatches *patches, const PvSheet *sheet);

/* Where the sheet has a box. */
typedef PvPatch PvBoxPlacer(const PvSheet *sheet, const PvInterval *box);

/* Of the result, or those that are proved by the figure's step: a marker, or an outline around the
 * kept boxes. The chosen one has a ring. */
void pv_optimum_draw_candidates(const PvSheet *sheet, PvBoxPlacer *place);

/* Hatches what the figure's step discards. */
void pv_optimum_hatch_discarded(const PvSheet *sheet, PvBoxPlacer *place);

/* The witness. It goes under the candidates, whose marker then stands for it. */
void pv_optimum_draw_best_point(const PvSheet *sheet, PvPatch patch);

/* The keys of all these. */
void pv_keys_add_verdicts(GArray *keys, const PvFigure *figure);
