/* The graph of a problem in one variable: the terms of its task, or else those that its visible
 * layers compare. Those that vary are curves, and the constant ones are levels. It belongs to one
 * thread. */
#pragma once

#include "core/interval/union.h"
#include "core/lang/problem.h"

#define PV_MOST_CURVES 6

typedef struct PvCurves PvCurves;

/* NULL where there is no graph: with more variables, under a quantifier, with too many or too large
 * terms, or with nothing but bounds on the variable. It is quick, and borrows the problem. */
PvCurves *pv_curves_new(const PvProblem *problem);

/* The graph on which the steps of a search for roots are drawn: f = left - right of each equation,
 * and the level 0. For a problem that is paved it is the same as above. */
PvCurves *pv_curves_new_for_steps(const PvProblem *problem);

void pv_curves_free(PvCurves *curves);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvCurves, pv_curves_free)

guint pv_curves_get_count(const PvCurves *curves);

/* A stretch of a problem's text, on one line. */
char *pv_span_dup_line(PvSpan span, const char *text);

/* The term as it was typed, on one line. */
char *pv_curves_dup_text(const PvCurves *curves, guint curve);

/* Doubles: each constant, to within rounding. */
const GArray *pv_curves_get_levels(const PvCurves *curves);

/* Holds the curve's values on `x`, and keeps the gap at a pole or a jump. */
PvUnion pv_curves_enclose(PvCurves *curves, guint curve, PvInterval x);

/* Narrows such an enclosure by the mean-value form, where that is proved to apply. */
PvUnion pv_curves_narrow(PvCurves *curves, guint curve, PvInterval x, const PvUnion *values);

/* The values worth showing over a bounded `x`: the levels, and the curves around where they meet.
 * It is a guess from a few samples, and empty where nothing is defined. */
PvInterval pv_curves_guess_range(PvCurves *curves, PvInterval x);

/* The same for all of `x`, wherever the curves meet. */
PvInterval pv_curves_guess_whole_range(PvCurves *curves, PvInterval x);

/* The height at which the two sides of an equation may meet over `x`; empty if none does. */
PvInterval pv_curves_find_meeting(PvCurves *curves, PvInterval x);
