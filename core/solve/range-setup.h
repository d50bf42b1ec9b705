/* What the solvers of a range share. Their boxes have a side for each variable of the problem, and
 * then one for each uncertain constant. It belongs to one thread. */
#pragma once

#include "core/contract/tester.h"
#include "core/interval/long-union.h"
#include "core/result/range.h"

/* A union with more parts has its smallest gaps filled. */
#define PV_MOST_RANGE_PARTS 1024

typedef struct {
    const PvProblem *problem;
    GPtrArray *variables; /* PvVariable, borrowed: one for each side */
    GArray *inputs;       /* PvNode, likewise */
    PvTest *test;         /* of the relations; NULL where there are none */
    PvTester *tester;
    const PvKernels *kernels;
    PvBudget *budget;
    PvStats stats; /* the solvers add to its boxes and evaluations */
} PvRangeSetup;

/* It borrows its arguments. Without `has_relations` it ignores those. */
PvRangeSetup *pv_range_setup_new(const PvProblem *problem, const PvKernels *kernels,
                                 PvBudget *budget, bool has_relations);
void pv_range_setup_free(PvRangeSetup *setup);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvRangeSetup, pv_range_setup_free)

static inline const PvVariable *
pv_range_setup_get_variable(const PvRangeSetup *setup, guint axis)
{
    return g_ptr_array_index(setup->variables, axis);
}

/* Where the relations hold, and where they fail. */
PvVerdict pv_range_setup_decide(PvRangeSetup *setup, PvBatch batch);

/* With a stage for each of `nodes`, which holds PvNode, as does `inputs`. */
PvTape *pv_tape_new_for_nodes(const PvGraph *graph, const GArray *inputs, const GArray *nodes);

/* The part of a side, which lies in one piece, that is proved to be in the typed domain. Of a
 * domain that is a single number, that is its enclosure. */
PvInterval pv_variable_get_certain_part(const PvVariable *variable, PvInterval side);

/* A copy of the union of `intervals`, which holds any PvIntervals, in at most so many parts. */
GArray *pv_intervals_dup_union(const GArray *intervals, guint limit);
