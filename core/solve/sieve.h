/* The optimiser's tests, on up to PV_LANES cells of one program at once. A sieve is one thread's
 * workspace for that program.
 *
 * Whatever a test takes from a cell, the infimum over the cells that are left stays the same, and
 * no optimiser is lost.
 */
#pragma once

#include "core/contract/operators.h"
#include "core/solve/cell.h"
#include "core/solve/optimiser.h"
#include "core/solve/prospector.h"

/* Some cells, and what became of them. */
typedef struct {
    guint count;
    PvCell *cells[PV_LANES]; /* owned; a discarded one becomes NULL */
    double floor;            /* the least bound of any cell, for steps */
    double threshold;        /* it may fall */
    PvInterval *witness;     /* owned; NULL unless it fell */
    GArray *notes; /* PvBoxNote and PvInterval of what was discarded; NULL if not wanted */
    GArray *sides;
} PvSifting;

typedef struct {
    const PvQuest *quest;
    const PvProgram *program;
    guint dimension;
    guint columns;
    /* Tests by derivatives speak of a neighbourhood of a cell. Unless the objective is smooth on
     * the whole domain and has no constraints, they are made on a slightly larger box. */
    bool enlarges;

    PvPruner pruner;
    PvTester *tester;
    PvTester *near_limits; /* or NULL */
    PvLinearizer *aim;
    PvLinearizer *limits;
    PvLinearizer *gradient; /* or NULL */
    PvRelaxation relaxation;
    PvSweep sweep;
    PvOperators *operators;
    PvLinearForm stationary;
    PvProspector prospector;

    PvBoxes lanes;
    PvBoxes extended; /* with the objective as one more side */
    PvInterval *box;  /* room for one */
    PvInterval *columns_kept;
    PvInterval *point;
    double *near; /* these three by column */
    double *scores;
    double *shares;

    /* Of the sifting at hand. */
    PvSifting *sifting;
    PvMask alive;
    PvMask curved; /* fit for tests by the Hessian */
    PvMask shrunk;
} PvSieve;

PvSieve *pv_sieve_new(const PvQuest *quest, const PvProgram *program);
void pv_sieve_free(PvSieve *sieve);
guint64 pv_sieve_count_evaluations(const PvSieve *sieve);

/* Each cell that is left has its values and its next move. */
void pv_sieve_run(PvSieve *sieve, PvSifting *sifting);

/* Records a step if the quest wants it, with the objective as typed. `step.optimum` and
 * `step.ranges`, of which there is one, are given for the minimised one. */
void pv_quest_record(const PvQuest *quest, PvStep step);

/* For the files of the tests. */

static inline PvCell *
pv_sieve_get_cell(const PvSieve *sieve, guint lane)
{
    return sieve->sifting->cells[lane];
}

/* A test leaves `kept` of a cell, or nothing for NULL. Returns whether something is left. `step`
 * has the action, the verdict and the evidence. */
bool pv_sieve_keep(PvSieve *sieve, guint lane, const PvInterval *kept, PvStep step);

/* The same for the side `step.axis` alone, which may be empty. */
bool pv_sieve_keep_side(PvSieve *sieve, guint lane, PvInterval kept, PvStep step);

/* The same for a box by columns, which is cut to the cell first. */
bool pv_sieve_keep_columns(PvSieve *sieve, guint lane, const PvInterval *kept, PvStep step);

/* The cell's values are at least `bound`. Returns whether it is still as good as the threshold. */
bool pv_sieve_raise(PvSieve *sieve, guint lane, double bound, PvAction action);

/* Puts the chosen cells into `lanes`, in order. */
void pv_sieve_load(PvSieve *sieve, PvMask chosen);

/* Tries a box's middle, or the point `near` by columns, for the threshold. */
void pv_sieve_probe(PvSieve *sieve, guint lane, const double *near);

void pv_sieve_test_slopes(PvSieve *sieve);
void pv_sieve_test_curvature(PvSieve *sieve);
