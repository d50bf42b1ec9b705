/* The words for what the optimiser finds, shared by findings, steps, tables and pictures. */
#pragma once

#include "core/result/reporter.h"

/* Whether it has relation lines. */
bool pv_problem_is_constrained(const PvProblem *problem);

/* Where `or` makes cases that are searched apart, the sentence that reminds of it; else NULL. */
const char *pv_problem_get_case_reminder(const PvProblem *problem);

/* The end of `values` that is best for the problem, and the other. Of an enclosure of the optimum,
 * the worst end is the threshold. */
static inline double
pv_problem_get_best(const PvProblem *problem, PvInterval values)
{
    return problem->is_maximum ? values.hi : values.lo;
}

static inline double
pv_problem_get_worst(const PvProblem *problem, PvInterval values)
{
    return problem->is_maximum ? values.lo : values.hi;
}

/* The class of the CSV: "bound", "monotone". */
const char *pv_box_verdict_get_name(PvBoxVerdict verdict);

/* For a legend: "cut off", "monotone". */
const char *pv_box_verdict_get_label(PvBoxVerdict verdict);

/* For a box by itself: "Infeasible box". */
const char *pv_box_verdict_get_heading(PvBoxVerdict verdict);

/* Why a box has that verdict, in a sentence or two. */
char *pv_problem_dup_verdict_reason(const PvProblem *problem, PvBoxVerdict verdict);

/* What the status of a candidate means, in a sentence or two. */
const char *pv_problem_get_candidate_meaning(const PvProblem *problem, PvRootStatus status);

extern const PvReporter pv_optimum_reporter;

/* Its parts. */
void pv_findings_add_optimum(GPtrArray *findings, const PvResult *result);
void pv_tell_optimum_step(PvTeller *teller);
PvTable *pv_optimum_dup_table(const PvResult *result, guint step);
PvTrend *pv_optimum_dup_trend(const PvResult *result, guint step);
