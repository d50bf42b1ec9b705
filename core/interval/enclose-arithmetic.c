#include "core/interval/enclose.h"
#include "core/interval/rounding.h"

PvValue
pv_enclose_neg(PvInterval x, PvInterval y PV_UNUSED)
{
    return pv_continuous(pv_interval_neg(x));
}

PvValue
pv_enclose_add(PvInterval x, PvInterval y)
{
    return pv_continuous(pv_interval_add(x, y));
}

PvValue
pv_enclose_sub(PvInterval x, PvInterval y)
{
    return pv_continuous(pv_interval_sub(x, y));
}

PvValue
pv_enclose_mul(PvInterval x, PvInterval y)
{
    return pv_continuous(pv_interval_mul(x, y));
}

PvValue
pv_enclose_div(PvInterval x, PvInterval y)
{
    return pv_continuous_if(!pv_interval_contains(y, 0), pv_interval_div(x, y));
}

PvValue
pv_enclose_sqr(PvInterval x, PvInterval y PV_UNUSED)
{
    return pv_continuous(pv_interval_sqr(x));
}

PvValue
pv_enclose_sqrt(PvInterval x, PvInterval y PV_UNUSED)
{
    return pv_continuous_if(x.lo >= 0, pv_interval_sqrt(x));
}

PvValue
pv_enclose_abs(PvInterval x, PvInterval y PV_UNUSED)
{
    return pv_continuous(pv_interval_abs(x));
}

PvValue
pv_enclose_min(PvInterval x, PvInterval y)
{
    return pv_continuous((PvInterval){pv_min(x.lo, y.lo), pv_min(x.hi, y.hi)});
}

PvValue
pv_enclose_max(PvInterval x, PvInterval y)
{
    return pv_continuous((PvInterval){pv_max(x.lo, y.lo), pv_max(x.hi, y.hi)});
}
