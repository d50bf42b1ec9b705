/* Shaving with constructive disjunction: a side is cut into slices, each slice is contracted, and
 * the box becomes the hull of what is left of them, on every side. The slices share the lanes, so
 * one box costs little more than one propagation a side. It belongs to one thread. */
#pragma once

#include "core/contract/contractor.h"

typedef struct {
    PvContractor *contractor; /* borrowed */
    PvBoxes slices;
} PvShaver;

void pv_shaver_init(PvShaver *shaver, PvContractor *contractor, guint dimension);
void pv_shaver_clear(PvShaver *shaver);

/* Narrows the `alive` boxes, at most PV_LANES, by one side. Returns
 * those that may still have a point at which the formula is true. */
PvMask pv_shaver_narrow(PvShaver *shaver, PvBoxes *boxes, guint axis, PvMask alive);
