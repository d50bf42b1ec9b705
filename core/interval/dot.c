#include "core/interval/dot.h"

#include "core/interval/rounding.h"

/* The least normal number covers all that underflowed. */
double
pv_dot_bound_sum(double computed, gsize terms)
{
    return isnan(computed) ? INFINITY
                           : computed * (1 + ((double)terms + 8) * DBL_EPSILON) + DBL_MIN;
}

/* n u / (1 - n u) is below (n + 2) u for n up to 2^26, with room for the rounding here. */
double
pv_dot_bound_error(double size, gsize terms)
{
    g_assert(terms < 1 << 26);
    return pv_dot_bound_sum(size * (((double)terms + 2) * (DBL_EPSILON / 2)), 1);
}

double
pv_dot_bound(gsize count, const double *a, const double *weights)
{
    double sums[4] = {0};
    gsize i = 0;
    for (; i + 4 <= count; i += 4)
        for (gsize j = 0; j < 4; j++)
            sums[j] += fabs(a[i + j]) * weights[i + j];
    double sum = (sums[0] + sums[1]) + (sums[2] + sums[3]);
    for (; i < count; i++)
        sum += fabs(a[i]) * weights[i];
    return pv_dot_bound_sum(sum, count);
}

/* The exact value is `sum` and all the errors, each of which is found exactly unless it
 * underflows. */
PvInterval
pv_dot_enclose(gsize count, const double *a, const double *b, double start)
{
    double sum = start, errors = 0, size = 0;
    bool may_underflow = false;
    for (gsize i = 0; i < count; i++) {
        const double product = a[i] * b[i];
        const double next = sum + product;
        const double taken = next - sum;
        const double of_sum = (sum - (next - taken)) + (product - taken);
        const double of_product = fma(a[i], b[i], -product);
        sum = next;
        errors += of_sum + of_product;
        size += fabs(of_sum) + fabs(of_product);
        may_underflow |= fabs(product) < PV_SAFE_MIN && a[i] != 0 && b[i] != 0;
    }
    if (!isfinite(sum) || !isfinite(size))
        return PV_ENTIRE;
    if (size == 0 && !may_underflow)
        return pv_point(sum);
    const double radius = pv_dot_bound_error(pv_dot_bound_sum(size, 2 * count), 2 * count);
    return pv_interval_add(pv_point(sum), pv_interval_around(errors, radius));
}

double
pv_interval_bound_distance(PvInterval x, double centre)
{
    return pv_interval_is_bounded(x) && isfinite(centre)
               ? pv_max(pv_add_up(centre, -x.lo), pv_add_up(x.hi, -centre))
               : INFINITY;
}

PvInterval
pv_interval_around(double centre, double radius)
{
    return isfinite(centre) && isfinite(radius)
               ? (PvInterval){pv_add_down(centre, -radius), pv_add_up(centre, radius)}
               : PV_ENTIRE;
}

/* The factor has L L' = A + E with |E| <= g |L| |L'|, where g is the share of rounding in n + 1
 * terms, so the norm of E is at most g / (1 - g) times the trace (Higham, theorem 10.3; Demmel).
 * Underflow adds to an entry at most n least subnormals, and one times a diagonal entry of L. */
double
pv_cholesky_bound_error(gsize order, const double *diagonal)
{
    double trace = 0;
    for (gsize i = 0; i < order; i++)
        trace = pv_add_up(trace, fabs(diagonal[i]));
    const double underflow = pv_mul_up(pv_add_up(trace, 1), DBL_MIN);
    return pv_add_up(pv_dot_bound_error(trace, order + 2), underflow);
}
