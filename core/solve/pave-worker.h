/* One thread's share of the paver: splitting, testing and storing boxes, a block at a time.
 *
 * Boxes that wait between passes are not kept. A pass finds them again by retracing the cuts of
 * the stored tree, which costs far less than the tests did, and no memory.
 */
#pragma once

#include "core/search/search.h"
#include "core/solve/classifier.h"

/* What the workers share. Only `tested` changes during a pass. */
typedef struct {
    PvRules *rules;
    PvTree *tree;
    PvBudget *budget;

    guint pass;        /* from 1 */
    guint from_depth;  /* the blocks above this depth are from earlier passes */
    guint until_depth; /* the blocks at this depth wait for a later one */
    double expected;   /* tests in all, as a guess for the progress */
    _Atomic guint64 tested;
} PvPaveTask;

typedef struct {
    PvWorker parent;
    PvPaveTask *task;
    PvTally *tallies; /* for each layer */
    PvClassifier *classifier;
    PvJournal *journal; /* or NULL */
    PvArena arena;
    PvBoxes nodes; /* of the block in hand */
    double *axes;
    GQueue spare_work;

    /* Since the paver last collected them. */
    guint64 unreported;
    guint64 waiting;
    bool was_interrupted;
} PvPaveWorker;

PvPaveWorker *pv_pave_worker_new(PvPaveTask *task);
void pv_pave_worker_free(PvPaveWorker *worker);

/* Between passes: it writes its steps to this borrowed record from now on, or for NULL no more. */
void pv_pave_worker_set_steps(PvPaveWorker *worker, PvSteps *steps);

/* Pushes the work with which a pass begins. */
void pv_pave_worker_push_roots(PvPaveWorker *worker);
