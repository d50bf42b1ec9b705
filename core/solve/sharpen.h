/* Takes a list of roots beyond binary64, through MPFI. */
#pragma once

#include "core/solve/hunt.h"

/* `roots` is the harvested list of one case: its statuses are about the case as a whole, domain and
 * conditions included, and so are those of the list returned, which holds every solution too.
 *
 * With the option `precision`, every entry is narrowed in so many bits. Under `auto`, an entry in
 * doubt is searched again with ever more bits, within an allowance that is counted in work and not
 * in time, so that the answer never depends on the clock or the threads. If the budget stops, the
 * entries not yet done are returned as they were. */
PvRoots *pv_sharpen(const PvHunt *hunt, const PvRoots *roots);
