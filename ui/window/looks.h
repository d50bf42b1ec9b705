/* Edits that change how a result looks, and not the result: these need no solving. */
#pragma once

#include "core/result/result.h"

/* The problem's text without the options that only say how to draw. Problems for which this is the
 * same have the same pavings in the same view. */
char *pv_problem_dup_substance(const PvProblem *problem);

/* Whether the two come from one problem, or share their pavings. */
bool pv_results_are_akin(const PvResult *a, const PvResult *b);
