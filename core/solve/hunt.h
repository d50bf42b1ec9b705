/* What every search for the roots of one case is given. */
#pragma once

#include "core/contract/equations.h"
#include "core/lang/options.h"
#include "core/result/result.h"

typedef struct {
    const PvEquations *equations;
    const PvOptions *options;
    double eps; /* the option, or its default */
    const PvKernels *kernels;
    guint threads;
    PvBudget *budget;
    PvSteps *steps; /* NULL unless they are wanted */
    PvStats *stats; /* to add boxes and evaluations to, on the calling thread */
} PvHunt;

/* A search that works in turns of some tens of milliseconds or more, and has a true list after
 * each. A solver embeds it as the first member of its own type.
 *
 * The list is raw. Its boxes hold every solution in the domain, but may touch, repeat a zero or
 * reach beyond the domain. A status is about the zeros of the equations alone, or of as many of
 * them as there are unknowns; pv_harvest() sees to the domain, the conditions and the rest.
 */
typedef struct PvHunter PvHunter;
struct PvHunter {
    /* Returns whether there is another turn; never after the budget has stopped. */
    bool (*advance)(PvHunter *hunter);
    /* Boxes not yet searched are in it as PV_DOUBT_UNFINISHED. */
    PvRoots *(*dup_roots)(PvHunter *hunter);
    void (*free)(PvHunter *hunter);
};

/* They borrow the hunt. */
PvHunter *pv_hunter_new_auto(const PvHunt *hunt);
PvHunter *pv_hunter_new_textbook(const PvHunt *hunt);
