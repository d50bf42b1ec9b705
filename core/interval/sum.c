#include "core/interval/sum.h"

#include "core/interval/rounding.h"

#define LIMB_BITS 32
#define FRACTION_BITS 52
#define LOWEST_EXPONENT (-1074)

static void
accumulate(PvSum *sum, double term, int sign)
{
    if (isinf(term)) {
        sum->infinities += sign;
        return;
    }

    uint64_t bits;
    term = fabs(term); /* of -0 */
    memcpy(&bits, &term, sizeof bits);
    const uint64_t hidden = (uint64_t)1 << FRACTION_BITS;
    const unsigned biased = (unsigned)(bits >> FRACTION_BITS);
    const uint64_t digits = (bits & (hidden - 1)) | (biased > 0 ? hidden : 0);
    const unsigned shift = biased > 0 ? biased - 1 : 0;

    /* Below 2^84, so that a limb takes 2^43 terms. */
    const __int128 units = (__int128)digits << (shift % LIMB_BITS);
    sum->limbs[shift / LIMB_BITS] += sign > 0 ? units : -units;
}

void
pv_sum_add(PvSum *sum, double term)
{
    accumulate(sum, term, 1);
}

void
pv_sum_remove(PvSum *sum, double term)
{
    accumulate(sum, term, -1);
}

void
pv_sum_merge(PvSum *sum, const PvSum *other)
{
    for (unsigned i = 0; i < PV_SUM_LIMBS; i++)
        sum->limbs[i] += other->limbs[i];
    sum->infinities += other->infinities;
}

PvInterval
pv_sum_enclose(const PvSum *sum)
{
    if (sum->infinities > 0)
        return (PvInterval){DBL_MAX, INFINITY};

    /* Wide enough for every step to be exact. */
    MPFR_DECL_INIT(total, LIMB_BITS * PV_SUM_LIMBS + 192);
    MPFR_DECL_INIT(part, 64);
    mpfr_set_zero(total, 1);
    for (int i = 0; i < PV_SUM_LIMBS; i++) {
        if (sum->limbs[i] == 0)
            continue;
        const int exponent = LIMB_BITS * i + LOWEST_EXPONENT;
        mpfr_set_uj_2exp(part, (uint64_t)sum->limbs[i], exponent, MPFR_RNDN);
        mpfr_add(total, total, part, MPFR_RNDN);
        mpfr_set_sj_2exp(part, (int64_t)(sum->limbs[i] >> 64), exponent + 64, MPFR_RNDN);
        mpfr_add(total, total, part, MPFR_RNDN);
    }
    return (PvInterval){mpfr_get_d(total, MPFR_RNDD), mpfr_get_d(total, MPFR_RNDU)};
}
