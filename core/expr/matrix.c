#include "core/expr/matrix.h"

PvMatrix *
pv_matrix_new(guint rows, guint columns)
{
    const guint count = rows * columns;
    PvMatrix *matrix = g_new(PvMatrix, 1);
    *matrix = (PvMatrix){
        .rows = rows,
        .columns = columns,
        .hulls = g_new(PvInterval, count),
        .is_point = true,
        .is_bounded = true,
        .entries = g_new(PvMatrixEntry, count),
        .pieces = g_array_sized_new(FALSE, FALSE, sizeof(PvPiece), count),
    };
    return matrix;
}

void
pv_matrix_free(PvMatrix *matrix)
{
    if (matrix == NULL)
        return;
    g_array_unref(matrix->pieces);
    g_free(matrix->entries);
    g_free(matrix->hulls);
    g_free(matrix->name);
    g_free(matrix);
}

void
pv_matrix_append(PvMatrix *matrix, PvMatrixEntry entry, const PvPiece *pieces)
{
    g_assert(matrix->filled < matrix->rows * matrix->columns && entry.count > 0);
    const PvInterval hull = {pieces[0].outer.lo, pieces[entry.count - 1].outer.hi};
    entry.first = matrix->pieces->len;
    entry.is_forall &= !entry.is_point;
    g_array_append_vals(matrix->pieces, pieces, entry.count);
    matrix->hulls[matrix->filled] = hull;
    matrix->entries[matrix->filled++] = entry;
    matrix->is_point &= entry.is_point;
    matrix->is_bounded &= pv_interval_is_bounded(hull);
    matrix->has_unions |= entry.count > 1;
    matrix->has_forall |= entry.is_forall;
}

void
pv_matrix_mirror(PvMatrix *matrix)
{
    const gsize order = matrix->rows;
    for (gsize row = 1; row < order; row++) {
        for (gsize column = 0; column < row; column++) {
            matrix->entries[row * order + column] = matrix->entries[column * order + row];
            matrix->hulls[row * order + column] = matrix->hulls[column * order + row];
        }
    }
}
