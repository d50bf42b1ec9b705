#include "core/linalg/orthogonal.h"

#include "core/interval/products.h"
#include "core/linalg/approximate.h"

static void
reflect(double *x, const double *normal, double square, gsize count)
{
    const double share = 2 * pv_vector_dot(x, normal, count) / square;
    for (gsize i = 0; i < count; i++)
        x[i] -= share * normal[i];
}

void
pv_basis_follow(guint order, double *edges, PvInterval *frame)
{
    const gsize size = (gsize)order * order;
    double *rows = edges + size;
    for (gsize i = 0; i < size; i++)
        rows[i] = i % (order + 1) == 0;
    for (gsize k = 0; k + 1 < order; k++) {
        double *normal = edges + k * order + k;
        const gsize count = order - k;
        normal[0] += copysign(sqrt(pv_vector_dot(normal, normal, count)), normal[0]);
        const double square = pv_vector_dot(normal, normal, count);
        if (!pv_is_safe(square))
            continue;
        for (gsize j = k + 1; j < order; j++)
            reflect(edges + j * order + k, normal, square, count);
        for (gsize i = 0; i < order; i++)
            reflect(rows + i * order + k, normal, square, count);
    }
    for (gsize i = 0; i < size; i++)
        frame[i] = pv_point(rows[i]);
}

/* With Q Q^T = I - E, the inverse is Q^T (I + E + E^2 + ...), and E is symmetric. So no entry is
 * further from that of Q^T than |E| / (1 - |E|) times the greatest entry: at most 2 |E| here. */
bool
pv_basis_invert(guint order, const PvInterval *frame, PvInterval *inverse)
{
    double norm = 0;
    for (gsize i = 0; i < order; i++) {
        double sum = 0;
        for (gsize j = 0; j < order; j++) {
            const PvInterval product =
                pv_interval_sum_products(frame + i * order, frame + j * order, 1, order);
            sum = pv_add_up(sum, pv_interval_reach(pv_interval_sub(product, pv_point(i == j))));
        }
        if (!(sum < 0.25))
            return false;
        norm = MAX(norm, sum);
    }
    for (gsize i = 0; i < order; i++)
        for (gsize j = 0; j < order; j++)
            inverse[i * order + j] = pv_interval_pad(frame[j * order + i], 2 * norm);
    return true;
}
