/* Floating-point linear algebra, which proves nothing: its answers serve as preconditioners and
 * guesses. Matrices are stored row after row. */
#pragma once

#include <glib.h>
#include <stdatomic.h>
#include <stdbool.h>

static inline double
pv_vector_dot(const double *x, const double *y, gsize count)
{
    double sum = 0;
    for (gsize i = 0; i < count; i++)
        sum += x[i] * y[i];
    return sum;
}

/* Picks `columns` of the rows by partial pivoting, and inverts the square matrix that they make.
 * `inverse` gets `columns` rows of `rows` entries, with zeros for the rows not picked. `matrix` is
 * overwritten, and `order` is room for `rows` numbers. False where no finite inverse was found. */
bool pv_matrix_invert(guint rows, guint columns, double *matrix, double *inverse, guint *order);

/* The same for a matrix that may be large. It is false too once `stop`, unless NULL, is set. */
bool pv_matrix_invert_until(const atomic_bool *stop, guint rows, guint columns, double *matrix,
                            double *inverse, guint *order);
