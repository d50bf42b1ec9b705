#include "core/solve/germ.h"

#define ZERO ((PvInterval){0, 0})
#define ONE ((PvInterval){1, 1})
#define POSITIVE ((PvInterval){0, INFINITY})

/* An exponential is compared with no higher power than this. */
#define HIGHEST_POWER 1e6

static PvValue
apply(PvOp op, PvInterval x, PvInterval y)
{
    return pv_operation_apply(op, (PvValue){x, PV_CONTINUOUS}, (PvValue){y, PV_CONTINUOUS});
}

static bool
is_flat(PvGrowth growth)
{
    return pv_interval_is_zero(growth.power) && pv_interval_is_zero(growth.log_power);
}

static PvGrowth
multiply_growths(PvGrowth a, PvGrowth b)
{
    return (PvGrowth){pv_interval_add(a.power, b.power), pv_interval_add(a.log_power, b.log_power)};
}

static PvGrowth
raise_growth(PvGrowth growth, PvInterval exponent)
{
    return (PvGrowth){pv_interval_mul(growth.power, exponent),
                      pv_interval_mul(growth.log_power, exponent)};
}

static PvGrowth
invert_growth(PvGrowth growth)
{
    return raise_growth(growth, pv_point(-1));
}

/* An upper bound on s^p L^m. For 0 < e <= 1, L <= s^-e / e; here e = min(1, p / m). */
static double
bound_above(double p, double m)
{
    if (p < 0 || (p == 0 && m > 0))
        return INFINITY;
    if (m <= p)
        return 1;
    return apply(PV_OP_POW, pv_interval_div(pv_point(m), pv_point(p)), pv_point(m)).range.hi;
}

static PvInterval
enclose_growth(PvGrowth growth)
{
    const double inverse = bound_above(-growth.power.hi, -growth.log_power.lo);
    return (PvInterval){pv_interval_div(ONE, (PvInterval){1, inverse}).lo,
                        bound_above(growth.power.lo, growth.log_power.hi)};
}

PvGerm
pv_germ_from_value(PvValue value)
{
    return (PvGerm){value.range, {ZERO, ZERO}, value.range, value.decoration != PV_PARTIAL};
}

static PvGerm
make(PvValue factor, PvGrowth growth)
{
    if (!pv_interval_is_bounded(growth.power) || !pv_interval_is_bounded(growth.log_power))
        return pv_germ_from_value((PvValue){PV_ENTIRE, PV_PARTIAL});
    return (PvGerm){factor.range, growth, pv_interval_mul(factor.range, enclose_growth(growth)),
                    factor.decoration != PV_PARTIAL};
}

PvGerm
pv_germ_from_power(PvInterval factor, double power)
{
    return make((PvValue){factor, PV_CONTINUOUS}, (PvGrowth){pv_point(power), ZERO});
}

/* The factor that the germ has beside another growth. */
static PvInterval
rebase(const PvGerm *x, PvGrowth growth)
{
    return pv_interval_mul(x->factor,
                           enclose_growth(multiply_growths(x->growth, invert_growth(growth))));
}

static bool
dominates(const PvGerm *x, const PvGerm *y)
{
    const PvGrowth ratio = multiply_growths(y->growth, invert_growth(x->growth));
    return pv_interval_is_zero(y->factor) ||
           (!pv_interval_is_zero(x->factor) && enclose_growth(ratio).hi < INFINITY);
}

/* For an operation with op(k x, k y) = k op(x, y) where k > 0. */
static PvGerm
combine(PvOp op, const PvGerm *x, const PvGerm *y)
{
    if (dominates(x, y))
        return make(apply(op, x->factor, rebase(y, x->growth)), x->growth);
    if (dominates(y, x))
        return make(apply(op, rebase(x, y->growth), y->factor), y->growth);
    const PvGrowth both = {pv_point(fmin(x->growth.power.lo, y->growth.power.lo)),
                           pv_point(fmax(x->growth.log_power.hi, y->growth.log_power.hi))};
    return make(apply(op, rebase(x, both), rebase(y, both)), both);
}

/* ln(c s^p L^m) = L (w ln c - (1 - w) p + m ln(L) / L) with w = 1 / L, and 0 <= ln(L) / L < 3/8. */
static PvGerm
take_logarithm(const PvGerm *x)
{
    PvValue factor = apply(PV_OP_LN, x->factor, x->factor);
    factor.range = pv_interval_add(pv_interval_hull(factor.range, pv_interval_neg(x->growth.power)),
                                   pv_interval_mul(x->growth.log_power, (PvInterval){0, 0.375}));
    return make(factor, (PvGrowth){ZERO, ONE});
}

/* Where |x| >= c s^-q, also |x| >= c (1 - q ln s), and so exp |x| >= e^c s^-cq. */
static bool
take_exponential(const PvGerm *x, PvGerm *out)
{
    const PvInterval c = pv_point(pv_interval_abs(x->factor).lo);
    const double power = fmin(pv_interval_mul(c, pv_point(-x->growth.power.hi)).lo, HIGHEST_POWER);
    if (power <= 0 || x->growth.log_power.lo < 0)
        return false;
    const PvInterval least = {apply(PV_OP_EXP, c, c).range.lo, INFINITY};
    *out = x->factor.lo > 0 ? pv_germ_from_power(least, -power)
                            : pv_germ_from_power(pv_interval_div(ONE, least), power);
    return true;
}

/* For these g, g(x) / x is even, tends to 1 at 0, and is monotone on (0, 1]. */
static bool
take_near_identity(PvOp op, const PvGerm *x, PvGerm *out)
{
    const PvInterval reach = pv_point(pv_interval_abs(x->range).hi);
    if (x->growth.power.lo <= 0 || reach.hi <= 0 || reach.hi >= 1)
        return false;
    const PvInterval ratio = pv_interval_div(apply(op, reach, reach).range, reach);
    *out = make(apply(PV_OP_MUL, x->factor, pv_interval_hull(ratio, ONE)), x->growth);
    return true;
}

static PvInterval
get_exponent(PvOp op, const PvGerm *y)
{
    return op == PV_OP_SQR    ? pv_point(2)
           : op == PV_OP_SQRT ? pv_point(0.5)
           : op == PV_OP_CBRT ? pv_interval_div(ONE, pv_point(3))
                              : y->range;
}

/* b^y = exp(y ln b), for an exponent that grows. */
static bool
take_growing_power(const PvGerm *x, const PvGerm *y, PvGerm *out)
{
    const PvGerm logarithm = pv_germ_apply(PV_OP_LN, x, x);
    const PvGerm exponent = pv_germ_apply(PV_OP_MUL, y, &logarithm);
    return logarithm.is_defined && take_exponential(&exponent, out);
}

/* False where nothing is known beyond the range. */
static bool
follow_growth(PvOp op, const PvGerm *x, const PvGerm *y, PvGerm *out)
{
    switch (op) {
    case PV_OP_NEG:
    case PV_OP_ABS:
        *out = make(apply(op, x->factor, x->factor), x->growth);
        return true;
    case PV_OP_SIGN:
        *out = pv_germ_from_value(apply(op, x->factor, x->factor));
        return true;
    case PV_OP_ADD:
    case PV_OP_SUB:
    case PV_OP_MIN:
    case PV_OP_MAX:
    case PV_OP_HYPOT:
        *out = combine(op, x, y);
        return true;
    case PV_OP_MUL:
    case PV_OP_DIV:
        *out = make(
            apply(op, x->factor, y->factor),
            multiply_growths(x->growth, op == PV_OP_MUL ? y->growth : invert_growth(y->growth)));
        return true;
    case PV_OP_POWN:
    case PV_OP_POW:
    case PV_OP_POW_ODD:
    case PV_OP_POW_ANY:
    case PV_OP_SQR:
    case PV_OP_SQRT:
    case PV_OP_CBRT:
        if (!pv_interval_is_bounded(get_exponent(op, y)))
            return take_growing_power(x, y, out);
        *out = make(apply(op, x->factor, y->range), raise_growth(x->growth, get_exponent(op, y)));
        return true;
    case PV_OP_LN:
        *out = take_logarithm(x);
        return !is_flat(x->growth);
    case PV_OP_EXP:
        return take_exponential(x, out);
    case PV_OP_SIN:
    case PV_OP_ASIN:
    case PV_OP_ATAN:
    case PV_OP_TANH:
    case PV_OP_ASINH:
        return take_near_identity(op, x, out);
    default:
        return false;
    }
}

PvGerm
pv_germ_apply(PvOp op, const PvGerm *x, const PvGerm *y)
{
    PvGerm plain = pv_germ_from_value(apply(op, x->range, y->range));
    PvGerm germ;
    const bool are_defined = x->is_defined && y->is_defined;
    if (pv_interval_is_empty(plain.range) || (is_flat(x->growth) && is_flat(y->growth)) ||
        !follow_growth(op, x, y, &germ))
        germ = plain;

    germ.range = pv_interval_intersect(germ.range, plain.range);
    germ.is_defined = are_defined && (germ.is_defined || plain.is_defined);
    if (is_flat(germ.growth) || pv_interval_is_empty(germ.range) ||
        (pv_interval_is_bounded(germ.range) && enclose_growth(germ.growth).hi == INFINITY)) {
        germ.factor = germ.range;
        germ.growth = (PvGrowth){ZERO, ZERO};
    }
    return germ;
}

/* Encloses the integral of s^p L^m, and is empty where that diverges. */
static PvInterval
integrate_growth(double p, double m)
{
    const PvInterval rise = pv_interval_add(pv_point(p), ONE);
    if (p < -1 || (p == -1 && m >= -1))
        return PV_EMPTY;
    if (p == -1)
        return pv_interval_div(ONE, pv_interval_sub(pv_point(-1), pv_point(m)));

    const PvInterval plain = pv_interval_div(ONE, rise);
    if (m == 0)
        return plain;
    if (m == 1)
        return pv_interval_add(plain, pv_interval_sqr(plain));
    if (m < 0)
        return (PvInterval){0, plain.hi};
    /* Half of the room that the power has goes to bounding the logarithm. */
    const PvInterval peak = {0, bound_above(pv_interval_mul(rise, pv_point(0.5)).lo, m)};
    return (PvInterval){plain.lo, pv_interval_mul(peak, pv_interval_add(plain, plain)).hi};
}

PvInterval
pv_germ_integrate(const PvGerm *germ, bool *diverges)
{
    const PvGrowth growth = germ->growth;
    const PvInterval factor = pv_interval_hull(germ->factor, germ->is_defined ? PV_EMPTY : ZERO);
    const PvInterval least = integrate_growth(growth.power.hi, growth.log_power.lo);
    const PvInterval most = integrate_growth(growth.power.lo, growth.log_power.hi);

    *diverges = pv_interval_is_empty(least) && !pv_interval_contains(factor, 0);
    if (pv_interval_is_empty(least))
        return pv_interval_mul(factor, POSITIVE);
    return pv_interval_mul(factor,
                           (PvInterval){least.lo, pv_interval_is_empty(most) ? INFINITY : most.hi});
}
