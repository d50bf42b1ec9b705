/* Sums of products of intervals at the speed of floating point, for Taylor series and small
 * matrices. The sums are rounded to nearest, and their errors bounded as in ball.h. */
#pragma once

#include <stddef.h>

#include "core/interval/rough.h"

/* The greatest absolute value in an interval that is not empty. */
static inline double
pv_interval_reach(PvInterval x)
{
    return pv_max(-x.lo, x.hi);
}

/* The sum of x[i] y[i * stride] over i < count; the whole line unless all of them are bounded. */
static inline PvInterval
pv_interval_sum_products(const PvInterval *x, const PvInterval *y, ptrdiff_t stride, unsigned count)
{
    double lo = 0;
    double hi = 0;
    double size = 0;
    double factors = 0; /* stays 0 only if every product is exactly 0 */
    for (ptrdiff_t i = 0; i < (ptrdiff_t)count; i++) {
        const PvInterval a = x[i];
        const PvInterval b = y[i * stride];
        lo += pv_min(pv_min(a.lo * b.lo, a.lo * b.hi), pv_min(a.hi * b.lo, a.hi * b.hi));
        hi += pv_max(pv_max(a.lo * b.lo, a.lo * b.hi), pv_max(a.hi * b.lo, a.hi * b.hi));
        size += pv_interval_reach(a) * pv_interval_reach(b);
        factors += pv_min(pv_interval_reach(a), pv_interval_reach(b));
    }
    if (!(fabs(size) <= PV_SAFE_MAX))
        return PV_ENTIRE;
    /* One more unit covers the last two roundings, and the least normal number all underflow. */
    const double error = size * ((count + 2.0) * (DBL_EPSILON / 2)) + (factors > 0 ? DBL_MIN : 0);
    return (PvInterval){lo - error, hi + error};
}

/* A sum that gives up an ulp to have no branch that depends on the last bit. */
static inline PvInterval
pv_interval_add_roughly(PvInterval x, PvInterval y)
{
    const double lo = x.lo + y.lo;
    const double hi = x.hi + y.hi;
    if (!(fabs(lo) + fabs(hi) <= PV_SAFE_MAX))
        return pv_interval_add(x, y);
    return (PvInterval){lo - fabs(lo) * DBL_EPSILON, hi + fabs(hi) * DBL_EPSILON};
}

/* The polynomial with `count` >= 1 coefficients, the constant one first, by Horner's rule. */
static inline PvInterval
pv_interval_horner(const PvInterval *coefficients, unsigned count, PvInterval x)
{
    PvInterval sum = coefficients[count - 1];
    for (unsigned k = count - 1; k-- > 1;)
        sum = pv_interval_add_roughly(pv_interval_mul_roughly(sum, x), coefficients[k]);
    return count > 1 ? pv_interval_add(pv_interval_mul_roughly(sum, x), coefficients[0]) : sum;
}

/* x + [-by, by] */
static inline PvInterval
pv_interval_pad(PvInterval x, double by)
{
    return pv_interval_add(x, (PvInterval){-by, by});
}

/* x / count, for count >= 1, with the margin of pv_interval_mul_roughly() beyond a half. */
static inline PvInterval
pv_interval_div_by_count(PvInterval x, unsigned count)
{
    if (count <= 2 || !pv_is_safe(fabs(x.lo) + fabs(x.hi)))
        return count == 1 ? x : pv_interval_div(x, pv_point(count));
    const double lo = x.lo / count;
    const double hi = x.hi / count;
    return (PvInterval){lo - (fabs(lo) * DBL_EPSILON + DBL_MIN),
                        hi + (fabs(hi) * DBL_EPSILON + DBL_MIN)};
}
