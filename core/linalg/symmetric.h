/* Eigenvalues of symmetric matrices, which are stored whole, row after row. They are always listed
 * with the largest first. */
#pragma once

#include "core/interval/interval.h"
#include "core/linalg/crew.h"

/* Floating point, which proves nothing. Row k of `vectors` belongs to value k. False for an entry
 * that is not finite, or if the crew was stopped. */
bool pv_symmetric_decompose(const PvCrew *crew, guint order, const double *matrix, double *values,
                            double *vectors);

/* Encloses each eigenvalue of every symmetric member, by those of the midpoint and the row sums of
 * the radius: tightly for a thin matrix, and exactly for a diagonal one. A stop leaves them wide.
 */
void pv_symmetric_enclose(const PvCrew *crew, guint order, const PvInterval *matrix,
                          PvInterval *values);

/* Weyl's bound: the eigenvalues of the midpoint, each widened by the spectral radius of the
 * radius. */
void pv_symmetric_enclose_by_weyl(const PvCrew *crew, guint order, const PvInterval *matrix,
                                  PvInterval *values);

/* Encloses x' A x for every symmetric member. */
PvInterval pv_symmetric_enclose_form(guint order, const PvInterval *matrix, const double *x);

/* Row `row` of the Cholesky factor of a matrix, in floating point, in place of the entries up to
 * the diagonal; the rows above are done. False where the pivot is not positive. */
bool pv_cholesky_extend(gsize order, double *lower, gsize row);
