/* What a solver did, step by step. The solver writes each step as it takes it, with the numbers
 * that it used; nothing is worked out again afterwards.
 *
 * A step takes one box X, usually a waiting one, and leaves parts of it, each with a fate. The rest
 * of X is discarded. Steps are numbered from 1.
 */
#pragma once

#include <glib.h>
#include <mpfi.h>

#include "core/expr/evidence.h"
#include "core/result/optimum.h"

#define PV_MOST_STEPS 20000
#define PV_MOST_STEP_BYTES ((gsize)32 << 20)

typedef enum {
    PV_FATE_WAITING,
    PV_FATE_OUTSIDE,   /* of a paving; other solvers leave out what they discard */
    PV_FATE_INSIDE,    /* of a paving */
    PV_FATE_CROSSED,   /* of a paving */
    PV_FATE_UNDECIDED, /* given up */
    PV_FATE_EXISTS,    /* holds a zero of the equations. A later step may take it again */
    PV_FATE_UNIQUE,    /* holds exactly one; likewise */
    PV_N_FATES,
} PvFate;

typedef enum {
    PV_ACTION_START, /* X is the domain, or a piece of it */
    PV_ACTION_TEST,  /* the constraints in interval arithmetic on X */
    PV_ACTION_CONTRACT,
    PV_ACTION_SHAVE,
    PV_ACTION_SPLIT,
    PV_ACTION_SIGNS, /* monotonicity, and the signs at the ends of X */
    PV_ACTION_NEWTON,
    PV_ACTION_KRAWCZYK,
    PV_ACTION_GAUSS_SEIDEL,
    PV_ACTION_GUESS,   /* floating-point Newton from `centre` to the point `images`; no part */
    PV_ACTION_INFLATE, /* the one part is larger than X */
    PV_ACTION_SHARPEN, /* X is searched again in more bits; the parts are all that this leaves */
    PV_ACTION_STOP,    /* X is left as it is */

    /* Of the optimiser, which also starts, tests, contracts, shaves, splits and stops, and takes
     * Newton's or Krawczyk's step on the gradient. */
    PV_ACTION_PROBE,        /* `images` is a feasible point that lowers the threshold */
    PV_ACTION_DESCEND,      /* the same, by a local search from there */
    PV_ACTION_CUT_OFF,      /* a waiting box is worse than the threshold now */
    PV_ACTION_MEAN_VALUE,   /* a bound, or a cut, by the mean-value form */
    PV_ACTION_RELAX,        /* the same for the Lagrangian */
    PV_ACTION_SECOND_ORDER, /* a bound by Taylor's theorem */
    PV_ACTION_MONOTONICITY, /* `slope` is the derivative along `axis` */
    PV_ACTION_CONCAVITY,    /* `slope` is the second derivative along `axis` */
    PV_ACTION_ISOLATE,      /* X, the hull of some kept boxes, has one local optimiser */

    /* Of an integral, which also starts, splits and stops. */
    PV_ACTION_ENCLOSE, /* the integral over X, by one rule */

    /* Of a differential equation, which also starts and stops. X is the step's times and the box
     * that the solutions are proved to keep to. See tube-words.h. */
    PV_ACTION_ADVANCE,

    /* Of a linear system, which also starts, inflates, stops, and takes Krawczyk's step and that of
     * Gauss and Seidel. */
    PV_ACTION_PRECONDITION,
    PV_ACTION_ELIMINATE,
    PV_ACTION_SUBSTITUTE,
    PV_ACTION_BOUND, /* an enclosure by one formula */
    PV_ACTION_FLIP,  /* of a sign, in Rohn's algorithm */
    PV_ACTION_ACCORD,

    /* Of Picard's iteration, which also stops. See picard.h. */
    PV_ACTION_FIRST_TUBE,
    PV_ACTION_INCLUSION,
    PV_ACTION_LIPSCHITZ,
    PV_ACTION_ITERATE,
    PV_N_ACTIONS,
} PvAction;

/* The reason for what the step leaves, which its sentence gives. */
typedef enum {
    PV_CAUSE_NONE,
    PV_CAUSE_HOLDS,          /* the constraints hold on all of X */
    PV_CAUSE_FAILS,          /* they hold nowhere on it; for equations, 0 is not in `ranges` */
    PV_CAUSE_OPEN,           /* neither is proved */
    PV_CAUSE_CROSSED,        /* X holds a solution and a point that is none */
    PV_CAUSE_NARROWED,       /* what is left is smaller */
    PV_CAUSE_IMAGE_INSIDE,   /* the image lies in X, with the theorem's other hypotheses */
    PV_CAUSE_IMAGE_APART,    /* the image misses X */
    PV_CAUSE_IMAGE_OVERLAPS, /* it reaches beyond an inflated X, and is the next box whole */
    PV_CAUSE_IMAGE_GAP,      /* the division left a gap */
    PV_CAUSE_REFINED,        /* X was known to hold one zero, and what is left is smaller */
    PV_CAUSE_NO_PROGRESS,    /* it left X as large as it was, or nearly */
    PV_CAUSE_NOT_SMOOTH,     /* f may jump, be undefined or lack a derivative on X */
    PV_CAUSE_SINGULAR,       /* the Jacobian on X cannot be inverted */
    PV_CAUSE_SIGN_CHANGE,    /* f is continuous, and has opposite signs at the ends */
    PV_CAUSE_MONOTONE_CROSS, /* the same, and f is strictly monotone */
    PV_CAUSE_MONOTONE_APART, /* f is monotone, and has one sign at both ends */
    PV_CAUSE_SMALL,          /* X is no wider than eps, or cannot be split */
    PV_CAUSE_CONVERGED,      /* X holds one zero, and has stopped shrinking */
    PV_CAUSE_ROUNDING,       /* rounding errors hide the sign of f on X */
    PV_CAUSE_PIECES_FAIL,    /* the constraints fail on each of many small pieces of X */
    PV_CAUSE_RANGE_GAP,      /* in unions, f(X) has a gap where f is to lie; `ranges` is its hull */
    PV_CAUSE_KNOWN,          /* X touches a proved box, and holds no zero but that one; no part */
    PV_CAUSE_CROWDED,        /* the solutions seem not to be isolated, so X is left wide */
    PV_N_CAUSES,
} PvCause;

typedef struct {
    PvFate fate;
    const PvInterval *box;
} PvStepPart;

/* Boxes and points have an entry for each variable. What a step did not use is NULL or 0. */
typedef struct {
    PvAction action;
    PvCause cause;
    guint layer;
    const PvInterval *box; /* X */

    guint equation_count;
    const PvInterval *ranges; /* for each equation f = left - right: f(X) */
    const double *centre;     /* m */
    /* f(m), for each equation. PV_ACTION_SIGNS: f at both ends, and then at any `centre`. */
    const PvInterval *values;
    const PvInterval *slope; /* F'(X), with one variable and one equation */
    PvInterval target;       /* where f is to lie, with `slope`: [0, 0] but for `f in [a, b]` */

    const PvGrounds *grounds; /* of a test in a paving */

    /* Of the optimiser, whose `ranges` is what is known of the objective on X. */
    PvBoxVerdict verdict; /* on what the step takes from X */
    PvInterval optimum;   /* after the step */
    guint axis;

    /* What else a task records, by a layout of its own. */
    guint extra_count;
    const PvInterval *extras;

    guint image_count;
    const PvInterval *images; /* N(X) or K(X), as so many boxes, before it is cut to X */
    guint part_count;
    const PvStepPart *parts;

    /* Beyond binary64: the bits, and the first part in them. The boxes above are rounded outward.
     */
    guint bits;
    mpfi_srcptr precise;

    /* The recorder's own: the step that left X, or 0. */
    guint parent;
} PvStep;

/* A record, which belongs to one thread while it is written. */
typedef struct PvSteps PvSteps;

PvSteps *pv_steps_new(guint dimension);
PvSteps *pv_steps_ref(PvSteps *steps);
void pv_steps_unref(PvSteps *steps);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvSteps, pv_steps_unref)

/* Whether a solver should go to the trouble: false for NULL, and once the record is full. */
bool pv_steps_is_open(const PvSteps *steps);

/* Copies all of the step. Its X takes the newest living part of its layer with the same bounds, if
 * there is one; the inside, outside and crossed parts of a paving are never taken. Failing that,
 * PV_ACTION_SHARPEN takes the unproved parts that X was merged from. It does nothing unless the
 * record is open. */
void pv_steps_add(PvSteps *steps, const PvStep *step);

/* The steps so far, for a Result. It never changes, and is cheap. */
PvSteps *pv_steps_dup_snapshot(const PvSteps *steps);

guint pv_steps_get_count(const PvSteps *steps);

/* Whether the solver went on beyond the last step. */
bool pv_steps_is_cut_short(const PvSteps *steps);

const PvStep *pv_steps_get(const PvSteps *steps, guint number);

/* The step that took a part of step `number`, or 0 if none did. The part is living from its own
 * step until that one. */
guint pv_steps_find_taker(const PvSteps *steps, guint number, guint part);
