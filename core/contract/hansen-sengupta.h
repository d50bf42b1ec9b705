/* The Hansen-Sengupta operator: one Gauss-Seidel sweep on the mean-value form of f, preconditioned
 * with the inverse of the middle of its Jacobian. With one equation it is Newton's step.
 *
 * Every zero in X lies in the image. If the image lies in the interior of X, then X holds exactly
 * one (Neumaier, Interval Methods for Systems of Equations, 5.1.8). Where there are more equations
 * than unknowns, that is said of as many as there are unknowns.
 *
 * A large sparse Jacobian is first eliminated. That gives Newton's image, of which the same holds.
 */
#pragma once

#include "core/contract/equations.h"
#include "core/interval/ball.h"

typedef enum {
    PV_SWEEP_UNFIT,    /* the hypotheses fail; X is left as it is */
    PV_SWEEP_SINGULAR, /* a pivot holds 0; it may still have narrowed X */
    PV_SWEEP_REGULAR,
    PV_SWEEP_UNIQUE,
    PV_SWEEP_EMPTY,
} PvSweepOutcome;

/* A workspace, and what the last sweep found. Boxes are by column. */
typedef struct {
    PvInterval *image; /* the whole line where nothing is known */
    PvInterval *kept;  /* the hull of its part in X */
    bool has_gap;      /* no zero lies between the two pieces of one side of `kept` */
    guint gap_column;
    PvPair pieces;
    guint last_column; /* the last side solved for, and its image piece by piece */
    PvPair last_image;

    const atomic_bool *stop;  /* once it is set, a large form is unfit */
    PvEliminator *eliminator; /* for a large sparse pattern */

    bool can_invert; /* the rest is there only then */
    PvBalls system;  /* the Jacobian, and the values as a last column; made when first needed */
    PvBalls conditioned;
    PvInterval *row;
    double *middle;
    double *inverse;
    double *reach;
    guint *order;
} PvSweep;

/* For the forms of one pattern, whose arrays it borrows. Where a sparse one would take more than
 * `room` bytes with its inverse, it does without. */
void pv_sweep_init(PvSweep *sweep, const PvPattern *pattern, gsize room, const atomic_bool *stop);
void pv_sweep_clear(PvSweep *sweep);
gsize pv_sweep_get_size(const PvPattern *pattern, gsize room);

PvSweepOutcome pv_sweep_run(PvSweep *sweep, const PvLinearForm *form);

/* The floating-point step of Newton's method from the centre, by column. It proves nothing. False
 * where none is found. */
bool pv_sweep_find_step(PvSweep *sweep, const PvLinearForm *form, double *step);

/* Whether the natural or the mean-value form of an equation shows that X holds no zero. */
bool pv_linear_form_excludes_zero(const PvLinearForm *form);
