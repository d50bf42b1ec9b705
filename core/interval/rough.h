/* A product that gives up two ulps for speed. A factor that is exactly 0 still gives exactly 0. */
#pragma once

#include "core/interval/rounding.h"

/* Each corner is within half an ulp, and the margin is at least a whole one. */
static inline PvInterval
pv_interval_mul_roughly(PvInterval x, PvInterval y)
{
    const double a = x.lo * y.lo;
    const double b = x.lo * y.hi;
    const double c = x.hi * y.lo;
    const double d = x.hi * y.hi;
    /* Empty and unbounded factors, and 0, all fail this. */
    if (!pv_is_safe(fabs(a) + fabs(b) + fabs(c) + fabs(d)))
        return pv_interval_mul(x, y);
    const double lo = pv_min(pv_min(a, b), pv_min(c, d));
    const double hi = pv_max(pv_max(a, b), pv_max(c, d));
    return (PvInterval){lo - (fabs(lo) * DBL_EPSILON + PV_SAFE_MIN * DBL_EPSILON),
                        hi + (fabs(hi) * DBL_EPSILON + PV_SAFE_MIN * DBL_EPSILON)};
}
