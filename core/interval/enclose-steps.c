#include "core/interval/enclose.h"
#include "core/interval/rounding.h"

/* Enough bits for the whole part of any quotient of binary64 numbers, times a third. */
#define QUOTIENT_BITS 2200

static PvValue
staircase(double lo, double hi)
{
    return (PvValue){{lo, hi}, lo == hi ? PV_CONTINUOUS : PV_DEFINED};
}

static double
sign(double x)
{
    return (x > 0) - (x < 0);
}

PvValue
pv_enclose_sign(PvInterval x, PvInterval y PV_UNUSED)
{
    return staircase(sign(x.lo), sign(x.hi));
}

PvValue
pv_enclose_floor(PvInterval x, PvInterval y PV_UNUSED)
{
    return staircase(floor(x.lo), floor(x.hi));
}

PvValue
pv_enclose_ceil(PvInterval x, PvInterval y PV_UNUSED)
{
    return staircase(ceil(x.lo), ceil(x.hi));
}

/* floor(a / b) exactly, or its limit where b is 0 or a bound is infinite. */
static void
set_turns(mpfr_ptr turns, double a, double b)
{
    if (a == 0 || isinf(b)) {
        mpfr_set_si(turns, a < 0 ? -1 : 0, MPFR_RNDN);
        return;
    }
    mpfr_set_d(turns, a, MPFR_RNDN);
    mpfr_div_d(turns, turns, b, MPFR_RNDD);
    mpfr_floor(turns, turns);
}

/* a - turns b */
static double
rest_after(double a, mpfr_srcptr turns, double b, mpfr_rnd_t direction)
{
    if (mpfr_zero_p(turns))
        return a;
    MPFR_DECL_INIT(rest, QUOTIENT_BITS);
    mpfr_mul_d(rest, turns, b, MPFR_RNDN); /* exact */
    mpfr_d_sub(rest, a, rest, direction);
    return mpfr_get_d(rest, direction);
}

static double
quotient_up(double a, mpfr_srcptr b)
{
    MPFR_DECL_INIT(quotient, DBL_MANT_DIG);
    mpfr_d_div(quotient, a, b, MPFR_RNDU);
    return mpfr_get_d(quotient, MPFR_RNDU);
}

/* mod(a, b) = a - k b with k = floor(a / b), over the positive b of y. Where k is the same on the
 * whole box, that is linear. Otherwise it drops to 0 on some line a = k b, and just before that
 * line it comes close to b: most of all on the line of least |k|. */
static PvValue
mod_by_positive(PvInterval x, PvInterval y)
{
    if (y.hi <= 0)
        return (PvValue){PV_EMPTY, PV_PARTIAL};
    y.lo = pv_max(y.lo, 0);

    MPFR_DECL_INIT(least, QUOTIENT_BITS);
    MPFR_DECL_INIT(most, QUOTIENT_BITS);
    set_turns(least, x.lo, x.lo >= 0 ? y.hi : y.lo);
    set_turns(most, x.hi, x.hi <= 0 ? y.hi : y.lo);

    if (mpfr_equal_p(least, most))
        return pv_continuous((PvInterval){
            rest_after(x.lo, least, x.lo >= 0 ? y.hi : y.lo, MPFR_RNDD),
            rest_after(x.hi, least, x.lo >= 0 ? y.lo : y.hi, MPFR_RNDU),
        });

    double top = y.hi;
    if (x.lo >= 0) {
        mpfr_add_ui(least, least, 1, MPFR_RNDN); /* exact */
        top = pv_min(top, quotient_up(x.hi, least));
    } else if (x.hi < 0) {
        top = pv_max(pv_min(top, quotient_up(x.lo, most)), rest_after(x.hi, most, y.hi, MPFR_RNDU));
    }
    return (PvValue){{0, top}, PV_DEFINED};
}

PvValue
pv_enclose_mod(PvInterval x, PvInterval y)
{
    const PvValue above = mod_by_positive(x, y);
    const PvValue below = mod_by_positive(pv_interval_neg(x), pv_interval_neg(y));
    const PvInterval range = pv_interval_hull(above.range, pv_interval_neg(below.range));
    if (pv_interval_contains(y, 0))
        return (PvValue){range, PV_PARTIAL};
    return (PvValue){range, y.lo > 0 ? above.decoration : below.decoration};
}
