/* rounding.h in lanes, with the same conventions; the processor stays in round-to-nearest.
 *
 * AVX-512 rounds single instructions as told. The others find the rounding error by error-free
 * transforms, and near underflow and overflow step outward without asking: there a result may be
 * one ulp wider than the tightest, but never changes sign.
 */
#pragma once

#include "core/interval/rounding.h"
#include "core/interval/simd.h"

#if defined(PV_SIMD_AVX512)

#define UPWARD (_MM_FROUND_TO_POS_INF | _MM_FROUND_NO_EXC)
#define DOWNWARD (_MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC)

#define v_add_up(a, b) _mm512_add_round_pd(a, b, UPWARD)
#define v_add_down(a, b) _mm512_add_round_pd(a, b, DOWNWARD)
#define v_div_up(a, b) _mm512_div_round_pd(a, b, UPWARD)
#define v_div_down(a, b) _mm512_div_round_pd(a, b, DOWNWARD)
#define v_sqrt_up(a) _mm512_sqrt_round_pd(a, UPWARD)
#define v_sqrt_down(a) _mm512_sqrt_round_pd(a, DOWNWARD)

PV_INLINE Vector
v_nan_to_zero(Vector a)
{
    /* A table with a digit for each class of number: 8 gives +0 for the two NaNs, 0 keeps. */
    return _mm512_fixupimm_pd(a, a, _mm512_set1_epi64(0x88), 0);
}

#define v_mul_up(a, b) v_nan_to_zero(_mm512_mul_round_pd(a, b, UPWARD))
#define v_mul_down(a, b) v_nan_to_zero(_mm512_mul_round_pd(a, b, DOWNWARD))

#else

/* The next number up where `c` holds. +inf stays; so does -0, which here is always a negative
 * result that underflowed. */
PV_INLINE Vector
v_step_up(Vector a, Condition c)
{
    const Condition rises = v_less(a, ENDLESS) & ((Integers)a >= 0);
    return (Vector)((Integers)a + (c & v_less(a, ZERO)) - (c & rises));
}

/* a b - product, exactly where v_error_is_exact() holds. */
PV_INLINE Vector
v_product_error(Vector a, Vector b, Vector product)
{
#if defined(PV_SIMD_AVX2)
    return _mm256_fmsub_pd(a, b, product);
#else
    /* Dekker's product, on Veltkamp's halves. */
    const Vector a_scaled = a * (0x1p27 + 1);
    const Vector b_scaled = b * (0x1p27 + 1);
    const Vector a_high = a_scaled - (a_scaled - a);
    const Vector b_high = b_scaled - (b_scaled - b);
    const Vector a_low = a - a_high;
    const Vector b_low = b - b_high;
    return a_low * b_low - (((product - a_high * b_high) - a_low * b_high) - a_high * b_low);
#endif
}

/* Where a factor is too large to halve, the error comes out as NaN. */
PV_INLINE Condition
v_error_is_exact(Vector product, Vector error)
{
    return v_within(v_abs(product), PV_SAFE_MIN, PV_SAFE_MAX) & v_less(v_abs(error), ENDLESS);
}

/* Where a b <= limit is proved. The product is within a factor 2 of the limit, so that their
 * difference is exact (Sterbenz). */
PV_INLINE Condition
v_product_is_at_most(Vector a, Vector b, Vector limit)
{
    const Vector product = a * b;
    const Vector error = v_product_error(a, b, product);
    return v_error_is_exact(product, error) & v_less_equal(error, limit - product);
}

/* See pv_add_up(). */
PV_INLINE Vector
v_add_up(Vector a, Vector b)
{
    const Vector sum = a + b;
    return v_step_up(sum, v_less(sum - a, b) | v_less(sum - b, a));
}

PV_INLINE Vector
v_mul_up(Vector a, Vector b)
{
    const Vector product = a * b;
    const Vector error = v_product_error(a, b, product);
    const Condition suffices = v_error_is_exact(product, error) & v_less_equal(error, ZERO);
    return v_select(v_equal(a, ZERO) | v_equal(b, ZERO), ZERO, v_step_up(product, v_not(suffices)));
}

PV_INLINE Vector
v_div_up(Vector a, Vector b)
{
    const Vector quotient = a / b;
    const Condition suffices =
        v_product_is_at_most(-quotient, b, -a) | v_equal(a, ZERO) | v_equal(b, ENDLESS);
    return v_step_up(quotient, v_not(suffices));
}

PV_INLINE Vector
v_sqrt_up(Vector a)
{
    const Vector root = v_sqrt(a);
    return v_step_up(root, v_not(v_product_is_at_most(-root, root, -a) | v_equal(a, ZERO)));
}

PV_INLINE Vector
v_sqrt_down(Vector a)
{
    const Vector root = v_sqrt(a);
    return -v_step_up(-root, v_not(v_product_is_at_most(root, root, a) | v_equal(a, ZERO)));
}

#define v_add_down(a, b) (-v_add_up(-(a), -(b)))
#define v_mul_down(a, b) (-v_mul_up(-(a), b))
#define v_div_down(a, b) (-v_div_up(-(a), b))

#endif

/* Bounds on the true value, from a normal number or 0 that SLEEF returned: at least 4 ulps away,
 * where SLEEF aims at 1. */
#define SLEEF_MARGIN (5 * DBL_EPSILON)

PV_INLINE Vector
v_widen_up(Vector a)
{
    return a + v_abs(a) * SLEEF_MARGIN;
}

PV_INLINE Vector
v_widen_down(Vector a)
{
    return a - v_abs(a) * SLEEF_MARGIN;
}
