/* A Result: what a solver has proved so far. It never changes, and threads may share it.
 *
 * Every Result is true by itself, finished or not: work still to do counts as undecided.
 */
#pragma once

#include "core/lang/problem.h"
#include "core/result/paving.h"
#include "core/result/roots.h"
#include "core/result/steps.h"
#include "core/search/budget.h"

typedef struct {
    guint64 boxes;       /* tested */
    guint64 evaluations; /* of the constraints, on a box */
    double seconds;
    guint threads;
    gsize bytes; /* that the solver holds */
} PvStats;

/* What only one task proves. It is the first member of that task's own type, whose header has the
 * function that gets it from a Result. Once filled it never changes. */
typedef struct PvAnswer PvAnswer;
struct PvAnswer {
    void (*free)(PvAnswer *answer);
    gint references; /* 1 at first */
};

PvAnswer *pv_answer_ref(PvAnswer *answer);
void pv_answer_unref(PvAnswer *answer);

typedef struct PvResult PvResult;
struct PvResult {
    PvProblem *problem;
    PvOutcome outcome;
    PvStats stats;
    PvMethod method;
    double eps;            /* 0 for one pixel of a paving */
    bool is_at_resolution; /* binary64 cannot make boxes as narrow as was asked */
    GPtrArray *pavings;    /* PvPaving, one per layer of the problem; none unless it is paved */

    PvRoots *roots;     /* of `solve`, else NULL. Where that is paved, the parts of the set */
    PvRoots *guess;     /* with the option `start`: the one root proved from there, or none */
    PvOptimum *optimum; /* of `minimize` and `maximize`, whose candidates are `roots` */
    PvAnswer *answer;   /* of the other tasks */
    PvSteps *steps;     /* with the option `steps`, else NULL */

    /* These have one interval per variable. */
    PvInterval *domain; /* the hull of what was paved */
    PvInterval
        *extent; /* a bounded part of the domain, wider than a point, that is worth showing */
    /* The picture is of the boxes whose every side holds this. It is empty but along the hidden
     * axes of a slice, where it picks one layer of boxes that covers the slice. */
    PvInterval *section;

    PvView view;     /* the rectangle of the picture's first two axes that it was made for */
    PvResult *rival; /* of the option `compare`, or NULL. `outcome` above is that of both */

    gint references;
};

/* An empty one, for a solver to fill. */
PvResult *pv_result_new(PvProblem *problem);

/* The same pavings, as the Result of a problem that differs only in how it is drawn. */
PvResult *pv_result_dup_restyled(const PvResult *result, PvProblem *problem);

PvResult *pv_result_ref(PvResult *result);
void pv_result_unref(PvResult *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvResult, pv_result_unref)

static inline const PvPaving *
pv_result_get_paving(const PvResult *result, guint layer)
{
    return g_ptr_array_index(result->pavings, layer);
}
