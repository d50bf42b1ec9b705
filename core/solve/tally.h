/* The counts, volume and hull of one layer of a paving, kept up while it grows.
 *
 * Each worker has its own. They add up exactly, so the total does not depend on who did what.
 */
#pragma once

#include "core/interval/sum.h"
#include "core/result/tree.h"
#include "core/search/grid.h"

typedef struct {
    gint64 counts[PV_N_CLASSES]; /* below 0 where a worker took up what another left waiting */
    PvSum lower;
    PvSum upper;
    PvInterval *hull;         /* of the leaves that are not outside */
    PvInterval *waiting_hull; /* of the boxes left waiting */
    guint dimension;
} PvTally;

void pv_tally_init(PvTally *tally, guint dimension);
void pv_tally_clear(PvTally *tally);

/* The chosen boxes, by a mask for each batch, are leaves of this class. */
void pv_tally_add(PvTally *tally, const PvGrid *grid, const PvBoxes *boxes, const PvMask *chosen,
                  PvClass class);

/* The boxes wait for a later pass, and count as undecided until the same list is resumed. */
void pv_tally_postpone(PvTally *tally, const PvGrid *grid, const PvBoxes *boxes);
void pv_tally_resume(PvTally *tally, const PvGrid *grid, const PvBoxes *boxes);

/* Once every box that waited has been resumed. */
void pv_tally_forget_waiting(PvTally *tally);

/* Moves everything from `other` to `tally`. */
void pv_tally_take(PvTally *tally, PvTally *other);

PvPaving *pv_tally_dup_paving(const PvTally *tally, PvTree *tree, guint layer, guint depth);
