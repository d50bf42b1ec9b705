/* The parallel search that solvers share.
 *
 * Each worker goes depth first through a stack of its own, and hands its oldest piece of work,
 * which is likely its largest, to a worker that has run out. A solver embeds PvWork and PvWorker
 * as the first members of its own types.
 */
#pragma once

#include <glib.h>

typedef struct PvSearch PvSearch;

typedef struct {
    GList link;
} PvWork;

typedef struct PvWorker PvWorker;
struct PvWorker {
    /* Takes ownership of the work, and may push more. */
    void (*process)(PvWorker *worker, PvWork *work);

    /* The search's own. */
    PvSearch *search;
    GQueue stack;
};

/* Borrows the workers. The first works on the thread that calls pv_search_run(), and each of the
 * others gets a thread, as far as the system gives them. */
PvSearch *pv_search_new(PvWorker *const *workers, guint count);
void pv_search_free(PvSearch *search);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvSearch, pv_search_free)

guint pv_search_get_threads(const PvSearch *search);

/* From within `process`, or on the first worker between runs. */
void pv_worker_push(PvWorker *worker, PvWork *work);

/* Returns once all work is done. Until the next run, the caller may use every worker's state. */
void pv_search_run(PvSearch *search);
