#include "core/interval/kernel.h"

#include <sleef.h>

/* SLEEF is trusted with angles of these sizes, and with 0. */
#define SMALLEST 0x1p-200
#define LARGEST 0x1p+23

#define MORE_THAN_A_TURN 6.2832

PV_INLINE Condition
is_trusted(Vector a)
{
    return v_within(v_abs(a), SMALLEST, LARGEST) | v_equal(a, ZERO);
}

/* Encloses a / pi - shift, for a trusted angle and a shift of 0 or 1/2. The constant, the product
 * and the two sums each err by at most 2^-53 of (|a / pi| + 1), and the margin is twice their
 * total. */
PV_INLINE Intervals
half_turns(Vector a, double shift)
{
    const Vector turns = a * M_1_PI;
    const Vector margin = (v_abs(turns) + 1) * 0x1p-50;
    return (Intervals){turns - shift - margin, turns - shift + margin};
}

/* Sine and cosine have their extremes where x / pi - shift is whole: crests at the even numbers,
 * troughs at the odd ones. One that the margin takes in wrongly is less than 2^-26 from an end of
 * x, where the function is within an ulp of it. */
PV_INLINE Values
wave(Intervals x, Vector (*function)(Vector), double shift)
{
    const Condition is_wide = v_less_equal(v_all(MORE_THAN_A_TURN), x.hi - x.lo);
    const Condition is_usable = is_trusted(x.lo) & is_trusted(x.hi);
    x = v_intervals_select(is_usable, x, (Intervals){ZERO, ZERO});

    const Vector from = half_turns(x.lo, shift).lo;
    const Vector to = half_turns(x.hi, shift).hi;
    const Vector last_crest = 2 * v_floor(to * 0.5);
    const Vector last_trough =
        v_select(v_less_equal(last_crest + 1, to), last_crest + 1, last_crest - 1);

    const Vector first = function(x.lo);
    const Vector last = function(x.hi);
    return (Values){
        .range = {v_select(is_wide | v_less_equal(from, last_trough), -ONE,
                           v_max(v_widen_down(v_min(first, last)), -ONE)),
                  v_select(is_wide | v_less_equal(from, last_crest), ONE,
                           v_min(v_widen_up(v_max(first, last)), ONE))},
        .undone = v_not(is_usable | is_wide),
    };
}

DEFINE_KERNEL(sin)
{
    return wave(x, SLEEF(sin, u10), 0.5);
}

DEFINE_KERNEL(cos)
{
    return wave(x, SLEEF(cos, u10), 0);
}

/* The tangents at the ends of x, and in `partial` whether x / pi - shift passes a whole number.
 * An end too close to such a pole to tell is left undone. */
PV_INLINE Values
between_poles(Intervals x, double shift)
{
    const Condition is_wide = v_less_equal(v_all(MORE_THAN_A_TURN), x.hi - x.lo);
    const Condition is_usable = is_trusted(x.lo) & is_trusted(x.hi);
    x = v_intervals_select(is_usable, x, (Intervals){ONE, ONE});

    const Intervals from = half_turns(x.lo, shift);
    const Intervals to = half_turns(x.hi, shift);
    const Vector first = v_floor(from.hi);
    const Vector last = v_floor(to.hi);
    const Condition is_clear = v_less(first, from.lo) & v_less(last, to.lo);
    return (Values){
        .range = {v_widen_down(SLEEF(tan, u10)(x.lo)), v_widen_up(SLEEF(tan, u10)(x.hi))},
        .partial = is_wide | v_less(first, last),
        .undone = v_not(is_wide | (is_usable & is_clear)),
    };
}

DEFINE_KERNEL(tan)
{
    Values values = between_poles(x, 0.5);
    values.range = v_intervals_select(values.partial, (Intervals){-ENDLESS, ENDLESS}, values.range);
    return values;
}

PV_INLINE Vector
reciprocal_up(Vector a)
{
    return v_div_up(v_select(v_less(a, ZERO), -ONE, ONE), v_abs(a));
}

/* It falls between its poles. Widening keeps the sign of a tangent, and a lower bound on a tangent
 * gives an upper bound on its reciprocal. */
DEFINE_KERNEL(cot)
{
    Values values = between_poles(x, 0);
    const Intervals range = {-reciprocal_up(-values.range.hi), reciprocal_up(values.range.lo)};
    values.range = v_intervals_select(values.partial, (Intervals){-ENDLESS, ENDLESS}, range);
    return values;
}

PV_INLINE Condition
is_moderate(Vector a)
{
    return v_within(v_abs(a), 0x1p-200, 0x1p+200) | v_equal(a, ZERO);
}

/* Away from the origin and the cut, the angle is least and greatest at corners. It falls towards
 * the right in the upper half plane, and rises upward in the right one. */
DEFINE_KERNEL(atan2)
{
    const Intervals up = {x.lo + 0.0, x.hi + 0.0}; /* -0 would lie below the cut */
    const Intervals right = y;
    const Condition meets_cut =
        v_less(up.lo, ZERO) & v_less_equal(ZERO, up.hi) & v_less(right.lo, ZERO);

    const Vector first_right = v_select(v_less_equal(ZERO, up.lo), right.hi, right.lo);
    const Vector last_right = v_select(v_less_equal(ZERO, up.hi), right.lo, right.hi);
    const Vector first =
        SLEEF(atan2, u10)(v_select(v_less_equal(ZERO, first_right), up.lo, up.hi), first_right);
    const Vector last =
        SLEEF(atan2, u10)(v_select(v_less_equal(ZERO, last_right), up.hi, up.lo), last_right);

    const Vector half_turn = v_all(PV_PI.hi);
    return (Values){
        .range = {v_select(meets_cut, -half_turn, v_max(v_widen_down(first), -half_turn)),
                  v_select(meets_cut, half_turn, v_min(v_widen_up(last), half_turn))},
        .jumps = meets_cut,
        .undone = (v_intervals_hold_zero(up) & v_intervals_hold_zero(right)) |
                  v_not(is_moderate(up.lo) & is_moderate(up.hi) & is_moderate(right.lo) &
                        is_moderate(right.hi)),
    };
}
