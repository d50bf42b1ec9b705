/* What the two halves of verify.h share. */
#pragma once

#include "core/linalg/verify.h"

/* The matrix C of verify.h: `residue`, and if it was computed in binary64 all that rounding and the
 * radii of A add to it. */
typedef struct {
    guint order;
    double *residue;
    double *inverse, *middles, *radii; /* NULL, or R and A; `radii` is NULL for numbers */
    double *weights;                   /* v */
    double *image;                     /* C v */
    double factor;
} PvContraction;

void pv_contraction_clear(PvContraction *contraction);

/* Looks for v, and sets the last three members. */
bool pv_contraction_prove(const PvCrew *crew, PvContraction *contraction);

/* Widens an enclosure of R (b - A g) to one of the error of g. */
void pv_contraction_bound_error(const PvContraction *contraction, PvInterval *step);

bool pv_thin_solution_is_tight(guint order, const PvInterval *x);

/* Cuts x down to `found`, and tells whether that halved some side that was not yet tight. */
bool pv_thin_solution_narrow(guint order, PvInterval *x, const PvInterval *found);

/* Encloses b - A guess with the entries in many bits. False if the crew was stopped. */
bool pv_thin_system_enclose_residual(const PvCrew *crew, const PvThinSystem *system,
                                     const double *guess, PvInterval *residual);

/* Goes on from what binary64 gave. */
void pv_thin_system_add_bits(const PvCrew *crew, const PvThinSystem *system, PvInterval *x,
                             PvThinOutcome *outcome);
