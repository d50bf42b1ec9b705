#include "core/interval/interval.h"

#include "core/interval/rounding.h"

static bool
either_is_empty(PvInterval x, PvInterval y)
{
    return pv_interval_is_empty(x) || pv_interval_is_empty(y);
}

PvInterval
pv_interval_abs(PvInterval x)
{
    if (pv_interval_is_empty(x))
        return PV_EMPTY;
    return (PvInterval){pv_max(pv_max(x.lo, -x.hi), 0), fabs(pv_max(-x.lo, x.hi))};
}

PvInterval
pv_interval_add(PvInterval x, PvInterval y)
{
    if (either_is_empty(x, y))
        return PV_EMPTY;
    return (PvInterval){pv_add_down(x.lo, y.lo), pv_add_up(x.hi, y.hi)};
}

PvInterval
pv_interval_sub(PvInterval x, PvInterval y)
{
    return pv_interval_add(x, pv_interval_neg(y));
}

/* For a fixed a, the product a b is least at y.lo if a >= 0 and at y.hi otherwise; and its least
 * value over x is at an end of x. */
PvInterval
pv_interval_mul(PvInterval x, PvInterval y)
{
    if (either_is_empty(x, y))
        return PV_EMPTY;
    return (PvInterval){
        pv_min(pv_mul_down(x.lo, x.lo >= 0 ? y.lo : y.hi),
               pv_mul_down(x.hi, x.hi >= 0 ? y.lo : y.hi)),
        pv_max(pv_mul_up(x.lo, x.lo >= 0 ? y.hi : y.lo), pv_mul_up(x.hi, x.hi >= 0 ? y.hi : y.lo)),
    };
}

PvInterval
pv_interval_sqr(PvInterval x)
{
    if (pv_interval_is_empty(x))
        return PV_EMPTY;
    const PvInterval size = pv_interval_abs(x);
    return (PvInterval){pv_mul_down(size.lo, size.lo), pv_mul_up(size.hi, size.hi)};
}

PvInterval
pv_interval_sqrt(PvInterval x)
{
    if (pv_interval_is_empty(x) || x.hi < 0)
        return PV_EMPTY;
    return (PvInterval){pv_sqrt_down(pv_max(x.lo, 0)), pv_sqrt_up(x.hi)};
}

/* x divided by the positive numbers of y.
 *
 *                     lower bound    upper bound
 *     x >= 0          x.lo / y.hi    x.hi / y.lo
 *     x holds 0       x.lo / y.lo    x.hi / y.lo
 *     x <= 0          x.lo / y.lo    x.hi / y.hi
 */
static PvInterval
divide_by_positive(PvInterval x, PvInterval y)
{
    if (either_is_empty(x, y) || y.hi <= 0)
        return PV_EMPTY;
    const double least = pv_max(y.lo, 0);
    return (PvInterval){pv_div_down(x.lo, x.lo >= 0 ? y.hi : least),
                        pv_div_up(x.hi, x.hi <= 0 ? y.hi : least)};
}

static PvInterval
divide_by_negative(PvInterval x, PvInterval y)
{
    return divide_by_positive(pv_interval_neg(x), pv_interval_neg(y));
}

PvInterval
pv_interval_div(PvInterval x, PvInterval y)
{
    return pv_interval_hull(divide_by_positive(x, y), divide_by_negative(x, y));
}

PvPair
pv_interval_div_extended(PvInterval x, PvInterval y)
{
    if (pv_interval_contains(x, 0) && pv_interval_contains(y, 0))
        return (PvPair){PV_ENTIRE, PV_EMPTY};

    const PvInterval a = divide_by_positive(x, y);
    const PvInterval b = divide_by_negative(x, y);
    return a.lo < b.lo ? (PvPair){a, b} : (PvPair){b, a};
}

PvInterval
pv_interval_length(PvInterval x)
{
    if (pv_interval_is_empty(x))
        return pv_point(0);
    return (PvInterval){pv_add_down(x.hi, -x.lo), pv_add_up(x.hi, -x.lo)};
}
