#include "core/interval/enclose.h"
#include "core/interval/rounding.h"

static double
power_down(double base, double exponent)
{
    return pv_round_binary(mpfr_pow, base, exponent, MPFR_RNDD);
}

static double
power_up(double base, double exponent)
{
    return pv_round_binary(mpfr_pow, base, exponent, MPFR_RNDU);
}

/* x^y over the bases of at least 0. It is exp(y ln x), so the corners are chosen as for a product,
 * by the sign of ln x. At 0 and at infinity MPFR gives the limits. */
static PvInterval
power(PvInterval x, PvInterval y)
{
    if (x.hi <= 0)
        return x.hi == 0 && y.hi > 0 ? pv_point(0) : PV_EMPTY;

    const double least = pv_max(x.lo, 0);
    if (y.lo == y.hi)
        return y.lo >= 0 ? (PvInterval){power_down(least, y.lo), power_up(x.hi, y.lo)}
                         : (PvInterval){power_down(x.hi, y.lo), power_up(least, y.lo)};
    return (PvInterval){
        pv_min(power_down(least, least >= 1 ? y.lo : y.hi),
               power_down(x.hi, x.hi >= 1 ? y.lo : y.hi)),
        pv_max(power_up(least, least >= 1 ? y.hi : y.lo), power_up(x.hi, x.hi >= 1 ? y.hi : y.lo)),
    };
}

PvValue
pv_enclose_pow(PvInterval x, PvInterval y)
{
    return pv_continuous_if(x.lo > 0 || (x.lo == 0 && y.lo > 0), power(x, y));
}

PvValue
pv_enclose_pow_odd(PvInterval x, PvInterval y)
{
    return pv_continuous_if(
        y.lo > 0 || !pv_interval_contains(x, 0),
        pv_interval_hull(power(x, y), pv_interval_neg(power(pv_interval_neg(x), y))));
}

PvValue
pv_enclose_pown(PvInterval x, PvInterval y)
{
    if (y.lo == 0)
        return pv_continuous(pv_point(1));
    return fmod(y.lo, 2) == 0 ? pv_enclose_pow(pv_interval_abs(x), y) : pv_enclose_pow_odd(x, y);
}

/* A binary64 exponent is whole or has an even denominator. An interval of exponents has fractions
 * of every kind, so that on a negative base either sign is possible, and so is no value. */
PvValue
pv_enclose_pow_any(PvInterval x, PvInterval y)
{
    if (y.lo == y.hi)
        return y.lo == floor(y.lo) ? pv_enclose_pown(x, y) : pv_enclose_pow(x, y);

    PvValue value = pv_enclose_pow(x, y);
    if (pv_interval_contains(x, 0) && pv_interval_contains(y, 0))
        value.range = pv_interval_hull(value.range, pv_point(1));
    if (x.lo < 0) {
        const PvInterval size = power(pv_interval_neg(x), y);
        value.range = pv_interval_hull(value.range, (PvInterval){-size.hi, size.hi});
    }
    return value;
}

PvValue
pv_enclose_hypot(PvInterval x, PvInterval y)
{
    const PvInterval a = pv_interval_abs(x);
    const PvInterval b = pv_interval_abs(y);
    return pv_continuous((PvInterval){pv_round_binary(mpfr_hypot, a.lo, b.lo, MPFR_RNDD),
                                      pv_round_binary(mpfr_hypot, a.hi, b.hi, MPFR_RNDU)});
}
