/* Sparse interval matrices, and Gaussian elimination on them with mignitude pivoting. A matrix is a
 * pattern and an array of the entries that it lists, row after row; all others are 0. */
#pragma once

#include <glib.h>
#include <stdatomic.h>

#include "core/interval/interval.h"

/* Without the two arrays, it is full: it lists every entry. */
typedef struct {
    guint rows;
    guint columns;
    gsize *starts;  /* of each row among the entries, and then their count */
    guint *indices; /* the column of each entry, rising within a row */
} PvPattern;

/* A row ends where the next starts. */
static inline gsize
pv_pattern_get_start(const PvPattern *pattern, guint row)
{
    return pattern->starts != NULL ? pattern->starts[row] : (gsize)row * pattern->columns;
}

static inline guint
pv_pattern_get_column(const PvPattern *pattern, gsize entry)
{
    return pattern->starts != NULL ? pattern->indices[entry] : (guint)(entry % pattern->columns);
}

static inline gsize
pv_pattern_count(const PvPattern *pattern)
{
    return pv_pattern_get_start(pattern, pattern->rows);
}

/* One row with its zeros: the entries themselves where it has none, or else a copy in `room`, which
 * has a place for each column. */
const PvInterval *pv_pattern_spread_row(const PvPattern *pattern, const PvInterval *entries,
                                        guint row, PvInterval *room);

/* One thread's workspace, for the matrices of one square pattern. */
typedef struct PvEliminator PvEliminator;

/* It borrows the pattern's arrays, and `stop`, which may be NULL. */
PvEliminator *pv_eliminator_new(const PvPattern *pattern, const atomic_bool *stop);
void pv_eliminator_free(PvEliminator *eliminator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvEliminator, pv_eliminator_free)

/* The most bytes that one takes. */
gsize pv_eliminator_get_size(const PvPattern *pattern);

/* Encloses all solutions of A x = b, and so proves every member of A regular. No entry is empty.
 * The box is valid until the next call. NULL where all candidates for a pivot hold 0, the rows fill
 * up, or it is stopped. */
const PvInterval *pv_eliminator_solve(PvEliminator *eliminator, const PvInterval *a,
                                      const PvInterval *b);
