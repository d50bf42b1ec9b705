/* Which picture a problem gets: `show`, `axes` and `slice`, held against its variables; and
 * `start`, which names them in the same way.
 *
 * The window's controls write these options while the user edits the variables. So what has no
 * bearing on the picture is left unused, and is no mistake.
 */
#pragma once

#include "core/lang/problem.h"
#include "core/lang/wishes.h"

/* Settles `show`, `axes`, `slice` and `start` in the options of `problem`, whose task is settled.
 */
bool pv_picture_choose(PvProblem *problem, const PvWishes *wishes, PvReport *report);
