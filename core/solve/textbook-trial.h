/* One step of a named method on one box X: what the method is shown, and what it answers. */
#pragma once

#include "core/contract/operators.h"
#include "core/expr/union-evaluator.h"
#include "core/solve/hunt.h"

/* A step leaves at most this many parts. */
#define PV_MOST_PARTS 256

typedef struct {
    /* These last for the whole search. */
    const PvHunt *hunt;
    const PvEquations *equations; /* of f: the hunt's, or the term of a membership */
    PvLongUnion target;           /* where f is to lie: {0} but for a membership */
    bool is_membership;
    guint dimension;
    guint order; /* the number of unknowns */
    PvLinearizer *linearizer;
    PvUnionEvaluator *in_unions;
    PvOperators *operators;
    PvLongUnion *sides; /* room for a union for each unknown, twice */
    PvLongUnion *swept;
    PvInterval *image; /* room for an interval for each unknown */

    /* The question. */
    PvInterval *box;     /* X, by side */
    double *centre;      /* m, by side */
    PvRootStatus status; /* what is known of X */
    const PvLinearForm *form;

    /* The answer. */
    PvAction action;
    PvCause cause;      /* PV_CAUSE_NONE leaves it to be told from the images */
    PvRootStatus proof; /* what the step proves of its one part */
    guint image_count;
    GArray *images;     /* PvInterval: their boxes, while steps are recorded */
    GArray *parts;      /* PvInterval: boxes that together hold all solutions in X */
    PvInterval aim;     /* the hull of the pieces of the target that were used */
    PvInterval ends[3]; /* of PV_ACTION_SIGNS: f at the ends of X, and at its centre */
} PvTrial;

typedef struct {
    /* NULL, or a test of exclusion that follows the natural form's. */
    bool (*excludes)(PvTrial *trial);
    /* Fills in the answer. False, with the cause set, where the method has nothing to say. */
    bool (*step)(PvTrial *trial);
} PvTextbookMethod;

/* `target` is NULL where the zeros of `equations` are sought. It borrows the first two. */
void pv_trial_init(PvTrial *trial, const PvHunt *hunt, const PvEquations *equations,
                   const PvLongUnion *target);
void pv_trial_clear(PvTrial *trial);

/* Roughly the bytes that one takes. */
gsize pv_trial_get_size(const PvEquations *equations);

/* Evaluates f and its Jacobian on `box` about `centre`, and wipes the answer. */
void pv_trial_begin(PvTrial *trial);

/* Whether the mean value theorem holds on X, for a square system. If not, it sets the cause. */
bool pv_trial_check_hypotheses(PvTrial *trial);

/* Both take an interval for each unknown. An image's intersection with X becomes a part. */
void pv_trial_add_image(PvTrial *trial, const PvInterval *image);
void pv_trial_add_part(PvTrial *trial, const PvInterval *part);

/* A side that has shrunk to rounding errors while others are wide can never hold its image, and the
 * proof would fail on it. This leaves such sides of the parts a millionth of the widest one. */
void pv_trial_leave_room(PvTrial *trial);

static inline const PvInterval *
pv_trial_get_part(const PvTrial *trial, guint index)
{
    return &g_array_index(trial->parts, PvInterval, (gsize)index * trial->dimension);
}

static inline guint
pv_trial_count_parts(const PvTrial *trial)
{
    return trial->parts->len / trial->dimension;
}

/* Adds the numbers that the method used to a step. */
void pv_trial_describe(const PvTrial *trial, PvStep *step);

bool pv_bisection_step(PvTrial *trial);
bool pv_newton_step(PvTrial *trial);
bool pv_union_newton_excludes(PvTrial *trial);
bool pv_union_newton_step(PvTrial *trial);
bool pv_krawczyk_step(PvTrial *trial);
bool pv_gauss_seidel_step(PvTrial *trial);
