/* A matrix as it was typed or read: each entry is a number, an interval or a union of intervals.
 * A vector is a matrix of one column. Rows and columns count from 0.
 *
 * Entries vary independently. Once filled it never changes, so threads may share it.
 */
#pragma once

#include "core/expr/variable.h"

typedef struct {
    guint first;    /* its first piece, among those of the matrix */
    guint count;    /* of its pieces, at least 1 */
    bool is_point;  /* it is one real number, which binary64 need not hold */
    bool is_forall; /* `forall [0, 2]`; never so for a point */
    PvSpan span;    /* of its text, or of the generator or the file name that gave it */
} PvMatrixEntry;

typedef struct {
    guint rows;
    guint columns;
    char *name;  /* of its `let`; for a literal in the statement, "A" or "b" */
    PvSpan span; /* where the task's statement has it */

    /* Row by row: the hull of each entry's `outer` pieces. */
    PvInterval *hulls;

    bool is_point;   /* every entry is */
    bool is_bounded; /* every hull is */
    bool has_unions; /* some entry has several pieces */
    bool has_forall;

    /* Read these by the functions below. */
    PvMatrixEntry *entries;
    guint filled;
    GArray *pieces;
} PvMatrix;

/* Without entries. They are appended row by row. */
PvMatrix *pv_matrix_new(guint rows, guint columns);
void pv_matrix_free(PvMatrix *matrix);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvMatrix, pv_matrix_free)

/* Appends `entry`, which has `entry.count` of `pieces`. Its `first` is ignored. */
void pv_matrix_append(PvMatrix *matrix, PvMatrixEntry entry, const PvPiece *pieces);

/* Makes each entry below the diagonal of a square matrix the same as its mirror image. */
void pv_matrix_mirror(PvMatrix *matrix);

static inline const PvMatrixEntry *
pv_matrix_get_entry(const PvMatrix *matrix, guint row, guint column)
{
    return &matrix->entries[(gsize)row * matrix->columns + column];
}

/* The entry's `count` pieces: ascending, with disjoint `outer`. Their `ends` are constants of the
 * problem's graph; in a large matrix they may be PV_NO_NODE though finite. */
static inline const PvPiece *
pv_matrix_get_pieces(const PvMatrix *matrix, guint row, guint column)
{
    return &g_array_index(matrix->pieces, PvPiece, pv_matrix_get_entry(matrix, row, column)->first);
}

static inline PvInterval
pv_matrix_get_hull(const PvMatrix *matrix, guint row, guint column)
{
    return matrix->hulls[(gsize)row * matrix->columns + column];
}
