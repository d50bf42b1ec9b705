/* Steps in words. All of it is plain text, never markup. */
#pragma once

#include "core/result/result.h"

/* A few words: "Newton step", "Split". */
const char *pv_step_get_title(const PvStep *step);

/* What step `number` of the Result did and why, with its numbers, in a sentence or two. */
char *pv_result_dup_step_sentence(const PvResult *result, guint number);

/* A stretch of the problem's text on one line, with "…" for what is beyond `most` characters. */
char *pv_problem_dup_excerpt(const PvProblem *problem, PvSpan span, guint most);
