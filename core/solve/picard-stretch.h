/* Picard's iteration on one stretch of time: a first tube, its two tests, and its images. */
#pragma once

#include "core/result/picard.h"
#include "core/solve/picard-operator.h"

typedef struct {
    const PvDynamics *dynamics;
    PvPicardOperator *picard;
    guint count; /* of the states */
    guint degree;
    guint64 evaluations; /* of the operator, ever */

    double from; /* where the past ends */
    double to;
    PvInterval *box;     /* the range of Y0 */
    GPtrArray *iterates; /* PvTubePiece: Y0, Y1, ... */
    PvPolynomial *tube;  /* the last of them */
    PvPolynomial *image; /* scratch */
    bool is_rough;       /* as pv_picard_operator_is_rough() says of `tube` */
    double lipschitz;
    double contraction;
} PvStretch;

/* It borrows its arguments. */
PvStretch *pv_stretch_new(const PvGraph *graph, const PvDynamics *dynamics, guint degree,
                          const atomic_bool *stop);
void pv_stretch_free(PvStretch *stretch);

/* Finds a box Y0 whose image Y1 lies in its interior. Then a solution exists (Schauder), and none
 * can leave Y0, as it would first have to reach the edge. */
PvSetback pv_stretch_find_first_tube(PvStretch *stretch, double from, double to);

/* Takes for Y0 a tube around the one that the problem gives. With no setback, Y1 lies within it and
 * a solution exists. With PV_SETBACK_INCLUSION there is a Y1 all the same. */
PvSetback pv_stretch_try_given_tube(PvStretch *stretch, double from, double to);

/* Sets `lipschitz`, and `contraction` to L h. Where they are finite, a solution in Y0 is the only
 * one at all, as they are finite around Y0 too. */
void pv_stretch_test_contraction(PvStretch *stretch);

/* Adds the next iterate, which holds all solutions in Y0. Returns whether another may pay. */
bool pv_stretch_iterate(PvStretch *stretch);

/* Of the last iterate at the far end. */
PvInterval pv_stretch_get_end(const PvStretch *stretch, guint state);

/* Whether the last iterate is proved to lie in the given tube, or to miss it at some time. */
PvRuling pv_stretch_compare(PvStretch *stretch, PvParting *parting);
