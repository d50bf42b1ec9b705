/* The optimiser's boxes as they stood after a step, from its record of steps. */
#pragma once

#include "core/result/result.h"

/* As a snapshot would have had it, but with the discarded boxes in any number of variables, and a
 * history that counts steps. For 0, or a step that the result lacks, it is the result's own. */
PvOptimum *pv_result_dup_optimum_at(const PvResult *result, guint step);

/* A bit for each PvBoxVerdict of its notes. It allocates nothing. */
guint pv_result_find_verdicts_at(const PvResult *result, guint step);

/* Its witness, which is the result's to keep. */
const PvInterval *pv_result_find_witness_at(const PvResult *result, guint step);

/* It has only notes: of what that one step discards. */
PvOptimum *pv_result_dup_discarded_by(const PvResult *result, const PvStep *step);

static inline const PvBoxNote *
pv_optimum_get_note(const PvOptimum *optimum, guint index)
{
    return &g_array_index(optimum->notes, PvBoxNote, index);
}

static inline const PvInterval *
pv_optimum_get_box(const PvOptimum *optimum, guint index)
{
    const gsize dimension = optimum->sides->len / optimum->notes->len;
    return &g_array_index(optimum->sides, PvInterval, index * dimension);
}

static inline bool
pv_box_verdict_keeps(PvBoxVerdict verdict)
{
    return verdict >= PV_BOX_WAITING;
}

/* Whether a step takes something from X. */
static inline bool
pv_optimum_step_discards(const PvStep *step)
{
    return !pv_box_verdict_keeps(step->verdict) &&
           (step->part_count == 0 || step->cause == PV_CAUSE_NARROWED);
}

/* What is proved of the values at the feasible points of a noted box, which is more than its note
 * says where a test cut it off another. `enclosure` holds the objective's values on it. */
PvInterval pv_optimum_get_values(const PvOptimum *optimum, const PvProblem *problem, guint index,
                                 PvInterval enclosure);
