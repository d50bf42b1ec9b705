/* The boxes that a named method has finished with. A root on a cut is met from both sides, and is
 * listed once where that can be proved. */
#pragma once

#include "core/solve/textbook-trial.h"

typedef struct PvFinds PvFinds;

/* It borrows the trial, whose question it overwrites. */
PvFinds *pv_finds_new(PvTrial *trial);
void pv_finds_free(PvFinds *finds);

/* Adds a box, unless it holds no zero but that of a proved one; then it returns false. A proved box
 * takes the place of earlier ones of which that is true. */
bool pv_finds_add(PvFinds *finds, PvRoot root);

PvRoots *pv_finds_dup_roots(const PvFinds *finds);
