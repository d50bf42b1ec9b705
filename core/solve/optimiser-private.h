/* What the optimiser's files share. Here the objective is always minimised. */
#pragma once

#include "core/search/search.h"
#include "core/solve/sieve.h"

typedef enum {
    PV_PHASE_BOUNDING,  /* lowest bound first, until the bounds are within the tolerance */
    PV_PHASE_NARROWING, /* widest box first, for a while */
    PV_PHASE_DONE,
} PvPhase;

struct PvOptimiser {
    PvQuest quest;
    guint dimension;
    GPtrArray *cases;
    GPtrArray *programs;
    GPtrArray *workers;
    PvSearch *search;

    GPtrArray *waiting; /* a heap of PvCell */
    GPtrArray *settled; /* PvCell: the result list */
    double settled_floor;
    double stuck_floor;  /* the least bound of those that binary64 cannot improve */
    double proved_floor; /* the least bound of all cells, when it was last looked at */
    double threshold;
    PvInterval *witness;
    PvRoots *candidates; /* once they are final */

    PvPhase phase;
    PvEnding ending;
    guint64 tested;
    guint64 serial;
    guint64 patience; /* boxes left to a phase that need not come to an end by itself */
    guint purge_due;  /* the length of the heap at which it is next rid of worse cells */
    guint detours;
    gsize booked;
    PvOptimum *record; /* the history, and what was discarded */
};

/* Turns the result list into candidates, and may move both bounds. */
void pv_optimiser_conclude(PvOptimiser *optimiser);

/* Tests the cells, which it takes, and puts what is left of them on the lists. */
void pv_optimiser_sift(PvOptimiser *optimiser, GPtrArray *cells);
void pv_optimiser_start_workers(PvOptimiser *optimiser);

/* Takes a cell that has been tested. */
void pv_optimiser_file(PvOptimiser *optimiser, PvCell *cell);

/* Whether discarded boxes are still being listed. */
bool pv_optimiser_wants_notes(const PvOptimiser *optimiser);

static inline PvInterval
pv_optimiser_get_bounds(const PvOptimiser *optimiser)
{
    return (PvInterval){MIN(optimiser->proved_floor, optimiser->threshold), optimiser->threshold};
}
