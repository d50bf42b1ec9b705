/* Why a box has its class: each constraint, its enclosure on the box, and the verdict.
 *
 * All text is plain, never markup. It evaluates the problem, so it belongs off the main thread.
 */
#pragma once

#include <gio/gio.h>

#include "core/expr/truth.h"
#include "core/result/result.h"

/* One constraint, or one `and`, `or` or `not` whose parts follow at the next depth. */
typedef struct {
    guint depth;
    PvSpan span;
    char *constraint; /* as typed, cut short if long; or "all of", "any of", "not" */
    char *evidence;   /* "x^2 + y^2 is in [9.02, 9.11]."; or NULL */
    PvTruth truth;
} PvReason;

typedef struct {
    char *bounds;       /* as pv_problem_dup_bounds() gives them */
    char *summary;      /* a sentence or two */
    GPtrArray *reasons; /* PvReason */
    guint omitted;      /* constraints beyond those, in a very long problem */
} PvExplanation;

/* `box` is a leaf of that layer of the result, and `class` its class. NULL once cancelled. */
PvExplanation *pv_result_explain(const PvResult *result, guint layer, const PvInterval *box,
                                 PvClass class, GCancellable *cancellable);

/* For one of the optimiser's boxes, while the optimum was known to lie in `bounds`. It is quick. */
PvExplanation *pv_problem_explain_note(const PvProblem *problem, const PvInterval *box,
                                       PvBoxNote note, PvInterval bounds);

void pv_explanation_free(PvExplanation *explanation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvExplanation, pv_explanation_free)
