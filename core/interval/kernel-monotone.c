#include "core/interval/kernel.h"

#include <sleef.h>

/* An increasing function, and the arguments for which SLEEF is trusted with it. The tests hold
 * every function against MPFR over its whole trusted range. */
typedef struct {
    Vector (*function)(Vector);
    PvInterval trusted; /* of |x| */
    PvInterval flat;    /* at and beyond these arguments, the value is known without SLEEF: */
    PvInterval below;   /* it lies in here up to flat.lo */
    PvInterval above;   /* and in here from flat.hi on */
    double anchor;      /* an argument at which the value is exactly `at_anchor` */
    double at_anchor;
} Increasing;

typedef struct {
    Intervals range;
    Condition undone;
} Sample;

#define TINY 0x1p-200
#define ALMOST_ONE (1 - DBL_EPSILON / 2)

PV_INLINE Intervals
every_lane(PvInterval x)
{
    return (Intervals){v_all(x.lo), v_all(x.hi)};
}

PV_INLINE Sample
sample(Increasing f, Vector a)
{
    const Condition is_below = v_less_equal(a, v_all(f.flat.lo));
    const Condition is_above = v_less_equal(v_all(f.flat.hi), a);
    const Condition is_known = is_below | is_above | v_equal(a, v_all(f.anchor));
    const Condition is_trusted = v_within(v_abs(a), f.trusted.lo, f.trusted.hi) & v_not(is_known);

    const Vector value = f.function(v_select(is_trusted, a, v_all(f.anchor)));
    const Intervals widened = {v_max(v_widen_down(value), v_all(f.below.lo)),
                               v_min(v_widen_up(value), v_all(f.above.hi))};
    Intervals known =
        v_intervals_select(is_below, every_lane(f.below), every_lane(pv_point(f.at_anchor)));
    known = v_intervals_select(is_above, every_lane(f.above), known);
    return (Sample){v_intervals_select(is_trusted, widened, known), v_not(is_trusted | is_known)};
}

PV_INLINE Values
increasing(Intervals x, Increasing f)
{
    const Sample first = sample(f, x.lo);
    const Sample last = sample(f, x.hi);
    return (Values){.range = {first.range.lo, last.range.hi}, .undone = first.undone | last.undone};
}

/* The domain is `flat`, with its ends. */
PV_INLINE Values
on_closed_domain(Intervals x, Increasing f)
{
    Values values = increasing(x, f);
    values.empty = v_less(x.hi, v_all(f.flat.lo)) | v_less(v_all(f.flat.hi), x.lo);
    values.partial = v_less(x.lo, v_all(f.flat.lo)) | v_less(v_all(f.flat.hi), x.hi);
    return values;
}

/* The domain is `flat`, without its ends. */
PV_INLINE Values
on_open_domain(Intervals x, Increasing f)
{
    Values values = increasing(x, f);
    values.empty = v_less_equal(x.hi, v_all(f.flat.lo)) | v_less_equal(v_all(f.flat.hi), x.lo);
    values.partial = v_less_equal(x.lo, v_all(f.flat.lo));
    if (isfinite(f.flat.hi))
        values.partial |= v_less_equal(v_all(f.flat.hi), x.hi);
    return values;
}

/* An odd function that lies in `limit` from `flat` on. */
PV_INLINE Increasing
odd(Vector (*function)(Vector), double trusted, double flat, PvInterval limit)
{
    return (Increasing){function, {TINY, trusted}, {-flat, flat}, pv_interval_neg(limit), limit, 0,
                        0};
}

PV_INLINE Values
logarithm(Intervals x, Vector (*function)(Vector))
{
    return on_open_domain(x, (Increasing){.function = function,
                                          .trusted = {DBL_MIN, PV_SAFE_MAX},
                                          .flat = {0, INFINITY},
                                          .below = pv_point(-INFINITY),
                                          .above = pv_point(INFINITY),
                                          .anchor = 1});
}

DEFINE_KERNEL(exp)
{
    return increasing(x, (Increasing){.function = SLEEF(exp, u10),
                                      .trusted = {0, 665},
                                      .flat = {-746, 710},
                                      .below = {0, DBL_TRUE_MIN},
                                      .above = {DBL_MAX, INFINITY},
                                      .at_anchor = 1});
}

DEFINE_KERNEL(ln)
{
    return logarithm(x, SLEEF(log, u10));
}

DEFINE_KERNEL(log2)
{
    return logarithm(x, SLEEF(log2, u10));
}

DEFINE_KERNEL(log10)
{
    return logarithm(x, SLEEF(log10, u10));
}

DEFINE_KERNEL(cbrt)
{
    return increasing(x, odd(SLEEF(cbrt, u10), PV_SAFE_MAX, INFINITY, pv_point(INFINITY)));
}

DEFINE_KERNEL(asin)
{
    return on_closed_domain(x, odd(SLEEF(asin, u10), 1, 1, PV_HALF_PI));
}

PV_INLINE Vector
minus_acos(Vector a)
{
    return -SLEEF(acos, u10)(a);
}

DEFINE_KERNEL(acos)
{
    Values values = on_closed_domain(x, (Increasing){.function = minus_acos,
                                                     .trusted = {0, 1},
                                                     .flat = {-1, 1},
                                                     .below = pv_interval_neg(PV_PI),
                                                     .above = {0, 0},
                                                     .anchor = 1});
    values.range = v_intervals_neg(values.range);
    return values;
}

DEFINE_KERNEL(atan)
{
    return increasing(x, odd(SLEEF(atan, u10), 0x1p+60, 0x1p+60, PV_HALF_PI));
}

DEFINE_KERNEL(sinh)
{
    return increasing(x, odd(SLEEF(sinh, u10), 665, 711, (PvInterval){DBL_MAX, INFINITY}));
}

DEFINE_KERNEL(cosh)
{
    return increasing(v_intervals_abs(x), (Increasing){.function = SLEEF(cosh, u10),
                                                       .trusted = {0, 665},
                                                       .flat = {0, 711},
                                                       .below = {1, 1},
                                                       .above = {DBL_MAX, INFINITY},
                                                       .at_anchor = 1});
}

DEFINE_KERNEL(tanh)
{
    return increasing(x, odd(SLEEF(tanh, u10), 20, 20, (PvInterval){ALMOST_ONE, 1}));
}

DEFINE_KERNEL(asinh)
{
    return increasing(x, odd(SLEEF(asinh, u10), 0x1p+450, INFINITY, pv_point(INFINITY)));
}

DEFINE_KERNEL(acosh)
{
    return on_closed_domain(x, (Increasing){.function = SLEEF(acosh, u10),
                                            .trusted = {1, 0x1p+450},
                                            .flat = {1, INFINITY},
                                            .below = {0, 0},
                                            .above = pv_point(INFINITY),
                                            .anchor = 1});
}

DEFINE_KERNEL(atanh)
{
    return on_open_domain(x, odd(SLEEF(atanh, u10), 1, 1, pv_point(INFINITY)));
}

DEFINE_KERNEL(erf)
{
    return increasing(x, odd(SLEEF(erf, u10), 6, 6, (PvInterval){ALMOST_ONE, 1}));
}
