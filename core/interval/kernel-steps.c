#include "core/interval/kernel.h"

PV_INLINE Values
staircase(Vector lo, Vector hi)
{
    return (Values){.range = {lo, hi}, .jumps = v_less(lo, hi)};
}

PV_INLINE Vector
sign(Vector a)
{
    return v_select(v_less(ZERO, a), ONE, v_select(v_less(a, ZERO), -ONE, ZERO));
}

DEFINE_KERNEL(sign)
{
    return staircase(sign(x.lo), sign(x.hi));
}

DEFINE_KERNEL(floor)
{
    return staircase(v_floor(x.lo), v_floor(x.hi));
}

DEFINE_KERNEL(ceil)
{
    return staircase(-v_floor(-x.lo), -v_floor(-x.hi));
}

/* Where floor(a / b), taken from the quotient rounded down, is exact. */
PV_INLINE Condition
is_moderate(Vector a, Vector b)
{
    return v_equal(a, ZERO) |
           (v_within(v_abs(a), 0x1p-400, 0x1p+400) & v_less(v_abs(a), b * 0x1p+50));
}

/* For y > 0; see mod_by_positive() in enclose-steps.c. */
PV_INLINE Values
mod_by_positive(Intervals x, Intervals y)
{
    const Condition is_positive = v_less_equal(ZERO, x.lo);
    const Condition is_negative = v_less(x.hi, ZERO);
    const Vector for_least = v_select(is_positive, y.hi, y.lo);
    const Vector for_most = v_select(is_negative, y.hi, y.lo);
    const Vector least = v_floor(v_div_down(x.lo, for_least));
    const Vector most = v_floor(v_div_down(x.hi, for_most));
    const Intervals linear = {
        v_max(v_add_down(x.lo, v_mul_down(-least, for_least)), ZERO),
        v_min(v_add_up(x.hi, v_mul_up(-most, for_most)), y.hi),
    };

    const Vector line =
        v_div_up(v_select(is_positive, x.hi, -x.lo), v_select(is_positive, least + 1, v_abs(most)));
    Vector top = v_select(is_positive | is_negative, v_min(line, y.hi), y.hi);
    top = v_select(is_negative, v_max(top, linear.hi), top);

    const Condition jumps = v_less(least, most);
    return (Values){
        .range = v_intervals_select(jumps, (Intervals){ZERO, top}, linear),
        .jumps = jumps,
        .undone = v_not(is_moderate(x.lo, y.lo) & is_moderate(x.hi, y.lo) &
                        v_less(v_all(0x1p-400), y.lo) & v_less(y.hi, v_all(0x1p+400))),
    };
}

DEFINE_KERNEL(mod)
{
    const Condition mirrored = v_less(y.hi, ZERO);
    Values values = mod_by_positive(v_intervals_select(mirrored, v_intervals_neg(x), x),
                                    v_intervals_select(mirrored, v_intervals_neg(y), y));
    values.range = v_intervals_select(mirrored, v_intervals_neg(values.range), values.range);
    return values;
}
