/* Every eigenvalue rises with each entry of the diagonal, so that is fixed at its upper ends. */
#include "core/linalg/symmetric.h"
#include "core/solve/family.h"

enum {
    MOST_INTERLACED_ORDER = 60
};

/* A principal submatrix. */
typedef struct {
    guint order;
    guint *rows;
    PvInterval *cells;
    PvInterval *values;
} Minor;

/* With `takes_sizes`, the entries off the diagonal are their greatest sizes. */
static void
fill(const PvFamily *family, const Minor *minor, bool takes_sizes)
{
    for (gsize i = 0; i < minor->order; i++) {
        for (gsize j = 0; j < minor->order; j++) {
            const PvInterval hull =
                pv_family_get_hull(family, (gsize)minor->rows[i] * family->order + minor->rows[j]);
            minor->cells[i * minor->order + j] = i == j        ? pv_point(hull.hi)
                                                 : takes_sizes ? pv_point(pv_interval_abs(hull).hi)
                                                               : hull;
        }
    }
}

/* By Cauchy's interlacing, an eigenvalue of the minor is at least that of the matrix which comes as
 * many places later as rows are missing. Weyl's bound is exact where only the diagonal varies. And
 * x' A x is at most |x|' M |x| for the matrix M of sizes, which is a vertex, and so exact, where
 * the midpoint is essentially nonnegative. It leaves M in the minor. */
static void
bound_minor(PvFamily *family, const Minor *minor)
{
    const guint missing = family->order - minor->order;
    fill(family, minor, false);
    pv_symmetric_enclose_by_weyl(family->crew, minor->order, minor->cells, minor->values);
    for (guint k = 0; k < minor->order; k++)
        pv_family_lower_ceiling(family, missing + k, minor->values[k].hi);
    fill(family, minor, true);
    pv_symmetric_enclose(family->crew, minor->order, minor->cells, minor->values);
    pv_family_lower_ceiling(family, missing, minor->values[0].hi);
    family->tests += 3;
}

/* That which does most for the largest eigenvalue. */
static bool
drop_row(const PvFamily *family, Minor *minor)
{
    const gsize count = (gsize)minor->order * minor->order;
    g_autofree double *matrix = g_new(double, 2 * count + minor->order);
    double *vector = matrix + count;
    for (gsize i = 0; i < count; i++)
        matrix[i] = minor->cells[i].lo;
    if (!pv_symmetric_decompose(family->crew, minor->order, matrix, vector + count, vector))
        return false;
    guint heaviest = 0;
    for (guint i = 1; i < minor->order; i++)
        heaviest = fabs(vector[i]) > fabs(vector[heaviest]) ? i : heaviest;
    minor->rows[heaviest] = minor->rows[--minor->order];
    return true;
}

void
pv_family_bound(PvFamily *family)
{
    const guint n = family->order;
    g_autofree guint *rows = g_new(guint, n);
    for (guint i = 0; i < n; i++) {
        rows[i] = i;
        pv_family_lower_ceiling(family, n - 1, pv_family_get_hull(family, (gsize)i * n + i).hi);
    }
    if (isinf(pv_family_measure(family)))
        return;

    g_autofree PvInterval *cells = g_new0(PvInterval, (gsize)n * n + n);
    Minor minor = {n, rows, cells, cells + (gsize)n * n};
    do
        bound_minor(family, &minor);
    while (n <= MOST_INTERLACED_ORDER && minor.order > 1 && drop_row(family, &minor));
}
