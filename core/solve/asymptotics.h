/* The integral over a piece at one of whose ends the integrand is singular, or which is infinite.
 *
 * The piece is mapped to s in (0, 1], by x = a + h s or x = b / s, and the integrand is evaluated
 * in germs. A smooth subexpression with a zero of order k at a is c s^k, by Taylor's theorem.
 */
#pragma once

#include "core/solve/integrand.h"

typedef struct PvAsymptotics PvAsymptotics;

typedef struct {
    PvInterval value; /* of the integral */
    PvInterval range; /* of the integrand, but for the end itself; so is `is_defined` */
    bool is_defined;
    bool diverges;
} PvEndBound;

/* Borrows its arguments. */
PvAsymptotics *pv_asymptotics_new(const PvProblem *problem, const atomic_bool *stop);
void pv_asymptotics_free(PvAsymptotics *asymptotics);

/* Seen from `ends[side]`. The piece is longer than 0, and its other end is finite. */
PvEndBound pv_asymptotics_bound(PvAsymptotics *asymptotics, const PvLimit *ends, guint side);
