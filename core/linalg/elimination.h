/* Square interval matrices, stored row after row, and the linear systems that they make. */
#pragma once

#include <glib.h>
#include <stdatomic.h>

#include "core/interval/interval.h"

/* out = C A, for a square matrix of numbers C and `columns` columns of intervals. Once `stop`,
 * unless NULL, is set, the entries are the whole line. */
void pv_interval_matrix_premultiply(guint order, guint columns, const double *c,
                                    const PvInterval *a, PvInterval *out, const atomic_bool *stop);

/* Whether every matrix in A is strictly diagonally dominant by rows, and so regular. */
bool pv_interval_matrix_is_dominant(guint order, const PvInterval *a);

/* These replace b by a box that holds the solution of every system in A x = b. They succeed only if
 * every matrix in A is regular. */

/* For order 2: the inverse, each entry a cofactor over the determinant, times b. */
bool pv_interval_matrix_solve_by_cofactors(const PvInterval *a, PvInterval *b);

/* Gaussian elimination without pivoting, which overwrites A. It fails once `stop` is set, which may
 * be NULL. */
bool pv_interval_matrix_eliminate(guint order, PvInterval *a, PvInterval *b,
                                  const atomic_bool *stop);

/* Whether every symmetric matrix in A is positive definite, by the signs of the pivots. It reads
 * and overwrites the lower triangle. */
bool pv_interval_matrix_is_definite(guint order, PvInterval *a);
