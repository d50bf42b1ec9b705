/* Dense matrices of any size, stored row after row: floating-point products and inverses, which
 * prove nothing, and enclosures of products, at the speed of floating point.
 *
 * No result depends on the number of threads. Each function is false if the crew was stopped, and
 * its output is then of no use. No output may overlap an input.
 */
#pragma once

#include "core/interval/interval.h"
#include "core/linalg/crew.h"

/* The left factor has `rows` rows of `inner` entries, and the right one `inner` of `columns`. */
typedef struct {
    guint rows, inner, columns;
} PvProductShape;

/* Room for so many numbers, not set, for g_free(). */
double *pv_dense_allocate(gsize count);

bool pv_dense_multiply(const PvCrew *crew, PvProductShape shape, const double *left,
                       const double *right, double *out);

/* In place, by Gauss-Jordan elimination with partial pivoting. Also false where no finite inverse
 * was found. */
bool pv_dense_invert(const PvCrew *crew, guint order, double *matrix);

void pv_dense_transpose(guint rows, guint columns, const double *matrix, double *out);

/* Each entry is within its radius of its middle. One that is unbounded has an infinite radius. */
void pv_dense_split(gsize count, const PvInterval *entries, double *middles, double *radii);

/* It holds every product of members, in midpoint-radius form: with rounding errors of about `inner`
 * ulps even where the product is exact. An entry that meets an unbounded one is the whole line. No
 * entry is empty. */
bool pv_dense_enclose_product(const PvCrew *crew, PvProductShape shape, const double *left,
                              const PvInterval *right, PvInterval *out);
