/* Verifies a guess: floating-point Newton from the option `start`, and then epsilon-inflation. */
#pragma once

#include "core/solve/hunt.h"

/* The root of the case that the iteration comes to, as a harvested list; empty if it proves none.
 */
PvRoots *pv_verify_guess(const PvHunt *hunt);
