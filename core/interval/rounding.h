/* Correctly rounded scalar operations, downward and upward.
 *
 * The processor stays in round-to-nearest. Each operation finds out exactly on which side of the
 * true value its result fell, and steps to the neighbour if that is the wrong one; near underflow
 * and overflow, where the test itself would round, MPFR does the work.
 */
#pragma once

#include <float.h>
#include <stdint.h>
#include <string.h>

#include <mpfr.h>

#include "core/interval/interval.h"

/* Between these, the rounding error of a product is itself a binary64 number. */
#define PV_SAFE_MIN 0x1p-960
#define PV_SAFE_MAX 0x1p+1000

#define PV_PI ((PvInterval){0x1.921fb54442d18p+1, 0x1.921fb54442d19p+1})
#define PV_HALF_PI ((PvInterval){0x1.921fb54442d18p+0, 0x1.921fb54442d19p+0})

typedef int (*PvUnaryMpfr)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
typedef int (*PvBinaryMpfr)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);

double pv_round_unary(PvUnaryMpfr function, double x, mpfr_rnd_t direction);
double pv_round_binary(PvBinaryMpfr function, double x, double y, mpfr_rnd_t direction);

/* Frees what MPFR has cached for the calling thread; for a thread about to end. */
void pv_rounding_leave_thread(void);

/* `x` is not +inf or NaN. */
static inline double
pv_next_up(double x)
{
    int64_t bits;
    x += 0.0; /* -0 becomes +0 */
    memcpy(&bits, &x, sizeof bits);
    bits += bits < 0 ? -1 : 1;
    memcpy(&x, &bits, sizeof x);
    return x;
}

static inline double
pv_next_down(double x)
{
    return -pv_next_up(-x);
}

/* Of the two differences, the one with the larger term is exact (Dekker), and the other cannot
 * contradict it because rounding is monotone. */
static inline double
pv_add_up(double a, double b)
{
    const double sum = a + b;
    return sum - a < b || sum - b < a ? pv_next_up(sum) : sum;
}

static inline double
pv_add_down(double a, double b)
{
    return -pv_add_up(-a, -b);
}

static inline bool
pv_is_safe(double x)
{
    return PV_SAFE_MIN <= fabs(x) && fabs(x) <= PV_SAFE_MAX;
}

/* 0 times infinity is 0: an infinite bound stands for finite numbers. */
static inline double
pv_mul_up(double a, double b)
{
    const double product = a * b;
    if (pv_is_safe(product))
        return fma(a, b, -product) > 0 ? pv_next_up(product) : product;
    if (a == 0 || b == 0)
        return 0;
    return isinf(a) || isinf(b) ? product : pv_round_binary(mpfr_mul, a, b, MPFR_RNDU);
}

static inline double
pv_mul_down(double a, double b)
{
    return -pv_mul_up(-a, b);
}

/* b >= +0; neither 0/0 nor inf/inf. */
static inline double
pv_div_up(double a, double b)
{
    const double quotient = a / b;
    if (pv_is_safe(quotient) && pv_is_safe(a))
        return fma(-quotient, b, a) > 0 ? pv_next_up(quotient) : quotient;
    if (a == 0 || b == 0 || isinf(a) || isinf(b))
        return quotient;
    return pv_round_binary(mpfr_div, a, b, MPFR_RNDU);
}

static inline double
pv_div_down(double a, double b)
{
    return -pv_div_up(-a, b);
}

static inline double
pv_sqrt_up(double a)
{
    const double root = sqrt(a);
    if (pv_is_safe(a))
        return fma(-root, root, a) > 0 ? pv_next_up(root) : root;
    return a == 0 ? 0 : pv_round_unary(mpfr_sqrt, a, MPFR_RNDU);
}

static inline double
pv_sqrt_down(double a)
{
    const double root = sqrt(a);
    if (pv_is_safe(a))
        return fma(-root, root, a) < 0 ? pv_next_down(root) : root;
    return a == 0 ? 0 : pv_round_unary(mpfr_sqrt, a, MPFR_RNDD);
}

/* Unlike fmin() and fmax() these are inlined; their arguments are never NaN. */
static inline double
pv_min(double a, double b)
{
    return a < b ? a : b;
}

static inline double
pv_max(double a, double b)
{
    return a > b ? a : b;
}
