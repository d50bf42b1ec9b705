#include "core/linalg/approximate.h"

#include <math.h>
#include <string.h>

#include "core/interval/stop.h"

static void
swap_rows(double *a, double *b, guint length)
{
    for (guint i = 0; i < length; i++) {
        const double kept = a[i];
        a[i] = b[i];
        b[i] = kept;
    }
}

static void
add_multiple(double *restrict to, const double *restrict row, double factor, guint length)
{
    for (guint i = 0; i < length; i++)
        to[i] += factor * row[i];
}

/* Gauss-Jordan in place: each column that is cleared becomes a column of the inverse. */
static bool
eliminate(const atomic_bool *stop, guint rows, gsize columns, double *matrix, guint *order)
{
    for (guint k = 0; k < columns; k++) {
        guint best = k;
        for (guint i = k + 1; i < rows; i++)
            if (fabs(matrix[i * columns + k]) > fabs(matrix[best * columns + k]))
                best = i;
        double *pivot_row = matrix + k * columns;
        swap_rows(pivot_row, matrix + best * columns, (guint)columns);
        const guint picked = order[best];
        order[best] = order[k];
        order[k] = picked;

        const double scale = 1 / pivot_row[k];
        if (!isfinite(scale) || scale == 0 || pv_is_stopped(stop))
            return false;
        pivot_row[k] = 1;
        for (guint j = 0; j < columns; j++)
            pivot_row[j] *= scale;
        for (guint i = 0; i < rows; i++) {
            const double factor = matrix[i * columns + k];
            if (i == k || factor == 0)
                continue;
            matrix[i * columns + k] = 0;
            add_multiple(matrix + i * columns, pivot_row, -factor, (guint)columns);
        }
    }
    return true;
}

bool
pv_matrix_invert_until(const atomic_bool *stop, guint rows, guint columns, double *matrix,
                       double *inverse, guint *order)
{
    for (guint i = 0; i < rows; i++)
        order[i] = i;
    if (rows < columns || !eliminate(stop, rows, columns, matrix, order))
        return false;

    if (rows > columns)
        memset(inverse, 0, sizeof(double) * rows * columns);
    bool is_finite = true;
    for (gsize i = 0; i < columns; i++) {
        for (gsize j = 0; j < columns; j++) {
            inverse[i * rows + order[j]] = matrix[i * columns + j];
            is_finite &= isfinite(matrix[i * columns + j]) != 0;
        }
    }
    return is_finite;
}

bool
pv_matrix_invert(guint rows, guint columns, double *matrix, double *inverse, guint *order)
{
    return pv_matrix_invert_until(NULL, rows, columns, matrix, inverse, order);
}
