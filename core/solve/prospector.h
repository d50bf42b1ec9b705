/* Good feasible points of a program, for thresholds. Finding them is floating-point guesswork;
 * only pv_prospector_certify() proves anything. It belongs to one thread.
 *
 * A point is a box whose unknowns' sides are single numbers.
 */
#pragma once

#include "core/contract/hansen-sengupta.h"
#include "core/contract/relaxation.h"

typedef struct {
    const PvProgram *program;
    const atomic_bool *stop;
    guint dimension;
    guint columns;
    PvLinearizer *aim;
    PvLinearizer *limits;
    PvLinearizer *gradient; /* or NULL */
    PvEvaluator *sampler;   /* of f */
    PvTester *tester;
    PvBoxes lane;
    PvRelaxation relaxation;
    PvSweep sweep;
    PvLinearForm square; /* the equations in as many unknowns */

    PvInterval *witness; /* of the last proof */
    PvInterval *trial;
    PvValue *values;
    double *matrix;
    double *inverse;
    double *residuals;
    double *weights;
    double *step;
    guint *order;
    guint *active;
} PvProspector;

/* Borrows its arguments. */
void pv_prospector_init(PvProspector *prospector, const PvProgram *program,
                        const PvKernels *kernels, const atomic_bool *stop);
void pv_prospector_clear(PvProspector *prospector);
guint64 pv_prospector_count_evaluations(const PvProspector *prospector);

/* Makes a box a point of the domain, near its middle or, by column, near `near`. False if the
 * domain is not known to have a member there. */
bool pv_prospector_place(const PvProspector *prospector, PvInterval *box, const double *near);

/* The numbers that an unknown of the point may move to. */
PvInterval pv_prospector_get_room(const PvProspector *prospector, const PvInterval *point,
                                  guint column);

/* Proves that a tiny box at the point holds a feasible point, and leaves it in `witness`. Returns
 * an upper bound on f there, or +inf without a proof. */
double pv_prospector_certify(PvProspector *prospector, const PvInterval *point);

/* Moves the point onto the equations and just inside the inequalities, if it can. */
void pv_prospector_restore(PvProspector *prospector, PvInterval *point);

/* Moves a point of a program without constraints to the best of many samples along each axis in
 * turn. That finds valleys which no descent reaches. */
void pv_prospector_scan(PvProspector *prospector, PvInterval *point);

/* Moves a point that was certified at `value` downhill, through feasible points. */
void pv_prospector_descend(PvProspector *prospector, PvInterval *point, double value);
