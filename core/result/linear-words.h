/* How the Results of `linear` are reported. Intervals are rounded outward. */
#pragma once

#include "core/result/linear.h"
#include "core/result/reporter.h"

/* In a sentence. */
#define PV_LINEAR_UNKNOWNS_SHOWN 4

extern const PvReporter pv_linear_reporter;

/* "[-1.6, -0.3076] ∪ [0.3, 1.524]", with the digits that tell. */
char *pv_side_dup_text(const PvLongUnion *side);

/* "x1 in [1, 2], x2 = 0, …" for at most so many of the variables, or "no solution". */
char *pv_sides_dup_text(const GPtrArray *variables, const PvLongUnion *sides, guint most);

/* To about four digits. */
char *pv_number_dup_rough_text(double x);

/* Why it broke down, in a sentence or two. */
char *pv_attempt_dup_reason(const PvAttempt *attempt, const PvLinear *linear);

/* The word of the JSON and the CSV: "gauss-seidel". */
const char *pv_encloser_get_name(PvEncloser encloser);

void pv_findings_add_linear(GPtrArray *findings, const PvResult *result);
