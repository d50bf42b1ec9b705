/* The shooting map of a boundary value problem, and interval Newton on it. One thread's workspace.
 *
 * The domain is cut into legs. The unknowns are the sought start values, and then the states where
 * each further leg begins. The map gives the conditions, and then the gaps between the legs, so its
 * zeros are the solutions. One leg is single shooting.
 *
 * What is proved holds for each value of the parameters.
 */
#pragma once

#include "core/solve/barrier.h"
#include "core/solve/flow.h"

typedef enum {
    PV_SHOT_HALTED, /* nothing is known */
    PV_SHOT_MISSED, /* the box holds no zero */
    PV_SHOT_OPEN,
    PV_SHOT_UNIQUE, /* it holds exactly one */
} PvShot;

/* The map at one box of unknowns and parameters. */
typedef struct {
    PvInterval *values;
    PvInterval *jacobian; /* by the unknowns and then the parameters */
} PvShotImage;

typedef struct {
    PvBoundaryTerms *terms;
    PvBarrier *barrier;
    PvFlowSettings settings;
    const atomic_bool *stop;
    PvFlow *flow;
    guint legs;
    guint size;  /* the number of unknowns */
    guint pitch; /* that and the number of parameters */
    PvInterval *parameters;
    PvInterval *start, *box, *leg_jacobian;
    PvHalt halt; /* after PV_SHOT_HALTED */

    /* Of the last Newton step. With C near the inverse of the Jacobian J by the unknowns, a zero z
     * obeys `matrix` (z - centre) + `offsets` = 0. */
    PvShotImage on_box;
    PvInterval *centre;  /* of the unknowns and the parameters */
    PvInterval *matrix;  /* C times the whole Jacobian */
    PvInterval *offsets; /* C times the map at the centre */
    PvInterval *image;   /* holds all zeros of the box, and may reach beyond it */
    bool is_blurred;     /* rounding or the parameters outweigh the box: splitting is of no use */
    bool is_settled;     /* another step would hardly narrow the image */
} PvShooting;

/* Borrows its arguments. */
PvShooting *pv_shooting_new(PvBoundaryTerms *terms, PvFlowSettings settings, guint legs,
                            const atomic_bool *stop);
void pv_shooting_free(PvShooting *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvShooting, pv_shooting_free)

/* Where a leg begins; for the count of legs, the far end. */
PvInterval pv_shooting_get_time(const PvShooting *self, guint leg);

/* Where the unknowns of a leg after the first begin. */
static inline gsize
pv_shooting_locate(const PvShooting *self, guint leg)
{
    return self->terms->sought_count + (gsize)(leg - 1) * self->terms->states;
}

/* PV_SHOT_OPEN where it has filled `out`, whose Jacobian may be NULL. Only a shot that `may_miss`
 * looks for a proof of PV_SHOT_MISSED. */
PvShot pv_shooting_evaluate(PvShooting *self, const PvInterval *unknowns,
                            const PvInterval *parameters, bool may_miss, PvShotImage out);

/* One step of Hansen and Sengupta's method. It narrows the box, and loses no zero. */
PvShot pv_shooting_contract(PvShooting *self, PvInterval *box);

/* Such steps while they pay, on a box that holds a zero. False if one of them halted. */
bool pv_shooting_sharpen(PvShooting *self, PvInterval *box);

/* Widens the box until that is proved to hold one zero or none, or gives up. */
PvShot pv_shooting_inflate(PvShooting *self, PvInterval *box);

/* Fills `point` with the unknowns of a likely zero, from a guess at the sought values. */
bool pv_shooting_guess(PvShooting *self, const PvInterval *sought, PvInterval *point);

/* Holds every solution whose unknowns are in `box`, as far as it reaches. `is_contracted` says
 * that the last Newton step left this box, which makes for a thinner tube. */
PvTube *pv_shooting_dup_tube(PvShooting *self, const PvInterval *box, bool is_contracted);
