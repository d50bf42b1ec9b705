#include "core/interval/enclose.h"
#include "core/interval/rounding.h"

static PvInterval
increasing(PvUnaryMpfr function, PvInterval x)
{
    if (pv_interval_is_empty(x))
        return PV_EMPTY;
    return (PvInterval){pv_round_unary(function, x.lo, MPFR_RNDD),
                        pv_round_unary(function, x.hi, MPFR_RNDU)};
}

static PvValue
on_closed_domain(PvUnaryMpfr function, PvInterval x, PvInterval domain)
{
    return pv_continuous_if(pv_interval_is_subset(x, domain),
                            increasing(function, pv_interval_intersect(x, domain)));
}

/* At an end of the domain, MPFR gives the function's infinite limit. */
static PvValue
on_open_domain(PvUnaryMpfr function, PvInterval x, PvInterval domain)
{
    if (x.hi <= domain.lo || x.lo >= domain.hi)
        return (PvValue){PV_EMPTY, PV_PARTIAL};
    return pv_continuous_if(x.lo > domain.lo && (x.hi < domain.hi || isinf(domain.hi)),
                            increasing(function, pv_interval_intersect(x, domain)));
}

PvValue
pv_enclose_cbrt(PvInterval x, PvInterval y PV_UNUSED)
{
    return pv_continuous(increasing(mpfr_cbrt, x));
}

PvValue
pv_enclose_exp(PvInterval x, PvInterval y PV_UNUSED)
{
    return pv_continuous(increasing(mpfr_exp, x));
}

PvValue
pv_enclose_atan(PvInterval x, PvInterval y PV_UNUSED)
{
    return pv_continuous(increasing(mpfr_atan, x));
}

PvValue
pv_enclose_sinh(PvInterval x, PvInterval y PV_UNUSED)
{
    return pv_continuous(increasing(mpfr_sinh, x));
}

PvValue
pv_enclose_tanh(PvInterval x, PvInterval y PV_UNUSED)
{
    return pv_continuous(increasing(mpfr_tanh, x));
}

PvValue
pv_enclose_asinh(PvInterval x, PvInterval y PV_UNUSED)
{
    return pv_continuous(increasing(mpfr_asinh, x));
}

PvValue
pv_enclose_erf(PvInterval x, PvInterval y PV_UNUSED)
{
    return pv_continuous(increasing(mpfr_erf, x));
}

PvValue
pv_enclose_cosh(PvInterval x, PvInterval y PV_UNUSED)
{
    return pv_continuous(increasing(mpfr_cosh, pv_interval_abs(x)));
}

PvValue
pv_enclose_ln(PvInterval x, PvInterval y PV_UNUSED)
{
    return on_open_domain(mpfr_log, x, (PvInterval){0, INFINITY});
}

PvValue
pv_enclose_log2(PvInterval x, PvInterval y PV_UNUSED)
{
    return on_open_domain(mpfr_log2, x, (PvInterval){0, INFINITY});
}

PvValue
pv_enclose_log10(PvInterval x, PvInterval y PV_UNUSED)
{
    return on_open_domain(mpfr_log10, x, (PvInterval){0, INFINITY});
}

PvValue
pv_enclose_atanh(PvInterval x, PvInterval y PV_UNUSED)
{
    return on_open_domain(mpfr_atanh, x, (PvInterval){-1, 1});
}

PvValue
pv_enclose_acosh(PvInterval x, PvInterval y PV_UNUSED)
{
    return on_closed_domain(mpfr_acosh, x, (PvInterval){1, INFINITY});
}

PvValue
pv_enclose_asin(PvInterval x, PvInterval y PV_UNUSED)
{
    return on_closed_domain(mpfr_asin, x, (PvInterval){-1, 1});
}

PvValue
pv_enclose_acos(PvInterval x, PvInterval y PV_UNUSED)
{
    const PvInterval part = pv_interval_intersect(x, (PvInterval){-1, 1});
    if (pv_interval_is_empty(part))
        return (PvValue){PV_EMPTY, PV_PARTIAL};
    return pv_continuous_if(pv_interval_equal(part, x),
                            (PvInterval){pv_round_unary(mpfr_acos, part.hi, MPFR_RNDD),
                                         pv_round_unary(mpfr_acos, part.lo, MPFR_RNDU)});
}
