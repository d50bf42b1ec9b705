#include "core/interval/kernel.h"

#include <sleef.h>
#include <stdlib.h>

/* Where a bound under- or overflowed on the way, though its reciprocal might not. */
PV_INLINE Condition
is_extreme(Vector power)
{
    return v_not(v_within(v_abs(power), PV_SAFE_MIN, PV_SAFE_MAX) | v_equal(power, ZERO));
}

PV_INLINE Values
integer_power(Intervals x, int exponent)
{
    if (exponent == 0)
        return (Values){.range = {ONE, ONE}};
    const Intervals power = v_intervals_power(x, abs(exponent));
    if (exponent > 0)
        return (Values){.range = power};

    Values values = v_intervals_div((Intervals){ONE, ONE}, power);
    values.undone = is_extreme(power.lo) | is_extreme(power.hi) |
                    (values.partial & v_not(v_intervals_hold_zero(x)));
    return values;
}

/* The exponent is the same in all lanes. */
DEFINE_KERNEL(pown)
{
    const int exponent = (int)y.lo[0];
    return exponent == 3 ? integer_power(x, 3) : integer_power(x, exponent);
}

typedef struct {
    Intervals range;
    Condition undone;
} Corner;

/* base^exponent for a base of at least 0, with the limits at 0 and infinity. */
PV_INLINE Corner
corner(Vector base, Vector exponent)
{
    const Condition is_one = v_equal(base, ONE) | v_equal(exponent, ZERO);
    const Condition is_limit = v_equal(base, ZERO) | v_equal(base, ENDLESS) | is_one;
    const Condition is_endless =
        (v_less(ONE, base) & v_less(ZERO, exponent)) | (v_less(base, ONE) & v_less(exponent, ZERO));
    const Vector limit = v_select(is_one, ONE, v_select(is_endless, ENDLESS, ZERO));

    const Vector power = SLEEF(pow, u10)(v_select(is_limit, ONE, base), exponent);
    const Condition is_trusted = v_within(base, PV_SAFE_MIN, PV_SAFE_MAX) &
                                 v_within(v_abs(exponent), 0x1p-200, 0x1p+20) &
                                 v_within(power, PV_SAFE_MIN, PV_SAFE_MAX);
    return (Corner){
        v_intervals_select(is_limit, (Intervals){limit, limit},
                           (Intervals){v_widen_down(power), v_widen_up(power)}),
        v_not(is_limit | is_trusted),
    };
}

/* For x.lo >= 0 and x.hi > 0; see power() in enclose-powers.c. Where the exponent keeps its sign,
 * two corners are enough. */
PV_INLINE Values
power(Intervals x, Intervals y)
{
    const Condition rises = v_less_equal(ZERO, y.lo);
    const Vector first = v_select(rises, x.lo, x.hi);
    const Vector last = v_select(rises, x.hi, x.lo);
    const Condition first_grows = v_less_equal(ONE, first);
    const Condition last_grows = v_less_equal(ONE, last);
    const Corner least = corner(first, v_select(first_grows, y.lo, y.hi));
    const Corner most = corner(last, v_select(last_grows, y.hi, y.lo));
    Values values = {.range = {least.range.lo, most.range.hi},
                     .undone = least.undone | most.undone};

    const Condition turns = v_less(y.lo, ZERO) & v_less(ZERO, y.hi);
    if (v_bits(turns) != 0) {
        const Corner low = corner(last, v_select(last_grows, y.lo, y.hi));
        const Corner high = corner(first, v_select(first_grows, y.hi, y.lo));
        const Intervals both = {v_min(values.range.lo, low.range.lo),
                                v_max(values.range.hi, high.range.hi)};
        values.range = v_intervals_select(turns, both, values.range);
        values.undone |= turns & (low.undone | high.undone);
    }
    return values;
}

PV_INLINE Values
general_power(Intervals x, Intervals y)
{
    const Condition has_positive = v_less(ZERO, x.hi);
    Values values = power((Intervals){v_max(x.lo, ZERO), v_max(x.hi, ZERO)}, y);
    values.range = v_intervals_select(has_positive, values.range, (Intervals){ZERO, ZERO});
    values.undone &= has_positive;
    values.empty = v_less(x.hi, ZERO) | (v_equal(x.hi, ZERO) & v_less_equal(y.hi, ZERO));
    values.partial = v_less(x.lo, ZERO) | (v_equal(x.lo, ZERO) & v_less_equal(y.lo, ZERO));
    return values;
}

DEFINE_KERNEL(pow)
{
    return general_power(x, y);
}

DEFINE_KERNEL(pow_any)
{
    Values values = general_power(x, y);
    values.undone |= values.partial;
    return values;
}

DEFINE_KERNEL(pow_odd)
{
    const Condition mirrored = v_less(x.lo, ZERO);
    Values values = general_power(v_intervals_select(mirrored, v_intervals_neg(x), x), y);
    values.range = v_intervals_select(mirrored, v_intervals_neg(values.range), values.range);
    values.partial = v_intervals_hold_zero(x) & v_less_equal(y.lo, ZERO);

    const Condition straddles = mirrored & v_less(ZERO, x.hi);
    if (v_bits(straddles) != 0) {
        const Values above = general_power(x, y);
        values.range.hi = v_select(straddles, above.range.hi, values.range.hi);
        values.undone |= straddles & above.undone;
    }
    return values;
}
