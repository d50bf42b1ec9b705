#include "core/interval/kernel.h"

DEFINE_KERNEL(neg)
{
    return (Values){.range = v_intervals_neg(x)};
}

DEFINE_KERNEL(add)
{
    return (Values){.range = {v_add_down(x.lo, y.lo), v_add_up(x.hi, y.hi)}};
}

DEFINE_KERNEL(sub)
{
    return (Values){.range = {v_add_down(x.lo, -y.hi), v_add_up(x.hi, -y.lo)}};
}

DEFINE_KERNEL(mul)
{
    return (Values){.range = v_intervals_mul(x, y)};
}

DEFINE_KERNEL(div)
{
    return v_intervals_div(x, y);
}

DEFINE_KERNEL(sqr)
{
    const Intervals size = v_intervals_abs(x);
    return (Values){.range = {v_mul_down(size.lo, size.lo), v_mul_up(size.hi, size.hi)}};
}

DEFINE_KERNEL(sqrt)
{
    return (Values){
        .range = {v_sqrt_down(v_max(x.lo, ZERO)), v_sqrt_up(v_max(x.hi, ZERO))},
        .empty = v_less(x.hi, ZERO),
        .partial = v_less(x.lo, ZERO),
    };
}

DEFINE_KERNEL(abs)
{
    return (Values){.range = v_intervals_abs(x)};
}

DEFINE_KERNEL(min)
{
    return (Values){.range = {v_min(x.lo, y.lo), v_min(x.hi, y.hi)}};
}

DEFINE_KERNEL(max)
{
    return (Values){.range = {v_max(x.lo, y.lo), v_max(x.hi, y.hi)}};
}

/* Where the square of the longer leg would leave the safe range. */
PV_INLINE Condition
is_extreme(Vector a, Vector b)
{
    const Vector longer = v_max(a, b);
    return v_not(v_within(longer, 0x1p-450, 0x1p+450) | v_equal(longer, ZERO) |
                 v_equal(longer, ENDLESS));
}

DEFINE_KERNEL(hypot)
{
    const Intervals a = v_intervals_abs(x);
    const Intervals b = v_intervals_abs(y);
    return (Values){
        .range = {v_sqrt_down(v_abs(v_add_down(v_mul_down(a.lo, a.lo), v_mul_down(b.lo, b.lo)))),
                  v_sqrt_up(v_add_up(v_mul_up(a.hi, a.hi), v_mul_up(b.hi, b.hi)))},
        .undone = is_extreme(a.lo, b.lo) | is_extreme(a.hi, b.hi),
    };
}
