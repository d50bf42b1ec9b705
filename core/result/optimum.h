/* What a search for the least or greatest value has proved, besides its candidates. All values are
 * those of the objective as typed, also under `maximize`.
 *
 * A solver fills it, and from then on it never changes and threads may share it.
 */
#pragma once

#include <glib.h>

#include "core/interval/interval.h"

/* Why a box holds no optimiser, or why it is kept. */
typedef enum {
    PV_BOX_BOUND,       /* its enclosure is worse than the threshold */
    PV_BOX_INFEASIBLE,  /* it breaks a constraint, or the objective has no value on it */
    PV_BOX_PROPAGATION, /* no point of it is both feasible and as good as the threshold */
    PV_BOX_MONOTONE,    /* the objective improves along a side */
    PV_BOX_CURVATURE,   /* it curves the wrong way along a side */
    PV_BOX_GRADIENT,    /* the gradient has no zero in it */
    PV_BOX_WAITING,     /* kept: it is still on the work list */
    PV_BOX_KEPT,        /* kept: it is on the result list */
    PV_N_BOX_VERDICTS,
} PvBoxVerdict;

typedef enum {
    PV_ENDING_OPEN,       /* it is running, or was stopped */
    PV_ENDING_TOLERANCE,  /* the enclosure is within `tol` */
    PV_ENDING_INFEASIBLE, /* no feasible point has a value */
    PV_ENDING_EPS,        /* boxes reached `eps` first */
    PV_ENDING_RESOLUTION, /* binary64 cannot close the bounds: a pole, a jump, or rounding errors */
    PV_ENDING_CROWDED,    /* too many boxes are about as good as the best */
} PvEnding;

typedef struct {
    guint64 boxes; /* tested so far */
    PvInterval value;
} PvMilestone;

typedef struct {
    PvBoxVerdict verdict;
    PvInterval values; /* holds those at its feasible points; of a discarded box, maybe far more */
} PvBoxNote;

typedef struct {
    /* Holds the infimum or supremum over the feasible points, which may be infinite; empty where
     * there is proved to be none. One end is the threshold, infinite until a point is found. */
    PvInterval value;
    PvEnding ending;
    PvInterval *witness; /* NULL, or a box that holds a feasible point as good as the threshold */
    GArray *history;     /* PvMilestone: whenever an end of `value` moved, thinned out */

    /* Discarded boxes and then kept ones. Discarded ones are listed in up to two variables only,
     * and only the first so many: what is in no box here is discarded too. */
    GArray *notes; /* PvBoxNote */
    GArray *sides; /* PvInterval: one per variable for each note */

    gint references;
} PvOptimum;

PvOptimum *pv_optimum_new(void);
PvOptimum *pv_optimum_ref(PvOptimum *optimum);
void pv_optimum_unref(PvOptimum *optimum);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvOptimum, pv_optimum_unref)
