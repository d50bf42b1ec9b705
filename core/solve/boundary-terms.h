/* The formulas of a boundary value problem on boxes, which may be unbounded: its start values, its
 * right-hand side and its conditions. One thread's workspace.
 *
 * A box holds the states and then the parameters, as that of a flow does.
 */
#pragma once

#include "core/expr/dynamics.h"

typedef struct PvBoundaryTape PvBoundaryTape;

typedef struct {
    const PvGraph *graph;
    const PvDynamics *dynamics;
    guint states;
    guint parameters;
    guint columns; /* both of those */
    guint sought_count;
    guint *sought;       /* the states whose start is searched for */
    guint far_end;       /* of the domain: the one that is not the origin */
    PvInterval times[2]; /* of the origin and of the far end */

    PvBoundaryTape *starts, *slopes, *regular_slopes, *residuals, *gradients;
} PvBoundaryTerms;

/* Borrows its arguments. */
PvBoundaryTerms *pv_boundary_terms_new(const PvGraph *graph, const PvDynamics *dynamics);
void pv_boundary_terms_free(PvBoundaryTerms *self);

/* The values that these four lend last until the next call of the same function. */

/* Fills the box at the origin. Lends a row for each state: its start, and the derivatives of that
 * by the parameters. The rows of sought states are 0. */
const PvValue *pv_boundary_terms_start(PvBoundaryTerms *self, const PvInterval *sought,
                                       const PvInterval *parameters, PvInterval *box);

const PvValue *pv_boundary_terms_get_slopes(PvBoundaryTerms *self, PvInterval time,
                                            const PvInterval *box);

/* From the box at the origin, and the states at the far end. */
const PvValue *pv_boundary_terms_get_residuals(PvBoundaryTerms *self, const PvInterval *start,
                                               const PvInterval *end);

/* A row for each residual: its derivatives by the box at the origin, and then by `end`. */
const PvValue *pv_boundary_terms_get_gradients(PvBoundaryTerms *self, const PvInterval *start,
                                               const PvInterval *end);

/* Whether it is proved that no such start and end meet the conditions. */
bool pv_boundary_terms_exclude(PvBoundaryTerms *self, const PvInterval *start,
                               const PvInterval *end);

/* Whether it is proved that to stay at `start` solves the problem. */
bool pv_boundary_terms_rest_at(PvBoundaryTerms *self, const PvInterval *start);
