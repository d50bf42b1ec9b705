/* One vocabulary of vectors for every instruction set.
 *
 * Lane code is compiled once per set, with PV_SIMD_BASELINE, PV_SIMD_AVX2 or PV_SIMD_AVX512
 * defined, and this header and simd-rounding.h are all that differs. A Vector takes C's arithmetic
 * operators; a Condition takes & and |.
 */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define PV_INLINE static inline __attribute__((always_inline))

#if defined(PV_SIMD_AVX512)
#include <immintrin.h>
#define WIDTH 8U
#define PER_ISA(name) name##_avx512
#define SLEEF(name, accuracy) Sleef_##name##d8_##accuracy##avx512f
#define EACH_LANE(value)                                       \
    {                                                          \
        value, value, value, value, value, value, value, value \
    }
#define INTERLEAVE_LOW 0, 8, 1, 9, 2, 10, 3, 11
#define INTERLEAVE_HIGH 4, 12, 5, 13, 6, 14, 7, 15
#elif defined(PV_SIMD_AVX2)
#include <immintrin.h>
#define WIDTH 4U
#define PER_ISA(name) name##_avx2
#define SLEEF(name, accuracy) Sleef_##name##d4_##accuracy##avx2
#define EACH_LANE(value)           \
    {                              \
        value, value, value, value \
    }
#define INTERLEAVE_LOW 0, 4, 1, 5
#define INTERLEAVE_HIGH 2, 6, 3, 7
#else
#define WIDTH 2U
#define PER_ISA(name) name##_baseline
#ifdef __SSE2__
#define SLEEF(name, accuracy) Sleef_##name##d2_##accuracy##sse2
#else
#define SLEEF(name, accuracy) Sleef_##name##d2_##accuracy
#endif
#define EACH_LANE(value) \
    {                    \
        value, value     \
    }
#define INTERLEAVE_LOW 0, 2
#define INTERLEAVE_HIGH 1, 3
#endif

typedef double Vector __attribute__((vector_size(8 * WIDTH)));
typedef int64_t Integers __attribute__((vector_size(8 * WIDTH)));

PV_INLINE Vector
v_all(double value)
{
    return (Vector)EACH_LANE(value);
}

PV_INLINE Vector
v_load(const double *from)
{
    Vector vector;
    memcpy(&vector, from, sizeof vector);
    return vector;
}

/* A store of doubles, so that the compiler knows it to leave pointers and counts alone. */
PV_INLINE void
v_store(double *to, Vector vector)
{
    typedef double Unaligned __attribute__((vector_size(8 * WIDTH), aligned(8)));
    *(Unaligned *)to = vector;
}

PV_INLINE Vector
v_abs(Vector a)
{
    return (Vector)((Integers)a & INT64_MAX);
}

/* Stores a[0], b[0], a[1], b[1], ... */
PV_INLINE void
v_store_interleaved(double *to, Vector a, Vector b)
{
#ifdef __clang__
    v_store(to, __builtin_shufflevector(a, b, INTERLEAVE_LOW));
    v_store(to + WIDTH, __builtin_shufflevector(a, b, INTERLEAVE_HIGH));
#else
    v_store(to, __builtin_shuffle(a, b, (Integers){INTERLEAVE_LOW}));
    v_store(to + WIDTH, __builtin_shuffle(a, b, (Integers){INTERLEAVE_HIGH}));
#endif
}

/* Below, for each set:
 *   v_less, v_less_equal, v_equal   false for NaN
 *   v_select(c, a, b)               c ? a : b
 *   v_bits, v_from_bits             between a Condition and the low bits of a word, lane 0 lowest
 *   v_min, v_max                    the second argument where either is NaN
 *   v_store_chosen(to, a, bits)     packs the chosen lanes; may write a whole Vector
 */
#if defined(PV_SIMD_AVX512)

typedef __mmask8 Condition;

#define v_less(a, b) _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ)
#define v_less_equal(a, b) _mm512_cmp_pd_mask(a, b, _CMP_LE_OQ)
#define v_equal(a, b) _mm512_cmp_pd_mask(a, b, _CMP_EQ_OQ)
#define v_not(c) ((Condition) ~(c))
#define v_select(c, a, b) _mm512_mask_blend_pd(c, b, a)
#define v_bits(c) ((uint64_t)(Condition)(c))
#define v_from_bits(bits) ((Condition)(bits))
#define v_min _mm512_min_pd
#define v_max _mm512_max_pd
#define v_sqrt _mm512_sqrt_pd
#define v_floor(a) _mm512_roundscale_pd(a, _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC)

PV_INLINE void
v_store_chosen(double *to, Vector a, unsigned bits)
{
    /* Packing in a register is faster than the packing store, by far on AMD. */
    v_store(to, _mm512_mask_compress_pd(a, (Condition)bits, a));
}

#else

typedef Integers Condition;

#define v_less(a, b) ((Condition)((a) < (b)))
#define v_less_equal(a, b) ((Condition)((a) <= (b)))
#define v_equal(a, b) ((Condition)((a) == (b)))
#define v_not(c) (~(c))

#if defined(PV_SIMD_AVX2)

#define v_select(c, a, b) _mm256_blendv_pd(b, a, (Vector)(c))
#define v_bits(c) ((uint64_t)_mm256_movemask_pd((Vector)(c)))
#define v_min _mm256_min_pd
#define v_max _mm256_max_pd
#define v_sqrt _mm256_sqrt_pd
#define v_floor _mm256_floor_pd

PV_INLINE Condition
v_from_bits(uint64_t bits)
{
    const Integers lanes = {1, 2, 4, 8};
    return (lanes & (int64_t)bits) == lanes;
}

PV_INLINE void
v_store_chosen(double *to, Vector a, unsigned bits)
{
    /* For each choice, the 32-bit halves to take, one to a hexadecimal digit. */
    static const int32_t halves[16] = {0,      0x10,     0x32,     0x3210,    0x54,   0x5410,
                                       0x5432, 0x543210, 0x76,     0x7610,    0x7632, 0x763210,
                                       0x7654, 0x765410, 0x765432, 0x76543210};
    const __m256i order = _mm256_srlv_epi32(_mm256_set1_epi32(halves[bits]),
                                            _mm256_setr_epi32(0, 4, 8, 12, 16, 20, 24, 28));
    v_store(to, (Vector)_mm256_permutevar8x32_ps((__m256)a, order));
}

#else

PV_INLINE Vector
v_select(Condition c, Vector a, Vector b)
{
    return (Vector)((c & (Integers)a) | (~c & (Integers)b));
}

PV_INLINE Condition
v_from_bits(uint64_t bits)
{
    return (Condition){-(int64_t)(bits & 1), -(int64_t)(bits >> 1 & 1)};
}

#ifdef __SSE2__
#include <emmintrin.h>
#define v_bits(c) ((uint64_t)_mm_movemask_pd((Vector)(c)))
#define v_min _mm_min_pd
#define v_max _mm_max_pd
#else
#define v_bits(c) ((uint64_t)(((c)[0] & 1) | ((c)[1] & 2)))
#define v_min(a, b) v_select(v_less(a, b), a, b)
#define v_max(a, b) v_select(v_less(b, a), a, b)
#endif

PV_INLINE Vector
v_sqrt(Vector a)
{
    return (Vector){sqrt(a[0]), sqrt(a[1])};
}

PV_INLINE Vector
v_floor(Vector a)
{
    return (Vector){floor(a[0]), floor(a[1])};
}

PV_INLINE void
v_store_chosen(double *to, Vector a, unsigned bits)
{
    v_store(to, (Vector){bits & 1 ? a[0] : a[1], a[1]});
}

#endif
#endif

#define ZERO v_all(0)
#define ONE v_all(1)
#define ENDLESS v_all(INFINITY)
#define NEVER v_from_bits(0)
#define ALL_BITS ((1U << WIDTH) - 1)

/* The baseline has no instruction for this, and only two bits to count. */
PV_INLINE unsigned
v_count_bits(unsigned bits)
{
    return WIDTH == 2 ? (bits & 1) + (bits >> 1) : (unsigned)__builtin_popcount(bits);
}

PV_INLINE double
v_greatest(Vector a)
{
#if defined(PV_SIMD_AVX512)
    return _mm512_reduce_max_pd(a);
#else
    double greatest = a[0];
    for (unsigned lane = 1; lane < WIDTH; lane++)
        greatest = a[lane] > greatest ? a[lane] : greatest;
    return greatest;
#endif
}

PV_INLINE Condition
v_within(Vector a, double lo, double hi)
{
    return v_less_equal(v_all(lo), a) & v_less_equal(a, v_all(hi));
}

/* An interval in each lane. */
typedef struct {
    Vector lo;
    Vector hi;
} Intervals;

PV_INLINE Intervals
v_intervals_select(Condition c, Intervals a, Intervals b)
{
    return (Intervals){v_select(c, a.lo, b.lo), v_select(c, a.hi, b.hi)};
}

PV_INLINE Intervals
v_intervals_neg(Intervals x)
{
    return (Intervals){-x.hi, -x.lo};
}

PV_INLINE Intervals
v_intervals_abs(Intervals x)
{
    return (Intervals){v_max(v_max(x.lo, -x.hi), ZERO), v_abs(v_max(-x.lo, x.hi))};
}

PV_INLINE Condition
v_intervals_hold_zero(Intervals x)
{
    return v_less_equal(x.lo, ZERO) & v_less_equal(ZERO, x.hi);
}
