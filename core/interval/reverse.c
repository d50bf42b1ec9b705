#include "core/interval/reverse.h"

#include "core/interval/rounding.h"

#define POSITIVE ((PvInterval){0, INFINITY})
#define NEGATIVE ((PvInterval){-INFINITY, 0})

/* Every rule narrows x, given z = op(x, y), or z = op(y, x) where its name says "second". */
typedef PvLanes Rule(PvCalculator *c, PvLanes z, PvLanes x, PvLanes y);

#define RULE(name)                                                           \
    static PvLanes name(PvCalculator *c, PvLanes z, PvLanes x G_GNUC_UNUSED, \
                        PvLanes y G_GNUC_UNUSED)

#define F(op, x) pv_calc_unary(c, PV_OP_##op, x)
#define F2(op, x, y) pv_calc_binary(c, PV_OP_##op, x, y)
#define NUMBER(value) pv_calc_constant(c, pv_point(value))

static PvMask
holds_zero(PvCalculator *c, PvLanes x)
{
    return pv_calc_meets(c, x, pv_point(0));
}

/* The hull of the parts of x in a and in b. */
static PvLanes
in_either(PvCalculator *c, PvLanes x, PvLanes a, PvLanes b)
{
    return pv_calc_join(c, pv_calc_meet(c, x, a), pv_calc_meet(c, x, b));
}

static PvLanes
of_size(PvCalculator *c, PvLanes x, PvLanes size)
{
    return in_either(c, x, size, F(NEG, size));
}

/* The part of x in `first` + k `period`, for whole k. */
static PvLanes
repeating(PvCalculator *c, PvLanes x, PvLanes first, PvLanes period)
{
    const PvLanes turns = pv_calc_whole(c, F2(DIV, F2(SUB, x, first), period));
    return pv_calc_meet(c, x, F2(ADD, first, F2(MUL, turns, period)));
}

/* Arithmetic. */

RULE(neg)
{
    return F(NEG, z);
}
RULE(add)
{
    return F2(SUB, z, y);
}
RULE(sub)
{
    return F2(ADD, z, y);
}
RULE(sub_second)
{
    return F2(SUB, y, z);
}

/* A quotient by an unbounded y has 0 as a bound, yet 0 is a solution only where z holds it. */
static PvLanes
quotient_in(PvCalculator *c, PvLanes z, PvLanes x, PvLanes y)
{
    const PvLanes part = pv_calc_meet(c, x, F2(DIV, z, y));
    const PvMask is_more_than_zero = pv_calc_meets(c, part, (PvInterval){DBL_TRUE_MIN, INFINITY}) |
                                     pv_calc_meets(c, part, (PvInterval){-INFINITY, -DBL_TRUE_MIN});
    return pv_calc_where(is_more_than_zero | holds_zero(c, z), part);
}

/* Extended division. */
RULE(mul)
{
    if ((holds_zero(c, y) & pv_mask_first(c->count)) == 0)
        return quotient_in(c, z, x, y);
    const PvLanes quotient = pv_calc_join(c, quotient_in(c, z, x, pv_calc_clip(c, y, POSITIVE)),
                                          quotient_in(c, z, x, pv_calc_clip(c, y, NEGATIVE)));
    return pv_calc_join(c, quotient, pv_calc_where(holds_zero(c, z) & holds_zero(c, y), x));
}

RULE(divide)
{
    return F2(MUL, z, y);
}
RULE(divide_second)
{
    return mul(c, y, x, z);
}
RULE(absolute)
{
    return of_size(c, x, pv_calc_clip(c, z, POSITIVE));
}

/* x is at least z; and where y is above z, it is x that attains the minimum. */
RULE(minimum)
{
    const PvMask y_may_attain = ~pv_calc_meet(c, y, z).empty;
    return pv_calc_join(c, z, pv_calc_where(y_may_attain, pv_calc_from(c, z)));
}

RULE(maximum)
{
    return F(NEG, minimum(c, F(NEG, z), x, F(NEG, y)));
}

/* Powers. */

RULE(square)
{
    return of_size(c, x, F(SQRT, z));
}
RULE(square_root)
{
    return F(SQR, pv_calc_clip(c, z, POSITIVE));
}
RULE(cube_root)
{
    return F2(POWN, z, NUMBER(3));
}
RULE(hypotenuse)
{
    return square(c, F2(SUB, square_root(c, z, x, y), F(SQR, y)), x, y);
}

RULE(integer_power)
{
    const int exponent = (int)y.lo[0];
    if (exponent == 0)
        return pv_calc_where(pv_calc_meets(c, z, pv_point(1)), x);
    if (exponent == 3)
        return F(CBRT, z);

    const PvLanes reciprocal =
        pv_calc_constant(c, pv_interval_div(pv_point(1), pv_point(exponent)));
    const PvLanes root = F2(POW, z, reciprocal);
    if (exponent % 2 == 0)
        return of_size(c, x, root);
    return in_either(c, x, root, F(NEG, F2(POW, F(NEG, z), reciprocal)));
}

/* The lanes in which 0^y = 0 is a solution. Everywhere else, ln z = y ln x. */
static PvMask
allows_zero_base(PvCalculator *c, PvLanes z, PvLanes base, PvLanes exponent)
{
    return holds_zero(c, z) & holds_zero(c, base) &
           pv_calc_meets(c, exponent, (PvInterval){DBL_TRUE_MIN, INFINITY});
}

RULE(power)
{
    const PvLanes positive = F(EXP, mul(c, F(LN, z), F(LN, x), y));
    return pv_calc_join(c, positive, pv_calc_where(allows_zero_base(c, z, x, y), NUMBER(0)));
}

RULE(power_second)
{
    return pv_calc_join(c, mul(c, F(LN, z), x, F(LN, y)),
                        pv_calc_where(allows_zero_base(c, z, y, x), pv_calc_clip(c, x, POSITIVE)));
}

RULE(odd_power)
{
    return in_either(c, x, power(c, z, x, y), F(NEG, power(c, F(NEG, z), F(NEG, x), y)));
}
RULE(odd_power_second)
{
    return power_second(c, F(ABS, z), x, F(ABS, y));
}

RULE(any_power)
{
    return pv_calc_join(c, of_size(c, x, power(c, F(ABS, z), F(ABS, x), y)),
                        pv_calc_where(holds_zero(c, y), x));
}
RULE(any_power_second)
{
    return pv_calc_join(c, odd_power_second(c, z, x, y),
                        pv_calc_where(holds_zero(c, y), NUMBER(0)));
}

/* Functions with an inverse. */

RULE(exponential)
{
    return F(LN, z);
}
RULE(logarithm)
{
    return F(EXP, z);
}
RULE(binary_logarithm)
{
    return F2(POW, NUMBER(2), z);
}
RULE(decimal_logarithm)
{
    return F2(POW, NUMBER(10), z);
}
RULE(hyperbolic_sine)
{
    return F(ASINH, z);
}
RULE(hyperbolic_cosine)
{
    return of_size(c, x, F(ACOSH, z));
}
RULE(hyperbolic_tangent)
{
    return F(ATANH, z);
}
RULE(area_sine)
{
    return F(SINH, z);
}
RULE(area_cosine)
{
    return F(COSH, pv_calc_clip(c, z, POSITIVE));
}
RULE(area_tangent)
{
    return F(TANH, z);
}

/* A number whose erf is probably just under `value`: by Newton's method, which rises to the root
 * of a concave function without passing it. */
static double
guess_below_erf(double value)
{
    const double aim = value - fabs(value) * 0x1p-47;
    if (!(fabs(aim) < 1))
        return aim > 0 ? 5 : -DBL_MAX;

    double guess = 0;
    for (double step = 1; step > guess * DBL_EPSILON;) {
        step = (fabs(aim) - erf(guess)) / (M_2_SQRTPI * exp(-guess * guess));
        guess += MAX(step, 0);
    }
    return copysign(guess, aim);
}

/* No library inverts erf with a bound on the error. So a bound is guessed, and kept where erf
 * itself confirms it. */
static PvLanes
at_least_erf(PvCalculator *c, PvLanes z)
{
    PvLanes guess = NUMBER(0);
    for (PvMask rest = ~z.empty & pv_mask_first(c->count); rest != 0;) {
        const guint lane = pv_mask_take(&rest);
        guess.lo[lane] = guess.hi[lane] = guess_below_erf(z.lo[lane]);
    }
    const PvMask is_refuted = c->kernels->less(z.lo, F(ERF, guess).hi, c->count);
    return pv_calc_join(c, pv_calc_from(c, guess),
                        pv_calc_where(is_refuted, pv_calc_constant(c, PV_ENTIRE)));
}

RULE(error_function)
{
    const PvLanes both = pv_calc_meet(c, at_least_erf(c, z), F(NEG, at_least_erf(c, F(NEG, z))));
    return pv_calc_where(pv_calc_meets(c, z, (PvInterval){-1, 1}), both);
}

/* Angles. */

static PvLanes
full_turn(PvCalculator *c)
{
    return pv_calc_constant(c, (PvInterval){2 * PV_PI.lo, 2 * PV_PI.hi});
}

RULE(sine)
{
    const PvLanes rising = F(ASIN, z);
    const PvLanes falling = F2(SUB, pv_calc_constant(c, PV_PI), rising);
    const PvLanes period = full_turn(c);
    return pv_calc_join(c, repeating(c, x, rising, period), repeating(c, x, falling, period));
}

RULE(cosine)
{
    const PvLanes falling = F(ACOS, z);
    const PvLanes period = full_turn(c);
    return pv_calc_join(c, repeating(c, x, falling, period),
                        repeating(c, x, F(NEG, falling), period));
}

RULE(tangent)
{
    return repeating(c, x, F(ATAN, z), pv_calc_constant(c, PV_PI));
}
RULE(cotangent)
{
    return repeating(c, x, F2(ATAN2, NUMBER(1), z), pv_calc_constant(c, PV_PI));
}
RULE(arc_sine)
{
    return F(SIN, pv_calc_clip(c, z, (PvInterval){-PV_HALF_PI.hi, PV_HALF_PI.hi}));
}
RULE(arc_cosine)
{
    return F(COS, pv_calc_clip(c, z, (PvInterval){0, PV_PI.hi}));
}

/* The tangent stops one binary64 number short of its poles, and what z has beyond is unbounded. */
RULE(arc_tangent)
{
    const PvLanes finite = F(TAN, pv_calc_clip(c, z, (PvInterval){-PV_HALF_PI.lo, PV_HALF_PI.lo}));
    const PvMask reaches_top = pv_calc_meets(c, z, (PvInterval){PV_HALF_PI.hi, INFINITY});
    const PvMask reaches_bottom = pv_calc_meets(c, z, (PvInterval){-INFINITY, -PV_HALF_PI.hi});
    const PvLanes upper =
        pv_calc_join(c, finite, pv_calc_where(reaches_top, pv_calc_from(c, finite)));
    return pv_calc_join(c, upper, pv_calc_where(reaches_bottom, pv_calc_up_to(c, finite)));
}

/* A coordinate of a point at an angle is its distance times `along`; and the coordinate times
 * `across` is the other coordinate times `along`. */
static PvLanes
coordinate(PvCalculator *c, PvLanes x, PvLanes y, PvLanes along, PvLanes across)
{
    return mul(c, F2(MUL, y, along), pv_calc_meet(c, x, F2(MUL, F2(HYPOT, x, y), along)), across);
}

RULE(angle)
{
    return coordinate(c, x, y, F(SIN, z), F(COS, z));
}
RULE(angle_second)
{
    return coordinate(c, x, y, F(COS, z), F(SIN, z));
}

/* Steps. */

RULE(signum)
{
    return F2(MUL, pv_calc_whole(c, pv_calc_clip(c, z, (PvInterval){-1, 1})),
              pv_calc_constant(c, POSITIVE));
}
RULE(round_down)
{
    return F2(ADD, pv_calc_whole(c, z), pv_calc_constant(c, (PvInterval){0, 1}));
}
RULE(round_up)
{
    return F2(SUB, pv_calc_whole(c, z), pv_calc_constant(c, (PvInterval){0, 1}));
}

RULE(modulo)
{
    return repeating(c, x, z, y);
}
RULE(modulo_second)
{
    return mul(c, F2(SUB, y, z), x, F(FLOOR, F2(DIV, y, x)));
}

static Rule *const rules[PV_N_OPS][2] = {
    [PV_OP_NEG] = {neg},
    [PV_OP_ADD] = {add, add},
    [PV_OP_SUB] = {sub, sub_second},
    [PV_OP_MUL] = {mul, mul},
    [PV_OP_DIV] = {divide, divide_second},
    [PV_OP_POWN] = {integer_power},
    [PV_OP_POW] = {power, power_second},
    [PV_OP_POW_ODD] = {odd_power, odd_power_second},
    [PV_OP_POW_ANY] = {any_power, any_power_second},
    [PV_OP_SQR] = {square},
    [PV_OP_SQRT] = {square_root},
    [PV_OP_CBRT] = {cube_root},
    [PV_OP_EXP] = {exponential},
    [PV_OP_LN] = {logarithm},
    [PV_OP_LOG2] = {binary_logarithm},
    [PV_OP_LOG10] = {decimal_logarithm},
    [PV_OP_SIN] = {sine},
    [PV_OP_COS] = {cosine},
    [PV_OP_TAN] = {tangent},
    [PV_OP_COT] = {cotangent},
    [PV_OP_ASIN] = {arc_sine},
    [PV_OP_ACOS] = {arc_cosine},
    [PV_OP_ATAN] = {arc_tangent},
    [PV_OP_ATAN2] = {angle, angle_second},
    [PV_OP_SINH] = {hyperbolic_sine},
    [PV_OP_COSH] = {hyperbolic_cosine},
    [PV_OP_TANH] = {hyperbolic_tangent},
    [PV_OP_ASINH] = {area_sine},
    [PV_OP_ACOSH] = {area_cosine},
    [PV_OP_ATANH] = {area_tangent},
    [PV_OP_ERF] = {error_function},
    [PV_OP_ABS] = {absolute},
    [PV_OP_SIGN] = {signum},
    [PV_OP_FLOOR] = {round_down},
    [PV_OP_CEIL] = {round_up},
    [PV_OP_MOD] = {modulo, modulo_second},
    [PV_OP_MIN] = {minimum, minimum},
    [PV_OP_MAX] = {maximum, maximum},
    [PV_OP_HYPOT] = {hypotenuse, hypotenuse},
};

PvLanes
pv_reverse(PvCalculator *calculator, PvOp op, PvArgument argument, PvLanes z, PvLanes x, PvLanes y)
{
    const PvLanes chosen = argument == PV_FIRST_ARGUMENT ? x : y;
    const PvLanes other = argument == PV_FIRST_ARGUMENT ? y : x;
    Rule *rule = rules[op][argument];
    return pv_calc_where(~(z.empty | other.empty),
                         pv_calc_meet(calculator, chosen,
                                      rule != NULL ? rule(calculator, z, chosen, other) : chosen));
}
