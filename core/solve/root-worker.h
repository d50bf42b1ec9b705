/* One thread's part in the `auto` search for roots: it prunes blocks of boxes, proves the zeros
 * that Newton's method is drawn to, and splits the rest. What becomes of a box depends on it alone.
 */
#pragma once

#include "core/contract/pruner.h"
#include "core/contract/tightener.h"
#include "core/search/search.h"
#include "core/solve/prover.h"

/* A box from which a dive starts is given up at so many last boxes without a proof. */
#define PV_MOST_DOUBTS 256

/* What the workers share. It changes only between runs of the search. */
typedef struct {
    const PvHunt *hunt;
    const PvPruning *pruning;
    /* By origin, in a dive. NULL keeps each box's parts back, for a search one level at a time. */
    atomic_uint *doubts;
} PvRootTask;

/* What a box hands down to its parts. */
typedef struct {
    guint origin;
    guint rest;  /* levels until it is shaved again */
    guint looks; /* how often a Taylor form is still tried where rounding hides the sign of f */
} PvLineage;

typedef struct {
    PvWorker base;
    const PvRootTask *task;
    PvPruner pruner;
    PvTightener *tightener;
    PvProver prover;
    PvBoxes lanes;
    PvInterval *scratch;
    double *scores;
    guint64 tested;

    /* For the search to take between runs. */
    PvRoots *found;
    GArray *origins;  /* guint, for each of `found` */
    GArray *parts;    /* PvInterval: the boxes kept back */
    GArray *lineages; /* PvLineage, for each of those */
} PvRootWorker;

PvRootWorker *pv_root_worker_new(const PvRootTask *task);
void pv_root_worker_free(PvRootWorker *worker);
gsize pv_root_worker_get_size(const PvRootTask *task);

/* `boxes` are `count` boxes, one after the other. */
void pv_root_worker_push(PvRootWorker *worker, const PvInterval *boxes, const PvLineage *lineages,
                         guint count);
