/* From a search's raw list to the list of roots: one entry for each, in order. */
#pragma once

#include "core/solve/hunt.h"

/* The statuses of the list returned are about the case as a whole. */
PvRoots *pv_harvest(const PvHunt *hunt, const PvRoots *raw);

/* The roots of several cases as one list. `lists` holds PvRoots, and is not empty. */
PvRoots *pv_harvest_join(const GPtrArray *lists);

/* The parts of a paved set that do not touch; its hull alone, unless it is finished and has at most
 * a million boxes that are not outside. */
PvRoots *pv_harvest_paving(const PvPaving *paving, bool is_finished);
