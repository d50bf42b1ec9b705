/* Finds every root of a `solve` problem: the guess first, then the search of each case in turn.
 *
 * It has a true Result at any time. The finished one does not depend on the threads.
 */
#pragma once

#include "core/interval/isa.h"
#include "core/result/result.h"

#define PV_DEFAULT_ROOT_EPS 1e-8

typedef struct PvRootFinder PvRootFinder;

/* Borrows the problem and the budget. */
PvRootFinder *pv_root_finder_new(PvProblem *problem, guint threads, PvIsa isa, PvBudget *budget);
void pv_root_finder_free(PvRootFinder *finder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvRootFinder, pv_root_finder_free)

/* Works for a turn, and returns whether there is another. */
bool pv_root_finder_advance(PvRootFinder *finder);

/* Its time, view and extent are the caller's to fill in. It takes time in proportion to the roots.
 */
PvResult *pv_root_finder_dup_result(PvRootFinder *finder);
