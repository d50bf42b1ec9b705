/* The rules that enclose the integral over one piece, and the choice among them. A PvQuadrator
 * belongs to one thread. */
#pragma once

#include "core/result/integral.h"
#include "core/solve/integrand.h"

typedef struct PvQuadrator PvQuadrator;

typedef struct {
    PvIntegralPiece piece;
    PvLimit ends[2];
    /* An estimate of the width that no cutting removes: rounding errors and uncertain constants. */
    double noise;
} PvEstimate;

/* For the problem's integrand and method. It borrows its arguments; `stop` may be NULL. */
PvQuadrator *pv_quadrator_new(const PvProblem *problem, const atomic_bool *stop);
void pv_quadrator_free(PvQuadrator *quadrator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvQuadrator, pv_quadrator_free)

PvEstimate pv_quadrator_enclose(PvQuadrator *quadrator, PvLimit from, PvLimit to);

/* Where to split a piece: in the middle, or for `auto` at a simple number at which the integrand is
 * not smooth. False where binary64 has no number inside it. */
bool pv_quadrator_find_cut(PvQuadrator *quadrator, const PvEstimate *estimate, PvLimit *cut);

/* For pictures: at `count` places in the piece, the heights of the two curves whose integrals are
 * the bounds of its rule. For a comparison, the integrand itself. */
void pv_quadrator_trace(PvQuadrator *quadrator, const PvIntegralPiece *piece, const double *places,
                        guint count, PvInterval *heights);

guint64 pv_quadrator_count_evaluations(const PvQuadrator *quadrator);
