/* Cuts slabs off the boxes of a block of a paving, and counts them. It belongs to one thread. */
#pragma once

#include "core/solve/rules.h"
#include "core/solve/tally.h"

typedef struct {
    const PvRules *rules;
    const PvTree *tree;
    GArray *trims; /* PvTrim */
    PvBoxes slab;
    PvBoxes *nodes; /* of the block in hand */
    PvTally *tally;
} PvTrimmer;

/* Borrows its arguments. */
void pv_trimmer_init(PvTrimmer *trimmer, const PvRules *rules, const PvTree *tree);
void pv_trimmer_clear(PvTrimmer *trimmer);

/* Turns to another block. Returns the list that gets its trims, which lasts until the next call. */
GArray *pv_trimmer_begin(PvTrimmer *trimmer, PvBoxes *nodes, PvTally *tally);

/* The part of a side that certainly belongs to the domain as typed. */
PvInterval pv_trimmer_find_certain_part(const PvTrimmer *trimmer, guint axis, PvInterval side);

/* A box may stick out of the typed domain by a rounding error. Before any of it is called inside,
 * those slivers are cut off as undecided. Returns the chosen boxes of which something remains. */
PvMask pv_trimmer_cut_slivers(PvTrimmer *trimmer, PvBatch batch, PvMask chosen);

/* Cuts a node down to one lane of `contracted`, by slabs of a class; inside ones lose their
 * slivers. False where that lane is empty, or for the inside has nothing but slivers. */
bool pv_trimmer_cut_down(PvTrimmer *trimmer, guint node, const PvBoxes *contracted, guint lane,
                         PvClass class);
