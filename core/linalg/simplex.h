/* Small dense linear programs, by the dual simplex method in floating point:
 *
 *     minimise costs . d   over d in [-1, 1]^columns   with each row's A d in its range.
 *
 * It proves nothing. Any multipliers give a true bound once they are used in interval arithmetic
 * (Neumaier and Shcherbina), so it stops at a fixed number of pivots with what it has. It allocates
 * nothing while it runs, and belongs to one thread.
 */
#pragma once

#include <glib.h>
#include <stdatomic.h>

#include "core/interval/interval.h"

typedef struct {
    const atomic_bool *stop;
    guint rows; /* in use */
    guint columns;
    double *matrix; /* row after row; overwritten */
    double *costs;  /* overwritten */
    PvInterval *ranges;

    double *point;       /* by column */
    double *multipliers; /* by row: positive where the upper end of its range binds */

    guint *basic; /* a column, or `columns` plus a row */
    guint *nonbasic;
    double *values; /* of the nonbasic ones */
} PvSimplex;

/* `stop` is a flag that ends the pivoting. */
void pv_simplex_init(PvSimplex *simplex, guint most_rows, guint columns, const atomic_bool *stop);
void pv_simplex_clear(PvSimplex *simplex);

/* False where the rows seem to contradict each other; the multipliers then show how. */
bool pv_simplex_solve(PvSimplex *simplex);
