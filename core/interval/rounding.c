#include "core/interval/rounding.h"

/* MPFR's exponents are wider than binary64's, so a subnormal result is rounded twice. Both
 * roundings go the same way, which equals rounding once. */

double
pv_round_unary(PvUnaryMpfr function, double x, mpfr_rnd_t direction)
{
    MPFR_DECL_INIT(value, DBL_MANT_DIG);
    mpfr_set_d(value, x, MPFR_RNDN);
    function(value, value, direction);
    return mpfr_get_d(value, direction);
}

double
pv_round_binary(PvBinaryMpfr function, double x, double y, mpfr_rnd_t direction)
{
    MPFR_DECL_INIT(first, DBL_MANT_DIG);
    MPFR_DECL_INIT(second, DBL_MANT_DIG);
    mpfr_set_d(first, x, MPFR_RNDN);
    mpfr_set_d(second, y, MPFR_RNDN);
    function(first, first, second, direction);
    return mpfr_get_d(first, direction);
}

void
pv_rounding_leave_thread(void)
{
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
}
