/* One thread's tools for the equations of a case in many bits, and the count of its work. */
#pragma once

#include "core/contract/tester.h"
#include "core/expr/precise-formula.h"
#include "core/solve/hunt.h"

/* The highest multiplicity at which a root in one variable can be isolated. */
#define PV_BENCH_MOST_ORDER 32

typedef struct {
    const PvHunt *hunt;
    guint dimension;
    guint rows;
    guint columns;

    PvPreciseEvaluator *values; /* the residuals; in one unknown, their series too */
    PvPreciseEvaluator *slopes; /* the residuals, and then the partials */
    PvPreciseTester *conditions;
    GHashTable *quantifiers; /* the binary64 testers of the conditions' quantified parts */

    const PvInterval *entry; /* the box in hand */
    guint bits;
    mpfi_ptr ends; /* those of the entry's piece of the domain, two for each side */

    double other_work; /* that which the evaluators do not count */
    double limit;
    guint64 boxes;
    guint64 evaluations;
} PvBench;

PvBench *pv_bench_new(const PvHunt *hunt);
void pv_bench_free(PvBench *bench);

/* Turns to an entry, and allows so much more work. */
void pv_bench_take(PvBench *bench, const PvInterval *entry, double allowance);

/* All work so far, in the measure of pv_precise_estimate_cost(). */
double pv_bench_get_work(const PvBench *bench);

/* Whether the allowance is used up, or the budget has stopped. */
bool pv_bench_is_spent(const PvBench *bench);

/* Works in these bits from now on, and brings a box of the entry to them. A parameter whose value
 * was typed, as 0.1 may be, narrows to that value. */
void pv_bench_set_bits(PvBench *bench, guint bits, mpfi_ptr box);

/* Whether the entry is bounded, has one value of each parameter, and has equations enough. Nothing
 * but the ranges of the terms is of use on any other. */
bool pv_bench_can_search(const PvBench *bench);

/* These leave their results in `values`. The first returns whether f is continuous on the box, and
 * the second as pv_series_expand() does. */
bool pv_bench_evaluate(PvBench *bench, mpfi_srcptr box);
guint pv_bench_expand(PvBench *bench, mpfi_srcptr box, guint order);

/* Whether the box lies in the typed domain, and whether the conditions hold on it. */
PvTruth pv_bench_decide_domain(const PvBench *bench, mpfi_srcptr box);
PvTruth pv_bench_decide_conditions(PvBench *bench, mpfi_srcptr box);

/* Whether the ranges of the terms show that the box holds no solution. */
bool pv_bench_rules_out(PvBench *bench, mpfi_srcptr box);

/* log2 of the widest side among the unknowns. */
double pv_bench_log_width(const PvBench *bench, mpfi_srcptr box);

/* How many leading bits the bounds of every unknown share, roughly. For a side that holds 0, it is
 * the bits beyond the point. */
double pv_bench_count_shared_bits(const PvBench *bench, mpfi_srcptr box);

/* A copy of the box with every unknown at this share of its side. */
mpfi_ptr pv_bench_dup_point(const PvBench *bench, mpfi_srcptr box, double share);

static inline guint
pv_bench_get_axis(const PvBench *bench, guint column)
{
    return pv_equations_get_axis(bench->hunt->equations, column);
}

static inline mpfi_srcptr
pv_bench_get_value(const PvBench *bench, guint row, guint k)
{
    return pv_precise_evaluator_get(bench->values, row, k);
}
