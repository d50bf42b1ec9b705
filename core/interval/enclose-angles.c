#include "core/interval/enclose.h"
#include "core/interval/rounding.h"

/* The multiples k pi/2 in (x.lo, x.hi], by k modulo 4. */
typedef struct {
    bool at[4];
} Crossings;

/* floor(x / (pi/2)) modulo 4. MPFR's signs are exact, and 0 is the only binary64 number on the
 * edge of a quadrant. */
static unsigned
quadrant(double x)
{
    MPFR_DECL_INIT(angle, DBL_MANT_DIG);
    MPFR_DECL_INIT(sine, 2);
    MPFR_DECL_INIT(cosine, 2);
    mpfr_set_d(angle, x, MPFR_RNDN);
    mpfr_sin_cos(sine, cosine, angle, MPFR_RNDN);
    if (mpfr_sgn(sine) >= 0)
        return mpfr_sgn(cosine) > 0 ? 0 : 1;
    return mpfr_sgn(cosine) < 0 ? 2 : 3;
}

/* An interval that crosses n edges is between n - 1 and n + 1 quadrants wide. The ends give n
 * modulo 4, and the width, however it is rounded, tells n from n + 4. */
static Crossings
find_crossings(PvInterval x)
{
    const Crossings all = {{true, true, true, true}};
    const double quadrants = (x.hi - x.lo) / PV_HALF_PI.lo;
    if (quadrants > 5)
        return all;

    const unsigned first = quadrant(x.lo);
    const unsigned count = (quadrant(x.hi) + 4 - first) % 4;
    if (quadrants > count + 2)
        return all;

    Crossings crossings = {{false}};
    for (unsigned i = 1; i <= count; i++)
        crossings.at[(first + i) % 4] = true;
    return crossings;
}

static PvValue
wave(PvUnaryMpfr function, PvInterval x, unsigned crest)
{
    const Crossings crossings = find_crossings(x);
    PvInterval range = {-1, 1};
    if (!crossings.at[(crest + 2) % 4])
        range.lo = pv_min(pv_round_unary(function, x.lo, MPFR_RNDD),
                          pv_round_unary(function, x.hi, MPFR_RNDD));
    if (!crossings.at[crest])
        range.hi = pv_max(pv_round_unary(function, x.lo, MPFR_RNDU),
                          pv_round_unary(function, x.hi, MPFR_RNDU));
    return pv_continuous(range);
}

PvValue
pv_enclose_sin(PvInterval x, PvInterval y PV_UNUSED)
{
    return wave(mpfr_sin, x, 1);
}

PvValue
pv_enclose_cos(PvInterval x, PvInterval y PV_UNUSED)
{
    return wave(mpfr_cos, x, 0);
}

PvValue
pv_enclose_tan(PvInterval x, PvInterval y PV_UNUSED)
{
    const Crossings crossings = find_crossings(x);
    if (crossings.at[1] || crossings.at[3])
        return (PvValue){PV_ENTIRE, PV_PARTIAL};
    return pv_continuous((PvInterval){pv_round_unary(mpfr_tan, x.lo, MPFR_RNDD),
                                      pv_round_unary(mpfr_tan, x.hi, MPFR_RNDU)});
}

/* x.lo >= 0, and x is not [0, 0]. */
static PvValue
cot_of_positive(PvInterval x)
{
    const Crossings crossings = find_crossings(x);
    if (crossings.at[0] || crossings.at[2])
        return (PvValue){PV_ENTIRE, PV_PARTIAL};
    return pv_continuous_if(x.lo > 0, (PvInterval){pv_round_unary(mpfr_cot, x.hi, MPFR_RNDD),
                                                   pv_round_unary(mpfr_cot, x.lo, MPFR_RNDU)});
}

PvValue
pv_enclose_cot(PvInterval x, PvInterval y PV_UNUSED)
{
    if (x.lo < 0 && x.hi > 0)
        return (PvValue){PV_ENTIRE, PV_PARTIAL};
    if (pv_interval_is_zero(x))
        return (PvValue){PV_EMPTY, PV_PARTIAL};

    PvValue value = cot_of_positive(pv_interval_abs(x));
    if (x.lo < 0)
        value.range = pv_interval_neg(value.range);
    return value;
}

/* The angles of the points of a box that have up >= 0, without the origin. */
static PvInterval
upper_angles(PvInterval up, PvInterval right)
{
    if (up.hi < 0)
        return PV_EMPTY;
    if (up.hi == 0)
        return pv_interval_hull(right.hi > 0 ? pv_point(0) : PV_EMPTY,
                                right.lo < 0 ? PV_PI : PV_EMPTY);

    const double lowest = pv_max(up.lo, 0);
    return (PvInterval){
        pv_round_binary(mpfr_atan2, right.hi > 0 ? lowest : up.hi, right.hi, MPFR_RNDD),
        pv_round_binary(mpfr_atan2, right.lo < 0 ? lowest : up.hi, right.lo, MPFR_RNDU),
    };
}

PvValue
pv_enclose_atan2(PvInterval x, PvInterval y)
{
    const PvInterval up = x;
    const PvInterval right = y;

    PvInterval range = upper_angles(up, right);
    if (up.lo < 0)
        range = pv_interval_hull(range, pv_interval_neg(upper_angles(pv_interval_neg(up), right)));

    if (pv_interval_contains(up, 0) && pv_interval_contains(right, 0))
        return (PvValue){range, PV_PARTIAL};
    const bool meets_cut = right.lo < 0 && up.lo < 0 && up.hi >= 0;
    return (PvValue){range, meets_cut ? PV_DEFINED : PV_CONTINUOUS};
}
