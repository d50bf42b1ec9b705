/* The Hansen-Sengupta operator: one Gauss-Seidel sweep on the mean-value form of f, preconditioned
 * with the inverse of the middle of its Jacobian. With one equation it is Newton's step.
 *
 * Every zero in X lies in the image. If the image lies in the interior of X, then X holds exactly
 * one (Neumaier, Interval Methods for Systems of Equations, 5.1.8). Where there are more equations
 * than unknowns, that is said of as many as there are unknowns.
 *
 * A large sparse Jacobian is not inverted. Its image is Newton's, by interval
 * elimination, of which the same holds.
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

    const atomic_bool *stop; /* once it is set, a large form is unfit */
    PvBalls system; /* the Jacobian, and the values as a last column; made when first needed */
    PvBalls conditioned;
    double *middle;
    double *inverse;
    double *reach;
    guint *order;
} PvSweep;

void pv_sweep_init(PvSweep *sweep, guint rows, guint columns, const atomic_bool *stop);
void pv_sweep_clear(PvSweep *sweep);
gsize pv_sweep_get_size(guint rows, guint columns);

PvSweepOutcome pv_sweep_run(PvSweep *sweep, const PvLinearForm *form);

/* Whether the natural or the mean-value form of an equation shows that X holds no zero. */
bool pv_linear_form_excludes_zero(const PvLinearForm *form);
