#include "core/linalg/elimination.h"

#include "core/interval/stop.h"

/* Jacobians are mostly zeros, so each entry of A is looked at once. */
void
pv_interval_matrix_premultiply(guint order, guint columns, const double *c, const PvInterval *a,
                               PvInterval *out, const atomic_bool *stop)
{
    for (gsize i = 0; i < (gsize)order * columns; i++)
        out[i] = pv_point(0);
    for (gsize k = 0; k < order; k++) {
        if (pv_is_stopped(stop)) {
            for (gsize i = 0; i < (gsize)order * columns; i++)
                out[i] = PV_ENTIRE;
            return;
        }
        for (gsize j = 0; j < columns; j++) {
            const PvInterval entry = a[k * columns + j];
            for (gsize i = 0; i < order && !pv_interval_is_zero(entry); i++)
                out[i * columns + j] = pv_interval_add(
                    out[i * columns + j], pv_interval_mul(pv_point(c[i * order + k]), entry));
        }
    }
}

bool
pv_interval_matrix_is_dominant(guint order, const PvInterval *a)
{
    for (gsize i = 0; i < order; i++) {
        PvInterval others = pv_point(0);
        for (gsize j = 0; j < order; j++)
            if (j != i)
                others = pv_interval_add(others, pv_interval_abs(a[i * order + j]));
        if (!(others.hi < pv_interval_abs(a[i * order + i]).lo))
            return false;
    }
    return true;
}

bool
pv_interval_matrix_solve_by_cofactors(const PvInterval *a, PvInterval *b)
{
    const PvInterval determinant =
        pv_interval_sub(pv_interval_mul(a[0], a[3]), pv_interval_mul(a[1], a[2]));
    if (pv_interval_contains(determinant, 0))
        return false;
    const PvInterval cofactors[2][2] = {{a[3], pv_interval_neg(a[1])},
                                        {pv_interval_neg(a[2]), a[0]}};
    const PvInterval right[2] = {b[0], b[1]};
    for (guint i = 0; i < 2; i++)
        b[i] = pv_interval_add(
            pv_interval_mul(pv_interval_div(cofactors[i][0], determinant), right[0]),
            pv_interval_mul(pv_interval_div(cofactors[i][1], determinant), right[1]));
    return true;
}

static void
subtract_product(PvInterval *from, PvInterval x, PvInterval y)
{
    *from = pv_interval_sub(*from, pv_interval_mul(x, y));
}

bool
pv_interval_matrix_eliminate(guint order, PvInterval *a, PvInterval *b, const atomic_bool *stop)
{
    for (gsize k = 0; k < order; k++) {
        const PvInterval *pivot_row = a + k * order;
        if (pv_interval_contains(pivot_row[k], 0) || pv_is_stopped(stop))
            return false;
        for (gsize i = k + 1; i < order; i++) {
            const PvInterval factor = pv_interval_div(a[i * order + k], pivot_row[k]);
            for (gsize j = k + 1; j < order && !pv_interval_is_zero(factor); j++)
                subtract_product(&a[i * order + j], factor, pivot_row[j]);
            subtract_product(&b[i], factor, b[k]);
        }
    }
    for (gsize i = order; i-- > 0;) {
        for (gsize j = i + 1; j < order; j++)
            subtract_product(&b[i], a[i * order + j], b[j]);
        b[i] = pv_interval_div(b[i], a[i * order + i]);
    }
    return true;
}

bool
pv_interval_matrix_is_definite(guint order, PvInterval *a)
{
    for (gsize k = 0; k < order; k++) {
        const PvInterval pivot = a[k * order + k];
        if (!(pivot.lo > 0))
            return false;
        for (gsize i = k + 1; i < order; i++) {
            for (gsize j = k + 1; j <= i; j++) {
                const PvInterval product =
                    i == j ? pv_interval_sqr(a[i * order + k])
                           : pv_interval_mul(a[i * order + k], a[j * order + k]);
                a[i * order + j] =
                    pv_interval_sub(a[i * order + j], pv_interval_div(product, pivot));
            }
        }
    }
    return true;
}
