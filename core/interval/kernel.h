/* What the files of lane kernels share. A kernel is written for one vector, and DEFINE_KERNEL
 * makes the loop around it. Lanes that are empty, undone or padding may hold anything, NaN too. */
#pragma once

#include "core/interval/lanes.h"
#include "core/interval/simd-rounding.h"

/* Conditions left out of an initialiser are false. */
typedef struct {
    Intervals range;
    Condition empty;
    Condition partial; /* must include `empty` */
    Condition jumps;
    Condition undone; /* left to the scalar code */
} Values;

typedef Values VectorKernel(Intervals x, Intervals y);

PV_INLINE PvMask
run_kernel(VectorKernel *kernel, PvLanes *out, const PvLanes *x, const PvLanes *y, guint count)
{
    const PvLanes a = *x;
    const PvLanes b = *y;
    PvLanes result = *out;
    PvMask undone = 0;

    for (gsize i = 0; i < count; i += WIDTH) {
        const Values values = kernel((Intervals){v_load(a.lo + i), v_load(a.hi + i)},
                                     (Intervals){v_load(b.lo + i), v_load(b.hi + i)});
        v_store(result.lo + i, values.range.lo);
        v_store(result.hi + i, values.range.hi);
        result.empty |= v_bits(values.empty) << i;
        result.partial |= v_bits(values.partial) << i;
        result.jumps |= v_bits(values.jumps) << i;
        undone |= v_bits(values.undone) << i;
    }
    out->empty = result.empty;
    out->partial = result.partial;
    out->jumps = result.jumps;
    return undone;
}

#define KERNEL(name) PER_ISA(pv_kernel_##name)

/* Followed by the body of a function from the Intervals `x` and `y` to Values. */
#define DEFINE_KERNEL(name)                                                             \
    PV_INLINE VectorKernel vector_##name;                                               \
    PvMask KERNEL(name)(PvLanes * out, const PvLanes *x, const PvLanes *y, guint count) \
    {                                                                                   \
        return run_kernel(vector_##name, out, x, y, count);                             \
    }                                                                                   \
    PV_INLINE Values vector_##name(Intervals x, Intervals y G_GNUC_UNUSED)

/* clang-format off */
#define EACH_KERNEL(DO) \
    DO(NEG, neg) DO(ADD, add) DO(SUB, sub) DO(MUL, mul) DO(DIV, div) DO(POWN, pown) DO(POW, pow) \
    DO(POW_ODD, pow_odd) DO(POW_ANY, pow_any) DO(SQR, sqr) DO(SQRT, sqrt) DO(CBRT, cbrt) \
    DO(EXP, exp) DO(LN, ln) DO(LOG2, log2) DO(LOG10, log10) DO(SIN, sin) DO(COS, cos) \
    DO(TAN, tan) DO(COT, cot) DO(ASIN, asin) DO(ACOS, acos) DO(ATAN, atan) DO(ATAN2, atan2) \
    DO(SINH, sinh) DO(COSH, cosh) DO(TANH, tanh) DO(ASINH, asinh) DO(ACOSH, acosh) \
    DO(ATANH, atanh) DO(ERF, erf) DO(ABS, abs) DO(SIGN, sign) DO(FLOOR, floor) DO(CEIL, ceil) \
    DO(MOD, mod) DO(MIN, min) DO(MAX, max) DO(HYPOT, hypot)
/* clang-format on */

#define DECLARE_KERNEL(OP, name) PvKernel KERNEL(name);
EACH_KERNEL(DECLARE_KERNEL)

PvMask KERNEL(find_valid)(const double *lo, const double *hi);
PvVerdict KERNEL(propagate)(PvCircuit *circuit, PvMask lanes, double tolerance);

/* See pv_interval_mul(). */
PV_INLINE Intervals
v_intervals_mul(Intervals x, Intervals y)
{
    const Condition lo_rises = v_less_equal(ZERO, x.lo);
    const Condition hi_rises = v_less_equal(ZERO, x.hi);
    return (Intervals){
        v_min(v_mul_down(x.lo, v_select(lo_rises, y.lo, y.hi)),
              v_mul_down(x.hi, v_select(hi_rises, y.lo, y.hi))),
        v_max(v_mul_up(x.lo, v_select(lo_rises, y.hi, y.lo)),
              v_mul_up(x.hi, v_select(hi_rises, y.hi, y.lo))),
    };
}

/* y.lo >= +0 and y.hi > 0; see divide_by_positive() in interval.c. */
PV_INLINE Intervals
v_intervals_div_positive(Intervals x, Intervals y)
{
    return (Intervals){v_div_down(x.lo, v_select(v_less_equal(ZERO, x.lo), y.hi, y.lo)),
                       v_div_up(x.hi, v_select(v_less_equal(x.hi, ZERO), y.hi, y.lo))};
}

PV_INLINE Values
v_intervals_div(Intervals x, Intervals y)
{
    const Condition is_negative = v_less_equal(y.hi, ZERO);
    const Condition straddles = v_less(y.lo, ZERO) & v_less(ZERO, y.hi);
    const Condition is_zero = v_equal(x.lo, ZERO) & v_equal(x.hi, ZERO);
    const Intervals quotient = v_intervals_div_positive(
        v_intervals_select(is_negative, v_intervals_neg(x), x), v_intervals_abs(y));
    return (Values){
        .range = v_intervals_select(straddles & v_not(is_zero), (Intervals){-ENDLESS, ENDLESS},
                                    quotient),
        .empty = v_equal(y.lo, ZERO) & is_negative,
        .partial = v_intervals_hold_zero(y),
    };
}

/* a^n for a >= 0 and n >= 1, by squaring: lo rounded down and hi rounded up. */
PV_INLINE Intervals
v_raise_bounds(Intervals a, unsigned exponent)
{
    Intervals power = a;
    for (int bit = 30 - __builtin_clz(exponent); bit >= 0; bit--) {
        power = (Intervals){v_mul_down(power.lo, power.lo), v_mul_up(power.hi, power.hi)};
        if (exponent >> bit & 1)
            power = (Intervals){v_mul_down(power.lo, a.lo), v_mul_up(power.hi, a.hi)};
    }
    return power;
}

/* With the sign left in one factor, each bound of x^n = x |x|^(n-1) is rounded its own way. */
PV_INLINE Vector
v_odd_power_up(Vector a, unsigned exponent)
{
    const Intervals rest = v_raise_bounds((Intervals){v_abs(a), v_abs(a)}, exponent - 1);
    return v_mul_up(a, v_select(v_less(a, ZERO), rest.lo, rest.hi));
}

PV_INLINE Intervals
v_intervals_power(Intervals x, unsigned exponent)
{
    if (exponent % 2 == 0)
        return v_raise_bounds(v_intervals_abs(x), exponent);
    if (exponent == 1)
        return x;
    return (Intervals){-v_odd_power_up(-x.lo, exponent), v_odd_power_up(x.hi, exponent)};
}
